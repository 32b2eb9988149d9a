"""The program's name and release."""

NAME = "lashing-app"
VERSION = "0.4.1"
CALCULATION_VERSION = 3
"""Raised whenever a result can change. Ships approved with another need approval again (An5-3)."""
