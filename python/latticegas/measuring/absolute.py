"""The absolute permeability of a scan."""

import itertools
import os
import time
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Callable, Iterable, Sequence

import numpy as np

from ..analysis import Chart, Estimate, Result, Table
from ..analysis.flow_picture import save_flow_picture
from ..analysis.representativeness import save_block_plots, verdict_on
from ..running.samples import MeasurementOutput
from ..states import FilePath, Image
from .blocks import Blocks
from .scan_jobs import ScanJob, notes_of, plan_of, write_image

_NOTE_ON_SIZE = "The sample is only a few grains across"
_WITHHELD = "withheld. "


@dataclass(frozen=True)
class PermeabilityResult(Result):
    """What `absolute_permeability` returns. Its table shows the convergence, step by step."""

    summary: Table = field(default_factory=Table)  # A row of estimates for each axis.
    withheld: dict[str, str] = field(default_factory=dict)  # Why an estimate is NaN, by its name.
    blocks: Table = field(default_factory=Table)
    # These two need `blocks`.
    verdict: str | None = None
    is_representative: bool | None = None

    def remarks(self) -> list[str]:
        reasons = [f"{name} is withheld. {reason}" for name, reason in self.withheld.items()]
        return [*reasons, *filter(None, [self.verdict if self.is_representative else None])]

    def save(self, stem: str | os.PathLike[str]) -> None:
        """Writes STEM.csv and STEM.png. The last row of each axis has all the estimates."""
        super().save(stem)
        rows = Table()
        for last in self.summary:
            *before, final = self.table.where(Along=last["Along"]) or [{}]
            rows += [*before, final | last]
        rows.save(f"{stem}.csv")


def absolute_permeability(
    scan: Any,
    pore_values: Iterable[float] | None = None,
    solid_values: Iterable[float] | None = None,
    along: str | None = None,
    voxel_size: float | Sequence[float] | None = None,
    periodic: bool = False,
    tolerance: float = 0.01,
    refine: int = 1,
    seed: int = 1,
    output: FilePath | None = None,
    crop: Sequence[Sequence[int]] | None = None,
    time_limit: float | None = None,
    dry_run: bool = False,
    comm: Any = None,
    blocks: int | None = None,
) -> PermeabilityResult:
    """Measures the absolute permeability of a segmented micro-CT volume or picture.

    It simulates single-phase Stokes flow through the pores, until the permeability is known to
    within `tolerance`. docs/permeability.md describes the method and its accuracy.
    """
    if str(along).upper() not in ("NONE", "ALL", *"XYZ"):
        raise ValueError(f'along is {along!r}. Use "X", "Y", "Z" or "all".')
    is_all = str(along).upper() == "ALL"
    job = ScanJob("permeability", scan, locals() | {"along": None if is_all else along})
    parts = None if blocks is None else Blocks(job, blocks)
    job.warning_log.superseded = (_NOTE_ON_SIZE,) if parts else ()
    limit, began, runs = job.properties["TimeLimit"], time.monotonic(), []

    def seconds_left() -> float:
        return float(limit and max(1e-9, limit - (time.monotonic() - began)))

    with job.locked():
        for axis in job.axes() if is_all else [job.properties["Along"]]:
            label = f"Along {axis}" if axis in "XYZ" else "Permeability"
            job.properties |= {"Along": axis, "TimeLimit": seconds_left()}
            run = job.sample.measure("Permeability", label, job.properties)
            if run.interruption is not None:
                raise run.interruption
            flow, letter = run.image(0) if job.folder else None, "xyz"[run.axis]
            files = [f"velocity_{letter}.vti", f"flow_{letter}.png"]
            job.write(
                lambda folder: _save_flow(flow, run.axis, *(folder / one for one in files)), files
            )
            runs.append(run)
        notes = [
            note for note in notes_of(*runs) if not note.startswith(job.warning_log.superseded)
        ]
        if dry_run:
            return job.close(_plan_of(runs, parts, notes), *runs)
        result = _result_of(runs, is_all, notes)
        if parts is not None:
            result = _with_blocks(result, runs, parts, seconds_left)
        files = ["blocks.csv", "blocks.png"]
        job.write(lambda folder: _save_summary(result, runs, parts, folder), files)
        return job.close(result, *runs, *(parts.outcomes if parts else ()))


