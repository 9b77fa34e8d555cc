"""Opens scans as ParaView's readers."""

import math
import os
from pathlib import Path
from typing import Any, Iterable, Sequence

import numpy as np

from .. import _engine
from ..analysis.warning_log import WarningLog
from ..states.arguments import FilePath, voxel_counts
from ..states.scans import files_of
from . import servermanager, simple
from .plugin import load_plugin, require_utf8

_INTEGER_TYPES = {"8": "char", "16": "short", "32": "int"}
_READER_TYPES = {f"uint{bits}": f"unsigned {name}" for bits, name in _INTEGER_TYPES.items()}
_READER_TYPES |= {"int8": "signed char", "int16": "short", "int32": "int"}
_READER_TYPES |= {"float32": "float", "float64": "double"}


def load_scan(
    path: FilePath | Iterable[FilePath],
    dimensions: Sequence[int] | None = None,
    dtype: Any = None,
    voxel_size: float | Sequence[float] | None = None,
    array: str | None = None,
    channel: int | None = None,
) -> Any:
    """Opens a scan in ParaView's pipeline. It reads the same formats as `read_scan`."""
    given = dict(locals())
    load_plugin()
    files = files_of(**given, is_remote=servermanager.ActiveConnection.IsRemote())
    require_utf8(*files.names)
    active, name = simple.GetActiveSource(), os.path.basename(os.path.abspath(files.names[0]))
    properties = files.reading | {"FileNames": files.names}
    reader = simple.LatticeGasScanReader(registrationName=name, **properties)
    try:
        read_now(reader, WarningLog())
    except BaseException:
        simple.Delete(reader)
        simple.SetActiveSource(active)
        raise
    return reader


def read_now(reader: Any, warning_log: WarningLog) -> None:
    """Updates a reader, and raises its error or logs its warnings. Both come from properties, since
    those reach every rank, and also the client of a server."""
    algorithm = reader.GetClientSideObject()
    events = ("ErrorEvent", "WarningEvent") if algorithm else ()
    silencers = [algorithm.AddObserver(event, lambda *_: None) for event in events]
    try:
        reader.UpdatePipeline()
    finally:
        for silencer in silencers:
            algorithm.RemoveObserver(silencer)
    reader.UpdatePropertyInformation()
    refusal, notes = (reader.SMProxy.GetProperty(k).GetElement(0) for k in ("Refusal", "Notes"))
    if refusal:
        raise _engine.error_for(os.fsdecode(refusal))
    warning_log.extend(os.fsdecode(notes).splitlines())


def load_raw(
    path: FilePath, dimensions: Sequence[int], dtype: Any = "uint8", top_row_first: bool = False
) -> Any:
    """Opens a raw file, which has no header, as input for the filter `LatticeGasFromImage`.

    It raises `ValueError` unless `dimensions` and `dtype` account for the size of the file.
    """
    kind = np.dtype(dtype)
    if kind.name not in _READER_TYPES:
        raise ValueError(f"dtype is {kind.name}. Use one of {', '.join(_READER_TYPES)}.")
    counts = voxel_counts(dimensions)
    require_utf8(os.fspath(path))
    size, expected = Path(path).stat().st_size, math.prod(counts) * kind.itemsize
    if size != expected:
        raise ValueError(
            f"{path} has {size} bytes, but {' x '.join(map(str, counts))} values of {kind.name} "
            f"make {expected}. {_hint_for_size(size, counts, kind.itemsize)}"
        )
    return simple.ImageReader(
        FileNames=[os.fspath(path)],
        DataScalarType=_READER_TYPES[kind.name],
        DataByteOrder="BigEndian" if kind.str[0] == ">" else "LittleEndian",
        DataExtent=[end for n in counts for end in (0, n - 1)],
        FileDimensionality=3,
        FileLowerLeft=int(not top_row_first),
    )


def _hint_for_size(size: int, counts: list[int], value_size: int) -> str:
    for other in (1, 2, 4, 8):
        if size == math.prod(counts) * other:
            return f"A dtype of {8 * other} bits would fit."
    slices, rest = divmod(size, counts[0] * counts[1] * value_size)
    if slices > 0 and rest == 0:
        return f"{slices} slices would fit."
    return "Check the dimensions and the dtype, and that the file is whole and has no header."
