"""Measures a scan, whatever form it is given in.

A scan in ParaView's pipeline, or on ParaView's MPI ranks, goes through the filters. Any other goes
through the compiled module. Both ways run the same engine code.
"""

import copy
import os
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from .. import _engine
from ..adapter import is_proxy, ranks
from ..adapter.images import as_vtk, copy_arrays, image_of_vtk
from ..adapter.plugin import create_shared, listen, own_output
from ..adapter.readers import read_now
from ..adapter.watching import Progress, is_first_rank, progress_of, signals_deferred
from ..analysis import WarningLog, Estimate, Row
from ..states.arrays import Image, image_of_parts, parts_of
from ..states.scans import Scan, ScanFiles, files_of, names_files


@dataclass
class MeasurementOutput:
    """The outputs of a measurement's filter."""

    rows: list[Row]
    field_data: dict[str, Any]  # With single values unpacked.
    readings: list[Row]
    # Gets the volume for a row. Under ParaView, only the first rank receives it.
    image: Callable[[int], Image | None]
    interruption: KeyboardInterrupt | None = None

    @staticmethod
    def of(tables: Any, image: Callable[[int], Image | None]) -> "MeasurementOutput":
        columns, fields, readings = ({k: np.ravel(t[k]).tolist() for k in t} for t in tables)
        about = {k: v if k in ("Notes", "VoxelEdges") else v[0] for k, v in fields.items()}
        return MeasurementOutput(_rows_of(columns), about, _rows_of(readings), image)

    @property
    def axis(self) -> int:
        return int(self.field_data["Axis"])

    def estimates(self) -> dict[str, Estimate]:
        """The estimates of a permeability measurement, whose table has one row for each."""
        rows = [row for row in self.rows if row["Quantity"] != "Note"]
        return {row["Quantity"]: Estimate(row["Result"], row["ResultError"]) for row in rows}


