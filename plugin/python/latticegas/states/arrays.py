"""States and fields as NumPy arrays."""

from dataclasses import dataclass, field
from typing import Any, Iterable

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData

from ..analysis.estimates import Array
from ..running.plugin import compute, create

ROW_HEIGHT = 3**0.5 / 2
WITH_REST = "Hexagonal with rest"


@dataclass
class Image:
    """A state or fields. `image["Density"]` is a point array, indexed [row, column, component]."""

    arrays: dict[str, Array]
    field_data: dict[str, Array] = field(default_factory=dict)
    origin: tuple[float, ...] = (0, 0, 0)
    spacing: tuple[float, ...] = (1, ROW_HEIGHT, 1)

    def __getitem__(self, name: str) -> Array:
        if name not in self.arrays:
            raise KeyError(f"There is no array {name}. There are {', '.join(self.arrays)}.")
        return self.arrays[name]

    def __setitem__(self, name: str, values: Array) -> None:
        self.arrays[name] = values

    @property
    def step(self) -> int:
        return int(self.field_data["Step"][0])

    def occupation(self, name: str = "WaterChannels") -> Array:
        """Of a state: 0 or 1, indexed [row, column, channel]."""
        return np.unpackbits(self[name].astype(np.uint8)[..., None], -1, 7, bitorder="little")


def to_numpy(source: Any, step: float | None = None, names: Iterable[str] | None = None) -> Image:
    """Returns a copy of the state or fields that a filter gives at a step, or of some arrays."""
    data = compute(source, step)
    if not data.IsA("vtkImageData") or data.GetDimensions()[2] != 1:
        raise ValueError(
            f"The source gives a {data.GetClassName()} of {data.GetNumberOfElements(0)} points. "
            "Use one that gives a state or fields: a flat image."
        )
    columns, rows, _ = data.GetDimensions()
    wanted = None if names is None else set(names)
    arrays = {
        name: values.reshape(rows, columns, *values.shape[1:])
        for name, values in _copy_arrays(data.GetPointData(), wanted).items()
    }
    field_data = _copy_arrays(data.GetFieldData(), None)
    return Image(arrays, field_data, data.GetPoint(0), data.GetSpacing())


def from_numpy(image: Image) -> Any:
    """Returns a source in the pipeline that gives a copy of an image."""
    data = as_vtk(image)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    source.UpdatePipelineInformation()
    return source


def make_state(
    water: Array,
    oil: Array | None = None,
    solid: Array | None = None,
    lattice: str = WITH_REST,
    seed: int = 1,
) -> Image:
    """Returns a periodic state at step 0. Each fluid is a byte a site, or 0 or 1 a channel."""
    fluids = {"WaterChannels": water} | ({} if oil is None else {"OilChannels": oil})
    arrays = {name: _packed(name, np.asarray(values)) for name, values in fluids.items()}
    shape = arrays["WaterChannels"].shape
    arrays["Solid"] = np.zeros(shape, np.uint8) if solid is None else np.array(solid)
    sample = create("LatticeGasSource", Size=[1, 2, 1], Lattice=lattice, Seed=seed)
    return Image(arrays, to_numpy(sample).field_data)


def as_vtk(image: Image) -> Any:
    arrays = {name: np.asarray(values) for name, values in image.arrays.items()}
    shapes = {values.shape[:2] for values in arrays.values()}
    if len(shapes) != 1 or not all(values.ndim in (2, 3) for values in arrays.values()):
        found = ", ".join(f"{name} {values.shape}" for name, values in arrays.items()) or "none"
        raise ValueError(f"The arrays are {found}. Give all the same rows and columns.")
    ((rows, columns),) = shapes
    data = vtkImageData()
    data.SetDimensions(columns, rows, 1)
    data.SetOrigin(image.origin)
    data.SetSpacing(image.spacing)
    for name, values in arrays.items():
        data.GetPointData().AddArray(_vtk_array(name, values.reshape(-1, *values.shape[2:])))
    for name, values in image.field_data.items():
        data.GetFieldData().AddArray(_vtk_array(name, np.atleast_1d(values)))
    return data


def _packed(name: str, values: Array) -> Array:
    if values.ndim == 2:
        return values.copy()
    if values.ndim != 3 or values.shape[2] not in (6, 7) or ((values != 0) & (values != 1)).any():
        raise ValueError(
            f"{name} has the shape {values.shape}. Give a byte for each [row, column], or 0 or 1 "
            "for each [row, column, channel] with 6 or 7 channels."
        )
    return np.packbits(values != 0, -1, bitorder="little")[..., 0]


def _copy_arrays(data: Any, wanted: set[str] | None) -> dict[str, Array]:
    copies = {}
    for index in range(data.GetNumberOfArrays()):
        array = data.GetAbstractArray(index)
        if wanted is None or array.GetName() in wanted:
            copies[array.GetName()] = np.array(
                (
                    vtk_to_numpy(array)
                    if array.IsNumeric()
                    else [array.GetValue(k) for k in range(array.GetNumberOfValues())]
                ),
                None if array.IsNumeric() else object,
            )
    return copies


def _vtk_array(name: str, values: Array) -> Any:
    if values.dtype.kind in "OU":
        array = vtkStringArray()
        for text in values:
            array.InsertNextValue(str(text))
    else:
        native = np.dtype("u1") if values.dtype == bool else values.dtype.newbyteorder("=")
        array = numpy_to_vtk(np.ascontiguousarray(values, native), deep=True)
    array.SetName(name)
    return array
