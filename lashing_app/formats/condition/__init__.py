"""Conditions: plans, saved files, and lists of tanks and weights."""
