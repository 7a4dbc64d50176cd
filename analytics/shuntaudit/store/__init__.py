"""The store: Parquet tables, published runs and the format version."""
