(* CEA for any θ: the printed set algorithm has a run, and the repaired one is stable. *)

From Stablecert Require Export proofs.EqualAwards.

(** * The printed algorithm *)

Lemma move_to_high (low : list agent) i others j high :
  low ++ (i :: others ++ [j]) ++ high = low ++ (i :: others) ++ j :: high.
Proof. simpl. now rewrite <- app_assoc. Qed.

Lemma move_to_low (low : list agent) i rest high :
  low ++ (i :: rest) ++ high = (low ++ [i]) ++ rest ++ high.
Proof. now rewrite <- app_assoc. Qed.

Lemma ends_coalition N low rest high : NoDup N -> Permutation N (low ++ rest ++ high) ->
  (0 < length (low ++ high))%nat ->
  coalition_of N (low ++ high) /\ forall j, j ∈ N ∖ (low ++ high) -> j ∈ rest.
Proof.
  intros HN same size. rewrite (Permutation_app_comm rest), app_assoc in same.
  eauto using coalition_of_piece, outside_piece.
Qed.

Lemma grow_picks E c α N k low rest high S : NoDup N -> grow E c α k low rest high S ->
  Permutation N (low ++ rest ++ high) -> (0 < length high)%nat ->
  coalition_of N S /\ length S = (length low + length high + k)%nat.
Proof.
  intros HN. induction 1 as [low rest high|k low i others j high λ S _ _ _ IH
    |k low i others j high λ S _ _ _ IH]; intros same size.
  - split; [apply (ends_coalition N low rest high); auto|]; rewrite length_join; lia.
  - rewrite move_to_high in same. destruct IH as [? ->]; [easy|simpl; lia|]. simpl.
    split; [easy|lia].
  - rewrite move_to_low in same. destruct IH as [? ->]; auto. rewrite length_join. simpl.
    split; [easy|lia].
Qed.

Lemma grow_exists c α k : 0 < α < 1 -> forall low rest high,
  nonnegative (low ++ rest ++ high) c -> (k < length rest)%nat ->
  exists S, grow (proportional α c) c α k low rest high S.
Proof.
  intros Hα. induction k as [|k IH]; intros low rest high Hc size; [eauto using grown|].
  destruct rest as [|i rest]; [easy|]. simpl in size.
  destruct (last_member rest) as (others & j & ->); [lia|]. rewrite length_join in size.
  simpl in size.
  destruct (parameter_exists c α (low ++ j :: high) Hα) as [λ Hλ].
  { intros a Ha. apply Hc. rewrite move_to_high, !in_app_iff in *. tauto. }
  destruct (Rle_or_lt λ ((1 - α) * c i + α * c j)).
  - destruct (IH low (i :: others) (j :: high)) as [S HS];
      [now rewrite <- move_to_high|simpl; lia|].
    exists S. now apply (case_i _ c α k low i others j high λ).
  - destruct (IH (low ++ [i]) (others ++ [j]) high) as [S HS];
      [now rewrite <- move_to_low|rewrite length_join; simpl; lia|].
    exists S. now apply (case_ii _ c α k low i others j high λ).
Qed.

Lemma θ_CEA_algorithm_runs N c θ α :
  θ_minimal_problem N c θ α -> always_runs (θ_CEA_algorithm c θ α) θ N.
Proof.
  intros [[Hc Hα] positive]. apply run_always; [apply Hc|..].
  - intros M S [[_ HM] _] _ (rest & n & [same _] & grown).
    destruct (grow_picks _ c α M _ _ _ _ _ HM grown) as [? ->]; simpl; auto. split; [easy|lia].
  - intros M HM size. destruct (claim_order_exists c M) as [L order].
    rewrite (Permutation_length (proj1 order)) in size.
    destruct (last_member L) as (rest & n & ->); [lia|]. rewrite length_join in size. simpl in size.
    destruct (grow_exists c α (θ - 1) Hα [] rest [n]) as [S HS]; [|lia|now exists S, rest, n].
    intros i Hi. apply (claims_nonnegative N c Hc), HM. now rewrite (proj1 order).
Qed.

(** * The repair *)

(* A claim between two others does not have a larger value than both. *)
Definition valley (c s : vector) : Prop :=
  forall i j k, c i <= c j <= c k -> s j <= s i \/ s j <= s k.

