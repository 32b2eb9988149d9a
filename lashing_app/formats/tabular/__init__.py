"""Tables as people keep them: text in columns, workbooks and web pages."""
