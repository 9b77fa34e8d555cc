"""Closed forms, which owe nothing to the engine."""

import itertools
import math
from collections import defaultdict


def viscosity(rule: str, d: float) -> float:
    """In the Boltzmann approximation, at density d."""
    rate = {
        "FHP-I": 12 * d * (1 - d) ** 3,
        "FHP-II": 28 * d * (1 - d) ** 3 * (1 - 4 * d / 7),
        "FHP-III": 28 * d * (1 - d) * (1 - 8 * d * (1 - d) / 7),
        "Uniform": 4 * _share_of_stress_lost(d),
    }[rule]
    return 1 / rate - 1 / 8


def _share_of_stress_lost(d: float) -> float:
    """By a uniform collision of seven channels, which keeps only the mean stress of a class."""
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
    """Of the triangular lattice, below the critical temperature 1 / ln 3 of its lattice gas."""
    x = math.exp(-1 / temperature)
    return float((1 - 16 * x**3 / ((1 + 3 * x) * (1 - x) ** 3)) ** (1 / 8))


def moving_occupation_at_coexistence(temperature: float) -> float:
    """That at which a site with three of its six neighbours occupied has even odds."""
    return 1 / (1 + math.exp(3 / temperature))
