"""The contact angle that a wall's charge gives in a volume, from menisci in a slit."""

import math
from typing import Sequence

import numpy as np

from ..analysis.charts import Chart
from ..analysis.estimates import Array, PremiseFailed, jackknife
from ..analysis.results import Result
from ..analysis.tables import Table
from ..running.fluid import SPLIT, Fluid
from ..running.pipeline import after_warm_up, frames
from ..states.arrays import Image, water_shares
from ..states.starts import add_solids, draw_state, positions

FLAT, SLOPED = (0, 1, 0), (0, 1, 1)
WIDTH = 20
_RUNS = 4
_LINING = 2.5  # So near a wall, a meniscus is no arc.
# Films narrow a slit, so that an arc between them seems to have a cosine beyond 1.
_COSINES = np.linspace(-1.15, 1.15, 921)


def contact_angle(
    fluid: Fluid = SPLIT,
    wall_charge: float = 0,
    normal: Sequence[int] = FLAT,
    width: float = WIDTH,
    effort: float = 1,
    seed: int = 1,
) -> Result:
    """In degrees through the water, of the menisci in a slit on FCHC, to which an arc is fitted.
    The walls' `normal` has components -1, 0 or 1."""
    fluid.require_volume("contact_angle")
    fluid.work(effort)
    if len(normal) != 3 or not any(normal) or any(part not in (-1, 0, 1) for part in normal):
        raise ValueError(f"normal is {normal}. Give one such as (0, 1, 0) or (0, 1, 1).")
    if not 12 <= width <= 64:
        raise ValueError(f"width is {width}. Use 12 to 64.")
    slits, first = Slit.all_for(fluid, normal, width), (_RUNS + 1) * seed
    guess = mean_cosine(slits, wall_charge, 0, 0.1, first)
    runs = np.array(
        [mean_cosine(slits, wall_charge, guess, effort, first + k + 1) for k in range(_RUNS)]
    )
    angle = jackknife(runs, lambda cosines: angle_of(cosines.mean()))
    table = Table(
        {"Run": run, "Angle": angle_of(cosine), "Mean": angle.value}
        for run, cosine in enumerate(runs)
    )
    return Result({"ContactAngle": angle}, Chart(table, "Run", "Angle", f"{angle}°", "Mean"))


def angle_of(cosine: float) -> float:
    return math.degrees(math.acos(np.clip(cosine, -1, 1)))


def mean_cosine(
    slits: Sequence["Slit"], charge: float, start: float, effort: float, seed: int
) -> float:
    return float(np.mean([slit.cosine(charge, start, effort, seed) for slit in slits]))


class Slit:
    """Plugs of oil and of water take turns `along` it."""

    def __init__(
        self, fluid: Fluid, normal: Sequence[int], along: Sequence[int], width: float
    ) -> None:
        self.fluid = fluid
        spacing = 1 / math.hypot(*normal)
        count = round(width / spacing)
        period = count + sum(normal)
        self.width = count * spacing
        lengths = {(0, 0): 16, (1, 0): period, (0, 1): max(64, 3 * width), (1, 1): 2 * period}
        self.size = [int(lengths[across, abs(ahead)]) for across, ahead in zip(normal, along)]
        places = np.stack(positions(*self.size), axis=-1)
        self.layers = (places @ normal).astype(int) % period
        self.solid = self.layers >= count
        self.heights = (np.arange(period) + 0.5) * spacing - self.width / 2  # By layer.
        self.is_clear = abs(self.heights) < self.width / 2 - _LINING
        self.length = self.size[0] / math.hypot(*along)
        self.distances = places @ along / math.hypot(*along) % self.length - self.length / 2

    @staticmethod
    def all_for(fluid: Fluid, normal: Sequence[int], width: float = WIDTH) -> list["Slit"]:
        """On a staircase, the line of contact may run up the steps or along one."""
        ways = {
            1: [(FLAT, (1, 0, 0))],
            2: [(SLOPED, (1, 0, 0)), ((1, 1, 0), (1, -1, 0))],
            3: [((1, 1, 1), (1, -1, 0))],
        }
        return [Slit(fluid, *way, width) for way in ways[np.count_nonzero(normal)]]

    def states(self, charges: Array | float, start: float, effort: float, seed: int) -> list[Image]:
        """Once the menisci have settled from an angle with the cosine `start`."""
        sags = self._sags(self.heights[self.layers], np.clip(start, -1, 1))
        is_oil = abs(self.distances) < self.length / 4 + sags[~self.solid].mean() - sags
        state = draw_state(self.fluid, self.size, is_oil, seed=seed)
        add_solids(state, self.solid, charges)
        ends = after_warm_up(150 * self.width * effort, 48, 70 * self.width)
        return list(frames(self.fluid, state, ends, names=["Color", "Mass"]))

    def cosine(self, charge: float, start: float, effort: float, seed: int) -> float:
        return self.cosine_in(self.states(charge, start, effort, seed))

    def cosine_in(self, states: Sequence[Image]) -> float:
        """From the length of the plug in each layer, which its wandering does not blur."""
        layers, oil = self.layers.ravel(), 1 - sum(map(water_shares, states)) / len(states)
        halves = (np.bincount(layers, np.ravel(oil)) / np.bincount(layers))[self.is_clear]
        halves *= self.length / 2
        misses = np.std(halves + self._sags(self.heights[self.is_clear], _COSINES[:, None]), axis=1)
        purity = np.mean(abs(2 * water_shares(states[-1])[self.is_clear[self.layers]] - 1))
        if misses.min() > self.width / 25 or purity < 0.7:
            raise PremiseFailed(
                "The menisci dissolved or lost their shape, so there is no contact angle. Use a "
                "fluid that separates, with a tension: see flat_tension."
            )
        return float(_COSINES[misses.argmin()])

    def pressure_in(self, state: Image) -> float:
        """Of the oil over the water, away from the walls."""
        is_clear, water = self.is_clear[self.layers], water_shares(state)
        of_oil, of_water = (state["Mass"][is_clear & (water == share)].mean() for share in (0, 1))
        return float(of_oil - of_water) * self.fluid.geometry.sound_speed**2

    def _sags(self, heights: Array, cosine: Array) -> Array:
        """How far an arc lies behind its tip."""
        sines = 2 * cosine / self.width * heights
        return np.asarray(sines * heights / (1 + np.sqrt(np.maximum(0, 1 - sines**2))))
