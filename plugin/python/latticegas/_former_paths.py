"""Scripts may import a module by its path in release 1.0.0, such as `latticegas.estimates`."""

import importlib
import sys

_HOMES = {
    "analysis": "charts estimates results tables",
    "measuring": "domains drops layers limit pores roughness waves",
    "running": "fluid pipeline plugin presets",
    "states": "arrays raw starts",
}


def restore() -> None:
    for home, names in _HOMES.items():
        for name in names.split():
            module = importlib.import_module(f"{__package__}.{home}.{name}")
            sys.modules[f"{__package__}.{name}"] = module
            setattr(sys.modules[str(__package__)], name, module)
