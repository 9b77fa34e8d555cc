"""The absolute permeability of a scan."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Sequence

from ..analysis.charts import Chart
from ..analysis.estimates import Estimate
from ..analysis.flow_picture import save_flow_picture
from ..analysis.results import Result
from ..analysis.tables import Row, Table
from ..running.plugin import compute, create_shared, rows_of
from ..running.ranks import failing_together, is_first_rank
from ..running.watching import watched
from ..states.arrays import write_image
from .samples import (
    Sample,
    crop_ranges,
    folder_of,
    sample_of,
    switch,
    values_of_phase,
    voxel_edges,
    whole_number,
)

_AXES = "XYZ"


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
    output: str | os.PathLike[str] | None = None,
    crop: Sequence[Sequence[int]] | None = None,
) -> Result:
    """Measures a segmented volume or picture: a path, a reader, or an array [z, y, x] or [y, x].

    One of `pore_values` and `solid_values` is required. `along` is "X", "Y", "Z" or "all"; by
    default it is Z, or X in a picture. `voxel_size` is in metres. The run ends when twice the error
    is within `tolerance`. It resumes from the folder `output`, and leaves the flow and plots there.
    `crop` is the box of voxels to use, as ((x0, x1), (y0, y1), (z0, z1)) with exclusive ends.
    """
    if str(along).upper() not in ("NONE", "ALL", *_AXES):
        raise ValueError(f'along is {along!r}. Use "X", "Y", "Z" or "all".')
    folder = folder_of(output)
    settings = values_of_phase(pore_values, solid_values) | {
        "VoxelSize": voxel_edges(voxel_size),
        "Periodic": switch("periodic", periodic),
        "Tolerance": tolerance,
        "Refine": whole_number("refine", refine),
        "Seed": whole_number("seed", seed),
        "Crop": crop_ranges(crop),
        "ResumeFolder": "" if folder is None else os.fspath(folder),
    }
    is_all = str(along).upper() == "ALL"
    with sample_of(scan) as sample:
        axes = sample.axes() if is_all else [str(along).upper() if along else "Automatic"]
        runs = [_measure(sample, axis, settings, folder) for axis in axes]
    result = _result_of(runs, is_all)
    if folder is not None:
        with failing_together():
            if is_first_rank():
                _save_summary(result, runs, folder)
    sample.doubts.extend(result.notes)
    return result


@dataclass
class _Run:
    axis: str
    estimates: dict[str, Estimate]
    notes: list[str]
    readings: list[Row]
    saved_as: str


def _measure(sample: Sample, axis: str, settings: dict[str, Any], folder: Path | None) -> _Run:
    measurement = create_shared(
        "LatticeGasPermeability",
        Input=sample.source,
        Along=axis,
        ReleaseInput=int(sample.is_own_reader),
        **settings,
    )
    with watched(measurement, f"Along {axis}" if axis in _AXES else "Permeability", sample.doubts):
        table = compute(measurement)
    rows, about = rows_of(table), table.GetFieldData()
    run = _Run(
        _AXES[int(about.GetArray("Axis").GetValue(0))],
        {
            row["Quantity"]: Estimate(row["Result"], row["ResultError"])
            for row in rows
            if row["Quantity"] != "Note"
        },
        [row["Text"] for row in rows if row["Quantity"] == "Note"],
        rows_of(compute(measurement, port=2)),
        about.GetAbstractArray("SavedRun").GetValue(0),
    )
    if folder is not None:
        with failing_together():
            if is_first_rank():
                flow = measurement.GetClientSideObject().GetOutputDataObject(1).GetBlock(0)
                _save_flow(flow, run, folder)
    return run


def _result_of(runs: list[_Run], has_suffixes: bool) -> Result:
    estimates = {
        name + (run.axis if has_suffixes and name != "Porosity" else ""): run.estimates[name]
        for name in runs[0].estimates
        for run in runs
    }
    notes = [note for run in runs for note in run.notes]
    readings = Table(
        {
            "Along": run.axis,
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
    return Result(estimates, chart, list(dict.fromkeys(notes)))


def _save_flow(flow: Any, run: _Run, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    field = folder / f"velocity_{run.axis.lower()}.vti"
    picture = folder / f"flow_{run.axis.lower()}.png"
    if flow.GetNumberOfPoints() == 0:
        # Those of an earlier scan would pass for this one's.
        field.unlink(missing_ok=True)
        picture.unlink(missing_ok=True)
        return
    write_image(flow, field)
    save_flow_picture(picture, flow, _AXES.index(run.axis))


def _save_summary(result: Result, runs: list[_Run], folder: Path) -> None:
    result.save(folder / "convergence")
    rows: list[Row] = [
        {"Along": run.axis, **run.estimates, "Note": " ".join(run.notes)} for run in runs
    ]
    Table(rows).save(folder / "permeability.csv")
    for run in runs:
        if run.saved_as:
            Path(run.saved_as).unlink(missing_ok=True)
