"""The subjects."""
