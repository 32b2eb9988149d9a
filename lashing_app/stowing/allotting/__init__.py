"""Which units go to which deck and hold, by a linear programme."""
