"""The contact angle that a wall's charge gives in a volume, and the charge for an angle."""

import math
from dataclasses import dataclass
from typing import Sequence

import numpy as np

from ..analysis.charts import Chart
from ..analysis.estimates import Array, PremiseFailed, jackknife
from ..analysis.results import Result
from ..analysis.tables import Table
from ..running.fluid import SPLIT, Fluid
from ..running.pipeline import after_warm_up, frames
from ..states.arrays import water_shares
from ..states.starts import add_solids, draw_state, positions

_FLAT, _SLOPED = (0, 1, 0), (0, 1, 1)
_RADIUS = 16
_RUNS = 4
_COATING = (0.53, 0.62, 0.75, 1)  # Charges to try for a film, as shares of a site's mass.
_THICKNESS = 3  # Of an interface, or of what lines a wall.


def contact_angle(
    fluid: Fluid = SPLIT,
    wall_charge: float = 0,
    normal: Sequence[int] = _FLAT,
    radius: float = _RADIUS,
    effort: float = 1,
    seed: int = 1,
) -> Result:
    """In degrees through the water, of a drop on a wall on FCHC. The drop is of the fluid that
    wets less, and a sphere is fitted to it. The wall's `normal` has components -1, 0 or 1."""
    fluid.require_volume("contact_angle")
    fluid.work(effort)
    if len(normal) != 3 or not any(normal) or any(part not in (-1, 0, 1) for part in normal):
        raise ValueError(f"normal is {normal}. Give one such as (0, 1, 0) or (0, 1, 1).")
    if not 8 <= radius <= 100:
        raise ValueError(f"radius is {radius}. Use 8 to 100.")
    cap = Cap(fluid, normal, radius, -1 if wall_charge < 0 else 1)
    guess = cap.angles(wall_charge, 90, 1, (_RUNS + 1) * seed)[-1]
    runs = np.array(
        [cap.angles(wall_charge, guess, effort, (_RUNS + 1) * seed + k + 1) for k in range(_RUNS)]
    )
    angle = jackknife(runs, np.mean)
    table = Table(
        {"Frame": frame, "Angle": jackknife(values, np.mean), "Mean": angle.value}
        for frame, values in enumerate(runs.T)
    )
    return Result({"ContactAngle": angle}, Chart(table, "Frame", "Angle", f"{angle}°", "Mean"))


class Cap:
    """A drop of oil on a wall, or with the `sign` -1 one of water."""

    def __init__(self, fluid: Fluid, normal: Sequence[int], radius: float, sign: float) -> None:
        self.fluid = fluid
        self.radius = radius
        self.sign = sign
        whole_numbers = np.abs(normal).astype(int)
        spacing = 1 / np.linalg.norm(whole_numbers)
        self.normal = whole_numbers * spacing
        room = 2 * radius + 3 * _THICKNESS
        layers = math.ceil(room / spacing)
        period = layers + whole_numbers.sum()
        self.size = np.where(whole_numbers, period, math.ceil(room))
        self.places = np.stack(positions(*self.size), axis=-1)
        layer = (self.places @ whole_numbers).astype(int) % period
        self.solid = layer >= layers
        self.heights = (layer + 0.5) * spacing
        self.is_clear = (self.heights > _THICKNESS) & (self.heights < room - _THICKNESS)
        self.foot = -0.5 * spacing * self.normal

    def angles(self, charges: Array | float, start: float, effort: float, seed: int) -> Array:
        """By frame, once it has settled from the angle `start`."""
        cosine = self.sign * math.cos(math.radians(start))
        centre = self.foot + self.radius * cosine * self.normal
        around = self._from(centre, self.places)
        is_above = around @ self.normal > -self.radius * cosine
        is_drop = (np.linalg.norm(around, axis=-1) < self.radius) & is_above
        state = draw_state(self.fluid, self.size.tolist(), is_drop == (self.sign > 0), seed=seed)
        add_solids(state, self.solid, charges)
        ends = after_warm_up(70 * self.radius * effort, 16, 70 * self.radius)
        angles = []
        for frame in frames(self.fluid, state, ends, names=["Color", "Mass"]):
            surface = (abs(water_shares(frame) - 0.5) < 0.3) & self.is_clear
            points = self._from(centre, self.places[surface])
            design = np.column_stack([2 * points, np.ones(len(points))])
            *shift, rest = np.linalg.lstsq(design, (points**2).sum(axis=1), rcond=None)[0]
            radius = math.sqrt(max(0, rest + np.dot(shift, shift)))
            if len(points) == 0 or np.linalg.norm(points - shift, axis=1).std() > radius / 8:
                raise PremiseFailed(
                    "The drop dissolved or lost its shape, so there is no contact angle. Use a "
                    "fluid that separates, with a tension: see flat_tension."
                )
            lift = np.mean(self.heights[surface] - (points - shift) @ self.normal)
            angles.append(math.degrees(math.acos(np.clip(self.sign * lift / radius, -1, 1))))
            centre = centre + shift
        return np.array(angles)

    def _from(self, centre: Array, places: Array) -> Array:
        return np.asarray((places - centre + self.size / 2) % self.size - self.size / 2)


