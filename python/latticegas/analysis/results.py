"""What a measurement returns."""

import base64
import html
import io
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator, KeysView

from .charts import Chart, save_charts
from .estimates import Estimate
from .tables import Table


@dataclass(frozen=True)
class Result:
    """Holds what a measurement found: its estimates, the data behind them, and its warnings.

    `result["Tension"]` gets an `Estimate` by name, and `dict(result)` gets all of them. A notebook
    shows a result as a table and a plot.

    Attributes
    ----------
    estimates : dict of Estimate
        The measured quantities by name. The main one comes first.
    chart : Chart
        The plot of the data behind the estimates.
    notes : list of str
        The warnings about the result's reliability, such as that the sample is too small.
    """

    estimates: dict[str, Estimate]
    chart: Chart
    notes: list[str] = field(default_factory=list)

    def __getitem__(self, name: str) -> Estimate:
        if name not in self.estimates:
            raise KeyError(f"There is no estimate {name}. There are {', '.join(self.estimates)}.")
        return self.estimates[name]

    def keys(self) -> KeysView[str]:
        """Returns the names of the estimates."""
        return self.estimates.keys()

    def __iter__(self) -> Iterator[str]:
        return iter(self.estimates)

    @property
    def estimate(self) -> Estimate:
        """The main `Estimate`, which is the first."""
        return next(iter(self.estimates.values()))

    @property
    def value(self) -> float:
        """The value of the main estimate."""
        return self.estimate.value

    @property
    def error(self) -> float:
        """The standard error of the main estimate."""
        return self.estimate.error

    @property
    def table(self) -> Table:
        """The `Table` of the data behind the estimates, such as the points of a curve."""
        return self.chart.table

    def remarks(self) -> list[str]:
        """Returns a list of sentences that explain the result but, unlike `notes`, are no
        warnings."""
        return []

    def __str__(self) -> str:
        numbers = ", ".join(f"{name} {estimate}" for name, estimate in self.estimates.items())
        return "\n".join([numbers, *self.remarks(), *(f"Note: {note}" for note in self.notes)])

    def _repr_html_(self) -> str:
        parts = [Table({"Estimate": name, "Value": self[name]} for name in self)._repr_html_()]
        parts += [f"<p>{html.escape(remark)}</p>" for remark in self.remarks()]
        parts += [f"<p>Note: {html.escape(note)}</p>" for note in self.notes]
        if self.table:
            save_charts(picture := io.BytesIO(), self.chart)
            parts.append(
                f'<img src="data:image/png;base64,{base64.b64encode(picture.getvalue()).decode()}">'
            )
            parts.append(f"<details><summary>Table</summary>{self.table._repr_html_()}</details>")
        return "".join(parts)

    def to_dataframe(self) -> Any:
        """Returns `table` for pandas. A column X of estimates becomes the columns X and XError."""
        return self.table.to_dataframe()

    def save(self, stem: str | os.PathLike[str]) -> None:
        """Writes the table as a CSV file, and its plot as a PNG file.

        Parameters
        ----------
        stem : path
            The path of both files, without the extensions .csv and .png. Missing folders are
            created.
        """
        Path(stem).parent.mkdir(parents=True, exist_ok=True)
        self.table.save(f"{stem}.csv")
        save_charts(f"{stem}.png", self.chart)
