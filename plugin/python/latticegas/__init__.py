"""Measures lattice gases in pvpython. docs/measuring.md describes each call.

>>> import latticegas
>>> print(latticegas.viscosity(latticegas.Fluid(Rule="FHP-III", Density=0.3)))
"""

from . import _former_paths
from .analysis.charts import Chart, save_charts
from .analysis.estimates import Estimate, PremiseFailed, mean_of_series
from .analysis.results import Result
from .analysis.tables import Table
from .measuring.absolute import absolute_permeability
from .measuring.curves import rock_curves
from .measuring.domains import coarsening, structure_factor
from .measuring.drainage import drainage
from .measuring.drops import laplace_tension, spurious_currents
from .measuring.layers import flat_tension, surface_tension
from .measuring.limit import Case, hydrodynamic_limit
from .measuring.menisci import contact_angle
from .measuring.pores import permeability, relative_permeability
from .measuring.roughness import interface_spectrum, interface_roughness
from .measuring.waves import advection_factor, diffusivity, sound_speed, viscosity
from .measuring.wetting import wall_charges
from .running.fluid import Fluid
from .running.pipeline import frames
from .running.plugin import load_plugin
from .running.presets import PRESETS
from .states.arrays import Image, from_numpy, make_state, to_numpy
from .states.raw import load_raw
from .states.scans import load_scan
from .states.starts import draw_state, positions

_former_paths.restore()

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
    "absolute_permeability",
    "advection_factor",
    "coarsening",
    "contact_angle",
    "diffusivity",
    "drainage",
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
    "load_scan",
    "make_state",
    "mean_of_series",
    "permeability",
    "positions",
    "relative_permeability",
    "rock_curves",
    "save_charts",
    "sound_speed",
    "spurious_currents",
    "structure_factor",
    "surface_tension",
    "to_numpy",
    "viscosity",
    "wall_charges",
]
