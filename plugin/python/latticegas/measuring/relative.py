"""Relative permeabilities in a volume: both fluids are forced through it until they are steady."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Callable, Sequence

import numpy as np

from ..analysis.charts import Chart
from ..analysis.estimates import Array, Estimate, PremiseFailed
from ..analysis.morphology import Spheres, joined_to_first_slice
from ..analysis.results import Result
from ..analysis.tables import Row, Table
from ..running.doubts import Doubts
from ..running.fluid import Fluid
from ..running.settling import Course, Patience, Point
from ..states.arrays import Image, water_shares
from ..states.starts import add_solids, draw_state, set_sides
from . import capillary
from .cores import Core, Turn
from .forced_flows import ForcedFlow
from .pore_spaces import PERIODIC, PoreSpace
from .wetting import Wetting

FLUIDS = ("Water", "Oil")
# The force's pressure across a throat, over the tension's. A chosen force stays within it.
_BOND_NUMBER = 0.1
# A meniscus comes to rest in some tens of times its width over the capillary speed.
_CAPILLARY_TIMES = 200


@dataclass(frozen=True)
class Plug:
    """A core, and the periodic lattice that is made of it."""

    core: Core
    turn: Turn
    pores: PoreSpace
    is_mirrored: bool

    @staticmethod
    def of_scan(core: Core, is_periodic: bool) -> "Plug":
        solid = core.along_first
        solid = solid if is_periodic else np.concatenate([solid, solid[::-1]])
        turn = Turn.best_for(solid.shape)
        pores = turn.pore_space(solid, (PERIODIC, PERIODIC), not is_periodic)
        return Plug(core, turn, pores, not is_periodic)

    @staticmethod
    def of_pores(pores: PoreSpace) -> "Plug":
        core = Core(pores.solid.reshape(pores.size[::-1]), pores.axis)
        order = [1, 2]
        order.insert(2 - pores.axis, 0)
        return Plug(core, Turn(tuple(order)), replace(pores, solid=core.solid), False)

    @property
    def is_sealed(self) -> bool:
        return set(self.pores.sides) != {PERIODIC}

    def to_lattice(self, values: Array) -> Array:
        whole = np.concatenate([values, values[::-1]]) if self.is_mirrored else values
        return self.turn.to_lattice(whole)

    def to_core(self, values: Array) -> Array:
        return self.turn.back(values)[: len(self.core.along_first)]


def curves_in_volume(
    plug: Plug,
    fluid: Fluid,
    saturations: Sequence[float],
    contact_angle: float | None,
    wall_charge: float,
    acceleration: float | None,
    tolerance: float,
    effort: float,
    seed: int,
    folder: Path | None,
    doubts: Doubts,
) -> Result:
    core, solid = plug.core, plug.pores.solid
    spheres = capillary.spheres_in(core, plug.is_sealed)
    tension = capillary.tension_of(fluid, doubts)
    narrow = capillary.narrow_throats(core, spheres, tension.value, doubts)
    forced = ForcedFlow(fluid, plug.pores, seed, doubts)
    wetting = Wetting(np.float32(wall_charge) * solid, wall_charge)
    if contact_angle is not None:
        capillary.check_film(spheres, contact_angle, doubts)
        wetting = Wetting.of(solid, contact_angle, fluid)
    flows = _Flows(plug, forced, spheres, wetting, tension.value, acceleration, tolerance, effort)
    wetted = (None if contact_angle is None else float(contact_angle), float(wall_charge))
    settings = ("relperm", plug.pores.axis, plug.pores.sides, list(map(float, saturations)), wetted)
    course = Course(fluid, folder, solid, *settings, acceleration, tolerance, float(effort), seed)
    album = capillary.Album(folder, "relperm", core)

    ratio = fluid.rule.get("ViscosityRatio", 1)
    of_water = flows.alone(course, "Water")
    alone = [of_water, of_water if ratio == 1 else flows.alone(course, "Oil")]
    viscosities = [flows.viscosity * max(1, factor) for factor in (1 / ratio, ratio)]
    table = Table()
    for index, water in enumerate(saturations):
        point, found = flows.together(course, water, alone, lambda last: album.add(index, last))
        change, *are_joined = map(float, found)
        row: Row = {"Saturation": water}
        if point.is_settled:
            for name, mean, whole in zip(FLUIDS, point.means, alone):
                row[name] = mean * whole.value / whole
        stresses = [mu * u.value * k.value for mu, u, k in zip(viscosities, alone, point.means)]
        row["CapillaryNumber"] = sum(stresses) / tension.value
        row |= {"DensityChange": change, "Steps": point.steps}
        if not point.is_settled:
            row["Note"] = (
                f"The flows are not steady, or too noisy, after {point.steps} steps: "
                f"{' and '.join(map(str, point.means))}. Raise the effort or the tolerance."
            )
        elif blobs := [
            name.lower()
            for name, is_joined in zip(FLUIDS, are_joined)
            if not is_joined and row[name].differs_from(0)
        ]:
            row["Note"] = (
                f"The {blobs[0]} moves in separate blobs, which may yet stick in throats. Raise "
                "the effort to see whether its flow lasts."
            )
        if "Note" in row:
            doubts.add(f"At {water}: {row['Note']}")
        table.append(row)
    if not table.having("Water"):
        raise PremiseFailed(table[0]["Note"])

    estimates = estimates_by_saturation(table) | {"Acceleration": Estimate(flows.force, 0)}
    for name in ("CapillaryNumber", "DensityChange"):
        estimates[name] = Estimate(float(table.values(name).max()), 0)
    estimates |= {"Tension": tension, "NarrowThroats": narrow}
    chart = Chart(table, "Saturation", FLUIDS, "Relative permeability")
    result = Result(estimates, chart, doubts.notes)
    album.close(result, [f"Water {water:g}" for water in saturations])
    course.finish()
    return result


def estimates_by_saturation(table: Table) -> dict[str, Estimate]:
    rows = table.having("Water")
    return {f"{name} at {row['Saturation']}": row[name] for row in rows for name in FLUIDS}


class _Flows:
    def __init__(
        self,
        plug: Plug,
        forced: ForcedFlow,
        spheres: Spheres,
        wetting: Wetting,
        tension: float,
        acceleration: float | None,
        tolerance: float,
        effort: float,
    ) -> None:
        self.plug = plug
        self.forced = forced
        self.spheres = spheres
        self.wetting = wetting
        self.tolerance = tolerance
        self.effort = effort
        fluid, survey = forced.fluid, forced.survey
        mass = fluid.channels * fluid.density
        self.viscosity = mass * forced.viscosity  # Of the thinner fluid.
        # Between straight walls the fluids flow in layers, which no force deforms.
        held = np.inf if survey.is_straight else _BOND_NUMBER * tension / mass / survey.width**2
        self.force = acceleration or min(forced.gentle_force(), held)
        ratio = fluid.rule.get("ViscosityRatio", 1)
        self.flow_steps = forced.usual_steps(min(effort, 0.01))
        self.meniscus_steps = max(ratio, 1 / ratio) * self.viscosity * survey.width / tension

    def alone(self, course: Course, name: str) -> Estimate:
        """Darcy's velocity."""
        forced, index = self.forced, FLUIDS.index(name)
        unit = self.force * forced.survey.permeability / forced.viscosity

        def reader(run: Any) -> Callable[[int], Array]:
            read = forced.reader(run)
            return lambda step: read(step)[index : index + 1] / unit

        patience = Patience.of(self.flow_steps, self.tolerance, 4 * self.effort, readings=96)
        patience = replace(patience, floor=0)
        point, _ = self._point(course, f"{name} alone", 1 - index, reader, patience, lambda _: [])
        velocity = point.means[0] * unit
        if not velocity.differs_from(0):
            raise PremiseFailed(
                f"No flow stands out from the noise: it is {velocity}. Raise the effort or the "
                "acceleration."
            )
        forced.check_strength(self.force, velocity.value)
        return velocity

    def together(
        self, course: Course, water: float, alone: list[Estimate], keep: Callable[[Array], None]
    ) -> tuple[Point, Array]:
        """Each fluid's flow over that of it alone. Then by what share the density varies, and
        whether each fluid reaches from end to end."""

        def reader(run: Any) -> Callable[[int], Array]:
            read = self.forced.reader(run)
            return lambda step: read(step) / [velocity.value for velocity in alone]

        def examine(last: Image) -> list[float]:
            shares, masses = water_shares(last), last["Mass"]
            in_core = self.plug.to_core(shares)
            keep(in_core)
            phases = (in_core > 0.5, in_core < 0.5)
            joined = [joined_to_first_slice(one, self.plug.is_sealed)[-1].any() for one in phases]
            pure = [masses[shares == share] for share in (0, 1)]
            jump = abs(pure[0].mean() - pure[1].mean()) if all(map(len, pure)) else 0
            change = jump / masses[masses > 0].mean() + self.forced.compression(self.force)
            return [change, *map(float, joined)]

        least = max(self.flow_steps, _CAPILLARY_TIMES * self.meniscus_steps)
        longer = max(1, self.effort)
        patience = Patience.of(longer * least, self.tolerance, self.effort / longer, readings=96)
        return self._point(course, f"Water {water:g}", water, reader, patience, examine)

    def _point(self, course: Course, name: str, water: float, *how: Any) -> tuple[Point, Array]:
        pushed = self.forced.acceleration(self.force)
        return course.point(name, lambda: self._start(water), *how, Acceleration=pushed)

    def _start(self, water: float) -> Image:
        """The fluid that does not wet lies where drainage would have brought it."""
        pores, seed = self.plug.pores, self.forced.seed
        if self.wetting.of_sides < 0:
            is_oil = ~self.spheres.widest(water, seed)
        else:
            is_oil = self.spheres.widest(1 - water, seed)
        state = draw_state(self.forced.fluid, pores.size, self.plug.to_lattice(is_oil), seed=seed)
        add_solids(state, pores.solid, self.wetting.charges)
        return set_sides(state, pores.sides, self.wetting.of_sides)