Lemma slack_valley c α t : 0 < α < 1 -> valley c (slacks α c (equal_award c t)).
Proof.
  intros Hα i j k [left right]. pose proof (scaled α _ _ Hα left).
  pose proof (scaled α _ _ Hα right).
  unfold slacks. split_extrema; lra.
Qed.

Lemma largest_at_an_end c s i rest : valley c s -> ascending c (i :: rest) ->
  (forall j, j ∈ rest -> s j <= s i) \/
  exists others k, rest = others ++ [k] /\ forall j, j ∈ i :: others -> s j <= s k.
Proof.
  intros shape [sorted least]%ascending_cons. destruct rest as [|a rest']; [now left|].
  destruct (last_member (a :: rest')) as (others & k & same); [simpl; lia|]. rewrite same in *.
  destruct (last_is_highest _ _ _ sorted) as [_ most].
  assert (between : forall j, j ∈ others ++ [k] -> s j <= s i \/ s j <= s k) by auto.
  destruct (Rle_or_lt (s k) (s i)); [left|right].
  - intros j Hj. apply between in Hj. lra.
  - exists others, k. split; auto. intros j [<-|Hj]; [lra|].
    destruct (between j); auto using in_or_app. lra.
Qed.

Lemma largest_at_the_ends c s L n k : valley c s -> ascending c (L ++ [n]) ->
  (forall j, j ∈ L -> s j <= s n) -> (k <= length L)%nat ->
  exists low rest high, L ++ [n] = low ++ rest ++ high /\ high <> [] /\
    length (low ++ high) = (1 + k)%nat /\ forall i j, i ∈ low ++ high -> j ∈ rest -> s j <= s i.
Proof.
  intros shape sorted most. induction k as [|k IH]; intros size.
  { exists [], L, [n]. repeat split; try easy. intros i j [<-|[]]. auto. }
  destruct IH as (low & rest & high & same & nonempty & count & top); [lia|].
  rewrite same in sorted.
  apply ascending_join in sorted as (_ & [sorted _]%ascending_join & _).
  pose proof (f_equal (@length agent) same) as total. rewrite !length_join in *. rewrite same.
  destruct rest as [|a rest]; [simpl in *; lia|]. setoid_rewrite in_app_iff in top.
  destruct (largest_at_an_end c s a rest shape sorted) as [first|(others & b & -> & last)].
  - exists (low ++ [a]), rest, high. repeat split; auto using move_to_low.
    + rewrite !length_join. simpl. lia.
    + intros i j. rewrite !in_app_iff. intros [[|[<-|[]]]|] Hj; auto using in_cons.
  - exists low, (a :: others), (b :: high). repeat split; auto using move_to_high; [easy|..].
    + rewrite !length_join. simpl. lia.
    + intros i j Hi Hj. assert (j ∈ a :: others ++ [b]) by (apply (in_or_app (a :: others)); auto).
      apply in_app_iff in Hi as [|[<-|]]; auto.
Qed.

Section Candidates.
  Variables (N L : list agent) (c : vector) (θ : nat) (α : R).
  Hypotheses (problem : θ_minimal_problem N c θ α) (order : in_claim_order c N L).
  Let Hc : claims N c := proj1 (proj1 problem).
  Let Hα : 0 < α < 1 := proj2 (proj1 problem).

  Lemma candidate_picks S : candidate θ L S -> coalition_of N S /\ length S = θ.
  Proof.
    intros (low & rest & high & same & _ & -> & size). split; auto.
    apply (ends_coalition N low rest high); [apply Hc|rewrite <- same; apply order|].
    rewrite size. apply problem.
  Qed.

  Lemma coalition_parameter S : coalition_of N S -> exists λ, CEA_parameter c α S λ.
  Proof. intros HS. apply parameter_exists; eauto using claims_nonnegative, claims_of. Qed.

  Lemma coalition_parameter_le S λ t : coalition_of N S -> CEA_parameter c α S λ ->
    0 <= sum (slacks α c (equal_award c t)) S -> t <= λ.
  Proof. intros HS. apply parameter_le; [apply Hα|eauto using claims_sum, claims_of]. Qed.

  (* At the level of any coalition, some candidate has the θ largest slacks. *)
  Lemma largest_candidate S λ : coalition_of N S -> CEA_parameter c α S λ ->
    exists C, candidate θ L C /\ largest (slacks α c (equal_award c λ)) N C.
  Proof.
    intros HS zero%parameter_slacks. destruct order as [same sorted].
    pose proof (proj2 problem) as size.
    rewrite (Permutation_length same) in size.
    destruct (last_member L) as (others & n & last); [lia|].
    rewrite last in *. rewrite length_join in size. simpl in size.
    destruct (largest_at_the_ends c _ others n (θ - 1) (slack_valley c α λ Hα) sorted)
      as (low & rest & high & parts & nonempty & count & top); [|lia|].
    - intros j Hj. destruct (last_is_highest _ _ _ sorted) as [Hn most].
      apply (highest_slack N c α S); auto; [apply problem|split; [|intros k]|];
        rewrite same; auto using in_or_app.
    - exists (low ++ high). split; [exists low, rest, high; repeat split; auto; lia|].
      intros i j Hi Hj. apply top; auto. rewrite parts in same.
      apply (ends_coalition N low rest high); auto; [apply Hc|lia].
  Qed.

  Lemma best_candidate_is_top CEA S λ : is_CEA CEA -> candidate θ L S -> CEA_parameter c α S λ ->
    (forall S' λ', candidate θ L S' -> CEA_parameter c α S' λ' -> λ' <= λ) ->
    top_coalition N (induced CEA c (θ_minimal θ α c)) S.
  Proof.
    intros HCEA [HS size]%candidate_picks Hλ best.
    destruct (largest_candidate S λ HS Hλ) as (C & is_candidate & top).
    destruct (candidate_picks C is_candidate) as [HC sizeC], (coalition_parameter C HC) as [μ Hμ].
    specialize (best C μ is_candidate Hμ). apply parameter_slacks in Hλ, Hμ.
    apply (top_by_witness (CEA_follows CEA N c θ α HCEA (proj1 problem)) S C λ); auto; [lia|lra|].
    rewrite <- Hμ. apply sum_le. intros i _. unfold slacks, equal_award. clear -best.
    split_extrema; lra.
  Qed.

  (* The candidate with the largest slacks at the highest level of any θ agents is a best one. *)
  Lemma best_candidate_exists : exists S, best_candidate_step c θ α N S.
  Proof.
    destruct (highest_level N (fun n => n =? θ)%nat (CEA_parameter c α))
      as (S & λ & HS & size%Nat.eqb_eq & Hλ & best); [apply Hc| |exact coalition_parameter|..].
    - destruct (largest_exists c N θ) as (S & ? & size & _); [apply Hc|apply problem|].
      exists S. now rewrite Nat.eqb_eq.
    - intros S T t _ same. rewrite !parameter_slacks. now rewrite (sum_reorder _ _ _ same).
    - destruct (largest_candidate S λ HS Hλ) as (C & is_candidate & top).
      destruct (candidate_picks C is_candidate) as [HC sizeC], (coalition_parameter C HC) as [μ Hμ].
      exists C, L, μ. do 3 (split; auto). intros T ν [HT sizeT]%candidate_picks Hν.
      destruct (best T HT) as (ν' & Hν' & below); [now apply Nat.eqb_eq|].
      apply parameter_slacks in Hλ, Hν.
      assert (ν <= ν') by (apply (coalition_parameter_le T); auto; lra).
      enough (λ <= μ) by lra. apply (coalition_parameter_le C); auto.
      rewrite <- Hλ. apply (largest_same_size _ N); auto. lia.
  Qed.
End Candidates.

Lemma theorem_4_repaired_proof : theorem_4_repaired_statement.
Proof.
  intros N c θ α CEA problem HCEA π.
  apply (top_steps_stable _ _ _ _ _ (equal_award c));
    [apply problem|apply CEA_follows, problem; easy|].
  intros M S HM size (L & λ & order & is_candidate & Hλ & best).
  pose proof (θ_minimal_problem_within N c θ α M problem HM size).
  split; [now apply (best_candidate_is_top M L) with (λ := λ)|].
  now apply (candidate_picks M L c θ α).
Qed.

Lemma repaired_θ_CEA_algorithm_runs N c θ α :
  θ_minimal_problem N c θ α -> always_runs (repaired_θ_CEA_algorithm c θ α) θ N.
Proof.
  intros problem. apply run_always; [apply problem|..].
  - intros M S HM size (L & λ & order & is_candidate & _).
    apply (candidate_picks M L c θ α); eauto using θ_minimal_problem_within.
  - intros M HM size. destruct (claim_order_exists c M) as [L order].
    apply (best_candidate_exists M L); eauto using θ_minimal_problem_within.
Qed.
