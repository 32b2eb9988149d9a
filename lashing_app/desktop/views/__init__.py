"""The graphical views. Each takes the session, watches it and computes nothing."""
