(* Rules other than P, CEA and CEL: the parametric rules of Appendix A, the rules that Section 2.3
   names without defining them, and the stable partitions of one of those, the Talmud rule.
   Paper.v proves every statement. *)

From Stablecert Require Export Guards.

(** * Parametric rules (Appendix A) *)

(* The parameter λ lies in [a, b], where -∞ ≤ a < b ≤ ∞. *)
Inductive extended := minus_infinity | finite (x : R) | plus_infinity.

Definition at_most (λ μ : extended) : Prop :=
  match λ, μ with
  | minus_infinity, _ | _, plus_infinity => True
  | finite x, finite y => x <= y
  | _, _ => False
  end.
Notation "λ ≼ μ" := (at_most λ μ) (at level 70, no associativity).
Notation "λ ≺ μ" := (~ at_most μ λ) (at level 70, no associativity).

Definition in_interval (a b λ : extended) : Prop := a ≼ λ /\ λ ≼ b.

(* In the end, the sequence λs is on the same side of any real number as its limit λ is. *)
Definition in_the_end (P : nat -> Prop) : Prop := exists K, forall k, (k >= K)%nat -> P k.
Definition converges (λs : nat -> extended) (λ : extended) : Prop :=
  forall x, (finite x ≺ λ -> in_the_end (fun k => finite x ≺ λs k)) /\
            (λ ≺ finite x -> in_the_end (fun k => λs k ≺ finite x)).

(* "f i c λ" is the paper's f_i(c, λ).
   Departure: the appendix fixes N. Here f has a function for every agent, since consistency
   compares different sets of agents. *)
Definition functions := agent -> R -> extended -> R.

(* Departure: "continuous and weakly increasing in the second argument" may or may not ask for
   continuity in the claim. A representation asks only for continuity in λ, and continuity in the
   claim is a separate condition. A function that is continuous in both at once has both. *)
Definition representation (f : functions) (a b : extended) : Prop :=
  a ≺ b /\
  forall i c, 0 < c ->
    f i c a = 0 /\ f i c b = c /\
    (forall λ μ, in_interval a b λ -> in_interval a b μ -> λ ≼ μ -> f i c λ <= f i c μ) /\
    (forall λs λ, (forall k, in_interval a b (λs k)) -> in_interval a b λ -> converges λs λ ->
       Un_cv (fun k => f i c (λs k)) (f i c λ)).

Definition continuous_in_the_claim (f : functions) (a b : extended) : Prop :=
  forall i cs c λ, (forall k, 0 < cs k) -> 0 < c -> in_interval a b λ -> Un_cv cs c ->
    Un_cv (fun k => f i (cs k) λ) (f i c λ).

Definition is_parametric (f : functions) (a b : extended) (F : rule) : Prop :=
  forall N c E, claims_problem N c E ->
    exists λ, in_interval a b λ /\ sum (fun j => f j (c j) λ) N = E /\
      forall i, i ∈ N -> F N c E i = f i (c i) λ.

Definition parametric_rules_statement : Prop :=
  forall f a b, representation f a b ->
    well_defined claims_problem (is_parametric f a b) /\
    forall F, is_parametric f a b F ->
      is_rule F /\ resource_monotonic F /\ consistent F /\
      (continuous_in_the_claim f a b -> continuous F).

(* A guard: the conditions can be met, on an interval with an infinite end. *)
Definition cea_is_parametric_statement : Prop :=
  let a := finite 0 in let b := plus_infinity in
  exists f, representation f a b /\ continuous_in_the_claim f a b /\
    forall CEA, is_CEA CEA -> is_parametric f a b CEA.

(* Continuity in λ alone does not make the rule continuous. *)
Definition parametric_rule_can_jump_statement : Prop :=
  exists f a b F, representation f a b /\ is_parametric f a b F /\ ~ continuous F.

(** * The named rules

   The paper names all but constrained egalitarian, and refers to Thomson's surveys for them. Each
   is given by its textbook formula. *)

(* "formula N c E x" says that x is what the formula gives for the problem (c, E) of N. *)
Definition formula := list agent -> vector -> R -> vector -> Prop.

Definition given_by (textbook : formula) (F : rule) : Prop :=
  forall N c E, claims_problem N c E -> textbook N c E (F N c E).

