"""A flat interface on the hexagonal lattice in the Boltzmann approximation, with no expansion.

Particles arrive uncorrelated and feel the mean potential, but a collision is the model's own draw
from an enumerated class. The calculation is independent of the engine.
"""

import itertools
import math

import numpy as np
from tension_formula import HEXAGONAL, Array, Layers

_ROW_STEPS = np.rint(HEXAGONAL.normal / HEXAGONAL.spacing).astype(int)
_CHARGES = np.array([0, 1, -1])  # The charges of an empty channel, of water and of oil.


class _Classes:
    def __init__(self) -> None:
        states = np.array(list(itertools.product(_CHARGES, repeat=7)))
        columns = np.rint(2 * HEXAGONAL.tangent).astype(int)
        held = np.abs(states)
        conserved = np.c_[states.sum(axis=1), held.sum(axis=1), held @ columns, held @ _ROW_STEPS]
        _, labels, self.sizes = np.unique(conserved, False, True, True, axis=0)
        self.states = states[np.argsort(labels.ravel())].astype(float)
        self.starts = np.cumsum(self.sizes) - self.sizes
        self.holds = (self.states[:, None] == _CHARGES[:, None]).reshape(len(states), -1) * 1.0

    def collide(self, probabilities: Array, energies: Array) -> Array:
        """The probabilities after a collision. They are indexed by charge, channel and row.

        `energies` are in units of T, and are indexed by channel and row.
        """
        logs = np.log(np.maximum(probabilities, 1e-30)).reshape(-1, probabilities.shape[-1])
        arriving = np.add.reduceat(np.exp(self.holds @ logs), self.starts)
        weights = np.exp(-self.states @ (energies - energies.mean(axis=0)))
        scales = arriving / arriving.sum(axis=0) / np.add.reduceat(weights, self.starts)
        leaving = weights * np.repeat(scales, self.sizes, axis=0)
        return np.asarray(self.holds.T @ leaving).reshape(probabilities.shape)


def _couplings(layers: Layers, order: int | None) -> Array:
    """The pair energies, indexed by the channels of two particles and by wave number.

    Moving both particles multiplies the potential's Fourier transform by a phase factor, and the
    series keeps the Taylor polynomial of that factor.
    """
    k = 2 * np.pi * np.fft.rfftfreq(2 * layers.thickness, 1)
    move = 1j * np.subtract.outer(_ROW_STEPS, _ROW_STEPS)[..., None] * k
    if order is None:
        return np.asarray(layers.kernel() * np.exp(move))
    return np.asarray(layers.kernel() * sum(move**n / math.factorial(n) for n in range(order + 1)))


def _propagated(probabilities: Array) -> Array:
    """Only the layer of water is kept. Its neighbours are its copies with the colours swapped."""
    both = np.concatenate([probabilities, probabilities[[0, 2, 1]]], axis=-1)
    moved = [np.roll(both[:, channel], rows, axis=-1) for channel, rows in enumerate(_ROW_STEPS)]
    return np.asarray(np.stack(moved, axis=1)[..., : probabilities.shape[-1]])


def boltzmann_tension(layers: Layers, temperature: float, order: int | None) -> float:
    """The steady-state tension of the series to `order`, or with None of the exact energy."""
    classes, rows, d = _Classes(), layers.thickness, layers.density
    couplings = _couplings(layers, order) / temperature
    m = np.tile(layers.profile(temperature)[0][:rows], (7, 1))
    arriving = leaving = np.array([np.full_like(m, 1 - d), d * (1 + m) / 2, d * (1 - m) / 2])
    tensions = [math.inf]
    for _ in range(200):
        for _ in range(100):
            charges = leaving[1] - leaving[2]
            spectrum = np.einsum("ijk,jk->ik", couplings, np.fft.rfft(np.c_[charges, -charges]))
            leaving = classes.collide(arriving, np.fft.irfft(spectrum)[:, :rows])
            # Under-relaxation damps the modes that flip at each step, and has the same fixed point.
            arriving = 0.1 * arriving + 0.9 * _propagated(leaving)
        tensions.append(float(HEXAGONAL.stress @ arriving[1:].sum(axis=(0, 2))))
        if abs(tensions[-1] - tensions[-2]) < 1e-6 + 3e-4 * abs(tensions[-1]):
            return tensions[-1]
    raise ArithmeticError(f"The interface does not settle at the temperature {temperature}.")
