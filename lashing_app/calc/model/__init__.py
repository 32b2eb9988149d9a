"""Frozen data: the ship, a loading condition, and the result of assessing one against the other."""
