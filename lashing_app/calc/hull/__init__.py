"""Calculations on the hull as a whole."""
