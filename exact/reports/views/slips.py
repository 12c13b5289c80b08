"""The paper's slips of the pen, which no computation finds and which change no result."""

#: The place, what is printed there, and what is meant.
SLIPS = (
    (
        "Section 4, opening",
        "among agents paid in full, the smaller claims are the more over-proportional",
        "each gets 1/α times her share, and the subsidy (1 − α)·c grows with the claim",
    ),
    ("Section 5, opening", "the same for agents paid 0", "the shortfall α·c grows with the claim"),
    ("θ-CEA set algorithm, step k, case (ii)", "S′ₖ := Sₖ₋₁ ∪ {i}", "S′ₖ₋₁ ∪ {i}"),
    (
        "Footnote to that algorithm",
        "α ≥ γ ≥ δ is case (ii)",
        "α > γ, which holds there, since case (ii) needs α > δ",
    ),
    ("Before the θ-CEA algorithm", "N₁ = N ∖ S₁", "N₂, as in the algorithm"),
    ("Proof of Proposition 2", "the lemma", "the proposition"),
    ("Proof of Lemma 3, step 1", "F(S₁, E)", "the claims of S₁ in place of S₁"),
    ("Proof of Lemma 7 (ii)", "α > δ", "α ≥ δ, as in the lemma"),
    ("Proof of Theorem 3, case (ii), j = n", "the inequality of case (i)", "that of case (ii)"),
    ("Proof of Theorem 5, case 2", "∪ k", "∪ {k}"),
    ("Examples 4 and 5", "R ∈ ℛ", "R ∈ ℛᴺ"),
    ("After Example 5", "α := E/p(R)", "E/p(Rᴺ)"),
    ("Before Theorem 7", "blocked by a partition", "by a coalition"),
)
