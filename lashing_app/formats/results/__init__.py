"""Results as JSON and as workbooks, and a society's reference results."""
