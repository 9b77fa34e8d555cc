"""What a measurement returns."""

import os
from dataclasses import dataclass, field
from pathlib import Path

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

    def __str__(self) -> str:
        numbers = ", ".join(f"{name} {estimate}" for name, estimate in self.estimates.items())
        return "\n".join([numbers, *(f"Note: {note}" for note in self.notes)])

    def save(self, stem: str | os.PathLike[str]) -> None:
        """Writes the table to STEM.csv and its plot to STEM.png."""
        Path(stem).parent.mkdir(parents=True, exist_ok=True)
        self.table.save(f"{stem}.csv")
        save_charts(f"{stem}.png", self.chart)
