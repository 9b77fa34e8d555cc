"""Measures the absolute permeability of a segmented scan."""

import argparse
import math

from ..analysis.results import Result
from ..measuring.absolute import absolute_permeability
from ..measuring.samples import Sample
from .options import (
    Report,
    add_crop_option,
    add_phase_options,
    add_scan_options,
    estimates_as_data,
    joined_values,
    open_scan,
)

_UNITS = {"Permeability": "voxel^2", "PermeabilitySI": "m^2", "PermeabilityMillidarcy": "mD"}


def add_options(parser: argparse.ArgumentParser) -> None:
    add_scan_options(parser)
    add_phase_options(parser)
    add_crop_option(parser)
    add = parser.add_argument
    axes = ["x", "y", "z", "all"]
    add("--along", type=str.lower, choices=axes, help="the axis of the flow (z; x in a picture)")
    add("--periodic", action="store_true", help="it repeats; otherwise it is sealed and mirrored")
    add("--tolerance", type=float, default=0.01, help="twice the relative error to reach (0.01)")
    add("--refine", type=int, default=1, metavar="N", help="sites along the edge of a voxel (1)")
    add("--seed", type=int, default=1, help="of the random numbers (1)")
    add("--output", metavar="DIR", help="gets the flow, plots and tables; a run resumes from it")


def run(chosen: argparse.Namespace) -> Report:
    result = absolute_permeability(
        Sample(open_scan(chosen), is_own_reader=True),
        joined_values(chosen.pore),
        joined_values(chosen.solid),
        chosen.along,
        periodic=chosen.periodic,
        tolerance=chosen.tolerance,
        refine=chosen.refine,
        seed=chosen.seed,
        output=chosen.output,
        crop=chosen.crop,
    )
    return Report(_text_of(result), {**estimates_as_data(result), "notes": result.notes})


def _rounded(number: float, digits: int) -> str:
    """Thousands of millidarcy read better without an exponent."""
    return f"{float(f'{number:.{digits}g}'):.8g}"


def _text_of(result: Result) -> str:
    lines = []
    for name, estimate in result.estimates.items():
        axis = name[-1] if name[-1] in "XYZ" else ""
        unit = _UNITS.get(name.removesuffix(axis), "")
        label = "Permeability" if unit else name.removesuffix(axis).replace("dP", "d p")
        value = "none" if math.isnan(estimate.value) else _rounded(estimate.value, 4)
        error = f" +- {_rounded(estimate.error, 2)}" if estimate.error > 0 else ""
        label += f" along {axis.lower()}" if axis else ""
        lines.append(f"{label:28}{value}{error} {unit}")
    if not any(name.startswith("PermeabilitySI") for name in result.estimates):
        lines.append("The scan states no unit of length. For millidarcy, give --voxel-size.")
    return "\n".join(line.rstrip() for line in lines)