class Sample:
    """A scan that is ready to measure. `phases` holds the filter properties that say which of its
    values are pore, or which are solid."""

    def __init__(
        self, scan: Any, phases: dict[str, Any], comm: Any, warning_log: WarningLog
    ) -> None:
        self.phases, self.comm, self.warning_log = phases, comm, warning_log
        scan = files_of(scan) if names_files(scan) else scan
        scan = scan if is_proxy(scan) or isinstance(scan, (Image, Scan, ScanFiles)) else Scan(scan)
        self.file = _file_of(scan)
        scan = scan.as_image() if isinstance(scan, Scan) else scan
        self.source, self.is_own_reader = None, isinstance(scan, ScanFiles)
        if is_proxy(scan) and comm is not None:
            raise ValueError("comm is given with a source of ParaView. Use a path, or pvbatch.")
        if is_proxy(scan):
            self.source = scan
        elif (comm is None and ranks.rank_count() > 1) or not _needs_no_filter(scan):
            self.source = self._source_of(scan)
        elif isinstance(scan, ScanFiles):
            self.pores = _engine.Pores.of_files(scan.names, scan.reading, phases, comm)
            warning_log.extend(self.pores.readers_notes)
        else:
            self.pores = _engine.Pores.of_image(parts_of(scan), phases)

    def _source_of(self, scan: Image | ScanFiles) -> Any:
        if isinstance(scan, Image):
            source = create_shared("TrivialProducer")
            source.GetClientSideObject().SetOutput(as_vtk(scan))
        else:
            source = create_shared("LatticeGasScanReader", FileNames=scan.names, **scan.reading)
            read_now(source, self.warning_log)
        return source

    def size(self) -> tuple[int, ...]:
        if self.source is None:
            return self.pores.size
        self.source.UpdatePipeline()
        extent = self.source.GetDataInformation().GetExtent()
        return tuple(high + 1 - low for low, high in zip(extent[::2], extent[1::2]))

    def measure(
        self, name: str, label: str | Progress, properties: Row, earlier: Any = None
    ) -> MeasurementOutput:
        """Runs the measurement of the filter LatticeGas<name>.

        An interrupt is stored in the output instead of being raised, so that the caller can write
        what is finished. `label` is the name for a new progress bar, or a callback that receives
        the progress.
        """
        outcome = None
        if self.source is None:
            # ParaView's other ranks repeat the work, and must leave the folder to the first.
            if self.comm is None and not is_first_rank():
                properties = properties | {"ResumeFolder": ""}
            run = _engine.Measurement(name, self.pores, properties, self.comm)
            if earlier is not None:
                earlier.pass_to(run)
            self.warning_log.extend(run.notes())

        def image(row: int) -> Image | None:
            return image_of_parts(parts) if (parts := run.image(row)) else None

        try:
            with signals_deferred() as caught, progress_of(label, self.comm) as show:
                if self.source is not None:
                    outcome = self._run_filter(name, properties, caught, show)
                else:
                    while progress := run.advance(bool(caught)):
                        show(*progress)
                    outcome = MeasurementOutput.of(run.tables(), image)
        except KeyboardInterrupt as interruption:
            if outcome is None:
                raise
            outcome.interruption = interruption
        if outcome is None:
            raise KeyboardInterrupt
        if outcome.field_data["Aborted"]:  # The signal may have reached only another rank.
            outcome.interruption = outcome.interruption or KeyboardInterrupt()
        return outcome

    def _run_filter(
        self, name: str, properties: Row, caught: Any, show: Progress
    ) -> MeasurementOutput | None:
        given = {"Input": self.source, "ReleaseInput": int(self.is_own_reader), **self.phases}
        proxy = create_shared(f"LatticeGas{name}", **given, **properties)
        algorithm = proxy.GetClientSideObject()

        def report(*_event: Any) -> None:
            # Aborting marks the filter as modified, so an abort after it has finished would make
            # the next update run it again.
            if (share := algorithm.GetProgress()) < 1 and caught:
                algorithm.SetAbortExecute(1)
            elif 0 < share < 1:
                show(share, algorithm.GetProgressText())

        def record_warning(text: str) -> None:
            # If warnings are turned into errors, the exception cannot pass through the filter. The
            # caller gives the warning again afterwards.
            with suppress(Warning):
                self.warning_log.add(text)

        observers = [algorithm.AddObserver("ProgressEvent", report)]
        observers.append(listen(algorithm, "WarningEvent", record_warning))
        try:
            table = own_output(proxy)
        finally:
            for observer in observers:
                algorithm.RemoveObserver(observer)

        def image(row: int) -> Image | None:
            blocks = own_output(proxy, row if name != "Permeability" else None, port=1)
            data = blocks.GetBlock(0)
            return image_of_vtk(data) if data and data.GetNumberOfPoints() else None

        tables = [copy_arrays(table.GetRowData()), copy_arrays(table.GetFieldData()), {}]
        if tables[1] and name == "Permeability":
            tables[2] = copy_arrays(algorithm.GetOutputDataObject(2).GetRowData())
        tables = ranks.from_first_rank(tables)
        return MeasurementOutput.of(tables, image) if tables[1] else None

    def voxels(self, properties: Row) -> tuple[Image, Row]:
        """Returns the voxels that a measurement would use, as the array Phase, and field data."""
        wanted = {name: properties[name] for name in ("Along", "Crop", "VoxelSize")}
        warning_log, self.warning_log = self.warning_log, WarningLog(is_quiet=True)
        plan = self.measure("Permeability", "Plan", wanted | {"DryRun": 1})
        self.warning_log = warning_log
        if plan.interruption is not None:
            raise plan.interruption
        return ranks.from_first_rank(plan.image(0)), plan.field_data

    def in_module(self, properties: Row) -> tuple["Sample", list[int]]:
        """Returns a copy that runs without ParaView and gives no warnings, and the voxel of the
        scan at which that copy starts."""
        corner = [0, 0, 0] if self.source is None else properties["Crop"][::2]
        detached = copy.copy(self)
        detached.warning_log = WarningLog(is_quiet=True)
        detached.leave_paraview(dict(properties))
        return detached, corner

    def leave_paraview(self, properties: dict[str, Any]) -> None:
        """Moves the voxels into the compiled module, for what the filters cannot do. The voxels are
        then already cropped, so this resets Crop in `properties`."""
        if self.source is not None:
            image, about = self.voxels(properties)
            image.field_data["LengthUnit"] = np.array(["m" if about["VoxelLength"] else ""])
            self.source, properties["Crop"] = None, [0] * 6
            self.pores = _engine.Pores.of_image(parts_of(image), {"SolidValues": [0]})


def _rows_of(columns: dict[str, Any]) -> list[Row]:
    return [dict(zip(columns, row)) for row in zip(*columns.values())]


def _needs_no_filter(scan: Image | ScanFiles) -> bool:
    """Whether the compiled module can take the scan as it is. Only the filters can choose among
    several arrays, combine colour channels, or flip an axis of negative spacing."""
    if isinstance(scan, ScanFiles):
        return True
    _, _, spacing, _, points, _ = parts_of(scan)
    return [np.ndim(values) for values in points.values()] == [1] and min(spacing) > 0


def _file_of(scan: Any) -> str | None:
    for kind in ("FileNames", "FileName") if is_proxy(scan) else ():
        if (files := scan.SMProxy.GetProperty(kind)) and files.GetNumberOfElements():
            return os.fsdecode(files.GetElement(0))
    return scan.names[0] if isinstance(scan, ScanFiles) else getattr(scan, "file", None)
