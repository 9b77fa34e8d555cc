"""The plugin, and runs of a fluid in it."""
