"""Water and oil in a scan, as a picture that needs no display."""

import math
from pathlib import Path
from typing import Any, Callable

import numpy as np

from .estimates import Array

SOLID, WATER, OIL = range(3)
WATER_COLOR, OIL_COLOR = "#1a549e", "#ed9e21"
_COLORS = ("#b9b4aa", WATER_COLOR, OIL_COLOR)
_MOST_PANELS = 5


def save_fluid_picture(
    path: Path,
    titles: list[str],
    phases_at: Callable[[int], Array],
    axis: int,
    site_length: float | None = None,
    margin: float = 0,
) -> None:
    """Draws a slice and a projection of the oil for up to five points of a curve.

    `phases_at` gives a point's phases, indexed [z, y, x]. `site_length` is in metres, for the scale
    bar. A dashed line marks the end of the inlet `margin`.
    """
    # Matplotlib is imported late, since that takes longer than many measurements do.
    from matplotlib.colors import ListedColormap
    from matplotlib.figure import Figure

    picks = np.unique(np.linspace(0, len(titles) - 1, _MOST_PANELS).round().astype(int))
    # Only the pictures are kept, so that one volume at a time is in memory.
    cuts, depths, chosen = [], [], None
    for index in picks:
        phases = np.moveaxis(phases_at(index), 2 - axis, 0)
        # The indices become [depth, along the flow, across the flow].
        phases = phases.transpose((1, 0, 2) if phases.shape[1] <= phases.shape[2] else (2, 0, 1))
        chosen = np.argmax([np.count_nonzero(cut) for cut in phases]) if chosen is None else chosen
        cuts.append(phases[chosen].copy())
        depths.append(sum(cut == OIL for cut in phases))

    rows = 2 if len(phases) > 1 else 1
    length, width = cuts[0].shape
    height = 1.1 + 2.3 * np.clip(length / width, 0.4, 2) * rows
    figure = Figure(figsize=(max(6, 2.4 * len(cuts)), height), constrained_layout=True)
    panels = figure.subplots(rows, len(cuts), squeeze=False)
    style = {"vmin": 0, "origin": "lower", "interpolation": "nearest"}
    for column, index, cut, depth in zip(panels.T, picks, cuts, depths):
        column[0].imshow(cut, ListedColormap(_COLORS), vmax=OIL, **style)
        column[0].set_title(titles[index], fontsize=9)
        for panel in column[1:]:
            panel.imshow(depth, "YlOrBr", vmax=max(1, np.max(depths)), **style)
    for panel in panels.ravel():
        panel.set(xticks=[], yticks=[])
        if margin > 0:
            panel.axhline(margin * length - 0.5, color="k", linestyle="--", linewidth=0.7)
    for panel, label in zip(panels[:, 0], ("One slice", "All the oil, seen through")):
        panel.set_ylabel(label, fontsize=9)
        _add_scale_bar(panel, width, site_length)
    legend = f"Water is blue, oil amber and solid grey. Up is {'xyz'[axis]}."
    legend += " Results leave out the margin below the dashes." if margin > 0 else ""
    figure.suptitle(legend, fontsize=10, wrap=True)
    figure.savefig(path, dpi=110)


def _add_scale_bar(panel: Any, width: int, site_length: float | None) -> None:
    """The bar's length is a round number, and at most two fifths of the panel's width."""
    from matplotlib.ticker import EngFormatter
    from mpl_toolkits.axes_grid1.anchored_artists import AnchoredSizeBar

    unit = site_length or 1
    most = max(0.4 * width, 1) * unit
    power = 10 ** math.floor(math.log10(most))
    length = power * max(factor for factor in (1, 2, 5) if factor * power <= most * 1.001)
    label = EngFormatter("m")(length) if site_length else f"{length:g} sites"
    panel.add_artist(
        AnchoredSizeBar(
            panel.transData, length / unit, label, "upper right", 0.3, 0.3, 3,
            size_vertical=width / 80, fontproperties={"size": 8},
        )
    )  # fmt: skip
