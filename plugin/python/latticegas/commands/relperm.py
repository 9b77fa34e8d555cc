"""Measures the relative permeabilities of a segmented scan to water and oil."""

import argparse

from ..measuring.pores import relative_permeability
from . import experiments
from .options import Report, report_of_table


def add_options(parser: argparse.ArgumentParser) -> None:
    experiments.add_options(parser, tolerance=0.02)
    add = parser.add_argument
    add("--saturations", type=float, nargs="+", metavar="S", help="of water (0.2 0.35 ... 0.8)")
    add("--acceleration", type=float, help="in lattice units (one that moves no meniscus far)")


def run(chosen: argparse.Namespace) -> Report:
    scan, settings = experiments.scan_and_settings(chosen)
    settings |= {"saturations": chosen.saturations} if chosen.saturations else {}
    result = relative_permeability(scan, acceleration=chosen.acceleration, **settings)
    return report_of_table(result)
