"""The demonstration ships, as ship folders, and the program that writes them."""
