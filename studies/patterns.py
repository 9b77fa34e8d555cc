"""The shapes of oil and water in a flat, periodic state, from its array Color."""

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from latticegas.analysis.estimates import Array


def _neighbours(values: Array) -> Array:
    """The value at the far end of each channel, which is the first index."""
    is_odd = np.arange(len(values))[:, None] % 2 == 1

    def beside(rows_up: int, is_ahead: bool) -> Array:
        row = np.roll(values, -rows_up, 0)
        return np.where(is_odd, np.roll(row, -is_ahead, 1), np.roll(row, 1 - is_ahead, 1))

    ahead, behind = (np.roll(values, shift, 1) for shift in (-1, 1))
    return np.array(
        [ahead, beside(1, True), beside(1, False), behind, beside(-1, False), beside(-1, True)]
    )


def _smoothed(color: Array) -> Array:
    return np.asarray(color + _neighbours(color).sum(axis=0, dtype=int))


def domain_size(color: Array) -> float:
    """The number of lattice links, divided by the number that cross an interface.

    A link crosses an interface if water is in the majority at exactly one of its ends.
    """
    return float(1 / np.mean(_neighbours(color > 0) != (color > 0)))


def alignment(color: Array) -> float:
    """The nematic order of the interfaces: 1 if all are parallel, and 0 if they are isotropic."""
    directions = np.exp(1j * np.pi / 3 * np.arange(6))
    slopes = np.tensordot(directions, _neighbours(_smoothed(color)), 1)
    return float(abs(np.sum(slopes**2)) / np.sum(abs(slopes) ** 2))


def oil_spans(color: Array) -> bool:
    """Whether the oil percolates: its largest cluster reaches every row, or every column."""
    is_oil = _smoothed(color) < 0
    sites = np.arange(color.size).reshape(color.shape)
    joined = _neighbours(is_oil) & is_oil
    ends = np.broadcast_to(sites, joined.shape)[joined], _neighbours(sites)[joined]
    _, pieces = connected_components(coo_matrix((joined[joined], ends), (color.size,) * 2))
    largest = (pieces == np.bincount(pieces).argmax()).reshape(color.shape)
    return bool(largest.any(axis=0).all() or largest.any(axis=1).all())
