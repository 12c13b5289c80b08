(* Stable partitions of theta-minimal proportional generalized claims problems, after Gallo and
   Klaus, "Stable partitions for proportional generalized claims problems".

   Part 1 says what the theorems mean, and is all that has to be read: Coq checks the rest.
   Q is the rational numbers, == is their equality, and 1#2 is one half. *)

From Coq Require Import Bool Lia List Lqa Permutation QArith Qminmax.
Import ListNotations.

(** * Part 1. Definitions *)

Record problem := { claims : list Q; theta : nat; alpha : Q }.

(* Agents are numbered from 1, in the order in which their claims are listed. *)
Notation agent := nat (only parsing).
Definition agents (P : problem) : list agent := seq 1 (length (claims P)).
Definition claim (P : problem) (i : agent) : Q := nth (i - 1) (claims P) 0.
Definition sum (g : agent -> Q) (T : list agent) : Q := fold_right (fun i s => g i + s) 0 T.

Definition well_posed (P : problem) : Prop :=
  (forall i, In i (agents P) -> 0 < claim P i) /\ 0 < alpha P <= 1.

Definition coalition (P : problem) (T : list agent) : Prop :=
  T <> [] /\ NoDup T /\ incl T (agents P).

(* No part is empty, and together the parts list each agent once. *)
Definition is_partition (P : problem) (parts : list (list agent)) : Prop :=
  ~ In [] parts /\ Permutation (agents P) (concat parts).

Definition endowment (P : problem) (T : list agent) : Q :=
  if (length T <? theta P)%nat then 0 else alpha P * sum (claim P) T.

(* Under the rule F, agent i's award at the level t is F P i t. *)
Definition rule := problem -> agent -> Q -> Q.

(* F pays x to the coalition T: x is the awards at a level that spends T's endowment.
   Part 5 proves that, under each rule below, every coalition is paid, and Part 2 that the
   payoffs do not depend on which such level is taken. *)
Definition pays (P : problem) (F : rule) (T : list agent) (x : agent -> Q) : Prop :=
  exists t, sum (fun i => F P i t) T == endowment P T /\ forall i, In i T -> x i == F P i t.

Definition payoffs (P : problem) (F : rule) (parts : list (list agent)) (x : agent -> Q) : Prop :=
  forall T, In T parts -> pays P F T x.

(* T blocks the payoffs x when it pays each of its members strictly more. No award exceeds its
   claim, so single-peaked preferences that peak at the claims also prefer exactly what is more. *)
Definition blocks (P : problem) (F : rule) (T : list agent) (x : agent -> Q) : Prop :=
  coalition P T /\ exists y, pays P F T y /\ forall i, In i T -> x i < y i.

(* Both verdicts assert this, so that neither can hold for want of a partition or of payoffs. *)
Definition meaningful (P : problem) (F : rule) (parts : list (list agent)) : Prop :=
  well_posed P /\ is_partition P parts /\ exists x, payoffs P F parts x.

Definition stable (P : problem) (F : rule) (parts : list (list agent)) : Prop :=
  meaningful P F parts /\ forall x, payoffs P F parts x -> forall T, ~ blocks P F T x.

Definition blocked_by (P : problem) (F : rule) (parts : list (list agent)) (T : list agent) :=
  meaningful P F parts /\ forall x, payoffs P F parts x -> blocks P F T x.

(* The eight rules. M is the largest claim of the problem, and clamp x a keeps x within [0, a].
   The paper's lambda is t for cea and -t for cel. *)
Definition clamp (x a : Q) : Q := Qmax 0 (Qmin x a).
Definition half (P : problem) (i : agent) : Q := (1#2) * claim P i.
Definition largest (P : problem) : Q := fold_right Qmax 0 (claims P).
Definition rational (n : nat) : Q := inject_Z (Z.of_nat n).

Definition proportional : rule := fun P i t => claim P i * clamp t 1.
Definition cea : rule := fun P i t => clamp t (claim P i).
Definition cel : rule := fun P i t => clamp (claim P i + t) (claim P i).
Definition talmud : rule := fun P => let M := largest P in
  fun i t => let h := half P i in clamp t h + clamp (t - M + h) h.
Definition reverse_talmud : rule := fun P i t => clamp (half P i + t) (claim P i).
Definition piniles : rule := fun P => let M := largest P in
  fun i t => let h := half P i in clamp t h + clamp (t - (1#2) * M) h.
Definition constrained_egalitarian : rule := fun P => let M := largest P in
  fun i t => let h := half P i in clamp t h + clamp (t - (1#2) * M - h) h.
Definition priority : rule := fun P i t => claim P i * clamp (t - rational (i - 1)) 1.

(** * Part 2. Thresholds and rows that pass leave no coalition that blocks *)

Ltac split_extrema :=
  repeat match goal with
  | |- context [Qmin ?a ?b] =>
      let m := fresh in generalize (Q.min_spec a b); generalize (Qmin a b); intros m [[? ?]|[? ?]]
  | |- context [Qmax ?a ?b] =>
      let m := fresh in generalize (Q.max_spec a b); generalize (Qmax a b); intros m [[? ?]|[? ?]]
  end.
Ltac by_cases := unfold clamp; split_extrema; lra.

Lemma sum_le g h T : (forall i, In i T -> g i <= h i) -> sum g T <= sum h T.
Proof. induction T; simpl; intros; [lra | apply Qplus_le_compat; auto]. Qed.

Lemma sum_lt g h T j :
  (forall i, In i T -> g i <= h i) -> In j T -> g j < h j -> sum g T < sum h T.
Proof.
  induction T as [|a T IH]; simpl; intros Hle Hj Hlt; [easy|].
  assert (g a <= h a) by auto. assert (sum g T <= sum h T) by auto using sum_le.
  destruct Hj as [->|Hj]; [|assert (sum g T < sum h T) by auto]; lra.
Qed.

Lemma sum_eq g h T : (forall i, In i T -> g i == h i) -> sum g T == sum h T.
Proof. intro H; apply Qle_antisym; apply sum_le; intros i Hi; specialize (H i Hi); lra. Qed.

Lemma sum_zero T : sum (fun _ => 0) T == 0.
Proof. induction T; simpl; lra. Qed.

Lemma sum_nonnegative g T : (forall i, In i T -> 0 <= g i) -> 0 <= sum g T.
Proof. intro; rewrite <- (sum_zero T); now apply sum_le. Qed.

Lemma sum_insert g A a B : sum g (A ++ a :: B) == g a + sum g (A ++ B).
Proof. induction A; simpl; lra. Qed.

Lemma sum_subset g T : (forall i, 0 <= g i) -> NoDup T -> forall A, incl T A -> sum g T <= sum g A.
Proof.
  intro Hg; induction 1 as [|a T Ha _ IH]; intros A HA; simpl; [now apply sum_nonnegative|].
  destruct (in_split a A) as (A1 & A2 & ->); [apply HA; now left|].
  rewrite sum_insert; apply Qplus_le_r, IH; intros i Hi.
  destruct (in_elt_inv _ _ _ _ (HA i (or_intror Hi))); congruence.
Qed.

Lemma rational_le m n : (m <= n)%nat -> rational m <= rational n.
Proof. intro; unfold rational; rewrite <- Zle_Qle; lia. Qed.

Lemma sum_slack a c g mu T :
  a * sum c T - sum g T <= rational (length T) * mu + sum (fun i => Qmax 0 (a * c i - g i - mu)) T.
Proof.
  unfold rational; induction T as [|i T IH]; [simpl; unfold inject_Z; lra|].
  cbn [length]; rewrite Nat2Z.inj_succ; unfold Z.succ; rewrite inject_Z_plus; simpl.
  pose proof (Q.le_max_r 0 (a * c i - g i - mu)); change (inject_Z 1) with 1; lra.
Qed.

Lemma highest (rank : agent -> nat) T :
  T <> [] -> exists j, In j T /\ forall i, In i T -> (rank i <= rank j)%nat.
Proof.
  induction T as [|a [|b T] IH]; [easy | |]; intros _.
  - exists a; split; [now left | now intros i [<-|[]]].
  - destruct IH as (j & Hj & Hmax); [easy|].
    destruct (le_lt_dec (rank a) (rank j)); [exists j | exists a];
      (split; [simpl in *; auto | intros i [<-|Hi%Hmax]; lia]).
Qed.

Definition non_decreasing (P : problem) (F : rule) : Prop :=
  forall i, In i (agents P) -> forall s t, s <= t -> F P i s <= F P i t.

(* A row (t, mu) shows that no theta or more agents of A can afford more than their awards at t. *)
Definition row_holds (P : problem) (F : rule) (A : list agent) (t mu : Q) : Prop :=
  (length A < theta P)%nat \/
  mu <= 0 /\
  rational (theta P) * mu + sum (fun i => Qmax 0 (alpha P * claim P i - F P i t - mu)) A <= 0.

(* The agents whose threshold is row k or an earlier one. *)
Definition up_to (P : problem) (threshold : agent -> option nat) (k : nat) : list agent :=
  filter (fun i => match threshold i with Some r => (r <=? k)%nat | None => false end) (agents P).

Theorem soundness P F (x : agent -> Q) (threshold : agent -> option nat) (level cutoff : nat -> Q) :
  non_decreasing P F ->
  (forall i, In i (agents P) -> 0 <= x i) ->
  (forall i, In i (agents P) ->
     match threshold i with
     | None => forall t, F P i t <= x i
     | Some k => F P i (level k) <= x i /\ row_holds P F (up_to P threshold k) (level k) (cutoff k)
     end) ->
  forall T, ~ blocks P F T x.
Proof.
  intros Hrises Hx Hrows T ((Hsome & Hdistinct & Hagents) & y & (L & Hspent & Hy) & Hbetter).
  assert (Hgain : forall i, In i T -> x i < F P i L) by (intros i Hi; rewrite <- Hy; auto).
  assert (Hrow : forall i, In i T -> exists k, threshold i = Some k).
  { intros i Hi; specialize (Hrows i (Hagents i Hi)); destruct (threshold i); eauto.
    specialize (Hrows L); specialize (Hgain i Hi); lra. }
  destruct (highest (fun i => match threshold i with Some k => k | None => O end) T Hsome)
    as (j & Hj & Hmax).
  unfold endowment in Hspent; destruct (Nat.ltb_spec (length T) (theta P)) as [_|Hlarge].
  { assert (Hpositive : forall i, In i T -> 0 < F P i L) by eauto using Qle_lt_trans.
    assert (sum (fun _ => 0) T < sum (fun i => F P i L) T) by eauto using sum_lt, Qlt_le_weak.
    pose proof (sum_zero T); lra. }
  destruct (Hrow j Hj) as (k & Hk); specialize (Hrows j (Hagents j Hj)); rewrite Hk in *.
  destruct Hrows as (Hbelow & Hholds); specialize (Hgain j Hj).
  assert (Hhigher : level k <= L).
  { destruct (Qlt_le_dec (level k) L) as [|H%(Hrises j)]; auto; lra. }
  assert (sum (fun i => F P i (level k)) T < sum (fun i => F P i L) T).
  { apply sum_lt with j; auto; lra. }
  assert (Hwithin : incl T (up_to P threshold k)).
  { intros i Hi; apply filter_In; split; auto; specialize (Hmax i Hi).
    destruct (Hrow i Hi) as (r & Hr); rewrite Hr in *; now apply Nat.leb_le. }
  destruct Hholds as [Hfew | (Hcutoff & Hbound)].
  { pose proof (NoDup_incl_length Hdistinct Hwithin); lia. }
  pose proof (sum_slack (alpha P) (claim P) (fun i => F P i (level k)) (cutoff k) T).
  pose proof (sum_subset (fun i => Qmax 0 (alpha P * claim P i - F P i (level k) - cutoff k))
                T (fun _ => Q.le_max_l _ _) Hdistinct _ Hwithin).
  apply rational_le in Hlarge; cbv beta in *; nra.
Qed.

Theorem payoffs_are_unique P F T x y :
  non_decreasing P F -> incl T (agents P) -> pays P F T x -> pays P F T y ->
  forall i, In i T -> x i == y i.
Proof.
  intros Hrises Hagents (s & Hs & Hx) (t & Ht & Hy) i Hi; rewrite Hx, Hy by easy.
  assert (Hle : forall s t, sum (fun i => F P i s) T == sum (fun i => F P i t) T ->
                            F P i s <= F P i t).
  { intros a b Hequal; destruct (Qlt_le_dec b a) as [Hba%Qlt_le_weak|]; auto.
    apply Qnot_lt_le; intro.
    assert (sum (fun i => F P i b) T < sum (fun i => F P i a) T) by (apply sum_lt with i; auto).
    lra. }
  apply Qle_antisym; apply Hle; lra.
Qed.

(** * Part 3. The eight rules are non-decreasing, from 0 up to the claim *)

Definition claims_rule (F : rule) : Prop :=
  forall P, well_posed P ->
  non_decreasing P F /\ forall i t, In i (agents P) -> 0 <= F P i t <= claim P i.

Lemma clamp_rises x y a : x <= y -> clamp x a <= clamp y a.
Proof. intro; by_cases. Qed.

Lemma clamp_range x a : 0 <= a -> 0 <= clamp x a <= a.
Proof. intro; by_cases. Qed.

Ltac prove_claims_rule F :=
  intros P (Hclaims & _); split; [intros i Hi%Hclaims s t Hst | intros i t Hi%Hclaims];
  unfold F, half;
  [ try apply Qplus_le_compat; try (apply Qmult_le_l; [easy|]); apply clamp_rises; lra
  | repeat match goal with |- context [clamp ?x ?a] =>
      generalize (clamp_range x a ltac:(lra)); generalize (clamp x a); intros ? ? end; nra ].

Lemma proportional_is_rule : claims_rule proportional.
Proof. prove_claims_rule proportional. Qed.
Lemma cea_is_rule : claims_rule cea.
Proof. prove_claims_rule cea. Qed.
Lemma cel_is_rule : claims_rule cel.
Proof. prove_claims_rule cel. Qed.
Lemma talmud_is_rule : claims_rule talmud.
Proof. prove_claims_rule talmud. Qed.
Lemma reverse_talmud_is_rule : claims_rule reverse_talmud.
Proof. prove_claims_rule reverse_talmud. Qed.
Lemma piniles_is_rule : claims_rule piniles.
Proof. prove_claims_rule piniles. Qed.
Lemma constrained_egalitarian_is_rule : claims_rule constrained_egalitarian.
Proof. prove_claims_rule constrained_egalitarian. Qed.
Lemma priority_is_rule : claims_rule priority.
Proof. prove_claims_rule priority. Qed.

(** * Part 4. A checker that Coq can run, and the proof that it is right *)

(* Coq does not reduce fractions unless told to, and a long sum's denominator would explode. *)
Definition reduced_sum (g : agent -> Q) (T : list agent) : Q :=
  fold_right (fun i s => let v := g i in if Qeq_bool v 0 then s else Qred (v + s)) 0 T.

Lemma reduced_sum_correct g T : reduced_sum g T == sum g T.
Proof.
  induction T as [|i T IH]; [easy|]; cbn [reduced_sum sum fold_right].
  fold (reduced_sum g T) (sum g T); destruct (Qeq_bool (g i) 0) eqn:E;
    [apply Qeq_bool_iff in E | rewrite Qred_correct]; lra.
Qed.

Definition less (a b : Q) : bool := negb (Qle_bool b a).
Definition member (T : list agent) (i : agent) : bool := existsb (Nat.eqb i) T.
Definition inhabited (T : list agent) : bool := match T with [] => false | _ => true end.
Fixpoint distinct (T : list agent) : bool :=
  match T with [] => true | i :: rest => negb (member rest i) && distinct rest end.

Lemma less_correct a b : less a b = true -> a < b.
Proof. intros H; apply Qnot_le_lt; intros E%Qle_bool_iff; unfold less in H; now rewrite E in H. Qed.

Lemma member_correct T i : member T i = true <-> In i T.
Proof.
  unfold member; rewrite existsb_exists; split; [now intros (j & ? & ->%Nat.eqb_eq)|].
  eauto using Nat.eqb_refl.
Qed.

Lemma distinct_correct T : distinct T = true -> NoDup T.
Proof.
  induction T; simpl; [constructor|]; intros (H & ?)%andb_prop; constructor; auto.
  intros E%member_correct; now rewrite E in H.
Qed.

Section Checker.
  (* f stands for F P, so that the largest claim is found once. *)
  Variables (P : problem) (f : agent -> Q -> Q) (parts : list (list agent)) (levels : list Q).

  Definition level_of (i : agent) : Q :=
    match find (fun part => member (fst part) i) (combine parts levels) with
    | Some (_, t) => t
    | None => 0
    end.
  Definition payoff (i : agent) : Q := f i (level_of i).

  Definition spends (T : list agent) (t : Q) : bool :=
    Qeq_bool (reduced_sum (fun i => f i t) T)
             (if (length T <? theta P)%nat then 0 else alpha P * reduced_sum (claim P) T).

  Definition check_part (T : list agent) : bool :=
    let t := level_of (hd O T) in
    inhabited T && spends T t && forallb (fun i => Qeq_bool (payoff i) (f i t)) T.

  Definition check_partition : bool :=
    forallb (fun i => less 0 (claim P i)) (agents P) && less 0 (alpha P) && Qle_bool (alpha P) 1
    && (length (concat parts) <=? length (agents P))%nat
    && forallb (member (concat parts)) (agents P) && forallb check_part parts.

  Definition check_row (A : list agent) (t mu : Q) : bool :=
    if (length A <? theta P)%nat then true else
    Qle_bool mu 0 &&
    Qle_bool (rational (theta P) * mu
              + reduced_sum (fun i => Qmax 0 (alpha P * claim P i - f i t - mu)) A) 0.

  Definition check_stable (rows : list (Q * Q)) (thresholds : list (option nat)) : bool :=
    let threshold i := nth (i - 1) thresholds None in
    let row k := nth k rows (0, 0) in
    check_partition
    && forallb (fun k => check_row (up_to P threshold k) (fst (row k)) (snd (row k)))
               (seq 0 (length rows))
    && forallb (fun i => match threshold i with
                         | None => Qeq_bool (payoff i) (claim P i)
                         | Some k => (k <? length rows)%nat
                                     && Qle_bool (f i (fst (row k))) (payoff i)
                         end) (agents P).

  Definition check_blocked (T : list agent) (t : Q) : bool :=
    check_partition && inhabited T && distinct T && forallb (member (agents P)) T
    && spends T t && forallb (fun i => less (payoff i) (f i t)) T.
End Checker.

Ltac read_checks :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : forallb _ _ = true |- _ => rewrite forallb_forall in H
  | H : Qle_bool _ _ = true |- _ => apply Qle_bool_iff in H
  | H : Qeq_bool _ _ = true |- _ => apply Qeq_bool_iff in H
  end.

Lemma spends_correct P f T t : spends P f T t = true -> sum (fun i => f i t) T == endowment P T.
Proof.
  unfold spends, endowment; intro H; read_checks.
  destruct (length T <? theta P)%nat; now rewrite !reduced_sum_correct in H.
Qed.

Lemma check_row_correct P F A t mu : check_row P (F P) A t mu = true -> row_holds P F A t mu.
Proof.
  unfold check_row; destruct (Nat.ltb_spec (length A) (theta P)); [now left | right].
  read_checks; now rewrite <- reduced_sum_correct.
Qed.

Lemma check_partition_correct P F parts levels :
  claims_rule F -> check_partition P (F P) parts levels = true ->
  meaningful P F parts /\
  forall x, payoffs P F parts x -> forall i, In i (agents P) -> x i == payoff (F P) parts levels i.
Proof.
  intros HF (((H & Hlength%Nat.leb_le)%andb_prop & Hall)%andb_prop & Hparts)%andb_prop; read_checks.
  assert (Hposed : well_posed P) by (repeat split; auto using less_correct).
  assert (Honce : Permutation (agents P) (concat parts)).
  { apply NoDup_Permutation_bis; [apply seq_NoDup | easy |].
    intros i Hi; apply member_correct; auto. }
  assert (Hpaid : payoffs P F parts (payoff (F P) parts levels)).
  { intros T HT%Hparts; unfold check_part in HT; read_checks.
    eexists; split; [apply spends_correct | intros; apply Qeq_bool_iff]; eauto. }
  split.
  - split; [easy|]; split; [split|]; eauto; now intros ?%Hparts.
  - intros x Hx i (T & HT & Hi)%(Permutation_in _ Honce)%in_concat.
    apply (payoffs_are_unique P F T); auto; [now apply HF|].
    intros j Hj; apply (Permutation_in _ (Permutation_sym Honce)), in_concat; eauto.
Qed.

Theorem check_stable_correct P F parts levels rows thresholds :
  claims_rule F -> check_stable P (F P) parts levels rows thresholds = true -> stable P F parts.
Proof.
  intros HF ((Hparts & Hrows)%andb_prop & Hagents)%andb_prop.
  apply check_partition_correct in Hparts as (Hmeaningful & Hsame); [|easy].
  destruct (HF P (proj1 Hmeaningful)) as (Hrises & Hrange); read_checks.
  split; [easy|]; intros x Hx; specialize (Hsame x Hx).
  apply (soundness P F x (fun i => nth (i - 1) thresholds None)
           (fun k => fst (nth k rows (0, 0))) (fun k => snd (nth k rows (0, 0))) Hrises).
  - intros i Hi; rewrite Hsame by easy; now apply Hrange.
  - intros i Hi; specialize (Hagents i Hi); specialize (Hsame i Hi); cbv beta in Hagents.
    destruct (nth (i - 1) thresholds None) as [k|].
    + apply andb_prop in Hagents as (Hk%Nat.ltb_lt & ?%Qle_bool_iff); split; [lra|].
      apply check_row_correct, Hrows, in_seq; lia.
    + intro t; read_checks; specialize (Hrange i t Hi); lra.
Qed.

Theorem check_blocked_correct P F parts levels T t :
  claims_rule F -> check_blocked P (F P) parts levels T t = true -> blocked_by P F parts T.
Proof.
  intros HF H; unfold check_blocked in H; do 5 (apply andb_prop in H as (H & ?)).
  apply check_partition_correct in H as (Hmeaningful & Hsame); [read_checks|easy].
  assert (incl T (agents P)) by (intros i Hi; apply member_correct; auto).
  split; [easy|]; intros x Hx; split.
  - repeat split; auto using distinct_correct; now intros ->.
  - exists (fun i => F P i t); split.
    + exists t; split; [now apply spends_correct | easy].
    + intros i Hi; rewrite Hsame; auto using less_correct.
Qed.

(** * Part 5. Every coalition is paid, so none fails to block for want of a rational level *)

(* The intermediate value property over Q, of g plus any linear function. *)
Definition solvable (g : Q -> Q) : Prop :=
  forall m b lo hi, lo <= hi -> g lo + m * lo <= b <= g hi + m * hi ->
  exists t, lo <= t <= hi /\ g t + m * t == b.

Lemma solvable_zero : solvable (fun _ => 0).
Proof.
  intros m b lo hi Hle Hb; destruct (Qlt_le_dec 0 m); [|exists lo; nra].
  assert (m * (b / m) == b) by (field; lra); exists (b / m); nra.
Qed.

(* On each side of the bend, the hinge joins the linear function. *)
Lemma solvable_hinge w a g : solvable g -> solvable (fun t => w * Qmax 0 (t - a) + g t).
Proof.
  intros Hg m b.
  set (G t := w * Qmax 0 (t - a) + g t + m * t).
  assert (Hflat : forall t, t <= a -> G t == g t + m * t).
  { intros; unfold G; rewrite Q.max_l; lra. }
  assert (Hsloped : forall t, a <= t -> G t == g t + (m + w) * t - w * a).
  { intros; unfold G; rewrite Q.max_r; lra. }
  assert (Hside : forall lo hi, hi <= a \/ a <= lo -> lo <= hi -> G lo <= b <= G hi ->
                                exists t, lo <= t <= hi /\ G t == b).
  { intros lo hi [Ha|Ha] Hle Hb.
    - rewrite !Hflat in Hb by lra; destruct (Hg m b lo hi) as (t & ?); auto.
      exists t; rewrite Hflat; lra.
    - rewrite !Hsloped in Hb by lra; destruct (Hg (m + w) (b + w * a) lo hi) as (t & ?); try lra.
      exists t; rewrite Hsloped; lra. }
  intros lo hi Hle Hb; change (G lo <= b <= G hi) in Hb.
  change (exists t, lo <= t <= hi /\ G t == b).
  destruct (Qlt_le_dec a hi), (Qlt_le_dec lo a); auto.
  destruct (Qlt_le_dec b (G a));
    [destruct (Hside lo a) as (t & ?) | destruct (Hside a hi) as (t & ?)]; try exists t; lra.
Qed.

Inductive piecewise_linear : (Q -> Q) -> Prop :=
| hinge w a : piecewise_linear (fun t => w * Qmax 0 (t - a))
| added g h : piecewise_linear g -> piecewise_linear h -> piecewise_linear (fun t => g t + h t)
| equal g h : piecewise_linear g -> (forall t, g t == h t) -> piecewise_linear h.

Lemma solvable_equal g h : solvable g -> (forall t, g t == h t) -> solvable h.
Proof.
  intros Hg E m b lo hi Hle Hb; rewrite <- !E in Hb.
  destruct (Hg m b lo hi Hle Hb) as (t & ?); exists t; now rewrite <- E.
Qed.

Lemma solvable_added g :
  piecewise_linear g -> forall r, solvable r -> solvable (fun t => g t + r t).
Proof.
  induction 1 as [| g h _ IHg _ IHh | g h _ IH E]; intros r Hr.
  - now apply solvable_hinge.
  - apply (solvable_equal _ _ (IHg _ (IHh r Hr))); intro; lra.
  - apply (solvable_equal _ _ (IH r Hr)); intro; now rewrite E.
Qed.

Lemma scaled_ramp w (shift : Q -> Q) a :
  0 <= a -> (forall t, shift t == t + shift 0) -> piecewise_linear (fun t => w * clamp (shift t) a).
Proof.
  intros Ha Hshift.
  apply (equal _ _ (added _ _ (hinge w (- shift 0)) (hinge (- w) (a - shift 0)))); intro t.
  specialize (Hshift t).
  assert (clamp (shift t) a == Qmax 0 (t - - shift 0) - Qmax 0 (t - (a - shift 0))) as ->
    by by_cases.
  lra.
Qed.

Lemma ramp (shift : Q -> Q) a :
  0 <= a -> (forall t, shift t == t + shift 0) -> piecewise_linear (fun t => clamp (shift t) a).
Proof. intros Ha Hshift; apply (equal _ _ (scaled_ramp 1 shift a Ha Hshift)); intro; lra. Qed.

Lemma path_pays P F T lo hi :
  well_posed P -> incl T (agents P) -> lo <= hi ->
  (forall i, In i (agents P) ->
     piecewise_linear (fun t => F P i t) /\ F P i lo == 0 /\ F P i hi == claim P i) ->
  exists x, pays P F T x.
Proof.
  intros (Hclaims & Halpha) HT Hle Hpath.
  assert (Hsolvable : solvable (fun t => sum (fun i => F P i t) T)).
  { induction T as [|i T IH]; [apply solvable_zero|]; apply incl_cons_inv in HT as (Hi & HT).
    apply (solvable_added _ (proj1 (Hpath i Hi)) _ (IH HT)). }
  destruct (Hsolvable 0 (endowment P T) lo hi Hle) as (t & _ & Ht).
  - rewrite (sum_eq _ (fun _ => 0)), sum_zero, (sum_eq _ (claim P)) by (intros; apply Hpath; auto).
    assert (0 <= sum (claim P) T) by auto using sum_nonnegative, Qlt_le_weak.
    unfold endowment; destruct (length T <? theta P)%nat; nra.
  - exists (fun i => F P i t), t; split; [lra | easy].
Qed.

Lemma largest_bounds P : 0 <= largest P /\ forall i, claim P i <= largest P.
Proof.
  enough (0 <= largest P /\ forall k, nth k (claims P) 0 <= largest P) by (unfold claim; intuition).
  unfold largest; induction (claims P) as [|c rest (? & IH)]; simpl.
  - split; [|intros []]; lra.
  - split; [|intros [|k]; [|specialize (IH k)]]; by_cases.
Qed.

Lemma clamp_low x a : x <= 0 -> clamp x a == 0.
Proof. intro; by_cases. Qed.

Lemma clamp_high x a : 0 <= a <= x -> clamp x a == a.
Proof. intro; by_cases. Qed.

Theorem every_coalition_is_paid P F T :
  In F [proportional; cea; cel; talmud; reverse_talmud; piniles; constrained_egalitarian;
        priority] ->
  well_posed P -> coalition P T -> exists x, pays P F T x.
Proof.
  intros HF Hposed (_ & _ & HT); destruct (largest_bounds P) as (HM & Hlargest).
  pose proof (rational_le 0 _ (Nat.le_0_l (length (claims P)))) as Hn.
  change (rational 0) with 0 in Hn.
  apply (path_pays P F T (- largest P) (2 * largest P + rational (length (claims P)) + 1));
    [easy | easy | lra |].
  intros i Hi; pose proof (proj1 Hposed i Hi); specialize (Hlargest i); apply in_seq in Hi.
  assert (0 <= rational (i - 1) <= rational (length (claims P))).
  { split; [apply (rational_le 0) | apply rational_le]; lia. }
  repeat destruct HF as [<-|HF]; try easy;
    unfold proportional, cea, cel, talmud, reverse_talmud, piniles, constrained_egalitarian,
      priority, half;
    (split; [|split; [rewrite !clamp_low | rewrite !clamp_high]; lra]);
    try apply added; first [apply scaled_ramp | apply ramp]; intros; lra.
Qed.

(** * Part 6. This problem *)

(* The evidence need not be read: if it is wrong, the proof below fails. *)
Definition the_levels : list Q :=
  [9/4; -8].
Definition the_blocking_level : Q := 7/3.

Definition the_problem : problem := {|
  claims := [
    2; (* agent 1: "1" *)
    3; (* agent 2: "2" *)
    3; (* agent 3: "3" *)
    8  (* agent 4: "4" *)
  ];
  theta := 3;
  alpha := 1/2
|}.

Theorem it_is_blocked : blocked_by the_problem cea
  [[1; 3; 4]; [2]]%nat
  [2; 3; 4]%nat.
Proof.
  apply (check_blocked_correct _ _ _ the_levels _ the_blocking_level cea_is_rule).
  vm_compute; reflexivity.
Qed.

Print Assumptions it_is_blocked.
