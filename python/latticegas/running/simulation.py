"""Runs a state by any rule."""

import os
from contextlib import ExitStack, closing
from typing import Any

import numpy as np

from .. import _engine
from ..adapter import is_proxy
from ..adapter.images import table_of
from ..adapter.watching import Bar, signals_deferred
from ..analysis.doubts import warn
from ..analysis.estimates import Array
from ..states.arguments import require_known, whole
from ..states.arrays import Image, image_of_parts, parts_of
from ..states.fluid import RULE_PROPERTIES

RUN_PROPERTIES = RULE_PROPERTIES + "Acceleration WaterAcceleration OilAcceleration Kernel".split()


class Simulation:
    """Runs a state by the properties of LatticeGasStep, with the same bits as that filter.

    >>> run = Simulation(draw_state(Fluid(), (256, 256), 0.5), Rule="Flux-field", Temperature=20)
    >>> run.advance(1000)
    >>> run.fields(4).plot("OrderParameter")

    Lengths are in lattice spacings and times in steps. With a `comm`, every rank gives the whole
    state, makes the same calls, and gets whole results.
    """

    def __init__(self, state: Image, *, comm: Any = None, **rule: Any) -> None:
        if not isinstance(state, Image):
            raise ValueError(f"The state is a {type(state)}. Give an Image, as draw_state does.")
        require_known("Simulation", rule, RUN_PROPERTIES)
        self._comm = comm
        self._run = _engine.Run(parts_of(state), engine_rule(rule), comm)
        kinds = {"Solid": np.uint8, "WallCharge": np.float32}
        self._walls = {k: np.array(state[k], kinds[k]) for k in kinds if k in state.arrays}
        self._warned: set[str] = set()
        self._warn(self._warnings_about_ignored())
        self._warn(self._run.warnings_about_rule() + self._run.warnings_about_flow())

    @property
    def step(self) -> int:
        """That of the present state."""
        return self._run.step

    def advance(self, steps: int) -> None:
        """Takes so many steps. After an interrupt the run is whole, at an earlier step."""
        last = self.step + whole("steps", steps, 0, 2**53 - self.step)
        # Most calls end within the first piece, and need no bar.
        with ExitStack() as stack:
            caught = [] if self._comm is None else stack.enter_context(signals_deferred())
            bar = None
            while (left := last - self.step) and self._run.advance(left, bool(caught)):
                if self.step < last:
                    bar = bar or stack.enter_context(closing(Bar("Steps", self._comm)))
                    bar.show(1 - (last - self.step) / steps, f"step {self.step} of {last}")
        if self.step < last:  # The signal has reached only another rank.
            raise KeyboardInterrupt

    def state(self) -> Image:
        """Returns a copy of the present state, from which a Simulation or a filter can go on."""
        self._check_flow()
        state = image_of_parts(self._run.state())
        shape = state["WaterChannels"].shape
        state.arrays = {
            k: one.reshape(shape).copy() for k, one in self._walls.items()
        } | state.arrays
        return state

    def fields(self, block_size: int = 8, steps: int = 1) -> Image:
        """Returns the arrays of LatticeGasCoarseGrain, for blocks of so many sites along an edge.

        With more `steps` it averages over that many states, and so takes one step less than that.
        """
        steps = whole("steps", steps, 1, 2**31 - 1)
        self._run.start_average(whole("block_size", block_size, 1, 2**24), steps)
        self.advance(steps - 1)
        self._check_flow()
        return image_of_parts(self._run.finish_average())

    def _flows(self) -> Array:
        """For water, oil and surfactant: Darcy's velocity along x, y and z, and the mass."""
        self._check_flow()
        return np.array(self._run.flows())

    def _warnings_about_ignored(self) -> list[str]:
        return self._run.warnings_about_ignored()

    def _check_flow(self) -> None:
        if self._run.is_driven:
            self._warn(self._run.warnings_about_flow())

    def _warn(self, texts: list[str]) -> None:
        """Of each once, whatever its numbers."""
        for text in filter(None, texts):
            if (gist := "".join(filter(str.isalpha, text))) not in self._warned:
                self._warned.add(gist)
                warn(text, RuntimeWarning)


class RunOfFluid(Simulation):
    """A Fluid has told of its ignored properties already, and is measured without oil too."""

    def _warnings_about_ignored(self) -> list[str]:
        return []


def engine_rule(rule: dict[str, Any]) -> dict[str, Any]:
    """Its Table may be a file, rows of r and phi, or a source of ParaView."""
    properties = dict(rule)
    table = properties.pop("Table", None)
    table = table_of(table) if is_proxy(table) else table
    if isinstance(table, (str, os.PathLike)):
        properties["Table"] = os.fspath(table)
    elif table is not None:
        if np.ndim(table) != 2:
            raise ValueError(f"Table is {table!r}. Give the name of a file, or rows of r and phi.")
        properties["Table"] = [list(map(str, row)) for row in table]
    return properties
