"""Opens scans in any format."""

import os
from dataclasses import dataclass, field
from typing import Any, Iterable, Sequence

import numpy as np

from .. import _engine
from ..analysis import Array, WarningLog
from .arguments import FilePath, voxel_counts, voxel_edges
from .arrays import Image, as_arrays


@dataclass(eq=False)
class Scan:
    """Holds a micro-CT volume or a two-dimensional picture, with the values that its files store.

    `read_scan` returns one, and every measurement of a scan accepts one.

    Attributes
    ----------
    values : array
        The value of each voxel, indexed [z, y, x].
    voxel_size : float, three floats or None
        The voxel's edge length in metres: one length for cubic voxels, otherwise those along x, y
        and z. It is None if the files state no unit of length.
    notes : list of str
        The warnings that the reader gave about the files.
    origin : three floats
        The position of the first voxel, in the unit of `spacing`.
    spacing : three floats
        The voxel's edge lengths as the reader found them. They give the voxel's shape when
        `voxel_size` is None.
    direction : nine floats
        The matrix, row by row, that rotates the scan's axes in space.
    file : str or None
        The path of the file that was read, or of the first of several.
    """

    values: Array
    voxel_size: float | tuple[float, ...] | None = None
    notes: list[str] = field(default_factory=list)
    origin: tuple[float, ...] = (0, 0, 0)
    spacing: tuple[float, ...] = (1, 1, 1)
    direction: tuple[float, ...] = Image.direction
    file: str | None = None

    @property
    def edges(self) -> tuple[float, ...]:
        """The voxel's edge lengths along x, y and z: in metres if known, and otherwise
        `spacing`."""
        given = voxel_edges(self.voxel_size)
        return (*given, given[0], given[0])[:3] if given else self.spacing

    def as_image(self) -> Image:
        """Returns the scan as an `Image` with the one array `Values`, as `from_numpy` needs it."""
        values = np.asarray(self.values)
        if values.ndim not in (2, 3) or values.size == 0 or values.dtype.kind not in "biuf":
            raise ValueError(
                f"The scan has the shape {values.shape} and the type {values.dtype}. Give numbers "
                "as [z, y, x] or [y, x], a path, or a reader."
            )
        field_data = {"LengthUnit": ["" if self.voxel_size is None else "m"], "Notes": self.notes}
        arrays = {"Values": values.reshape(-1, *values.shape[-2:])}
        return Image(arrays, as_arrays(field_data), self.origin, self.edges, self.direction, True)


@dataclass
class ScanFiles:
    """The files of a scan that is not yet read, and the LatticeGasScanReader properties to use."""

    names: list[str]
    reading: dict[str, Any]

    def read(self) -> Scan:
        size, origin, spacing, direction, points, field_data = _engine.read_scan(
            self.names, self.reading
        )
        WarningLog().extend(field_data["Notes"])
        is_cube = len(set(spacing[: 3 if size[2] > 1 else 2])) == 1
        edges = None if field_data["LengthUnit"] != ["m"] else spacing[0] if is_cube else spacing
        values = points["Values"].reshape(size[::-1])
        return Scan(values, edges, field_data["Notes"], origin, spacing, direction, self.names[0])


def read_scan(
    path: FilePath | Iterable[FilePath],
    dimensions: Sequence[int] | None = None,
    dtype: Any = None,
    voxel_size: float | Sequence[float] | None = None,
    array: str | None = None,
    channel: int | None = None,
) -> Scan:
    """Reads a micro-CT volume or a picture into a NumPy array.

    docs/scans.md lists the formats. A missing file raises `FileNotFoundError`, and one that cannot
    be read raises `ValueError`. Anything suspicious about the files gives a warning.
    """
    return files_of(**locals()).read()


def files_of(path: Any, **given: Any) -> ScanFiles:
    """Takes the arguments of `read_scan`, and `is_remote` for files on a server."""
    names = "dimensions", "dtype", "voxel_size", "array", "channel"
    dimensions, dtype, voxel_size, array, channel = map(given.get, names)
    if not (channel is None or isinstance(channel, (int, np.integer)) and 0 <= channel < 2**31):
        raise ValueError(f"channel is {channel!r}. Give a whole number from 0.")
    reading = {
        "Dimensions": [0] * 3 if dimensions is None else voxel_counts(dimensions),
        "VoxelSize": voxel_edges(voxel_size) or [0.0],
        "ArrayName": "" if array is None else str(array),
        "Channel": -1 if channel is None else int(channel),
        "ValueType": "Automatic",
        "ByteOrder": "Automatic",
    }
    files = _file_names(path)
    files = files if given.get("is_remote") else [os.path.expanduser(one) for one in files]
    return ScanFiles(files, reading | ({} if dtype is None else _type_properties(dtype)))


def names_files(scan: Any) -> bool:
    first = scan[0] if isinstance(scan, (list, tuple)) and scan else scan
    return isinstance(first, (str, bytes, os.PathLike))


def _file_names(path: Any) -> list[str]:
    try:
        paths = [path] if isinstance(path, (str, bytes, os.PathLike)) else list(path)
        names = list(map(os.fsdecode, paths))
    except TypeError:
        names = []
    if not names or not all(names):
        raise ValueError(f"path is {path!r}. Give a file, a folder of slices, or a list of files.")
    return names


def _type_properties(dtype: Any) -> dict[str, str]:
    refusal = f"dtype is {dtype!r}. Use bool, an integer such as 'uint16', or float32 or float64."
    try:
        kind = np.dtype(dtype)
    except (TypeError, SyntaxError) as error:
        raise ValueError(refusal) from error
    if kind.kind not in "biu" and kind.name not in ("float32", "float64"):
        raise ValueError(refusal)
    # NumPy forgets a byte order that is the machine's own.
    order = str(dtype)[:1] if str(dtype)[:1] in "<>" else kind.byteorder
    return {
        "ValueType": kind.name,
        "ByteOrder": {">": "Big-endian", "<": "Little-endian"}.get(order, "Automatic"),
    }
