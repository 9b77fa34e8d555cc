"""The charges that give the walls of a volume a contact angle."""

import math
from dataclasses import dataclass
from typing import Sequence

import numpy as np

from ..analysis.estimates import Array
from ..running.fluid import SPLIT, Fluid
from .menisci import FLAT, SLOPED, Slit, angle_of, mean_cosine

_COATING = (0.53, 0.62, 0.75, 1)  # Charges to try for a film, as shares of a site's mass.
# The cosine goes nearly as the root of that share. These are its factors for the default fluid.
_SLOPES = {FLAT: 1.25, SLOPED: 1.55}

_known_charges: dict[tuple[str, float, Sequence[int]], float] = {}


def _charge_for(fluid: Fluid, angle: float, normal: tuple[int, int, int]) -> float:
    if angle == 90:
        return 0
    is_complete = angle in (0, 180)
    key = (repr(fluid), float(angle), SLOPED if is_complete else normal)
    if key not in _known_charges:
        fullest = math.copysign(fluid.channels * fluid.density, 90 - angle)
        _known_charges[key] = (
            _coating_charge(fluid, fullest)
            if is_complete
            else _approach(fluid, fullest, angle, normal)
        )
    return _known_charges[key]


def _approach(fluid: Fluid, fullest: float, angle: float, normal: tuple[int, int, int]) -> float:
    """Follows the curve of angle against charge in ever smaller steps, which average out the noise
    of the runs. Halving an interval would never recover from one that misled."""
    slits, wanted = Slit.all_for(fluid, normal), math.cos(math.radians(angle))
    slope = math.copysign(_SLOPES[normal], fullest)
    root, found = wanted / slope, []
    for seed, gain in enumerate((1, 0.7, 0.5, 0.35, 0.25, 0.2)):
        found.append(mean_cosine(slits, fullest * root**2, wanted, 1, seed))
        root = float(np.clip(root + gain * (wanted - found[-1]) / slope, 0, 1))
    if abs((nearest := float(np.mean(found[-3:]))) - wanted) > 0.12:
        raise ValueError(
            f"contact_angle is {angle:g}, and the nearest that was found for {fluid} is "
            f"{angle_of(nearest):.0f}. Use that, or a TensionFactor nearer to 1."
        )
    return fullest * root**2


def _coating_charge(fluid: Fluid, fullest: float) -> float:
    """One that is ample for a film, and no more, since a thick film narrows the throats."""
    hardest, wanted = Slit.all_for(fluid, SLOPED)[0], math.copysign(1, fullest)
    for share in _COATING:
        if (missing := angle_of(wanted * hardest.cosine(share * fullest, wanted, 0.1, 1))) < 20:
            return share * fullest
    raise ValueError(
        f"No wall is coated by {fluid}. Use a contact_angle from {math.ceil(missing)} to "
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
        flat = _charge_for(fluid, angle, FLAT)
        sloped = _charge_for(fluid, angle, SLOPED) if np.any(solid & (faces > 1)) else flat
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
