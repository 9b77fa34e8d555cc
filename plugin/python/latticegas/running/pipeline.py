"""Runs a fluid in the engine, and hands over a frame now and then."""

from typing import Any, Iterable, Iterator, Sequence, TypeVar

import numpy as np
from tqdm import tqdm

from ..states.arrays import Image, as_vtk, to_numpy
from .fluid import Fluid
from .plugin import create
from .ranks import is_first_rank

Item = TypeVar("Item")


def progress(items: Iterable[Item], name: str) -> Iterator[Item]:
    """Shows a bar once a loop has taken some seconds."""
    yield from tqdm(items, name, leave=False, delay=3, mininterval=1, disable=not is_first_rank())


def source_of(start: Any) -> Any:
    """Takes an `Image` or a source."""
    if not isinstance(start, Image):
        return start
    source = create("TrivialProducer")
    source.GetClientSideObject().SetOutput(as_vtk(start))
    return source


def run_of(fluid: Fluid, start: Any, steps: int, proxy: str, **properties: Any) -> Any:
    """A filter that offers so many steps, and keeps no way back."""
    timing = {"StepsPerFrame": max(1, int(steps)), "NumberOfFrames": 1, "CacheSize": 0}
    return create(proxy, Input=source_of(start), **timing, **fluid.rule, **properties)


def frames(
    fluid: Fluid,
    start: Any,
    steps: Sequence[int],
    block: int | None = None,
    averaging: int = 1,
    names: Iterable[str] | None = None,
) -> Iterator[Image]:
    """Yields the run from a state at rising steps: states, or with a `block`, fields."""
    # Going back would start the run again.
    if len(steps) == 0 or np.any(np.diff(steps) < averaging):
        raise ValueError(
            f"steps are {steps}. Give one or more that rise, by {averaging} or more each."
        )
    if block is None:
        run = run_of(fluid, start, steps[-1], "LatticeGasStep")
    else:
        averages = {"BlockSize": block, "AveragingSteps": averaging}
        run = run_of(fluid, start, steps[-1], "LatticeGasInSituFields", **averages)
    for step in progress(steps, "Frames"):
        yield to_numpy(run, step, names)


def after_warm_up(steps: float, count: int, warm_up: float) -> range:
    """The ends of `count` windows that share some steps. Each is even, to cancel the lattice's
    modes that flip at every step."""
    stride = 2 * max(1, round(steps / count / 2))
    return range(int(warm_up) + stride, int(warm_up) + stride * count + 1, stride)
