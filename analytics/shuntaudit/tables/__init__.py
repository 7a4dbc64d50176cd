"""Text tables, their cells and their times, read the same way for logs and for the network."""
