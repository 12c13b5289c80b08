"""What people see: results as text, CSV, LaTeX, HTML and plots, and certificates as proofs."""
