"""A drop of oil at rest in water, seen from its own centre."""

import math
from dataclasses import dataclass
from typing import Sequence

import numpy as np

from ..analysis.charts import Chart
from ..analysis.estimates import Array, Estimate, fit, jackknife, steady_mean
from ..analysis.results import Result
from ..analysis.tables import Table
from ..running.fluid import Fluid
from ..running.pipeline import after_warm_up, frames, progress
from ..states.lattices import ROW_HEIGHT
from ..states.starts import draw_state, positions
from .layers import require_whole

_BLOCK = 2
_BATCHES = 16
# In this many steps a drop wanders by about a block.
_STRIDE = 100


@dataclass(frozen=True)
class _Drop:
    radius: float
    jumps: Array  # Of pressure per area, by frame.
    velocities: Array  # By batch of frames, row, column and component.
    distances: Array  # From the centre, by row and column.


def _centred(order: Array) -> tuple[int, int]:
    """The roll that brings the oil to the middle."""

    def along(profile: Array) -> int:
        phase = np.angle(np.fft.fft(-profile)[1]) / (2 * math.pi)
        return int(round((len(profile) - 1) / 2 + phase * len(profile)))

    return along(order.mean(axis=1)), along(order.mean(axis=0))


def _follow_drop(
    fluid: Fluid, radius: float, effort: float, seed: int, fewest_steps: float = 0
) -> _Drop:
    if not 6 <= radius <= 500:
        raise ValueError(f"The radius is {radius}. Use 6 to 500.")
    columns = 8 * math.ceil((2 * radius + max(28, 1.5 * radius)) / 8)
    rows = 2 * round(columns / ROW_HEIGHT / 2)
    x, y = positions(columns, rows)
    is_oil = np.hypot(x - x.mean(), y - y.mean()) < radius
    start = draw_state(fluid, (columns, rows), is_oil, seed=seed)
    row, column = _BLOCK * np.indices((rows // _BLOCK, columns // _BLOCK))
    distances = np.hypot(column - column.mean(), ROW_HEIGHT * (row - row.mean()))
    inside, outside = distances < radius / 2, distances > radius + max(8, radius / 3)

    # For the fastest rules, the frames cost more than the steps.
    steps = max(fewest_steps, min(fluid.work(effort) / (columns * rows), 1e5 * effort))
    per_batch = max(3, round(steps / _STRIDE / _BATCHES))
    ends = after_warm_up(steps, per_batch * _BATCHES, min(max(300, steps / 5), 20 * radius**2))
    radii, jumps = [], []
    faults: list[str | None] = []
    velocities = np.zeros((_BATCHES, *distances.shape, 2))
    names = ["OrderParameter", "Pressure", "Momentum"]
    for index, image in enumerate(frames(fluid, start, ends, _BLOCK, ends.step, names)):
        if len(faults) - faults.count(None) > len(ends) / 20:
            break
        shift = _centred(image["OrderParameter"])
        order, pressure, momentum = (np.roll(image[name], shift, (0, 1)) for name in names)
        oil, water = order[inside].mean(), order[outside].mean()
        if not (oil < -0.3 and water > 0.3):
            faults.append("dissolved or broke up")
            continue
        area = _BLOCK**2 * ROW_HEIGHT * np.sum(water - order) / (water - oil)
        radii.append(math.sqrt(max(area, 0) / math.pi))
        misplaced = np.sum((order < 0) != (distances < radii[-1])) / np.sum(order < 0)
        faults.append("lost its shape" if misplaced > 0.4 or radii[-1] < 0.7 * radius else None)
        jumps.append((pressure[inside].mean() - pressure[outside].mean()) / ROW_HEIGHT)
        velocities[index // per_batch] += momentum[..., :2]
    require_whole(
        faults, f"The drop of radius {radius}", "A drop needs a positive tension: see flat_tension."
    )
    velocities /= per_batch * fluid.channels * fluid.density
    return _Drop(float(np.mean(radii)), np.array(jumps), velocities, distances)


def laplace_tension(
    fluid: Fluid = Fluid(),
    radii: Sequence[float] = (10, 14, 20, 28),
    effort: float = 1,
    seed: int = 1,
) -> Result:
    """The tension by Laplace's law: the jump of pressure into a drop, times its radius."""
    if len(radii) < 2:
        raise ValueError(f"radii are {radii}. Give two or more.")
    table = Table()
    for index, radius in enumerate(progress(radii, "Drops")):
        drop = _follow_drop(fluid, radius, effort / len(radii), len(radii) * seed + index)
        jump = steady_mean(drop.jumps, "jump of pressure")
        table.append({"Radius": drop.radius, "Curvature": 1 / drop.radius, "PressureJump": jump})
    (tension,) = fit([table.values("Curvature")], [row["PressureJump"] for row in table])
    for row in table:
        row["Fit"] = tension.value * row["Curvature"]
    chart = Chart(table, "Curvature", "PressureJump", f"Tension {tension}", "Fit")
    return Result({"Tension": tension}, chart)


def _circulating(velocities: Array) -> Array:
    """Drops the part with sources, which in a steady flow is only noise."""
    rows, columns = velocities.shape[1:3]
    k = np.stack(np.meshgrid(np.fft.fftfreq(columns, 1), np.fft.fftfreq(rows, ROW_HEIGHT)), axis=-1)
    k[0, 0] = 1
    spectrum = np.fft.fft2(velocities, axes=(1, 2))
    spectrum -= k * np.sum(k * spectrum, -1, keepdims=True) / np.sum(k * k, -1, keepdims=True)
    spectrum[:, 0, 0] = 0
    return np.asarray(np.fft.ifft2(spectrum, axes=(1, 2)).real)


def _current_and_floor(batches: Array) -> dict[str, Estimate]:
    """Takes velocities by batch, block and component. Noise is independent between batches, and so
    is missing from the mean product of two."""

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
    """The root mean square of the steady circulation within 6 sites of a drop's surface.

    `NoiseFloor` is what noise alone leaves in the same average. `Current` is free of it.
    """
    # In a shorter run, a drop that is slowly changing shape would pass for a steady current.
    drop = _follow_drop(fluid, radius, effort, seed, fewest_steps=40 * radius**2)
    velocities = _circulating(drop.velocities)
    estimates = _current_and_floor(velocities[:, abs(drop.distances - drop.radius) < 6])
    rings = (drop.distances // 3).astype(int)
    table = Table(
        dict(Distance=3 * ring + 1.5, **_current_and_floor(velocities[:, rings == ring]))
        for ring in range(rings[0].min())
    )
    title = f"Round a drop of radius {drop.radius:.1f}"
    return Result(estimates, Chart(table, "Distance", ("Current", "NoiseFloor"), title))
