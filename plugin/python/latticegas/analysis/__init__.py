"""Numbers with errors, and their tables and plots."""
