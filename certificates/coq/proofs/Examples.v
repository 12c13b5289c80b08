(* Examples 1 to 5, and the means to calculate with listed numbers. *)

From Stablecert Require Export proofs.EveryRun.

(* Proves a fact about listed numbers. *)
Ltac calculate :=
  cbv [increasing_from CEA_parameter proportional δ sum fold_right equal_award equal_loss raised_to
       listed nth Nat.sub app length INR];
  split_extrema; lra.

Ltac each_member H := simpl in H; repeat (destruct H as [<-|H]); [..|destruct H].

Ltac listed_coalition :=
  split; [discriminate|repeat (constructor; [simpl; lia|]); constructor].

Ltac one_step := apply only_run_step; [simpl; lia| |cbn].
Ltac last_step := apply only_run_stop; simpl; lia.

(** * Examples 1 to 3 *)

Lemma example_1_proof : example_1_statement.
Proof.
  split; (one_step; [|one_step; [|last_step]]).
  - apply (only_CEA_step _ _ 1 [2; 3] 4 5)%nat; [calculate|]. left. split; [calculate|easy].
  - apply (only_CEA_step _ _ 1 [] 2 3)%nat; [calculate|]. right. split; [calculate|easy].
  - apply (only_CEA_step _ _ 1 [2; 3] 4 5)%nat; [calculate|]. left. split; [calculate|easy].
  - apply (only_CEA_step _ _ 1 [] 2 3)%nat; [calculate|]. left. split; [calculate|easy].
Qed.

Lemma example_2_proof : example_2_statement.
Proof.
  unfold example_2_statement. one_step; [|one_step; [|last_step]].
  - apply (only_θ_CEA_step _ _ _ _ [1; 2; 3; 4; 5; 6] 7)%nat;
      [apply proportional_short; lra|calculate|].
    apply (case_ii _ _ _ 1 [] 1 [2; 3; 4; 5]%nat 6 [7]%nat 21); [calculate..|].
    apply (case_i _ _ _ 0 [1]%nat 2 [3; 4; 5]%nat 6 [7]%nat (41 / 2)); [calculate..|].
    apply (grown _ _ _ [1]%nat).
  - apply (only_θ_CEA_step _ _ _ _ [2; 3; 4] 5)%nat;
      [apply proportional_short; lra|calculate|].
    apply (case_i _ _ _ 1 [] 2 [3]%nat 4 [5]%nat 16); [calculate..|].
    apply (case_ii _ _ _ 0 [] 2 [] 3 [4; 5]%nat (43 / 3)); [calculate..|].
    apply (grown _ _ _ [2]%nat).
Qed.

Lemma example_3_proof : example_3_statement.
Proof.
  unfold example_3_statement. one_step; [|one_step; [|last_step]].
  - apply (only_lowest_step _ [1; 2] [3; 4; 5])%nat. calculate.
  - apply (only_lowest_step _ [3; 4] [5])%nat. calculate.
Qed.

(** * Payoffs under CEA, and under the uniform and equal surplus rules *)

Lemma CEA_pays CEA N c θ α S λ i : is_CEA CEA -> proportional_problem N c α -> coalition_of N S ->
  sum (equal_award c λ) S = θ_minimal θ α c S -> i ∈ S ->
  payoff CEA c (θ_minimal θ α c) S i = equal_award c λ i.
Proof.
  intros HCEA problem HS.
  now apply (named_at CEA_parametric CEA HCEA), (θ_minimal_claims_problem N).
Qed.

Section Payoffs.
  Variables (F : rule) (p : vector) (E : endowments) (S : list agent) (i : agent).
  Hypotheses (HS : coalition S) (Hp : forall j, 0 <= p j) (Hi : i ∈ S).

  Lemma uniform_pays λ x : is_uniform F ->
    0 <= E S <= sum p S /\ sum (equal_award p λ) S = E S /\ equal_award p λ i = x \/
    sum p S <= E S /\ sum (raised_to p λ) S = E S /\ raised_to p λ i = x ->
    payoff F p E S i = x.
  Proof.
    pose proof (sum_nonneg p S (fun j _ => Hp j)).
    intros HF [(range & total & <-)|(range & total & <-)]; apply (divides_at _ S (E S));
      auto using equal_award_together, raised_together; apply HF; repeat split; try apply HS; auto;
      lra.
  Qed.

  Lemma equal_surplus_pays λ x : is_equal_surplus F ->
    0 <= E S <= sum p S /\ sum (equal_loss p λ) S = E S /\ equal_loss p λ i = x \/
    sum p S <= E S /\ p i + (E S - sum p S) / INR (length S) = x ->
    payoff F p E S i = x.
  Proof.
    pose proof (sum_nonneg p S (fun j _ => Hp j)). intros HF [(range & total & <-)|(range & <-)].
    - apply (divides_at _ S (E S)); auto; [apply (award_together CEL_parametric); now intros j _|].
      apply HF; repeat split; try apply HS; auto; lra.
    - apply HF; repeat split; try apply HS; auto; lra.
  Qed.
