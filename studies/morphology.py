"""The shapes of domains and interfaces on a flat lattice, also in a gas too dilute for one state
to show them. Each frame is a mean over several steps."""

from typing import Sequence

import numpy as np

from latticegas import Estimate, Fluid, PremiseFailed, draw_state, frames
from latticegas.analysis.estimates import Array, jackknife
from latticegas.states import ROW_HEIGHT

_AVERAGED_STEPS = 10


def chord_lengths(fluid: Fluid, side: int, steps: Sequence[int], seed: int) -> list[float]:
    """The mean distance between two interfaces along a row or a column, as a mixture separates."""
    start = draw_state(fluid, (side, side), 0.5, seed=seed)
    lengths = []
    for image in frames(fluid, start, steps, 2, 2 * _AVERAGED_STEPS, ["OrderParameter"]):
        is_water = image["OrderParameter"] > 0
        crossings = sum(np.sum(is_water != np.roll(is_water, 1, axis)) for axis in (0, 1))
        lengths.append(float(2 * (1 + ROW_HEIGHT) * is_water.size / max(crossings, 1)))
    return lengths


def mean_chord_lengths(
    fluid: Fluid, side: int, steps: Sequence[int], runs: int, seed: int
) -> list[Estimate]:
    """The chord length at each of the `steps`, averaged over independent runs."""
    lengths = np.array([chord_lengths(fluid, side, steps, runs * seed + n) for n in range(runs)])
    return [jackknife(column, np.mean) for column in lengths.T]


def heights(
    fluid: Fluid, length: int, thickness: int, pairs: int, steps: Sequence[int], seed: int
) -> Array:
    """The heights of the interfaces between layers along x, by frame, interface and column."""
    is_oil = np.arange(2 * pairs * thickness) // thickness % 2 == 1
    start = draw_state(fluid, (length, len(is_oil)), is_oil[:, None], seed=seed)
    found = []
    for image in frames(fluid, start, steps, 1, _AVERAGED_STEPS, ["OrderParameter"]):
        order = image["OrderParameter"]
        phase = np.angle(np.fft.fft(order.mean(axis=1))[pairs])
        order = np.roll(order, round(phase / np.pi * thickness), axis=0)
        # Each piece runs from the middle of one layer to that of the next.
        signs = np.tile([1, -1], pairs)[:, None, None]
        pieces = signs * order.reshape(2 * pairs, thickness, length)
        middles = pieces[:, 0].mean(axis=1)
        if middles.mean() < 0.6 or middles.min() < 0:
            raise PremiseFailed(f"The layers have dissolved or broken up by step {image.step}.")
        # Clipping ignores the particles that are dissolved in the other fluid.
        sides = np.clip(pieces / (0.6 * middles.mean()), -1, 1)
        found.append(sides.sum(axis=1) * ROW_HEIGHT / 2)
    return np.array(found)
