"""Opens scans in any format."""

import os
from typing import Any, Iterable, Sequence

import numpy as np
from paraview import simple

from ..running.doubts import warn
from ..running.plugin import load_plugin

FilePath = str | os.PathLike[str]


def load_scan(
    path: FilePath | Iterable[FilePath],
    dimensions: Sequence[int] | None = None,
    dtype: Any = None,
    voxel_size: float | Sequence[float] | None = None,
    array: str | None = None,
    channel: int | None = None,
) -> Any:
    """Returns a LatticeGasScanReader that has read a file, a folder of slices or a list of them.

    `dimensions` and `dtype` describe a file without a header: x runs fastest, and ">u2", say, is
    big-endian. `voxel_size` is in metres. `array` and `channel` choose one image of several.
    Raises FileNotFoundError or ValueError, and warns of what is doubtful.
    """
    properties: dict[str, Any] = {
        "FileNames": _file_names(path),
        "Dimensions": [0] * 3 if dimensions is None else _dimensions(dimensions),
        "VoxelSize": [0.0] if voxel_size is None else _voxel_size(voxel_size),
        "ArrayName": "" if array is None else str(array),
        "Channel": -1 if channel is None else _channel(channel),
        "ValueType": "Automatic",
        "ByteOrder": "Automatic",
    }
    load_plugin()
    active = simple.GetActiveSource()
    reader = simple.LatticeGasScanReader(
        registrationName=os.path.basename(os.path.abspath(properties["FileNames"][0])),
        **properties | ({} if dtype is None else _type_properties(dtype)),
    )
    try:
        refusal, notes = _read(reader)
        if refusal:
            raise (FileNotFoundError if refusal.startswith("There is no") else ValueError)(refusal)
        for note in notes.splitlines():
            warn(note)
    except BaseException:
        simple.Delete(reader)
        simple.SetActiveSource(active)
        raise
    return reader


def _read(reader: Any) -> tuple[str, str]:
    """Its refusal and notes. As properties, they reach every rank and a server's client."""
    algorithm = reader.GetClientSideObject()
    events = ("ErrorEvent", "WarningEvent") if algorithm else ()
    silencers = [algorithm.AddObserver(event, lambda *_: None) for event in events]
    try:
        reader.UpdatePipeline()
    finally:
        for silencer in silencers:
            algorithm.RemoveObserver(silencer)
    reader.UpdatePropertyInformation()
    refusal, notes = (reader.SMProxy.GetProperty(name) for name in ("Refusal", "Notes"))
    return os.fsdecode(refusal.GetElement(0)), os.fsdecode(notes.GetElement(0))


def _file_names(path: Any) -> list[str]:
    try:
        paths = [path] if isinstance(path, (str, bytes, os.PathLike)) else list(path)
        names = [os.path.expanduser(os.fsdecode(one)) for one in paths]
    except TypeError:
        names = []
    if not names or not all(names):
        raise ValueError(f"path is {path!r}. Give a file, a folder of slices, or a list of files.")
    return names


def _numbers(value: Any) -> list[float]:
    """Empty unless it is a number or a list of them."""
    try:
        return [float(one) for one in np.atleast_1d(value)]
    except (TypeError, ValueError):
        return []


def _dimensions(dimensions: Any) -> list[int]:
    counts = _numbers(dimensions)
    if len(counts) not in (2, 3) or not all(1 <= n < 2**31 and n % 1 == 0 for n in counts):
        raise ValueError(f"dimensions are {dimensions!r}. Give two or three whole numbers from 1.")
    return [int(n) for n in (*counts, 1)[:3]]


def _voxel_size(voxel_size: Any) -> list[float]:
    edges = _numbers(voxel_size)
    if not 1 <= len(edges) <= 3 or not all(0 < edge < np.inf for edge in edges):
        raise ValueError(
            f"voxel_size is {voxel_size!r}. Give a length in metres, or one for each of x, y and z."
        )
    return edges


def _channel(channel: Any) -> int:
    if not isinstance(channel, (int, np.integer)) or not 0 <= channel < 2**31:
        raise ValueError(f"channel is {channel!r}. Give a whole number from 0.")
    return int(channel)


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
        "ValueType": "uint8" if kind.kind == "b" else kind.name,
        "ByteOrder": {">": "Big-endian", "<": "Little-endian"}.get(order, "Automatic"),
    }
