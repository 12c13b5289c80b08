"""Division rules: paths, the named rules and a user's own."""
