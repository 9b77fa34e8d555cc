"""States of any pattern."""

import numpy as np

from ..analysis.estimates import Array
from ..running.fluid import Fluid, engine_seed
from .arrays import ROW_HEIGHT, Image, make_state

_ANGLES = np.pi / 3 * np.arange(6)


def positions(columns: int, rows: int) -> tuple[Array, Array]:
    """The true x and y of each site, indexed [row, column]."""
    row, column = np.indices((rows, columns))
    return column + 0.5 * (row % 2), ROW_HEIGHT * row


def draw_state(
    fluid: Fluid,
    size: tuple[int, int],
    oil_fraction: Array | float | None = None,
    velocity: tuple[Array | float, Array | float] | None = None,
    seed: int = 1,
) -> Image:
    """Draws a state of `size` columns and rows, with values that may differ from site to site.

    Without `oil_fraction` it has one fluid, and without `velocity` no momentum at all.
    """
    seed = engine_seed(seed)
    random = np.random.default_rng(seed)
    shape = (size[1], size[0])
    occupied = np.empty((*shape, fluid.channels), bool)
    for channel in range(fluid.channels):
        chance: Array | float = fluid.density
        if velocity is not None and channel < 6:
            along = velocity[0] * np.cos(_ANGLES[channel]) + velocity[1] * np.sin(_ANGLES[channel])
            chance = fluid.density * (1 + fluid.channels / 3 * along)
            if not np.all((chance >= 0) & (chance <= 1)):
                speed = np.max(np.hypot(*velocity))
                raise ValueError(
                    f"The speed reaches {speed:.3g}, more than Density {fluid.density} can carry. "
                    f"Keep it below about {2 * fluid.gentle_speed:.2g}."
                )
        if velocity is None and 3 <= channel < 6:
            # As many as in the opposite channel, or else drops and layers would drift.
            shuffled = random.permutation(occupied[..., channel - 3].ravel())
            occupied[..., channel] = shuffled.reshape(shape)
        else:
            occupied[..., channel] = random.random(shape, np.float32) < chance
    if oil_fraction is None:
        return make_state(occupied, lattice=fluid.lattice, seed=seed)
    is_oil = random.random(occupied.shape, np.float32) < np.asarray(oil_fraction)[..., None]
    return make_state(occupied & ~is_oil, occupied & is_oil, lattice=fluid.lattice, seed=seed)
