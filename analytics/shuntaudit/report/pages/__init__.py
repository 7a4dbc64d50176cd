"""The queries and charts of the dashboard's other pages."""
