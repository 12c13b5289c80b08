(* What is true beyond the numbered results: the theorem that the paper cites, results that need
   less than the paper assumes, and the counterexamples to Theorems 4, 6 and 7 with their repairs.
   Paper.v proves every statement but the one that is marked as false. *)

From Stablecert Require Export Statements.

(** * The existence theorem of Gallo and Inarra, for any endowments *)

(* Departure: the paper cites it for continuous rules. Continuity is not needed. *)
Definition gallo_inarra_statement : Prop :=
  forall N c E F, generalized_problem N c E -> is_rule F -> resource_monotonic F -> consistent F ->
    let prefers := induced F c E in
    weakly_pairwise_aligned N prefers /\ acyclic N prefers /\ top_coalition_property N prefers /\
    exists π, stable N prefers π.

(** * Theorems 1 and 2 and Lemma 3 without continuity *)

Definition theorem_1_without_continuity_statement : Prop :=
  forall N c θ α F, θ_minimal_problem N c θ α ->
    is_rule F -> strictly_resource_monotonic F -> consistent F ->
    theorem_1_conclusion N c θ α F.

Definition theorem_2_without_continuity_statement : Prop :=
  forall N c θ α F, θ_minimal_problem N c θ α ->
    is_rule F -> resource_monotonic F -> consistent F ->
    exists π, stable N (induced F c (θ_minimal θ α c)) π /\ θ_sized θ N π.

Definition lemma_3_without_continuity_statement : Prop :=
  forall N c θ α F, θ_minimal_problem N c θ α ->
    is_rule F -> resource_monotonic F -> consistent F ->
    exists S, top_coalition N (induced F c (θ_minimal θ α c)) S /\ length S = θ.

(** * Counterexamples *)

(* The vector that gives agent 1 the first of the values, agent 2 the second, and so on. *)
Definition listed (values : list R) : vector := fun i => nth (i - 1) values 0.

Definition only_run (algorithm : list agent -> list (list agent) -> Prop) N π : Prop :=
  algorithm N π /\ forall π', algorithm N π' -> π' = π.

(* The claims are distinct, so no labelling of ties is to blame. *)
Definition theorem_4_counterexample_statement : Prop :=
  let N := [1; 2; 3; 4]%nat in let c := listed [3; 4; 5; 10] in let α := 11 / 20 in
  let π := [[1; 3; 4]; [2]]%nat in
  θ_minimal_problem N c 3 α /\ only_run (θ_CEA_algorithm c 3 α) N π /\
  forall CEA, is_CEA CEA -> blocks N (induced CEA c (θ_minimal 3 α c)) [2; 3; 4]%nat π.

(* The other reading of the set algorithm: a coalition of fewer than θ agents has the endowment that
   the model gives it, 0. Its λ is then 0, so case (i) applies at each step but the last. *)
Definition literal_θ_CEA_algorithm c θ α := run θ (θ_CEA_step (θ_minimal θ α c) c θ α).

(* Theorem 4 for one θ and one reading. It asks only that some run be stable. *)
Definition theorem_4_for (θ : nat) algorithm : Prop :=
  forall N c α CEA, θ_minimal_problem N c θ α -> (θ < length N)%nat -> is_CEA CEA ->
    exists π, algorithm c θ α N π /\ stable N (induced CEA c (θ_minimal θ α c)) π.

(* This is false, and Paper.v proves its negation. *)
Definition theorem_4_literal_statement : Prop :=
  forall θ, (2 <= θ)%nat -> theorem_4_for θ literal_θ_CEA_algorithm.

Definition theorem_4_every_theta_statement : Prop :=
  forall θ, (3 <= θ)%nat -> ~ theorem_4_for θ θ_CEA_algorithm.

Definition theorem_4_literal_counterexample_statement : Prop :=
  let N := [1; 2; 3; 4; 5]%nat in let c := listed [1; 2; 3; 5; 9] in let α := 3 / 4 in
  let π := [[1; 4; 5]; [2; 3]]%nat in
  θ_minimal_problem N c 3 α /\ only_run (literal_θ_CEA_algorithm c 3 α) N π /\
  forall CEA, is_CEA CEA -> blocks N (induced CEA c (θ_minimal 3 α c)) [2; 3; 5]%nat π.

(* The claims (1, 2, ..., 2, 3) of the agents 1 to θ + 1. However the equal claims are labelled, all
   agents but the first block the result. "seq a n" lists n numbers from a on. *)
Definition theorem_4_every_theta_counterexample_statement : Prop :=
  forall θ, (3 <= θ)%nat ->
    let N := seq 1 (θ + 1) in let α := 7 / 10 in
    let c i := if (i =? 1)%nat then 1 else if (i =? θ + 1)%nat then 3 else 2 in
    θ_minimal_problem N c θ α /\ (exists π, θ_CEA_algorithm c θ α N π) /\
    forall CEA π, is_CEA CEA -> θ_CEA_algorithm c θ α N π ->
      blocks N (induced CEA c (θ_minimal θ α c)) (seq 2 θ) π.

