"""Measures the capillary pressure of a segmented scan against its saturation."""

import argparse

from ..measuring.drainage import drainage
from . import experiments, units
from .options import Report, report_of_table


def add_options(parser: argparse.ArgumentParser) -> None:
    experiments.add_options(parser, tolerance=0.01)
    add = parser.add_argument
    add("--tension", type=units.tension, help="of the real fluids, such as 30mN/m, for pascals")
    add("--radii", type=float, nargs="+", metavar="R", help="2 tension / pressure, in voxel edges")
    add("--imbibition", action="store_true", help="then go back to no pressure")


def run(chosen: argparse.Namespace) -> Report:
    scan, settings = experiments.scan_and_settings(chosen)
    result = drainage(
        scan, radii=chosen.radii, imbibition=chosen.imbibition, tension=chosen.tension, **settings
    )
    if "CapillaryPressureSI" in result.table[0]:
        return report_of_table(result, "The SI columns are in metres and in pascals.")
    missing = "--tension" if "RadiusSI" in result.table[0] else "--tension and --voxel-size"
    return report_of_table(result, f"For pascals, give {missing}.")
