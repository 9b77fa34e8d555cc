"""Measurements on a drop of oil at rest in water, in a frame that follows its centre."""

import math
from dataclasses import dataclass
from typing import Sequence

import numpy as np

from ..analysis import (
    Array,
    Chart,
    WarningLog,
    Estimate,
    Result,
    Table,
    fit,
    jackknife,
    steady_mean,
)
from ..states import Fluid, draw_state, positions, wave_vectors
from ..running.pipeline import after_warm_up, frames, progress
from .layers import require_whole

_BLOCK = 2
_BATCHES = 16
# In this many steps a drop wanders by about a block.
_STRIDE = 100
_UNIT_BALL = {2: math.pi, 3: 4 / 3 * math.pi}


@dataclass(frozen=True)
class _Drop:
    radius: float
    pressure_jumps: Array  # The pressure inside minus that outside, for each frame.
    velocities: Array  # Indexed by batch of frames, block and component.
    distances: Array  # The distance of each block from the centre.


def _centring_shift(order: Array) -> list[int]:
    """The shift, for `np.roll`, that brings the oil to the middle of the periodic lattice."""

    def along(profile: Array) -> int:
        phase = np.angle(np.fft.fft(-profile)[1]) / (2 * math.pi)
        return int(round((len(profile) - 1) / 2 + phase * len(profile)))

    axes = set(range(order.ndim))
    return [along(order.mean(axis=tuple(axes - {axis}))) for axis in sorted(axes)]


def _distance_from_centre(places: Sequence[Array]) -> Array:
    return np.asarray(np.sqrt(sum((along - along.mean()) ** 2 for along in places)))


