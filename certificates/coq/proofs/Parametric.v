(* Appendix A. Each λ gives a schedule, so the work is to find the λ that spends the endowment. *)

From Stablecert Require Export proofs.NamedRules OtherRules.

(** * The extended reals *)

Lemma at_most_dec λ μ : {λ ≼ μ} + {μ ≺ λ}.
Proof. destruct λ, μ; simpl; auto using Rle_dec. Qed.

Lemma at_most_refl λ : λ ≼ λ.
Proof. destruct λ; simpl; auto using Rle_refl. Qed.

Lemma at_most_trans λ μ ν : λ ≼ μ -> μ ≼ ν -> λ ≼ ν.
Proof. destruct λ, μ, ν; simpl; try tauto. lra. Qed.

Lemma below_at_most λ μ : λ ≺ μ -> λ ≼ μ.
Proof. destruct λ, μ; simpl; try tauto. lra. Qed.

Lemma in_the_end_always (P : nat -> Prop) : (forall k, P k) -> in_the_end P.
Proof. now exists 0%nat. Qed.

Lemma in_the_end_imp (P Q : nat -> Prop) : in_the_end P -> (forall k, P k -> Q k) -> in_the_end Q.
Proof. intros [K late] implies. exists K. auto. Qed.

Lemma in_the_end_and (P Q : nat -> Prop) :
  in_the_end P -> in_the_end Q -> in_the_end (fun k => P k /\ Q k).
Proof. intros [K HP] [L HQ]. exists (K + L)%nat. split; [apply HP|apply HQ]; lia. Qed.

Lemma in_the_end_large x : in_the_end (fun k => x < INR k).
Proof.
  exists (BinInt.Z.to_nat (up x)). intros k late. rewrite INR_IZR_INZ.
  apply Rlt_le_trans with (IZR (up x)); [apply archimed|apply IZR_le; lia].
Qed.

Definition small (k : nat) : R := / (INR k + 1).

Lemma small_range k : 0 < small k <= 1.
Proof.
  pose proof (pos_INR k). assert (small k * (INR k + 1) = 1) by (unfold small; field; lra). nra.
Qed.

Lemma in_the_end_small ε : 0 < ε -> in_the_end (fun k => small k < ε).
Proof.
  intros Hε. apply (in_the_end_imp _ _ (in_the_end_large (/ ε))). intros k large.
  pose proof (pos_INR k). assert (ε * / ε = 1) by (field; lra).
  assert (small k * (INR k + 1) = 1) by (unfold small; field; lra).
  assert (1 < ε * (INR k + 1)) by nra. nra.
Qed.

Lemma converges_up : converges (fun k => finite (INR k)) plus_infinity.
Proof.
  intros x. split; [intros _|simpl; tauto].
  apply (in_the_end_imp _ _ (in_the_end_large x)). simpl. intros. lra.
Qed.

Lemma converges_down : converges (fun k => finite (- INR k)) minus_infinity.
Proof.
  intros x. split; [simpl; tauto|intros _].
  apply (in_the_end_imp _ _ (in_the_end_large (- x))). simpl. intros. lra.
Qed.

Lemma converges_near xs t : (forall k, t - small k <= xs k <= t + small k) ->
  converges (fun k => finite (xs k)) (finite t).
Proof.
  intros near x. simpl. split; intros side;
    [apply (in_the_end_imp _ _ (in_the_end_small (t - x) ltac:(lra)))
    |apply (in_the_end_imp _ _ (in_the_end_small (x - t) ltac:(lra)))];
    intros k; specialize (near k); lra.
Qed.

(* The nearest point of [a, b]. *)
Definition into (a b λ : extended) : extended :=
  if at_most_dec λ a then a else if at_most_dec b λ then b else λ.

