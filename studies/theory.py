"""Theoretical predictions in closed form, which do not use the engine."""

import itertools
import math
from collections import defaultdict


def viscosity(rule: str, d: float) -> float:
    """The kinematic viscosity in the Boltzmann approximation, at density d."""
    rate = {
        "FHP-I": 12 * d * (1 - d) ** 3,
        "FHP-II": 28 * d * (1 - d) ** 3 * (1 - 4 * d / 7),
        "FHP-III": 28 * d * (1 - d) * (1 - 8 * d * (1 - d) / 7),
        "Uniform": 4 * _stress_relaxation_rate(d),
    }[rule]
    return 1 / rate - 1 / 8


def _stress_relaxation_rate(d: float) -> float:
    """The fraction of the shear stress that a uniform collision of seven channels removes.

    Such a collision keeps only the mean stress of each class.
    """
    classes = defaultdict(list)
    for state in itertools.product((0, 1), repeat=7):
        x, y, stress = (
            sum(n * weight for n, weight in zip(state, weights))
            for weights in ((2, 1, -1, -2, -1, 1), (0, 1, 1, 0, -1, -1), (0, 1, -1, 0, 1, -1))
        )
        classes[sum(state), x, y].append(stress)
    kept = sum(
        d**mass * (1 - d) ** (7 - mass) * sum(stresses) ** 2 / len(stresses)
        for (mass, _, _), stresses in classes.items()
    )
    return float(1 - kept / (4 * d * (1 - d)))


def advection_factor(channels: int, d: float) -> float:
    return channels / 12 * (1 - 2 * d) / (1 - d)


def noise_temperature(d: float) -> float:
    """The variance of a site's momentum along an axis, over its mass, with seven channels."""
    return 3 * (1 - d) / 7


def ising_magnetisation(temperature: float) -> float:
    """The exact magnetisation of the Ising model on the triangular lattice.

    The temperature is that of its lattice gas, and must be below the critical value 1 / ln 3.
    """
    x = math.exp(-1 / temperature)
    return float((1 - 16 * x**3 / ((1 + 3 * x) * (1 - x) ** 3)) ** (1 / 8))


def moving_occupation_at_coexistence(temperature: float) -> float:
    """The occupation of the moving channels at which the two phases of rest particles coexist.

    A site with three of its six neighbours occupied is then occupied with probability 1/2.
    """
    return 1 / (1 + math.exp(3 / temperature))
