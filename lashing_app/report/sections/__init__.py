"""The sections of a report, one to a module. Each turns a result into flowables."""
