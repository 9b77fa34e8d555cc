"""Runs a fluid in the engine, and hands over a frame now and then."""

from typing import Any, Iterable, Iterator, Sequence, TypeVar

import numpy as np
from tqdm import tqdm

from ..adapter.images import last_time_of, to_numpy
from ..adapter.watching import is_first_rank
from ..states import Fluid, Image, whole
from .simulation import RunOfFluid

Item = TypeVar("Item")


def progress(items: Iterable[Item], name: str) -> Iterator[Item]:
    """Shows a bar once a loop has taken some seconds."""
    is_shown = is_first_rank()
    yield from tqdm(items, name, leave=False, delay=3, position=0, disable=not is_shown)


def frames(
    fluid: Fluid,
    start: Any,
    steps: Sequence[int],
    block: int | None = None,
    averaging: int = 1,
    names: Iterable[str] | None = None,
) -> Iterator[Image]:
    """Runs a fluid, and yields its state or its coarse-grained fields at each of the given
    steps."""
    if len(steps) == 0 or np.any(np.diff(steps) < averaging):
        raise ValueError(f"steps are {steps}. Give one or more that rise, by {averaging} or more.")
    if not isinstance(start, Image):
        start = to_numpy(start, last_time_of(start))
    run, wanted = RunOfFluid(start, **fluid.rule), None if names is None else set(names)
    first, averaging = run.step, whole("averaging", averaging, 1, 2**31 - 1)
    del start
    for step in progress(steps, "Frames"):
        last = max(first, int(step + 0.5))
        count = 1 if block is None else min(averaging, last - first + 1)
        run.advance(last - count + 1 - run.step)
        image = run.state() if block is None else run.fields(block, count)
        image.arrays = {k: one for k, one in image.arrays.items() if wanted is None or k in wanted}
        yield image


def after_warm_up(steps: float, count: int, warm_up: float) -> range:
    """The last steps of `count` equal windows that follow the warm-up and last about `steps` in
    all. Each window has an even length, so that its average cancels the staggered modes, which
    change sign at every step."""
    stride = 2 * max(1, round(steps / count / 2))
    return range(int(warm_up) + stride, int(warm_up) + stride * count + 1, stride)
