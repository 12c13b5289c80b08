"""Algorithms that build a partition: the printed ones and the repaired ones."""
