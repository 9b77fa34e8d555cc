"""Opens volumes that are bare numbers."""

import math
import os
from pathlib import Path
from typing import Any, Sequence

import numpy as np
from paraview import simple

_READER_TYPES = {
    "int8": "signed char",
    "uint8": "unsigned char",
    "int16": "short",
    "uint16": "unsigned short",
    "int32": "int",
    "uint32": "unsigned int",
    "float32": "float",
    "float64": "double",
}


def load_raw(
    path: str | os.PathLike[str],
    dimensions: Sequence[int],
    dtype: Any = "uint8",
    top_row_first: bool = False,
) -> Any:
    """Returns a reader of a file without a header, for LatticeGasFromImage.

    `dimensions` are the counts along x, y and perhaps z, and x runs fastest in the file. `dtype` is
    a NumPy type; ">u2", say, is big-endian. Raises ValueError unless they give the file's size.
    """
    kind = np.dtype(dtype)
    if kind.name not in _READER_TYPES:
        raise ValueError(f"dtype is {kind.name}. Use one of {', '.join(_READER_TYPES)}.")
    if len(dimensions) not in (2, 3) or not all(1 <= n < 2**31 and n % 1 == 0 for n in dimensions):
        raise ValueError(f"dimensions are {dimensions}. Give two or three whole numbers from 1.")
    counts = [int(n) for n in (*dimensions, 1)[:3]]
    size, expected = Path(path).stat().st_size, math.prod(counts) * kind.itemsize
    if size != expected:
        raise ValueError(
            f"{path} has {size} bytes, but {' x '.join(map(str, counts))} values of {kind.name} "
            f"make {expected}. {_guess(size, counts, kind.itemsize)}"
        )
    return simple.ImageReader(
        FileNames=[os.fspath(path)],
        DataScalarType=_READER_TYPES[kind.name],
        DataByteOrder="BigEndian" if kind.str[0] == ">" else "LittleEndian",
        DataExtent=[end for n in counts for end in (0, n - 1)],
        FileDimensionality=3,
        FileLowerLeft=int(not top_row_first),
    )


def _guess(size: int, counts: list[int], value_size: int) -> str:
    for other in (1, 2, 4, 8):
        if size == math.prod(counts) * other:
            return f"A dtype of {8 * other} bits would fit."
    slices, rest = divmod(size, counts[0] * counts[1] * value_size)
    if slices > 0 and rest == 0:
        return f"{slices} slices would fit."
    return "Check the dimensions and the dtype, and that the file is whole and has no header."