End Payoffs.

Lemma listed_nonneg values : Forall (Rle 0) values -> forall j, 0 <= listed values j.
Proof.
  intros H j. unfold listed. generalize (j - 1)%nat. induction H; intros [|k]; simpl; auto; lra.
Qed.

(* Proves "payoff F p E S i = x" by one of the two lemmas above, with the parameter λ. *)
Ltac pays lemma λ :=
  apply (fun F p E S i HS Hp Hi => lemma F p E S i HS Hp Hi λ);
  [listed_coalition|apply listed_nonneg; repeat (constructor; [lra|]); constructor|simpl; auto
  |assumption
  |cbv [table member existsb Nat.eqb orb θ_minimal length Nat.ltb Nat.leb];
   first [left; calculate|right; calculate]].

(** * Examples 4 and 5 *)

(* Agent 1 likes {1,3} best and then {1,2}; agent 2 likes {1,2} and then {2,3}; agent 3 likes
   {2,3} and then {1,3}. Whichever pair forms, the agent left out tempts one of its members. *)
Section Ring.
  Local Open Scope nat_scope.
  Variable loss : list agent -> agent -> R.
  Let N := [1; 2; 3].
  Let ranks i best second :=
    (loss best i < loss second i /\ loss second i < loss [i] i /\ loss second i < loss N i)%R.
  Hypothesis same_set :
    forall S T i, coalition_of N S -> Permutation S T -> i ∈ S -> loss S i = loss T i.
  Hypothesis ring_of_pairs :
    ranks 1 [1; 3] [1; 2] /\ ranks 2 [1; 2] [2; 3] /\ ranks 3 [2; 3] [1; 3].

  Lemma ring_is_unstable π : ~ stable N (fun i S T => (loss S i <= loss T i)%R) π.
  Proof.
    intros [parts unblocked]. assert (HN : coalition N) by listed_coalition. destruct HN as [_ HN].
    set (sorted S := filter (fun i => member i S) N).
    assert (own : forall i, i ∈ N -> exists S, member i S = true /\
      (forall T, T ∈ π -> member i T = true -> sorted T = sorted S) /\ S ∈ π /\
      forall T, T ∈ π -> i ∈ T -> loss T i = loss (sorted S) i).
    { intros i Hi. destruct (partition_covers N π i parts Hi) as (S & HS & HiS). exists S.
      pose proof (partition_part N π S HN parts HS) as part. repeat split; auto.
      - now destruct (member_spec i S).
      - intros T HT. destruct (member_spec i T); [|easy]. now rewrite (partition_unique N π T S i).
      - intros T HT HiT. rewrite (partition_unique N π T S i) by easy. apply same_set; auto.
        apply NoDup_Permutation; [apply part|now apply NoDup_filter|]. intros j. unfold sorted.
        rewrite filter_In. pose proof (proj2 part j).
        destruct (member_spec j S); intuition discriminate. }
    assert (no_pair : forall i j x y, (i < j)%nat -> i ∈ N -> j ∈ N ->
      (forall T, T ∈ π -> i ∈ T -> loss T i = x) -> (forall T, T ∈ π -> j ∈ T -> loss T j = y) ->
      ~ (loss [i; j] i < x /\ loss [i; j] j < y)%R).
    { intros i j x y order Hi Hj Hx Hy gains. apply (unblocked [i; j]). split.
      - apply coalition_pair; auto. apply in_without. split; [easy|simpl; lia].
      - intros k T [<-|[<-|[]]] HT Hk; unfold strictly; [rewrite (Hx T)|rewrite (Hy T)]; auto;
          lra. }
    destruct (own 1) as (S1 & in1 & only1 & part1 & loss1),
      (own 2) as (S2 & in2 & only2 & part2 & loss2),
      (own 3) as (S3 & in3 & only3 & part3 & loss3); try (simpl; tauto).
    generalize (only1 S2 part2), (only1 S3 part3), (only2 S1 part1), (only2 S3 part3),
      (only3 S1 part1), (only3 S2 part2).
    pose proof (no_pair 1 2 _ _ ltac:(lia) ltac:(simpl; tauto) ltac:(simpl; tauto) loss1 loss2)
      as pair12.
    pose proof (no_pair 1 3 _ _ ltac:(lia) ltac:(simpl; tauto) ltac:(simpl; tauto) loss1 loss3)
      as pair13.
    pose proof (no_pair 2 3 _ _ ltac:(lia) ltac:(simpl; tauto) ltac:(simpl; tauto) loss2 loss3)
      as pair23.
    revert pair12 pair13 pair23. generalize ring_of_pairs. cbv [ranks sorted N filter].
    rewrite in1, in2, in3. clear.
    destruct (member 2 S1), (member 3 S1), (member 1 S2), (member 3 S2),
      (member 1 S3), (member 2 S3);
      intros; try match goal with H : true = true -> _ |- _ => discriminate (H eq_refl) end; lra.
  Qed.
