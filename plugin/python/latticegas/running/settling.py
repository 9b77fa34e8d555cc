"""Runs the points of a curve, each until it has settled, and resumes from a folder."""

import hashlib
import math
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

import numpy as np

from ..analysis.estimates import Array, Estimate, mean_of_series
from ..states.arrays import Image, to_numpy
from .fluid import Fluid
from .pipeline import run_of
from .ranks import failing_together, is_first_rank
from .watching import Bar

CHANNELS = ("WaterChannels", "OilChannels")
_FORMAT = 1
_FEWEST_READINGS = 48
_SECONDS_BETWEEN_SAVES = 20
_TIME_PER_SAVE = 50  # At least, in units of what it takes.

# Given a run, a function from a step to some numbers.
Reader = Callable[[Any], Callable[[int], Array]]


@dataclass(frozen=True)
class Patience:
    """A point has settled when twice the error of each number is within the tolerance, as a share
    of that number or of `floor`, whichever is greater."""

    stride: int
    least: float
    most: float
    tolerance: float
    floor: float = 1

    @staticmethod
    def of(least: float, tolerance: float, effort: float, readings: int) -> "Patience":
        """With so many readings in the least steps, as far as each is worth some hundred steps."""
        stride = 2 * math.ceil(max(least / readings, min(least / _FEWEST_READINGS, 200)) / 2)
        return Patience(stride, least, least * max(1, 32 * effort), tolerance)


@dataclass(frozen=True)
class Point:
    readings: Array  # By frame and number.
    patience: Patience

    @property
    def steps(self) -> int:
        return len(self.readings) * self.patience.stride

    @property
    def means(self) -> list[Estimate]:
        """Of the last third. An error holds the noise, and what a drift that stands out from that
        would bring in half as many steps again."""
        means = []
        for values in self.readings[-(len(self.readings) // 3) :].T:
            times = np.linspace(-0.5, 0.5, len(values))
            trend = np.polyfit(times, values, 1)[0]
            mean = mean_of_series(values - trend * times)
            # Noise alone gives a trend the variance 12 error^2.
            drift = 1.5**2 * max(0, trend**2 - 24 * mean.error**2)
            means.append(Estimate(mean.value, math.sqrt(mean.error**2 + drift)))
        return means

    @property
    def is_settled(self) -> bool:
        count = len(self.readings)
        # If it were asked at every reading, noise would soon pass for rest.
        is_due = count >= _FEWEST_READINGS and count % (1 << (count.bit_length() - 3)) == 0
        if self.steps < self.patience.least or not is_due:
            return False
        tolerance, floor = self.patience.tolerance, self.patience.floor
        return all(2 * one.error <= tolerance * max(floor, abs(one.value)) for one in self.means)

    @property
    def is_over(self) -> bool:
        has_waited = self.steps >= self.patience.most and len(self.readings) >= _FEWEST_READINGS
        return has_waited or self.is_settled


class Course:
    """The file that it resumes from is named by all that decides the result, so that no other
    run's is taken or overwritten. In a course that `goes_on`, each point starts with the particles
    that the one before has left."""

    def __init__(
        self, fluid: Fluid, folder: Path | None, solid: Array, *settings: Any, goes_on: bool = False
    ) -> None:
        self.fluid = fluid
        self.goes_on = goes_on
        self.readings: list[Array] = []  # By point.
        self.found: list[Array] = []  # What was seen in the last state of each finished one.
        self.channels: dict[str, Array] = {}  # After the last reading.
        self._next = 0
        self._file = None
        if folder is not None:
            with failing_together():
                folder.mkdir(parents=True, exist_ok=True)
            about = repr((fluid, solid.shape, settings)).encode()
            name = hashlib.sha256(about + np.packbits(solid).tobytes()).hexdigest()[:12]
            self._file = folder / f"unfinished_{name}.npz"
            if self._file.exists():
                self._load(self._file)

    def point(
        self,
        name: str,
        start: Callable[[], Image],
        reader: Reader,
        patience: Patience,
        examine: Callable[[Image], list[float]],
        **properties: Any,
    ) -> tuple[Point, Array]:
        """The next point, and what `examine` finds in its last state. That is called once, however
        often the course is resumed."""
        index, self._next = self._next, self._next + 1
        if index == len(self.found):
            state = start()
            if index == len(self.readings):
                self.readings.append(np.empty(0))
            state.field_data["Step"][0] = Point(self.readings[index], patience).steps
            for key in self.channels if self.goes_on or state.step > 0 else ():
                state[key] = self.channels[key].reshape(state[key].shape)
            run = run_of(self.fluid, state, 2**30, "LatticeGasStep", **properties)
            del state
            last = to_numpy(run, self._settle(name, run, reader(run), patience))
            self.channels = {key: last[key] for key in CHANNELS}
            self.found.append(np.array(examine(last)))
            self._save()
        return Point(self.readings[index], patience), self.found[index]

    def finish(self) -> None:
        if self._file is not None and is_first_rank():
            self._file.unlink(missing_ok=True)

    def _settle(self, name: str, run: Any, read: Callable[[int], Array], patience: Patience) -> int:
        bar, due = Bar(name), time.monotonic() + _SECONDS_BETWEEN_SAVES
        point = Point(self.readings[-1], patience)
        try:
            while not point.is_over:
                values = read(point.steps + patience.stride)
                self.readings[-1] = np.append(point.readings, values).reshape(-1, len(values))
                point = Point(self.readings[-1], patience)
                numbers = " and ".join(f"{value:.3f}" for value in values)
                share = point.steps / max(patience.least, 1.2 * point.steps)
                bar.show(share, f"{numbers} at step {point.steps}")
                if self._file is not None and (began := time.monotonic()) > due:
                    self.channels = to_numpy(run, point.steps, CHANNELS).arrays
                    self._save()
                    taken = time.monotonic() - began
                    due = began + max(_SECONDS_BETWEEN_SAVES, _TIME_PER_SAVE * taken)
        finally:
            bar.close()
        return point.steps

    def _save(self) -> None:
        if self._file is None or not is_first_rank():
            return
        parts = {"Format": np.array(_FORMAT), **self.channels}
        for name, arrays in ("Readings", self.readings), ("Found", self.found):
            parts |= {f"{name}{index}": values for index, values in enumerate(arrays)}
        partial = self._file.with_suffix(".partial")
        with open(partial, "wb") as stream:
            np.savez(stream, **parts)
        partial.replace(self._file)

    def _load(self, file: Path) -> None:
        try:
            with np.load(file) as parts:
                if parts["Format"] != _FORMAT:
                    raise ValueError(f"it has format {parts['Format']}, of a later release")
                self.channels = {name: parts[name] for name in CHANNELS}
                for name, arrays in ("Readings", self.readings), ("Found", self.found):
                    while (key := f"{name}{len(arrays)}") in parts:
                        arrays.append(parts[key])
        except (ValueError, KeyError, EOFError, zipfile.BadZipFile) as error:
            raise ValueError(
                f"The run cannot resume from {file}: {error}. Delete it to start again."
            ) from error
