"""The capillary pressure of a scan against its saturation, between two porous plates."""

import math
from typing import Any, Iterable, Sequence

from ..analysis import Chart, Estimate, Result, Table
from ..running.samples import MeasurementOutput
from ..states import SPLIT, Fluid, arguments
from .curves import title_of
from .earlier_runs import earlier_drainage
from .experiments import Experiment
from .scan_jobs import ScanJob, estimates_in, notes_of
from .wetting import checked_angle

_ESTIMATES = "FinalSaturation TrappedOil Tension NarrowThroats CapillaryNumber DensityChange"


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
    output: arguments.FilePath | None = None,
    crop: Sequence[Sequence[int]] | None = None,
    time_limit: float | None = None,
    dry_run: bool = False,
    comm: Any = None,
) -> Result:
    """Simulates a porous-plate drainage experiment, which gives the capillary pressure curve.

    The sample starts full of water, between a plate that passes only oil and one that passes only
    water. Each pressure is held until the saturation has settled. This includes viscous effects,
    and is far slower than `rock_curves`. docs/experiments.md describes the method.
    """
    fluid.require_volume("drainage")
    own = {
        "ContactAngle": checked_angle(contact_angle),
        "Radii": arguments.list_if_given("radii", radii),
        "Imbibition": arguments.switch("imbibition", imbibition),
        "Tension": arguments.positive_if_given("tension", tension, "N/m"),
        "Effort": arguments.number("effort", effort),
    }
    job = ScanJob("drainage", scan, locals() | {"seed": arguments.engine_seed(seed)})
    job.properties |= own
    earlier = earlier_drainage(job, fluid)
    return Experiment("Drainage", _result_of, title_of).run(job, fluid, earlier)


def _result_of(run: MeasurementOutput, table: Table) -> Result:
    unit, suffix = ("Pa", "SI") if table.having("CapillaryPressureSI") else ("lattice units", "")
    title = f"Capillary pressure in {unit}"
    chart = Chart(table, "Saturation", f"CapillaryPressure{suffix}", title, group="Branch")
    unknown = {"FinalSaturation": Estimate(math.nan, math.nan)}
    return Result(unknown | estimates_in(run, _ESTIMATES), chart, notes_of(run))
