"""What the package needs to know of each lattice."""

import itertools
import math
from dataclasses import dataclass
from typing import Sequence

import numpy as np

from ..analysis.estimates import Array

ROW_HEIGHT = 3**0.5 / 2
WITH_REST = "Hexagonal with rest"
FCHC = "FCHC"


@dataclass(frozen=True)
class Lattice:
    velocities: Array  # Indexed [channel, axis].
    row_spacing: float
    dtype: str  # The integer type that holds one bit for each channel.

    @property
    def channels(self) -> int:
        return len(self.velocities)

    @property
    def is_volume(self) -> bool:
        return bool(self.velocities.shape[1] > 2)

    @property
    def spacings(self) -> tuple[float, ...]:
        """The distance between neighbouring sites along each index of an array."""
        return (1, 1, 1) if self.is_volume else (self.row_spacing, 1)

    @property
    def second_moment(self) -> int:
        return int(round((self.velocities[:, 0] ** 2).sum()))

    @property
    def sound_speed(self) -> float:
        return math.sqrt(self.second_moment / self.channels)

    def opposite(self, channel: int) -> int:
        return int(np.abs(self.velocities + self.velocities[channel]).sum(axis=1).argmin())


def _fchc_velocities() -> Array:
    axes = np.eye(4)
    pairs = [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3)]
    signs = list(itertools.product((1, -1), repeat=2))
    return np.array([a * axes[one] + b * axes[other] for one, other in pairs for a, b in signs])


_ANGLES = np.pi / 3 * np.arange(6)
_SIX = np.stack([np.cos(_ANGLES), np.sin(_ANGLES)], axis=1)
_LATTICES = {
    WITH_REST: Lattice(np.vstack([_SIX, [0, 0]]), ROW_HEIGHT, "u1"),
    "Hexagonal": Lattice(_SIX, ROW_HEIGHT, "u1"),
    FCHC: Lattice(_fchc_velocities(), 1, "u4"),
}


def wave_vectors(shape: Sequence[int], spacings: Sequence[float]) -> list[Array]:
    """The wave vectors' components along each index, shaped to broadcast against an FFT."""
    numbers = (2 * math.pi * np.fft.fftfreq(*axis) for axis in zip(shape, spacings))
    return list(np.meshgrid(*numbers, indexing="ij", sparse=True))


def lattice_named(name: str) -> Lattice:
    if not isinstance(name, str) or name not in _LATTICES:
        raise ValueError(f"Lattice is {name!r}. Use {' or '.join(map(repr, _LATTICES))}.")
    return _LATTICES[name]