(* The peaks are positive and distinct, and the preferences are those of the paper's examples. *)
Definition theorems_6_and_7_counterexample_statement : Prop :=
  let N := [1; 2; 3]%nat in let p := listed [1; 5; 6] in let α := 3 / 2 in
  let π := [[1; 2]; [3]]%nat in
  excess_supply_problem N (symmetric p) p 2 α /\ only_run (lowest_peaks_algorithm p 2) N π /\
  forall F, is_uniform F \/ is_equal_surplus F ->
    blocks N (induced_by_profile (symmetric p) F p (θ_minimal 2 α p)) [1]%nat π.

(** * Theorem 4, repaired in the paper's own terms *)

(* S is the k lowest and the θ - k highest claims of the list L, for some k < θ. *)
Definition candidate (θ : nat) (L S : list agent) : Prop :=
  exists low rest high, L = low ++ rest ++ high /\ high <> [] /\ S = low ++ high /\ length S = θ.

(* Form a candidate with the largest λ. *)
Definition best_candidate_step c θ α (N S : list agent) : Prop :=
  exists L λ, in_claim_order c N L /\ candidate θ L S /\ CEA_parameter c α S λ /\
    forall S' λ', candidate θ L S' -> CEA_parameter c α S' λ' -> λ' <= λ.

Definition repaired_θ_CEA_algorithm c θ α := run θ (best_candidate_step c θ α).

Definition theorem_4_repaired_statement : Prop :=
  forall N c θ α CEA, θ_minimal_problem N c θ α -> is_CEA CEA ->
    forall π, repaired_θ_CEA_algorithm c θ α N π -> stable N (induced CEA c (θ_minimal θ α c)) π.

(** * The top-coalition algorithm, for every resource monotonic and consistent rule *)

Section TopCoalitionStep.
  (* N is the agents who are left. *)
  Variables (F : rule) (c : vector) (θ : nat) (α : R) (N : list agent).

  (* A level t is an amount for N to divide. An agent's slack is what she brings to a coalition,
     less what she gets at that level. *)
  Definition is_level (t : R) : Prop := 0 <= t <= sum c N.
  Definition slack (t : R) : vector := fun i => α * c i - F N c t i.

  Definition largest_slacks (t : R) (S : list agent) : Prop :=
    coalition_of N S /\ length S = θ /\ forall i j, i ∈ S -> j ∈ N ∖ S -> slack t j <= slack t i.

  (* The θ largest slacks at t do not sum to 0, so go to a level u at which those agents' do. *)
  Definition next_level (t u : R) : Prop :=
    exists S, largest_slacks t S /\ sum (slack t) S <> 0 /\ is_level u /\ sum (slack u) S = 0.

  Inductive search : R -> list agent -> Prop :=
  | search_stop t S : largest_slacks t S -> sum (slack t) S = 0 -> search t S
  | search_step t u S : next_level t u -> search u S -> search t S.

  Definition top_coalition_step (S : list agent) : Prop := exists t, is_level t /\ search t S.
End TopCoalitionStep.

Definition top_coalition_algorithm F c θ α := run θ (top_coalition_step F c θ α).

Definition top_coalition_algorithm_is_stable_statement : Prop :=
  forall N c θ α F, θ_minimal_problem N c θ α ->
    is_rule F -> resource_monotonic F -> consistent F ->
    forall π, top_coalition_algorithm F c θ α N π -> stable N (induced F c (θ_minimal θ α c)) π.

(* From any level the search finds a coalition, and no choice among ties makes it go on for ever. *)
Definition top_coalition_search_ends_statement : Prop :=
  forall N c θ α F, θ_minimal_problem N c θ α ->
    is_rule F -> resource_monotonic F -> consistent F ->
    (forall t, is_level c N t -> exists S, search F c θ α N t S) /\
    ~ exists t : nat -> R, forall k, next_level F c θ α N (t k) (t (k + 1)%nat).

(** * Theorems 6 and 7, repaired *)

(* For every θ >= 2, the printed partition is stable exactly when no one prefers 0 to her payoff. *)
Definition stable_unless_zero_is_preferred (F : rule) : Prop :=
  forall N likes p θ α, excess_supply_problem N likes p θ α -> (2 <= θ)%nat ->
    let E := θ_minimal θ α p in
    forall π, lowest_peaks_algorithm p θ N π ->
      (stable N (induced_by_profile likes F p E) π <->
       forall S i, S ∈ π -> i ∈ S -> ~ strictly (likes i) 0 (payoff F p E S i)).

Definition theorem_6_repaired_statement : Prop :=
  forall U, is_uniform U -> stable_unless_zero_is_preferred U.

Definition theorem_7_repaired_statement : Prop :=
  forall ES, is_equal_surplus ES -> stable_unless_zero_is_preferred ES.

(** * The willing-runs algorithm, which needs no such hypothesis *)

Definition unwilling (prefers : preferences) (S : list agent) (i : agent) : Prop :=
  strictly (prefers i) [i] S.

(* Take the θ lowest peaks left. If all are willing, they form a coalition. Otherwise the lowest
   one who is unwilling stays alone. Fewer than θ agents at the end are the last coalition. *)
Inductive willing_runs (prefers : preferences) (p : vector) (θ : nat)
  : list agent -> list (list agent) -> Prop :=
| nobody_left : willing_runs prefers p θ [] []
| too_few_left N : (0 < length N < θ)%nat -> willing_runs prefers p θ N [N]
| all_willing N S π :
    lowest_step p θ N S -> (forall j, j ∈ S -> ~ unwilling prefers S j) ->
    willing_runs prefers p θ (N ∖ S) π -> willing_runs prefers p θ N (S :: π)
| one_unwilling N S below i above π :
    lowest_step p θ N S -> S = below ++ i :: above ->
    (forall j, j ∈ below -> ~ unwilling prefers S j) -> unwilling prefers S i ->
    willing_runs prefers p θ (N ∖ [i]) π -> willing_runs prefers p θ N ([i] :: π).

Definition willing_runs_is_stable_statement : Prop :=
  forall N likes p θ α F, excess_supply_problem N likes p θ α ->
    is_uniform F \/ is_equal_surplus F ->
    let prefers := induced_by_profile likes F p (θ_minimal θ α p) in
    forall π, willing_runs prefers p θ N π -> stable N prefers π.
