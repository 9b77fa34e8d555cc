"""The command `latticegas`, a module for each of its jobs."""
