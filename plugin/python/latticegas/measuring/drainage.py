"""The capillary pressure of a scan against its saturation, between two porous plates."""

import math
import os
from functools import partial
from typing import Any, Callable, Iterable, Sequence

import numpy as np

from ..analysis.charts import Chart
from ..analysis.estimates import Array, Estimate
from ..analysis.morphology import Spheres, share_cut_off
from ..analysis.results import Result
from ..analysis.tables import Row, Table
from ..running.doubts import Doubts
from ..running.fluid import SPLIT, Fluid, engine_seed
from ..running.settling import Course, Patience, Point
from ..states.arrays import Image, to_numpy, water_shares
from ..states.starts import add_solids, draw_state, set_sides
from . import capillary
from .cores import Core, Turn
from .pore_spaces import PERIODIC
from .samples import folder_of, numbers_in
from .surveys import survey_of
from .waves import rough_viscosity
from .wetting import Wetting, check_angle

# Open layers of oil lie before the core, and copies of its last slice after it. They take the
# films that cover the plates.
_BEFORE, _AFTER = 4, 2
_USUAL_POINTS = 8
_MOST_POINTS = 49
_MUCH_CUT_OFF = 0.2


def drainage(
    scan: Any,
    pore_values: Iterable[float] | None = None,
    solid_values: Iterable[float] | None = None,
    along: str | None = None,
    contact_angle: float = 0,
    radii: Sequence[float] | None = None,
    imbibition: bool = False,
    voxel_size: float | Sequence[float] | None = None,
    tension: float | None = None,
    refine: int = 1,
    periodic: bool = False,
    tolerance: float = 0.01,
    fluid: Fluid = SPLIT,
    effort: float = 1,
    seed: int = 1,
    output: str | os.PathLike[str] | None = None,
) -> Result:
    """Presses oil into a scan full of water, at each pressure until the saturation has settled.

    The scan and its values, `along`, `voxel_size`, `refine` and `output` are those of
    `absolute_permeability`. `radii` are 2 tension / pressure in voxel edges. `contact_angle` is in
    degrees through the water, and `tension` in N/m. With `imbibition` the pressure then goes back
    to 0. `periodic` joins the sides, which are otherwise sealed.
    """
    fluid.require_volume("drainage")
    fluid.work(effort)
    check_angle(contact_angle)
    capillary.check_tolerance(tolerance)
    if tension is not None and not 0 < tension < 1:
        raise ValueError(f"tension is {tension}. Give it in N/m, below 1: 30 mN/m is 0.03.")
    chosen = None if radii is None else _falling(radii)
    seed, folder, doubts = engine_seed(seed), folder_of(output), Doubts()
    core = Core.of(scan, pore_values, solid_values, along, voxel_size, refine, doubts)
    if tension is not None and core.voxel_size is None:
        raise ValueError("tension is given, but the scan has no unit of length. Give voxel_size.")
    of_gas = capillary.tension_of(fluid, doubts)
    least = 2 * of_gas.value / _most_pressure(fluid) / core.refine
    if chosen and chosen[-1] < least:
        raise ValueError(
            f"The radius {chosen[-1]:g} needs a pressure that would change the density by more "
            f"than {capillary.MOST_DENSITY_CHANGE:.0%}. Use radii of "
            f"{math.ceil(100 * least) / 100} voxel edges or more, or refine by "
            f"{math.ceil(core.refine * least / chosen[-1])}."
        )
    spheres = capillary.spheres_in(core, not periodic)
    narrow = capillary.narrow_throats(core, spheres, of_gas.value, doubts)
    capillary.check_film(spheres, contact_angle, doubts)
    if contact_angle >= 90:
        doubts.add(f"At {contact_angle:g} degrees water does not wet: oil needs no pressure.")
    down = chosen or _usual_radii(core, spheres, contact_angle, least)
    del spheres
    path = down + ([*down[-2::-1], math.inf] if imbibition else [])

    cell = _Cell(core, fluid, contact_angle, not periodic, seed)
    settings = ("drainage", core.axis, core.refine, path, float(contact_angle), bool(periodic))
    patience = (float(tolerance), float(effort))
    course = Course(fluid, folder, core.solid, *settings, *patience, seed, goes_on=True)
    album = capillary.Album(folder, "drainage", core)
    table = Table()
    for index, radius in enumerate(path):
        pressure = 2 * of_gas.value / (radius * core.refine)
        # On the way back, the menisci pull with about the first pressure.
        filling = cell.steps_to_fill(2 * of_gas.value / (down[0] * core.refine), pressure)
        affordable = fluid.work(effort, mixed_share=0.4) / max(2**14, core.solid.size)
        least_steps = float(np.clip(affordable, filling / 2, 8 * filling))
        point, (cut_off,) = course.point(
            f"Pressure {index + 1} of {len(path)}",
            lambda: cell.start(pressure, index),
            cell.reader,
            Patience.of(least_steps, tolerance, effort, readings=48),
            lambda last: cell.examine(last, partial(album.add, index)),
        )
        row: Row = {"Branch": "Drainage" if index < len(down) else "Imbibition"}
        row |= {"Radius": radius, "CapillaryPressure": 2 * of_gas.value / radius}
        row |= {"Saturation": point.means[0], "CutOffWater": float(cut_off)}
        row |= _in_si(radius, core.voxel_size, tension)
        row["CapillaryNumber"] = cell.greatest_stress(point) / of_gas.value
        row["DensityChange"] = pressure / capillary.pressure_per_density(fluid) / fluid.density
        row["Steps"] = point.steps
        if not point.is_settled:
            row["Note"] = f"It was still changing after {point.steps} steps. Raise the effort."
            doubts.add(f"{row['Branch']} at the radius {radius:.3g}: {row['Note']}")
        table.append(row)

    if (stuck := table[len(down) - 1]["CutOffWater"]) > _MUCH_CUT_OFF:
        doubts.add(
            f"At the highest pressure, water in {stuck:.0%} of the pores is joined to its plate by "
            "films at most, which hardly conduct. Given days, a real rock would lose more of it. "
            "Refine, or use a thinner sample."
        )
    result = _result_of(table, len(down), {"Tension": of_gas, "NarrowThroats": narrow}, doubts)
    album.close(result, list(map(_title_of, table)))
    course.finish()
    return result


