"""Builds what is delivered to a ship. See docs/installer.md."""