Section Into.
  Variables a b : extended.
  Hypothesis interval : a ≺ b.
  Local Hint Resolve at_most_refl below_at_most : core.

  Lemma into_interval λ : in_interval a b (into a b λ).
  Proof. unfold into. destruct (at_most_dec λ a), (at_most_dec b λ); split; auto. Qed.

  Lemma into_at_most λ μ : into a b λ ≼ μ <-> a ≼ μ /\ (λ ≼ μ \/ b ≼ μ).
  Proof.
    apply below_at_most in interval. unfold into.
    destruct (at_most_dec λ a) as [|?%below_at_most], (at_most_dec b λ) as [|?%below_at_most];
      intuition eauto using at_most_trans.
  Qed.

  Lemma at_most_into λ μ : μ ≼ into a b λ <-> μ ≼ b /\ (μ ≼ λ \/ μ ≼ a).
  Proof.
    apply below_at_most in interval. unfold into.
    destruct (at_most_dec λ a) as [|?%below_at_most], (at_most_dec b λ) as [|?%below_at_most];
      intuition eauto using at_most_trans.
  Qed.

  Lemma into_rises λ μ : λ ≼ μ -> into a b λ ≼ into a b μ.
  Proof.
    intros order. apply into_at_most. split; [apply into_interval|]. rewrite !at_most_into.
    destruct (at_most_dec λ b) as [|?%below_at_most]; eauto 6 using at_most_trans.
  Qed.

  Lemma into_converges λs λ : converges λs λ -> converges (fun k => into a b (λs k)) (into a b λ).
  Proof.
    intros converge x. destruct (converge x) as [above below]. split; intros side.
    - rewrite into_at_most in side. destruct (at_most_dec a (finite x)).
      + apply (in_the_end_imp _ _ (above ltac:(tauto))). intros k. rewrite into_at_most. tauto.
      + apply in_the_end_always. intros k. rewrite into_at_most. tauto.
    - rewrite at_most_into in side. destruct (at_most_dec (finite x) b).
      + apply (in_the_end_imp _ _ (below ltac:(tauto))). intros k. rewrite at_most_into. tauto.
      + apply in_the_end_always. intros k. rewrite at_most_into. tauto.
  Qed.

  Lemma into_ends : into a b minus_infinity = a /\ into a b plus_infinity = b.
  Proof.
    unfold into. destruct (at_most_dec minus_infinity a) as [|[]]; [|easy]. split; [easy|].
    destruct (at_most_dec plus_infinity a), (at_most_dec b plus_infinity), a, b; simpl in *; tauto.
  Qed.
End Into.

(** * The intermediate value theorem on the extended reals *)

Lemma limit_bounds xs x E : Un_cv xs x ->
  ((forall k, xs k <= E) -> x <= E) /\ ((forall k, E <= xs k) -> E <= x).
Proof.
  intros converge. split; intros bound; apply Rnot_lt_le; intros beyond;
    (destruct (converge (Rabs (x - E))) as [K near]; [split_extrema; lra|]);
    assert (Rabs (xs K - x) < Rabs (x - E)) by (apply near; lia); specialize (bound K);
    clear near; split_extrema; lra.
Qed.

Section Solve.
  Variables (h : extended -> R) (E : R).
  Hypothesis rises : forall λ μ, λ ≼ μ -> h λ <= h μ.
  Hypothesis steady : forall λs λ, converges λs λ -> Un_cv (fun k => h (λs k)) (h λ).
  Hypothesis range : h minus_infinity <= E <= h plus_infinity.

  Lemma solve_finite x y : h (finite x) < E < h (finite y) -> {λ | h λ = E}.
  Proof.
    intros ends.
    assert (bound : forall t, E < h (finite t) -> is_upper_bound (fun u => h (finite u) <= E) t).
    { intros t over u under. apply Rnot_lt_le. intros less%Rlt_le.
      apply (rises (finite t) (finite u)) in less. lra. }
    destruct (completeness (fun t => h (finite t) <= E)) as (t & upper & least);
      [exists y; now apply bound|exists x; lra|].
    exists (finite t). apply Rle_antisym.
    - apply (limit_bounds (fun k => h (finite (t - small k))) (h (finite t)) E).
      + apply steady, converges_near. intros k. pose proof (small_range k). lra.
      + intros k. apply Rnot_lt_le. intros over%bound%least. pose proof (small_range k). lra.
    - apply (limit_bounds (fun k => h (finite (t + small k))) (h (finite t)) E).
      + apply steady, converges_near. intros k. pose proof (small_range k). lra.
      + intros k. apply Rnot_lt_le. intros under%Rlt_le%upper. pose proof (small_range k). lra.
  Qed.

  (* Either whole numbers reach both sides of E, or an infinite λ is the answer. *)
  Lemma solve_extended : {λ | h λ = E}.
  Proof.
    destruct (ClassicalDedekindReals.sig_forall_dec (fun k => h (finite (INR k)) <= E))
      as [[n over]|under]; [intros; apply Rle_dec|..].
    - destruct (ClassicalDedekindReals.sig_forall_dec (fun k => E <= h (finite (- INR k))))
        as [[m under]|all_over]; [intros; apply Rle_dec|..].
      + apply (solve_finite (- INR m) (INR n)). lra.
      + exists minus_infinity. apply (limit_bounds _ _ E (steady _ _ converges_down)) in all_over.
        lra.
    - exists plus_infinity. apply (limit_bounds _ _ E (steady _ _ converges_up)) in under. lra.
  Qed.
