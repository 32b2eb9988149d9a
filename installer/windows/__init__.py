"""Builds the Windows installer on Linux. See docs/development.md."""