(* The claim c gets first(c, λ) if E is at most half of the claims, and second(c, λ) if E is at
   least half. In each case λ is chosen so that the awards sum to E. *)
Definition in_two_halves (first second : R -> R -> R) : formula := fun N c E x =>
  (E <= sum c N / 2 -> divides (fun λ i => first (c i) λ) N E x) /\
  (sum c N / 2 <= E -> divides (fun λ i => second (c i) λ) N E x).

Definition Talmud : formula :=
  in_two_halves (fun c λ => Rmin (c / 2) λ) (fun c λ => c - Rmin (c / 2) λ).

Definition reverse_Talmud : formula :=
  in_two_halves (fun c λ => Rmax 0 (c / 2 - λ)) (fun c λ => c / 2 + Rmin (c / 2) λ).

Definition Piniles : formula :=
  in_two_halves (fun c λ => Rmin (c / 2) λ) (fun c λ => c / 2 + Rmin (c / 2) λ).

Definition constrained_egalitarian : formula :=
  in_two_halves (fun c λ => Rmin (c / 2) λ) (fun c λ => Rmax (c / 2) (Rmin c λ)).

(* "ahead j i = true" says that agent j has priority over agent i. *)
Definition strict_priority (ahead : agent -> agent -> bool) : Prop :=
  (forall i, ahead i i = false) /\
  (forall i j, i <> j -> ahead i j = true \/ ahead j i = true) /\
  (forall i j k, ahead i j = true -> ahead j k = true -> ahead i k = true).

Definition claims_ahead (ahead : agent -> agent -> bool) N (c : vector) (i : agent) : R :=
  sum (fun j => if ahead j i then c j else 0) N.

(* Each agent gets, up to her claim, what is left when those ahead of her are paid in full. *)
Definition sequential_priority ahead : formula := fun N c E x =>
  forall i, i ∈ N -> x i = Rmin (c i) (Rmax 0 (E - claims_ahead ahead N c i)).

(* Exactly one rule has the formula, and it is continuous, resource monotonic and consistent. *)
Definition gives_a_well_behaved_rule (textbook : formula) : Prop :=
  well_defined claims_problem (given_by textbook) /\
  forall F, given_by textbook F -> well_behaved F.

(* Guards.v has the same for P, CEA and CEL. export/Agreement.v says that the formulas of an export
   are these rules. *)
Definition named_rules_statement : Prop :=
  gives_a_well_behaved_rule Talmud /\ gives_a_well_behaved_rule reverse_Talmud /\
  gives_a_well_behaved_rule Piniles /\ gives_a_well_behaved_rule constrained_egalitarian /\
  forall ahead, strict_priority ahead -> gives_a_well_behaved_rule (sequential_priority ahead).

(* A guard: the formulas give the known answers to the Talmud's problem of three widows, once below
   half of the claims and once above. Nat.ltb puts the lower number ahead. *)
Definition three_widows_statement : Prop :=
  let gives (textbook : formula) of_200 of_400 :=
    let N := [1; 2; 3]%nat in let c := listed [100; 200; 300] in
    textbook N c 200 (listed of_200) /\ textbook N c 400 (listed of_400) in
  gives Talmud [50; 75; 75] [50; 125; 225] /\
  gives reverse_Talmud [50 / 3; 200 / 3; 350 / 3] [250 / 3; 400 / 3; 550 / 3] /\
  gives Piniles [50; 75; 75] [250 / 3; 400 / 3; 550 / 3] /\
  gives constrained_egalitarian [50; 75; 75] [100; 150; 150] /\
  gives (sequential_priority Nat.ltb) [100; 100; 0] [100; 200; 100] /\ strict_priority Nat.ltb.

(** * Stable partitions under the Talmud rule *)

Definition talmud_partners_statement : Prop :=
  forall N c θ α T, θ_minimal_problem N c θ α -> given_by Talmud T ->
    let stable_under F share := stable N (induced F c (θ_minimal θ share c)) in
    (α < 1 / 2 -> forall CEA π, is_CEA CEA ->
       (stable_under T α π <-> stable_under CEA (2 * α) π)) /\
    (α >= 1 / 2 -> forall π, θ_CEL_algorithm c θ N π -> stable_under T α π).
