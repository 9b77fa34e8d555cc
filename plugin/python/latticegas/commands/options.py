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


def add_crop_option(parser: argparse.ArgumentParser) -> None:
    text = "the voxels to use, as X0:X1 Y0:Y1 Z0:Z1 with exclusive ends; a picture needs no Z"
    parser.add_argument("--crop", type=_range, nargs="+", metavar="FIRST:END", help=text)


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


def report_of_table(result: Result, *remarks: str) -> Report:
    shown = result.table.only(*(name for name in result.table.columns if name != "Note"))
    lines = [f"{name:24}{value}" for name, value in result.estimates.items() if " at " not in name]
    rows = [{name: as_data(cell) for name, cell in row.items()} for row in result.table]
    data = {**estimates_as_data(result), "table": rows, "notes": result.notes}
    return Report("\n".join([str(shown), "", *lines, *remarks]), data)


def _range(text: str) -> tuple[int, int]:
    try:
        first, end = map(int, text.split(":"))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is no range of voxels such as 0:100") from None
    return first, end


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
