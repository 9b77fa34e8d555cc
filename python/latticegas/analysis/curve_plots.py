"""Capillary pressure and relative permeability against saturation, as a figure for a report."""

from pathlib import Path
from typing import Any

import numpy as np

from .estimates import Array
from .fluid_pictures import OIL_COLOR, WATER_COLOR
from .tables import Table

_STYLES = {"Drainage": ("o", "-"), "Imbibition": ("s", "--")}


def save_curve_plots(path: Path, table: Table, title: str) -> None:
    """Takes the table of `rock_curves`."""
    # Matplotlib is imported late, since that takes longer than many measurements do.
    from matplotlib.figure import Figure

    count = 2 if table.having("Krw") else 1
    figure = Figure(figsize=(5.4 * count + 0.4, 4.6), constrained_layout=True)
    panels = figure.subplots(1, count, squeeze=False)[0]
    draw_curves(panels, table)
    figure.suptitle(title, fontsize=11, parse_math=False)
    figure.savefig(path, dpi=130)


def draw_curves(panels: Any, table: Table) -> None:
    """Draws the pressure in the first panel, and the permeabilities in any second one."""
    has_pascals = bool(table.having("CapillaryPressureSI"))
    for branch in _STYLES:
        if not (rows := table.where(Branch=branch)):
            continue
        pressures = (
            rows.values("CapillaryPressureSI") / 1000 if has_pascals else 2 / rows.values("Radius")
        )
        color = "#333333" if branch == "Drainage" else "#2e8b57"
        _draw(panels[0], rows, pressures, None, color, "")
        for panel in panels[1:]:
            for name, color, fluid in (("Krw", WATER_COLOR, "water"), ("Kro", OIL_COLOR, "oil")):
                _draw(panel, rows, rows.values(name), rows.errors(name), color, f", {fluid}")
    unit = "(kPa)" if has_pascals else "over tension (1/voxel edge)"
    panels[0].set_ylabel(f"Capillary pressure {unit}")
    panels[0].axhline(0, color="k", linewidth=0.6)
    if table.where(Settled=False):
        panels[0].plot([], [], "o", color="#333333", markerfacecolor="w", label="Not settled")
    for panel in panels[1:]:
        panel.set(ylabel="Relative permeability", ylim=(-0.03, 1.03))
    for panel in panels:
        panel.set(xlabel="Water saturation", xlim=(-0.02, 1.02))
        panel.grid(alpha=0.25)
        panel.legend(fontsize=8, framealpha=0.7)


def _draw(
    panel: Any, rows: Table, heights: Array, errors: Array | None, color: str, of_what: str
) -> None:
    marker, line = _STYLES[rows[0]["Branch"]]
    saturations = rows.values("Saturation")
    style = {"color": color, "marker": marker, "markersize": 4}
    panel.errorbar(
        saturations, heights, errors, rows.errors("Saturation"), "none",
        ecolor=color, elinewidth=0.6,
    )  # fmt: skip
    label = rows[0]["Branch"] + of_what
    panel.plot(saturations, heights, linestyle=line, linewidth=1.2, label=label, **style)
    is_moving = np.logical_not(rows.values("Settled"))
    panel.plot(
        saturations[is_moving], heights[is_moving], linestyle="none", markerfacecolor="w", **style
    )
