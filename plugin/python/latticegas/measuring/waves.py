"""Transport coefficients, from waves that span the rows of a periodic lattice.

Errors come from the spread of independent runs, so correlation in time cannot shrink them.
"""

import math
from dataclasses import dataclass, replace
from typing import Any, Callable, Iterator

import numpy as np

from ..analysis.charts import Chart
from ..analysis.estimates import Array, PremiseFailed, jackknife
from ..analysis.results import Result
from ..analysis.tables import Table
from ..running.fluid import Fluid, engine_seed, whole
from ..running.pipeline import frames, progress
from ..running.plugin import create
from ..states.arrays import Image
from ..states.starts import draw_state

_RUNS = 12
_BLOCK = 8
# A longer decay would be lost in noise, and a shorter one too.
_DECAY = 0.7


@dataclass(frozen=True)
class _Wave:
    fluid: Fluid
    columns: int
    rows: int
    stride: int
    slices: int = 1

    @staticmethod
    def within(fluid: Fluid, rows: int | None, effort: float) -> "_Wave":
        """As wide as the work allows, if it decays in 16 strides at a usual viscosity."""
        work, is_volume = fluid.work(effort), fluid.geometry.is_volume
        usual = 128 if fluid.work(1) > 1e8 and not is_volume else 64
        rows = whole("rows", rows or usual, 32, 4096, _BLOCK)
        steps = _DECAY / ((0.125 if is_volume else 0.25) * _wave_number(fluid, rows) ** 2)
        words = min(max(1, round(work / (_RUNS * rows * steps * 64))), 2**25 // rows // 64)
        stride = max(2, round(steps / 16))
        if is_volume:
            return _Wave(fluid, 64, rows, stride, max(words, _BLOCK))
        return _Wave(fluid, 64 * words, rows, stride)

    @property
    def number(self) -> float:
        return _wave_number(self.fluid, self.rows)

    @property
    def size(self) -> tuple[int, int, int]:
        return self.columns, self.rows, self.slices

    def shape(self) -> Array:
        heights = self.fluid.geometry.row_spacing * np.arange(self.rows)
        return np.asarray(np.sin(self.number * heights)[:, None])

    def shear(self, seed: int, across: float = 0) -> Any:
        return create(
            "LatticeGasSource", Size=self.size, Fluids="One",
            Lattice=self.fluid.lattice, Density=self.fluid.density, Pattern="Shear wave",
            ShearSpeed=self.fluid.gentle_speed, Velocity=[0, across, 0], Seed=engine_seed(seed),
        )  # fmt: skip

    def follow(self, start: Any, count: int, *names: str) -> Iterator[Image]:
        # The first stride lets the stress build up.
        steps = range(self.stride, (count + 1) * self.stride, self.stride)
        return frames(self.fluid, start, steps, _BLOCK, names=names)

    def decay(
        self, start: Callable[[int], Any], mode: Callable[[Image], complex], name: str, seed: int
    ) -> Array:
        """Returns the mode by run and frame. The first run finds how long to follow it."""
        limit = 400
        first: list[complex] = []
        for image in self.follow(start(_RUNS * seed), limit, name):
            first.append(mode(image))
            if len(first) > 2 and abs(first[-1]) < abs(first[0]) * math.exp(-_DECAY):
                break
        else:
            raise PremiseFailed(
                f"The wave of {name} does not decay in {limit * self.stride} steps."
            )
        others = [
            [mode(image) for image in self.follow(start(_RUNS * seed + run), len(first), name)]
            for run in progress(range(1, _RUNS), "Runs")
        ]
        modes = np.array([first, *others])
        if not jackknife(modes[:, -1], lambda ends: abs(ends.mean())).differs_from(0):
            raise PremiseFailed(f"The wave of {name} is lost in noise. Raise the effort or rows.")
        return modes

    def diffusion(self, modes: Array, name: str) -> Result:
        steps = self.stride * np.arange(modes.shape[1])

        def coefficient(runs: Array, first: int = 0, last: int = -1) -> float:
            decay = math.log(abs(runs[:, first].mean() / runs[:, last].mean()))
            return float(decay / (self.number**2 * (steps[last] - steps[first])))

        estimate, middle = jackknife(modes, coefficient), len(steps) // 2
        bend = jackknife(modes, lambda r: coefficient(r, 0, middle) - coefficient(r, middle))
        if bend.differs_from(0) and abs(bend.value) > 0.2 * estimate.value:
            raise PremiseFailed(
                f"The wave does not decay exponentially, so it has no {name}. Use more rows."
            )
        start = abs(modes[:, 0].mean())
        table = Table(
            {
                "Step": int(step),
                "Amplitude": jackknife(column, lambda runs: abs(runs.mean()) / start),
                "Fit": math.exp(-estimate.value * self.number**2 * step),
            }
            for step, column in zip(steps, modes.T)
        )
        return Result(
            {name: estimate}, Chart(table, "Step", "Amplitude", f"{name} {estimate}", "Fit")
        )


def _wave_number(fluid: Fluid, rows: int) -> float:
    return 2 * math.pi / (rows * fluid.geometry.row_spacing)


def _mode(field: Array) -> complex:
    return complex(np.fft.fft(field.reshape(-1, *field.shape[-2:]).mean(axis=(0, 2)))[1])


def _shear_mode(image: Image) -> complex:
    return _mode(image["Momentum"][..., 0])


def viscosity(
    fluid: Fluid = Fluid(), rows: int | None = None, effort: float = 1, seed: int = 1
) -> Result:
    """The kinematic viscosity of the pure fluid, from the decay of a shear wave."""
    wave = _Wave.within(fluid, rows, effort)
    return wave.diffusion(wave.decay(wave.shear, _shear_mode, "Momentum", seed), "Viscosity")


def diffusivity(
    fluid: Fluid = Fluid(), rows: int | None = None, effort: float = 1, seed: int = 1
) -> Result:
    """The diffusivity of colour in an even mixture, from the decay of a wave of colour."""
    # A site of two colours costs several of one, and the signal is strong.
    wave = _Wave.within(fluid, rows, effort / 8)

    def start(run: int) -> Image:
        return draw_state(fluid, wave.size, 0.5 + 0.1 * wave.shape(), seed=run)

    def mode(image: Image) -> complex:
        if np.var(image["OrderParameter"], axis=1).mean() > 0.08:
            raise PremiseFailed(
                "The mixture separates, so it has no diffusivity. Raise Temperature."
            )
        return _mode(image["OrderParameter"])

    return wave.diffusion(wave.decay(start, mode, "OrderParameter", seed), "Diffusivity")


def advection_factor(
    fluid: Fluid = Fluid(), rows: int | None = None, effort: float = 1, seed: int = 1
) -> Result:
    """The factor g: the speed of a shear wave over that of a flow which carries it."""
    wave = _Wave.within(fluid, rows, effort)
    speed = fluid.gentle_speed / 2
    modes = wave.decay(lambda run: wave.shear(run, speed), _shear_mode, "Momentum", seed)
    steps = wave.stride * np.arange(modes.shape[1])

    def shift(runs: Array, frame: int) -> float:
        phases = np.unwrap(np.angle(runs.mean(axis=0)))
        return float(phases[0] - phases[frame]) / wave.number

    shifts = [jackknife(modes, lambda runs: shift(runs, frame)) for frame in range(len(steps))]
    factor = shifts[-1] / float(speed * steps[-1])
    table = Table(
        {"Step": int(step), "Shift": moved, "Fit": float(factor.value * speed * step)}
        for step, moved in zip(steps, shifts)
    )
    return Result({"AdvectionFactor": factor}, Chart(table, "Step", "Shift", f"g {factor}", "Fit"))


def sound_speed(
    fluid: Fluid = Fluid(), rows: int | None = None, effort: float = 1, seed: int = 1
) -> Result:
    """The speed of sound in the pure fluid, from a standing wave."""
    size = _Wave.within(fluid, rows, effort / 2)
    wave = replace(size, stride=size.rows // 8)

    def record(run: int) -> list[list[complex]]:
        velocity = (0.0, fluid.gentle_speed / 3 * wave.shape())
        start = draw_state(fluid, wave.size, None, velocity, _RUNS * seed + run)
        return [
            [_mode(image["Density"]), _mode(image["Momentum"][..., 1])]
            for image in wave.follow(start, 22, "Density", "Momentum")
        ]

    def speed(runs: Array) -> float:
        # A stride maps density and momentum linearly. The product of its two rates is (c k)^2.
        mean = runs.mean(axis=0)
        factors = np.linalg.eigvals(np.linalg.lstsq(mean[:-1], mean[1:], rcond=None)[0])
        rates = np.log(factors) / wave.stride
        if rates[0].imag * rates[1].imag >= 0 or any(abs(rates.real) > abs(rates.imag) / 2):
            raise PremiseFailed("The wave of density does not ring. Raise the effort or rows.")
        return math.sqrt(abs(rates.prod())) / wave.number

    modes = np.array([record(run) for run in progress(range(_RUNS), "Runs")])
    estimate = jackknife(modes, speed)
    momentum = (modes[..., 1] / modes[:, 0, 1].mean()).real
    table = Table(
        {"Step": wave.stride * frame, "Amplitude": jackknife(column, np.mean)}
        for frame, column in enumerate(momentum.T)
    )
    chart = Chart(table, "Step", "Amplitude", f"Sound speed {estimate}")
    return Result({"SoundSpeed": estimate}, chart)
