"""Questions about a problem: blocking, enumeration, structure, axioms, all α at once."""
