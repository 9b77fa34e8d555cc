"""Flat interfaces between layers of water and oil."""

import numpy as np

from ..analysis.charts import Chart
from ..analysis.estimates import Array, PremiseFailed, mean_of_series, steady_mean
from ..analysis.results import Result
from ..analysis.tables import Table
from ..running.fluid import Fluid, whole
from ..running.pipeline import after_warm_up, frames
from ..states.arrays import Image
from ..states.lattices import ROW_HEIGHT
from ..states.starts import draw_state

_BLOCK = 4
_PAIRS = 4
_THICKNESS = 32


def draw_layers(
    fluid: Fluid, along: str, sites: int, thickness: int, pairs: int, seed: int
) -> Image:
    """Pairs of layers, each `sites` long."""
    is_oil = np.arange(2 * pairs * thickness) // thickness % 2
    if along == "X":
        return draw_state(fluid, (sites, len(is_oil)), is_oil[:, None], seed=seed)
    return draw_state(fluid, (len(is_oil), sites), is_oil[None, :], seed=seed)


def middles_of_layers(order: Array, count: int) -> Array | None:
    """The row in the middle of each layer of an order parameter, if there are `count` layers."""
    is_water = order.mean(axis=1) > 0
    starts = np.flatnonzero(is_water != np.roll(is_water, 1))
    if len(starts) != count:
        return None
    return np.asarray((starts + np.append(starts[1:], starts[0] + len(order))) // 2)


def require_whole(faults: list[str | None], what: str, remedy: str) -> None:
    """Takes what was wrong with each frame. Noise may spoil a few."""
    found = [fault for fault in faults if fault is not None]
    if len(found) > len(faults) / 20:
        raise PremiseFailed(
            f"{what} {max(sorted(set(found)), key=found.count)} "
            f"in {len(found)} of {len(faults)} frames. {remedy}"
        )


def _fault(order: Array, middles: Array | None) -> str | None:
    if np.mean(order**2) < 0.2**2:
        return "dissolved"
    if middles is None:
        return "broke up"
    # Where the interfaces are flat, averaging along them loses no contrast.
    return "buckled" if np.mean(order.mean(axis=1) ** 2) < 0.8 * np.mean(order**2) else None


def flat_tension(
    fluid: Fluid = Fluid(), along: str = "X", length: int = 64, effort: float = 1, seed: int = 1
) -> Result:
    """The tension of interfaces along X or Y: the normal less the tangential momentum flux.

    One of negative tension buckles, unless its `length` is a few ranges at most. Its tension then
    depends on the length, so take one that is nearly the same along Y: 7, 12, 14 or 19.
    """
    if along not in ("X", "Y"):
        raise ValueError(f"along is {along!r}. Use 'X' or 'Y'.")
    length = whole("length", length, 6, 4096)
    sites = length if along == "X" else 2 * round(length / ROW_HEIGHT / 2)
    true_length = 2 * _PAIRS * sites * (1 if along == "X" else ROW_HEIGHT)
    # Averaging small blocks costs as much as the fastest rules.
    steps = min(fluid.work(effort), 1e9 * effort) / (2 * _PAIRS * _THICKNESS * sites)
    ends = after_warm_up(0.8 * steps, 100, max(100, 0.2 * steps))
    start = draw_layers(fluid, along, sites, _THICKNESS, _PAIRS, seed)

    tensions, bulk_stresses, contrasts, faults = [], [], [], []
    names = ["MomentumFlux", "OrderParameter", "SiteCount"]
    for image in frames(fluid, start, ends, _BLOCK, ends.step, names):
        order, flux = image["OrderParameter"], image["MomentumFlux"]
        stress = (flux[..., 1] - flux[..., 0]) * image["SiteCount"]
        if along == "Y":
            order, stress = order.T, -stress.T
        # By row of blocks, the tension that there would be if all rows were like it.
        profile = stress.sum(axis=1) * len(stress) / true_length
        tensions.append(profile.mean())
        middles = middles_of_layers(order, 2 * _PAIRS)
        faults.append(_fault(order, middles))
        if middles is not None:
            bulk_stresses.append(profile.take(middles, mode="wrap").mean())
            contrasts.append(np.abs(order.mean(axis=1).take(middles, mode="wrap")).mean())
    require_whole(
        faults,
        f"The interfaces along {along}",
        "Lower Temperature if they dissolve; otherwise use a shorter length.",
    )
    bulk = mean_of_series(bulk_stresses)
    if bulk.differs_from(0) and abs(bulk.value) > abs(np.mean(tensions)) / 2:
        raise PremiseFailed(
            "The pure phases bear a stress, as a crystal does. That would pass for a tension of "
            f"{bulk}. Raise Temperature, or use a shorter Range."
        )
    tension = steady_mean(tensions, "tension")
    table = Table(
        {"Step": ends[10 * part + 9], "Tension": mean_of_series(values), "Mean": tension.value}
        for part, values in enumerate(np.split(np.array(tensions), 10))
    )
    return Result(
        {"Tension": tension, "BulkOrderParameter": mean_of_series(contrasts)},
        Chart(table, "Step", "Tension", f"Tension along {along} {tension}", "Mean"),
    )


def surface_tension(
    fluid: Fluid = Fluid(), length: int = 64, effort: float = 1, seed: int = 1
) -> Result:
    """Flat interfaces in both orientations. The anisotropy is TensionY / TensionX - 1."""
    parts = {
        along: flat_tension(fluid, along, length, effort, 2 * seed + index)
        for index, along in enumerate("XY")
    }
    x, y = parts["X"].estimate, parts["Y"].estimate
    estimates = {"Tension": (x + y) / 2, "TensionX": x, "TensionY": y}
    # A ratio to what may be zero has no standard error.
    if x.differs_from(0):
        estimates["Anisotropy"] = y / x - 1
    table = Table({"Along": along, **row} for along, part in parts.items() for row in part.table)
    return Result(estimates, Chart(table, "Step", "Tension", f"{x} and {y}", "Mean", "Along"))
