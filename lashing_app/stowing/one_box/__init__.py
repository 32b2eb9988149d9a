"""Whether one box that is held would pass in each free slot."""
