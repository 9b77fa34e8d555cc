"""Runs in the engine, with their progress, interrupts and ranks."""
