"""Plots of tables."""

import os
from dataclasses import dataclass
from typing import Any, BinaryIO

from .tables import Table

_COLORS = ["#1a549e", "#d9820f", "#2e8b57", "#b23a48", "#7b52ab", "#555555", "#17a2b8", "#8c6d31"]
_MARKERS = "osD^vPX*"


@dataclass(frozen=True)
class Chart:
    """Describes a plot of some columns of a `Table` against another, with error bars.

    Attributes
    ----------
    table : Table
        The data.
    x : str
        The column for the horizontal axis.
    y : str or tuple of str
        The column or columns for the vertical axis.
    title : str
        The title above the plot.
    curve : str or None
        A column to draw as a dashed line, such as a fit.
    group : str or None
        A column that splits the rows into series, each with its own colour.
    log : str
        The logarithmic axes: "x", "y", "xy", or "" for none.
    """

    table: Table
    x: str
    y: str | tuple[str, ...]
    title: str = ""
    curve: str | None = None
    group: str | None = None
    log: str = ""

    def draw(self, axes: Any) -> None:
        """Draws the chart with Matplotlib.

        Parameters
        ----------
        axes : Matplotlib Axes
            Where to draw.
        """
        names = [self.y] if isinstance(self.y, str) else self.y
        series = [(name, name, self.table) for name in names]
        if (group := self.group) is not None:
            keys = dict.fromkeys(row[group] for row in self.table.having(group, names[0]))
            series = [(_label(group, k), names[0], self.table.where(**{group: k})) for k in keys]
        for index, (label, name, rows) in enumerate(series):
            color, marker = _COLORS[index % len(_COLORS)], _MARKERS[index % len(_MARKERS)]
            points = rows.having(self.x, name)
            axes.errorbar(
                points.values(self.x), points.values(name), points.errors(name),
                points.errors(self.x) if points.errors(self.x).any() else None,
                color=color, marker=marker, markersize=4, label=label,
                linestyle="none" if self.curve else "-", linewidth=0.8,
            )  # fmt: skip
            if self.curve and (index == 0 or group):
                line = rows.having(self.x, self.curve)
                axes.plot(
                    line.values(self.x), line.values(self.curve), "--", color=color, linewidth=1
                )
        if self.curve:
            axes.plot([], [], "k--", linewidth=1, label=self.curve)
        axes.set(xlabel=self.x, ylabel=", ".join(names))
        axes.set_title(self.title, fontsize=10)
        for axis in self.log if self.table.having(self.x, names[0]) else "":
            getattr(axes, f"set_{axis}scale")("log")
            _thin_out_ticks(getattr(axes, f"{axis}axis"))
        axes.grid(alpha=0.25)
        if series and (len(series) > 1 or self.curve or group):
            axes.legend(fontsize=7, framealpha=0.6)


def save_charts(path: str | os.PathLike[str] | BinaryIO, *charts: Chart) -> None:
    """Saves charts as one picture, with up to three in a row. It needs no display."""
    # Matplotlib is imported late, since that takes longer than many measurements do.
    from matplotlib.figure import Figure

    columns = 2 if len(charts) == 4 else min(3, len(charts))
    rows = -(-len(charts) // columns)
    figure = Figure(figsize=(4.6 * columns, 3.6 * rows), constrained_layout=True)
    for index, chart in enumerate(charts):
        chart.draw(figure.add_subplot(rows, columns, index + 1))
    figure.savefig(path, dpi=90)


def _thin_out_ticks(log_axis: Any) -> None:
    """Matplotlib's own labels run into each other on a short logarithmic axis."""
    from matplotlib import ticker

    low, high = log_axis.get_view_interval()
    if high < 100 * low:
        log_axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        log_axis.set_major_formatter("{x:g}")
        log_axis.set_minor_formatter(ticker.NullFormatter())


def _label(column: str, value: Any) -> str:
    return value if isinstance(value, str) else f"{column} {value}"
