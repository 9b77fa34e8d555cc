"""Measures the capillary pressure of a segmented scan against its saturation."""

import argparse
import re

from ..measuring.drainage import drainage
from . import curves
from .options import Report

_NEWTONS_PER_METRE = {"": 1, "n/m": 1, "mn/m": 1e-3, "dyn/cm": 1e-3}


def add_options(parser: argparse.ArgumentParser) -> None:
    curves.add_options(parser, tolerance=0.01)
    add = parser.add_argument
    add("--tension", type=_tension, help="of the real fluids, such as 30mN/m, for pascals")
    add("--radii", type=float, nargs="+", metavar="R", help="2 tension / pressure, in voxel edges")
    add("--imbibition", action="store_true", help="then go back to no pressure")


def run(chosen: argparse.Namespace) -> Report:
    scan, settings = curves.scan_and_settings(chosen)
    result = drainage(
        scan, radii=chosen.radii, imbibition=chosen.imbibition, tension=chosen.tension, **settings
    )
    if "CapillaryPressureSI" in result.table[0]:
        return curves.report_of(result, "The SI columns are in metres and in pascals.")
    missing = "--tension" if "RadiusSI" in result.table[0] else "--tension and --voxel-size"
    return curves.report_of(result, f"For pascals, give {missing}.")


def _tension(text: str) -> float:
    number = re.sub("[a-z/ ]*$", "", text.lower())
    try:
        return float(number) * _NEWTONS_PER_METRE[text[len(number) :].strip().lower()]
    except (KeyError, ValueError):
        raise argparse.ArgumentTypeError(f"{text!r} is no tension such as 30mN/m or 0.03") from None
