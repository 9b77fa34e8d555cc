"""The absolute permeability of a scan."""

import itertools
import time
from pathlib import Path
from typing import Any, Iterable, Sequence

import numpy as np

from ..analysis import Chart, Estimate, Result, Table
from ..analysis.flow_picture import save_flow_picture
from ..running.samples import Outcome
from ..states import FilePath, Image
from .scan_jobs import ScanJob, notes_of, plan_of, write_image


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
) -> Result:
    """Measures the absolute permeability of a segmented volume or picture.

    docs/permeability.md has the method. `along` may also be "all".
    """
    if str(along).upper() not in ("NONE", "ALL", *"XYZ"):
        raise ValueError(f'along is {along!r}. Use "X", "Y", "Z" or "all".')
    is_all = str(along).upper() == "ALL"
    job = ScanJob("permeability", scan, locals() | {"along": None if is_all else along})
    limit, began, runs = job.properties["TimeLimit"], time.monotonic(), []
    with job.locked():
        for axis in job.sample.axes() if is_all else [job.properties["Along"]]:
            left = limit and max(1e-9, limit - (time.monotonic() - began))
            label = f"Along {axis}" if axis in "XYZ" else "Permeability"
            job.properties |= {"Along": axis, "TimeLimit": left}
            run = job.sample.measure("Permeability", label, job.properties)
            if run.interruption is not None:
                raise run.interruption
            flow = run.image(0) if job.folder else None
            job.write(lambda folder: _save_flow(flow, run.axis, folder))
            runs.append(run)
        result = plan_of(*runs) if dry_run else _result_of(runs, is_all)
        job.write(lambda folder: _save_summary(result, runs, folder))
        return job.close(result, *runs)


def _estimates_of(run: Outcome) -> dict[str, Estimate]:
    rows = [row for row in run.rows if row["Quantity"] != "Note"]
    return {row["Quantity"]: Estimate(row["Result"], row["ResultError"]) for row in rows}


def _result_of(runs: list[Outcome], has_suffixes: bool) -> Result:
    estimates = {}
    for name, run in itertools.product(_estimates_of(runs[0]), runs):
        suffix = "XYZ"[run.axis] if has_suffixes and name != "Porosity" else ""
        estimates[name + suffix] = _estimates_of(run)[name]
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
    return Result(estimates, chart, notes_of(*runs))


def _save_flow(flow: Image | None, axis: int, folder: Path) -> None:
    field, picture = folder / f"velocity_{'xyz'[axis]}.vti", folder / f"flow_{'xyz'[axis]}.png"
    if flow is None:
        # Those of an earlier scan would pass for this one's.
        field.unlink(missing_ok=True)
        picture.unlink(missing_ok=True)
        return
    write_image(flow, field)
    porosity = flow["Porosity"].reshape(-1, *flow["Porosity"].shape[-2:])
    velocity = flow["Velocity"] @ np.array(flow.direction, np.float32).reshape(3, 3)
    save_flow_picture(picture, velocity.reshape(*porosity.shape, 3), porosity, axis)


def _save_summary(result: Result, runs: list[Outcome], folder: Path) -> None:
    result.save(folder / "convergence")
    rows: list[Any] = [{"Along": "XYZ"[run.axis], **_estimates_of(run)} for run in runs]
    notes = [{"Note": " ".join(notes_of(run))} for run in runs]
    Table(row | note for row, note in zip(rows, notes)).save(folder / "permeability.csv")
