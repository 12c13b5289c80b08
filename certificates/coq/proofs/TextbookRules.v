(* The rules of OtherRules.v exist, and are continuous, resource monotonic and consistent. *)

From Stablecert Require Export proofs.NamedRules OtherRules.

(* The formula has one answer, also where some claims are 0, as an export's peaks may be. *)
Record determines (textbook : formula) : Prop := {
  has_answer : exists F : rule, forall N c E,
    nonnegative N c -> 0 <= E <= sum c N -> textbook N c E (F N c E);
  one_answer : forall N c E x y i, nonnegative N c -> 0 <= E <= sum c N ->
    textbook N c E x -> textbook N c E y -> i ∈ N -> x i = y i
}.

Lemma determined_well_defined textbook :
  determines textbook -> well_defined claims_problem (given_by textbook).
Proof.
  intros [[F answers] unique]. split.
  - exists F. intros N c E problem. apply answers; [eauto using problem_nonnegative|apply problem].
  - intros G G' N c E i HG HG' problem.
    apply (unique N c E); eauto using problem_nonnegative. apply problem.
Qed.

Lemma parametric_determines {g empty full} (shape : parametric g empty full) :
  determines (fun N c => divides (fun t i => g (c i) t) N).
Proof.
  split.
  - exists (fun N c E => proj1_sig (award_solve shape N c E)). intros N c E.
    apply (proj2_sig (award_solve shape N c E)).
  - intros N c E x y i Hc _ Hx Hy. now apply (award_agree shape N N c c E).
Qed.

(** * The rules in two halves *)

Definition half (c : vector) : vector := fun i => c i / 2.

Lemma sum_half c N : sum (half c) N = sum c N / 2.
Proof. induction N; simpl; unfold half in *; lra. Qed.

Lemma half_nonnegative N c : nonnegative N c -> nonnegative N (half c).
Proof. intros Hc i Hi%Hc. unfold half. lra. Qed.

Lemma sum_plus x y S : sum (fun i => x i + y i) S = sum x S + sum y S.
Proof. induction S; simpl; lra. Qed.

Lemma divides_intro award N E x t :
  sum x N = E -> (forall i, i ∈ N -> x i = award t i) -> divides award N E x.
Proof. intros total paid. exists t. now rewrite <- (sum_ext _ _ _ paid). Qed.

Lemma nothing_to_divide N x i : nonnegative N x -> sum x N <= 0 -> i ∈ N -> x i = 0.
Proof. intros Hx total Hi. pose proof (member_le_sum x N i Hx Hi). specialize (Hx i Hi). lra. Qed.

(* x, kept within the half of the claim a. *)
Definition up_to_half (x a : R) : R := Rmax 0 (Rmin x (a / 2)).

Lemma up_to_half_rises x y a : x <= y -> up_to_half x a <= up_to_half y a.
Proof. unfold up_to_half. split_extrema; lra. Qed.

Lemma up_to_half_range x a : 0 <= a -> 0 <= up_to_half x a <= a / 2.
Proof. unfold up_to_half. split_extrema; lra. Qed.

Lemma up_to_half_at x a : 0 <= x <= a / 2 -> up_to_half x a = x.
Proof. unfold up_to_half. split_extrema; lra. Qed.

Lemma up_to_half_no_jumps h w : 0 <= w <= 1 -> no_jumps h ->
  no_jumps (fun a => w * a + up_to_half (h (a / 2)) a).
Proof.
  intros Hw (K & HK & bound). exists (K + 2). split; [lra|].
  assert (near : forall x y a b,
    Rabs (up_to_half x a - up_to_half y b) <= Rabs (x - y) + Rabs (a - b)).
  { clear. intros x y a b. generalize (Rle_abs (x - y)), (Rle_abs (a - b)).
    generalize (Rle_abs (y - x)), (Rle_abs (b - a)). rewrite (Rabs_minus_sym y), (Rabs_minus_sym b).
    generalize (Rabs (x - y)), (Rabs (a - b)). unfold up_to_half. intros. split_extrema; lra. }
  intros a b. specialize (bound (a / 2) (b / 2)). specialize (near (h (a / 2)) (h (b / 2)) a b).
  replace (Rabs (a / 2 - b / 2)) with (Rabs (a - b) / 2) in bound by (clear; split_extrema; lra).
  set (x := up_to_half _ a) in *. set (y := up_to_half _ b) in *.
  replace (w * a + x - (w * b + y)) with (w * (a - b) + (x - y)) by lra.
  apply Rle_trans with (1 := Rabs_triang _ _). rewrite Rabs_mult, (Rabs_pos_eq w) by easy.
  pose proof (Rabs_pos (a - b)). nra.
Qed.

(* The rule g divides the first halves of the claims, and then the rule g' the second halves. *)
Section Halves.
  Context {g g' : R -> R -> R} {empty full empty' full' : R -> R}.
  Hypotheses (shape : parametric g empty full) (shape' : parametric g' empty' full').
  Variable second : R -> R -> R.
  Hypothesis on_top : forall c t, second c t = c / 2 + g' (c / 2) t.
  Let textbook := in_two_halves (fun c => g (c / 2)) second.

  Lemma halves_join N c E x y : nonnegative N c -> 0 <= E <= sum c N ->
    divides (fun t i => g (half c i) t) N (Rmin E (sum c N / 2)) x ->
    divides (fun t i => g' (half c i) t) N (Rmax 0 (E - sum c N / 2)) y ->
    textbook N c E (fun i => x i + y i).
  Proof.
    intros Hc%half_nonnegative range Hx Hy. pose proof (sum_half c N) as halved.
    pose proof (divides_sum _ _ _ _ Hx) as first_sum.
    pose proof (divides_sum _ _ _ _ Hy) as second_sum.
    assert (total : sum (fun i => x i + y i) N = E) by (rewrite sum_plus; split_extrema; lra).
    split; intros side.
    - destruct Hx as (t & _ & paid). apply (divides_intro _ _ _ _ t total). intros i Hi.
      rewrite (nothing_to_divide N y i), paid; auto; [unfold half; lra| |split_extrema; lra].
      intros j Hj. apply (award_bounds shape' N (half c) (Rmax 0 (E - sum c N / 2))); auto.
      split_extrema; lra.
    - destruct Hy as (t & _ & paid). apply (divides_intro _ _ _ _ t total). intros i Hi.
      rewrite on_top, (sum_squeeze x (half c) N), paid; auto; [|split_extrema; lra].
      intros j Hj. apply (award_bounds shape N (half c) (Rmin E (sum c N / 2))); auto.
      split_extrema; lra.
  Qed.

  Let halves (s : schedule) := exists t,
    s = (fun _ a => 0 * a + up_to_half (g (a / 2) t) a) \/
    s = (fun _ a => / 2 * a + up_to_half (g' (a / 2) t) a).

  Lemma halves_chain : chain halves.
  Proof.
    assert (apart : forall x y a, 0 <= a -> 0 * a + up_to_half x a <= / 2 * a + up_to_half y a).
    { intros x y a Ha. generalize (up_to_half_range x a Ha), (up_to_half_range y a Ha). lra. }
    intros s s' (t & [-> | ->]) (u & [-> | ->]); auto;
      [destruct (parametric_together _ _ _ shape t u) as [order|order]
      |destruct (parametric_together _ _ _ shape' t u) as [order|order]];
      [left|right|left|right]; intros _ a Ha; apply Rplus_le_compat_l, up_to_half_rises, order; lra.
  Qed.

  Lemma halves_scheduled N c E x : nonnegative N c -> 0 <= E <= sum c N -> textbook N c E x ->
    scheduled halves N c E x.
  Proof.
    intros Hc%half_nonnegative range [below above]. pose proof (sum_half c N) as halved.
    enough (exists s, halves s /\ sum x N = E /\ forall i, i ∈ N -> x i = awards s c i)
      as (s & Hs & total & paid) by (exists s; now rewrite <- (sum_ext _ _ _ paid)).
    destruct (Rle_or_lt E (sum c N / 2)) as [side|side%Rlt_le].
    - specialize (below side). pose proof below as (t & _ & paid). eexists.
      split; [exists t; now left|]. split; [apply (divides_sum _ _ _ _ below)|]. intros i Hi.
      unfold awards. rewrite <- paid, up_to_half_at; [lra| |easy].
      apply (award_bounds shape N (half c) E); auto. lra.
    - specialize (above side). pose proof (divides_sum _ _ _ _ above) as total.
      destruct above as (t & _ & paid). eexists. split; [exists t; now right|]. split; [easy|].
      intros i Hi. unfold awards. rewrite paid, on_top, up_to_half_at; [lra| |easy].
      apply (award_bounds shape' N (half c) (E - sum c N / 2) (fun j => g' (c j / 2) t)); auto;
        [lra|].
      exists t. split; [|easy]. rewrite <- halved, <- total, <- sum_minus. apply sum_ext.
      intros j Hj. rewrite paid, on_top by easy. unfold half. lra.
  Qed.

  Lemma halves_determine : determines textbook.
  Proof.
    split.
    - destruct (parametric_determines shape) as [[F HF] _].
      destruct (parametric_determines shape') as [[G HG] _].
      exists (fun N c E i =>
        F N (half c) (Rmin E (sum c N / 2)) i + G N (half c) (Rmax 0 (E - sum c N / 2)) i).
      intros N c E Hc range. apply halves_join; auto; [apply HF|apply HG];
        auto using half_nonnegative; rewrite sum_half; split_extrema; lra.
    - intros N c E x y i Hc range Hx Hy.
      apply (scheduled_unique halves_chain N c E); auto using halves_scheduled.
  Qed.

  Lemma halves_well_behaved : gives_a_well_behaved_rule textbook.
  Proof.
    split; [apply determined_well_defined, halves_determine|]. intros F HF.
    assert (on_schedule : forall N c E, claims_problem N c E -> scheduled halves N c E (F N c E)).
    { intros N c E problem.
      apply halves_scheduled; eauto using problem_nonnegative. apply problem. }
    apply (scheduled_well_behaved halves_chain F on_schedule).
    - intros N c E i problem Hi. pose proof (problem_nonnegative _ _ _ problem i Hi) as Hc.
      destruct (on_schedule N c E problem) as (s & (t & Hs) & _ & ->); [|easy].
      generalize (up_to_half_range (g (c i / 2) t) _ Hc), (up_to_half_range (g' (c i / 2) t) _ Hc).
      destruct Hs as [-> | ->]; unfold awards; lra.
    - intros s i (t & [-> | ->]);
        [apply (up_to_half_no_jumps (fun a => g a t))
        |apply (up_to_half_no_jumps (fun a => g' a t))];
        try lra; [apply shape|apply shape'].
  Qed.

  Lemma halves_rule : determines textbook /\ gives_a_well_behaved_rule textbook.
  Proof. exact (conj halves_determine halves_well_behaved). Qed.
End Halves.

Lemma Talmud_rule : determines Talmud /\ gives_a_well_behaved_rule Talmud.
Proof. apply (halves_rule CEA_parametric CEL_parametric). intros. split_extrema; lra. Qed.

Lemma reverse_Talmud_rule : determines reverse_Talmud /\ gives_a_well_behaved_rule reverse_Talmud.
Proof. now apply (halves_rule CEL_parametric CEA_parametric). Qed.

Lemma Piniles_rule : determines Piniles /\ gives_a_well_behaved_rule Piniles.
Proof. now apply (halves_rule CEA_parametric CEA_parametric). Qed.

Lemma raising_parametric :
  parametric (fun a t => Rmax 0 (Rmin a (t - a))) (fun _ => 0) (fun b => 2 * b).
Proof.
  split; [intros t u; destruct (Rle_or_lt t u); [left|right]| |exists 1; split..];
    intros; split_extrema; lra.
Qed.

Lemma constrained_egalitarian_rule :
  determines constrained_egalitarian /\ gives_a_well_behaved_rule constrained_egalitarian.
Proof. apply (halves_rule CEA_parametric raising_parametric). intros. split_extrema; lra. Qed.

(** * Sequential priority *)

Lemma priority_determines ahead : determines (sequential_priority ahead).
Proof.
  split; [now exists (fun N c E i => Rmin (c i) (Rmax 0 (E - claims_ahead ahead N c i)))|].
  intros N c E x y i _ _ Hx Hy Hi. now rewrite Hx, Hy.
Qed.

Section Priority.
  Variable ahead : agent -> agent -> bool.
  Hypothesis strict : strict_priority ahead.

  (* Nobody is paid while someone ahead of her is not paid in full. *)
  Definition in_turn N (c x : vector) : Prop :=
    (forall i, i ∈ N -> 0 <= x i <= c i) /\
    forall i j, i ∈ N -> j ∈ N -> ahead j i = true -> x j = c j \/ x i = 0.

  Lemma in_turn_priority N c x :
    NoDup N -> in_turn N c x -> sequential_priority ahead N c (sum x N) x.
  Proof.
    intros HN [bounds turns] i Hi. destruct strict as (irreflexive & complete & _).
    set (others j := if ahead j i then 0 else x j).
    assert (total : sum x N = claims_ahead ahead N x i + sum others N).
    { unfold claims_ahead, others. rewrite <- sum_plus. apply sum_ext. intros j _.
      destruct (ahead j i); lra. }
    assert (own : others i = x i) by (unfold others; now rewrite irreflexive).
    assert (claims_ahead ahead N x i <= claims_ahead ahead N c i).
    { apply sum_le. intros j Hj%bounds. destruct (ahead j i); lra. }
    assert (others i <= sum others N).
    { apply member_le_sum; auto. intros j Hj%bounds. unfold others. destruct (ahead j i); lra. }
    assert (0 < x i -> claims_ahead ahead N x i = claims_ahead ahead N c i).
    { intros paid. apply sum_ext. intros j Hj. destruct (ahead j i) eqn:before; [|easy].
      destruct (turns i j); auto. lra. }
    assert (x i < c i -> sum others N = x i).
    { intros short. rewrite (sum_without _ N [i]), (sum_zero _ (N ∖ [i]));
        auto using coalition_single; [simpl; lra|].
      intros j [Hj other]%in_without. unfold others.
      destruct (complete j i) as [-> |behind]; [simpl in other; lia|easy|].
      destruct (ahead j i), (turns j i); auto. lra. }
    specialize (bounds i Hi). split_extrema; lra.
  Qed.

  Lemma claims_ahead_gap N c i j : nonnegative N c -> j ∈ N -> ahead j i = true ->
    claims_ahead ahead N c j + c j <= claims_ahead ahead N c i.
  Proof.
    intros Hc Hj before. destruct strict as (irreflexive & _ & transitive).
    enough (gap : (if ahead j i then c j else 0) - (if ahead j j then c j else 0) <=
      claims_ahead ahead N c i - claims_ahead ahead N c j)
      by (rewrite before, irreflexive in gap; lra).
    apply (sum_gap (fun k => if ahead k j then c k else 0) (fun k => if ahead k i then c k else 0));
      auto.
    intros k Hk%Hc. destruct (ahead k j) eqn:earlier; [rewrite (transitive k j i) by easy; lra|].
    destruct (ahead k i); lra.
  Qed.

  Lemma priority_in_turn N c E x :
    nonnegative N c -> sequential_priority ahead N c E x -> in_turn N c x.
  Proof.
    intros Hc Hx. split.
    - intros i Hi. rewrite Hx by easy. apply Hc in Hi. split_extrema; lra.
    - intros i j Hi Hj before. pose proof (claims_ahead_gap N c i j Hc Hj before).
      rewrite !Hx by easy. apply Hc in Hi, Hj. split_extrema; lra.
  Qed.

  (* Take away the agent who is first in line. *)
  Lemma priority_sum n : forall N c E x, length N = n -> NoDup N -> (forall i, i ∈ N -> 0 < c i) ->
    sequential_priority ahead N c E x -> sum x N = Rmin (sum c N) (Rmax 0 E).
  Proof.
    induction n as [|n IH]; intros N c E x size HN positive Hx.
    { destruct N; [simpl; split_extrema; lra|easy]. }
    assert (Hc : nonnegative N c) by (intros i Hi; now apply Rlt_le, positive).
    destruct (lowest_exists (claims_ahead ahead N c) N) as (i & Hi & least); [now intros ->|].
    assert (first : forall j, j ∈ N -> ahead j i = false).
    { intros j Hj. destruct (ahead j i) eqn:before; [|easy].
      generalize (claims_ahead_gap N c i j Hc Hj before), (least j Hj), (positive j Hj). lra. }
    pose proof (coalition_single N i Hi) as alone. pose proof (without_incl N [i]) as inside.
    rewrite !(sum_without _ N [i] HN alone), (IH (N ∖ [i]) c (E - c i) x); auto using without_NoDup.
    - simpl. rewrite (Hx i Hi). unfold claims_ahead.
      rewrite (sum_zero _ N) by (intros j Hj; now rewrite first).
      assert (0 <= sum c (N ∖ [i])) by auto using sum_nonneg. apply Hc in Hi. split_extrema; lra.
    - rewrite (length_without N [i] HN alone) in size. simpl in size. lia.
    - intros j [Hj other]%in_without. rewrite (Hx j Hj). do 2 f_equal. unfold claims_ahead.
      rewrite (sum_without _ N [i] HN alone). simpl.
      destruct (proj1 (proj2 strict) i j) as [-> |before]; [simpl in other; tauto|lra|].
      now rewrite first in before.
  Qed.

  Variable F : rule.
  Hypothesis HF : given_by (sequential_priority ahead) F.

  Lemma priority_is_rule : is_rule F.
  Proof.
    intros N c E problem. pose proof (HF N c E problem) as Hx. split; [split|].
    - apply (priority_in_turn N c E); eauto using problem_nonnegative.
    - destruct problem as [[[_ HN] positive] range].
      rewrite (priority_sum (length N) N c E); auto. split_extrema; lra.
    - intros N' c' same equal i Hi. rewrite (Hx i Hi), (HF N' c' E), <- equal;
        [|easy|eauto using same_problem|now rewrite <- same].
      do 3 f_equal. unfold claims_ahead. rewrite <- (sum_reorder _ _ _ same). apply sum_ext.
      intros j Hj. now rewrite equal.
  Qed.

  Lemma priority_continuous : continuous F.
  Proof.
    intros N c E cs Es problem problems claims_converge endowments_converge i Hi.
    apply (limit_by_distance N cs c Es E); auto. intros k.
    rewrite (HF N c E problem i Hi), (HF N _ _ (problems k) i Hi).
    assert (near : Rabs (claims_ahead ahead N (cs k) i - claims_ahead ahead N c i) <=
      distance N (cs k) c).
    { apply Rle_trans with (1 := sum_distance _ _ _), sum_le. intros j _.
      destruct (ahead j i); split_extrema; lra. }
    assert (two_sided : forall x d, Rabs x <= d -> - d <= x <= d)
      by (clear; intros; split_extrema; lra).
    generalize (two_sided _ _ near), (two_sided _ _ (member_distance N (cs k) c i Hi)).
    generalize (two_sided (Es k - E) _ (Rle_refl _)). generalize (Rabs (Es k - E)). clear.
    intros. split_extrema; lra.
  Qed.

  Lemma priority_well_behaved : well_behaved F.
  Proof.
    split; [exact priority_is_rule|]. split; [exact priority_continuous|]. split.
    - intros N c E E' problem range i Hi.
      rewrite (HF N c E), (HF N c E'); auto; [split_extrema; lra|].
      destruct problem. split; [easy|lra].
    - intros N c E S problem HS _ i Hi.
      rewrite (HF S c _ (reduced_problem F priority_is_rule N c E S problem HS) i Hi).
      destruct HS as [[_ HS] inside]. apply in_turn_priority; auto.
      destruct (priority_in_turn N c E (F N c E)); eauto using problem_nonnegative. split; auto.
  Qed.
End Priority.

Lemma named_rules_proof : named_rules_statement.
Proof.
  split; [apply Talmud_rule|]. split; [apply reverse_Talmud_rule|]. split; [apply Piniles_rule|].
  split; [apply constrained_egalitarian_rule|]. intros ahead strict.
  split; [apply determined_well_defined, priority_determines|now apply priority_well_behaved].
Qed.

(** * The three widows *)

Lemma lower_numbers_first : strict_priority Nat.ltb.
Proof. split; [exact Nat.ltb_irrefl|]. split; intros *; rewrite !Nat.ltb_lt; lia. Qed.

(* Settles a minimum or a maximum of numbers without trying both cases. *)
Ltac evaluate :=
  cbv [listed nth Nat.sub claims_ahead sum fold_right Nat.ltb Nat.leb];
  repeat match goal with
  | |- context [Rmin ?a ?b] =>
      first [rewrite (Rmin_left a b) by lra|rewrite (Rmin_right a b) by lra]
  | |- context [Rmax ?a ?b] =>
      first [rewrite (Rmax_left a b) by lra|rewrite (Rmax_right a b) by lra]
  end; lra.

Ltac each_widow := intros ? [<-|[<-|[<-|[]]]]; evaluate.

Ltac with_parameter λ :=
  split; intros side; cbv [listed nth Nat.sub sum fold_right] in side; try lra;
  apply (divides_intro _ _ _ _ λ); [evaluate|each_widow].

Lemma three_widows_proof : three_widows_statement.
Proof.
  split; [split; [with_parameter 75|with_parameter 75]|].
  split; [split; [with_parameter (100 / 3)|with_parameter (100 / 3)]|].
  split; [split; [with_parameter 75|with_parameter (100 / 3)]|].
  split; [split; [with_parameter 75|with_parameter 150]|].
  split; [split; each_widow|exact lower_numbers_first].
Qed.
