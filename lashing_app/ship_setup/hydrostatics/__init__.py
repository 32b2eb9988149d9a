"""A hull's geometry, and the hydrostatic tables that follow from it."""
