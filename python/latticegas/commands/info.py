"""Describes a scan: its size, data type, voxel size and values, with any warnings about it."""

import argparse
from collections import Counter
from typing import Any

import numpy as np

from .. import _engine
from ..adapter.watching import on_first_rank
from ..analysis import WarningLog
from ..analysis.estimates import Array
from ..analysis.slice_pictures import save_slice_picture
from ..measuring.scan_jobs import box_of, crop_ranges, phases_of
from ..states import Scan, parts_of
from .options import add_sample_options, files_named, phases_named
from .reports import Report, finite

_MOST_LISTED = 16
_PIECE = 2**20  # Voxels are counted this many at a time, to save memory.

summary = __doc__


def add_options(parser: argparse.ArgumentParser) -> None:
    add_sample_options(parser, needs_phase=False)
    parser.add_argument(
        "--picture", metavar="FILE", help="save the three middle slices in this picture file"
    )


def run(args: argparse.Namespace) -> Report:
    scan, crop = files_named(args).read(), crop_ranges(args.crop)
    size, is_in_metres = scan.values.shape[::-1], scan.voxel_size is not None
    box = box_of(crop, size)
    if not all(0 <= first < end <= count for (first, end), count in zip(box, size)):
        raise ValueError(f"The crop reaches beyond the scan's {size} voxels. Use a smaller one.")
    part = scan.values[tuple(slice(*span) for span in box[::-1])]
    values = part.ravel()
    edges = scan.edges[: 3 if size[2] > 1 else 2]
    pieces = np.split(values, range(_PIECE, values.size, _PIECE))
    counts = _counts_by_value(pieces)
    found = counts or _counts_by_range(pieces)
    findings = _findings_on(scan, phases_named(args), crop, bool(counts))
    WarningLog().extend(findings)
    if args.picture is not None:
        on_first_rank(args.comm, lambda: save_slice_picture(args.picture, part, box, args.scan))
    spelled = " x ".join(f"{edge * (1e6 if is_in_metres else 1):.6g}" for edge in edges)
    lines = [
        f"Size        {' x '.join(map(str, size[: len(edges)]))}",
        f"Type        {values.dtype}",
        f"Voxel size  {spelled}{' um' if is_in_metres else ', with no unit'}",
        *([f"Crop        {' x '.join(map(str, part.shape[::-1]))}"] if args.crop else []),
        "Values" if counts else f"Values      more than {_MOST_LISTED}, so by range",
        *(f"  {name:>20}  {count / values.size:8.3%}" for name, count in found.items()),
    ]
    data = {
        "size": list(size),
        "type": values.dtype.name,
        "voxel_size": list(map(finite, edges)),
        "unit": "m" if is_in_metres else "",
        "values" if counts else "ranges": {name: n / values.size for name, n in found.items()},
        "notes": scan.notes + findings,
    }
    return Report("\n".join(lines), data)


def _findings_on(scan: Scan, given: list[Any], crop: list[int], has_labels: bool) -> list[str]:
    """Returns the warnings about a scan. If the user has not said which values are pore, one phase
    is taken to be the lowest label, or the darker half of the grey levels."""
    low, high = float(scan.values.min()), float(scan.values.max())
    if not np.isfinite([low, high]).all():
        return ["The scan has values that are no numbers. Replace them by the value of a solid."]
    notes, names = [], None
    if given == [None, None]:
        middle = (low + high) / 2 if scan.values.dtype.kind == "f" else (low + high) // 2
        given = [[low] if has_labels else [(low, middle)], None]
        names = (
            ("other values", f"the value {low:g}")
            if has_labels
            else ("light values", "dark values")
        )
        if not has_labels:
            notes.append(
                f"The scan has more than {_MOST_LISTED} values. If they are shades of grey, "
                f"segment it first, or give a range, such as --pore {low:g}:{middle:g}."
            )
    pores = _engine.Pores.of_image(parts_of(scan.as_image()), phases_of(*given))
    return notes + pores.findings({"Crop": crop}, names)


def _counts_by_value(pieces: list[Array]) -> dict[str, int]:
    """Counts the voxels of each value. The result is empty if there are too many values to list."""
    counts: Counter[str] = Counter()
    for piece in pieces:
        values, numbers = _distinct(piece)
        counts.update(dict(zip(map(str, values[: _MOST_LISTED + 1]), numbers.tolist())))
        if len(counts) > _MOST_LISTED:
            return {}
    return {name: counts[name] for name in sorted(counts, key=float)}


def _distinct(piece: Array) -> tuple[Array, Array]:
    if piece.dtype not in (np.uint8, np.uint16):
        return np.unique(piece, return_counts=True)
    counts = np.bincount(piece)
    return np.flatnonzero(counts), counts[counts > 0]


def _counts_by_range(pieces: list[Array]) -> dict[str, int]:
    numbers = [piece[np.isfinite(piece)] if piece.dtype.kind == "f" else piece for piece in pieces]
    low = min(float(piece.min()) for piece in numbers if piece.size)
    high = max(float(piece.max()) for piece in numbers if piece.size)
    edges = np.linspace(low, high, _MOST_LISTED + 1)
    counts = np.sum([np.histogram(piece, edges)[0] for piece in numbers], axis=0)
    found = {f"{a:.6g} to {b:.6g}": int(n) for a, b, n in zip(edges, edges[1:], counts)}
    others = sum(piece.size for piece in pieces) - int(counts.sum())
    return found | ({"no number": others} if others else {})
