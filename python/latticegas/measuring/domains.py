"""The domains into which a mixture separates."""

import math
from typing import Any

import numpy as np

from ..adapter.images import to_numpy
from ..analysis import Array, Chart, WarningLog, Estimate, PremiseFailed, Result, Table, jackknife
from ..states import Fluid, Image, engine_seed, make_source, whole
from ..running.pipeline import frames, progress
from ..states.lattices import Lattice, wave_vectors

# Shorter waves hold little but the noise of single particles.
_LARGEST_WAVE_NUMBER = math.pi / 2


def _color(state: Image) -> Array:
    if "OilChannels" not in state.arrays:
        raise ValueError(f"The arrays are {', '.join(state.arrays)}. Give a state of two fluids.")
    water, oil = (state.occupation(name).sum(-1, int) for name in ("WaterChannels", "OilChannels"))
    return np.asarray(water - oil)


def _radial_spectrum(color: Array, lattice: Lattice) -> tuple[Array, Array, Array]:
    """Averages the power spectrum over shells of wave vectors. Returns each shell's wave number,
    mean power and number of vectors."""
    spacings = lattice.spacings[-color.ndim :]
    parts = wave_vectors(color.shape, spacings)
    by_row = np.fft.fft(color - color.mean(), axis=-1)
    if not lattice.is_volume:
        by_row[1::2] *= np.exp(-0.5j * parts[-1])
    power = np.abs(np.fft.fftn(by_row, axes=range(color.ndim - 1))) ** 2 / color.size
    k = np.sqrt(sum(part**2 for part in parts))
    kept = (k > 0) & (k < _LARGEST_WAVE_NUMBER)
    shell = np.rint(k[kept] * np.multiply(color.shape, spacings).min() / (2 * math.pi)).astype(int)
    counts, numbers, powers = (np.bincount(shell, w) for w in (None, k[kept], power[kept]))
    filled = counts > 0
    return numbers[filled] / counts[filled], powers[filled] / counts[filled], counts[filled]


def _mean_wavelength(numbers: Array, powers: Array) -> float:
    """Unlike the mean wave number, this is hardly affected by the noise of the particles."""
    return float(np.average(2 * math.pi / numbers, weights=powers))


def _is_separated(color: Array, numbers: Array, powers: Array, counts: Array) -> bool:
    """Whether long waves hold much of the variance of colour. A mixture has a flat spectrum."""
    return bool(np.sum((powers * counts)[numbers < 1]) > 0.4 * color.size * np.var(color) > 0)


def structure_factor(state: Any, step: float | None = None) -> Result:
    """Computes the structure factor and the domain size of one state of two fluids.

    The structure factor is the power spectrum of the colour (water minus oil), averaged over the
    directions of the wave vector. The errors assume that its Fourier modes are independent.
    """
    state = state if isinstance(state, Image) else to_numpy(state, step)
    color = _color(state)
    if min(color.shape) < 8:
        axes = "rows and columns" if color.ndim == 2 else "slices, rows and columns"
        raise ValueError(f"The state has {color.shape} {axes}. Give it 8 or more of each.")
    k, powers, counts = _radial_spectrum(color, state.lattice)
    errors = powers / np.sqrt(counts / 2)  # Opposite wave vectors are one mode.
    factors = [Estimate(float(power), float(error)) for power, error in zip(powers, errors)]
    estimates = {"Peak": factors[int(np.argmax(powers))]}
    if _is_separated(color, k, powers, counts):
        size = _mean_wavelength(k, powers)
        error = np.linalg.norm((2 * math.pi / k - size) * errors) / np.sum(powers)
        estimates = {"DomainSize": Estimate(size, float(error)), **estimates}
    table = Table({"WaveNumber": float(a), "StructureFactor": b} for a, b in zip(k, factors))
    warning_log = WarningLog()
    if np.any(state.arrays.get("Solid", 0)):
        warning_log.add(
            "The state has solid sites, which count as having no colour. So the power and the "
            "DomainSize hold the pattern of the solid too. LatticeGasStatistics leaves it out."
        )
    return Result(
        estimates, Chart(table, "WaveNumber", "StructureFactor", log="xy"), warning_log.notes
    )


def coarsening(
    fluid: Fluid = Fluid(),
    oil_fraction: float = 0.5,
    size: int | None = None,
    steps: int | None = None,
    effort: float = 1,
    seed: int = 1,
    runs: int = 6,
) -> Result:
    """Measures how fast domains grow during phase separation (spinodal decomposition).

    It quenches a mixture several times, and fits the domain size to a power of time over the last
    factor of 8 in time. The errors come from the spread between the runs.
    """
    runs = whole("runs", runs, 3, 1000)
    is_volume = fluid.geometry.is_volume
    affordable = 2 * round((fluid.work(effort) / (runs * 8)) ** (1 / 3) / 2)
    if is_volume:
        affordable = 64 * math.ceil(effort ** (1 / 4))
    size = whole("size", size or max(32, affordable), 32, 16384, 2)
    steps = whole("steps", steps or max(256, 4 * size), 256, 2**31 - 1)
    times = np.rint(steps * 2.0 ** np.arange(-6, 0.1, 0.5)).astype(int)
    fitted = slice(-7, None)

    def sizes_of(run: int) -> list[float]:
        start = make_source(
            Size=[size, size, size if is_volume else 1], **fluid.gas(),
            OilFraction=oil_fraction, Seed=engine_seed(runs * seed + run),
        )  # fmt: skip
        sizes = []
        for state in frames(fluid, start, times.tolist(), names=["Color"]):
            k, powers, counts = _radial_spectrum(state["Color"], fluid.geometry)
            if state.step >= times[fitted][0] and not _is_separated(
                state["Color"], k, powers, counts
            ):
                raise PremiseFailed(
                    f"The mixture has not separated by step {state.step}. "
                    "Take more steps, or lower Temperature."
                )
            sizes.append(_mean_wavelength(k, powers))
        return sizes

    sizes = np.array([sizes_of(run) for run in progress(range(runs), "Runs")])
    if sizes[:, -1].mean() > size / 2:
        raise PremiseFailed(
            f"The domains have grown to {sizes[:, -1].mean():.0f} on a lattice of {size}, which "
            "holds them back. Use a larger size or fewer steps."
        )

    def line(some: Array) -> Array:
        return np.asarray(np.polyfit(np.log(times[fitted]), np.log(some.mean(axis=0)[fitted]), 1))

    exponent = jackknife(sizes, lambda some: line(some)[0])
    table = Table(
        {"Step": int(step), "DomainSize": jackknife(column, np.mean)}
        for step, column in zip(times, sizes.T)
    )
    for row in table[fitted]:
        row["Fit"] = math.exp(np.polyval(line(sizes), math.log(row["Step"])))
    return Result(
        {"GrowthExponent": exponent, "DomainSize": table[-1]["DomainSize"]},
        Chart(table, "Step", "DomainSize", f"Growth exponent {exponent}", "Fit", log="xy"),
    )
