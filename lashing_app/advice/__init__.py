"""Advice: the limits of a stow, cures, sensitivity and rolling. None of it changes a verdict."""
