"""One module per rule edition."""
