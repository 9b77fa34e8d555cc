"""The command `latticegas`."""
