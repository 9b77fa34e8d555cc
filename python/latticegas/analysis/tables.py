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
    """A list of rows, each a dict from column name to a number, an `Estimate` or a string.

    A row omits the cells that could not be measured. `print(table)` gives Markdown, and a notebook
    shows it as a table.
    """

    @property
    def columns(self) -> list[str]:
        """The column names, in an order that agrees with every row if possible. `Note` is last."""
        names: list[str] = []
        for row in self:
            place = len(names)
            for name in reversed(row):
                if name not in names:
                    names.insert(place, name)
                place = min(place, names.index(name))
        return sorted(names, key=lambda name: name == "Note")

    def where(self, **cells: Any) -> "Table":
        """Returns a `Table` of the rows that have the given values.

        Parameters
        ----------
        **cells : values by column name
            The values to match, such as `Branch="Drainage"`.
        """
        return Table(row for row in self if all(row.get(k) == v for k, v in cells.items()))

    def having(self, *names: str) -> "Table":
        """Returns a `Table` of the rows that have a cell in each of the given columns.

        Parameters
        ----------
        *names : str
            The names of the columns.
        """
        return Table(row for row in self if all(name in row for name in names))

    def only(self, *names: str) -> "Table":
        """Returns a `Table` with only the given columns.

        Parameters
        ----------
        *names : str
            The names of the columns to keep.
        """
        return Table({name: row[name] for name in names if name in row} for row in self)

    def values(self, name: str) -> Array:
        """Returns a column's values as an array of floats. A missing cell gives NaN.

        Parameters
        ----------
        name : str
            The name of the column.
        """
        return np.array([float(row.get(name, math.nan)) for row in self])

    def errors(self, name: str) -> Array:
        """Returns a column's standard errors as an array. A cell that is no `Estimate` gives 0.

        Parameters
        ----------
        name : str
            The name of the column.
        """
        return np.array([getattr(row.get(name), "error", 0.0) for row in self])

    def __str__(self) -> str:
        """Formats the table as Markdown."""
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
        """Returns a pandas DataFrame. A column X of estimates becomes the columns X and XError."""
        import pandas  # The package works without it.

        flat = Table(_flattened(row, float, float) for row in self)
        return pandas.DataFrame(flat, columns=flat.columns)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the table as CSV. A column X of estimates becomes the columns X and XError.

        Parameters
        ----------
        path : path
            The file to write.
        """
        flat = Table(_flattened(row, "{:.7g}".format, "{:.3g}".format) for row in self)
        with open(path, "w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, flat.columns, lineterminator="\n")
            writer.writeheader()
            writer.writerows(flat)

    @staticmethod
    def load(path: str | os.PathLike[str]) -> "Table":
        """Reads a `Table` from a CSV file, and joins the columns X and XError into estimates.

        Parameters
        ----------
        path : path
            A file that `save` has written.
        """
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
