"""States, fields and images as arrays and files."""
