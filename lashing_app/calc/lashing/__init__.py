"""Forces on containers and securing gear: stow, wind, rigging, solver, limits."""