def _plan_of(
    runs: list[MeasurementOutput], parts: Blocks | None, notes: list[str]
) -> PermeabilityResult:
    plan = plan_of(*runs)
    if parts is not None:
        # Each division has as many voxels as the whole sample, and even a small block can take a
        # few seconds.
        for name, per_block in (("LeastSeconds", 0.1), ("MostSeconds", 3)):
            plan.estimates[name] *= len(parts.divisions) + 1
            plan.estimates[name] += per_block * len(parts.boxes) * len(runs)
    return PermeabilityResult(plan.estimates, plan.chart, notes)


def _result_of(
    runs: list[MeasurementOutput], has_suffixes: bool, notes: list[str]
) -> PermeabilityResult:
    estimates, withheld, summary = {}, {}, Table()
    for name, run in itertools.product(runs[0].estimates(), runs):
        key = name + ("XYZ"[run.axis] if has_suffixes and name != "Porosity" else "")
        estimates[key] = run.estimates()[name]
        if (text := Table(run.rows).where(Quantity=name)[0]["Text"]).startswith(_WITHHELD):
            withheld[key] = text.removeprefix(_WITHHELD)
    for run in runs:
        own = [note for note in notes_of(run) if note in notes]
        own += [
            f"{row['Quantity']} is {row['Text']}"
            for row in run.rows
            if row["Text"].startswith(_WITHHELD)
        ]
        summary.append({"Along": "XYZ"[run.axis], **run.estimates(), "Note": " ".join(own)})
    readings = Table(
        {
            "Along": "XYZ"[run.axis],
            "Step": int(reading["Step"]),
            "Permeability": Estimate(reading["Permeability"], reading["Error"]),
            "Noise": reading["Noise"],
            "Drift": reading["Drift"],
        }
        for run in runs
        for reading in run.readings
        if not reading["WarmingUp"]
    )
    title = "The estimate so far, in squared voxel edges"
    chart = Chart(readings, "Step", "Permeability", title, group="Along")
    return PermeabilityResult(estimates, chart, notes, summary, withheld)


def _with_blocks(
    result: PermeabilityResult,
    runs: list[MeasurementOutput],
    parts: Blocks,
    seconds_left: Callable[[], float],
) -> PermeabilityResult:
    if not all(run.field_data["Finished"] and parts.measure(run, seconds_left) for run in runs):
        note = (
            f"The run stopped after {len(parts.rows)} of {len(parts.boxes) * len(runs)} blocks, so "
            "there is no verdict on whether the sample is representative."
        )
        parts.job.warning_log.superseded = ()
        return replace(result, notes=[*notes_of(*runs), note], blocks=parts.rows)
    verdicts = []
    for row in result.summary:
        rows, is_periodic = parts.rows.where(Along=row["Along"]), parts.job.properties["Periodic"]
        verdicts.append(verdict_on(rows, row["Permeability"], parts.dimensions, is_periodic))
        row["Note"] = f"{row['Note']} {verdicts[-1].text}".strip()
    return replace(
        result,
        notes=result.notes + [one.text for one in verdicts if not one.is_representative],
        blocks=parts.rows,
        verdict=" ".join(one.text for one in verdicts),
        is_representative=all(one.is_representative for one in verdicts),
    )


def _save_flow(flow: Image | None, axis: int, volume: Path, picture: Path) -> None:
    if flow is None:
        return
    write_image(flow, volume)
    porosity = flow["Porosity"].reshape(-1, *flow["Porosity"].shape[-2:])
    velocity = flow["Velocity"] @ np.array(flow.direction, np.float32).reshape(3, 3)
    save_flow_picture(picture, velocity.reshape(*porosity.shape, 3), porosity, axis)


def _save_summary(
    result: PermeabilityResult, runs: list[MeasurementOutput], parts: Blocks | None, folder: Path
) -> None:
    Result.save(result, folder / "convergence")
    result.summary.save(folder / "permeability.csv")
    if parts is not None and result.blocks:
        result.blocks.save(folder / "blocks.csv")
        wholes = [parts.row_of(run, 1, parts.whole) for run in runs if run.field_data["Finished"]]
        titles = {
            True: "The sample is representative",
            False: "The sample is not representative",
            None: "The blocks so far",
        }
        save_block_plots(
            folder / "blocks.png",
            Table([*wholes, *result.blocks]),
            titles[result.is_representative],
        )
