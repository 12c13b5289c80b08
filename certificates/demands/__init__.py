"""Trees of demands, which cover all stable partitions under θ, α and a path without a table."""
