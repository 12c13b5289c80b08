(* Every algorithm has a run, and with distinct claims the printed ones have only one. *)

From Stablecert Require Export proofs.TopCoalition proofs.EqualAwardsSets proofs.ExcessSupply.

Lemma printed_algorithms_run_proof : printed_algorithms_run_statement.
Proof.
  split; [exact CEA_algorithm_runs|]. split; [exact θ_CEA_algorithm_runs|].
  intros N c θ HN positive.
  split; [|split]; apply run_always;
    eauto using lowest_step_picks, highest_step_picks, lowest_step_exists, highest_step_exists,
      Nat.lt_le_incl.
Qed.

Lemma repaired_algorithms_run_proof : repaired_algorithms_run_statement.
Proof.
  exact (conj repaired_θ_CEA_algorithm_runs
    (conj top_coalition_algorithm_runs willing_runs_exists)).
Qed.

(** * Distinct claims *)

Fixpoint increasing_from (c : vector) (floor : R) (L : list agent) : Prop :=
  match L with [] => True | i :: rest => floor < c i /\ increasing_from c (c i) rest end.

Lemma increasing_above c L : forall floor i, increasing_from c floor L -> i ∈ L -> floor < c i.
Proof.
  induction L as [|a L IH]; [easy|]. intros floor i [? rest] [<-|Hi]; [easy|].
  specialize (IH _ i rest Hi). lra.
Qed.

Lemma increasing_order c N :
  forall floor L, increasing_from c floor N -> in_claim_order c N L <-> L = N.
Proof.
  induction N as [|a N IH]; intros floor L increasing.
  { split; [intros [same _]; now apply Permutation_nil|intros ->; repeat constructor]. }
  destruct increasing as [_ increasing]. split.
  - intros [same sorted]. destruct L as [|b L]; [now apply Permutation_length in same|].
    apply ascending_cons in sorted as [sorted least].
    assert (b = a) as ->.
    { destruct (Permutation_in a same (in_eq a N)) as [|Ha%least]; auto.
      destruct (Permutation_in b (Permutation_sym same) (in_eq b L)) as [|Hb]; auto.
      pose proof (increasing_above c N _ b increasing Hb). lra. }
    f_equal. apply (IH (c a)); auto. split; eauto using Permutation_cons_inv.
  - intros ->. split; auto. apply ascending_cons. split; [now apply (IH (c a) N)|].
    intros j Hj. now apply Rlt_le, (increasing_above c N).
Qed.

Definition only_step (step : list agent -> list agent -> Prop) N S : Prop :=
  step N S /\ forall S', step N S' -> S' = S.

Lemma only_run_stop θ step N : (length N <= θ)%nat -> only_run (run θ step) N [N].
Proof. intros size. split; [now constructor|]. inversion 1; [easy|lia]. Qed.

Lemma only_run_step θ step N S π : (θ < length N)%nat -> only_step step N S ->
  only_run (run θ step) (N ∖ S) π -> only_run (run θ step) N (S :: π).
Proof.
  intros size [picked one] [rest same]. split; [now constructor|].
  inversion 1 as [|? S' π'' _ picked' rest']; [lia|]. apply one in picked' as ->. f_equal. auto.
Qed.

Lemma only_lowest_step c S rest :
  increasing_from c 0 (S ++ rest) -> only_step (lowest_step c (length S)) (S ++ rest) S.
Proof.
  intros increasing. split; [exists rest; split; [now apply (increasing_order c _ 0)|easy]|].
  intros S' (rest' & same & size). apply (increasing_order c _ 0) in same; auto. clear increasing.
  revert S' same size. induction S as [|a S IH]; intros [|b S']; try easy.
  intros [= -> same] [= size]. f_equal. auto.
Qed.

Lemma only_CEA_step c α l others m n S : increasing_from c 0 (l :: others ++ [m; n]) ->
  α <= δ c l m n /\ S = [m; n] \/ α > δ c l m n /\ S = [l; n] ->
  only_step (CEA_step c α) (l :: others ++ [m; n]) S.
Proof.
  intros increasing choice. split.
  - exists l, others, m, n. split; [now apply (increasing_order c _ 0)|easy].
  - intros S' (l' & others' & m' & n' & same & choice').
    apply (increasing_order c _ 0) in same; auto.
    injection same as -> same%(f_equal (@rev agent)). rewrite !rev_app_distr in same.
    injection same as -> -> _.
    destruct choice as [[? ->]|[? ->]], choice' as [[? ->]|[? ->]]; (easy || lra).
Qed.

(* An endowment short of the claims leaves a coalition one λ. *)
Definition short_of (c : vector) (E : endowments) : Prop := forall S, 0 < sum c S -> E S < sum c S.

Lemma proportional_short c α : α < 1 -> short_of c (proportional α c).
Proof. intros Hα S. unfold proportional. nra. Qed.

Lemma grow_unique E c α k low rest high S S' : short_of c E ->
  grow E c α k low rest high S -> (forall i, i ∈ low ++ rest ++ high -> 0 < c i) ->
  grow E c α k low rest high S' -> S' = S.
Proof.
  intros short.
  assert (unique : forall low i others j high λ λ', let T := low ++ j :: high in
    (forall a, a ∈ low ++ (i :: others ++ [j]) ++ high -> 0 < c a) ->
    sum (equal_award c λ) T = E T -> sum (equal_award c λ') T = E T -> λ = λ').
  { clear -short. intros low i others j high λ λ' T positive total total'.
    assert (members : forall a, a ∈ T -> 0 < c a).
    { intros a Ha. apply positive. unfold T in Ha. rewrite move_to_high, !in_app_iff in *. tauto. }
    assert (claimed : 0 < sum c T).
    { apply Rlt_le_trans with (c j); [|apply member_le_sum]; subst T; auto using in_elt, Rlt_le. }
    assert (share : E T = E T / sum c T * sum c T) by (field; lra). specialize (short T claimed).
    apply (parameter_unique c (E T / sum c T) T); unfold CEA_parameter; nra. }
  induction 1 as [|k low i others j high λ S Hλ side _ IH|k low i others j high λ S Hλ side _ IH];
    intros positive other;
    inversion other as [|? ? ? others' j' ? λ' ? Hλ' side' grown
                        |? ? ? others' j' ? λ' ? Hλ' side' grown];
    try easy;
    match goal with same : others' ++ [j'] = _ |- _ => apply app_inj_tail in same as [-> ->] end;
    pose proof (unique _ _ _ _ _ λ λ' positive Hλ Hλ'); try lra; apply IH; auto.
  - now rewrite <- move_to_high.
  - now rewrite <- move_to_low.
Qed.

Lemma only_θ_CEA_step E c θ α rest n S : short_of c E -> increasing_from c 0 (rest ++ [n]) ->
  grow E c α (θ - 1) [] rest [n] S -> only_step (θ_CEA_step E c θ α) (rest ++ [n]) S.
Proof.
  intros short increasing grown.
  split; [exists rest, n; split; [now apply (increasing_order c _ 0)|easy]|].
  intros S' (rest' & n' & same & grown'). apply (increasing_order c _ 0) in same; auto.
  apply app_inj_tail in same as [-> ->]. apply (grow_unique E c α _ _ _ _ _ _ short grown); auto.
  intros i. now apply increasing_above.
Qed.
