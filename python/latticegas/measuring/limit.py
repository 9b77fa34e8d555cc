"""The hydrodynamic limit, as section 5 of Boghosian and Coveney prescribes it."""

import math
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..analysis import Array, Chart, PremiseFailed, Result, Row, Table, jackknife
from ..states import ROW_HEIGHT, Fluid, draw_state, positions, whole
from ..running.pipeline import frames, progress
from .waves import advection_factor, sound_speed, viscosity

# The number of blocks along each side. It is fixed, so that all sizes compare the same waves.
_BLOCKS = 16


def taylor_green(x: Array, y: Array) -> tuple[Array, Array]:
    """The Taylor-Green vortices. ROW_HEIGHT keeps them free of divergence, since a hexagonal
    lattice with as many rows as columns is not square."""
    x, y = 2 * math.pi * x, 2 * math.pi * y
    return np.sin(x) * np.cos(y), -ROW_HEIGHT * np.cos(x) * np.sin(y)


@dataclass(frozen=True)
class Case:
    """Describes a decaying flow on a periodic lattice, for `hydrodynamic_limit`.

    Attributes
    ----------
    fluid : Fluid
        The density, the lattice and the collision rule. On FCHC the lattice has one slice.
    size : int
        The number of columns and of rows: a multiple of 16, from 32.
    steps : int
        The number of time steps, from 8.
    mach : float
        The Mach number of the initial flow, up to 0.5.
    flow : function of x and y
        Returns the two components of the initial velocity, in units of `mach` times the speed of
        sound. The arrays x and y are fractions of the lattice's sides. The default is the four
        Taylor-Green vortices.
    oil_fraction : function of x and y, or None
        Returns the initial oil fraction. With None there is one fluid.
    """

    fluid: Fluid = Fluid(Density=0.2, Rule="Uniform")
    size: int = 128
    steps: int = 400
    mach: float = 0.3
    flow: Callable[[Array, Array], tuple[Array, Array]] = taylor_green
    oil_fraction: Callable[[Array, Array], Array] | None = None

    def __post_init__(self) -> None:
        whole("size", self.size, 2 * _BLOCKS, 65536, _BLOCKS)
        whole("steps", self.steps, 8, 2**31 - 1)
        if not 0 < self.mach <= 0.5:
            raise ValueError(f"mach is {self.mach}. Use a positive number up to 0.5.")

    def refined(self, extra_orders: int = 0) -> "Case":
        """Returns the next `Case` towards the hydrodynamic limit.

        It has twice the size, four times the steps and half the Mach number. The potential keeps
        its range in lattice spacings.

        Parameters
        ----------
        extra_orders : int
            The number to add to the `Order` of the series. It needs the rule Flux-field.
        """
        fluid = self.fluid
        if whole("extra_orders", extra_orders, 0, 11):
            if fluid.rule.get("Rule") != "Flux-field":
                raise ValueError(f"extra_orders is {extra_orders}. It needs the Rule 'Flux-field'.")
            fluid = fluid.changed(
                Order=whole("Order", fluid.rule.get("Order", 1) + extra_orders, 1, 12)
            )
        return replace(
            self, fluid=fluid, size=2 * self.size, steps=4 * self.steps, mach=self.mach / 2
        )


def _density_fluctuation(case: Case, speed: float, runs: int, seed: int) -> Row:
    lattice = case.fluid.geometry
    places = positions(case.size, case.size, 1 if lattice.is_volume else None)
    x, y = (place.reshape(case.size, case.size) for place in places[:2])
    x, y = x / case.size, y / (case.size * lattice.row_spacing)
    along_x, along_y = case.flow(x, y)
    if case.flow is taylor_green:
        along_y = along_y * (lattice.row_spacing / ROW_HEIGHT)
    oil = case.oil_fraction(x, y) if case.oil_fraction else None

    def record(run: int) -> Array:
        start = draw_state(
            case.fluid, (case.size, case.size), oil, (speed * along_x, speed * along_y), run
        )
        # The initial state excites sound waves, which a tapered window averages away.
        ends = range(case.steps // 8, case.steps + 1, case.steps // 8)[:8]
        images = frames(case.fluid, start, ends, case.size // _BLOCKS, ends.step, ["Density"])
        taper = np.sin(math.pi * (np.arange(8) + 0.5) / 8) ** 2
        density = np.average([image["Density"] for image in images], axis=0, weights=taper)
        return np.asarray(density / density.mean() - 1)

    def coherent_variance(fields: Array) -> float:
        # The particles' noise is independent between runs, so it cancels in products of two runs.
        products = np.mean(fields.sum(axis=0) ** 2) - np.mean(fields**2) * len(fields)
        return float(products / (len(fields) * (len(fields) - 1)))

    fields = np.array([record(runs * seed + run) for run in progress(range(runs), "Runs")])
    square = jackknife(fields, coherent_variance)
    if not square.differs_from(0):
        raise PremiseFailed(
            f"At size {case.size}, the fluctuation of density is lost in the noise of the "
            f"particles. Use more runs than {runs}, or a larger mach."
        )
    noise = jackknife(fields, lambda some: some.var(axis=0, ddof=1).mean())
    return {"Fluctuation": square.sqrt(), "Noise": noise.sqrt()}


def hydrodynamic_limit(
    case: Case = Case(),
    levels: int = 3,
    extra_orders: int = 0,
    runs: int = 16,
    effort: float = 1,
    seed: int = 1,
) -> Result:
    """Tests whether a flow approaches the incompressible hydrodynamic limit as it is refined.

    It runs a `Case` and its refinements, as section 5 of Boghosian and Coveney prescribes. In the
    limit, each refinement divides the fluctuation of the density by four.
    """
    cases = [case]
    for _ in range(1, whole("levels", levels, 2, 8)):
        cases.append(cases[-1].refined(extra_orders))
    runs = whole("runs", runs, 4, 10_000)
    known: dict[str, list[Result]] = {}
    table = Table()
    for level, one in enumerate(progress(cases, "Sizes")):
        if repr(one.fluid) not in known:
            known[repr(one.fluid)] = [
                measure(one.fluid, effort=effort, seed=seed)
                for measure in (sound_speed, viscosity, advection_factor)
            ]
        sound, nu, g = (result.estimate for result in known[repr(one.fluid)])
        speed = one.mach * sound.value
        row: Row = {
            "Size": one.size,
            "Steps": one.steps,
            "Kn": nu / sound / one.size,
            "Ma": one.mach,
            "Re": g * (speed * one.size) / nu,
            **_density_fluctuation(one, speed, runs, levels * seed + level),
        }
        if table:
            row["Ratio"] = table[-1]["Fluctuation"] / row["Fluctuation"]
        table.append(row)
    for row in table:
        row["Quartering"] = table[-1]["Fluctuation"].value * (cases[-1].size / row["Size"]) ** 2
    title = "Fluctuation of density"
    chart = Chart(table, "Size", ("Fluctuation", "Noise"), title, "Quartering", log="xy")
    notes = [note for results in known.values() for result in results for note in result.notes]
    return Result({"Ratio": table[-1]["Ratio"]}, chart, list(dict.fromkeys(notes)))
