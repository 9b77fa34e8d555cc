"""Transport coefficients, from waves that span the rows of a periodic lattice.

Errors come from the spread of independent runs, so correlation in time cannot shrink them.
"""

import math
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Callable, Iterator

import numpy as np

from ..analysis import Array, Chart, WarningLog, PremiseFailed, Result, Table, jackknife
from ..states import Fluid, Image, draw_state, engine_seed, make_source, whole
from ..running.pipeline import frames, progress

_RUNS = 12
_BLOCK = 8
# A wave is followed until the logarithm of its amplitude has fallen by this much. Over a longer
# decay the wave would be lost in noise, and over a shorter one the change would be.
_DECAY = 0.7
_MOST_ROWS = 4096
# The limit for the wave number times a diffusion coefficient. Up to a constant factor, that product
# is the Knudsen number: the mean free path over the wavelength.
_MOST_KNUDSEN = 0.04

_Start = Callable[["_Wave", int], Any]
_Mode = Callable[[Image], complex]


@dataclass(frozen=True)
class _Wave:
    fluid: Fluid
    columns: int
    rows: int
    stride: int
    slices: int = 1
    warning_log: WarningLog = field(default_factory=WarningLog)

    @staticmethod
    def within(fluid: Fluid, rows: int | None, effort: float, guess: float = 0) -> "_Wave":
        """The widest wave that the effort allows, if it decays in 16 strides. `guess` is its
        diffusion coefficient, and without it a typical one is assumed."""
        work, is_volume = fluid.work(effort), fluid.geometry.is_volume
        usual = 128 if fluid.work(1) > 1e8 and not is_volume else 64
        rows = whole("rows", rows or usual, 32, _MOST_ROWS, _BLOCK)
        coefficient = guess or (0.125 if is_volume else 0.25)
        steps = _DECAY / (coefficient * _wave_number(fluid, rows) ** 2)
        words = min(max(1, round(work / (_RUNS * rows * steps * 64))), 2**25 // rows // 64)
        stride = max(2, round(steps / 16))
        if is_volume:
            return _Wave(fluid, 64, rows, stride, max(words, _BLOCK))
        return _Wave(fluid, 64 * words, rows, stride)

    @property
    def wave_number(self) -> float:
        return _wave_number(self.fluid, self.rows)

    @property
    def size(self) -> tuple[int, int, int]:
        return self.columns, self.rows, self.slices

    def shape(self) -> Array:
        heights = self.fluid.geometry.row_spacing * np.arange(self.rows)
        return np.asarray(np.sin(self.wave_number * heights)[:, None])

    def shear(self, seed: int, across: float = 0, oil: float | None = None) -> Image:
        gas = self.fluid.gas(False) if oil is None else self.fluid.gas() | {"OilFraction": oil}
        return make_source(
            Size=self.size, **gas, Pattern="Shear wave",
            ShearSpeed=self.fluid.gentle_speed, Velocity=[0, across, 0], Seed=engine_seed(seed),
        )  # fmt: skip

    def follow(self, start: Any, count: int, *names: str) -> Iterator[Image]:
        # The first stride lets the stress build up.
        steps = range(self.stride, (count + 1) * self.stride, self.stride)
        for image in frames(self.fluid, start, steps, _BLOCK, names=[*names, "Density"]):
            ideal = self.fluid.channels * self.fluid.density * (1 - self.fluid.density) / _BLOCK**2
            if np.var(image["Density"], axis=-1).mean() > 4 * ideal:
                self.warning_log.add(
                    "The fluid parts into a dense and a thin phase, and the result is that of "
                    "their mixture. Raise Temperature for a uniform one."
                )
            yield image

    def early_rate(self, start: _Start, mode: _Mode, name: str, seed: int) -> float:
        """A rough diffusion coefficient, from the decay while particles fly half a wavelength.

        If particles seldom collide, the later decay is slow again, and would be mistaken for a
        small coefficient.
        """
        if self.fluid.geometry.is_volume:
            probe = replace(self, slices=_BLOCK)
        else:
            probe = replace(self, columns=1024 if self.fluid.work(1) > 1e8 else 256)
        steps = [0, self.rows // 2]
        images = frames(self.fluid, start(probe, _RUNS * seed), steps, _BLOCK, names=[name])
        first, last = (abs(mode(image)) for image in images)
        return math.log(first / last) / (self.wave_number**2 * steps[-1])

    def first_run(self, start: _Start, mode: _Mode, name: str, seed: int) -> list[complex]:
        """Returns the wave's complex amplitude in each frame, until it has decayed."""
        limit = 400
        modes: list[complex] = []
        for image in self.follow(start(self, _RUNS * seed), limit, name):
            modes.append(mode(image))
            if len(modes) > 2 and abs(modes[-1]) < abs(modes[0]) * math.exp(-_DECAY):
                return modes
        raise PremiseFailed(f"The wave of {name} does not decay in {limit * self.stride} steps.")

    def decay(self, start: _Start, mode: _Mode, name: str, seed: int) -> Array:
        """Returns the amplitudes by run and frame. The first run sets the number of frames."""
        first = self.first_run(start, mode, name, seed)
        starts = (start(self, _RUNS * seed + run) for run in progress(range(1, _RUNS), "Runs"))
        others = [[mode(image) for image in self.follow(one, len(first), name)] for one in starts]
        modes = np.array([first, *others])
        if not jackknife(modes[:, -1], lambda ends: abs(ends.mean())).differs_from(0):
            raise PremiseFailed(f"The wave of {name} is lost in noise. Raise the effort or rows.")
        return modes

    def diffusion(self, modes: Array, name: str) -> Result:
        steps = self.stride * np.arange(modes.shape[1])

        def coefficient(runs: Array, first: int = 0, last: int = -1) -> float:
            decay = math.log(abs(runs[:, first].mean() / runs[:, last].mean()))
            return float(decay / (self.wave_number**2 * (steps[last] - steps[first])))

        estimate, middle = jackknife(modes, coefficient), len(steps) // 2
        change_of_rate = jackknife(
            modes, lambda r: coefficient(r, 0, middle) - coefficient(r, middle)
        )
        if change_of_rate.differs_from(0) and abs(change_of_rate.value) > 0.2 * estimate.value:
            raise PremiseFailed(
                f"The wave does not decay exponentially, so it has no {name}. Use more rows."
            )
        start = abs(modes[:, 0].mean())
        table = Table(
            {
                "Step": int(step),
                "Amplitude": jackknife(column, lambda runs: abs(runs.mean()) / start),
                "Fit": math.exp(-estimate.value * self.wave_number**2 * step),
            }
            for step, column in zip(steps, modes.T)
        )
        chart = Chart(table, "Step", "Amplitude", f"{name} {estimate}", "Fit")
        return Result({name: estimate}, chart, self.warning_log.notes)


def _long_wave(
    fluid: Fluid,
    rows: int | None,
    effort: float,
    rate_of: Callable[[_Wave], float],
    least_rows: int | None = None,
) -> _Wave:
    """Unless `rows` is given, lengthens the wave until its Knudsen number is small."""
    wave = _Wave.within(fluid, rows or least_rows, effort)
    knudsen = rate_of(wave) * wave.wave_number
    # Without rest particles, the same pairs collide repeatedly, so a stress persists for many mean
    # free paths.
    most_knudsen = _MOST_KNUDSEN / (2 if fluid.channels == 6 else 1)
    while not rows and knudsen > most_knudsen and wave.rows < _MOST_ROWS:
        longer = min(_MOST_ROWS, 2 * wave.rows)
        rate = rate_of(_Wave.within(fluid, longer, effort))
        wave = _Wave.within(fluid, longer, effort, max(rate, knudsen / wave.wave_number))
        knudsen = rate * wave.wave_number
    if knudsen > 1.5 * most_knudsen:
        remedy = "Leave rows out, or raise it" if wave.rows < _MOST_ROWS else "Lower the viscosity"
        wave.warning_log.add(
            f"The wave of {wave.rows} rows is not much longer than the free path of this gas, so "
            f"the result may not be that of a large flow. {remedy}."
        )
    return wave


def _wave_number(fluid: Fluid, rows: int) -> float:
    return 2 * math.pi / (rows * fluid.geometry.row_spacing)


def _mode(values: Array) -> complex:
    return complex(np.fft.fft(values.reshape(-1, *values.shape[-2:]).mean(axis=(0, 2)))[1])


def _shear_mode(image: Image) -> complex:
    return _mode(image["Momentum"][..., 0])


def _shear_wave(
    fluid: Fluid, rows: int | None, effort: float, seed: int, least_rows: int | None = None
) -> _Wave:
    def rate_of(wave: _Wave) -> float:
        return wave.early_rate(_Wave.shear, _shear_mode, "Momentum", seed)

    return _long_wave(fluid, rows, effort, rate_of, least_rows)


def _viscosity_from(wave: _Wave, seed: int) -> Result:
    return wave.diffusion(wave.decay(_Wave.shear, _shear_mode, "Momentum", seed), "Viscosity")


def viscosity_in_pores(fluid: Fluid, width: float, effort: float, seed: int) -> Result:
    """In two dimensions the viscosity grows with the size of the flow, so narrow pores are matched
    by a short wave."""
    rows = _BLOCK * round(2 * width / fluid.geometry.row_spacing / _BLOCK)
    usual = _Wave.within(fluid, None, effort).rows
    rows = usual if fluid.geometry.is_volume else min(max(rows, 32), usual)
    return _viscosity_from(_shear_wave(fluid, None, effort, seed, rows), seed)


def rough_viscosity(fluid: Fluid, seed: int) -> float:
    """A quick estimate, which is good to some tens of per cent."""
    wave = _shear_wave(fluid, None, 0.05, seed)
    first = wave.first_run(_Wave.shear, _shear_mode, "Momentum", seed)
    return math.log(abs(first[0] / first[-1])) / (
        wave.wave_number**2 * wave.stride * (len(first) - 1)
    )


def viscosity(
    fluid: Fluid = Fluid(), rows: int | None = None, effort: float = 1, seed: int = 1
) -> Result:
    """Measures the kinematic viscosity of the pure fluid, from the decay of a shear wave."""
    thin = _viscosity_from(_shear_wave(fluid, rows, effort, seed), seed)
    if (ratio := fluid.rule.get("ViscosityRatio", 1)) == 1:
        return thin
    kind = partial(_Wave.shear, oil=int(ratio > 1)), _shear_mode, "Momentum", seed
    wave = _long_wave(fluid, rows, effort / 3, lambda one: one.early_rate(*kind))
    thick = wave.diffusion(wave.decay(*kind), "Viscosity")
    water, oil = (thin, thick) if ratio > 1 else (thick, thin)
    both = {"WaterViscosity": water.estimate, "OilViscosity": oil.estimate}
    return Result(thin.estimates | both, thin.chart, thin.notes + thick.notes)


def diffusivity(
    fluid: Fluid = Fluid(), rows: int | None = None, effort: float = 1, seed: int = 1
) -> Result:
    """Measures the diffusion coefficient of water and oil in an even mixture.

    It follows the decay of a wave of concentration, so the fluids must be miscible.
    """

    def start(wave: _Wave, run: int) -> Image:
        return draw_state(fluid, wave.size, 0.5 + 0.1 * wave.shape(), seed=run)

    def mode(image: Image) -> complex:
        if np.var(image["OrderParameter"], axis=-1).mean() > 0.08:
            raise PremiseFailed(
                "The mixture separates, so it has no diffusivity. Raise Temperature."
            )
        return _mode(image["OrderParameter"])

    kind = start, mode, "OrderParameter", seed
    # A site with both fluids costs several times more, and the signal is strong enough for less
    # work.
    share = fluid.work(1, mixed_share=1) / fluid.work(1) if fluid.geometry.is_volume else 1 / 8
    wave = _long_wave(fluid, rows, effort * share, lambda one: one.early_rate(*kind))
    return wave.diffusion(wave.decay(*kind), "Diffusivity")


def advection_factor(
    fluid: Fluid = Fluid(), rows: int | None = None, effort: float = 1, seed: int = 1
) -> Result:
    """Measures the factor g by which a lattice gas violates Galilean invariance.

    It is the speed of a shear wave divided by the speed of the uniform flow that carries it. A real
    fluid has g = 1.
    """
    wave = _shear_wave(fluid, rows, effort, seed)
    # From frame to frame the wave must move by well under half its length.
    phase_per_speed = wave.wave_number * wave.stride * max(1, abs(fluid.advection_factor))
    speed = min(fluid.gentle_speed / 2, 1 / phase_per_speed)
    modes = wave.decay(lambda one, run: one.shear(run, speed), _shear_mode, "Momentum", seed)
    steps = wave.stride * np.arange(modes.shape[1])

    def shift(runs: Array, frame: int) -> float:
        phases = np.unwrap(np.angle(runs.mean(axis=0)))
        return float(phases[0] - phases[frame]) / wave.wave_number

    shifts = [jackknife(modes, lambda runs: shift(runs, frame)) for frame in range(len(steps))]
    factor = shifts[-1] / float(speed * steps[-1])
    table = Table(
        {"Step": int(step), "Shift": moved, "Fit": float(factor.value * speed * step)}
        for step, moved in zip(steps, shifts)
    )
    chart = Chart(table, "Step", "Shift", f"g {factor}", "Fit")
    return Result({"AdvectionFactor": factor}, chart, wave.warning_log.notes)


def sound_speed(
    fluid: Fluid = Fluid(), rows: int | None = None, effort: float = 1, seed: int = 1
) -> Result:
    """Measures the speed of sound in the pure fluid, from a standing wave."""
    size = _shear_wave(fluid, rows, effort / 2, seed)
    wave = replace(size, stride=size.rows // 8)

    def record(run: int) -> list[list[complex]]:
        velocity = (0.0, fluid.gentle_speed / 3 * wave.shape())
        start = draw_state(fluid, wave.size, None, velocity, _RUNS * seed + run)
        return [
            [_mode(image["Density"]), _mode(image["Momentum"][..., 1])]
            for image in wave.follow(start, 22, "Density", "Momentum")
        ]

    def speed(runs: Array) -> float:
        # One stride is a linear map of density and momentum. The product of the rates of its two
        # eigenmodes is (c k)^2.
        mean = runs.mean(axis=0)
        factors = np.linalg.eigvals(np.linalg.lstsq(mean[:-1], mean[1:], rcond=None)[0])
        rates = np.log(factors) / wave.stride
        if rates[0].imag * rates[1].imag >= 0 or any(abs(rates.real) > abs(rates.imag) / 2):
            raise PremiseFailed("The wave of density does not ring. Raise the effort or rows.")
        return math.sqrt(abs(rates.prod())) / wave.wave_number

    modes = np.array([record(run) for run in progress(range(_RUNS), "Runs")])
    estimate = jackknife(modes, speed)
    momentum = (modes[..., 1] / modes[:, 0, 1].mean()).real
    table = Table(
        {"Step": wave.stride * frame, "Amplitude": jackknife(column, np.mean)}
        for frame, column in enumerate(momentum.T)
    )
    chart = Chart(table, "Step", "Amplitude", f"Sound speed {estimate}")
    return Result({"SoundSpeed": estimate}, chart, wave.warning_log.notes)
