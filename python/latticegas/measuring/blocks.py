"""The permeability of a sample's parts."""

import itertools
import math
import time
from dataclasses import replace
from typing import Any, Callable

import numpy as np

from ..adapter.watching import progress_of, spelled_duration
from ..analysis import Row, Table
from ..running.samples import MeasurementOutput
from ..states import arguments
from .scan_jobs import Box, ScanJob

_MOST_DIVISIONS = 16
_LEAST_SIDE = 8


class Blocks:
    """The sample cut into 2³ ... N³ boxes, or a picture into 2² ... N²."""

    def __init__(self, job: ScanJob, most: Any) -> None:
        most = arguments.whole("blocks", arguments.whole_number("blocks", most), 2, _MOST_DIVISIONS)
        self.job, self.whole = job, job.box()
        sides = [end - first for first, end in self.whole if end - first > 1]
        if (shortest := min(sides, default=1)) < most * _LEAST_SIDE:
            allowed = shortest // _LEAST_SIDE
            raise ValueError(
                f"blocks is {most}, which cuts a side of {shortest} voxels into parts of under "
                f"{_LEAST_SIDE}. " + (f"Use at most {allowed}." if allowed > 1 else "Leave it out.")
            )
        self.dimensions, self.divisions = len(sides), range(2, most + 1)
        self.boxes = [(division, box) for division in self.divisions for box in self._cut(division)]
        self.rows = Table()
        self.outcomes: list[MeasurementOutput] = []

    def _cut(self, division: int) -> list[Box]:
        ends = [
            np.linspace(*span, division + 1).round().astype(int).tolist() for span in self.whole
        ]
        return list(itertools.product(*(itertools.pairwise(sorted(set(one))) for one in ends)))

    def row_of(self, run: MeasurementOutput, division: int, box: Box) -> Row:
        side = math.prod(end - first for first, end in box) ** (1 / self.dimensions)
        row = {"Along": "XYZ"[run.axis], "Division": division, "Side": side}
        row["Crop"] = " ".join(f"{first}:{end}" for first, end in box)
        return row | {name: one for name, one in run.estimates().items() if name != "Tortuosity"}

    def measure(self, whole: MeasurementOutput, seconds_left: Callable[[], float]) -> bool:
        """Adds a row for each block, along the axis of the run on the whole sample. Returns whether
        every block was finished."""
        along = "XYZ"[whole.axis]
        # A block of low permeability needs no smaller absolute error than the whole sample.
        properties = self.job.properties | {"Along": along, "Periodic": 0, "SkipsMeanFlow": 1}
        properties["ReferencePermeability"] = whole.estimates()["Permeability"].value
        sample, corner = self.job.sample.in_module(properties)
        began, count = time.monotonic(), len(self.boxes)
        with progress_of(f"Blocks along {along}", self.job.comm) as show:
            for index, (division, box) in enumerate(self.boxes):

                def show_block(share: float, _status: str) -> None:
                    left = (time.monotonic() - began) * (count / (index + share) - 1)
                    show(
                        (index + share) / count,
                        f"about {spelled_duration(left)} left; block {index + 1} of {count}",
                    )

                crop = [end - start for span, start in zip(box, corner) for end in span]
                run = sample.measure(
                    "Permeability",
                    show_block,
                    properties | {"Crop": crop, "TimeLimit": seconds_left()},
                )
                self.outcomes.append(replace(run, image=lambda _: None))
                if run.interruption is not None or not run.field_data["Finished"]:
                    return False
                self.rows.append(self.row_of(run, division, box))
        return True
