"""Flat interfaces between layers of water and oil."""

import math
import warnings
from typing import Callable, Iterable, Iterator, Sequence

import numpy as np

from ..analysis import Array, Chart, PremiseFailed, Result, Table, mean_of_series, steady_mean
from ..states import ROW_HEIGHT, Fluid, Image, draw_state, positions, whole
from ..running.pipeline import after_warm_up, frames

_BLOCK = 4
_PAIRS = 4
_THICKNESS = 32
_THICKNESS_WITH_SURFACTANT = 24
_SHORTEST = 6
_SQUARE_LENGTHS = (19, 12, 7)  # The lattice can make these lengths nearly equal along X and Y.


class _UnstableInterface(PremiseFailed):
    """The interfaces have buckled or broken up. Shorter ones may be stable."""


def draw_layers(
    fluid: Fluid, along: str, sites: int, thickness: int, pairs: int, seed: int
) -> Image:
    """Draws a state of `pairs` pairs of water and oil layers, each `sites` long."""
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


def require_whole(
    faults: list[str | None], what: str, remedy: str, kind: type[PremiseFailed] = PremiseFailed
) -> None:
    """Raises an error if over 5% of the frames have a fault. Noise alone may spoil a few."""
    found = [fault for fault in faults if fault is not None]
    if len(found) > len(faults) / 20:
        raise kind(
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


def _measure_or_suggest_length(
    measure: Callable[[int, float], Result], fluid: Fluid, length: int, effort: float
) -> Result:
    """Calls `measure(length, effort)`. If the interfaces are unstable, it tries shorter ones, so
    that the error message can suggest a length that works."""
    try:
        return measure(length, effort)
    except _UnstableInterface as failure:
        finding = str(failure).strip()
    lengths = [_SHORTEST]
    if not fluid.geometry.is_volume:
        # Under a negative tension, no interface longer than a few ranges is stable.
        longest = max(7, 4 * fluid.rule.get("Range", 2)) if fluid.has_potential else length
        lengths = [one for one in _SQUARE_LENGTHS if one <= longest] + lengths
    for shorter in (one for one in lengths if one < length):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                measure(shorter, min(effort, 1))
            except PremiseFailed:
                continue
        raise PremiseFailed(f"{finding} Use length={shorter}, at which they held in a trial.")
    raise PremiseFailed(
        f"{finding} No length down to {_SHORTEST} gave a tension. Use a longer Range, a lower "
        "HigherOrderWeight, or a Density and Temperature at which the fluids separate well."
    )


def flat_tension(
    fluid: Fluid = Fluid(),
    along: str = "X",
    length: int = 64,
    effort: float = 1,
    seed: int = 1,
    normal: Sequence[int] | None = None,
    *,
    thickness: int | None = None,
) -> Result:
    """Measures the interfacial tension of flat interfaces in one orientation.

    It uses the mechanical definition: the integral across an interface of the normal minus the
    tangential momentum flux.

    An interface of negative tension buckles unless its `length` is at most a few times the
    potential's range. The tension of so short an interface depends on its length, so choose one
    that the hexagonal lattice can make nearly equal along X and Y: 7, 12, 14 or 19. If the
    interfaces buckle, shorter ones are tried, and `PremiseFailed` names a length that was stable.

    With surfactant, an interface gathers the surfactant of a whole layer. Its tension then depends
    on the surfactant fraction times the `thickness`.
    """
    if along not in ("X", "Y"):
        raise ValueError(f"along is {along!r}. Use 'X' or 'Y'.")
    return _measure_or_suggest_length(
        lambda sites, work: _flat_tension(fluid, along, sites, work, seed, normal, thickness),
        fluid,
        whole("length", length, _SHORTEST, 4096),
        effort,
    )


def _flat_tension(
    fluid: Fluid,
    along: str,
    length: int,
    effort: float,
    seed: int,
    normal: Sequence[int] | None = None,
    thickness: int | None = None,
) -> Result:
    if fluid.geometry.is_volume:
        facing = (along == "Y", along == "X", 0) if normal is None else normal
        if thickness is not None:
            raise ValueError(f"thickness is {thickness}, which needs a flat lattice. Leave it out.")
        return _tension_in_volume(fluid, facing, effort, seed, length)
    usual = _THICKNESS if fluid.surfactant_fraction is None else _THICKNESS_WITH_SURFACTANT
    thickness = whole("thickness", usual if thickness is None else thickness, 16, 4096, _BLOCK)
    if normal is not None:
        raise ValueError(f"normal is {normal}, which needs the lattice FCHC. Use along.")
    sites = length if along == "X" else 2 * round(length / ROW_HEIGHT / 2)
    true_length = 2 * _PAIRS * sites * (1 if along == "X" else ROW_HEIGHT)
    # Averaging small blocks costs as much as the fastest rules.
    steps = min(fluid.work(effort), 1e9 * effort) / (2 * _PAIRS * thickness * sites)
    ends = after_warm_up(0.8 * steps, 100, max(100, 0.2 * steps))
    start = draw_layers(fluid, along, sites, thickness, _PAIRS, seed)

    def rows() -> Iterator[tuple[Array, Array]]:
        names = ["MomentumFlux", "OrderParameter", "SiteCount"]
        for image in frames(fluid, start, ends, _BLOCK, ends.step, names):
            order, flux = image["OrderParameter"], image["MomentumFlux"]
            stress = (flux[..., 1] - flux[..., 0]) * image["SiteCount"]
            if along == "Y":
                order, stress = order.T, -stress.T
            yield order, stress.sum(axis=1) * len(stress) / true_length

    return _result_if_intact(rows(), 2 * _PAIRS, ends, f"along {along}")


def _result_if_intact(
    rows: Iterable[tuple[Array, Array]], layers: int, ends: range, where: str
) -> Result:
    """Returns the tension, or raises PremiseFailed if the interfaces did not stay intact.

    For each frame, `rows` gives the order parameter in rows parallel to the interfaces, and a
    stress profile across them, scaled so that its mean is the tension.
    """
    tensions, bulk_stresses, bulk_orders, faults = [], [], [], []
    for order, profile in rows:
        tensions.append(profile.mean())
        middles = middles_of_layers(order, layers)
        faults.append(_fault(order, middles))
        if middles is not None:
            bulk_stresses.append(profile.take(middles, mode="wrap").mean())
            bulk_orders.append(np.abs(order.mean(axis=1).take(middles, mode="wrap")).mean())
    if faults.count("dissolved") > max(map(faults.count, ("buckled", "broke up"))):
        require_whole(faults, f"The interfaces {where}", "Lower Temperature.")
    require_whole(faults, f"The interfaces {where}", "", _UnstableInterface)
    bulk = mean_of_series(bulk_stresses)
    if bulk.differs_from(0) and abs(bulk.value) > abs(np.mean(tensions)) / 2:
        raise PremiseFailed(
            "The pure phases bear a stress, as a crystal does. That would pass for a tension of "
            f"{bulk}. Raise Temperature, or use a shorter Range."
        )
    return _result_of(tensions, bulk_orders, ends, where)


def _tension_in_volume(
    fluid: Fluid, normal: Sequence[int], effort: float, seed: int, length: int
) -> Result:
    """Uses one layer of each fluid, in the smallest lattice that keeps them about 14 sites
    thick."""
    if len(normal) != 3 or not any(normal) or any(part not in range(-3, 4) for part in normal):
        raise ValueError(f"normal is {normal}. Give three whole numbers from -3 to 3, not all 0.")
    miller_indices = np.array(normal, int) // math.gcd(*map(int, normal))
    size = float(np.linalg.norm(miller_indices))
    period = 2 * math.ceil(14 * size)
    sides = [period if part else min(length, 16) for part in miller_indices]
    phase = np.tensordot(miller_indices, positions(*sides), 1).astype(int) % period
    # The bit-sliced kernels update 64 sites at once, so a narrower lattice is hardly faster.
    columns = sides[0] if fluid.runs_chains else 64
    steps = fluid.work(effort, 4 * size / period) / (columns * sides[1] * sides[2])
    ends = after_warm_up(max(200, 0.8 * steps), 100, max(100, 0.2 * steps))
    x, y, z = miller_indices / size
    # The stress of a sharp interface differs by up to a fifth, depending on whether it lies on a
    # plane of sites or between two. So the layers drift across several planes.
    speed = min(0.01, 12 / steps)
    drift = [speed * x, speed * y, speed * z]
    start = draw_state(fluid, sides, phase >= period // 2, drift, seed)
    weights = 1.5 * np.array([x * x, y * y, z * z, 2 * x * y, 2 * y * z, 2 * x * z])
    weights[:3] -= 0.5
    weights *= period / size / 2
    where = f"facing {tuple(miller_indices)}"
    if fluid.has_potential:
        by_phase = np.argsort(phase.ravel()).reshape(period, -1)
        rows = (
            (
                image["OrderParameter"].ravel()[by_phase],
                (image["MomentumFlux"] @ weights).ravel()[by_phase].mean(axis=1),
            )
            for image in frames(fluid, start, ends, 1, ends.step)
        )
        return _result_if_intact(rows, 2, ends, where)
    # Fine blocks would cost more than the steps, so the colours come from states of a second run.
    tensions = [
        float(image["MomentumFlux"].ravel() @ weights)
        for image in frames(fluid, start, ends, max(sides), ends.step, ["MomentumFlux"])
    ]
    bulk_orders, faults = [], []
    for state in frames(fluid, start, ends[:20], names=["Color", "Mass"]):
        color, mass = (np.bincount(phase.ravel(), state[one].ravel()) for one in ("Color", "Mass"))
        bulk_orders.append(float(np.ptp(color / mass)) / 2)
        faults.append("dissolved" if bulk_orders[-1] < 0.5 else None)
    require_whole(faults, "The interfaces", "Lower Temperature, or use a rule that separates.")
    return _result_of(tensions, bulk_orders, ends, where)


def _result_of(tensions: list[float], bulk_orders: list[float], ends: range, where: str) -> Result:
    tension = steady_mean(tensions, "tension")
    table = Table(
        {"Step": ends[10 * part + 9], "Tension": mean_of_series(values), "Mean": tension.value}
        for part, values in enumerate(np.split(np.array(tensions), 10))
    )
    return Result(
        {"Tension": tension, "BulkOrderParameter": mean_of_series(bulk_orders)},
        Chart(table, "Step", "Tension", f"Tension {where} {tension}", "Mean"),
    )


def _tensions_in_volume(fluid: Fluid, length: int, effort: float, seed: int) -> Result:
    parts = {
        name: _tension_in_volume(fluid, list(map(int, name)), effort, 3 * seed + index, length)
        for index, name in enumerate(("001", "011", "111"))
    }
    least, middle, most = sorted((part.estimate for part in parts.values()), key=float)
    estimates = {"Tension": (least + middle + most) / 3}
    estimates |= {f"Tension{name}": part.estimate for name, part in parts.items()}
    if least.differs_from(0):
        estimates["Anisotropy"] = most / least - 1
    table = Table({"Normal": name, **row} for name, part in parts.items() for row in part.table)
    title = f"{least} to {most}"
    return Result(estimates, Chart(table, "Step", "Tension", title, "Mean", "Normal"))


def surface_tension(
    fluid: Fluid = Fluid(), length: int = 64, effort: float = 1, seed: int = 1
) -> Result:
    """Measures the interfacial tension and its anisotropy, from flat interfaces.

    It makes the measurement of `flat_tension` along X and Y in two dimensions, and for the normals
    001, 011 and 111 on FCHC.
    """
    measure = _tensions_in_volume if fluid.geometry.is_volume else _tensions_in_plane
    return _measure_or_suggest_length(
        lambda sites, work: measure(fluid, sites, work, seed),
        fluid,
        whole("length", length, _SHORTEST, 4096),
        effort,
    )


def _tensions_in_plane(fluid: Fluid, length: int, effort: float, seed: int) -> Result:
    parts = {
        along: _flat_tension(fluid, along, length, effort, 2 * seed + index)
        for index, along in enumerate("XY")
    }
    x, y = parts["X"].estimate, parts["Y"].estimate
    estimates = {"Tension": (x + y) / 2, "TensionX": x, "TensionY": y}
    # A ratio to what may be zero has no standard error.
    if x.differs_from(0):
        estimates["Anisotropy"] = y / x - 1
    table = Table({"Along": along, **row} for along, part in parts.items() for row in part.table)
    return Result(estimates, Chart(table, "Step", "Tension", f"{x} and {y}", "Mean", "Along"))