End Solve.

Lemma sum_limit N (xs : nat -> vector) x : (forall i, i ∈ N -> Un_cv (fun k => xs k i) (x i)) ->
  Un_cv (fun k => sum (xs k) N) (sum x N).
Proof.
  intros converge ε Hε. apply (in_the_end_imp _ _ (distances_vanish N xs x converge ε Hε)).
  intros k. apply Rle_lt_trans, sum_distance.
Qed.

(** * The theorem *)

Section Representation.
  Variables (f : functions) (a b : extended).
  Hypothesis represents : representation f a b.

  Lemma family_rises i c λ μ :
    0 < c -> in_interval a b λ -> in_interval a b μ -> λ ≼ μ -> f i c λ <= f i c μ.
  Proof. intros Hc. now apply represents. Qed.

  Lemma family_bounds i c λ : 0 < c -> in_interval a b λ -> 0 <= f i c λ <= c.
  Proof.
    intros Hc Hλ. destruct represents as [interval%below_at_most each].
    destruct (each i c Hc) as (empty & full & _).
    enough (f i c a <= f i c λ <= f i c b) by lra.
    split; apply family_rises; try apply Hλ; auto; split; auto using at_most_refl.
  Qed.

  Lemma parameter_found N c E : (forall i, i ∈ N -> 0 < c i) -> 0 <= E <= sum c N ->
    {λ | in_interval a b λ /\ sum (fun j => f j (c j) λ) N = E}.
  Proof.
    intros Hc range. destruct represents as [interval each].
    pose proof (into_interval a b interval) as inside.
    destruct (solve_extended (fun λ => sum (fun j => f j (c j) (into a b λ)) N) E) as [λ total].
    - intros λ μ order. apply sum_le. auto using family_rises, into_rises.
    - intros λs λ converge. apply sum_limit. intros i Hi. apply each; auto using into_converges.
    - destruct (into_ends a b interval) as [-> ->].
      rewrite sum_zero, (sum_ext _ c); [easy|..]; intros i Hi; apply each; auto.
    - now exists (into a b λ).
  Qed.

  (* A rule has to answer outside its domain too, so this asks whether the input is in it. *)
  Lemma parametric_exists : exists F, is_parametric f a b F.
  Proof.
    enough (found : forall N c E, {λ | claims_problem N c E ->
      in_interval a b λ /\ sum (fun j => f j (c j) λ) N = E}).
    { exists (fun N c E i => f i (c i) (proj1_sig (found N c E))). intros N c E problem.
      destruct (found N c E) as [λ Hλ]. exists λ. now destruct Hλ. }
    intros N c E.
    destruct (Forall_dec (fun i => 0 < c i) (fun i => Rlt_dec 0 (c i)) N) as [Hc|Hc];
      [|exists a; intros [[_ positive] _]; now apply Forall_forall in positive].
    destruct (Rle_dec 0 E); [|now exists a; intros [_ []]].
    destruct (Rle_dec E (sum c N)); [|now exists a; intros [_ []]].
    destruct (parameter_found N c E) as [λ Hλ]; [now apply Forall_forall|easy|now exists λ].
  Qed.

  (* The family says nothing of a claim of 0. *)
  Let at_parameter λ : schedule := fun i c => if Rlt_dec 0 c then f i c λ else 0.
  Let schedules (s : schedule) := exists λ, in_interval a b λ /\ s = at_parameter λ.

  Lemma at_positive λ i c : 0 < c -> at_parameter λ i c = f i c λ.
  Proof. unfold at_parameter. now destruct (Rlt_dec 0 c). Qed.

  Lemma parametric_chain : chain schedules.
  Proof.
    intros s s' (λ & Hλ & ->) (μ & Hμ & ->). unfold at_parameter.
    destruct (at_most_dec λ μ) as [|?%below_at_most]; [left|right]; intros i c _;
      destruct (Rlt_dec 0 c); auto using family_rises, Rle_refl.
  Qed.

  Lemma parametric_scheduled F : is_parametric f a b F ->
    forall N c E, claims_problem N c E -> scheduled schedules N c E (F N c E).
  Proof.
    intros HF N c E problem. destruct (HF N c E problem) as (λ & Hλ & total & paid).
    assert (same : forall i, i ∈ N -> awards (at_parameter λ) c i = f i (c i) λ).
    { intros i Hi. now apply at_positive, problem. }
    exists (at_parameter λ). split; [now exists λ|]. rewrite (sum_ext _ _ _ same).
    split; [easy|]. intros i Hi. now rewrite same, paid.
  Qed.

  Lemma parametric_is_rule F : is_parametric f a b F -> is_rule F.
  Proof.
    intros HF. apply (scheduled_is_rule parametric_chain F (parametric_scheduled F HF)).
    intros N c E i problem Hi. destruct (HF N c E problem) as (λ & Hλ & _ & ->); [|easy].
    apply family_bounds; [now apply problem|easy].
  Qed.

  Lemma parametric_continuous F :
    is_parametric f a b F -> continuous_in_the_claim f a b -> continuous F.
  Proof.
    intros HF steady. apply (scheduled_continuous parametric_chain F (parametric_scheduled F HF)).
    intros s i cs c (λ & Hλ & ->) Hcs Hc converge ε Hε.
    apply (in_the_end_imp _ _ (steady i cs c λ Hcs Hc Hλ converge ε Hε)). intros k.
    now rewrite !at_positive.
  Qed.
