"""Checks the arguments that users give, and turns them into the filters' properties."""

import math
import os
from typing import Any

import numpy as np

FilePath = str | os.PathLike[str]


def numbers_in(values: Any) -> list[float]:
    """Converts a number or a collection of numbers to a list. Anything else gives an empty list."""
    try:
        listed = list(values) if np.iterable(values) and not isinstance(values, str) else [values]
        return [float(value) for value in listed]
    except (TypeError, ValueError, OverflowError):
        return []


def number(name: str, value: Any) -> float:
    if np.iterable(value) or len(numbers := numbers_in(value)) != 1:
        raise ValueError(f"{name} is {value!r}. Give a number.")
    return numbers[0]


def positive_if_given(name: str, value: Any, unit: str) -> float:
    """Converts None to 0, which is how the filters' properties say "not given"."""
    if value is not None and not number(name, value) > 0:
        raise ValueError(f"{name} is {value!r}. Give a positive number of {unit}, or None.")
    return float(value or 0)


def list_if_given(name: str, values: Any) -> list[float]:
    numbers = [] if values is None else numbers_in(values)
    if values is not None and not numbers:
        raise ValueError(f"{name} are {values!r}. Give one or more numbers, or None.")
    return numbers


def whole(name: str, value: float, least: int, most: int, multiple: int = 1) -> int:
    """Returns the value as an int, or raises ValueError unless it is an integer in the range."""
    if not (math.isfinite(value) and least <= value <= most and value % multiple == 0):
        kind = f"a multiple of {multiple}" if multiple > 1 else "a whole number"
        raise ValueError(f"{name} is {value}. Use {kind} from {least} to {most}.")
    return int(value)


def whole_number(name: str, value: Any) -> int:
    given: Any = value if isinstance(value, (int, float, np.integer, np.floating)) else np.nan
    if given % 1 != 0 or abs(given) >= 2**31:
        raise ValueError(f"{name} is {value!r}. Use a whole number below {2**31}.")
    return int(value)


def engine_seed(seed: int) -> int:
    """Maps any integer into the range of the property Seed."""
    if seed % 1 != 0:
        raise ValueError(f"seed is {seed}. Use a whole number.")
    return int(seed) % 2**31


def switch(name: str, value: Any) -> int:
    if np.iterable(value) or value not in (False, True):
        raise ValueError(f"{name} is {value!r}. Use True or False.")
    return int(value)


def voxel_edges(voxel_size: Any) -> list[float]:
    """The edge lengths in metres. An empty list means that the scan's own are to be used."""
    edges = [] if voxel_size is None else numbers_in(voxel_size)
    if voxel_size is not None and not (0 < len(edges) < 4 and all(0 < n < math.inf for n in edges)):
        raise ValueError(f"voxel_size is {voxel_size!r}. Give a length in metres, or one per axis.")
    return edges


def voxel_counts(dimensions: Any) -> list[int]:
    counts = numbers_in(dimensions)
    if len(counts) not in (2, 3) or not all(1 <= n < 2**31 and n % 1 == 0 for n in counts):
        raise ValueError(f"dimensions are {dimensions!r}. Give two or three whole numbers from 1.")
    return [int(n) for n in (*counts, 1)[:3]]


def require_known(what: str, given: dict[str, Any], known: list[str]) -> None:
    for name in given.keys() - known:
        raise ValueError(f"{what} has no property {name}. Use {', '.join(known)}.")
