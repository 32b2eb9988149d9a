"""A ship's data: her folder, and the profiles that one is drafted from."""
