"""One reader for each kind of log, and the batch that they write into the store."""
