(* Theorem 4 fails under the literal reading of the set algorithm too, and for every θ ≥ 3. *)

From Stablecert Require Export proofs.Examples.

(** * The literal reading *)

Lemma θ_minimal_short c θ α : α < 1 -> short_of c (θ_minimal θ α c).
Proof. intros Hα S. unfold θ_minimal. destruct (length S <? θ)%nat; nra. Qed.

Ltac endowed := cbv [θ_minimal app length Nat.ltb Nat.leb]; calculate.
Ltac listed_part := split; [listed_coalition|intros ?; simpl; tauto].

Lemma theorem_4_literal_counterexample_proof : theorem_4_literal_counterexample_statement.
Proof.
  cbv delta [theorem_4_literal_counterexample_statement]. intros N c α π.
  assert (problem : proportional_problem N c α).
  { split; [split; [listed_coalition|]|unfold α; lra]. intros i Hi.
    each_member Hi; unfold c; calculate. }
  split; [split; [easy|simpl; lia]|]. split.
  - subst N c α π. one_step; [|last_step].
    apply (only_θ_CEA_step _ _ _ _ [1; 2; 3; 4] 5)%nat; [apply θ_minimal_short; lra|calculate|].
    apply (case_i _ _ _ 1 [] 1 [2; 3]%nat 4 [5]%nat 0); [endowed..|].
    apply (case_ii _ _ _ 0 [] 1 [2]%nat 3 [4; 5]%nat (39 / 8)); [endowed..|].
    apply (grown _ _ _ [1]%nat).
  - intros CEA HCEA. pose proof (fun S λ i => CEA_pays CEA N c 3 α S λ i HCEA problem) as paid.
    split; [listed_part|]. intros i S HiT HS HiS. apply strictly_induced. subst c α.
    rewrite (paid [2; 3; 5]%nat (11 / 2)); [|listed_part|clear; endowed|easy]. each_member HS.
    + rewrite (paid _ (21 / 4)); [|listed_part|clear; endowed|easy].
      each_member HiS; [simpl in HiT; lia..|clear; calculate].
    + rewrite (paid _ 0); [|listed_part|clear; endowed|easy]. each_member HiS; clear; calculate.
Qed.

Lemma theorem_4_literal_refutation : ~ theorem_4_literal_statement.
Proof.
  intros claimed. destruct theorem_4_literal_counterexample_proof as (problem & [_ only] & blocked).
  destruct cea_is_a_rule_proof as [[[CEA HCEA] _] _].
  destruct (claimed 3%nat ltac:(lia) _ _ _ CEA problem) as (π & ->%only & _ & unblocked);
    [simpl; lia|easy|].
  exact (unblocked _ (blocked CEA HCEA)).
Qed.

(** * Every θ ≥ 3 *)

Lemma grow_keeps E c α k low rest high S : grow E c α k low rest high S -> low ++ high ⊆ S.
Proof.
  induction 1 as [|? ? ? ? ? ? ? ? _ _ _ IH|? ? ? ? ? ? ? ? _ _ _ IH]; [apply incl_refl|..];
    intros a Ha; apply IH; rewrite !in_app_iff in *; simpl; tauto.
Qed.

