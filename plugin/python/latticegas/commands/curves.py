"""Measures the capillary pressure and the relative permeabilities of a segmented scan."""

import argparse
from pathlib import Path

from ..analysis.results import Result
from ..measuring.curves import METHODS, rock_curves
from ..measuring.samples import Sample
from . import units
from .options import (
    Report,
    add_crop_option,
    add_phase_options,
    add_scan_options,
    joined_values,
    open_scan,
    report_of_table,
)

_PASSED_ON = (
    "along method contact_angle pressures radii imbibition permeabilities margin tension refine "
    "periodic tolerance seed output crop time_limit field_units dry_run"
).split()


def add_options(parser: argparse.ArgumentParser) -> None:
    add_scan_options(parser)
    add_phase_options(parser)
    add_crop_option(parser)
    add = parser.add_argument_group("the fluids").add_argument
    add("--tension", type=units.tension, help="such as 30mN/m, for pressures in pascals")
    angle = "through the water, from 0 to 180 (0)"
    add("--contact-angle", type=float, default=0, metavar="DEGREES", help=angle)

    add = parser.add_argument_group("the experiment").add_argument
    add("--method", type=str.lower, choices=METHODS, default=METHODS[0], help="(quasi-static)")
    chosen = "such as 2kPa 0.5psi (chosen as it goes)"
    add("--pressures", type=units.pressure, nargs="+", metavar="P", help=chosen)
    add("--radii", type=float, nargs="+", metavar="R", help="or 2 tension / pressure, in voxels")
    add("--imbibition", action="store_true", help="then lower the pressure until no oil can leave")
    alone = "measure the capillary pressure alone"
    add("--no-permeabilities", dest="permeabilities", action="store_false", help=alone)
    add("--along", type=str.lower, choices=list("xyz"), help="the flow's axis (z; x in a picture)")
    add("--margin", type=float, default=0.25, help="the share at the inlet to leave out (0.25)")
    add("--periodic", action="store_true", help="join the sides, which are otherwise sealed")

    add = parser.add_argument_group("the run").add_argument
    add("--refine", type=int, default=1, metavar="N", help="sites along the edge of a voxel (1)")
    add("--tolerance", type=float, default=0.01, help="of saturations and permeabilities (0.01)")
    add("--seed", type=int, default=1, help="of the random numbers (1)")
    add("--output", metavar="DIR", help="gets the tables, plots and fluids; a run resumes from it")
    add("--field-units", action="store_true", help="write swof.inc in psi, and not in bars")
    add("--time-limit", type=units.duration, metavar="TIME", help="stop then, such as after 10min")
    add("--dry-run", action="store_true", help="print the memory, time and notes, and stop")


def run(chosen: argparse.Namespace) -> Report:
    result = rock_curves(
        Sample(open_scan(chosen), is_own_reader=True),
        joined_values(chosen.pore),
        joined_values(chosen.solid),
        **{name: getattr(chosen, name) for name in _PASSED_ON},
    )
    if chosen.dry_run:
        return _plan_of(result)
    remarks = ["Krw and Kro hold at a low capillary number, with no viscous coupling."]
    remarks = remarks if chosen.permeabilities else []
    if chosen.tension is not None:
        remarks.append("Radius is in voxel edges, and the SI figures in metres and pascals.")
    else:
        remarks.append("For pascals and a SWOF table, give --tension and a voxel size.")
    if chosen.output is not None and result.table:
        remarks.append(f"The table and the plots are in {Path(chosen.output)}.")
    return report_of_table(result, *remarks)


def _plan_of(result: Result) -> Report:
    sites, size, *seconds = (estimate.value for estimate in result.estimates.values())
    least, most = map(units.spelled_duration, seconds)
    text = f"Sites   {sites:,.0f}\n"
    text += f"Memory  {size / 2**20:,.0f} MiB on each rank, beside ParaView's own"
    plan = {"sites": round(sites), "bytes": round(size), "seconds": seconds}
    return Report(f"{text}\nTime    {least} to {most}", {"plan": plan, "notes": result.notes})
