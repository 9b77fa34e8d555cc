"""Measures lattice gases in pvpython. docs/measuring.md describes each call.

>>> import latticegas
>>> print(latticegas.viscosity(latticegas.Fluid(Rule="FHP-III", Density=0.3)))
"""

from .arrays import Image, from_numpy, make_state, to_numpy
from .charts import Chart, save_charts
from .domains import coarsening, structure_factor
from .drops import laplace_tension, spurious_currents
from .estimates import Estimate, PremiseFailed, mean_of_series
from .fluid import Fluid
from .layers import flat_tension, surface_tension
from .limit import Case, hydrodynamic_limit
from .pipeline import frames
from .plugin import load_plugin
from .pores import permeability, relative_permeability
from .presets import PRESETS
from .raw import load_raw
from .results import Result
from .roughness import interface_spectrum, interface_roughness
from .starts import draw_state, positions
from .tables import Table
from .waves import advection_factor, diffusivity, sound_speed, viscosity

__all__ = [
    "PRESETS",
    "Case",
    "Chart",
    "Estimate",
    "Fluid",
    "Image",
    "PremiseFailed",
    "Result",
    "Table",
    "advection_factor",
    "coarsening",
    "diffusivity",
    "draw_state",
    "flat_tension",
    "frames",
    "from_numpy",
    "hydrodynamic_limit",
    "interface_roughness",
    "interface_spectrum",
    "laplace_tension",
    "load_plugin",
    "load_raw",
    "make_state",
    "mean_of_series",
    "permeability",
    "positions",
    "relative_permeability",
    "save_charts",
    "sound_speed",
    "spurious_currents",
    "structure_factor",
    "surface_tension",
    "to_numpy",
    "viscosity",
]
