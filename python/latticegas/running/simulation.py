"""Advances a state in time under any collision rule."""

import os
from contextlib import ExitStack, closing
from typing import Any

import numpy as np

from .. import _engine
from ..adapter import is_proxy
from ..adapter.images import table_of
from ..adapter.watching import Bar, signals_deferred
from ..analysis.warning_log import warn
from ..analysis.estimates import Array
from ..states.arguments import require_known, whole
from ..states.arrays import Image, image_of_parts, parts_of
from ..states.fluid import RULE_PROPERTIES

RUN_PROPERTIES = RULE_PROPERTIES + "Acceleration WaterAcceleration OilAcceleration Kernel".split()


class Simulation:
    """Advances a lattice state in time, without ParaView.

    It takes the properties of the filter `LatticeGasStep`, and gives bit-identical results. Lengths
    are in lattice spacings, and times in steps.

    >>> state = draw_state(Fluid(), (256, 256), oil_fraction=0.5)
    >>> run = Simulation(state, Rule="Flux-field", Temperature=20)
    >>> run.advance(1000)
    >>> run.fields(4).plot("OrderParameter")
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
        """The time step of the current state."""
        return self._run.step

    def advance(self, steps: int) -> None:
        """Advances the state. After Ctrl-C it is still valid, at an earlier step than requested.

        Parameters
        ----------
        steps : int
            The number of time steps to take.
        """
        last = self.step + whole("steps", steps, 0, 2**53 - self.step)
        # The engine returns now and then to report progress. Most calls finish before it first
        # does, so the bar is made only when needed.
        with ExitStack() as stack:
            caught = [] if self._comm is None else stack.enter_context(signals_deferred())
            bar = None
            while (left := last - self.step) and self._run.advance(left, bool(caught)):
                if self.step < last:
                    bar = bar or stack.enter_context(closing(Bar("Steps", self._comm)))
                    bar.show(1 - (last - self.step) / steps, f"step {self.step} of {last}")
        if self.step < last:  # Another rank was interrupted.
            raise KeyboardInterrupt

    def state(self) -> Image:
        """Returns a copy of the current state as an `Image`.

        Another `Simulation` can continue from it, and so can a filter, through `from_numpy`.
        """
        self._check_flow()
        state = image_of_parts(self._run.state())
        shape = state["WaterChannels"].shape
        state.arrays = {
            k: one.reshape(shape).copy() for k, one in self._walls.items()
        } | state.arrays
        return state

    def fields(self, block_size: int = 8, steps: int = 1) -> Image:
        """Coarse-grains the particles into fields, as the filter `LatticeGasCoarseGrain` does.

        Parameters
        ----------
        block_size : int
            The number of sites along each edge of the blocks that are averaged.
        steps : int
            The number of consecutive states to average, starting with the current one. The
            simulation advances by one step less than this.

        Returns
        -------
        Image
            One value per block of `Density`, `Velocity`, `Pressure` and more, in lattice units.
            With two fluids, `OrderParameter` is 1 in water and -1 in oil.
        """
        steps = whole("steps", steps, 1, 2**31 - 1)
        self._run.start_average(whole("block_size", block_size, 1, 2**24), steps)
        self.advance(steps - 1)
        self._check_flow()
        return image_of_parts(self._run.finish_average())

    def _flows(self) -> Array:
        """One row each for water, oil and surfactant: the Darcy velocity's x, y and z, and the
        mass."""
        self._check_flow()
        return np.array(self._run.flows())

    def _warnings_about_ignored(self) -> list[str]:
        return self._run.warnings_about_ignored()

    def _check_flow(self) -> None:
        if self._run.is_driven:
            self._warn(self._run.warnings_about_flow())

    def _warn(self, texts: list[str]) -> None:
        """Gives each warning once. Warnings that differ only in their numbers count as the same."""
        for text in filter(None, texts):
            if (wording := "".join(filter(str.isalpha, text))) not in self._warned:
                self._warned.add(wording)
                warn(text, RuntimeWarning)


class RunOfFluid(Simulation):
    """A Simulation that does not warn of ignored properties. The Fluid has done so already, and
    measurements run it without oil too, where more of its properties have no effect."""

    def _warnings_about_ignored(self) -> list[str]:
        return []


def engine_rule(rule: dict[str, Any]) -> dict[str, Any]:
    """Converts the rule's Table for the engine, from a path, rows of r and phi, or a proxy."""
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
