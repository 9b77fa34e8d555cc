"""What the commands for the two slow experiments, drainage and relperm, share."""

import argparse
from typing import Any

from ..measuring.samples import Sample
from ..running.fluid import SPLIT
from .options import add_phase_options, add_scan_options, joined_values, open_scan


def add_options(parser: argparse.ArgumentParser, tolerance: float) -> None:
    add_scan_options(parser)
    add_phase_options(parser)
    add = parser.add_argument_group("the fluids").add_argument
    angle = "through the water, from 0 to 180 (0)"
    add("--contact-angle", type=float, default=0, metavar="DEGREES", help=angle)
    add("--viscosity-ratio", type=float, default=1, metavar="R", help="oil over water (1)")
    add("--tension-factor", type=float, default=1, metavar="F", help="of the gas, 0.25 to 3 (1)")
    add = parser.add_argument_group("the run").add_argument
    axes = ["x", "y", "z"]
    add("--along", type=str.lower, choices=axes, help="the axis of the flow (z; x in a picture)")
    add("--periodic", action="store_true", help="it repeats; otherwise its sides are sealed")
    add("--refine", type=int, default=1, metavar="N", help="sites along the edge of a voxel (1)")
    add("--tolerance", type=float, default=tolerance, help=f"twice a point's error ({tolerance})")
    add("--effort", type=float, default=1, help="scales how long a point may take (1)")
    add("--seed", type=int, default=1, help="of the random numbers (1)")
    add("--output", metavar="DIR", help="gets the table, plots and fluids; a run resumes from it")


def scan_and_settings(chosen: argparse.Namespace) -> tuple[Sample, dict[str, Any]]:
    changes = {"ViscosityRatio": chosen.viscosity_ratio, "TensionFactor": chosen.tension_factor}
    names = "contact_angle along periodic refine tolerance effort seed output".split()
    return Sample(open_scan(chosen), is_own_reader=True), {
        "pore_values": joined_values(chosen.pore),
        "solid_values": joined_values(chosen.solid),
        "fluid": SPLIT.changed(**{name: value for name, value in changes.items() if value != 1}),
        **{name: getattr(chosen, name) for name in names},
    }
