(* The model of Gallo and Klaus, "Stable partitions for proportional generalized claims problems".

   To know what the library proves, read Model.v, Algorithms.v and Statements.v beside the paper,
   and then Repairs.v and Guards.v. They hold definitions only. Coq checks all the rest.

   Reading Coq: "f x y" is f(x, y); "A -> B -> C" says that A and B imply C; /\ is "and", \/ is
   "or", ~ is "not" and <> is ≠. Numbers are real unless they are marked %nat. [a; b] is a list,
   "a :: L" puts a before the list L, and ++ joins two lists. *)

(* Rocq 9 would rather see "From Stdlib", which Coq 8 does not know. *)
Local Set Warnings "-unknown-warning,-deprecated-from-Coq,-notation-for-abbreviation".
From Coq Require Export Arith List Permutation Sorted Reals.
Export ListNotations.
Open Scope R_scope.

(** * Agents and coalitions (Section 2.2) *)

Notation agent := nat (only parsing).

(* Departure: a finite set is a list without repeats, so |S| is "length S". The order of a list
   means nothing: "Permutation S T" says that S and T are the same set. *)
Notation "i ∈ S" := (In i S) (at level 70, no associativity).
Notation "S ⊆ N" := (incl S N) (at level 70, no associativity).
Definition member (i : agent) (S : list agent) : bool := existsb (Nat.eqb i) S.
Definition without (N S : list agent) : list agent := filter (fun i => negb (member i S)) N.
Notation "N ∖ S" := (without N S) (at level 50, left associativity).

Definition coalition (S : list agent) : Prop := S <> [] /\ NoDup S.
Definition coalition_of (N S : list agent) : Prop := coalition S /\ S ⊆ N.

(* Claims, peaks and payoffs are vectors; "sum x S" adds x over the members of S. *)
Definition vector := agent -> R.
Definition sum (x : vector) (S : list agent) : R := fold_right (fun i rest => x i + rest) 0 S.

(** * Claims problems and rules (Section 2.3) *)

Definition claims (N : list agent) (c : vector) : Prop := coalition N /\ forall i, i ∈ N -> 0 < c i.

Definition claims_problem N c (E : R) : Prop := claims N c /\ 0 <= E <= sum c N.

Definition allocation N (c : vector) (E : R) (x : vector) : Prop :=
  (forall i, i ∈ N -> 0 <= x i <= c i) /\ sum x N = E.

