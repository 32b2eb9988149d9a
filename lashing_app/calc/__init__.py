"""The calculation: model in, result out. It knows no file, database or window."""
