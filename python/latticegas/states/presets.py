"""Fluids worth starting from. docs/studies.md gives what was measured of each.

The plugin reads the same list for its property Preset. ParaView's state files store a preset's
place in the list, so new ones go last. studies/potential_search.py found the repulsive core.
"""

import json
from pathlib import Path

from .fluid import Fluid

PRESETS: dict[str, Fluid] = {
    name: Fluid(**properties)
    for name, properties in json.loads(Path(__file__).with_name("presets.json").read_bytes())
}
