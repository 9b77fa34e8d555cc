"""What a measurement of a scan is given: the scan in any form, and the values of a phase."""

import os
import warnings
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

from ..running.doubts import Doubts
from ..running.plugin import create_shared
from ..states.arrays import Image, as_vtk
from ..states.scans import load_scan


@dataclass
class Sample:
    source: Any
    is_own_reader: bool = False
    doubts: Doubts = field(default_factory=Doubts)

    def name(self) -> str:
        """For the record of a result. A whole path cannot be taken for a spreadsheet's formula."""
        for kind in ("FileNames", "FileName"):
            if (files := self.source.SMProxy.GetProperty(kind)) and files.GetNumberOfElements():
                path = os.fsencode(os.path.abspath(files.GetElement(0)))
                return path.decode(errors="backslashreplace")
        return "An image in memory"

    def axes(self) -> list[str]:
        """Those along which it is more than one voxel long, or X if there is none."""
        self.source.UpdatePipeline()
        extent = self.source.GetDataInformation().GetExtent()
        return [name for k, name in enumerate("XYZ") if extent[2 * k + 1] > extent[2 * k]] or ["X"]


@contextmanager
def sample_of(scan: Any) -> Iterator[Sample]:
    """A reader that this makes is gone afterwards."""
    if isinstance(scan, Sample):
        yield scan
    elif isinstance(scan, servermanager.SourceProxy):
        yield Sample(scan)
    elif not _names_files(scan):
        source = create_shared("TrivialProducer")
        image = as_vtk(scan) if isinstance(scan, Image) else image_of(scan)
        source.GetClientSideObject().SetOutput(image)
        yield Sample(source)
    else:
        active = simple.GetActiveSource()
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            reader = load_scan(scan)
        try:
            sample = Sample(reader, is_own_reader=True)
            sample.doubts.extend(str(one.message) for one in caught)
            yield sample
        finally:
            simple.Delete(reader)
            simple.SetActiveSource(active)


def values_of_phase(pore_values: Any, solid_values: Any) -> dict[str, Any]:
    """As a property of a filter."""
    if (pore_values is None) == (solid_values is None):
        raise ValueError(
            "Give either pore_values or solid_values, such as pore_values=[0]. Nothing guesses "
            "which phase is which."
        )
    phase, values = ("Pore", pore_values) if solid_values is None else ("Solid", solid_values)
    numbers = numbers_in(values)
    if not numbers:
        raise ValueError(f"{phase.lower()}_values is {values!r}. Give one or more numbers.")
    return {f"{phase}Values": numbers}


def voxel_edges(voxel_size: Any) -> list[float]:
    """Zeros stand for the scan's own, or for the first."""
    edges = [] if voxel_size is None else numbers_in(voxel_size)
    if voxel_size is not None and not (1 <= len(edges) <= 3 and all(edge > 0 for edge in edges)):
        raise ValueError(
            f"voxel_size is {voxel_size!r}. Give a length in metres, or one for each of x, y and z."
        )
    return [*edges, 0, 0, 0][:3]


def whole_number(name: str, value: Any) -> int:
    number: Any = value if isinstance(value, (int, float, np.integer, np.floating)) else np.nan
    if number % 1 != 0 or abs(number) >= 2**31:
        raise ValueError(f"{name} is {value!r}. Use a whole number below {2**31}.")
    return int(value)


def switch(name: str, value: Any) -> int:
    if np.iterable(value) or value not in (False, True):
        raise ValueError(f"{name} is {value!r}. Use True or False.")
    return int(value)


def crop_ranges(crop: Any) -> list[int]:
    """As the property Crop, in which two zeros take a whole axis."""
    if crop is None:
        return [0] * 6
    pairs = [numbers_in(pair) for pair in crop] if np.iterable(crop) else []
    if len(pairs) not in (2, 3) or not all(len(ends) == 2 and ends[0] < ends[1] for ends in pairs):
        raise ValueError(
            f"crop is {crop!r}. Give the first voxel and the one after the last along x, y and z, "
            "such as ((0, 100), (0, 100), (50, 150))."
        )
    return [*(whole_number("An end of crop", end) for ends in pairs for end in ends), 0, 0][:6]


def folder_of(output: str | os.PathLike[str] | None) -> Path | None:
    if output == "":
        raise ValueError("output is empty. Name a folder, or give None.")
    return None if output is None else Path(output).expanduser()


def numbers_in(values: Any) -> list[float]:
    """Empty unless it is a number, or a collection of them."""
    try:
        listed = list(values) if np.iterable(values) and not isinstance(values, str) else [values]
        return [float(value) for value in listed]
    except (TypeError, ValueError):
        return []


def _names_files(scan: Any) -> bool:
    first = scan[0] if isinstance(scan, (list, tuple)) and scan else scan
    return isinstance(first, (str, bytes, os.PathLike))


def image_of(scan: Any) -> Any:
    """It borrows the values where it can, since they may be large."""
    values = np.asarray(scan)
    if values.ndim not in (2, 3) or values.size == 0 or values.dtype.kind not in "biuf":
        raise ValueError(
            f"The scan has the shape {values.shape} and the type {values.dtype}. Give numbers as "
            "[z, y, x] or [y, x], a path, or a reader."
        )
    if values.dtype.kind == "f" and values.itemsize not in (4, 8):
        values = values.astype(float)
    values = np.ascontiguousarray(values, values.dtype.newbyteorder("="))
    array = numpy_to_vtk((values.view(np.uint8) if values.dtype == bool else values).ravel())
    array.SetName("Values")
    image = vtkImageData()
    image.SetDimensions((*values.shape[::-1], 1)[:3])
    image.GetPointData().SetScalars(array)
    return image
