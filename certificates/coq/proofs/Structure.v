(* What stable partitions look like under any rule: Propositions 1 and 2, Lemmas 1 and 2, and
   Theorem 1. *)

From Stablecert Require Export proofs.TopCoalition proofs.Additive.

Lemma proposition_1_proof : proposition_1_statement.
Proof.
  intros N c α F problem rule_F E. assert (HN : NoDup N) by apply problem.
  assert (spent : forall S, coalition_of N S -> sum (payoff F c E S) S = sum (fun i => α * c i) S).
  { intros S HS. rewrite sum_scale. apply rule_sum; eauto using share_problem. }
  assert (alone : forall i, i ∈ N -> payoff F c E [i] i = α * c i).
  { intros i Hi. specialize (spent [i] (coalition_single N i Hi)). simpl in spent. lra. }
  split; [split; [split|]|].
  - now intros (i & ? & _)%in_map_iff.
  - clear. induction N; simpl; auto.
  - intros T [HT gains]. apply (Rlt_irrefl (sum (payoff F c E T) T)). rewrite spent at 1 by easy.
    apply sum_lt; [apply HT|]. intros i Hi. pose proof (proj2 HT i Hi). rewrite <- alone by easy.
    apply strictly_induced, gains; auto using in_eq. now apply (in_map (fun i => [i])).
  - intros π [parts unblocked] S i HS Hi. pose proof (partition_part N π S HN parts HS) as part.
    symmetry. apply (sum_squeeze (fun i => α * c i) _ S); [|now apply Req_le, spent|easy].
    intros j Hj. apply Rnot_lt_le. intros less. apply (unblocked [j]), (blocks_alone _ _ _ S); auto.
    apply strictly_induced. rewrite alone; auto. now apply part.
Qed.

Lemma lemma_1_proof : lemma_1_statement.
Proof.
  intros N c θ α F [problem _] rule_F consistency E S HS size shares S' j HS' size' Hj.
  rewrite <- shares by now apply HS'. unfold payoff at 2.
  rewrite (consistency S c (E S) S'); try easy; [|now apply (θ_minimal_claims_problem N)].
  rewrite (sum_ext _ (fun i => α * c i)), sum_scale by (intros i Hi; now apply shares, HS').
  unfold payoff, E. now rewrite funded.
Qed.

(* At S's own level the slacks sum to 0, so its k largest sum to at least 0. *)
Lemma smaller_is_weakly_better N c θ α F S k : θ_minimal_problem N c θ α ->
  is_rule F -> resource_monotonic F -> consistent F -> coalition_of N S ->
  (θ <= k <= length S)%nat ->
  exists S', coalition_of S S' /\ length S' = k /\
    forall j, j ∈ S' -> induced F c (θ_minimal θ α c) j S' S.
Proof.
  intros [[Hc Hα] positive] rule_F monotonic consistency HS size.
  pose proof (path_follows F rule_F monotonic consistency N c Hc θ α Hα) as on_path.
  destruct (level_exists on_path S HS) as [t zero]; [lia|].
  destruct (largest_exists (slacks α c (path F N c t)) S k) as (S' & HS' & <- & top);
    [apply HS|lia|].
  exists S'. do 2 (split; auto). intros j Hj. apply Rle_ge, Rle_trans with (path F N c t j).
  - apply (payoff_le on_path); [easy|lia|lra|now apply HS'].
  - apply (payoff_ge on_path); [eauto using coalition_of_trans|lia| |easy].
    apply (largest_nonnegative _ S); auto. apply HS.
Qed.

Lemma lemma_2_proof : lemma_2_statement.
Proof. intros N c θ α F ? ? ? ? E S ? ? _. apply (smaller_is_weakly_better N); auto. lia. Qed.

Lemma proposition_2_proof : proposition_2_statement.
Proof. intros N c θ α F ? ? ? ? S ? ?. apply (smaller_is_weakly_better N); auto. lia. Qed.

Lemma theorem_1_without_continuity_proof : theorem_1_without_continuity_statement.
Proof.
  intros N c θ α F problem rule_F strict consistency. unfold theorem_1_conclusion.
  rewrite proportional_is_additive.
  apply (additive_endowments_proof N c θ (fun i => α * c i) F); auto using shares_are_additive.
  intros i Hi. apply Rmult_lt_0_compat; now apply problem.
Qed.

Lemma theorem_1_proof : theorem_1_statement.
Proof. intros N c θ α F ? ? _. now apply theorem_1_without_continuity_proof. Qed.

(** * The order of a list means nothing *)

Lemma concat_reorder (π π' : list (list agent)) :
  Permutation π π' -> Permutation (concat π) (concat π').
Proof.
  induction 1; simpl; eauto using Permutation_app_head, Permutation_app_swap_app, perm_trans.
Qed.

Lemma order_is_irrelevant_proof : order_is_irrelevant_statement.
Proof.
  intros N c E F N' π π' π'' [Hc endowed] rule_F agents members order [parts unblocked].
  assert (alike : Permutation (concat π) (concat π') /\ ([] ∈ π' -> [] ∈ π) /\
    forall S, S ∈ π -> exists S', S' ∈ π' /\ Permutation S S').
  { clear -members. induction members as [|S S' π π' same _ (all & empty & parts)]; [easy|].
    simpl. repeat split; [now apply Permutation_app|..].
    - intros [->|]; auto. left. now apply Permutation_nil.
    - intros T [<-|HT]; [|destruct (parts T HT) as (? & ? & ?)]; eauto. }
  destruct alike as (all & empty & alike). split; [split|].
  - rewrite <- order. destruct parts. tauto.
  - rewrite <- agents, (proj2 parts), all. now apply concat_reorder.
  - intros T [[HT sub] gains]. apply (unblocked T). split.
    + split; auto. intros i. rewrite agents. auto.
    + intros i S HiT HS HiS. destruct (alike S HS) as (S' & HS' & same). rewrite order in HS'.
      assert (part : coalition_of N S) by (apply (partition_part N π); auto; apply Hc).
      destruct (endowed S part) as [range equal]. apply strictly_induced. unfold payoff at 1.
      rewrite (rule_reorder F rule_F S S'), (equal S'); auto; [|split; eauto using claims_of].
      apply (strictly_induced F c E i T S'), gains; auto. now rewrite <- same.
Qed.
