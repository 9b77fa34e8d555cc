"""The contact angle that a wall's charge gives in a volume, and the charges that give an angle."""

import math
from typing import Any, Sequence

import numpy as np

from .. import _engine
from ..analysis import Array, Chart, Result, Table, jackknife
from ..running.pipeline import progress
from ..running.simulation import engine_rule
from ..states import SPLIT, Fluid, engine_seed

_RUNS = 4


def contact_angle(
    fluid: Fluid = SPLIT,
    wall_charge: float = 0,
    normal: Sequence[int] = (0, 1, 0),
    width: float = _engine.SLIT_WIDTH,
    effort: float = 1,
    seed: int = 1,
) -> Result:
    """Measures the contact angle that a wall charge gives on the FCHC lattice.

    It fits a circular arc to the menisci in a slit. docs/two-fluids.md explains how wall charges
    set the wettability.
    """
    fluid.require_volume("contact_angle")
    fluid.work(effort)
    if len(normal) != 3 or not any(normal) or any(part not in (-1, 0, 1) for part in normal):
        raise ValueError(f"normal is {normal}. Give one such as (0, 1, 0) or (0, 1, 1).")
    if not 12 <= width <= 64:
        raise ValueError(f"width is {width}. Use 12 to 64.")
    slit = properties_of(fluid), int(np.count_nonzero(normal)), width, wall_charge
    first, *seeds = (engine_seed((_RUNS + 1) * seed + run) for run in range(_RUNS + 1))
    guess = _engine.menisci(*slit, 0, 0.1, first)[0]
    runs = np.array(
        [_engine.menisci(*slit, guess, effort, one)[0] for one in progress(seeds, "Runs")]
    )
    angle = jackknife(runs, lambda cosines: angle_of(cosines.mean()))
    table = Table({"Run": k, "Angle": angle_of(runs[k]), "Mean": angle.value} for k in range(_RUNS))
    return Result({"ContactAngle": angle}, Chart(table, "Run", "Angle", f"{angle}°", "Mean"))


def wall_charges(solid: Array, contact_angle: float, fluid: Fluid = SPLIT) -> Array:
    """Computes the wall charges that give the solid sites a chosen contact angle, on FCHC.

    Flat walls and the staircases of sloping walls need different charges. The calibration for a new
    angle or fluid takes some seconds.
    """
    fluid.require_volume("wall_charges")
    wetting, is_solid = (properties_of(fluid), checked_angle(contact_angle)), np.asarray(solid) != 0
    # The number of axes along which a site touches a pore.
    faces = np.zeros(is_solid.shape, np.uint8)
    for axis in range(is_solid.ndim):
        faces += ~(np.roll(is_solid, 1, axis) & np.roll(is_solid, -1, axis))
    flat = _engine.charge_for_angle(*wetting, False)
    sloped = _engine.charge_for_angle(*wetting, True) if np.any(is_solid & (faces > 1)) else flat
    return np.asarray(np.where(faces == 1, np.float32(flat), np.float32(sloped)) * is_solid)


def properties_of(fluid: Fluid) -> dict[str, Any]:
    return engine_rule(fluid.rule) | {"Density": fluid.density}


def angle_of(cosine: float) -> float:
    return math.degrees(math.acos(np.clip(cosine, -1, 1)))


def checked_angle(angle: Any) -> float:
    if not (isinstance(angle, (int, float, np.number)) and 0 <= angle <= 180):
        raise ValueError(f"contact_angle is {angle!r}. Use 0 to 180 degrees, through the water.")
    return float(angle)
