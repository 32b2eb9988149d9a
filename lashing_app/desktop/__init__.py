"""The desktop program. `Session` holds the state; the widgets watch it and compute nothing."""
