"""Simulates lattice gases, and uses them to measure scans of porous media.

docs/python.md is the place to start, and docs/python-reference.md describes every public name.

>>> import latticegas
>>> print(latticegas.viscosity(latticegas.Fluid(Rule="FHP-III", Density=0.3)))
"""

from . import _docstrings, _engine, _former_paths
from .adapter.images import from_numpy, to_numpy
from .adapter.plugin import load_plugin
from .adapter.readers import load_raw, load_scan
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
from .measuring.pores import permeability
from .measuring.relative import relative_permeability
from .measuring.roughness import interface_spectrum, interface_roughness
from .measuring.waves import advection_factor, diffusivity, sound_speed, viscosity
from .measuring.wetting import contact_angle, wall_charges
from .running.pipeline import frames
from .running.simulation import Simulation
from .states.arrays import Image, make_state
from .states.fluid import Fluid
from .states.presets import PRESETS
from .states.scans import Scan, read_scan
from .states.starts import draw_state, positions

__version__ = _engine.VERSION

__all__ = [
    "PRESETS", "Case", "Chart", "Estimate", "Fluid", "Image", "PremiseFailed", "Result", "Scan",
    "Simulation", "Table", "absolute_permeability", "advection_factor", "coarsening",
    "contact_angle", "diffusivity", "drainage", "draw_state", "flat_tension", "frames",
    "from_numpy", "hydrodynamic_limit", "interface_roughness", "interface_spectrum",
    "laplace_tension", "load_plugin", "load_raw", "load_scan", "make_state", "mean_of_series",
    "permeability", "positions", "read_scan", "relative_permeability", "rock_curves", "save_charts",
    "sound_speed", "spurious_currents", "structure_factor", "surface_tension", "to_numpy",
    "viscosity", "wall_charges",
]  # fmt: skip

_former_paths.restore()
_docstrings.complete(globals()[name] for name in __all__)
