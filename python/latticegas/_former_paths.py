"""Scripts may import a name by its path in an earlier release, such as `latticegas.estimates`."""

import sys
from importlib import import_module

# Each module, and the former paths whose names it now holds.
_FORMER = {
    "adapter.images": "states.arrays",
    "adapter.plugin": "plugin running.plugin",
    "adapter.readers": "raw states.raw states.scans",
    "analysis.warning_log": "analysis.doubts running.doubts",
    "measuring.relative": "measuring.pores",
    "measuring.wetting": "measuring.menisci",
    "states.fluid": "fluid running.fluid",
    "states.presets": "presets running.presets",
}
_OF_FIRST_RELEASE = """analysis.charts analysis.estimates analysis.results analysis.tables
measuring.domains measuring.drops measuring.layers measuring.limit measuring.pores measuring.waves
measuring.roughness running.pipeline states.arrays states.starts"""

# A module, a former name in it, and the present name.
_RENAMED = [
    ("analysis", "Doubts", "WarningLog"),
    ("analysis.warning_log", "Doubts", "WarningLog"),
    ("running.samples", "Outcome", "MeasurementOutput"),
]


def restore() -> None:
    for home, former, present in _RENAMED:
        module = import_module(f".{home}", __package__)
        setattr(module, former, getattr(module, present))
    moves = [(home, former) for home in _FORMER for former in _FORMER[home].split()]
    for home, former in moves + [(home, home.split(".")[1]) for home in _OF_FIRST_RELEASE.split()]:
        module = import_module(f".{home}", __package__)
        known = sys.modules.setdefault(f"{__package__}.{former}", module)
        vars(known).update(vars(module) | vars(known))
        parent, _, name = f"{__package__}.{former}".rpartition(".")
        setattr(sys.modules[parent], name, known)
