"""The item vocabulary, periods and trailing twelve months."""
