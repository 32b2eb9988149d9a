"""Changes to a condition, and their history. Each edit is a function from one frozen condition to the next."""
