"""A simulated railway and its logs, written by `shuntaudit simulate`."""
