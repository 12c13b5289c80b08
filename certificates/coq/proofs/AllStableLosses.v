(* All stable partitions under CEL, and when their funded coalitions are unique. *)

From Stablecert Require Export proofs.AllStable.

Lemma without_reorder N S T : Permutation S T -> N ∖ S = N ∖ T.
Proof.
  intros same. apply filter_ext. intros i. f_equal.
  destruct (member_spec i S) as [HS|HS], (member_spec i T); auto; now rewrite same in HS.
Qed.

Lemma is_part_of_first π S rest T :
  Permutation π (S :: rest) -> is_part_of π T <-> Permutation T S \/ is_part_of rest T.
Proof.
  intros order. unfold is_part_of. setoid_rewrite order. split.
  - intros (U & [<-|] & same); eauto.
  - intros [|(U & ? & ?)]; eauto using in_eq, in_cons.
Qed.

Section EqualLosses.
  Variables (N : list agent) (c : vector) (θ : nat) (α : R) (CEL : rule).
  Hypotheses (problem : θ_minimal_problem N c θ α) (HCEL : is_CEL CEL).

  Let E := θ_minimal θ α c.
  Let Hc : claims N c := proj1 (proj1 problem).
  Let rule_CEL : is_rule CEL := named_is_rule CEL_parametric CEL HCEL.
  Let loss := parameter equal_loss c E.
  Let paying M T := coalition_of M T /\ length T = θ /\ pays_everyone CEL c E T.

  (** * The parameter λ *)

  Lemma loss_exists S : coalition_of N S -> exists λ, loss S λ.
  Proof.
    intros HS. destruct (endowment_has_parameter _ _ N c θ α S HCEL) as (λ & ? & _); eauto.
  Qed.

  Lemma loss_pays S λ i :
    coalition_of N S -> loss S λ -> i ∈ S -> payoff CEL c E S i = Rmax 0 (c i - λ).
  Proof.
    intros HS. apply (named_at CEL_parametric CEL HCEL), (θ_minimal_claims_problem N); auto.
    apply problem.
  Qed.

  Lemma loss_order S T λS λT i : coalition_of N S -> coalition_of N T -> loss S λS -> loss T λT ->
    i ∈ S -> i ∈ T -> 0 < payoff CEL c E T i <= payoff CEL c E S i -> λS <= λT.
  Proof.
    intros HS HT HλS HλT HiS HiT. rewrite (loss_pays S λS), (loss_pays T λT) by easy.
    clear. intros. split_extrema; lra.
  Qed.

  Lemma loss_unique S λ λ' :
    coalition_of N S -> (θ <= length S)%nat -> loss S λ -> loss S λ' -> λ = λ'.
  Proof.
    intros HS size Hλ Hλ'.
    destruct (some_member_le (fun i => α * c i) (equal_loss c λ) S (proj1 HS)) as (i & Hi & share).
    { rewrite sum_scale, Hλ. unfold E. rewrite funded by easy. lra. }
    pose proof (scaled_positive α _ (proj2 (proj1 problem)) (proj2 Hc i (proj2 HS i Hi))).
    unfold equal_loss in share. rewrite <- (loss_pays S λ i) in share by easy.
    apply Rle_antisym; apply (loss_order S S _ _ i); auto; lra.
  Qed.

  Lemma everyone_paid_iff S λ : coalition_of N S -> loss S λ ->
    pays_everyone CEL c E S <-> forall i, i ∈ S -> λ < c i.
  Proof.
    intros HS Hλ. split; intros all i Hi; generalize (all i Hi);
      rewrite (loss_pays S λ) by easy; clear; intros; split_extrema; lra.
  Qed.

  (** * All stable partitions *)

  Lemma blockers_hold_a_paying_set M π U λU : NoDup M -> M ⊆ N -> is_partition M π ->
    blocks M (induced CEL c E) U π -> loss U λU -> exists T λT, paying M T /\ loss T λT /\ λT <= λU.
  Proof.
    intros HM sub parts blocking HλU.
    destruct (blockers_are_paid problem rule_CEL M π U) as [positive large]; auto.
    pose proof (coalition_of_wider N M U sub (proj1 blocking)) as HU.
    destruct (named_well_behaved CEL_parametric CEL HCEL) as (_ & _ & monotonic & consistency).
    destruct (smaller_is_weakly_better N c θ α CEL U θ) as (T & HUT & size & better); auto.
    pose proof (coalition_of_trans N U T HU HUT) as HT. destruct (loss_exists T HT) as [λT HλT].
    assert (gains : forall i, i ∈ T -> 0 < payoff CEL c E U i <= payoff CEL c E T i).
    { intros i Hi. split; [now apply positive, HUT|now apply Rge_le, better]. }
    exists T, λT. split; [split; [exact (coalition_of_trans M U T (proj1 blocking) HUT)|]|].
    - split; auto. intros i Hi. destruct (gains i Hi). lra.
    - split; auto. destruct (some_member T (proj1 HT)) as [i Hi].
      apply (loss_order T U _ _ i); auto. now apply HUT.
  Qed.

  (* Rank the θ-sets by -λ, and put those that do not pay everyone below all that do. *)
  Lemma lowest_paying_set M : NoDup M -> M ⊆ N ->
    (forall T, ~ paying M T) \/
    exists T λ, paying M T /\ loss T λ /\ forall U μ, paying M U -> loss U μ -> λ <= μ.
  Proof.
    intros HM sub. pose proof (fun S => coalition_of_wider N M S sub) as wider.
    destruct (le_lt_dec θ (length M)) as [enough_left|few].
    2: { left. intros T (HT%coalition_of_size & ? & _). lia. }
    set (rank T t := exists λ, loss T λ /\
      ((forall i, i ∈ T -> λ < c i) /\ t = - λ \/
       (exists i, i ∈ T /\ c i <= λ) /\ t = - sum c N)).
    destruct (highest_level M (fun k => k =? θ)%nat rank HM)
      as (T & t & HT & size%Nat.eqb_eq & (λ & Hλ & ranked) & best).
    - destruct (largest_exists c M θ HM) as (S & HS & size%Nat.eqb_eq & _); eauto.
      split; [apply problem|easy].
    - intros S HS. destruct (loss_exists S (wider S HS)) as [λ Hλ].
      destruct (all_or_some (fun i => λ < c i) (fun i => c i <= λ) S)
        as [all|(U & i & V & -> & _ & unpaid)]; [intros; lra|exists (- λ), λ; auto|].
      exists (- sum c N), λ. eauto 7 using in_elt.
    - intros S T t _ same (λ & Hλ & ranked). exists λ. split; [|now setoid_rewrite same].
      unfold loss, parameter, E, θ_minimal.
      now rewrite (Permutation_length same), !(sum_reorder _ _ _ same).
    - assert (bound : forall U μ, paying M U -> loss U μ -> - sum c N < - μ <= t).
      { intros U μ (HU & sizeU & all) Hμ. rewrite (everyone_paid_iff U μ) in all by auto.
        destruct (some_member U (proj1 HU)) as [i Hi]. pose proof (all i Hi).
        pose proof (member_le_sum c N i (claims_nonnegative N c Hc) (sub i (proj2 HU i Hi))).
        destruct (best U HU) as (u & (μ' & Hμ' & rankedU) & order); [now apply Nat.eqb_eq|].
        rewrite (loss_unique U μ' μ) in rankedU by (auto; lia).
        destruct rankedU as [[_ ->]|[(j & Hj%all & ?) _]]; lra. }
      destruct ranked as [[all ->]|[_ ->]].
      + right. exists T, λ. split; [|split; auto].
        * do 2 (split; auto). apply (everyone_paid_iff T λ); auto.
        * intros U μ HU Hμ. destruct (bound U μ HU Hμ). lra.
      + left. intros U HU. destruct (loss_exists U (wider U (proj1 HU))) as [μ Hμ].
        destruct (bound U μ HU Hμ). lra.
  Qed.

  (* Some member of T does as well in π, so her part has a λ at most that of T. *)
  Lemma matching_part M π T λT : NoDup M -> M ⊆ N -> stable M (induced CEL c E) π ->
    paying M T -> loss T λT ->
    exists S, S ∈ π /\ (θ <= length S)%nat /\ forall λS, loss S λS -> λS <= λT.
  Proof.
    intros HM sub stable_π (HT & _ & positive) HλT.
    destruct (someone_declines M CEL c E T π) as (i & HiT & HS & HiS & declines); auto.
    pose proof (partition_part M π _ HM (proj1 stable_π) HS) as part.
    apply (coalition_of_wider N) in part, HT; auto. specialize (positive i HiT).
    exists (own π i). split; auto. split.
    - apply (paid_only_if_funded problem rule_CEL _ i); auto.
      now apply Rlt_le_trans with (2 := declines).
    - intros λS HλS. now apply (loss_order (own π i) T _ _ i).
  Qed.

  Lemma stable_under_CEL π : stable N (induced CEL c E) π <->
    can_be_formed θ (fun M => exists T, paying M T)
      (fun M S => forall T λS λT, paying M T -> loss S λS -> loss T λT -> λS <= λT) N π.
  Proof.
    apply stable_iff_formed; [..|apply Hc]; clear π.
    - intros M π U HM sub parts over blocking.
      destruct (loss_exists U (coalition_of_wider N M U sub (proj1 blocking))) as [λU HλU].
      destruct (blockers_hold_a_paying_set M π U λU) as (T & _ & ? & _); eauto.
    - intros M π S U i HM sub parts HS _ least blocking HiU HiS.
      pose proof (coalition_of_wider N M U sub (proj1 blocking)) as HU.
      pose proof (coalition_of_wider N M S sub (partition_part M π S HM parts HS)) as part.
      destruct (loss_exists U HU) as [λU HλU], (loss_exists S part) as [λS HλS].
      destruct (blockers_hold_a_paying_set M π U λU) as (T & λT & HT & HλT & order); auto.
      specialize (least T λS λT HT HλS HλT).
      generalize (proj1 (strictly_induced _ _ _ _ _ _) (proj2 blocking i S HiU HS HiS)).
      rewrite (loss_pays S λS), (loss_pays U λU) by easy. clear -order least.
      intros. split_extrema; lra.
    - intros M π HM sub stable_π.
      destruct (lowest_paying_set M HM sub) as [none|(T & λ & HT & Hλ & least)].
      { left. intros [T HT]. exact (none T HT). }
      right. split; [now exists T|].
      destruct (matching_part M π T λ) as (S & HS & size & order); auto.
      exists S. do 2 (split; auto). intros U λS μ HU HλS Hμ. apply Rle_trans with λ; eauto.
  Qed.

  (** * Uniqueness *)

  Hypothesis distinct : distinct_claims N c.

  (* At the λ of the θ lowest claims every slack is λ - (1 - α)·c. So each outsider's is below
     the least of theirs, μ ≤ 0, and to raise it to μ would still leave a sum of at most 0. *)
  Lemma only_the_lowest M S U λS λU : NoDup M -> M ⊆ N -> lowest_step c θ M S ->
    pays_everyone CEL c E S -> loss S λS -> coalition_of M U -> (θ <= length U)%nat -> loss U λU ->
    λU <= λS -> Permutation U S.
  Proof.
    intros HM sub (HS & size & lowest_claims)%lowest_step_spec all HλS HU large HλU order;
      [|easy|apply problem].
    rewrite (everyone_paid_iff S λS) in all by eauto using coalition_of_wider.
    set (s := slacks α c (equal_loss c λS)).
    destruct (lowest_exists s S (proj1 (proj1 HS))) as (m & Hm & least).
    assert (below : forall j, j ∈ M ∖ S -> s j < s m).
    { intros j Hj. destruct (lowest_claims m j Hm Hj) as [less|same].
      - assert (α * (c j - c m) < 1 * (c j - c m)).
        { apply Rmult_lt_compat_r; [lra|apply problem]. }
        specialize (all m Hm). unfold s, slacks. split_extrema; lra.
      - apply in_without in Hj as [Hj outside]. destruct outside.
        rewrite <- (distinct m j); auto. now apply sub, HS. }
    set (raised i := Rmax (s i) (s m)).
    assert (zero : sum raised S = 0).
    { rewrite (sum_ext raised s) by (intros i Hi; now apply Rmax_left, least).
      unfold s. rewrite sum_slacks, HλS. unfold E. rewrite funded by lia. lra. }
    assert (at_most : sum raised U <= sum raised S).
    { apply (largest_nonpositive raised M); auto; [|lia|lra]. intros i j Hi Hj. unfold raised.
      rewrite (Rmax_right (s j)) by now apply Rlt_le, below. apply Rmax_r. }
    assert (at_least : 0 <= sum s U).
    { unfold s. rewrite sum_slacks, <- (funded θ) by easy. fold E. rewrite <- HλU.
      apply Rge_le, Rge_minus, Rle_ge, sum_le. clear -order. intros. split_extrema; lra. }
    apply coalition_of_full; [|lia]. split; [apply HU|]. intros j Hj.
    destruct (in_or_out j S) as [|outside]; auto. exfalso. apply (Rlt_not_le (s m) (s j)).
    - apply below, in_without. split; [now apply HU|easy].
    - rewrite (sum_squeeze s raised U (fun i _ => Rmax_l _ _)) with (i := j);
        [apply Rmax_r|lra|easy].
  Qed.

  Lemma lowest_is_a_part M S π : NoDup M -> M ⊆ N -> lowest_step c θ M S ->
    pays_everyone CEL c E S -> stable M (induced CEL c E) π ->
    exists U rest, Permutation U S /\ Permutation π (U :: rest) /\
      stable (M ∖ S) (induced CEL c E) rest.
  Proof.
    intros HM sub step all stable_π.
    destruct (lowest_step_spec c θ M S HM (proj1 (proj2 problem)) step) as (HS & size & _).
    destruct (loss_exists S (coalition_of_wider N M S sub HS)) as [λS HλS].
    destruct (matching_part M π S λS) as (U & HU & large & order); auto; [easy|].
    pose proof (partition_part M π U HM (proj1 stable_π) HU) as part.
    destruct (loss_exists U (coalition_of_wider N M U sub part)) as [λU HλU].
    assert (same : Permutation U S) by (apply (only_the_lowest M S U λS λU); auto).
    destruct (stable_without M _ π U HM stable_π HU) as (rest & ? & ?).
    exists U, rest. now rewrite <- (without_reorder M U S same).
  Qed.

  Lemma same_funded_parts M π : run θ (lowest_step c θ) M π -> NoDup M -> M ⊆ N ->
    funded_parts_pay_everyone CEL c θ α π -> forall π', stable M (induced CEL c E) π' ->
    forall T, (θ <= length T)%nat -> (is_part_of π' T <-> is_part_of π T).
  Proof.
    induction 1 as [M size|M S π size step _ IH]; intros HM sub all π' stable_π' T large.
    - split; intros (U & HU & same); rewrite (Permutation_length same) in large.
      + exists M. split; [apply in_eq|]. rewrite same. apply coalition_of_full; [|lia].
        apply (partition_part M π'); auto. apply stable_π'.
      + destruct HU as [<-|[]].
        assert (HT : coalition_of M M).
        { pose proof (proj2 problem). repeat split; auto using incl_refl.
          apply nonempty_length. lia. }
        destruct (loss_exists M (coalition_of_wider N M M sub HT)) as [λ Hλ].
        destruct (matching_part M π' M λ) as (U & HU & sizeU & _); auto.
        { split; auto. split; [lia|apply all; auto using in_eq]. }
        exists U. split; auto. rewrite same. symmetry. apply coalition_of_full; [|lia].
        apply (partition_part M π'); auto. apply stable_π'.
    - destruct (lowest_step_spec c θ M S HM (proj1 (proj2 problem)) step) as (_ & sizeS & _).
      destruct (lowest_is_a_part M S π') as (U & rest & same & order & stable_rest); auto.
      { apply all; [apply in_eq|lia]. }
      rewrite (is_part_of_first π' U rest T order), (is_part_of_first _ S π T (Permutation_refl _)).
      rewrite same, (IH (without_NoDup _ _ HM));
        [easy|eauto using incl_tran, without_incl| |easy..].
      intros V HV. now apply all, in_cons.
  Qed.
End EqualLosses.

Lemma all_stable_cel_proof : all_stable_cel_statement.
Proof. exact stable_under_CEL. Qed.

Lemma cel_unique_proof : cel_unique_statement.
Proof.
  intros N c θ α CEL π problem HCEL distinct Hrun.
  apply (same_funded_parts N c θ α CEL); auto using incl_refl. apply problem.
Qed.

Lemma parameters_are_unique_proof : parameters_are_unique_statement.
Proof.
  intros N c θ α S problem HS E. pose proof (claims_of N c S (proj1 (proj1 problem)) HS) as HcS.
  assert (nothing : (length S < θ)%nat -> parameter equal_award c E S 0).
  { intros small. unfold parameter, E. rewrite unfunded by easy. apply sum_zero.
    intros i Hi. now apply Rmin_right, Rlt_le, HcS. }
  split; [|split; auto].
  - destruct (le_lt_dec θ (length S)) as [large|small].
    + unfold parameter, E. rewrite funded by easy. apply cea_parameter_is_unique_proof.
      split; [easy|apply problem].
    + exists 0. split; auto. intros λ Hλ. specialize (nothing small).
      apply (parameter_unique c 0 S); [lra|now apply claims_sum|..];
        unfold CEA_parameter; rewrite Rmult_0_l; [rewrite nothing|rewrite Hλ]; now apply unfunded.
  - intros large. destruct cel_is_a_rule_proof as [[[CEL HCEL] _] _].
    destruct (loss_exists N c θ α CEL problem HCEL S HS) as [λ Hλ]. exists λ. split; auto.
    intros λ'. now apply (loss_unique N c θ α CEL problem HCEL S).
Qed.
