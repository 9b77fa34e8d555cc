"""States of any pattern."""

from typing import Sequence

import numpy as np

from ..analysis.estimates import Array
from ..running.fluid import Fluid, engine_seed
from .arrays import Image, make_state
from .lattices import ROW_HEIGHT


def positions(columns: int, rows: int, slices: int | None = None) -> tuple[Array, ...]:
    """The true x and y of each hexagonal site, indexed [row, column]. With `slices`, x, y and z of
    each site of FCHC, indexed [z, y, x]."""
    if slices is not None:
        return tuple(np.indices((slices, rows, columns), float)[::-1])
    row, column = np.indices((rows, columns))
    return column + 0.5 * (row % 2), ROW_HEIGHT * row


def draw_state(
    fluid: Fluid,
    size: Sequence[int],
    oil_fraction: Array | float | None = None,
    velocity: Sequence[Array | float] | None = None,
    seed: int = 1,
) -> Image:
    """Draws a state of `size` columns, rows and perhaps slices, with values that may differ from
    site to site.

    Without `oil_fraction` it has one fluid, and without `velocity` no momentum at all.
    """
    seed = engine_seed(seed)
    random = np.random.default_rng(seed)
    lattice = fluid.geometry
    is_flat = all(n == 1 for n in size[2:]) and (velocity is None or len(velocity) < 3)
    if not (is_flat or lattice.is_volume):
        raise ValueError(
            f"The lattice {fluid.lattice} is flat. Give size and velocity two numbers each, or use "
            "the lattice FCHC."
        )
    shape = tuple(size[2 if lattice.is_volume else 1 :: -1])
    occupied = np.empty((lattice.channels, *shape), bool)
    for channel in range(lattice.channels):
        if velocity is None and (opposite := lattice.opposite(channel)) < channel:
            # As many as in the opposite channel, or else drops and layers would drift.
            occupied[channel] = random.permutation(occupied[opposite].ravel()).reshape(shape)
        else:
            occupied[channel] = random.random(shape, np.float32) < _chance(fluid, channel, velocity)
    occupied = np.moveaxis(occupied, 0, -1)
    if oil_fraction is None:
        return make_state(occupied, lattice=fluid.lattice, seed=seed)
    is_oil = random.random(occupied.shape, np.float32) < np.asarray(oil_fraction)[..., None]
    return make_state(occupied & ~is_oil, occupied & is_oil, lattice=fluid.lattice, seed=seed)


def _chance(fluid: Fluid, channel: int, velocity: Sequence[Array | float] | None) -> Array | float:
    lattice = fluid.geometry
    if velocity is None:
        return fluid.density
    along = sum(u * c for u, c in zip(velocity, lattice.velocities[channel]))
    chance: Array | float = fluid.density * (1 + lattice.channels / lattice.second_moment * along)
    if not np.all((chance >= 0) & (chance <= 1)):
        speed = np.sqrt(np.max(sum(np.square(u) for u in velocity)))
        raise ValueError(
            f"The speed reaches {speed:.3g}, more than Density {fluid.density} can carry. "
            f"Keep it below about {2 * fluid.gentle_speed:.2g}."
        )
    return chance
