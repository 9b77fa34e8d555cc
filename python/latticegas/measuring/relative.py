"""Relative permeabilities at steady state: water and oil are forced through a sample together."""

from typing import Any, Iterable, Sequence

from ..analysis import Chart, WarningLog, Estimate, PremiseFailed, Result, Row, Table
from ..running.pipeline import progress
from ..running.samples import MeasurementOutput
from ..states.arguments import FilePath, engine_seed, number
from ..states.fluid import SPLIT, Fluid
from .earlier_runs import earlier_steady_flow
from .experiments import Experiment
from .forced_flows import ForcedFlow, check_acceleration
from .pore_spaces import PoreSpace
from .scan_jobs import ScanJob, estimates_in, notes_of
from .wetting import checked_angle

FLUIDS = ("Water", "Oil")
_FLAT = Fluid()
_ESTIMATES = "Acceleration CapillaryNumber DensityChange Tension NarrowThroats"


def relative_permeability(
    image: Any,
    fluid: Fluid = _FLAT,
    saturations: Sequence[float] = (0.2, 0.35, 0.5, 0.65, 0.8),
    wall_charge: float = 0,
    along: str = "X",
    acceleration: float | None = None,
    effort: float = 1,
    seed: int = 1,
    *,
    contact_angle: float | None = None,
    pore_values: Iterable[float] | None = None,
    solid_values: Iterable[float] | None = None,
    voxel_size: float | Sequence[float] | None = None,
    refine: int = 1,
    periodic: bool = False,
    tolerance: float = 0.02,
    output: FilePath | None = None,
    crop: Sequence[Sequence[int]] | None = None,
    time_limit: float | None = None,
    dry_run: bool = False,
    comm: Any = None,
    **reading: Any,
) -> Result:
    """Measures steady-state relative permeabilities, by driving water and oil together.

    Each is a fluid's flow rate divided by its flow rate when it fills the pores alone. With
    `pore_values` or `solid_values`, `image` is a segmented scan. Without them it is read as by
    `permeability`. The arguments from `contact_angle` to `comm` need a fluid on FCHC. This includes
    viscous coupling, and is far slower than `rock_curves`. docs/experiments.md describes the
    method.
    """
    given = dict(locals())
    if len(saturations) == 0 or not all(0 <= water <= 1 for water in saturations):
        raise ValueError(f"saturations are {saturations}. Give one or more, from 0 to 1.")
    check_acceleration(acceleration)
    is_scan = pore_values is not None or solid_values is not None
    fluid = SPLIT if is_scan and fluid is _FLAT else fluid
    if is_scan or tolerance != 0.02 or contact_angle is not None or output or time_limit or dry_run:
        fluid.require_volume("Each argument after seed")
    if not is_scan and (voxel_size is not None or refine != 1 or crop is not None):
        raise ValueError("voxel_size, refine and crop are for a scan. Give its pore_values.")
    if is_scan and reading:
        raise ValueError(f"A scan with pore_values or solid_values takes no {', '.join(reading)}.")
    own: Row = {"Wetting": "Wall charge", "WallCharge": number("wall_charge", wall_charge)}
    if contact_angle is not None:
        own = {"ContactAngle": checked_angle(contact_angle)}
        if wall_charge != 0:
            raise ValueError("Both contact_angle and wall_charge are given. Give one of them.")
    own |= {"Saturations": list(saturations), "DrivingAcceleration": acceleration or 0}
    own["Effort"], warning_log, pores = number("effort", effort), WarningLog(), None
    if not is_scan:
        pores = PoreSpace.of(image, fluid, along, reading, warning_log)
        if pores.has_charges:
            warning_log.add(f"The state's own charges are not used: wall_charge is {wall_charge}.")
        if not fluid.geometry.is_volume:
            return _curves_in_plane(ForcedFlow(fluid, pores, seed, warning_log), own)
        image, given = pores.repeating(), given | {"pore_values": [0], "periodic": True}
    job = ScanJob("relperm", image, given | {"seed": engine_seed(seed)})
    job.warning_log.notes += warning_log.notes
    job.properties |= own | {"Saturations": list(map(float, saturations))}

    def result_of(run: MeasurementOutput, rows: Table) -> Result:
        table = Table(row | {"Saturation": water} for row, water in zip(rows, saturations))
        if run.field_data["Finished"] and not table.having("Water"):
            raise PremiseFailed(table[0]["Note"])
        return _result_of(table, estimates_in(run, _ESTIMATES), warning_log.notes + notes_of(run))

    experiment = Experiment("RelativePermeability", result_of, "Water {Saturation:g}".format_map)
    return experiment.run(job, fluid, earlier_steady_flow(job, fluid, pores, given))


def _curves_in_plane(forced: ForcedFlow, own: Row) -> Result:
    force, effort = own["DrivingAcceleration"] or forced.gentle_force(), own["Effort"]
    (alone,) = forced.single_phase(force, effort).means

    def row_at(water: float) -> Row:
        try:
            flows = forced.two_phase(force, effort, water, own["WallCharge"]).means
        except PremiseFailed as failure:
            return {"Note": str(failure)}
        return {name: flow / alone for name, flow in zip(FLUIDS, flows)}

    waters = progress(own["Saturations"], "Saturations")
    table = Table({"Saturation": water, **row_at(water)} for water in waters)
    if not table.having("Water"):
        raise PremiseFailed(table[0]["Note"])
    forced.warning_log.extend(
        f"At {row['Saturation']}: {row['Note']}" for row in table.having("Note")
    )
    return _result_of(table, {"Acceleration": Estimate(force, 0)}, forced.warning_log.notes)


def _result_of(table: Table, about: dict[str, Estimate], notes: list[str]) -> Result:
    rows = table.having("Water")
    estimates = {f"{name} at {row['Saturation']}": row[name] for row in rows for name in FLUIDS}
    chart = Chart(table, "Saturation", FLUIDS, "Relative permeability")
    return Result(estimates | about, chart, notes)