def _falling(radii: Any) -> list[float]:
    numbers = sorted(set(numbers_in(radii)), reverse=True)
    if not (1 <= len(numbers) <= _MOST_POINTS and all(0 < one < math.inf for one in numbers)):
        raise ValueError(f"radii are {radii!r}. Give 1 to {_MOST_POINTS} positive numbers.")
    return numbers


def _most_pressure(fluid: Fluid) -> float:
    room = min(fluid.density, 1 - fluid.density)
    return capillary.MOST_DENSITY_CHANGE * room * capillary.pressure_per_density(fluid)


def _usual_radii(core: Core, spheres: Spheres, angle: float, least: float) -> list[float]:
    """From before the first spheres enter, to well after they have passed through."""
    # A picture's menisci are curved one way only.
    per_sphere = (1 if min(core.solid.shape) > 1 else 2) / core.refine
    per_sphere /= max(0.2, math.cos(math.radians(angle)))
    widest = float(np.quantile(spheres.reaching[spheres.reaching > 0], 0.98))
    last = max(1.01 * least, 0.4 * spheres.through * per_sphere)
    first = max(1.5 * (widest + 0.5) * per_sphere, 2 * last)
    return [float(f"{radius:.3g}") for radius in np.geomspace(first, last, _USUAL_POINTS)]


def _in_si(radius: float, voxel_size: float | None, tension: float | None) -> Row:
    if voxel_size is None:
        return {}
    metres = radius * voxel_size
    return {"RadiusSI": metres} | ({"CapillaryPressureSI": 2 * tension / metres} if tension else {})


def _title_of(row: Row) -> str:
    pressure = f"radius {row['Radius']:.3g}" if row["CapillaryPressure"] else "no pressure"
    return f"{row['Branch']}, {pressure}\nWater {row['Saturation'].value:.2f}"