End Ring.

Lemma table_reorder E1 E2 E3 E12 E13 E23 E123 S T : Permutation S T ->
  table E1 E2 E3 E12 E13 E23 E123 S = table E1 E2 E3 E12 E13 E23 E123 T.
Proof.
  intros same. assert (members : forall i, member i S = member i T).
  { intros i. destruct (member_spec i S) as [H|H], (member_spec i T); auto; now rewrite same in H. }
  unfold table. now rewrite !members.
Qed.

Lemma table_ring F p E1 E2 E3 E12 E13 E23 E123 π :
  is_single_peaked_rule F -> Forall (Rle 0) (p ++ [E1; E2; E3; E12; E13; E23; E123]) ->
  let E := table E1 E2 E3 E12 E13 E23 E123 in
  let loss S i := Rabs (payoff F (listed p) E S i - listed p i) in
  let ranks i best second := loss best i < loss second i /\ loss second i < loss [i] i /\
    loss second i < loss [1; 2; 3]%nat i in
  (ranks 1 [1; 3] [1; 2] /\ ranks 2 [1; 2] [2; 3] /\ ranks 3 [2; 3] [1; 3])%nat ->
  ~ stable [1; 2; 3]%nat (induced_by_profile (symmetric (listed p)) F (listed p) E) π.
Proof.
  intros rule_F [peaks endowed]%Forall_app E loss ranks ranked. apply (ring_is_unstable loss); auto.
  intros S T i [HS _] same Hi. unfold loss, payoff. do 2 f_equal.
  unfold E at 2. rewrite <- (table_reorder _ _ _ _ _ _ _ S T same). apply rule_F; auto.
  split; [easy|]. split; [intros; now apply listed_nonneg|]. rewrite Forall_forall in endowed.
  unfold E, table. destruct (member 1 S), (member 2 S), (member 3 S); try lra; apply endowed; simpl;
    auto 8.
Qed.

Lemma and_then (A B : Prop) : A -> (A -> B) -> A /\ B.
Proof. tauto. Qed.

Ltac table_entries :=
  cbv [payoff_table map];
  repeat match goal with |- _ :: _ = _ :: _ => apply f_equal2 | |- [] = [] => reflexivity end.

Ltac rank_by table :=
  injection table; clear table; repeat intros ->; cbv [listed nth Nat.sub];
  repeat split; split_extrema; lra.

Lemma example_4_proof : example_4_statement.
Proof.
  intros U HU. apply and_then.
  - table_entries.
    1-3: pays uniform_pays 0. 1-2: pays uniform_pays 3. 1-2: pays uniform_pays 4.
    1-2: pays uniform_pays (11 / 2). all: pays uniform_pays 7.
  - intros payoffs π. apply table_ring; [now apply uniform_is_a_rule_proof|..].
    + repeat (constructor; [lra|]). constructor.
    + rank_by payoffs.
Qed.

Lemma example_5_proof : example_5_statement.
Proof.
  intros ES HES. apply and_then.
  - table_entries.
    6-7: pays equal_surplus_pays 8. 6-7: pays equal_surplus_pays 6. all: pays equal_surplus_pays 18.
  - intros payoffs π. apply table_ring; [now apply equal_surplus_is_a_rule_proof|..].
    + repeat (constructor; [lra|]). constructor.
    + rank_by payoffs.
Qed.
