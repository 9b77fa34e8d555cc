"""Estimates a flow from a pore-network model, before the gas runs. See PoreSurvey.hpp."""

from dataclasses import dataclass, replace

import numpy as np

from .. import _engine
from ..analysis.estimates import Array
from ..states import Scan, parts_of
from .pore_spaces import PoreSpace

# The engine looks no further than 64 voxels for a wall.
_WIDEST = 80


@dataclass(frozen=True)
class Survey:
    """The network's estimates, in lattice spacings, for a unit force and a unit viscosity."""

    permeability: float
    width: float
    speed: float
    mobility: float
    pressure: float
    notes: list[str]
    is_straight: bool = False  # The walls are parallel to the flow, which then has no inertia.


def survey_of(pores: PoreSpace, is_hexagonal: bool, free_path: float) -> Survey:
    """Hexagonal sites are treated as square ones, which is accurate enough for an estimate."""
    solid, spacing = pores.repeating(), 1.0
    found = _survey(solid, pores.axis, spacing, free_path)
    if found.permeability == 0 and is_hexagonal:
        found = _survey(_as_bricks(solid), pores.axis, 0.5, free_path)
    # Alternate rows of a hexagonal lattice are shifted, so the pattern repeats every two rows.
    period = 2 if is_hexagonal and pores.axis == 1 else 1
    is_straight = np.array_equal(solid, np.roll(solid, period, 2 - pores.axis))
    while found.width > _WIDEST * spacing:
        solid, spacing = _halved(solid), 2 * spacing
        if (coarse := _survey(solid, pores.axis, spacing, free_path)).permeability > 0:
            found = replace(coarse, notes=found.notes)
    return replace(found, is_straight=is_straight)


def _survey(solid: Array, axis: int, spacing: float, free_path: float) -> Survey:
    # The engine needs at least two sites along the flow.
    long_enough = solid.repeat(2, 2 - axis) if solid.shape[2 - axis] == 1 else solid
    pores = _engine.Pores.of_image(parts_of(Scan(long_enough).as_image()), {"SolidValues": [1]})
    found = pores.survey(axis, free_path / spacing)
    powers = {"permeability": 2, "width": 1, "speed": 2, "mobility": 2, "pressure": 1}
    return Survey(**found | {name: found[name] * spacing**power for name, power in powers.items()})


def _as_bricks(solid: Array) -> Array:
    """Draws each hexagonal site as 2 x 2 pixels, which touch those of all its six neighbours."""
    bricks = solid.repeat(2, axis=2)
    bricks[:, 1::2] = np.roll(bricks[:, 1::2], 1, axis=2)
    return bricks.repeat(2, axis=1)


def _halved(solid: Array) -> Array:
    """Halves the resolution. A coarse site is solid if any part is, so that thin walls survive."""
    for axis, length in enumerate(solid.shape):
        solid = np.logical_or.reduceat(solid, np.arange(0, length, 2), axis)
    return solid
