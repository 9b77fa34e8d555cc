from .fluid import Fluid

PRESETS: dict[str, Fluid] = {}
