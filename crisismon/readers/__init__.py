"""A module per file format: bytes in, statements and findings out."""
