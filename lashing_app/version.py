"""The program's name and release."""

NAME = "lashing-app"
VERSION = "0.2.0"
CALCULATION_VERSION = 2
"""Raised whenever a result can change. Ships approved with another need approval again (An5-3)."""
