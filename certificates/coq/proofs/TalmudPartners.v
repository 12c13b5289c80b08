(* Below α = 1/2, the Talmud rule pays half of what CEA pays at 2α. From there on the slack is
   min((α - 1/2)·c, λ - (1 - α)·c), and the argument of Theorem 5 applies. *)

From Stablecert Require Export proofs.EqualAwards proofs.TextbookRules.

Lemma same_rankings_stable N (prefers prefers' : preferences) π : NoDup N ->
  (forall i S T, coalition_of N S -> coalition_of N T -> i ∈ S -> i ∈ T ->
     strictly (prefers' i) S T -> strictly (prefers i) S T) ->
  stable N prefers π -> stable N prefers' π.
Proof.
  intros HN same [parts unblocked]. split; [easy|]. intros T [HT gains]. apply (unblocked T).
  split; [easy|]. intros i S HiT HS HiS. apply same; eauto using partition_part.
Qed.

Section Talmud.
  Variables (N : list agent) (c : vector) (θ : nat) (α : R) (T : rule).
  Hypotheses (problem : proportional_problem N c α) (HT : given_by Talmud T).

  Lemma half_of_CEA CEA S i : α < 1 / 2 -> is_CEA CEA -> coalition_of N S -> i ∈ S ->
    payoff CEA c (θ_minimal θ (2 * α) c) S i = 2 * payoff T c (θ_minimal θ α c) S i.
  Proof.
    intros low HCEA HS Hi. unfold payoff.
    assert (doubled : θ_minimal θ (2 * α) c S = 2 * θ_minimal θ α c S).
    { unfold θ_minimal. destruct (length S <? θ)%nat; lra. }
    assert (reduced : claims_problem S c (θ_minimal θ (2 * α) c S)).
    { apply (θ_minimal_claims_problem N); auto. destruct problem. split; [easy|lra]. }
    destruct (HT S c _ (θ_minimal_claims_problem N c θ α S problem HS)) as [(λ & total & paid) _];
      [destruct reduced; lra|].
    rewrite paid, (named_at CEA_parametric CEA HCEA S c _ (2 * λ)); auto; [split_extrema; lra|].
    rewrite doubled, <- total, <- sum_scale. apply sum_ext. intros. split_extrema; lra.
  Qed.

  Let second_half (λ : R) : vector := fun i => c i - Rmin (c i / 2) λ.

  Lemma Talmud_follows : α >= 1 / 2 -> follows T c θ α N second_half.
  Proof.
    intros high. assert (rule_T : is_rule T) by now apply Talmud_rule. apply follows_intro.
    - intros t u. unfold second_half.
      destruct (Rle_or_lt t u); [right|left]; intros; split_extrema; lra.
    - intros S HS _. pose proof (share_problem N c α S problem HS) as reduced.
      apply (HT S c _ reduced). pose proof (claims_sum S c (proj1 reduced)). nra.
    - intros S HS E. pose proof (θ_minimal_claims_problem N c θ α S problem HS).
      split; [intros; now apply rule_bounds|now apply rule_sum].
  Qed.

  Lemma lowest_have_largest_slacks S t : α >= 1 / 2 -> coalition_of N S ->
    (forall i j, i ∈ S -> j ∈ N ∖ S -> c i <= c j) ->
    sum (slacks α c (second_half t)) S = 0 -> largest (slacks α c (second_half t)) N S.
  Proof.
    intros high HS order zero i j Hi Hj. destruct problem as [[_ Hc] Hα].
    destruct (some_member_le (slacks α c (second_half t)) (fun _ => 0) S (proj1 HS))
      as (k & Hk & short); [rewrite sum_const, Rmult_0_r; now right|].
    clear zero. unfold slacks, second_half in *. pose proof (order i j Hi Hj).
    destruct high as [high| ->]; [|split_extrema; lra].
    assert (above_half : forall a, a ∈ S -> c a / 2 < α * c a).
    { intros a Ha%(proj2 HS)%Hc. nra. }
    pose proof (above_half i Hi). pose proof (above_half k Hk).
    pose proof (scaled α _ _ Hα (order i j Hi Hj)). pose proof (scaled α _ _ Hα (order k j Hk Hj)).
    split_extrema; lra.
  Qed.
End Talmud.

Lemma talmud_partners_proof : talmud_partners_statement.
Proof.
  intros N c θ α T [problem [positive _]] HT. split.
  - intros low CEA π HCEA. split; (apply same_rankings_stable; [apply problem|]);
      intros i S S' HS HS' Hi Hi';
        rewrite !strictly_induced, !(half_of_CEA N c θ α T problem HT CEA);
      auto; lra.
  - intros high π. eapply top_steps_stable; [apply problem|now apply Talmud_follows|].
    intros M S HM _ (HS & size & order)%lowest_step_spec; [|apply HM|easy]. split; auto.
    apply (proportional_problem_within N c α M) in problem; auto.
    apply (top_by_slacks (Talmud_follows M c θ α T problem HT high)); auto.
    intros t. now apply (lowest_have_largest_slacks M c θ α T).
Qed.
