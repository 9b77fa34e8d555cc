"""Converts between ParaView's sources and NumPy's arrays."""

from typing import Any, Iterable

import numpy as np

from ..states.arrays import Image, image_of_parts, parts_of
from . import is_proxy, numpy_support, simple, vtk
from .plugin import compute, watched


def to_numpy(source: Any, step: float | None = None, names: Iterable[str] | None = None) -> Image:
    """Copies the state or the fields that a ParaView filter gives into NumPy arrays.

    A volume of one slice is indexed as a two-dimensional image, whatever its lattice. A long run
    shows its progress. After Ctrl-C, the next call continues from where the run stopped.
    """
    with watched(source):
        data = compute(source, step)
    if not data.IsA("vtkImageData") or data.GetNumberOfPoints() == 0:
        raise ValueError(
            f"The source gives a {data.GetClassName()} of {data.GetNumberOfElements(0)} points. "
            "Use one that gives a state or fields: a flat image or a volume."
        )
    return image_of_vtk(data, None if names is None else set(names))


def from_numpy(image: Image) -> Any:
    """Copies an `Image` into ParaView's pipeline, as a source that filters can take as input."""
    data = as_vtk(image)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    source.UpdatePipelineInformation()
    return source


def last_time_of(source: Any) -> float | None:
    if not is_proxy(source) or (times := source.SMProxy.GetProperty("TimestepValues")) is None:
        return None
    source.UpdatePipelineInformation()
    count = times.GetNumberOfElements()
    return float(times.GetElement(count - 1)) if count else None


def image_of_vtk(data: Any, wanted: set[str] | None = None) -> Image:
    place = data.GetPoint(0), data.GetSpacing(), data.GetDirectionMatrix().GetData()
    arrays = copy_arrays(data.GetPointData(), wanted), copy_arrays(data.GetFieldData())
    return image_of_parts((data.GetDimensions(), *place, *arrays))


def as_vtk(image: Image) -> Any:
    size, origin, spacing, direction, points, fields = parts_of(image)
    data = vtk.vtkImageData()
    data.SetDimensions(size)
    data.SetOrigin(origin)
    data.SetSpacing(spacing)
    data.SetDirectionMatrix(direction)
    for target, arrays in (data.GetPointData(), points), (data.GetFieldData(), fields):
        for name, values in arrays.items():
            is_text = isinstance(values, list)
            array = vtk.vtkStringArray() if is_text else numpy_support.numpy_to_vtk(values, True)
            for text in values if is_text else ():
                array.InsertNextValue(text)
            array.SetName(name)
            target.AddArray(array)
    return data


def copy_arrays(data: Any, wanted: set[str] | None = None) -> dict[str, Any]:
    """Copies VTK's arrays into the form that the engine uses: NumPy arrays, or lists of strings."""
    return {
        array.GetName(): (
            np.array(numpy_support.vtk_to_numpy(array))
            if array.IsNumeric()
            else list(map(array.GetValue, range(array.GetNumberOfValues())))
        )
        for array in map(data.GetAbstractArray, range(data.GetNumberOfArrays()))
        if wanted is None or array.GetName() in wanted
    }


def table_of(source: Any) -> Any:
    """Returns the cells of a table source. For a CSV reader it returns the path instead, since
    ParaView's reader misreads some numbers, such as those with a decimal comma."""
    if source.GetXMLName() == "CSVReader":
        return source.SMProxy.GetProperty("FileName").GetElement(0)
    table = compute(source)
    if not table.IsA("vtkTable"):
        raise ValueError(f"Table gives a {table.GetClassName()}. Give a table of r and phi.")
    columns = copy_arrays(table.GetRowData())
    return [list(columns), *zip(*columns.values())]
