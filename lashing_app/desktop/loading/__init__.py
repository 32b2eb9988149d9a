"""The pages of the loading instrument: tanks, stability and strength."""
