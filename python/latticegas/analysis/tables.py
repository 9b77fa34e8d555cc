"""Small tables of numbers, estimates and words."""

import csv
import html
import math
import os
from typing import Any, Callable

import numpy as np

from .estimates import Array, Estimate

Row = dict[str, Any]


class Table(list[Row]):
    """Rows by column name. A row lacks the cells that could not be measured."""

    @property
    def columns(self) -> list[str]:
        """In an order that suits every row, as far as there is one. A Note comes last."""
        names: list[str] = []
        for row in self:
            place = len(names)
            for name in reversed(row):
                if name not in names:
                    names.insert(place, name)
                place = min(place, names.index(name))
        return sorted(names, key=lambda name: name == "Note")

    def where(self, **cells: Any) -> "Table":
        return Table(row for row in self if all(row.get(k) == v for k, v in cells.items()))

    def having(self, *names: str) -> "Table":
        return Table(row for row in self if all(name in row for name in names))

    def only(self, *names: str) -> "Table":
        return Table({name: row[name] for name in names if name in row} for row in self)

    def values(self, name: str) -> Array:
        return np.array([float(row.get(name, math.nan)) for row in self])

    def errors(self, name: str) -> Array:
        return np.array([getattr(row.get(name), "error", 0.0) for row in self])

    def __str__(self) -> str:
        """In Markdown."""
        if not (names := self.columns):
            return ""
        lines = [names, *([_text(row.get(name, "")) for name in names] for row in self)]
        widths = [max(map(len, column)) for column in zip(*lines)]
        lines.insert(1, ["-" * width for width in widths])
        return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)

    def _repr_html_(self) -> str:
        names = self.columns
        lines = [("th", names), *(("td", [row.get(name, "") for name in names]) for row in self)]
        rows = (
            "".join(f"<{tag}>{html.escape(_text(cell))}</{tag}>" for cell in cells)
            for tag, cells in lines
        )
        return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"

    def to_dataframe(self) -> Any:
        """For pandas. An estimate X takes the numeric columns X and XError."""
        import pandas  # The package works without it.

        flat = Table(_flattened(row, float, float) for row in self)
        return pandas.DataFrame(flat, columns=flat.columns)

    def save(self, path: str | os.PathLike[str]) -> None:
        """As CSV, in which an estimate X takes the columns X and XError."""
        flat = Table(_flattened(row, "{:.7g}".format, "{:.3g}".format) for row in self)
        with open(path, "w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, flat.columns, lineterminator="\n")
            writer.writeheader()
            writer.writerows(flat)

    @staticmethod
    def load(path: str | os.PathLike[str]) -> "Table":
        """Reads what `save` wrote."""
        with open(path, newline="", encoding="utf-8-sig") as file:
            return Table(map(_parsed, csv.DictReader(file)))


def _text(cell: Any) -> str:
    return f"{cell:.4g}" if isinstance(cell, float) else str(cell).replace("|", "\\|")


def _flattened(row: Row, of_value: Callable[[float], Any], of_error: Callable[[float], Any]) -> Row:
    flat = {}
    for name, cell in row.items():
        flat[name] = of_value(float(cell)) if isinstance(cell, (float, Estimate)) else cell
        if isinstance(cell, Estimate):
            flat[f"{name}Error"] = of_error(cell.error)
    return flat


def _parsed(texts: dict[str, str]) -> Row:
    row = {name: _number_or_text(text) for name, text in texts.items() if text}
    for name in [name for name in row if f"{name}Error" in row]:
        row[name] = Estimate(float(row[name]), float(row.pop(f"{name}Error")))
    return row


def _number_or_text(text: str) -> Any:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            pass
    return text
