"""A scan as cubic sites for two fluids, turned so that it runs quickly."""

import itertools
from dataclasses import dataclass
from typing import Any, Iterable, Sequence

import numpy as np

from ..analysis.estimates import Array
from ..running.doubts import Doubts
from ..running.plugin import compute, create_shared
from ..states.arrays import copy_arrays
from .pore_spaces import NO_SLIP, PERIODIC, PoreSpace
from .samples import sample_of, values_of_phase, voxel_edges, whole_number

_MOST_REFINEMENT = 16
_BYTES_PER_SITE = 70  # The engine, the states that Python sees, and a transform of distances.


@dataclass(frozen=True)
class Core:
    solid: Array  # [z, y, x]
    axis: int  # Of the flow: 0 is x.
    refine: int = 1
    voxel_size: float | None = None  # In metres.

    @staticmethod
    def of(
        scan: Any,
        pore_values: Iterable[float] | None,
        solid_values: Iterable[float] | None,
        along: str | None,
        voxel_size: float | Sequence[float] | None,
        refine: int,
        doubts: Doubts,
        copies: int = 1,
    ) -> "Core":
        """The memory must hold so many `copies` of it."""
        if str(along).upper() not in ("NONE", *"XYZ"):
            raise ValueError(f'along is {along!r}. Use "X", "Y" or "Z".')
        if not 1 <= whole_number("refine", refine) <= _MOST_REFINEMENT:
            raise ValueError(f"refine is {refine}. Use 1 to {_MOST_REFINEMENT}.")
        settings = values_of_phase(pore_values, solid_values)
        settings["VoxelSize"] = voxel_edges(voxel_size)
        with sample_of(scan) as sample:
            settings["BytesPerVoxel"] = _BYTES_PER_SITE * copies * refine ** len(sample.axes())
            table = compute(create_shared("LatticeGasScanPores", Input=sample.source, **settings))
        found = copy_arrays(table.GetFieldData())
        doubts.notes += sample.doubts.notes
        doubts.extend(found["Notes"])
        columns, rows, slices = found["Size"].astype(int)
        bits = np.unpackbits(found["Words"].view(np.uint8), bitorder="little")
        solid = bits.reshape(slices, rows, -1)[..., :columns] == 0
        axis = "XYZ".index(along.upper()) if along else 2 if slices > 1 else 0
        if solid.shape[2 - axis] == 1:
            raise ValueError(
                f"The scan is one voxel thick along {'XYZ'[axis]}, so nothing can flow along that. "
                "Use an axis within the picture, or all slices of the stack."
            )
        if solid.all():
            raise ValueError("The scan is all solid. Check which values are pore.")
        edges = found["Edges"][::-1][np.greater(solid.shape, 1)]
        if edges.max() > 1.001 * edges.min():
            doubts.add(
                "The voxels are not cubes. The scan is resampled, which moves walls by up to half "
                "a site, and its shortest edge is the unit of length."
            )
        for index, edge in zip(np.flatnonzero(np.greater(solid.shape, 1)), edges):
            voxels = solid.shape[index]
            sites = round(voxels * refine * edge / edges.min())
            solid = solid.take((2 * np.arange(sites) + 1) * voxels // (2 * sites), index)
        return Core(solid, axis, int(refine), float(edges.min()) if found["IsInMetres"] else None)

    @property
    def along_first(self) -> Array:
        """The solids with the flow along the first index."""
        return np.moveaxis(self.solid, 2 - self.axis, 0)

    def as_scan(self, along_first: Array) -> Array:
        return np.moveaxis(along_first, 0, 2 - self.axis)


@dataclass(frozen=True)
class Turn:
    """From arrays with the flow along the first index to the lattice. That stores 64 sites along x
    and 8 along y at a time, so the way it is turned can save most of the work."""

    order: tuple[int, ...]

    @staticmethod
    def best_for(shape: Sequence[int]) -> "Turn":
        def cost(order: tuple[int, ...]) -> int:
            slices, rows, columns = (shape[index] for index in order)
            return slices * -(-rows // 8) * -(-columns // 64)

        return Turn(min(itertools.permutations(range(3)), key=cost))

    def to_lattice(self, values: Array) -> Array:
        return np.ascontiguousarray(values.transpose(self.order))

    def back(self, values: Array) -> Array:
        """It also takes a lattice of one slice, which comes without that index."""
        return values.reshape(-1, *values.shape[-2:]).transpose(np.argsort(self.order))

    def pore_space(self, solid: Array, ends: tuple[str, str], is_sealed: bool) -> PoreSpace:
        """A picture stands for pores that go on through it."""
        across = [(NO_SLIP if is_sealed and count > 1 else PERIODIC,) * 2 for count in solid.shape]
        sides = [ends if index == 0 else across[index] for index in self.order[::-1]]
        return PoreSpace(self.to_lattice(solid), 2 - self.order.index(0), sum(sides, ()))
