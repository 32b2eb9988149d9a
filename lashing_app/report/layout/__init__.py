"""What every document is built from: the page frame, tables, prose, fonts and the pen."""
