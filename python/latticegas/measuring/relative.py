"""Relative permeabilities at steady state: water and oil are forced through a sample together."""

from typing import Any, Iterable, Sequence

from ..analysis import Chart, Doubts, Estimate, PremiseFailed, Result, Row, Table
from ..running.pipeline import progress
from ..running.samples import Outcome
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
    """The flow of each fluid over that of it alone, against the saturation of water.

    With `pore_values` or `solid_values` the image is a scan, and the fluid is by default the split
    collision on FCHC. The arguments after `seed` need FCHC. docs/experiments.md has the method.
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
    own["Effort"], doubts, pores = number("effort", effort), Doubts(), None
    if not is_scan:
        pores = PoreSpace.of(image, fluid, along, reading, doubts)
        if pores.has_charges:
            doubts.add(f"The state's own charges are not used: wall_charge is {wall_charge}.")
        if not fluid.geometry.is_volume:
            return _curves_in_plane(ForcedFlow(fluid, pores, seed, doubts), own)
        image, given = pores.repeating(), given | {"pore_values": [0], "periodic": True}
    job = ScanJob("relperm", image, given | {"seed": engine_seed(seed)})
    job.doubts.notes += doubts.notes
    job.properties |= own | {"Saturations": list(map(float, saturations))}

    def result_of(run: Outcome, rows: Table) -> Result:
        table = Table(row | {"Saturation": water} for row, water in zip(rows, saturations))
        if run.about["Finished"] and not table.having("Water"):
            raise PremiseFailed(table[0]["Note"])
        return _result_of(table, estimates_in(run, _ESTIMATES), doubts.notes + notes_of(run))

    experiment = Experiment("RelativePermeability", result_of, "Water {Saturation:g}".format_map)
    return experiment.run(job, fluid, earlier_steady_flow(job, fluid, pores, given))


def _curves_in_plane(forced: ForcedFlow, own: Row) -> Result:
    force, effort = own["DrivingAcceleration"] or forced.gentle_force(), own["Effort"]
    (alone,) = forced.alone(force, effort).means

    def row_at(water: float) -> Row:
        try:
            flows = forced.together(force, effort, water, own["WallCharge"]).means
        except PremiseFailed as failure:
            return {"Note": str(failure)}
        return {name: flow / alone for name, flow in zip(FLUIDS, flows)}

    waters = progress(own["Saturations"], "Saturations")
    table = Table({"Saturation": water, **row_at(water)} for water in waters)
    if not table.having("Water"):
        raise PremiseFailed(table[0]["Note"])
    forced.doubts.extend(f"At {row['Saturation']}: {row['Note']}" for row in table.having("Note"))
    return _result_of(table, {"Acceleration": Estimate(force, 0)}, forced.doubts.notes)


def _result_of(table: Table, about: dict[str, Estimate], notes: list[str]) -> Result:
    rows = table.having("Water")
    estimates = {f"{name} at {row['Saturation']}": row[name] for row in rows for name in FLUIDS}
    chart = Chart(table, "Saturation", FLUIDS, "Relative permeability")
    return Result(estimates | about, chart, notes)
