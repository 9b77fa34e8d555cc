"""The solid sites and the walls that a fluid is forced past, from an image in any form."""

import os
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import _engine
from ..adapter.pictures import is_for_paraview, solids_of
from ..analysis import Array, WarningLog
from ..states import Fluid, Image, Scan, files_of, image_of_parts, parts_of
from ..states.arguments import require_known, whole
from ..states.lattices import lattice_named

READING_PROPERTIES = (
    "Segmentation SolidValues WaterValues OilValues Threshold UpperThreshold DarkPhase MiddlePhase "
    "BrightPhase SitesPerPixel SliceAxis SliceIndex ArrayName AsShown Fluids Lattice "
    "SurfactantFraction Density Velocity Seed OilFraction"
).split()
PERIODIC, NO_SLIP, FREE_SLIP = "Periodic", "No-slip wall", "Free-slip wall"


@dataclass(frozen=True)
class PoreSpace:
    solid: Array  # [row, column] or [z, y, x]
    axis: int  # The axis of the flow, where 0 is x.
    sides: tuple[str, ...]  # The boundary conditions at the low and the high side of each axis.
    has_charges: bool = False

    @staticmethod
    def of(
        image: Any, fluid: Fluid, along: str, reading: dict[str, Any], warning_log: WarningLog
    ) -> "PoreSpace":
        state = _state_of(image, fluid, reading, warning_log)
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
        """Returns a periodic solid mask [z, y, x] that has the same flow. A no-slip wall becomes a
        solid layer, and a free-slip wall along the flow becomes a mirror image."""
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
    """Keeps only the walls that are parallel to the flow, and makes moving walls stationary."""
    across = [NO_SLIP if kind == "Moving wall" else kind for kind in kinds[2 - 2 * axis :][:2]]
    ends = [PERIODIC] * 2
    across = across if set(across) <= {NO_SLIP, FREE_SLIP} else ends
    return tuple(across + ends if axis == 1 else ends + across)


def _state_of(image: Any, fluid: Fluid, reading: dict[str, Any], warning_log: WarningLog) -> Image:
    if isinstance(image, np.ndarray):
        if image.ndim not in (2, 3) or image.dtype != bool or reading:
            raise ValueError(
                f"The array has the shape {image.shape} and holds {image.dtype}. Give True for "
                "each solid [row, column] or [z, y, x], and no properties for reading an image."
            )
        return Image({"Solid": image})
    state = image if isinstance(image, Image) else _state_from(image, fluid, reading, warning_log)
    (drawn_on,) = state.field_data.get("Lattice", [fluid.lattice])
    if lattice_named(drawn_on).is_volume != fluid.geometry.is_volume:
        raise ValueError(
            f"The state is on the lattice {drawn_on}, and the fluid on {fluid.lattice}, which "
            f"would distort its pores. Give the fluid Lattice={drawn_on!r}."
        )
    return state


def _state_from(
    source: Any, fluid: Fluid, reading: dict[str, Any], warning_log: WarningLog
) -> Image:
    require_known("LatticeGasFromImage", reading, READING_PROPERTIES)
    gas = {"Lattice": fluid.lattice, "Fluids": "One"}
    if isinstance(source, (str, os.PathLike)):
        source = os.fspath(source)
        if not is_for_paraview(source, fluid.geometry.is_volume):
            source = files_of(source, array=reading.get("ArrayName")).read()
    if isinstance(source, Scan):
        warning_log.notes += source.notes
        picture = source.as_image()
        is_from_volume = min(picture["Values"].shape) > 1
        if not lattice_named((gas | reading)["Lattice"]).is_volume:
            picture = _slice_of(picture, reading)
        parts, warnings = _engine.state_of_picture(parts_of(picture), gas | reading)
        warning_log.extend(filter(None, warnings))
        state = image_of_parts(parts)
    else:
        state, is_from_volume = solids_of(source, gas, reading, warning_log)
    if is_from_volume and not state.is_volume:
        warning_log.add(
            f"The image is a volume, of which the lattice {fluid.lattice} takes one slice. The "
            "permeability of a slice is not that of the volume: use absolute_permeability."
        )
    return state


def _slice_of(scan: Image, reading: dict[str, Any]) -> Image:
    """Returns the slice that LatticeGasFromImage would take."""
    values, axis, index = scan["Values"], reading.get("SliceAxis", 2), reading.get("SliceIndex", -1)
    if axis not in ("X", "Y", "Z", 0, 1, 2):
        raise ValueError(f"SliceAxis is {axis!r}. Use 'X', 'Y' or 'Z'.")
    axis = "XYZ".index(axis) if isinstance(axis, str) else axis
    if 1 in values.shape:
        axis, index = 2 - values.shape.index(1), 0
    count = values.shape[2 - axis]
    index = count // 2 if index == -1 else whole("SliceIndex", index, 0, count - 1)
    spacing = (*np.delete(scan.spacing, axis), 1)
    return Image({"Values": values.take(index, 2 - axis)}, spacing=spacing)
