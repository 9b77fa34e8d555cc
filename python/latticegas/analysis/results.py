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
    """Estimates by name, the main one first, and the data behind them."""

    estimates: dict[str, Estimate]
    chart: Chart
    notes: list[str] = field(default_factory=list)  # What makes it doubtful.

    def __getitem__(self, name: str) -> Estimate:
        if name not in self.estimates:
            raise KeyError(f"There is no estimate {name}. There are {', '.join(self.estimates)}.")
        return self.estimates[name]

    def keys(self) -> KeysView[str]:
        return self.estimates.keys()

    def __iter__(self) -> Iterator[str]:
        return iter(self.estimates)

    @property
    def estimate(self) -> Estimate:
        return next(iter(self.estimates.values()))

    @property
    def value(self) -> float:
        return self.estimate.value

    @property
    def error(self) -> float:
        return self.estimate.error

    @property
    def table(self) -> Table:
        return self.chart.table

    def remarks(self) -> list[str]:
        """What a reader should know that is no doubt."""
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
        """The table for pandas. An estimate X takes the numeric columns X and XError."""
        return self.table.to_dataframe()

    def save(self, stem: str | os.PathLike[str]) -> None:
        """Writes the table to STEM.csv and its plot to STEM.png."""
        Path(stem).parent.mkdir(parents=True, exist_ok=True)
        self.table.save(f"{stem}.csv")
        save_charts(f"{stem}.png", self.chart)
