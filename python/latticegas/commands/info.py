"""Prints a scan's size, type and voxel size, and its values with their shares."""

import argparse
from collections import Counter

import numpy as np

from ..analysis.estimates import Array
from .options import add_scan_options, files_named
from .reports import Report, finite

_MOST_LISTED = 16
_PIECE = 2**20  # Counting a piece at a time takes little memory.

summary, add_options = __doc__, add_scan_options


def run(chosen: argparse.Namespace) -> Report:
    scan = files_named(chosen).read()
    values, size, is_in_metres = (
        scan.values.ravel(),
        scan.values.shape[::-1],
        scan.voxel_size is not None,
    )
    edges = scan.edges[: 3 if size[2] > 1 else 2]
    pieces = np.split(values, range(_PIECE, values.size, _PIECE))
    counts = _counts_by_value(pieces)
    found = counts or _counts_by_range(pieces)
    spelled = " x ".join(f"{edge * (1e6 if is_in_metres else 1):.6g}" for edge in edges)
    lines = [
        f"Size        {' x '.join(map(str, size[: len(edges)]))}",
        f"Type        {values.dtype}",
        f"Voxel size  {spelled}{' um' if is_in_metres else ', with no unit'}",
        "Values" if counts else f"Values      more than {_MOST_LISTED}, so by range",
        *(f"  {name:>20}  {count / values.size:8.3%}" for name, count in found.items()),
    ]
    data = {
        "size": list(size),
        "type": values.dtype.name,
        "voxel_size": list(map(finite, edges)),
        "unit": "m" if is_in_metres else "",
        "values" if counts else "ranges": {name: n / values.size for name, n in found.items()},
        "notes": scan.notes,
    }
    return Report("\n".join(lines), data)


def _counts_by_value(pieces: list[Array]) -> dict[str, int]:
    """Empty if there are too many."""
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