(* "F N c E i" is the paper's F_i(c_N, E). *)
Definition rule := list agent -> vector -> R -> vector.

(* A rule gives an allocation. It sees N only as a set, and only the claims of N's members. *)
Definition is_rule (F : rule) : Prop :=
  forall N c E, claims_problem N c E ->
    allocation N c E (F N c E) /\
    forall N' c', Permutation N N' -> (forall i, i ∈ N -> c i = c' i) ->
      forall i, i ∈ N -> F N c E i = F N' c' E i.

(* "Un_cv u l" says that the sequence u converges to l. *)
Definition continuous (F : rule) : Prop :=
  forall N c E (cs : nat -> vector) (Es : nat -> R),
    claims_problem N c E -> (forall k, claims_problem N (cs k) (Es k)) ->
    (forall i, i ∈ N -> Un_cv (fun k => cs k i) (c i)) -> Un_cv Es E ->
    forall i, i ∈ N -> Un_cv (fun k => F N (cs k) (Es k) i) (F N c E i).

Definition resource_monotonic (F : rule) : Prop :=
  forall N c E E', claims_problem N c E -> E < E' <= sum c N ->
    forall i, i ∈ N -> F N c E i <= F N c E' i.

Definition strictly_resource_monotonic (F : rule) : Prop :=
  forall N c E E', claims_problem N c E -> E < E' <= sum c N ->
    forall i, i ∈ N -> F N c E i < F N c E' i.

Definition consistent (F : rule) : Prop :=
  forall N c E S, claims_problem N c E -> coalition_of N S -> (length S < length N)%nat ->
    forall i, i ∈ S -> F N c E i = F S c (sum (F N c E) S) i.

(* "x_i = award(λ)_i, where λ is chosen so that the awards sum to E." *)
Definition divides (award : R -> vector) N (E : R) (x : vector) : Prop :=
  exists λ, sum (award λ) N = E /\ forall i, i ∈ N -> x i = award λ i.

Definition proportional_award (c : vector) (λ : R) : vector := fun i => λ * c i.
Definition equal_award (c : vector) (λ : R) : vector := fun i => Rmin (c i) λ.
Definition equal_loss (c : vector) (λ : R) : vector := fun i => Rmax 0 (c i - λ).

(* Departure: a named rule is given by its defining property, and a statement about it speaks of
   every F with that property. Guards.v shows that there is one, and that any two agree. *)
Definition defined_by (award : vector -> R -> vector) (F : rule) : Prop :=
  forall N c E, claims_problem N c E -> divides (award c) N E (F N c E).

Definition is_P : rule -> Prop := defined_by proportional_award.
Definition is_CEA : rule -> Prop := defined_by equal_award.
Definition is_CEL : rule -> Prop := defined_by equal_loss.

(** * Generalized claims problems (Sections 2.3 and 3.2) *)

Definition endowments := list agent -> R.

Definition generalized_problem N c (E : endowments) : Prop :=
  claims N c /\
  forall S, coalition_of N S ->
    0 <= E S <= sum c S /\ forall S', Permutation S S' -> E S = E S'.

(* Departure: a proportional problem is given by α, where the paper gives E and sets
   α = E / sum c N. Each determines the other. *)
Definition proportional (α : R) (c : vector) : endowments := fun S => α * sum c S.

Definition proportional_problem N c (α : R) : Prop := claims N c /\ 0 < α < 1.

Definition θ_minimal (θ : nat) (α : R) (c : vector) : endowments :=
  fun S => if (length S <? θ)%nat then 0 else α * sum c S.

(* Departure: the paper's θ is a natural number, which is read as θ >= 1. *)
Definition θ_minimal_problem N c (θ : nat) (α : R) : Prop :=
  proportional_problem N c α /\ (1 <= θ <= length N)%nat.

(** * Coalition formation problems (Sections 2.4 and 2.5) *)

(* "prefers i S T" is the paper's S ≿_i T, and "strictly (prefers i) S T" is S ≻_i T. *)
Definition preferences := agent -> list agent -> list agent -> Prop.
Definition strictly {A : Type} (weakly : A -> A -> Prop) (x y : A) : Prop :=
  weakly x y /\ ~ weakly y x.

(* No part is empty, and together the parts list each agent of N once. *)
Definition is_partition N (π : list (list agent)) : Prop := ~ [] ∈ π /\ Permutation N (concat π).

(* Each member i of T strictly prefers T to her own part S. *)
Definition blocks N (prefers : preferences) (T : list agent) (π : list (list agent)) : Prop :=
  coalition_of N T /\ forall i S, i ∈ T -> S ∈ π -> i ∈ S -> strictly (prefers i) T S.

Definition stable N (prefers : preferences) π : Prop :=
  is_partition N π /\ forall T, ~ blocks N prefers T π.

(* The paper's F_i(c_S, E_S). *)
Definition payoff (F : rule) c (E : endowments) S (i : agent) : R := F S c (E S) i.

Definition induced F c E : preferences := fun i S T => payoff F c E S i >= payoff F c E T i.

(** * Properties of preferences (Appendix B) *)

Definition weakly_pairwise_aligned N (prefers : preferences) : Prop :=
  forall S T i j, coalition_of N S -> coalition_of N T -> i ∈ S -> i ∈ T -> j ∈ S -> j ∈ T ->
    strictly (prefers i) S T -> prefers j S T.

(* The paper's S ⊵ T. *)
Definition dominates (prefers : preferences) S T : Prop :=
  (forall i, i ∈ S -> i ∈ T -> prefers i S T) /\
  exists j, j ∈ S /\ j ∈ T /\ strictly (prefers j) S T.

Definition acyclic N (prefers : preferences) : Prop :=
  ~ exists (k : nat) (S : nat -> list agent), (2 < k)%nat /\
      forall l, (l < k)%nat ->
        coalition_of N (S l) /\ dominates prefers (S ((l + 1) mod k)%nat) (S l).

Definition top_coalition N (prefers : preferences) S : Prop :=
  coalition_of N S /\ forall i T, i ∈ S -> coalition_of N T -> i ∈ T -> prefers i S T.

Definition top_coalition_property N prefers : Prop :=
  forall M, coalition_of N M -> exists S, top_coalition M prefers S.

(** * Single-peaked preferences (Appendix G) *)

(* "likes x y" is the paper's x R_i y: a complete and transitive relation on amounts ≥ 0. *)
Definition single_peaked (likes : R -> R -> Prop) (peak : R) : Prop :=
  0 <= peak /\
  (forall x y, 0 <= x -> 0 <= y -> likes x y \/ likes y x) /\
  (forall x y z, 0 <= x -> 0 <= y -> 0 <= z -> likes x y -> likes y z -> likes x z) /\
  (forall x y, 0 <= y < x /\ x <= peak \/ peak <= x < y -> strictly likes x y).

Definition profile := agent -> R -> R -> Prop.

(* The preferences of Examples 4 and 5: the nearer to the peak, the better. *)
Definition symmetric (p : vector) : profile := fun i x y => Rabs (x - p i) <= Rabs (y - p i).

(* Departure: the two rules below are given the peaks p, which is all that they use of a profile.
   Excess demand is E <= sum p N, as in the paper's formula; its prose has the reverse. *)
Definition peaks_problem N (p : vector) (E : R) : Prop :=
  coalition N /\ (forall i, i ∈ N -> 0 <= p i) /\ 0 <= E.

Definition raised_to (p : vector) (λ : R) : vector := fun i => Rmax (p i) λ.

Definition is_uniform (F : rule) : Prop :=
  forall N p E, peaks_problem N p E ->
    (E <= sum p N -> divides (equal_award p) N E (F N p E)) /\
    (sum p N <= E -> divides (raised_to p) N E (F N p E)).

(* Departure: the paper defines this rule for excess supply only, and says that it extends CEL. Here
   it is CEL under excess demand, as in Example 5. INR turns a natural number into a real one. *)
Definition is_equal_surplus (F : rule) : Prop :=
  forall N p E, peaks_problem N p E ->
    (E <= sum p N -> divides (equal_loss p) N E (F N p E)) /\
    (sum p N <= E -> forall i, i ∈ N -> F N p E i = p i + (E - sum p N) / INR (length N)).

(* A θ-minimal proportional generalized single-peaked problem with α > 1. A peak may be 0, but not
   all of them, since the paper divides by their sum. *)
Definition excess_supply_problem N (likes : profile) (p : vector) (θ : nat) (α : R) : Prop :=
  coalition N /\ (forall i, i ∈ N -> single_peaked (likes i) (p i)) /\ 0 < sum p N /\
  (1 <= θ)%nat /\ 1 < α.

Definition induced_by_profile (likes : profile) F p E : preferences :=
  fun i S T => likes i (payoff F p E S i) (payoff F p E T i).
