(* All stable partitions under a strictly monotonic rule and under CEA, and the argument that the
   first shares with CEL. *)

From Stablecert Require Export proofs.Structure proofs.EqualAwards.

(** * An agent's own coalition *)

Lemma own_part N π i : is_partition N π -> i ∈ N -> own π i ∈ π /\ i ∈ own π i.
Proof.
  intros parts Hi. destruct (partition_covers N π i parts Hi) as (S & HS & HiS).
  assert (kept : S ∈ filter (member i) π).
  { apply filter_In. now destruct (member_spec i S). }
  assert (first : own π i ∈ filter (member i) π).
  { unfold own. destruct (filter (member i) π); [easy|now left]. }
  apply filter_In in first. now destruct (member_spec i (own π i)).
Qed.

Lemma own_is N π S i : NoDup N -> is_partition N π -> S ∈ π -> i ∈ S -> own π i = S.
Proof.
  intros HN parts HS Hi. destruct (own_part N π i parts); [now apply (partition_part N π S)|].
  now apply (partition_unique N π _ _ i).
Qed.

Lemma own_is_her_part_proof : own_is_her_part_statement.
Proof.
  intros N π i [_ HN] parts Hi S. split; [intros ->; now apply (own_part N)|].
  intros []. symmetry. now apply (own_is N).
Qed.

Lemma blocks_by_payoffs N F c E T π : NoDup N -> is_partition N π ->
  blocks N (induced F c E) T π <->
  coalition_of N T /\ forall i, i ∈ T -> paid F c E π i < payoff F c E T i.
Proof.
  intros HN parts. unfold paid. split; intros [HT gains]; split; auto.
  - intros i Hi. destruct (own_part N π i parts); [now apply HT|].
    now apply strictly_induced, gains.
  - intros i S Hi HS HiS. apply strictly_induced. rewrite <- (own_is N π S i); auto.
Qed.

Lemma someone_declines N F c E T π : NoDup N -> stable N (induced F c E) π -> coalition_of N T ->
  exists i, i ∈ T /\ own π i ∈ π /\ i ∈ own π i /\ payoff F c E T i <= paid F c E π i.
Proof.
  intros HN [parts unblocked] HT.
  destruct (all_or_some (fun i => paid F c E π i < payoff F c E T i)
    (fun i => payoff F c E T i <= paid F c E π i) T) as [all|(U & i & V & same & _ & declines)].
  - intros. lra.
  - destruct (unblocked T). now apply blocks_by_payoffs.
  - assert (Hi : i ∈ T) by (rewrite same; apply in_elt).
    destruct (own_part N π i parts); [now apply HT|]. now exists i.
Qed.

(** * Taking a stable partition apart *)

Lemma stable_reorder N prefers π π' :
  Permutation π π' -> stable N prefers π -> stable N prefers π'.
Proof.
  intros order [[nonempty same] unblocked]. split; [split|].
  - now rewrite <- order.
  - rewrite same. now apply concat_reorder.
  - intros T [HT gains]. apply (unblocked T). split; auto. intros i S. rewrite order. auto.
Qed.

Lemma stable_without N prefers π S : NoDup N -> stable N prefers π -> S ∈ π ->
  exists rest, Permutation π (S :: rest) /\ stable (N ∖ S) prefers rest.
Proof.
  intros HN stable_π HS. destruct (partition_part N π S HN (proj1 stable_π) HS) as [[_ ?] ?].
  apply in_split in HS as (U & V & ->). exists (U ++ V).
  pose proof (Permutation_sym (Permutation_middle U V S)) as order. split; auto.
  destruct (stable_reorder _ _ _ _ order stable_π) as [[nonempty same] unblocked]. split; [split|].
  - auto using in_cons.
  - apply (Permutation_app_inv_l S). now rewrite <- split_off.
  - intros T [HT gains]. apply (unblocked T).
    split; [eauto using coalition_of_wider, without_incl|].
    intros i W Hi [<-|HW] HiW; auto. now apply HT, in_without in Hi.
Qed.

(* M ranges over the sets of agents who may be left, the empty one too. *)
Section Procedure.
  Variables (N : list agent) (θ : nat) (prefers : preferences).
  Variables (goes_on : list agent -> Prop) (may_form : list agent -> list agent -> Prop).

  Hypothesis the_rest_is_safe : forall M π T, NoDup M -> M ⊆ N -> is_partition M π ->
    ~ goes_on M -> ~ blocks M prefers T π.
  Hypothesis a_step_is_safe : forall M π S T i, NoDup M -> M ⊆ N -> is_partition M π ->
    S ∈ π -> (θ <= length S)%nat -> may_form M S -> blocks M prefers T π -> i ∈ T -> ~ i ∈ S.
  Hypothesis a_step_is_there : forall M π, NoDup M -> M ⊆ N -> stable M prefers π ->
    ~ goes_on M \/ goes_on M /\ exists S, S ∈ π /\ (θ <= length S)%nat /\ may_form M S.

  Lemma formed_is_stable M π :
    formed θ goes_on may_form M π -> NoDup M -> M ⊆ N -> stable M prefers π.
  Proof.
    induction 1 as [M π|M S π _ HS size allowed _ IH]; intros HM sub; [split; auto|].
    destruct IH as [rest unblocked]; [now apply without_NoDup|eauto using incl_tran, without_incl|].
    pose proof (partition_cons M S π HM HS rest) as parts. split; auto. intros T blocking.
    apply (unblocked T). split; [|intros; apply blocking; auto using in_cons].
    split; [apply blocking|]. intros i Hi. apply in_without. split; [now apply blocking|].
    apply (a_step_is_safe M (S :: π) S T); auto using in_eq.
  Qed.

  Lemma stable_is_formed n : forall M π, (length M < n)%nat -> NoDup M -> M ⊆ N ->
    stable M prefers π -> can_be_formed θ goes_on may_form M π.
  Proof.
    induction n as [|n IH]; intros M π bound HM sub stable_π; [lia|].
    destruct (a_step_is_there M π HM sub stable_π) as [over|(continues & S & HS & size & allowed)].
    - exists π. split; auto. apply arrange_the_rest; [easy|apply stable_π].
    - pose proof (partition_part M π S HM (proj1 stable_π) HS) as part.
      pose proof (length_without M S HM part). pose proof (coalition_size S (proj1 part)).
      destruct (stable_without M prefers π S) as (rest & order & stable_rest); auto.
      destruct (IH (M ∖ S) rest) as (π' & order' & later);
        [lia|now apply without_NoDup|eauto using incl_tran, without_incl|easy|].
      exists (S :: π'). split; [now rewrite order, order'|now apply form_a_coalition].
  Qed.

  Lemma stable_iff_formed π : NoDup N ->
    stable N prefers π <-> can_be_formed θ goes_on may_form N π.
  Proof.
    intros HN. split; [apply (stable_is_formed (1 + length N)); auto using incl_refl|].
    intros (π' & order & run). apply (stable_reorder _ _ π'); [now symmetry|].
    apply formed_is_stable; auto using incl_refl.
  Qed.
End Procedure.

(** * Who can block, under any rule *)

Section AnyRule.
  Context {N : list agent} {c : vector} {θ : nat} {α : R} {F : rule}.
  Hypotheses (problem : θ_minimal_problem N c θ α) (rule_F : is_rule F).
  Let E := θ_minimal θ α c.

  Lemma paid_only_if_funded S i :
    coalition_of N S -> i ∈ S -> 0 < payoff F c E S i -> (θ <= length S)%nat.
  Proof.
    intros HS Hi. destruct (le_lt_dec θ (length S)) as [|small]; [easy|]. unfold payoff, E.
    rewrite unfunded, rule_of_nothing; auto; [lra|]. apply (claims_of N); [apply problem|easy].
  Qed.

  Lemma blockers_are_paid M π T : NoDup M -> M ⊆ N -> is_partition M π ->
    blocks M (induced F c E) T π -> pays_everyone F c E T /\ (θ <= length T)%nat.
  Proof.
    intros HM sub parts [HT gains]%blocks_by_payoffs; auto.
    assert (positive : pays_everyone F c E T).
    { intros i Hi. apply Rle_lt_trans with (2 := gains i Hi).
      destruct (own_part M π i parts); [now apply HT|]. apply rule_bounds; auto.
      apply (θ_minimal_claims_problem N); [apply problem|].
      eauto using coalition_of_wider, partition_part. }
    destruct (some_member T (proj1 HT)) as [i Hi]. split; auto.
    apply (paid_only_if_funded T i); eauto using coalition_of_wider.
  Qed.
End AnyRule.

(** * Strictly monotonic rules *)

Section Strict.
  Variables (N : list agent) (c : vector) (θ : nat) (α : R) (F : rule).
  Hypotheses (problem : θ_minimal_problem N c θ α) (rule_F : is_rule F).
  Hypotheses (strict : strictly_resource_monotonic F) (consistency : consistent F).

  Let E := θ_minimal θ α c.
  Let Hc : claims N c := proj1 (proj1 problem).
  Let monotonic : resource_monotonic F := strict_is_monotonic F strict.
  Let f := path F N c.

  Lemma one_tells_for_all t u i j : i ∈ N -> j ∈ N -> f t i <= f u i -> f t j <= f u j.
  Proof.
    intros Hi Hj order. destruct (clamp_level F rule_F monotonic consistency N c Hc t).
    destruct (clamp_level F rule_F monotonic consistency N c Hc u).
    unfold f, path in *. apply (monotonic_weakly F); auto. split; auto.
    apply Rnot_lt_le. intros less. now apply (Rle_not_lt _ _ order), strict.
  Qed.

  (* Some member of a θ-set of the highest level does as well in π. Her part has that level too. *)
  Lemma top_part M π : coalition_of N M -> (θ <= length M)%nat -> stable M (induced F c E) π ->
    exists S, S ∈ π /\ (θ <= length S)%nat /\ top_coalition M (induced F c E) S.
  Proof.
    intros HM size stable_π. pose proof (proj2 (proj1 HM)) as distinct.
    pose proof (path_follows F rule_F monotonic consistency N c Hc θ α (proj2 (proj1 problem)))
      as on_path.
    apply (follows_within _ _ _ _ _ M) in on_path; auto. fold f in on_path.
    destruct (best_level on_path) as (T & t & HT & sizeT & top & zero);
      [intros ? ? ? ? ?%HM; now apply path_rises|easy|split; [apply problem|easy]|].
    destruct (someone_declines M F c E T π) as (i & HiT & HS & HiS & declines); auto.
    unfold paid in declines. set (S := own π i) in *.
    pose proof (partition_part M π S distinct (proj1 stable_π) HS) as part.
    assert (large : (θ <= length S)%nat).
    { apply (paid_only_if_funded problem rule_F S i); eauto using coalition_of_trans.
      apply Rlt_le_trans with (2 := declines).
      destruct (share_problem N c α T (proj1 problem)) as [HcT range];
        [eauto using coalition_of_trans|].
      unfold payoff, E. rewrite funded, <- (rule_of_nothing F rule_F T c i) by (easy || lia).
      apply strict; [split; [easy|lra]| |easy]. split; [|easy].
      apply Rmult_lt_0_compat; [apply problem|now apply claims_sum]. }
    exists S. do 2 (split; auto). apply (top_by_witness on_path S T t); auto; [|lra].
    destruct (follows_funded _ _ _ _ _ _ on_path S part large) as (u & total & pays).
    rewrite sum_slacks, <- total. apply Rge_le, Rge_minus, Rle_ge, sum_le. intros j Hj.
    apply (one_tells_for_all t u i); [now apply HM, part..|]. rewrite <- pays by easy.
    apply Rle_trans with (2 := declines), (payoff_ge on_path); auto; (lia || lra).
  Qed.
End Strict.

Lemma all_stable_strict_proof : all_stable_strict_statement.
Proof.
  intros N c θ α F problem rule_F strict consistency prefers goes_on may_form π.
  apply stable_iff_formed; [..|apply problem]; clear π.
  - intros M π T HM sub parts few blocking. apply few.
    apply Nat.le_trans with (length T); [|apply coalition_of_size, blocking].
    now apply (blockers_are_paid problem rule_F M π).
  - intros M π S T i _ _ _ HS _ top [HT gains] HiT HiS.
    apply (top_is_content M prefers S top i T); auto.
  - intros M π HM sub stable_π. unfold goes_on.
    destruct (le_lt_dec θ (length M)); [right; split; auto|left; lia].
    apply (top_part N); auto. repeat split; auto. apply nonempty_length.
    destruct problem. lia.
Qed.

(** * CEA *)

Lemma endowment_has_parameter award F N c θ α S :
  defined_by award F -> θ_minimal_problem N c θ α -> coalition_of N S ->
  exists λ, parameter award c (θ_minimal θ α c) S λ /\
    forall i, i ∈ S -> payoff F c (θ_minimal θ α c) S i = award c λ i.
Proof. intros named [problem _] HS. now apply named, (θ_minimal_claims_problem N). Qed.

Lemma all_stable_cea_proof : all_stable_cea_statement.
Proof.
  intros N c θ α CEA problem HCEA E π parts. assert (HN : NoDup N) by apply problem.
  destruct (named_well_behaved CEA_parametric CEA HCEA) as (rule_F & _ & monotonic & consistency).
  split.
  - intros stable_π T HT _ short.
    destruct (someone_declines N CEA c E T π) as (i & HiT & HS & HiS & declines); auto.
    destruct (endowment_has_parameter _ _ N c θ α T HCEA) as (λT & ? & paysT); auto.
    destruct (endowment_has_parameter _ _ N c θ α (own π i) HCEA) as (λi & ? & pays);
      eauto using partition_part.
    exists i, λi, λT. do 3 (split; auto). specialize (short i HiT). unfold paid, E in *.
    rewrite pays in declines, short by easy. rewrite paysT in declines by easy.
    clear -declines short. split_extrema; lra.
  - intros condition. split; auto. intros U blocking.
    destruct (blockers_are_paid problem rule_F N π U) as [_ large]; auto using incl_refl.
    apply blocks_by_payoffs in blocking as [HU gains]; auto.
    destruct (smaller_is_weakly_better N c θ α CEA U θ) as (T & HUT & size & better); auto.
    pose proof (coalition_of_trans N U T HU HUT) as HT.
    assert (problems : forall S, coalition_of N S -> claims_problem S c (E S)).
    { intros S. apply θ_minimal_claims_problem, problem. }
    assert (gain : forall i, i ∈ T -> paid CEA c E π i < payoff CEA c E T i).
    { intros i Hi. apply Rlt_le_trans with (payoff CEA c E U i); [now apply gains, HUT|].
      now apply Rge_le, better. }
    destruct (condition T HT size) as (i & λi & λT & HiT & Hλi & HλT & order).
    { intros i Hi. apply Rlt_le_trans with (1 := gain i Hi), rule_bounds; auto. }
    destruct (own_part N π i parts); [now apply HT|]. specialize (gain i HiT).
    unfold paid, payoff in gain.
    rewrite (named_at CEA_parametric CEA HCEA _ c _ λi), (named_at CEA_parametric CEA HCEA T c _ λT)
      in gain; eauto using partition_part.
    clear -gain order. split_extrema; lra.
Qed.
