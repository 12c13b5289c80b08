"""Rationals, problems and partitions."""
