"""The HTML and Excel reports."""
