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

    def run(self, args: Namespace) -> Report:
        """Calls the function with each option that has the name of one of its arguments."""
        given: dict[str, Any] = vars(args) | {"voxel_size": None}  # The reader has applied it.
        given["pore_values"], given["solid_values"] = phases_named(args)
        if "viscosity_ratio" in given:
            own = {"ViscosityRatio": args.viscosity_ratio, "TensionFactor": args.tension_factor}
            given["fluid"] = SPLIT.changed(**{name: one for name, one in own.items() if one != 1})
        names = given.keys() & list(inspect.signature(self.function).parameters)[1:]
        result = self.function(files_named(args), **{name: given[name] for name in names})
        return report_of_plan(result) if args.dry_run else self.report(result, args)


def _add_permeability_options(parser: ArgumentParser) -> None:
    criterion = "stop when twice the standard error is within this fraction of the permeability"
    add_run_options(parser, 0.01, criterion, axes="x y z all")
    parser.add_argument(
        "--blocks",
        type=int,
        metavar="N",
        help="also measure the sample in 2^3, 3^3 and up to N^3 blocks, to judge whether it is a "
        "representative elementary volume",
    )


def _add_fluid_options(parser: ArgumentParser, tolerance: float, is_experiment: bool) -> Any:
    """Adds the options of two-phase flow. Returns the function that adds more to their group."""
    criterion = "the precision at which a point of the curves counts as settled"
    add_run_options(parser, tolerance, criterion)
    add = parser.add_argument_group("the experiment").add_argument
    add(
        "--contact-angle",
        type=float,
        default=0,
        metavar="DEGREES",
        help="the wettability, measured through the water: 0 is water-wet, and 180 oil-wet "
        "(default: 0)",
    )
    if is_experiment:
        add(
            "--viscosity-ratio",
            type=float,
            default=1,
            metavar="R",
            help="the viscosity of oil divided by that of water, from 0.25 to 4 (default: 1)",
        )
        add(
            "--tension-factor",
            type=float,
            default=1,
            metavar="F",
            help="a factor on the lattice gas's interfacial tension, from 0.25 to 3 (default: 1)",
        )
        add(
            "--effort",
            type=float,
            default=1,
            help="a factor on the number of steps that each point may take (default: 1)",
        )
    return add


def _add_curves_options(parser: ArgumentParser) -> None:
    add = _add_fluid_options(parser, 0.01, is_experiment=False)
    add(
        "--tension",
        type=units.tension,
        help="the interfacial tension of the real fluids, such as 30mN/m, for pressures in pascals",
    )
    add(
        "--method",
        type=str.lower,
        choices=METHODS,
        default=METHODS[0],
        help="quasi-static (the default) lets the lattice gas move the menisci; morphological fits"
        " spheres into the pores, which is quicker and rougher",
    )
    add(
        "--pressures",
        type=units.pressure,
        nargs="+",
        metavar="P",
        help="the capillary pressures to apply, such as 2kPa 0.5psi (default: chosen by the run)",
    )
    add(
        "--radii",
        type=float,
        nargs="+",
        metavar="R",
        help="instead of --pressures: each pressure as the radius 2 x tension / pressure, in voxel"
        " edges",
    )
    add(
        "--imbibition",
        action="store_true",
        help="after drainage, lower the pressure again until only residual oil is left",
    )
    add(
        "--no-permeabilities",
        dest="permeabilities",
        action="store_false",
        help="measure only the capillary pressure curve",
    )
    add(
        "--margin",
        type=float,
        default=0.25,
        help="the fraction of the length, at the inlet, to leave out of the results (default: "
        "0.25)",
    )
    add(
        "--field-units",
        action="store_true",
        help="write the pressures of the SWOF table, swof.inc, in psi instead of bar",
    )


def _report_curves(result: Result, args: Namespace) -> Report:
    remarks = ["Krw and Kro hold at a low capillary number, with no viscous coupling."]
    remarks = remarks if args.permeabilities else []
    if args.tension is not None:
        remarks.append("Radius is in voxel edges, and the SI figures in metres and pascals.")
    else:
        remarks.append("For pascals and a SWOF table, give --tension and a voxel size.")
    if args.output is not None and result.table:
        remarks.append(f"The table and the plots are in {Path(args.output)}.")
    return report_of_table(result, *remarks)


def _add_drainage_options(parser: ArgumentParser) -> None:
    add = _add_fluid_options(parser, 0.01, is_experiment=True)
    add(
        "--tension",
        type=units.tension,
        help="the interfacial tension of the real fluids, such as 30mN/m, for pressures in pascals",
    )
    add(
        "--radii",
        type=float,
        nargs="+",
        metavar="R",
        help="the capillary pressures to apply, each as the radius 2 x tension / pressure, in "
        "voxel edges (default: eight, chosen from the pore sizes)",
    )
    add(
        "--imbibition", action="store_true", help="after drainage, lower the pressure again to zero"
    )


def _report_drainage(result: Result, args: Namespace) -> Report:
    if args.tension is not None:
        return report_of_table(result, "The SI columns are in metres and in pascals.")
    missing = "--tension" if result.table.having("RadiusSI") else "--tension and --voxel-size"
    return report_of_table(result, f"For pascals, give {missing}.")


def _add_relperm_options(parser: ArgumentParser) -> None:
    add = _add_fluid_options(parser, 0.02, is_experiment=True)
    add(
        "--saturations",
        type=float,
        nargs="+",
        metavar="S",
        default=SUPPRESS,
        help="the water saturations at which to measure (default: 0.2 0.35 0.5 0.65 0.8)",
    )
    add(
        "--acceleration",
        type=float,
        help="the body force per unit mass, in lattice spacings per step squared (default: weak "
        "enough to move no meniscus far)",
    )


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
        "Simulates porous-plate drainage of a scan, with viscous effects. This is slow.",
        drainage,
        _add_drainage_options,
        _report_drainage,
    ),
    "relperm": Command(
        "Measures steady-state relative permeabilities, with viscous coupling. This is slow.",
        relative_permeability,
        _add_relperm_options,
        lambda result, _: report_of_table(result),
    ),
}
