"""What is shown of a result, in one wording for window, report, terminal and workbook."""
