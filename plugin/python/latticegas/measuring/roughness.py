"""The fluctuations of an interface along x."""

import math
from typing import Sequence

import numpy as np

from ..analysis.charts import Chart
from ..analysis.estimates import Array, fit, mean_of_series, steady_mean
from ..analysis.results import Result
from ..analysis.tables import Table
from ..running.fluid import Fluid, whole
from ..running.pipeline import after_warm_up, frames, progress
from ..states.lattices import ROW_HEIGHT
from .layers import draw_layers, middles_of_layers, require_whole

_BLOCK = 2
# Waves shorter than this feel the interface's own thickness.
LONG_WAVES = 0.41


def _heights(order: Array, middles: Array) -> Array | None:
    """By interface and column, unless the interfaces fold or touch."""
    layers = order.take(middles, axis=0, mode="wrap")
    # Clipping ignores the particles that are dissolved in the other fluid.
    sides = np.clip(order / (0.6 * np.abs(layers).mean() + 1e-9), -1, 1)
    crossings = np.sum((order > 0) != (np.roll(order, 1, axis=0) > 0)) / layers.size
    if crossings > 1.5 or np.abs(np.sign(layers).mean(axis=1)).mean() < 0.95:
        return None
    ends = np.append(middles[1:], middles[0] + len(order))
    sums = [sides.take(range(a, b), axis=0, mode="wrap").sum(axis=0) for a, b in zip(middles, ends)]
    return _BLOCK * ROW_HEIGHT / 2 * np.array(sums)


def interface_spectrum(
    fluid: Fluid = Fluid(), length: int = 64, effort: float = 1, seed: int = 1
) -> Result:
    """The saturated width of an interface, and the power of each wave on it.

    `Power` is length * <|h_k|^2>. For capillary waves it is `Amplitude` / k^2, and the width
    squared is `Amplitude` * length / 12.
    """
    length = whole("length", length, 16, 4096, 8)
    thickness = max(32, length // 2)
    pairs = min(max(1, 8192 // (length * thickness)), 4)
    relaxation = length**2 / 8  # Of the longest wave, at a viscosity of 0.25.
    steps = min(fluid.work(effort) / (2 * pairs * thickness * length), 500 * effort * relaxation)
    count = int(np.clip(3 * steps / relaxation, 100, 1000 * max(1, effort)))
    ends = after_warm_up(steps, count, min(max(300, 4 * relaxation), max(100, steps / 2)))
    start = draw_layers(fluid, "X", length, thickness, pairs, seed)

    spectra, widths, faults = [], [], []
    for image in frames(fluid, start, ends, _BLOCK, names=["OrderParameter"]):
        middles = middles_of_layers(image["OrderParameter"], 2 * pairs)
        heights = None if middles is None else _heights(image["OrderParameter"], middles)
        faults.append("broke up or folded" if heights is None else None)
        if heights is not None:
            modes = np.fft.rfft(heights, norm="forward")[:, 1:]
            spectra.append(length * np.mean(np.abs(modes) ** 2, axis=0))
            widths.append(heights.var(axis=1).mean())
    require_whole(faults, f"The interfaces of length {length}", "They need a positive tension.")

    estimates = {"Width": steady_mean(widths, "squared width").sqrt()}
    k = 2 * math.pi / length * np.arange(1, len(spectra[0]) + 1)
    powers = [mean_of_series(series) for series in np.transpose(spectra)]
    long = int(np.sum(k < LONG_WAVES))
    (amplitude,) = fit([k[:long] ** -2], powers[:long])
    estimates["Amplitude"] = amplitude
    if long > 2:
        estimates["Slope"] = fit([np.log(k[:long]), 1], [one.log() for one in powers[:long]])[0]
    table = Table(
        {"WaveNumber": float(number), "Power": power, "Capillary": amplitude.value / number**2}
        for number, power in zip(k, powers)
    )
    title = f"Width {estimates['Width']} at length {length}"
    return Result(estimates, Chart(table, "WaveNumber", "Power", title, "Capillary", log="xy"))


def interface_roughness(
    fluid: Fluid = Fluid(),
    lengths: Sequence[int] = (16, 32, 64, 128),
    effort: float = 1,
    seed: int = 1,
) -> Result:
    """The exponent a of Width ~ length^a. Capillary waves alone give 1/2."""
    if len(set(lengths)) < 2:
        raise ValueError(f"lengths are {lengths}. Give two or more that differ.")
    table = Table(
        {"Length": length, "Width": interface_spectrum(fluid, length, effort, seed)["Width"]}
        for length in progress(lengths, "Lengths")
    )
    logs = np.log(table.values("Length"))
    exponent, offset = fit([logs, 1], [row["Width"].log() for row in table])
    for row in table:
        row["Fit"] = math.exp(offset.value) * row["Length"] ** exponent.value
    chart = Chart(table, "Length", "Width", f"Roughness {exponent}", "Fit", log="xy")
    return Result({"Roughness": exponent}, chart)
