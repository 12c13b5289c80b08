(** ** Stability

    After Gallo and Klaus, "Stable partitions for proportional generalized claims problems".
    Q is the rational numbers, == is their equality, and 1#2 is one half. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq,-notation-for-abbreviation".
From Coq Require Import Bool List PArith Permutation QArith.
Import ListNotations.

(* Agents are numbered from 1. Of a list with one entry for each agent, this is agent i's. *)
Notation agent := positive (only parsing).
Definition own {A} (entries : list A) (missing : A) (i : agent) : A :=
  nth (Pos.to_nat i - 1) entries missing.

(* The n agents i, i + 1, ... *)
Fixpoint from (i : agent) (n : nat) : list agent :=
  match n with O => [] | S m => i :: from (Pos.succ i) m end.

(* A coalition formation problem. "prefers i T U": agent i strictly prefers the coalition T to U.
   Every verdict asserts "well_posed", so that none can hold for want of payoffs. *)
Record game := {
  agents : list agent;
  well_posed : Prop;
  prefers : agent -> list agent -> list agent -> Prop }.

Definition coalition (N T : list agent) : Prop := T <> [] /\ NoDup T /\ incl T N.

(* No part is empty, and together the parts list each agent once. *)
Definition is_partition (N : list agent) (parts : list (list agent)) : Prop :=
  ~ In [] parts /\ Permutation N (concat parts).

(* Each member strictly prefers T to her own part. *)
Definition blocks (G : game) (parts : list (list agent)) (T : list agent) : Prop :=
  coalition (agents G) T /\ forall i U, In i T -> In U parts -> In i U -> prefers G i T U.

Definition stable_in (G : game) (parts : list (list agent)) : Prop :=
  well_posed G /\ is_partition (agents G) parts /\ forall T, ~ blocks G parts T.

Definition blocked_in (G : game) (parts : list (list agent)) (T : list agent) : Prop :=
  well_posed G /\ is_partition (agents G) parts /\ blocks G parts T.

Definition none_stable_in (G : game) : Prop :=
  well_posed G /\ forall parts, is_partition (agents G) parts -> exists T, blocks G parts T.

(* What a table says of the coalition T, in whatever order T's members are listed. *)
Definition within (T U : list agent) : bool := forallb (fun i => existsb (Pos.eqb i) U) T.
Definition same_members (T U : list agent) : bool := within T U && within U T.
Fixpoint entry {A} (table : list (list agent * A)) (missing : A) (T : list agent) : A :=
  match table with
  | [] => missing
  | (U, found) :: rest => if same_members U T then found else entry rest missing T
  end.
