"""A module for each kind of measurement."""
