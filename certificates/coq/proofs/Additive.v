(* Theorems 1 and 2 for additive endowments. The slack is w - f(t). *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq".
From Coq Require FunctionalExtensionality.
From Stablecert Require Export OpenQuestions proofs.Paths.

(** * Additive problems *)

Lemma proportional_is_additive θ α c : θ_minimal θ α c = additive θ (fun i => α * c i).
Proof.
  apply FunctionalExtensionality.functional_extensionality. intros S.
  unfold additive. now rewrite sum_scale.
Qed.

Lemma additive_is_proportional θ w : additive θ w = θ_minimal θ 1 w.
Proof.
  apply FunctionalExtensionality.functional_extensionality. intros S.
  unfold θ_minimal. now rewrite Rmult_1_l.
Qed.

Lemma additive_funded θ w S : (θ <= length S)%nat -> additive θ w S = sum w S.
Proof. intros size. now rewrite additive_is_proportional, funded, Rmult_1_l. Qed.

Lemma shares_are_additive N c θ α :
  θ_minimal_problem N c θ α -> additive_problem N c θ (fun i => α * c i).
Proof.
  intros [[Hc Hα] size]. split; [easy|]. split; [|easy].
  intros i Hi. pose proof (proj2 Hc i Hi). nra.
Qed.

Lemma brought_problem N c θ w S :
  additive_problem N c θ w -> coalition_of N S -> claims_problem S c (sum w S).
Proof.
  intros (Hc & range & _) HS. split; [eauto using claims_of|].
  split; [apply sum_nonneg|apply sum_le]; intros i Hi; now apply range, HS.
Qed.

Lemma additive_claims_problem N c θ w S :
  additive_problem N c θ w -> coalition_of N S -> claims_problem S c (additive θ w S).
Proof.
  intros problem HS. destruct (brought_problem N c θ w S problem HS).
  unfold additive. destruct (length S <? θ)%nat; split; auto; lra.
Qed.

Lemma additive_covers_two_steps_proof : additive_covers_two_steps_statement.
Proof.
  split; [|split].
  - intros N c θ w problem. split; [apply problem|]. intros S HS.
    split; [now apply (additive_claims_problem N)|]. intros T same. unfold additive.
    now rewrite (Permutation_length same), (sum_reorder _ _ _ same).
  - split; auto using shares_are_additive, proportional_is_additive.
  - intros N c θ G amount problem size rule_G. split; [apply problem|]. split; [|easy].
    intros i. now apply rule_bounds.
Qed.

Lemma strict_is_monotonic F : strictly_resource_monotonic F -> resource_monotonic F.
Proof. intros strict N c E E' ? ? i ?. now apply Rlt_le, strict. Qed.

(** * Theorem 2 *)

(* At the highest level that any θ agents reach, the θ largest slacks sum to 0. *)
Lemma best_level {F c θ α N f} : follows F c θ α N f ->
  (forall t u i, t <= u -> i ∈ N -> f t i <= f u i) -> NoDup N -> (1 <= θ <= length N)%nat ->
  exists S t, coalition_of N S /\ length S = θ /\
    largest (slacks α c (f t)) N S /\ sum (slacks α c (f t)) S = 0.
Proof.
  intros on_path rising HN size.
  set (level S t := length S = θ -> sum (slacks α c (f t)) S = 0).
  destruct (highest_level N (fun k => k =? θ)%nat level HN)
    as (T & t & HT & sizeT%Nat.eqb_eq & zero & best); unfold level in *.
  - destruct (largest_exists c N θ HN size) as (S & HS & <- & _). eauto using Nat.eqb_refl.
  - intros S HS. destruct (Nat.eq_dec (length S) θ); [|now exists 0].
    destruct (level_exists on_path S HS) as [t ?]; [lia|now exists t].
  - intros S T t _ same. now rewrite (Permutation_length same), (sum_reorder _ _ _ same).
  - destruct (largest_exists (slacks α c (f t)) N θ HN size) as (S & HS & sizeS & top).
    exists S, t. do 3 (split; auto). apply Rle_antisym.
    + destruct (best S HS) as (u & root & order); [now apply Nat.eqb_eq|].
      rewrite <- root by easy. apply sum_le. intros i Hi.
      pose proof (rising u t i order (proj2 HS i Hi)). unfold slacks. lra.
    + rewrite <- zero by easy. apply (largest_same_size _ N); auto. lia.
Qed.

Section AdditiveProblem.
  Variables (N : list agent) (c : vector) (θ : nat) (w : vector) (F : rule).
  Hypotheses (problem : additive_problem N c θ w) (rule_F : is_rule F) (consistency : consistent F).

  Let Hc : claims N c := proj1 problem.
  Let HN : NoDup N := proj2 (proj1 Hc).
  Let E := additive θ w.

  (* The slack argument does not look inside the rule. So it applies with w for the claims and
     α = 1, to the rule that ignores the claims it is given and divides by c. *)
  Lemma additive_follows : resource_monotonic F -> follows (fun S _ => F S c) w θ 1 N (path F N c).
  Proof.
    intros monotonic. apply follows_intro.
    - now apply rising_together, path_rises.
    - intros T HT _. rewrite Rmult_1_l. apply bridge; auto. now apply (brought_problem N c θ).
    - intros T HT. rewrite <- additive_is_proportional.
      pose proof (additive_claims_problem N c θ w T problem HT).
      split; [intros; now apply rule_bounds|now apply rule_sum].
  Qed.

  Lemma additive_theorem_2 :
    resource_monotonic F -> exists π, stable N (induced F c E) π /\ θ_sized θ N π.
  Proof.
    intros monotonic. pose proof (additive_follows monotonic) as on_path.
    unfold E. rewrite additive_is_proportional.
    set (step M S := top_coalition M (induced F c (θ_minimal θ 1 w)) S /\ length S = θ).
    destruct (run_always N θ step) as [[π Hπ] sized]; [apply Hc|now intros M S _ _ [[] ?]| |].
    - intros M HM size. pose proof (follows_within _ _ _ _ _ _ _ on_path HM) as within.
      destruct (best_level within) as (S & t & HS & sizeS & top & zero).
      + intros t u i order Hi. apply path_rises; auto. now apply HM.
      + apply HM.
      + split; [apply problem|lia].
      + exists S. split; auto. apply (top_by_witness within S S t); auto; (lia || lra).
    - exists π. split; [|now apply sized].
      exact (top_steps_stable _ _ _ _ _ _ step π (proj1 Hc) on_path (fun _ _ _ _ top => top) Hπ).
  Qed.
End AdditiveProblem.

(** * Theorem 1 *)

Lemma some_parts (keep : list agent -> bool) π :
  exists rest, Permutation (concat π) (concat (filter keep π) ++ rest).
Proof.
  induction π as [|S π [rest IH]]; [now exists []|]. simpl. destruct (keep S); simpl.
  - exists rest. now rewrite IH, app_assoc.
  - exists (S ++ rest). rewrite IH. apply Permutation_app_swap_app.
Qed.

Section StrictRule.
  Variables (N : list agent) (c : vector) (θ : nat) (w : vector) (F : rule) (π : list (list agent)).
  Hypotheses (problem : additive_problem N c θ w) (rule_F : is_rule F).
  Hypothesis strict : strictly_resource_monotonic F.
  Let E := additive θ w.
  Hypothesis stable_π : stable N (induced F c E) π.

  Let Hc : claims N c := proj1 problem.
  Let HN : NoDup N := proj2 (proj1 Hc).
  Let parts : is_partition N π := proj1 stable_π.

  (* Otherwise the agents of the small coalitions, who get 0, would block together. *)
  Lemma few_are_unfunded : (forall i, i ∈ N -> 0 < w i) ->
    (length (concat (filter (fun S => length S <? θ) π)) <= θ - 1)%nat.
  Proof.
    intros brings. pose proof (proj2 (proj2 problem)) as positive.
    destruct (some_parts (fun S => length S <? θ)%nat π) as [rest same].
    set (T := concat (filter _ π)) in *. destruct (le_lt_dec θ (length T)) as [large|]; [|lia].
    rewrite <- (proj2 parts) in same.
    assert (HT : coalition_of N T) by (apply (coalition_of_piece _ _ _ HN same); lia).
    destruct (proj2 stable_π T). split; auto. intros i S HiT HS HiS. apply strictly_induced.
    assert (small : (length S < θ)%nat).
    { apply in_concat in HiT as (U & [HU size]%filter_In & HiU).
      rewrite (partition_unique N π S U i) by easy. now apply Nat.ltb_lt. }
    destruct (brought_problem N c θ w T problem HT) as [HcT range].
    pose proof (claims_sum T w (claims_of N w T (conj (proj1 Hc) brings) HT)).
    unfold payoff, E. rewrite additive_is_proportional, (unfunded _ _ _ S), funded by easy.
    rewrite rule_of_nothing, <- (rule_of_nothing F rule_F T c i);
      eauto using claims_of, partition_part.
    apply strict; [split; [easy|lra]|lra|easy].
  Qed.

  (* Otherwise the other members would block without the one who gets more than she brings. *)
  Lemma nobody_is_subsidized S i : consistent F ->
    S ∈ π -> (θ < length S)%nat -> i ∈ S -> payoff F c E S i <= w i.
  Proof.
    intros consistency HS size Hi. apply Rnot_lt_le. intros subsidized.
    pose proof (proj2 (proj2 problem)) as positive.
    pose proof (partition_part N π S HN parts HS) as part.
    pose proof (proj2 (proj1 part)) as distinct.
    pose proof (length_without S [i] distinct (coalition_single S i Hi)) as one_less.
    pose proof (fun x => sum_without x S [i] distinct (coalition_single S i Hi)) as sums.
    assert (HT : coalition_of S (S ∖ [i])).
    { repeat split; auto using without_NoDup, without_incl. apply nonempty_length.
      cbn [length] in one_less. lia. }
    set (T := S ∖ [i]) in *. simpl in one_less, sums.
    pose proof (coalition_of_trans N S T part HT) as HNT.
    destruct (proj2 stable_π T). split; auto. intros j U Hj HU HjU. apply strictly_induced.
    rewrite (partition_unique N π U S j) by (auto; now apply HT).
    unfold payoff, E in *. rewrite !additive_funded in * by lia.
    pose proof (brought_problem N c θ w S problem part) as problem_S.
    rewrite (consistency S c _ T) by (auto; lia). apply strict; auto using reduced_problem.
    split; [|now apply (brought_problem N c θ)].
    pose proof (rule_sum F rule_F _ _ _ problem_S) as spent. rewrite sums in spent.
    pose proof (sums w). lra.
  Qed.
End StrictRule.

Lemma additive_endowments_proof : additive_endowments_statement.
Proof.
  intros N c θ w F problem rule_F consistency E. split; [now apply additive_theorem_2|].
  intros strict brings. split.
  - destruct (additive_theorem_2 N c θ w F) as (π & ? & _); eauto using strict_is_monotonic.
  - intros π stable_π. split; [now apply (few_are_unfunded N c θ w F)|]. intros S i HS size.
    apply (sum_squeeze _ w); [intros; now apply (nobody_is_subsidized N c θ w F π)|].
    unfold payoff, E. rewrite additive_funded by lia.
    apply Req_le_sym, rule_sum; auto.
    apply (brought_problem N c θ), (partition_part N π); auto; (apply problem || apply stable_π).
Qed.
