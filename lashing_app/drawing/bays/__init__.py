"""A bay's cross-section."""
