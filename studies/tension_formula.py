"""The tension of a flat interface at high temperature. It does not use the engine.

docs/studies.md derives it. Lengths are in lattice spacings, and the charge is Color.
"""

import itertools
import math
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

Array = NDArray[Any]


@dataclass(frozen=True)
class Planes:
    """A lattice, seen as a stack of rows or planes that lie parallel to the interface."""

    normal: Array  # Each channel's velocity across the interface.
    tangent: Array  # Each channel's velocity along the interface.
    spacing: float
    is_volume: bool

    @property
    def channels(self) -> int:
        return len(self.normal)

    @property
    def stress(self) -> Array:
        """What a particle in each channel adds to the tension."""
        return np.asarray(self.normal**2 - self.tangent**2)

    def distances(self, plane: int, extent: int) -> Array:
        """The distances from a site to the sites of another plane, up to `extent` along it."""
        along = np.arange(-extent, extent + 1)
        within = np.hypot.outer(along, along) if self.is_volume else along + plane % 2 / 2
        return np.asarray(np.hypot(within, plane * self.spacing))


_ANGLES = np.pi / 3 * np.arange(6)
HEXAGONAL = Planes(np.append(np.sin(_ANGLES), 0), np.append(np.cos(_ANGLES), 0), 3**0.5 / 2, False)
_FCHC = np.array([c for c in itertools.product((-1, 0, 1), repeat=4) if np.dot(c, c) == 2])
FCHC = Planes(_FCHC[:, 2], _FCHC[:, 0], 1, True)


def share_of_flux_kept(channels: int, density: float) -> float:
    """The share of a colour flux that survives a uniform collision, since momentum carries it."""
    empty = 1 - density
    return (empty - empty**channels) / ((channels - 1) * density)


def gamma(channels: int, density: float) -> float:
    """The effective temperature of the colour profile in a potential, over the rule's T."""
    kept = share_of_flux_kept(channels, density)
    return (1 + kept) / (2 * (1 - kept))


def neutral_density(channels: int) -> float:
    """The density at which the exact model's tension is 0. At lower densities it is positive."""
    return float(brentq(lambda density: gamma(channels, density) - 1, 0.01, 0.99))


@dataclass(frozen=True)
class Layers:
    """A layer of water and one of oil, each `thickness` planes thick, in a periodic lattice."""

    planes: Planes
    density: float
    potential: Callable[[Array], Any]
    cutoff: float
    thickness: int = 64

    @property
    def gamma(self) -> float:
        return gamma(self.planes.channels, self.density)

    def kernel(self) -> Array:
        """The Fourier transform of the potential's sum over each plane."""
        sums = np.zeros(2 * self.thickness)
        extent = math.ceil(self.cutoff / self.planes.spacing)
        for plane in range(-extent, extent + 1):
            r = self.planes.distances(plane, extent)
            sums[plane % len(sums)] += self.potential(r[r <= self.cutoff + 1e-9]).sum()
        return np.asarray(np.fft.rfft(sums).real)

    def critical_temperature(self) -> float:
        return float(-self.planes.channels * self.density * self.kernel()[0] / self.gamma)

    def profile(self, temperature: float) -> tuple[Array, Array]:
        """By plane: the mean charge m of a particle, and the potential over the temperature."""
        kernel = self.planes.channels * self.density * self.kernel() / temperature
        m = np.repeat([1.0, -1.0], self.thickness)
        for _ in range(100_000):
            potential = np.fft.irfft(kernel * np.fft.rfft(m))
            m, before = np.tanh(-potential / self.gamma), m
            if np.abs(m - before).max() < 1e-10:
                return m, potential
        raise ArithmeticError(f"The profile does not settle at the temperature {temperature}.")

    def steepest_field(self, temperature: float) -> float:
        """The greatest slope of the potential over T, which the formula assumes to be small."""
        return float(np.abs(np.diff(self.profile(temperature)[1])).max() / self.planes.spacing)

    def tension(self, temperature: float, weight: float = 1) -> float:
        """The formula. `weight` is HigherOrderWeight: 0 for order 1, and 1 from order 2 on."""
        planes, d = self.planes, self.density
        m, potential = (np.diff(one, append=one[0]) for one in self.profile(temperature))
        integral = -(m @ potential) / planes.spacing / 2  # The lattice holds two interfaces.
        # On both lattices, the volume of a site equals the spacing of the planes.
        factor = d * (1 - d) * (planes.stress @ planes.normal**2) / (2 * planes.spacing)
        return float(factor * (self.gamma - weight) * integral)
