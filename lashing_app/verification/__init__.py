"""Test conditions: their stored results, and the comparison with what is computed now."""
