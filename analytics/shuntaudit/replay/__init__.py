"""The SQL that rebuilds the railway's state from the logs."""
