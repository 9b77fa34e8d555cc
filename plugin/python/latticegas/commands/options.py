"""What the commands share: the options that describe a scan, and the form of a report."""

import argparse
import math
import re
from dataclasses import dataclass
from typing import Any

from ..analysis.estimates import Estimate
from ..analysis.results import Result
from ..states.scans import load_scan

_METRES = {"m": 1.0, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "micron": 1e-6, "nm": 1e-9}
_LONGEST_RANGE = 2**16


@dataclass
class Report:
    text: str
    data: dict[str, Any]


def add_scan_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("scan", nargs="+", metavar="SCAN", help="a file, a folder, or the slices")
    add = parser.add_argument_group("the scan").add_argument
    add("--voxel-size", type=_lengths, metavar="SIZE", help="such as 5.3um, or 5x5x10um")
    add("--dimensions", type=int, nargs="+", metavar="N", help="NX NY NZ, if it has no header")
    add("--dtype", help="of a raw file, such as uint8 or >u2")
    add("--array", help="which one, if the file holds several")
    add("--channel", type=int, help="which one of a picture or a hyperstack, from 0")


def open_scan(chosen: argparse.Namespace) -> Any:
    path = chosen.scan[0] if len(chosen.scan) == 1 else chosen.scan
    return load_scan(
        path, chosen.dimensions, chosen.dtype, chosen.voxel_size, chosen.array, chosen.channel
    )


def add_phase_options(parser: argparse.ArgumentParser) -> None:
    phase = parser.add_mutually_exclusive_group(required=True)
    for name in ("pore", "solid"):
        phase.add_argument(
            f"--{name}",
            type=_values,
            nargs="+",
            action="extend",
            metavar="VALUE",
            help=f"the values that are {name}, such as 0, or 0:127 for a range",
        )


def joined_values(lists: list[list[float]] | None) -> list[float] | None:
    return None if lists is None else [value for values in lists for value in values]


def finite(number: float) -> float | None:
    """JSON has no NaN."""
    return float(number) if math.isfinite(number) else None


def estimates_as_data(result: Result) -> dict[str, Any]:
    return {name: as_data(estimate) for name, estimate in result.estimates.items()}


def as_data(cell: Any) -> Any:
    if isinstance(cell, Estimate):
        return {"value": finite(cell.value), "error": finite(cell.error)}
    return finite(cell) if isinstance(cell, float) else cell


def _values(text: str) -> list[float]:
    try:
        if ":" not in text:
            return [float(part) for part in text.split(",") if part]
        low, high = map(int, text.split(":"))
        if 0 <= high - low < _LONGEST_RANGE:
            return list(map(float, range(low, high + 1)))
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(
        f"{text!r} is no number, and no range of up to {_LONGEST_RANGE} whole ones such as 0:127"
    )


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
