"""The solid sites and the walls that a fluid is forced past, from an image in any form."""

import os
from dataclasses import dataclass
from typing import Any

import numpy as np
import PIL.Image
from paraview import servermanager, simple
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline

from ..analysis.estimates import Array
from ..running.doubts import Doubts
from ..running.fluid import Fluid
from ..running.plugin import compute, create, listen
from ..states.arrays import Image, to_numpy
from ..states.lattices import lattice_named
from ..states.scans import load_scan

PERIODIC, NO_SLIP, FREE_SLIP = "Periodic", "No-slip wall", "Free-slip wall"


@dataclass(frozen=True)
class PoreSpace:
    solid: Array  # [row, column] or [z, y, x]
    axis: int  # Of the flow: 0 is x.
    sides: tuple[str, ...]  # The low and the high one of each axis of the lattice.
    has_charges: bool = False

    @staticmethod
    def of(
        image: Any, fluid: Fluid, along: str, reading: dict[str, Any], doubts: Doubts
    ) -> "PoreSpace":
        state = _state_of(image, fluid, reading, doubts)
        solid = state["Solid"] != 0
        axes = ("X", "Y", "Z") if fluid.geometry.is_volume else ("X", "Y")
        if along not in axes:
            raise ValueError(f"along is {along!r}. Use {' or '.join(map(repr, axes))}.")
        if solid.ndim > len(axes):
            raise ValueError(
                f"The array has the shape {solid.shape}, and the lattice {fluid.lattice} is flat. "
                "Give one slice, or a fluid with Lattice='FCHC', or use absolute_permeability."
            )
        kinds = list(state.field_data.get("Boundaries", [PERIODIC] * 2 * len(axes)))
        axis = axes.index(along)
        sides = _volume_sides(kinds) if fluid.geometry.is_volume else _flat_sides(kinds, axis)
        if solid.all() or not (solid.any() or NO_SLIP in sides):
            kind = "solid" if solid.all() else "fluid"
            raise ValueError(f"The image is all {kind}. Check which values are solid.")
        return PoreSpace(solid, axis, sides, bool(np.any(state.arrays.get("WallCharge", 0))))

    @property
    def along(self) -> str:
        return "XYZ"[self.axis]

    @property
    def size(self) -> tuple[int, ...]:
        return (*self.solid.shape[::-1], 1)[:3]

    def repeating(self) -> Array:
        """Periodic solids [z, y, x] with the same flow: a wall is a layer of them, or a mirror."""
        solid = self.solid.reshape(self.size[::-1])
        for axis, ends in enumerate(zip(self.sides[::2], self.sides[1::2])):
            index = 2 - axis
            wall = np.ones_like(solid.take([0], index))
            if FREE_SLIP in ends and axis != self.axis:
                halves = [solid, np.flip(solid, index)]
                solid = np.concatenate(halves if ends[1] == FREE_SLIP else halves[::-1], index)
            if NO_SLIP in ends or FREE_SLIP in ends and axis == self.axis:
                solid = np.concatenate([wall, solid, wall], index)
        return solid


def _volume_sides(kinds: list[str]) -> tuple[str, ...]:
    for kind in set(kinds) - {PERIODIC, NO_SLIP, FREE_SLIP}:
        raise ValueError(f"A side of the state is {kind!r}. Leave it periodic, or make it a wall.")
    return tuple(kinds)


def _flat_sides(kinds: list[str], axis: int) -> tuple[str, ...]:
    """Only walls that run along the flow stay, and they stand still."""
    across = [NO_SLIP if kind == "Moving wall" else kind for kind in kinds[2 - 2 * axis :][:2]]
    ends = [PERIODIC] * 2
    across = across if set(across) <= {NO_SLIP, FREE_SLIP} else ends
    return tuple(across + ends if axis == 1 else ends + across)


def _state_of(image: Any, fluid: Fluid, reading: dict[str, Any], doubts: Doubts) -> Image:
    if isinstance(image, np.ndarray):
        if image.ndim not in (2, 3) or image.dtype != bool or reading:
            raise ValueError(
                f"The array has the shape {image.shape} and holds {image.dtype}. Give True for "
                "each solid [row, column] or [z, y, x], and no properties for reading an image."
            )
        return Image({"Solid": image})
    if isinstance(image, (str, os.PathLike)):
        active, reader = simple.GetActiveSource(), _open(os.fspath(image), fluid)
        try:
            return _state_of(reader, fluid, reading, doubts)
        finally:
            simple.Delete(reader)
            simple.SetActiveSource(active)
    state = image if isinstance(image, Image) else _state_from(image, fluid, reading, doubts)
    (drawn_on,) = state.field_data.get("Lattice", [fluid.lattice])
    if lattice_named(drawn_on).is_volume != fluid.geometry.is_volume:
        raise ValueError(
            f"The state is on the lattice {drawn_on}, and the fluid on {fluid.lattice}, which "
            f"would distort its pores. Give the fluid Lattice={drawn_on!r}."
        )
    return state


def _state_from(source: Any, fluid: Fluid, reading: dict[str, Any], doubts: Doubts) -> Image:
    if reading or not compute(source).GetPointData().HasArray("WaterChannels"):
        reading = {"Lattice": fluid.lattice, "Fluids": "One"} | reading
        source = create("LatticeGasFromImage", Input=source, **reading)
    state = _solids_of(source, doubts)
    if not state.is_volume and _comes_from_volume(source):
        doubts.add(
            f"The image is a volume, of which the lattice {fluid.lattice} takes one slice. The "
            "permeability of a slice is not that of the volume: use absolute_permeability."
        )
    return state


def _solids_of(state: Any, doubts: Doubts) -> Image:
    """The filter's warnings become Python's, which a script can catch."""
    said: list[str] = []
    algorithm = state.GetClientSideObject()
    observer = listen(algorithm, "WarningEvent", said.append)
    try:
        return to_numpy(state, names=["Solid", "WallCharge"])
    finally:
        algorithm.RemoveObserver(observer)
        doubts.extend(said)


def _comes_from_volume(source: Any) -> bool:
    while isinstance(source, servermanager.SourceProxy) and source.GetProperty("Input") is not None:
        if source.GetXMLName() == "LatticeGasFromImage":
            about = source.GetClientSideObject().GetInputInformation()
            extent = about.Get(vtkStreamingDemandDrivenPipeline.WHOLE_EXTENT())
            # Voxels that are cells have one more point than there are of them.
            points = source.GetClientSideObject().GetInputDataObject(0, 0).GetPointData()
            return bool(min(np.diff(extent)[::2]) > (points.GetNumberOfArrays() == 0))
        source = source.Input
    return False


def _open(path: str, fluid: Fluid) -> Any:
    """What ParaView's own readers got right keeps their values, on which scripts rely."""
    ending = os.path.splitext(path)[1].lower()
    if ending in (".tif", ".tiff"):
        is_theirs = not fluid.geometry.is_volume and not _has_pages(path)
    else:
        is_theirs = ending not in (".am", ".bin", ".dat", ".gz", ".npy", ".npz", ".raw", ".txt")
    return simple.OpenDataFile(path) if is_theirs and os.path.isfile(path) else load_scan(path)


def _has_pages(path: str) -> bool:
    try:
        with PIL.Image.open(path) as picture:
            return bool(getattr(picture, "is_animated", False))
    except OSError:
        return False