def _result_of(table: Table, drained: int, about: dict[str, Estimate], doubts: Doubts) -> Result:
    estimates = {"FinalSaturation": table[drained - 1]["Saturation"]}
    if len(table) > drained:
        estimates["TrappedOil"] = table[-1]["Saturation"] * -1 + 1
    for name in ("CapillaryNumber", "DensityChange"):
        about[name] = Estimate(float(table.values(name).max()), 0)
    is_in_si = "CapillaryPressureSI" in table[0]
    pressure, unit = ("CapillaryPressureSI", "Pa") if is_in_si else ("CapillaryPressure", "")
    title = f"Capillary pressure in {unit or 'lattice units'}"
    chart = Chart(table, "Saturation", pressure, title, group="Branch")
    return Result(estimates | about, chart, doubts.notes)


class _Cell:
    """The core between a plate that passes oil and one that passes water."""

    def __init__(self, core: Core, fluid: Fluid, angle: float, is_sealed: bool, seed: int) -> None:
        self.fluid = fluid
        self.seed = seed
        self.is_sealed = is_sealed
        self.is_pore = ~core.along_first
        solid = np.pad(core.along_first, [(_BEFORE, _AFTER), (0, 0), (0, 0)], "edge")
        solid[:_BEFORE] = False
        self.turn = Turn.best_for(solid.shape)
        self.pores = self.turn.pore_space(solid, ("Oil plate", "Water plate"), is_sealed)
        self.wetting = Wetting.of(self.pores.solid, angle, fluid)
        ratio = fluid.rule.get("ViscosityRatio", 1)
        self.mass = fluid.channels * fluid.density
        self.viscosity = self.mass * rough_viscosity(fluid, seed) * max(1, 1 / ratio)  # Of water.
        mirrored = np.concatenate([core.along_first, core.along_first[::-1]])
        survey = survey_of(self.turn.pore_space(mirrored, (PERIODIC,) * 2, is_sealed), False, 0)
        self.permeability = survey.permeability

    def steps_to_fill(self, *pressures: float) -> float:
        """In which the greatest would drive the volume of the pores through them and the plates."""
        length, porosity = len(self.is_pore), self.is_pore.mean()
        of_plates = 2 * self.mass * self.fluid.geometry.sound_speed
        of_pores = self.viscosity * length * porosity / self.permeability
        return float(length * (of_pores + of_plates) / max(pressures))

    def start(self, pressure: float, index: int) -> Image:
        is_oil = np.zeros_like(self.turn.back(self.pores.solid))
        is_oil[:_BEFORE] = True
        size, seed = self.pores.size, self.seed + (index << 16)
        state = draw_state(self.fluid, size, self.turn.to_lattice(is_oil), seed=seed)
        # Oil is now denser than water, which moves the charge that lies halfway between them.
        excess = pressure / capillary.pressure_per_density(self.fluid)
        shift = excess * self.fluid.channels / 2
        add_solids(state, self.pores.solid, self.wetting.charges - shift)
        set_sides(state, self.pores.sides, self.wetting.of_sides - shift)
        densities = state.field_data["BoundaryValues"][2 * self.pores.axis :][:2, 0]
        densities[:] = self.fluid.density + excess / 2, self.fluid.density - excess / 2
        return state

    def water_in_core(self, state: Image) -> Array:
        return self.turn.back(water_shares(state))[_BEFORE:-_AFTER]

    def examine(self, state: Image, keep: Callable[[Array], None]) -> list[float]:
        """The share of the pores whose water is no longer joined to its plate, but by films."""
        shares = self.water_in_core(state)
        keep(shares)
        is_water = shares > 0.5
        return [share_cut_off(is_water, self.is_sealed) * is_water.sum() / self.is_pore.sum()]

    def reader(self, run: Any) -> Callable[[int], Array]:
        def read(step: int) -> Array:
            water = self.water_in_core(to_numpy(run, step, ["Color", "Mass"]))
            return np.array([water.mean(dtype=float, where=self.is_pore)])

        return read

    def greatest_stress(self, point: Point) -> float:
        """Water's viscosity times Darcy's velocity, at its fastest over 8 readings."""
        saturations = point.readings[:, 0]
        rate = np.abs(saturations[8:] - saturations[:-8]).max() / (8 * point.patience.stride)
        return float(self.viscosity * rate * self.is_pore.mean() * len(self.is_pore))
