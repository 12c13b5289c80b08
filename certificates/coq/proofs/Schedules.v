(* A schedule says what each agent gets for each claim, as a parametric rule does at one λ. If any
   two schedules of a rule are ordered, then the rule is resource monotonic and consistent. If each
   is continuous in the claim, then so is the rule. *)

From Stablecert Require Export proofs.Paths.

Definition nonnegative N (c : vector) : Prop := forall i, i ∈ N -> 0 <= c i.

Lemma claims_nonnegative N c : claims N c -> nonnegative N c.
Proof. intros [_ H] i Hi. now apply Rlt_le, H. Qed.

Lemma problem_nonnegative N c E : claims_problem N c E -> nonnegative N c.
Proof. intros [H _]. now apply claims_nonnegative. Qed.

Lemma same_problem N N' c c' E : claims_problem N c E -> Permutation N N' ->
  (forall i, i ∈ N -> c i = c' i) -> claims_problem N' c' E.
Proof.
  intros [[HN positive] range] same equal. split; [split|]; eauto using coalition_reorder.
  - intros j. rewrite <- same. intros Hj. rewrite <- equal; auto.
  - now rewrite <- (sum_reorder _ _ _ same), <- (sum_ext _ _ _ equal).
Qed.

(** * Limits *)

Lemma no_jumps_limit h xs x : no_jumps h -> Un_cv xs x -> Un_cv (fun k => h (xs k)) (h x).
Proof.
  intros (K & HK & bound) converge ε Hε.
  destruct (converge (ε / (K + 1))) as [L near]; [apply Rdiv_lt_0_compat; lra|].
  exists L. intros k late. apply Rle_lt_trans with (1 := bound (xs k) x).
  assert (Rabs (xs k - x) < ε / (K + 1)) by now apply near.
  pose proof (Rabs_pos (xs k - x)). assert (ε = ε / (K + 1) * (K + 1)) by (field; lra). nra.
Qed.

Definition distance N (x y : vector) : R := sum (fun i => Rabs (x i - y i)) N.

Lemma member_distance N x y i : i ∈ N -> Rabs (x i - y i) <= distance N x y.
Proof. apply (member_le_sum (fun i => Rabs (x i - y i))). intros. apply Rabs_pos. Qed.

Lemma sum_distance N x y : Rabs (sum x N - sum y N) <= distance N x y.
Proof. unfold distance. induction N; simpl; split_extrema; lra. Qed.

Lemma distances_vanish N (xs : nat -> vector) x :
  (forall i, i ∈ N -> Un_cv (fun k => xs k i) (x i)) ->
  forall ε, 0 < ε -> exists K, forall k, (k >= K)%nat -> distance N (xs k) x < ε.
Proof.
  unfold distance. induction N as [|a N IH]; intros converge ε Hε; [now exists 0%nat|].
  destruct (converge a (in_eq a N) (ε / 2)) as [K first]; [lra|].
  destruct IH with (ε := ε / 2) as [L others]; [auto using in_cons|lra|].
  exists (K + L)%nat. intros k late. rewrite sum_cons.
  assert (Rabs (xs k a - x a) < ε / 2) by (apply first; lia).
  specialize (others k ltac:(lia)). lra.
Qed.

Lemma limit_by_distance N xs x Es E ys y :
  (forall i, i ∈ N -> Un_cv (fun k => xs k i) (x i)) -> Un_cv Es E ->
  (forall k, Rabs (ys k - y) <= Rabs (Es k - E) + 2 * distance N (xs k) x) -> Un_cv ys y.
Proof.
  intros vectors_converge endowments_converge bound ε Hε.
  destruct (distances_vanish N xs x vectors_converge (ε / 3)) as [K near_x]; [lra|].
  destruct (endowments_converge (ε / 3)) as [L near_E]; [lra|]. exists (K + L)%nat. intros k late.
  apply Rle_lt_trans with (1 := bound k).
  assert (Rabs (Es k - E) < ε / 3) by (apply near_E; lia). specialize (near_x k ltac:(lia)). lra.
Qed.

(** * Schedules *)

Definition schedule := agent -> R -> R.
Definition awards (s : schedule) (c : vector) : vector := fun i => s i (c i).

Definition chain (C : schedule -> Prop) : Prop :=
  forall s s', C s -> C s' ->
    (forall i a, 0 <= a -> s i a <= s' i a) \/ (forall i a, 0 <= a -> s' i a <= s i a).

Definition scheduled (C : schedule -> Prop) N c E (x : vector) : Prop :=
  exists s, C s /\ sum (awards s c) N = E /\ forall i, i ∈ N -> x i = awards s c i.

Section Chain.
  Context {C : schedule -> Prop} (ordered : chain C).

  Lemma awards_ordered N c s s' : nonnegative N c -> C s -> C s' ->
    (forall i, i ∈ N -> awards s c i <= awards s' c i) \/
    (forall i, i ∈ N -> awards s' c i <= awards s c i).
  Proof. intros Hc Hs Hs'. unfold awards. destruct (ordered s s' Hs Hs'); auto. Qed.

  Lemma scheduled_le N c E E' x y i : nonnegative N c ->
    scheduled C N c E x -> scheduled C N c E' y -> E <= E' -> i ∈ N -> x i <= y i.
  Proof.
    intros Hc (s & Hs & <- & Hx) (s' & Hs' & <- & Hy) total Hi. rewrite Hx, Hy by easy.
    destruct (awards_ordered N c s s' Hc Hs Hs') as [up|down]; auto.
    rewrite (sum_squeeze _ _ _ down total i Hi). lra.
  Qed.

  Lemma scheduled_unique N c E x y i : nonnegative N c ->
    scheduled C N c E x -> scheduled C N c E y -> i ∈ N -> x i = y i.
  Proof. intros. apply Rle_antisym; apply (scheduled_le N c E E); auto using Rle_refl. Qed.

  (* Change the claims on one schedule, and then the schedule. *)
  Lemma scheduled_distance N c c' s E' y i : nonnegative N c' -> C s -> scheduled C N c' E' y ->
    i ∈ N -> Rabs (y i - awards s c i) <=
      Rabs (E' - sum (awards s c) N) + 2 * distance N (awards s c') (awards s c).
  Proof.
    intros Hc Hs (s' & Hs' & <- & Hy) Hi. rewrite Hy by easy.
    generalize (member_distance N (awards s c') (awards s c) i Hi),
      (sum_distance N (awards s c') (awards s c)).
    destruct (awards_ordered N c' s s' Hc Hs Hs') as [order|order];
      pose proof (sum_gap _ _ _ _ order Hi); specialize (order i Hi); split_extrema; lra.
  Qed.

  Variable F : rule.
  Hypothesis on_schedule : forall N c E, claims_problem N c E -> scheduled C N c E (F N c E).

  Lemma scheduled_is_rule :
    (forall N c E i, claims_problem N c E -> i ∈ N -> 0 <= F N c E i <= c i) -> is_rule F.
  Proof.
    intros bounds N c E problem. split; [split; [auto|]|].
    - destruct (on_schedule N c E problem) as (s & _ & total & paid).
      now rewrite (sum_ext _ _ _ paid).
    - intros N' c' same equal i. apply (scheduled_unique N c E); eauto using problem_nonnegative.
      destruct (on_schedule N' c' E) as (s & Hs & total & paid); [eauto using same_problem|].
      assert (alike : forall j, j ∈ N -> awards s c j = awards s c' j).
      { intros j Hj. unfold awards. now rewrite equal. }
      exists s. repeat split; [easy|now rewrite (sum_ext _ _ _ alike), (sum_reorder _ _ _ same)|].
      intros j Hj. rewrite alike by easy. apply paid. now rewrite <- same.
  Qed.

  Lemma scheduled_monotonic : resource_monotonic F.
  Proof.
    intros N c E E' problem range i.
    apply (scheduled_le N c E E'); eauto using problem_nonnegative; [|lra].
    apply on_schedule. destruct problem. split; [easy|lra].
  Qed.

  Lemma scheduled_consistent : is_rule F -> consistent F.
  Proof.
    intros rule_F N c E S problem HS _ i. pose proof (reduced_problem F rule_F N c E S problem HS).
    apply (scheduled_unique S c (sum (F N c E) S)); eauto using problem_nonnegative.
    destruct (on_schedule N c E problem) as (s & Hs & _ & paid), HS as [_ sub].
    exists s. repeat split; auto. symmetry. auto using sum_ext.
  Qed.

  Lemma scheduled_continuous :
    (forall s i cs c, C s -> (forall k, 0 < cs k) -> 0 < c -> Un_cv cs c ->
       Un_cv (fun k => s i (cs k)) (s i c)) -> continuous F.
  Proof.
    intros steady N c E cs Es problem problems claims_converge endowments_converge i Hi.
    destruct (on_schedule N c E problem) as (s & Hs & total & paid).
    apply (limit_by_distance N (fun k => awards s (cs k)) (awards s c) Es E); [|easy|].
    - intros j Hj. apply steady; auto; [intros k; now apply (problems k)|now apply problem].
    - intros k. rewrite (paid i Hi), <- total.
      apply scheduled_distance; eauto using problem_nonnegative.
  Qed.

  Lemma scheduled_well_behaved :
    (forall N c E i, claims_problem N c E -> i ∈ N -> 0 <= F N c E i <= c i) ->
    (forall s i, C s -> no_jumps (s i)) -> well_behaved F.
  Proof.
    intros rule_F%scheduled_is_rule steady. split; [easy|].
    split; [|auto using scheduled_monotonic, scheduled_consistent].
    apply scheduled_continuous. auto using no_jumps_limit.
  Qed.
End Chain.