(* The standard library's name for this changed in Coq 8.20. *)
Lemma count_from a k : length (seq a k) = k.
Proof. revert a. induction k; simpl; auto. Qed.

Section EveryTheta.
  Variable θ : nat.
  Hypothesis large : (3 <= θ)%nat.
  Let n := (θ + 1)%nat.
  Let N := seq 1 n.
  Let α := 7 / 10.
  Let c : vector := fun i => if (i =? 1)%nat then 1 else if (i =? n)%nat then 3 else 2.

  Lemma claim_cases i :
    i = 1%nat /\ c i = 1 \/ i = n /\ c i = 3 \/ i <> 1%nat /\ i <> n /\ c i = 2.
  Proof. unfold c. destruct (Nat.eqb_spec i 1), (Nat.eqb_spec i n); auto. Qed.

  Lemma end_claims : c 1%nat = 1 /\ c n = 3.
  Proof. split; [easy|]. destruct (claim_cases n) as [[]|[[]|[_ []]]]; (easy || lia). Qed.

  Lemma end_agents : 1%nat ∈ N /\ n ∈ N.
  Proof. unfold N. rewrite !in_seq. lia. Qed.

  Lemma family_problem : θ_minimal_problem N c θ α.
  Proof.
    split; [split; [split; [split|]|unfold α; lra]|]; unfold N.
    - apply nonempty_length. rewrite count_from. lia.
    - apply seq_NoDup.
    - intros i _. destruct (claim_cases i) as [[]|[[]|(_ & _ & ?)]]; lra.
    - rewrite count_from. lia.
  Qed.

  (* Step 1 takes agent 1, since the two highest claims have λ = 7/4, against 17/10. *)
  Lemma ends_are_taken S : θ_CEA_step (proportional α c) c θ α N S ->
    coalition_of N S /\ length S = θ /\ 1%nat ∈ S /\ n ∈ S.
  Proof.
    intros (rest & top & [same sorted] & grown). pose proof (seq_NoDup n 1 : NoDup N) as HN.
    destruct (grow_picks _ c α N _ _ _ _ _ HN grown) as [HS size]; [easy|simpl; lia|].
    split; [easy|]. split; [simpl in size; lia|]. destruct end_claims, end_agents as [first last].
    rewrite same in HN, first, last. apply NoDup_join in HN as (HN & _ & apart).
    assert (top = n) as ->.
    { apply (last_is_highest _ _ _ sorted) in last.
      destruct (claim_cases top) as [[]|[[]|(_ & _ & ?)]]; (easy || lra). }
    split; [|apply (grow_keeps _ _ _ _ _ _ _ _ grown), in_eq].
    assert (step : forall i others j λ, rest = i :: others ++ [j] ->
      sum (equal_award c λ) [j; n] = proportional α c [j; n] ->
      i = 1%nat /\ λ > (1 - α) * c i + α * c j).
    { intros i others j λ -> total. apply ascending_cons in sorted as [_ least].
      assert (i = 1%nat) as ->.
      { destruct first as [|lower%least]; [easy|].
        destruct (claim_cases i) as [[]|[[]|(_ & _ & ?)]]; (easy || lra). }
      split; [easy|]. apply NoDup_cons_iff in HN as [once _].
      destruct (claim_cases j) as [[-> _]|[[-> _]|(_ & _ & two)]];
        [destruct once; apply in_elt|destruct (apart n); auto using in_eq, in_cons, in_elt|].
      cbv [proportional sum fold_right equal_award α] in total. unfold α. rewrite two in *.
      split_extrema; lra. }
    remember (θ - 1)%nat as steps eqn:count in grown. remember [] as low in grown at 1.
    remember [n] as high in grown.
    destruct grown as [|k low i others j high λ S total side _
                       |k low i others j high λ S total _ on];
      [lia|subst low high; destruct (step i others j λ eq_refl total) as [-> ?]..]; [lra|].
    apply (grow_keeps _ _ _ _ _ _ _ _ on), in_eq.
  Qed.

  (* All claims but the two ends are 2. *)
  Lemma sum_by_claims (g : R -> R) S : NoDup S ->
    sum (fun i => g (c i)) S = INR (length S) * g 2 +
      (if member 1%nat S then g 1 - g 2 else 0) + (if member n S then g 3 - g 2 else 0).
  Proof.
    induction 1 as [|i S fresh _ IH]; [simpl; lra|]. rewrite sum_cons, IH. cbn [length].
    rewrite S_INR.
    destruct (member_spec 1%nat (i :: S)), (member_spec n (i :: S)), (member_spec 1%nat S),
      (member_spec n S); cbn [In] in *; try tauto;
      destruct (claim_cases i) as [[-> ->]|[[-> ->]|(? & ? & ->)]]; try lra; try tauto;
      exfalso; intuition lia.
  Qed.

  Lemma family_pays CEA S λ i : is_CEA CEA -> coalition_of N S -> length S = θ -> n ∈ S ->
    1 <= λ <= 2 ->
    (if member 1%nat S then (INR θ - 1) * λ + 1 = α * 2 * INR θ
     else INR θ * λ = α * (2 * INR θ + 1)) ->
    i ∈ S -> i <> 1%nat -> payoff CEA c (θ_minimal θ α c) S i = λ.
  Proof.
    intros HCEA HS size last range total Hi other.
    rewrite (CEA_pays CEA N c θ α S λ i HCEA (proj1 family_problem) HS); auto.
    - apply Rmin_right. destruct (claim_cases i) as [[]|[[]|(_ & _ & ?)]]; (easy || lra).
    - rewrite funded by lia. change (sum c S) with (sum (fun i => (fun a => a) (c i)) S).
      unfold equal_award.
      rewrite (sum_by_claims (fun a => Rmin a λ)), (sum_by_claims (fun a => a)), size by apply HS.
      rewrite (Rmin_left 1), !Rmin_right by lra. unfold α in *.
      destruct (member_spec n S); [|easy]. destruct (member 1%nat S); lra.
  Qed.

  Lemma family_blocked CEA π : is_CEA CEA -> θ_CEA_algorithm c θ α N π ->
    blocks N (induced CEA c (θ_minimal θ α c)) (seq 2 θ) π.
  Proof.
    intros HCEA Hrun. pose proof (count_from 1 n : length N = n) as everyone.
    pose proof (proj1 (proj2 (θ_CEA_algorithm_runs N c θ α family_problem) π Hrun)) as parts.
    inversion Hrun as [|? S π' _ picked rest]; [lia|subst π].
    destruct (ends_are_taken S picked) as (HS & size & first & last).
    pose proof (length_without N S (seq_NoDup _ _) HS) as left_over.
    inversion rest; [subst π'|lia].
    assert (HT : coalition_of N (seq 2 θ)).
    { repeat split; [apply nonempty_length; rewrite count_from; lia|apply seq_NoDup|].
      intros i. unfold N. rewrite !in_seq. lia. }
    split; [easy|]. intros i U HiT HU HiU. apply strictly_induced.
    assert (i <> 1%nat) by (apply in_seq in HiT; lia).
    assert (three : 3 <= INR θ) by (apply le_INR in large; simpl in large; lra).
    assert (exists x, x * INR θ = 1) as [x Hx] by (exists (/ INR θ); field; lra).
    assert (exists y, y * (INR θ - 1) = 1) as [y Hy] by (exists (/ (INR θ - 1)); field; lra).
    assert (0 < x <= 1 / 3) by (clear -three Hx; nra).
    assert (0 < y <= 1 / 2) by (clear -three Hy; nra).
    assert (y - x = x * y)
      by (apply (f_equal (Rmult y)) in Hx; apply (f_equal (Rmult x)) in Hy; lra).
    rewrite (family_pays CEA (seq 2 θ) (7 / 5 + 7 / 10 * x)); auto using count_from;
      [|apply in_seq; lia|lra|].
    - destruct HU as [<-|[<-|[]]].
      + rewrite (family_pays CEA S (7 / 5 + 2 / 5 * y)); auto; [nra|lra|].
        destruct (member_spec 1%nat S); [unfold α; lra|easy].
      + pose proof (CEA_follows CEA N c θ α HCEA (proj1 family_problem)) as on_path.
        rewrite (follows_unfunded _ _ _ _ _ _ on_path); [lra| |lia|easy].
        apply (partition_part N _ _ (seq_NoDup _ _) parts). right. now left.
    - destruct (member_spec 1%nat (seq 2 θ)) as [?%in_seq|]; [lia|unfold α; lra].
  Qed.
End EveryTheta.

Lemma theorem_4_every_theta_counterexample_proof : theorem_4_every_theta_counterexample_statement.
Proof.
  intros θ large. split; [now apply family_problem|].
  split; [now apply θ_CEA_algorithm_runs, family_problem|now apply family_blocked].
Qed.

Lemma theorem_4_every_theta_proof : theorem_4_every_theta_statement.
Proof.
  intros θ large claimed.
  destruct (theorem_4_every_theta_counterexample_proof θ large) as (problem & _ & blocked).
  destruct cea_is_a_rule_proof as [[[CEA HCEA] _] _].
  destruct (claimed _ _ _ CEA problem) as (π & Hrun & _ & unblocked);
    [rewrite count_from; lia|easy|].
  exact (unblocked _ (blocked CEA π HCEA Hrun)).
Qed.
