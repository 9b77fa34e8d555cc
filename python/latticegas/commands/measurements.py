"""The commands that measure a scan. Each has its options and its report."""

import inspect
from argparse import SUPPRESS, ArgumentParser, Namespace
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

from ..analysis.results import Result
from ..measuring.absolute import absolute_permeability
from ..measuring.curves import METHODS, rock_curves
from ..measuring.drainage import drainage
from ..measuring.relative import relative_permeability
from ..states.fluid import SPLIT
from . import units
from .options import add_run_options, files_named, phases_named
from .reports import Report, report_of_permeability, report_of_plan, report_of_table


@dataclass
class Command:
    summary: str
    function: Callable[..., Result]
    add_options: Callable[[ArgumentParser], None]
    report: Callable[[Any, Namespace], Report]

    def run(self, chosen: Namespace) -> Report:
        """Passes on the options that are named as the function's arguments."""
        given: dict[str, Any] = vars(chosen) | {"voxel_size": None}  # The reader takes that.
        given["pore_values"], given["solid_values"] = phases_named(chosen)
        if "viscosity_ratio" in given:
            own = {"ViscosityRatio": chosen.viscosity_ratio, "TensionFactor": chosen.tension_factor}
            given["fluid"] = SPLIT.changed(**{name: one for name, one in own.items() if one != 1})
        names = given.keys() & list(inspect.signature(self.function).parameters)[1:]
        result = self.function(files_named(chosen), **{name: given[name] for name in names})
        return report_of_plan(result) if chosen.dry_run else self.report(result, chosen)


def _add_permeability_options(parser: ArgumentParser) -> None:
    add_run_options(parser, 0.01, axes="x y z all")
    text = "also measure it cut into 2^3 ... N^3 blocks, and say whether it is representative"
    parser.add_argument("--blocks", type=int, metavar="N", help=text)


def _add_fluid_options(parser: ArgumentParser, tolerance: float, is_experiment: bool) -> Any:
    """Returns the function that adds more to their group."""
    add_run_options(parser, tolerance)
    add = parser.add_argument_group("the experiment").add_argument
    angle = "through the water, from 0 to 180 (0)"
    add("--contact-angle", type=float, default=0, metavar="DEGREES", help=angle)
    if is_experiment:
        add("--viscosity-ratio", type=float, default=1, metavar="R", help="oil over water (1)")
        add("--tension-factor", type=float, default=1, metavar="F", help="of the gas, 0.25-3 (1)")
        add("--effort", type=float, default=1, help="scales how long a point may take (1)")
    return add


def _add_curves_options(parser: ArgumentParser) -> None:
    add = _add_fluid_options(parser, 0.01, is_experiment=False)
    add("--tension", type=units.tension, help="such as 30mN/m, for pressures in pascals")
    add("--method", type=str.lower, choices=METHODS, default=METHODS[0], help="(quasi-static)")
    chosen = "such as 2kPa 0.5psi (chosen as it goes)"
    add("--pressures", type=units.pressure, nargs="+", metavar="P", help=chosen)
    add("--radii", type=float, nargs="+", metavar="R", help="or 2 tension / pressure, in voxels")
    add("--imbibition", action="store_true", help="then lower the pressure until no oil can leave")
    alone = "measure the capillary pressure alone"
    add("--no-permeabilities", dest="permeabilities", action="store_false", help=alone)
    add("--margin", type=float, default=0.25, help="the share at the inlet to leave out (0.25)")
    add("--field-units", action="store_true", help="write swof.inc in psi, and not in bars")


def _report_curves(result: Result, chosen: Namespace) -> Report:
    remarks = ["Krw and Kro hold at a low capillary number, with no viscous coupling."]
    remarks = remarks if chosen.permeabilities else []
    if chosen.tension is not None:
        remarks.append("Radius is in voxel edges, and the SI figures in metres and pascals.")
    else:
        remarks.append("For pascals and a SWOF table, give --tension and a voxel size.")
    if chosen.output is not None and result.table:
        remarks.append(f"The table and the plots are in {Path(chosen.output)}.")
    return report_of_table(result, *remarks)


def _add_drainage_options(parser: ArgumentParser) -> None:
    add = _add_fluid_options(parser, 0.01, is_experiment=True)
    add("--tension", type=units.tension, help="of the real fluids, such as 30mN/m, for pascals")
    add("--radii", type=float, nargs="+", metavar="R", help="2 tension / pressure, in voxel edges")
    add("--imbibition", action="store_true", help="then go back to no pressure")


def _report_drainage(result: Result, chosen: Namespace) -> Report:
    if chosen.tension is not None:
        return report_of_table(result, "The SI columns are in metres and in pascals.")
    missing = "--tension" if result.table.having("RadiusSI") else "--tension and --voxel-size"
    return report_of_table(result, f"For pascals, give {missing}.")


def _add_relperm_options(parser: ArgumentParser) -> None:
    add = _add_fluid_options(parser, 0.02, is_experiment=True)
    usual = "of water (0.2 0.35 ... 0.8)"
    add("--saturations", type=float, nargs="+", metavar="S", default=SUPPRESS, help=usual)
    add("--acceleration", type=float, help="in lattice units (one that moves no meniscus far)")


MEASUREMENTS = {
    "permeability": Command(
        "Measures the absolute permeability of a segmented scan.",
        absolute_permeability,
        _add_permeability_options,
        lambda result, _: report_of_permeability(result),
    ),
    "curves": Command(
        "Measures the capillary pressure and the relative permeabilities of a segmented scan.",
        rock_curves,
        _add_curves_options,
        _report_curves,
    ),
    "drainage": Command(
        "Drains a scan between porous plates.", drainage, _add_drainage_options, _report_drainage
    ),
    "relperm": Command(
        "Drives water and oil through a scan together.",
        relative_permeability,
        _add_relperm_options,
        lambda result, _: report_of_table(result),
    ),
}
