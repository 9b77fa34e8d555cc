"""The fluctuations of an interface that faces y."""

import math
from typing import Sequence

import numpy as np

from ..analysis import Array, Chart, Result, Table, fit, mean_of_series, steady_mean
from ..states import ROW_HEIGHT, Fluid, draw_state, water_shares, wave_vectors, whole
from ..running.pipeline import after_warm_up, frames, progress
from .layers import draw_layers, middles_of_layers, require_whole

_BLOCK = 2
# Waves with a greater wave number are affected by the interface's own thickness.
LONG_WAVES = 0.41


def _heights(order: Array, middles: Array) -> Array | None:
    """The heights, indexed [interface, column], or None if the interfaces fold or touch."""
    layers = order.take(middles, axis=0, mode="wrap")
    # Clipping ignores the particles that are dissolved in the other fluid.
    sides = np.clip(order / (0.6 * np.abs(layers).mean() + 1e-9), -1, 1)
    crossings = np.sum((order > 0) != (np.roll(order, 1, axis=0) > 0)) / layers.size
    if crossings > 1.5 or np.abs(np.sign(layers).mean(axis=1)).mean() < 0.95:
        return None
    ends = np.append(middles[1:], middles[0] + len(order))
    sums = [sides.take(range(a, b), axis=0, mode="wrap").sum(axis=0) for a, b in zip(middles, ends)]
    return _BLOCK * ROW_HEIGHT / 2 * np.array(sums)


def _powers(heights: Array) -> Array:
    """The power length * <|h_k|^2> of each wave, corrected for the damping by block averages."""
    length = _BLOCK * heights.shape[1]
    k = _wave_numbers(length)
    # A block is the mean over two columns, in two rows that are shifted by half a column. It also
    # aliases the wave pi - k to k, and that wave has about the power of a capillary wave.
    kept = sum((np.cos(q / 2) * np.cos(q / 4) * k / q) ** 2 for q in (k, math.pi - k))
    modes = np.fft.rfft(heights, norm="forward")[:, 1:]
    return np.asarray(length * np.mean(np.abs(modes) ** 2, axis=0) / kept)


def _wave_numbers(length: int) -> Array:
    return 2 * math.pi / length * np.arange(1, length // (2 * _BLOCK) + 1)


def interface_spectrum(
    fluid: Fluid = Fluid(), length: int = 64, effort: float = 1, seed: int = 1
) -> Result:
    """Measures the saturated width of a fluctuating interface, and the spectrum of its height.

    For capillary waves, the power at the wave number k is `Amplitude` / k². In two dimensions the
    squared width is then `Amplitude` × length / 12. On FCHC the interface is a square, and the
    squared width grows by `Amplitude` / 2π for each factor of e in length.
    """
    if fluid.geometry.is_volume:
        return _spectrum_in_volume(fluid, whole("length", length, 16, 1024, 8), effort, seed)
    length = whole("length", length, 16, 4096, 8)
    thickness = max(32, length // 2)
    pairs = min(max(1, 8192 // (length * thickness)), 4)
    relaxation = length**2 / 8  # The steps that the longest wave needs, at a viscosity of 0.25.
    steps = min(fluid.work(effort) / (2 * pairs * thickness * length), 500 * effort * relaxation)
    count = int(np.clip(3 * steps / relaxation, 100, 1000 * max(1, effort)))
    ends = after_warm_up(steps, count, min(max(300, 4 * relaxation), max(100, steps / 2)))
    start = draw_layers(fluid, "X", length, thickness, pairs, seed)

    spectra, faults = [], []
    for image in frames(fluid, start, ends, _BLOCK, names=["OrderParameter"]):
        middles = middles_of_layers(image["OrderParameter"], 2 * pairs)
        heights = None if middles is None else _heights(image["OrderParameter"], middles)
        faults.append("broke up or folded" if heights is None else None)
        if heights is not None:
            spectra.append(_powers(heights))
    require_whole(faults, f"The interfaces of length {length}", "They need a positive tension.")

    # Each wave but the shortest has a twin of the opposite k.
    widths = [(2 * one.sum() - one[-1]) / length for one in spectra]
    return _result_of(widths, _wave_numbers(length), spectra, length)


def _spectrum_in_volume(fluid: Fluid, length: int, effort: float, seed: int) -> Result:
    """An interface in 3D is so stiff that it stays within a few sites of where it starts."""
    thickness = max(16, length // 2)
    is_oil = (np.arange(2 * thickness) + thickness // 2) // thickness % 2
    start = draw_state(fluid, (length, 2 * thickness, length), is_oil[:, None], seed=seed)
    relaxation = length**2 / 8
    steps = fluid.work(effort, 2 / thickness) / (2 * thickness * length * max(64, length))
    steps = max(steps, 30 * relaxation * min(1, effort))
    ends = after_warm_up(steps, int(np.clip(steps / 20, 100, 1000)), max(300, 2 * relaxation))
    squares = np.hypot(*wave_vectors((length, length), (1, 1))).ravel() ** 2
    kept = (squares > 0) & (squares < 1)
    shells, shell = np.unique(squares[kept].round(9), return_inverse=True)

    spectra, widths, faults = [], [], []
    for state in frames(fluid, start, ends, names=["Color", "Mass"]):
        water = water_shares(state)
        is_intact = water[:, 0].mean() > 0.9 and water[:, thickness].mean() < 0.1
        faults.append(None if is_intact else "broke up or dissolved")
        heights = water.reshape(length, 2, thickness, length).sum(axis=2).swapaxes(0, 1)
        powers = np.mean(np.abs(np.fft.fft2(heights, norm="ortho")) ** 2, axis=0).ravel()
        spectra.append(np.bincount(shell, powers[kept]) / np.bincount(shell))
        widths.append(heights.var(axis=(1, 2)).mean())
    require_whole(faults, f"The interfaces of length {length}", "They need a positive tension.")
    return _result_of(widths, np.sqrt(shells), spectra, length)


def _result_of(squared_widths: list[float], k: Array, spectra: list[Array], length: int) -> Result:
    estimates = {"Width": steady_mean(squared_widths, "squared width").sqrt()}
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
    """Measures the roughness exponent, with which an interface's width grows with its length.

    Capillary waves alone give 1/2 in two dimensions. On FCHC they give a logarithm, which looks
    like a small exponent.
    """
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
