"""Writes the fictional ships and their plans. Every run gives the same files."""
