"""What the window shows in place of a verdict while there is nothing to judge."""
