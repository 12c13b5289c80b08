"""Searching a conjecture for a counterexample, smallest problems first."""
