(* The paper's algorithms, as printed.

   Departure: an algorithm is a relation between the agents N and a partition π, because the paper
   does not say how to label agents with equal claims. Every labelling is allowed, afresh at each
   step. Guards.v shows that there is always a run. *)

From Stablecert Require Export Model.

(* L lists the agents of N so that c_1 ≤ c_2 ≤ ... ≤ c_n. *)
Definition in_claim_order (c : vector) (N L : list agent) : Prop :=
  Permutation N L /\ StronglySorted (fun i j => c i <= c j) L.

(* The loop that all the algorithms share. While more than θ agents are left, "step" picks a
   coalition S among them. The agents left at the end are the last coalition. *)
Inductive run (θ : nat) (step : list agent -> list agent -> Prop)
  : list agent -> list (list agent) -> Prop :=
| run_stop N : (length N <= θ)%nat -> run θ step N [N]
| run_step N S π : (θ < length N)%nat -> step N S -> run θ step (N ∖ S) π -> run θ step N (S :: π).

(** * The CEA algorithm (Section 4.1) *)

(* Here and in Lemmas 5 to 7, l, m and n are the paper's agents 1, n - 1 and n. *)
Definition δ (c : vector) (l m n : agent) : R := 2 * c l / (2 * c l - c m + c n).

Definition CEA_step c (α : R) (N S : list agent) : Prop :=
  exists l others m n, in_claim_order c N (l :: others ++ [m; n]) /\
    (α <= δ c l m n /\ S = [m; n] \/ α > δ c l m n /\ S = [l; n]).

Definition CEA_algorithm c α := run 2 (CEA_step c α).

(** * The θ-CEA algorithm (Section 4.2) *)

(* λ is the paper's λ_{E_S}.
   Departure: the set algorithm asks for it on coalitions of fewer than θ agents, whose endowment
   in the model is 0. They get α times their claims, as in Example 2 and Appendix D. Repairs.v has
   the other reading. *)
Definition CEA_parameter c (α : R) (S : list agent) (λ : R) : Prop :=
  sum (equal_award c λ) S = α * sum c S.

(* The set algorithm, where the coalition S has the endowment E S. "grow k low rest high S": the
   members so far are low ++ high, the other agents are rest, from i up to j, and k more steps give
   the coalition S. *)
Inductive grow (E : endowments) c (α : R)
  : nat -> list agent -> list agent -> list agent -> list agent -> Prop :=
| grown low rest high : grow E c α 0 low rest high (low ++ high)
| case_i k low i others j high λ S :
    sum (equal_award c λ) (low ++ j :: high) = E (low ++ j :: high) ->
    λ <= (1 - α) * c i + α * c j ->
    grow E c α k low (i :: others) (j :: high) S ->
    grow E c α (1 + k) low (i :: others ++ [j]) high S
| case_ii k low i others j high λ S :
    sum (equal_award c λ) (low ++ j :: high) = E (low ++ j :: high) ->
    λ > (1 - α) * c i + α * c j ->
    grow E c α k (low ++ [i]) (others ++ [j]) high S ->
    grow E c α (1 + k) low (i :: others ++ [j]) high S.

(* It takes θ - 1 steps from agent n alone, which makes Step 1 a step like the others. *)
Definition θ_CEA_step (E : endowments) c (θ : nat) α (N S : list agent) : Prop :=
  exists rest n, in_claim_order c N (rest ++ [n]) /\ grow E c α (θ - 1) [] rest [n] S.

Definition θ_CEA_algorithm c θ α := run θ (θ_CEA_step (proportional α c) c θ α).

(** * The θ-CEL algorithm (Section 5), and those for excess supply (Appendix G) *)

Definition lowest_step c (θ : nat) (N S : list agent) : Prop :=
  exists rest, in_claim_order c N (S ++ rest) /\ length S = θ.

Definition θ_CEL_algorithm c θ := run θ (lowest_step c θ).

(* The uniform and the equal surplus algorithm are both this one, with peaks p for claims. *)
Definition lowest_peaks_algorithm p θ := run θ (lowest_step p θ).

Definition highest_step c (θ : nat) (N S : list agent) : Prop :=
  exists rest, in_claim_order c N (rest ++ S) /\ length S = θ.

(* The algorithm of Remark 1. *)
Definition highest_claims_algorithm c θ := run θ (highest_step c θ).
