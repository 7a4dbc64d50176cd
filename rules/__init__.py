"""The rules: a query with its description, and its cases, in one folder for each family."""
