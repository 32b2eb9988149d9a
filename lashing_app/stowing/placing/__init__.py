"""Which stack and tier each unit gets, and the exchanges that keep the limits."""