End Representation.

Lemma parametric_rules_proof : parametric_rules_statement.
Proof.
  intros f a b represents. pose proof (parametric_chain f a b represents) as ordered.
  pose proof (parametric_scheduled f a b represents) as on_schedule. split; [split|].
  - now apply parametric_exists.
  - intros F G N c E i HF HG problem.
    apply (scheduled_unique ordered N c E); eauto using problem_nonnegative.
  - intros F HF. pose proof (parametric_is_rule f a b represents F HF). split; [easy|].
    split; [apply (scheduled_monotonic ordered); auto|].
    split; [apply (scheduled_consistent ordered); auto|now apply parametric_continuous].
Qed.

(** * Two representations *)

(* λ, kept within the finite interval [x, y]. *)
Definition cut (x y : R) (λ : extended) : R :=
  match λ with minus_infinity => x | finite t => Rmax x (Rmin t y) | plus_infinity => y end.

Lemma cut_rises x y λ μ : x <= y -> λ ≼ μ -> cut x y λ <= cut x y μ.
Proof. destruct λ, μ; simpl; try tauto; split_extrema; lra. Qed.

Lemma cut_limit x y λs λ : x <= y -> converges λs λ -> Un_cv (fun k => cut x y (λs k)) (cut x y λ).
Proof.
  intros interval converge ε Hε. set (t := cut x y λ).
  assert (x <= t <= y) by (subst t; destruct λ; simpl; split_extrema; lra).
  assert (above : in_the_end (fun k => t - ε < cut x y (λs k))).
  { destruct (Rlt_dec (t - ε) x); [apply in_the_end_always|eapply in_the_end_imp].
    2: { apply (proj1 (converge (t - ε))). subst t. destruct λ; simpl in *; split_extrema; lra. }
    all: clearbody t; intros k; cbv beta; destruct (λs k); simpl; try tauto; split_extrema; lra. }
  assert (below : in_the_end (fun k => cut x y (λs k) < t + ε)).
  { destruct (Rlt_dec y (t + ε)); [apply in_the_end_always|eapply in_the_end_imp].
    2: { apply (proj2 (converge (t + ε))). subst t. destruct λ; simpl in *; split_extrema; lra. }
    all: clearbody t; intros k; cbv beta; destruct (λs k); simpl; try tauto; split_extrema; lra. }
  apply (in_the_end_imp _ _ (in_the_end_and _ _ above below)). intros k near.
  change (Rabs (cut x y (λs k) - t) < ε). split_extrema; lra.
Qed.

