(* P, CEA and CEL exist, and are continuous, resource monotonic and consistent rules. *)

From Stablecert Require Export proofs.Schedules.

(* What the three have in common. "g a t" is the award for the claim a at the level t; claims up
   to b get nothing at the level "empty b" and everything at "full b". *)
Record parametric (g : R -> R -> R) (empty full : R -> R) : Prop := {
  parametric_together : forall t u,
    (forall a, 0 <= a -> g a t <= g a u) \/ (forall a, 0 <= a -> g a u <= g a t);
  parametric_ends : forall a b, 0 <= a <= b -> g a (empty b) = 0 /\ g a (full b) = a;
  parametric_level : forall a, no_jumps (g a);
  parametric_claim : forall t, no_jumps (fun a => g a t)
}.

Lemma no_jumps_scaled h a : (forall t u, h t - h u = a * (t - u)) -> no_jumps h.
Proof.
  intros linear. exists (Rabs a). split; [apply Rabs_pos|]. intros t u.
  rewrite linear, Rabs_mult. lra.
Qed.

Lemma P_parametric : parametric (fun a t => t * a) (fun _ => 0) (fun _ => 1).
Proof.
  split.
  - intros t u. destruct (Rle_or_lt t u); [left|right]; intros; nra.
  - intros. lra.
  - intros a. apply (no_jumps_scaled _ a). intros. lra.
  - intros t. apply (no_jumps_scaled _ t). intros. lra.
Qed.

Lemma CEA_parametric : parametric Rmin (fun _ => 0) (fun b => b).
Proof.
  split; [intros t u; destruct (Rle_or_lt t u); [left|right]| |exists 1; split..];
    intros; split_extrema; lra.
Qed.

Lemma CEL_parametric : parametric (fun a t => Rmax 0 (a - t)) (fun b => b) (fun _ => 0).
Proof.
  split; [intros t u; destruct (Rle_or_lt t u); [right|left]| |exists 1; split..];
    intros; split_extrema; lra.
Qed.

Section Parametric.
  Context {g : R -> R -> R} {empty full : R -> R} (shape : parametric g empty full).
  Let award (c : vector) (t : R) : vector := fun i => g (c i) t.

  Lemma award_together N c : nonnegative N c -> together (award c) N.
  Proof. intros Hc t u. unfold award. destruct (parametric_together _ _ _ shape t u); auto. Qed.

  Lemma award_ends N c i : nonnegative N c -> i ∈ N ->
    award c (empty (sum c N)) i = 0 /\ award c (full (sum c N)) i = c i.
  Proof. intros Hc Hi. apply shape. auto using member_le_sum. Qed.

  Lemma award_end_sums N c : nonnegative N c ->
    sum (award c (empty (sum c N))) N = 0 /\ sum (award c (full (sum c N))) N = sum c N.
  Proof. intros Hc. split; [apply sum_zero|apply sum_ext]; intros; now apply award_ends. Qed.

  Lemma award_solve N c E : {x | nonnegative N c -> 0 <= E <= sum c N -> divides (award c) N E x}.
  Proof.
    destruct (solve (fun t => sum (award c t) N) (empty (sum c N)) (full (sum c N)) E) as [t root].
    { apply no_jumps_sum. intros i _. apply shape. }
    exists (award c t). intros Hc range. exists t. split; auto. apply root.
    destruct (award_end_sums N c Hc). lra.
  Qed.

  Lemma award_bounds N c E x i : nonnegative N c -> 0 <= E <= sum c N -> divides (award c) N E x ->
    i ∈ N -> 0 <= x i <= c i.
  Proof.
    intros Hc range Hx Hi. destruct (award_end_sums N c Hc), (award_ends N c i Hc Hi).
    enough (award c (empty (sum c N)) i <= x i <= award c (full (sum c N)) i) by lra.
    split; [apply (divides_ge _ N E)|apply (divides_le _ N E)]; auto using award_together; lra.
  Qed.

  Lemma award_agree N N' c c' E x y i : nonnegative N c ->
    divides (award c) N E x -> divides (award c') N' E y ->
    Permutation N N' -> (forall j, j ∈ N -> c j = c' j) -> i ∈ N -> x i = y i.
  Proof.
    intros Hc Hx Hy same equal.
    apply (divides_agree _ _ _ _ _ _ _ _ (award_together N c Hc) Hx Hy same).
    intros t j Hj. unfold award. now rewrite equal.
  Qed.

  Lemma named_well_defined : well_defined claims_problem (defined_by award).
  Proof.
    split.
    - exists (fun N c E => proj1_sig (award_solve N c E)). intros N c E problem.
      apply (proj2_sig (award_solve N c E)); [eauto using problem_nonnegative|apply problem].
    - intros F G N c E i HF HG problem.
      apply (award_agree N N c c E); eauto using problem_nonnegative.
  Qed.

  Variable F : rule.
  Hypothesis named : defined_by award F.

  Lemma named_well_behaved : well_behaved F.
  Proof.
    apply (scheduled_well_behaved (C := fun s => exists t, s = fun _ a => g a t)).
    - intros s s' [t ->] [u ->]. destruct (parametric_together _ _ _ shape t u); auto.
    - intros N c E problem. destruct (named N c E problem) as (t & spent).
      exists (fun _ a => g a t). eauto.
    - intros N c E i problem. apply (award_bounds N c E); eauto using problem_nonnegative.
      apply problem.
    - intros s i [t ->]. apply shape.
  Qed.

  Lemma named_is_rule : is_rule F.
  Proof. apply named_well_behaved. Qed.

  Lemma named_at N c E t i :
    claims_problem N c E -> sum (award c t) N = E -> i ∈ N -> F N c E i = award c t i.
  Proof. intros problem. apply divides_at; eauto using award_together, problem_nonnegative. Qed.

  Lemma named_follows N c θ α : proportional_problem N c α -> follows F c θ α N (award c).
  Proof.
    intros problem. apply rule_follows; auto using named_is_rule.
    apply award_together, claims_nonnegative, problem.
  Qed.
End Parametric.

Lemma proportional_is_a_rule_proof : proportional_is_a_rule_statement.
Proof.
  split; [exact (named_well_defined P_parametric)|]. intros P HP.
  split; [exact (named_well_behaved P_parametric P HP)|]. intros N c E E' [Hc range] range' i Hi.
  destruct (HP N c E) as (t & total & ->); [easy| |easy].
  destruct (HP N c E') as (u & total' & ->); [split; [easy|lra]| |easy].
  unfold proportional_award in *. rewrite sum_scale in *.
  pose proof (claims_sum N c Hc). pose proof (proj2 Hc i Hi). assert (t < u) by nra. nra.
Qed.

Lemma cea_is_a_rule_proof : cea_is_a_rule_statement.
Proof. exact (conj (named_well_defined CEA_parametric) (named_well_behaved CEA_parametric)). Qed.

Lemma cel_is_a_rule_proof : cel_is_a_rule_statement.
Proof. exact (conj (named_well_defined CEL_parametric) (named_well_behaved CEL_parametric)). Qed.
