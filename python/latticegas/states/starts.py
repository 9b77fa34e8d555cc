"""Draws random initial states with any pattern of oil fraction and velocity."""

from typing import Sequence

import numpy as np

from ..analysis.estimates import Array
from .arguments import engine_seed
from .fluid import Fluid
from .arrays import Image, make_state
from .lattices import ROW_HEIGHT

_ANGLES = 12  # The number of directions that a dipole can have.
_CHARGE_OF_SIDE = 4  # The column of the wall charge in BoundaryValues.


def positions(columns: int, rows: int, slices: int | None = None) -> tuple[Array, ...]:
    """Returns the coordinates of every site, from which to build patterns for `draw_state`.

    Without `slices` the lattice is hexagonal: its rows are √3/2 apart, and odd rows are shifted by
    half a site. With `slices` it is the three-dimensional FCHC lattice, whose sites form a cubic
    grid.
    """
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
    """Draws a random initial state of a fluid, with a given oil fraction and velocity.

    Both may vary from site to site, so this makes drops, layers and waves as well as mixtures. The
    state has periodic boundary conditions and is at step 0. If the fluid has surfactant, that is
    spread evenly through the water and the oil.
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
    particles = np.zeros(shape, lattice.dtype)
    for channel in range(lattice.channels):
        if velocity is None and (opposite := lattice.opposite(channel)) < channel:
            # Opposite channels get equally many particles, so that the total momentum is exactly
            # zero. Otherwise drops and layers would drift.
            is_occupied = random.permutation((particles & 1 << opposite).ravel() != 0).reshape(
                shape
            )
        else:
            is_occupied = random.random(shape, np.float32) < _equilibrium_occupation(
                fluid, channel, velocity
            )
        particles |= is_occupied.astype(lattice.dtype) << channel
    oil = None if oil_fraction is None else _random_subset(particles, oil_fraction, fluid, random)
    water = particles if oil is None else particles ^ oil
    if fluid.surfactant_fraction is None:
        return make_state(water, oil, lattice=fluid.lattice, seed=seed)
    surfactant = _random_subset(particles, fluid.surfactant_fraction, fluid, random)
    angles = random.integers(0, _ANGLES, (*shape, lattice.channels), np.uint8)
    angles *= np.unpackbits(surfactant[..., None], -1, lattice.channels, bitorder="little")
    return make_state(
        water & ~surfactant, None if oil is None else oil & ~surfactant, None, fluid.lattice, seed,
        surfactant=surfactant, dipoles=angles,
    )  # fmt: skip


def _random_subset(
    particles: Array, fraction: Array | float, fluid: Fluid, random: np.random.Generator
) -> Array:
    """Keeps each particle with the probability `fraction`, which may vary from site to site."""
    part = particles.copy()
    shares = np.broadcast_to(fraction, particles.shape)
    if shares.dtype == bool:
        part *= shares
        return part
    bits = 1 << np.arange(fluid.channels)
    # The random numbers need far more memory than the state, so they are drawn a layer at a time.
    for layer, share in zip(part, shares):
        is_taken = random.random((*share.shape, fluid.channels), np.float32) < share[..., None]
        layer &= (is_taken @ bits).astype(particles.dtype)
    return part


def add_solids(state: Image, solid: Array, charges: Array | float = 0) -> Image:
    """Empties the sites that are True, and makes them solid."""
    # Transposing puts the channel index of Dipoles first, so that the mask broadcasts over it.
    state.arrays = {name: (values.T * ~solid.T).T for name, values in state.arrays.items()}
    state["Solid"] = solid
    if np.any(charges):
        state["WallCharge"] = np.asarray(charges, np.float32) * solid
    return state


def set_sides(state: Image, kinds: Sequence[str], charge: float = 0) -> Image:
    """Sets the boundary conditions. `kinds` names the low and the high side of each axis, and
    `charge` is the wall charge of the sides that are walls."""
    state.field_data["Boundaries"] = np.array(kinds, object)
    state.field_data["BoundaryValues"][:, _CHARGE_OF_SIDE] = charge
    return state


def _equilibrium_occupation(
    fluid: Fluid, channel: int, velocity: Sequence[Array | float] | None
) -> Array | float:
    """The probability that a channel is occupied in equilibrium, to first order in velocity."""
    lattice = fluid.geometry
    if velocity is None:
        return fluid.density
    along = sum(u * c for u, c in zip(velocity, lattice.velocities[channel]))
    occupation: Array | float = fluid.density * (
        1 + lattice.channels / lattice.second_moment * along
    )
    if not np.all((occupation >= 0) & (occupation <= 1)):
        speed = np.sqrt(np.max(sum(np.square(u) for u in velocity)))
        raise ValueError(
            f"The speed reaches {speed:.3g}, more than Density {fluid.density} can carry. "
            f"Keep it below about {2 * fluid.gentle_speed:.2g}."
        )
    return occupation
