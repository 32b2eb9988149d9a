"""What the search works on: units, open stacks, and the plan as it stands."""
