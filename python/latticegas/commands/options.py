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
    parser.add_argument("scan", nargs="+", metavar="SCAN", help="a file, a folder, or the slices")
    add = parser.add_argument_group("the scan").add_argument
    add("--voxel-size", type=_lengths, metavar="SIZE", help="such as 5.3um, or 5x5x10um")
    add("--dimensions", type=int, nargs="+", metavar="N", help="NX NY NZ, if it has no header")
    add("--dtype", help="of a raw file, such as uint8 or >u2")
    add("--array", help="which one, if the file holds several")
    add("--channel", type=int, help="which one of a picture or a hyperstack, from 0")


def files_named(chosen: argparse.Namespace) -> ScanFiles:
    return files_of(chosen.scan, **vars(chosen))


def add_sample_options(parser: argparse.ArgumentParser, needs_phase: bool) -> None:
    """Those that say which voxels of a scan are the sample, and which of them are pore."""
    add_scan_options(parser)
    phase = parser.add_mutually_exclusive_group(required=needs_phase)
    for name in ("pore", "solid"):
        text = f"the values that are {name}, such as 0, or 0:127 or 0:0.5 for a range"
        several: Any = {"nargs": "+", "action": "extend", "metavar": "VALUE"}
        phase.add_argument(f"--{name}", type=_values, help=text, **several)
    text = "the voxels to use, as X0:X1 Y0:Y1 Z0:Z1 with exclusive ends; a picture needs no Z"
    parser.add_argument("--crop", type=_range, nargs="+", metavar="FIRST:END", help=text)


def phases_named(chosen: argparse.Namespace) -> list[Any]:
    """The arguments pore_values and solid_values."""
    return [words and sum(words, []) for words in (chosen.pore, chosen.solid)]


def add_run_options(parser: argparse.ArgumentParser, tolerance: float, axes: str = "x y z") -> None:
    """Those of every measurement."""
    add_sample_options(parser, needs_phase=True)
    add = parser.add_argument_group("the run").add_argument
    add("--along", type=str.lower, choices=axes.split(), help="the flow's axis (z; x in a picture)")
    add("--periodic", action="store_true", help="it repeats; otherwise its sides are sealed")
    add("--refine", type=int, default=1, metavar="N", help="sites along the edge of a voxel (1)")
    add("--tolerance", type=float, default=tolerance, help="twice the error (%(default)s)")
    add("--seed", type=int, default=1, help="of the random numbers (1)")
    add("--output", metavar="DIR", help="gets the tables, plots and volumes; a run resumes from it")
    add("--time-limit", type=units.duration, metavar="TIME", help="stop then, such as after 10min")
    add("--dry-run", action="store_true", help="print the memory, time and notes, and stop")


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
    """In metres. A bare number is taken for metres only if it is too small for another unit."""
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
