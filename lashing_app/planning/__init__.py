"""The figures of the stowage and securing plans: capacity, greatest heights, rigging and counts of fittings."""