Lemma cea_is_parametric_proof : cea_is_parametric_statement.
Proof.
  exists (fun _ c => cut 0 c). split; [|split].
  - split; [easy|]. intros i c Hc%Rlt_le. split; [simpl; split_extrema; lra|].
    auto using cut_rises, cut_limit.
  - intros i cs c λ _ _ _. apply (no_jumps_limit (fun c => cut 0 c λ)). exists 1.
    split; [lra|]. intros t u. destruct λ; simpl; split_extrema; lra.
  - intros CEA HCEA N c E problem. destruct (HCEA N c E problem) as (λ & total & paid).
    assert (same : forall i, i ∈ N -> cut 0 (c i) (finite (Rmax 0 λ)) = equal_award c λ i).
    { intros i Hi.
      generalize (rule_bounds _ (named_is_rule CEA_parametric _ HCEA) N c E i problem Hi).
      rewrite paid by easy. simpl. split_extrema; lra. }
    exists (finite (Rmax 0 λ)). split; [split; [apply Rmax_l|easy]|]. rewrite (sum_ext _ _ _ same).
    split; [easy|]. intros i Hi. now rewrite same, paid.
Qed.

(* Claims up to 1 are paid first, in proportion, and then the others. *)
Definition small_claims_first : functions := fun _ c λ =>
  let start := if Rle_dec c 1 then 0 else 1 in c * (cut start (start + 1) λ - start).

Lemma small_claims_first_represents : representation small_claims_first (finite 0) (finite 2).
Proof.
  split; [simpl; lra|]. intros i c Hc. unfold small_claims_first.
  set (start := if Rle_dec c 1 then 0 else 1).
  assert (0 <= start <= 1) by (unfold start; destruct (Rle_dec c 1); lra). clearbody start.
  repeat split.
  - replace (cut _ _ _) with start by (simpl; split_extrema; lra). lra.
  - replace (cut _ _ _) with (start + 1) by (simpl; split_extrema; lra). lra.
  - intros λ μ _ _ order%(cut_rises start (start + 1)); nra.
  - intros λs λ _ _ converge. apply (no_jumps_limit (fun t => c * (t - start))).
    + apply (no_jumps_scaled _ c). intros. lra.
    + apply cut_limit; [lra|easy].
Qed.

(* Of E = 1, the claim 1 gets all against the claim 2, and any claim just above 1 at most half. *)
Lemma parametric_rule_can_jump_proof : parametric_rule_can_jump_statement.
Proof.
  destruct (parametric_exists _ _ _ small_claims_first_represents) as [F HF].
  exists small_claims_first, (finite 0), (finite 2), F.
  split; [exact small_claims_first_represents|]. split; [easy|]. intros steady.
  set (N := [1; 2]%nat). set (c x := listed [1 + x; 2]).
  assert (problem : forall x, 0 <= x -> claims_problem N (c x) 1).
  { intros x Hx. split; [split|cbn; lra].
    - split; [easy|]. repeat constructor; simpl; lia.
    - intros i [<-|[<-|[]]]; cbn; lra. }
  assert (paid : forall x, 0 <= x <= 1 ->
    (x = 0 -> F N (c x) 1 1%nat = 1) /\ (0 < x -> F N (c x) 1 1%nat <= 1 / 2)).
  { intros x Hx.
    destruct (HF N (c x) 1) as (λ & [? ?] & total & ->); [now apply problem| |now left].
    destruct λ as [|t|]; try easy. revert total. unfold small_claims_first. cbn.
    destruct (Rle_dec 2 1), (Rle_dec (1 + x) 1); try lra.
    - replace x with 0 by lra. split_extrema; lra.
    - assert (0 <= Rmax 1 (Rmin t (1 + 1)) - 1) by (split_extrema; lra). split; nra. }
  assert (limit : Un_cv (fun k => F N (c (small k)) 1 1%nat) (F N (c 0) 1 1%nat)).
  { apply (steady N (c 0) 1 (fun k => c (small k)) (fun _ => 1)); [..|now left].
    - apply problem. lra.
    - intros k. apply problem, Rlt_le, small_range.
    - intros i Hi ε Hε. apply (in_the_end_imp _ _ (in_the_end_small ε Hε)). intros k.
      change (small k < ε -> Rabs (c (small k) i - c 0 i) < ε). pose proof (small_range k).
      destruct Hi as [<-|[<-|[]]]; cbn; split_extrema; lra.
    - intros ε Hε. apply in_the_end_always. intros _. change (Rabs (1 - 1) < ε).
      split_extrema; lra. }
  enough (F N (c 0) 1 1%nat <= 1 / 2) by (pose proof (paid 0); lra).
  apply (proj1 (limit_bounds _ _ _ limit)). intros k. pose proof (small_range k). apply paid; lra.
Qed.
