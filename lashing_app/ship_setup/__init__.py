"""Setting up a ship: a first folder, and hydrostatic tables from her shape."""