def _follow_drop(
    fluid: Fluid, radius: float, effort: float, seed: int, fewest_steps: float = 0
) -> _Drop:
    spacings = fluid.geometry.spacings
    dimensions, largest = len(spacings), 100 if fluid.geometry.is_volume else 500
    if not 6 <= radius <= largest:
        raise ValueError(f"The radius is {radius}. Use 6 to {largest}.")
    columns = 8 * math.ceil((2 * radius + max(28, 1.5 * radius)) / 8)
    size = [2 * round(columns / spacing / 2) for spacing in spacings[::-1]]
    is_oil = _distance_from_centre(positions(*size)) < radius
    start = draw_state(fluid, size, is_oil, seed=seed)
    blocks = np.indices([count // _BLOCK for count in size[::-1]])
    distances = _distance_from_centre(
        [_BLOCK * gap * place for gap, place in zip(spacings, blocks)]
    )
    inside, outside = distances < radius / 2, distances > radius + max(8, radius / 3)

    # For the fastest rules, the frames cost more than the steps.
    work = fluid.work(effort, mixed_share=0.1)
    steps = max(fewest_steps, min(work / is_oil.size, 1e5 * effort))
    per_batch = max(3, round(steps / _STRIDE / _BATCHES))
    ends = after_warm_up(steps, per_batch * _BATCHES, min(max(300, steps / 5), 20 * radius**2))
    site_size = math.prod(spacings)
    radii, pressure_jumps = [], []
    faults: list[str | None] = []
    velocities = np.zeros((_BATCHES, *distances.shape, dimensions))
    names = ["OrderParameter", "Pressure", "Momentum"]
    for index, image in enumerate(frames(fluid, start, ends, _BLOCK, ends.step, names)):
        if len(faults) - faults.count(None) > len(ends) / 20:
            break
        shift = _centring_shift(image["OrderParameter"])
        axes = tuple(range(dimensions))
        order, pressure, momentum = (np.roll(image[name], shift, axes) for name in names)
        oil, water = order[inside].mean(), order[outside].mean()
        if not (oil < -0.3 and water > 0.3):
            faults.append("dissolved or broke up")
            continue
        volume = _BLOCK**dimensions * site_size * np.sum(water - order) / (water - oil)
        radii.append((max(volume, 0) / _UNIT_BALL[dimensions]) ** (1 / dimensions))
        misplaced = np.sum((order < 0) != (distances < radii[-1])) / np.sum(order < 0)
        is_round = misplaced <= 0.2 * dimensions and radii[-1] >= 0.7 * radius
        faults.append(None if is_round else "lost its shape")
        pressure_jumps.append((pressure[inside].mean() - pressure[outside].mean()) / site_size)
        velocities[index // per_batch] += momentum[..., :dimensions]
    require_whole(
        faults, f"The drop of radius {radius}", "A drop needs a positive tension: see flat_tension."
    )
    velocities /= per_batch * fluid.channels * fluid.density
    return _Drop(float(np.mean(radii)), np.array(pressure_jumps), velocities, distances)


def laplace_tension(
    fluid: Fluid = Fluid(),
    radii: Sequence[float] = (10, 14, 20, 28),
    effort: float = 1,
    seed: int = 1,
) -> Result:
    """Measures the interfacial tension by Laplace's law, from drops of oil in water.

    The tension is the slope of the pressure jump across a drop's surface against its curvature. It
    must be positive, or the drops lose their shape.
    """
    if len(radii) < 2:
        raise ValueError(f"radii are {radii}. Give two or more.")
    table = Table()
    for index, radius in enumerate(progress(radii, "Drops")):
        drop = _follow_drop(fluid, radius, effort / len(radii), len(radii) * seed + index)
        jump = steady_mean(drop.pressure_jumps, "jump of pressure")
        curvature = (drop.distances.ndim - 1) / drop.radius
        table.append({"Radius": drop.radius, "Curvature": curvature, "PressureJump": jump})
    (tension,) = fit([table.values("Curvature")], [row["PressureJump"] for row in table])
    for row in table:
        row["Fit"] = tension.value * row["Curvature"]
    chart = Chart(table, "Curvature", "PressureJump", f"Tension {tension}", "Fit")
    warning_log = WarningLog()
    if fluid.surfactant_fraction:
        warning_log.add(
            "Each drop gathers the surfactant of its own lattice, and so has a tension of its own. "
            "This is their mean; the table has each as PressureJump over Curvature."
        )
    return Result({"Tension": tension}, chart, warning_log.notes)


def _solenoidal_part(velocities: Array, spacings: Sequence[float]) -> Array:
    """Projects out the part with divergence, which in a steady flow is only noise."""
    axes = range(1, velocities.ndim - 1)
    origin = (0,) * len(axes)
    k = np.stack(np.broadcast_arrays(*wave_vectors(velocities.shape[1:-1], spacings))[::-1], -1)
    k[origin] = 1
    spectrum = np.fft.fftn(velocities, axes=axes)
    spectrum -= k * np.sum(k * spectrum, -1, keepdims=True) / np.sum(k * k, -1, keepdims=True)
    spectrum[(slice(None), *origin)] = 0
    return np.asarray(np.fft.ifftn(spectrum, axes=axes).real)


def _current_and_floor(batches: Array) -> dict[str, Estimate]:
    """Takes velocities indexed by batch, block and component. The noise is independent between
    batches, so it cancels in the mean product of two different batches."""

    def steady_square(some: Array) -> float:
        products = np.sum(some.sum(axis=0) ** 2) - np.sum(some**2)
        return float(products / (len(some) * (len(some) - 1) * some.shape[1]))

    def noise_square(some: Array) -> float:
        return float(some.var(axis=0, ddof=1).sum(axis=-1).mean() / len(batches))

    return {
        "Current": jackknife(batches, steady_square).sqrt(),
        "NoiseFloor": jackknife(batches, noise_square).sqrt(),
    }


def spurious_currents(
    fluid: Fluid = Fluid(), radius: float = 14, effort: float = 1, seed: int = 1
) -> Result:
    """Measures the spurious currents around a drop that should be at rest.

    They are the steady, divergence-free part of the velocity within 6 sites of the drop's surface.
    """
    # In a shorter run, a drop that is slowly changing shape would pass for a steady current.
    drop = _follow_drop(fluid, radius, effort, seed, fewest_steps=40 * radius**2)
    velocities = _solenoidal_part(drop.velocities, fluid.geometry.spacings)
    estimates = _current_and_floor(velocities[:, abs(drop.distances - drop.radius) < 6])
    rings = (drop.distances // 3).astype(int)
    table = Table(
        dict(Distance=3 * ring + 1.5, **_current_and_floor(velocities[:, rings == ring]))
        for ring in range(rings[0].min())
    )
    title = f"Round a drop of radius {drop.radius:.1f}"
    return Result(estimates, Chart(table, "Distance", ("Current", "NoiseFloor"), title))
