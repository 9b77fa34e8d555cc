"""Runs pytest inside pvpython."""

import sys

import pytest

# pvpython sends these through VTK's output window, which the tests take over.
sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
sys.exit(pytest.main(["-q", "-p", "no:cacheprovider", *sys.argv[1:]]))
