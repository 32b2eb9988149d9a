"""The panels of the main window. Each takes the session, shows what it holds and computes nothing."""
