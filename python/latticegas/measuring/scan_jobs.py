"""What all measurements of a scan share: their arguments, their folder and their plan."""

import math
import os
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator, TypeVar

import numpy as np

from .. import _engine
from ..adapter.watching import on_first_rank
from ..analysis import Array, Chart, WarningLog, Estimate, Result, Row, Table
from ..analysis.fluid_pictures import save_fluid_picture
from ..running.samples import MeasurementOutput, Sample
from ..states import Image, arguments, files_of, parts_of
from .folders import ResultFolder

Box = tuple[tuple[int, int], ...]  # The first voxel and the one after the last, along x, y and z.
AnyResult = TypeVar("AnyResult", bound=Result)


class ScanJob:
    """One measurement of a scan. `name` starts the names of its files, and `given` holds the public
    function's arguments by name."""

    def __init__(self, name: str, scan: Any, given: dict[str, Any]) -> None:
        along, output = given["along"], given["output"]
        if str(along).upper() not in ("NONE", *"XYZ"):
            raise ValueError(f'along is {along!r}. Use "X", "Y" or "Z".')
        if output == "":
            raise ValueError("output is empty. Name a folder, or give None.")
        self.name, self.comm, self.warning_log = name, given["comm"], WarningLog()
        self.is_dry = arguments.switch("dry_run", given["dry_run"])
        self.folder = None if output is None or self.is_dry else Path(os.path.expanduser(output))
        self.phases = phases_of(given["pore_values"], given["solid_values"])
        self.properties: dict[str, Any] = {
            "Along": along.upper() if along else "Automatic",
            "VoxelSize": [*arguments.voxel_edges(given["voxel_size"]), 0, 0, 0][:3],
            "Refine": arguments.whole_number("refine", given["refine"]),
            "Periodic": arguments.switch("periodic", given["periodic"]),
            "Tolerance": arguments.number("tolerance", given["tolerance"]),
            "Seed": arguments.whole_number("seed", given["seed"]),
            "Crop": crop_ranges(given["crop"]),
            "ResumeFolder": os.fspath(self.folder or ""),
            "TimeLimit": arguments.positive_if_given("time_limit", given["time_limit"], "seconds"),
            "DryRun": self.is_dry,
        }
        self.sample = Sample(scan, self.phases, self.comm, self.warning_log)
        if self.folder is not None:
            self.results = ResultFolder(self.folder, name)
            _require_separate_output(self.sample.file, self.folder)

    def box(self) -> Box:
        return box_of(self.properties["Crop"], self.sample.size())

    def axes(self) -> list[str]:
        """The axes along which the sample is more than one voxel long, or X if there is none."""
        return [name for name, (first, end) in zip("XYZ", self.box()) if end - first > 1] or ["X"]

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keeps other runs from writing the same files meanwhile."""
        locks: list[_engine.FileLock] = []
        self.in_folder(lambda: locks.append(_engine.FileLock(str(self.folder), self.name)))
        with closing(locks[0]) if locks else nullcontext():
            yield

    def in_folder(self, job: Callable[[], Any]) -> None:
        """Calls `job` on the first rank, if there is an output folder."""
        if self.folder is not None:
            on_first_rank(self.comm, job)

    def write(self, job: Callable[[Path], Any], stale: Iterable[str] = ()) -> None:
        """Publishes the files that `job` writes into the folder that it is given. Files named in
        `stale` that it does not write are set aside."""
        self.in_folder(lambda: self.results.publish(job, stale))

    def write_fluids(
        self, outcome: MeasurementOutput, titles: list[str], margin: float = 0
    ) -> None:
        """Writes a volume for each row, named as a series for ParaView, and one picture."""
        if (folder := self.folder) is None:
            return
        names = [f"{self.name}_{row:02}.vti" for row in range(len(titles))]
        shown = {}  # The titles, by file.
        for row, name in enumerate(names):
            if (image := outcome.image(row)) is not None:
                shown[folder / name] = titles[row]
            self.write(lambda new: write_image(image, new / name))

        def phases_at(index: int) -> Array:
            return files_of(list(shown)[index]).read().values

        picture = f"{self.name}_fluids.png"

        def draw(new: Path) -> None:
            site = outcome.field_data["VoxelLength"] / self.properties["Refine"] or None
            if shown:
                titled = [*shown.values()]
                save_fluid_picture(new / picture, titled, phases_at, outcome.axis, site, margin)

        volumes = {path.name for path in folder.glob(f"{self.name}_*.vti")} - set(names)
        self.write(draw, [picture, *filter(_engine.is_name_of_result, volumes)])

    def close(self, result: AnyResult, *outcomes: MeasurementOutput) -> AnyResult:
        """Deletes the checkpoints if all runs have finished, and raises any deferred interrupt.
        Call it after the results are written."""
        if all(outcome.field_data["Finished"] for outcome in outcomes):
            for saved in {outcome.field_data["SavedRun"] for outcome in outcomes} - {""}:
                self.in_folder(lambda: Path(saved).unlink(missing_ok=True))
        if (interruption := outcomes[-1].interruption) is not None:
            raise interruption
        self.warning_log.extend(result.notes)
        return result


def plan_of(*outcomes: MeasurementOutput) -> Result:
    """Combines the dry runs of measurements that would run one after another."""
    totals: dict[str, Any] = {"Sites": max, "Bytes": max, "LeastSeconds": sum, "MostSeconds": sum}
    plan = {
        k: Estimate(total(one.field_data[k] for one in outcomes), 0) for k, total in totals.items()
    }
    return Result(plan, Chart(Table(), "Saturation", "Radius"), notes_of(*outcomes))


def notes_of(*outcomes: MeasurementOutput) -> list[str]:
    return list(dict.fromkeys(note for outcome in outcomes for note in outcome.field_data["Notes"]))


def with_estimates(cells: Row) -> Row:
    """Joins each X and XError into an Estimate, and drops the cells that are NaN or empty."""
    kinds, row = {"Settled": bool, "Steps": int}, {}
    for name, cell in cells.items():
        if f"{name}Error" in cells and not math.isnan(cell):
            row[name] = Estimate(cell, cells[f"{name}Error"])
        elif not (f"{name}Error" in cells or name.endswith("Error") or cell == ""):
            row[name] = kinds[name](cell) if name in kinds else cell
    return row


def estimates_in(outcome: MeasurementOutput, names: str) -> dict[str, Estimate]:
    known = with_estimates(outcome.field_data)
    return {name: known[name] for name in names.split() if name in known}


def write_image(image: Image | None, path: Path) -> None:
    if image is not None:
        _engine.write_vti(os.fspath(path), parts_of(image))


def _require_separate_output(scan: str | None, folder: Path) -> None:
    """Refuses an output folder in which a later run could mistake results for the scan."""
    path, inside = Path(os.path.realpath(scan or "")), Path(os.path.realpath(folder))
    if scan and path == inside and path.is_dir():
        raise ValueError(f"output is {folder}, which holds the slices. Use another folder.")
    if scan and path.parent == inside and _engine.is_name_of_result(path.name):
        raise ValueError(
            f"output is {folder}, where a result may take the place of the scan {path.name}. Use "
            "another folder."
        )


def phases_of(pore_values: Any, solid_values: Any) -> dict[str, Any]:
    """Converts the arguments to the filters' properties. A pair among the values is a range."""
    if (pore_values is None) == (solid_values is None):
        raise ValueError(
            "Give either pore_values or solid_values, such as pore_values=[0]. Nothing guesses "
            "which phase is which."
        )
    phase, values = ("Pore", pore_values) if solid_values is None else ("Solid", solid_values)
    entries = list(values) if np.iterable(values) and not isinstance(values, str) else [values]
    parts = [arguments.numbers_in(entry) for entry in entries]
    if not parts or not all(len(part) in (1, 2) for part in parts):
        raise ValueError(
            f"{phase.lower()}_values is {values!r}. Give one or more numbers, or ranges such as "
            "[(0, 0.5)]."
        )
    lists = {"Values": [part[0] for part in parts if len(part) == 1]}
    lists["Ranges"] = [end for part in parts if len(part) == 2 for end in part]
    return {phase + kind: numbers for kind, numbers in lists.items() if numbers}


def box_of(crop: list[int], size: Iterable[int]) -> Box:
    """Converts the property Crop to a Box."""
    return tuple((first, end or count) for first, end, count in zip(crop[::2], crop[1::2], size))


def crop_ranges(crop: Any) -> list[int]:
    """Converts the argument to the property Crop, in which two zeros mean a whole axis."""
    if crop is None:
        return [0] * 6
    pairs = [arguments.numbers_in(pair) for pair in crop] if np.iterable(crop) else []
    if len(pairs) not in (2, 3) or not all(len(ends) == 2 and ends[0] < ends[1] for ends in pairs):
        raise ValueError(
            f"crop is {crop!r}. Give the first voxel and the one after the last along x, y and z, "
            "such as ((0, 100), (0, 100), (50, 150))."
        )
    return [*(arguments.whole_number("An end of crop", end) for end in sum(pairs, [])), 0, 0][:6]