_known_charges: dict[tuple[str, float, Sequence[int]], float] = {}


def _charge_for(fluid: Fluid, angle: float, normal: Sequence[int]) -> float:
    if angle == 90:
        return 0
    is_complete = angle in (0, 180)
    key = (repr(fluid), float(angle), _SLOPED if is_complete else normal)
    if key not in _known_charges:
        cap = Cap(fluid, key[2], _RADIUS, math.copysign(1, 90 - angle))
        _known_charges[key] = (_coating_charge if is_complete else _approach)(cap, angle)
    return _known_charges[key]


def _approach(cap: Cap, angle: float) -> float:
    """Follows the curve of angle against charge in ever smaller steps, which average out the noise
    of the runs. Halving an interval would never recover from one that misled."""
    most = cap.fluid.channels * cap.fluid.density
    per_degree = 0.58 * most / 90  # The mean slope for the default fluid.
    size = per_degree * abs(90 - angle)
    misses = []
    for seed, gain in enumerate((1, 0.7, 0.5, 0.35, 0.25, 0.2)):
        misses.append(cap.sign * (cap.angles(cap.sign * size, angle, 1, seed).mean() - angle))
        size = float(np.clip(size + gain * per_degree * misses[-1], 0, most))
    if abs(miss := np.mean(misses[-3:])) > 10:
        raise ValueError(
            f"contact_angle is {angle:g}, and the nearest that was found for {cap.fluid} is "
            f"{angle + cap.sign * miss:.0f}. Use that, or a TensionFactor nearer to 1."
        )
    return cap.sign * size


def _coating_charge(cap: Cap, angle: float) -> float:
    """One that is ample for a film, and no more, since a thick film narrows the throats."""
    for share in _COATING:
        charge = cap.sign * share * cap.fluid.channels * cap.fluid.density
        if (missing := abs(cap.angles(charge, angle, 0.1, 1).mean() - angle)) < 20:
            return charge
    raise ValueError(
        f"No wall is coated by {cap.fluid}. Use a contact_angle from {math.ceil(missing)} to "
        f"{180 - math.ceil(missing)}, or a higher tension."
    )


@dataclass(frozen=True)
class Wetting:
    charges: Array  # By site.
    of_sides: float

    @staticmethod
    def of(solid: Array, angle: float, fluid: Fluid) -> "Wetting":
        """A staircase and a flat wall need different charges for one angle."""
        faces = np.zeros(solid.shape, np.uint8)  # Axes along which a site meets a pore.
        for axis in range(solid.ndim):
            faces += ~(np.roll(solid, 1, axis) & np.roll(solid, -1, axis))
        flat = _charge_for(fluid, angle, _FLAT)
        sloped = _charge_for(fluid, angle, _SLOPED) if np.any(solid & (faces > 1)) else flat
        return Wetting(np.where(faces == 1, np.float32(flat), np.float32(sloped)) * solid, flat)


def check_angle(angle: float) -> None:
    if not (isinstance(angle, (int, float, np.number)) and 0 <= angle <= 180):
        raise ValueError(f"contact_angle is {angle!r}. Use 0 to 180 degrees, through the water.")


def wall_charges(solid: Array, contact_angle: float, fluid: Fluid = SPLIT) -> Array:
    """The array WallCharge that gives solids [z, y, x] a contact angle, in degrees through the
    water. Each new angle or fluid takes some seconds of measuring."""
    fluid.require_volume("wall_charges")
    check_angle(contact_angle)
    return Wetting.of(np.asarray(solid) != 0, contact_angle, fluid).charges
