"""The formula for the tension, against calculations that make none of its expansions."""

import itertools
import sys

import numpy as np
import pytest
from support import ROOT

import latticegas

sys.path.insert(0, str(ROOT / "studies"))

from boltzmann import boltzmann_tension  # noqa: E402
from potential_search import search  # noqa: E402
from tension_formula import HEXAGONAL, Layers, share_of_flux_kept  # noqa: E402


def gaussian_layers(density, reach, thickness):
    return Layers(
        HEXAGONAL, density, lambda r: -np.exp(-((r / reach) ** 2) / 2), 4 * reach, thickness
    )


@pytest.mark.parametrize("density", [0.1, 0.7])
def test_the_share_of_flux_kept_is_that_of_all_states(density):
    states = np.array(list(itertools.product((0, 1), repeat=7)))[1:]
    masses = states.sum(axis=1)
    chances = density**masses * (1 - density) ** (7 - masses)
    kept = chances @ ((states @ HEXAGONAL.normal) ** 2 / masses) / (3 * density)
    assert share_of_flux_kept(7, density) == pytest.approx(kept)


@pytest.mark.parametrize("order, weight", [(1, 0), (None, 1)])
def test_the_formula_is_the_warm_limit_of_the_enumerated_collisions(order, weight):
    layers = gaussian_layers(0.7, 3, 24)
    temperature = 0.5 * layers.critical_temperature()
    # The terms that the formula drops are smaller by about the square of the field.
    assert layers.steepest_field(temperature) ** 2 < 0.06
    expected = boltzmann_tension(layers, temperature, order)
    assert layers.tension(temperature, weight) == pytest.approx(expected, rel=0.06)


@pytest.mark.parametrize("name", ["Exact, dilute", "Exact, repulsive core"])
def test_the_exact_presets_have_a_positive_tension(name):
    tension = latticegas.flat_tension(latticegas.PRESETS[name], length=32, effort=0.08).estimate
    assert tension.value > 0 and tension.differs_from(0)


def test_a_search_depends_only_on_its_seed():
    first, second = (search("Warm", 0.9, 2, 0, effort=0.01, seed=1) for _ in range(2))
    assert first == second and len(first.having("TensionX")) > 0
