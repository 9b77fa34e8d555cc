"""Whether a sample is a representative elementary volume, from the scatter of its blocks."""

import math
import os
from dataclasses import dataclass
from typing import Any

import numpy as np

from .estimates import Estimate
from .tables import Table

_GREATEST_SCATTER = 0.1  # The relative scatter of permeability between samples of this size.
_GREATEST_CHANGE = 0.2  # The relative difference between blocks of half the side and the whole.


@dataclass(frozen=True)
class Verdict:
    is_representative: bool
    text: str


def verdict_on(blocks: Table, whole: Estimate, dimensions: int, is_periodic: bool) -> Verdict:
    """Judges the blocks that were measured along one axis.

    If blocks are independent, a sample's variance is inversely proportional to its volume. Larger
    structures make it fall more slowly, so the division that predicts the greatest scatter counts.
    """
    along = f"along {blocks[0]['Along']}"
    if whole.value == 0:
        return Verdict(False, f"The sample is not representative {along}: nothing flows in it.")
    scatters = []
    for division in set(blocks.values("Division")):
        values = blocks.where(Division=division).values("Permeability")
        spread = values.std(ddof=1) / max(values.mean(), 1e-9 * whole.value)
        scatters.append(spread / math.sqrt(division**dimensions))
    scatter = max(scatters)
    change = blocks.where(Division=2).values("Permeability").mean() / whole.value - 1
    # The blocks of a periodic sample are sealed, so their mean says nothing about it.
    has_converged = is_periodic or abs(change) <= _GREATEST_CHANGE
    figures = (
        f"Another sample of this size would differ in permeability by about {scatter:.0%}, where "
        f"the limit is {_GREATEST_SCATTER:.0%}."
    )
    if not is_periodic:
        figures += (
            f" Blocks of half its side average {abs(change):.0%} {'more' if change > 0 else 'less'}"
            f", where the limit is {_GREATEST_CHANGE:.0%}."
        )
    if scatter <= _GREATEST_SCATTER and has_converged:
        return Verdict(True, f"The sample is representative {along}. {figures}")
    remedy = (
        "That is no matter if the medium truly repeats."
        if is_periodic
        else "Use a larger part of the scan."
    )
    return Verdict(
        False,
        f"The sample is not representative {along}: it is too small, or not uniform. "
        f"{figures} {remedy}",
    )


def save_block_plots(path: str | os.PathLike[str], rows: Table, title: str) -> None:
    """Plots porosity and permeability against block size. The whole sample is Division 1."""
    # Matplotlib is imported late, since that takes longer than many measurements do.
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9.6, 4.2), constrained_layout=True)
    in_millidarcy = bool(rows.having("PermeabilityMillidarcy"))
    height = "PermeabilityMillidarcy" if in_millidarcy else "Permeability"
    labels = {
        "Porosity": "Porosity",
        height: "Permeability, mD" if in_millidarcy else "Permeability, voxel²",
    }
    axes = list(dict.fromkeys(row["Along"] for row in rows))
    for panel, (name, label) in zip(figure.subplots(1, 2), labels.items()):
        shown = axes[:1] if name == "Porosity" else axes
        for index, along in enumerate(shown):
            _draw_blocks(panel, rows.where(Along=along), name, index - (len(shown) - 1) / 2)
        panel.set(xlabel="Side of a block, voxels", ylabel=label, xlim=(0, None), ylim=(0, None))
        panel.grid(alpha=0.25)
        panel.legend(fontsize=8)
    figure.suptitle(title, fontsize=11)
    figure.savefig(path, dpi=100)


def _draw_blocks(panel: Any, rows: Table, name: str, offset: float) -> None:
    divisions = [rows.where(Division=division) for division in sorted(set(rows.values("Division")))]
    shift = 0.012 * offset * rows.values("Side").max()
    sides = [np.mean(one.values("Side")) + shift for one in divisions]
    label = "Mean of the blocks" if name == "Porosity" else f"Mean along {rows[0]['Along'].lower()}"
    (line,) = panel.plot(sides, [one.values(name).mean() for one in divisions], "D-", label=label)
    panel.plot(
        rows.values("Side") + shift, rows.values(name), ".", color=line.get_color(), alpha=0.45
    )
