"""Exact stable partitions for generalized claims problems."""
