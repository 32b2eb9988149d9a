"""Builds what is delivered to a ship. See docs/development.md."""
