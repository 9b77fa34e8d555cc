"""What the commands share: the options that describe a scan and a run."""

import argparse
import math
import re
from typing import Any

from ..states.scans import ScanFiles, files_of
from . import units

_METRES = {"m": 1.0, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "micron": 1e-6, "nm": 1e-9}
_LONGEST_LIST = 2**16


def add_scan_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "scan", nargs="+", metavar="SCAN", help="a file, a folder of slices, or the slices in order"
    )
    add = parser.add_argument_group("the scan").add_argument
    add(
        "--voxel-size",
        type=_lengths,
        metavar="SIZE",
        help="the edge length of a voxel, such as 5.3um or 5x5x10um (default: from the file)",
    )
    add(
        "--dimensions",
        type=int,
        nargs="+",
        metavar="N",
        help="the number of voxels along x, y and z, for a raw file without a header",
    )
    add(
        "--dtype",
        help="the data type of a raw file, such as uint8, or >u2 for big-endian 16-bit integers",
    )
    add("--array", help="the name of the array to read, if the file holds several")
    add(
        "--channel",
        type=int,
        help="the channel to read from a colour picture or a hyperstack, counted from 0",
    )


def files_named(args: argparse.Namespace) -> ScanFiles:
    return files_of(args.scan, **vars(args))


def add_sample_options(parser: argparse.ArgumentParser, needs_phase: bool) -> None:
    """Adds the options that say which voxels are the sample, and which of them are pore."""
    add_scan_options(parser)
    phase = parser.add_mutually_exclusive_group(required=needs_phase)
    for name in ("pore", "solid"):
        text = f"the voxel values that are {name}, such as 0, or ranges such as 0:127 or 0:0.5"
        several: Any = {"nargs": "+", "action": "extend", "metavar": "VALUE"}
        phase.add_argument(f"--{name}", type=_values, help=text, **several)
    parser.add_argument(
        "--crop",
        type=_range,
        nargs="+",
        metavar="FIRST:END",
        help="the box of voxels to use, as X0:X1 Y0:Y1 Z0:Z1; each range excludes its end, and a "
        "picture needs no Z",
    )


def phases_named(args: argparse.Namespace) -> list[Any]:
    """Returns the arguments pore_values and solid_values, from --pore and --solid."""
    return [words and sum(words, []) for words in (args.pore, args.solid)]


def add_run_options(
    parser: argparse.ArgumentParser, tolerance: float, criterion: str, axes: str = "x y z"
) -> None:
    """Adds the options that every measurement has. `criterion` is the help for --tolerance."""
    add_sample_options(parser, needs_phase=True)
    add = parser.add_argument_group("the run").add_argument
    add(
        "--along",
        type=str.lower,
        choices=axes.split(),
        help="the axis of the flow (default: z, or x in a picture)",
    )
    add(
        "--periodic",
        action="store_true",
        help="use periodic boundary conditions, instead of sealing the sides of the sample",
    )
    add(
        "--refine",
        type=int,
        default=1,
        metavar="N",
        help="the number of lattice sites along the shortest edge of a voxel (default: 1)",
    )
    add("--tolerance", type=float, default=tolerance, help=f"{criterion} (default: %(default)s)")
    add("--seed", type=int, default=1, help="the seed of the random numbers (default: 1)")
    add(
        "--output",
        metavar="DIR",
        help="a folder for the tables, plots and volumes, and for a checkpoint from which the same"
        " command resumes",
    )
    add(
        "--time-limit",
        type=units.duration,
        metavar="TIME",
        help="stop after this time, such as 10min, and report what is known so far",
    )
    add(
        "--dry-run",
        action="store_true",
        help="only print the expected memory and run time, and any notes about the scan",
    )


def _range(text: str) -> tuple[int, int]:
    try:
        first, end = map(int, text.split(":"))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is no range of voxels such as 0:100") from None
    return first, end


def _values(text: str) -> list[Any]:
    try:
        if ":" not in text:
            return [float(part) for part in text.split(",") if part]
        low, high = map(float, text.split(":"))
        if low % 1 == high % 1 == 0 <= high - low < _LONGEST_LIST:
            return list(map(float, range(int(low), int(high) + 1)))
        if low <= high:
            return [(low, high)]
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is no number, and no range such as 0:127 or 0:0.5")


def _lengths(text: str) -> list[float]:
    """Parses lengths into metres. A number without a unit is accepted only if it is so small that
    it must be in metres."""
    plain = text.strip().lower().replace("\u00b5", "u").replace("\u03bc", "u")
    numbers, unit = re.sub("[a-z]*$", "", plain), re.split("[^a-z]", plain)[-1]
    try:
        edges = [float(number) for number in numbers.split("x")]
    except ValueError:
        edges = []
    if not 1 <= len(edges) <= 3 or not all(0 < edge < math.inf for edge in edges):
        raise argparse.ArgumentTypeError(f"{text!r} is no length such as 5.3um or 5x5x10um")
    if unit not in _METRES and (unit or max(edges) >= 1e-3):
        raise argparse.ArgumentTypeError(f"{text!r} needs one of the units {', '.join(_METRES)}")
    return [edge * _METRES.get(unit, 1.0) for edge in edges]
