"""Helpers for scripts that use the LatticeGas plugin in pvpython."""

from .raw import load_raw

__all__ = ["load_raw"]
