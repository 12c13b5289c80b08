(* Theorems 4, 6 and 7 are false as printed. *)

From Stablecert Require Export proofs.Examples.

Lemma theorem_4_counterexample_proof : theorem_4_counterexample_statement.
Proof.
  cbv delta [theorem_4_counterexample_statement]. intros N c α π.
  assert (problem : proportional_problem N c α).
  { split; [split; [listed_coalition|]|unfold α; lra]. intros i Hi.
    each_member Hi; unfold c; calculate. }
  split; [split; [easy|simpl; lia]|]. split.
  - subst N c α π. one_step; [|last_step].
    apply (only_θ_CEA_step _ _ _ _ [1; 2; 3] 4)%nat;
      [apply proportional_short; lra|calculate|].
    apply (case_ii _ _ _ 1 [] 1 [2]%nat 3 [4]%nat (33 / 8)); [calculate..|].
    apply (case_i _ _ _ 0 [1]%nat 2 [] 3 [4]%nat (69 / 20)); [calculate..|].
    apply (grown _ _ _ [1]%nat).
  - intros CEA HCEA.
    pose proof (fun S λ i HS sub => CEA_pays CEA N c 3 α S λ i HCEA problem (conj HS sub)) as paid.
    split; [split; [listed_coalition|intros i; simpl; tauto]|].
    intros i S HiT HS HiS. apply strictly_induced. subst c α.
    rewrite (paid [2; 3; 4]%nat (209 / 60)); auto;
      [|listed_coalition|intros j; simpl; tauto|rewrite funded by easy; calculate].
    each_member HS.
    + rewrite (paid _ (69 / 20)); auto;
        [|listed_coalition|intros j; simpl; tauto|rewrite funded by easy; calculate].
      each_member HiS; [simpl in HiT; lia|calculate..].
    + rewrite (paid _ 0); auto;
        [|listed_coalition|intros j; simpl; tauto|rewrite unfunded by (simpl; lia); calculate].
      each_member HiS. calculate.
Qed.

Lemma theorem_4_refutation : ~ theorem_4_statement.
Proof.
  intros claimed. destruct theorem_4_counterexample_proof as (problem & [_ only] & blocked).
  destruct cea_is_a_rule_proof as [[[CEA HCEA] _] _].
  destruct (claimed _ _ _ _ CEA problem) as (π & ->%only & _ & unblocked); [simpl; lia|easy|].
  exact (unblocked _ (blocked CEA HCEA)).
Qed.

Lemma symmetric_is_single_peaked p i : 0 <= p i -> single_peaked (symmetric p i) (p i).
Proof.
  intros nonneg. unfold symmetric. split; [easy|]. split; [intros; lra|]. split; [intros; lra|].
  intros x y order. unfold strictly. split_extrema; lra.
Qed.

Lemma theorems_6_and_7_counterexample_proof : theorems_6_and_7_counterexample_statement.
Proof.
  split; [|split].
  - split; [listed_coalition|]. split; [|split; [calculate|split; [lia|lra]]].
    intros i Hi. apply symmetric_is_single_peaked. each_member Hi; calculate.
  - one_step; [|last_step]. apply (only_lowest_step _ [1; 2] [3])%nat. calculate.
  - intros F HF. split; [apply coalition_single, in_eq|].
    intros i S [<-|[]] HS HiS. each_member HS; [|simpl in HiS; lia].
    unfold strictly, induced_by_profile, symmetric. set (pay := payoff F _ _).
    enough (pay [1]%nat 1%nat = 0 /\ (pay [1; 2]%nat 1%nat = 4 \/ pay [1; 2]%nat 1%nat = 5 / 2))
      by calculate.
    unfold pay. destruct HF; split.
    + pays uniform_pays 0.
    + left. pays uniform_pays 4.
    + pays equal_surplus_pays 1.
    + right. pays equal_surplus_pays 0.
Qed.

Lemma theorem_6_refutation : ~ theorem_6_statement.
Proof.
  intros claimed. destruct theorems_6_and_7_counterexample_proof as (problem & [_ only] & blocked).
  destruct uniform_exists as [U HU].
  destruct (claimed _ _ _ _ U problem) as (π & ->%only & _ & unblocked); [simpl; lia|easy|].
  exact (unblocked _ (blocked U (or_introl HU))).
Qed.

Lemma theorem_7_refutation : ~ theorem_7_statement.
Proof.
  intros claimed. destruct theorems_6_and_7_counterexample_proof as (problem & [_ only] & blocked).
  destruct equal_surplus_exists as [ES HES].
  destruct (claimed _ _ _ _ ES problem) as (π & ->%only & _ & unblocked); [simpl; lia|easy|].
  exact (unblocked _ (blocked ES (or_intror HES))).
Qed.
