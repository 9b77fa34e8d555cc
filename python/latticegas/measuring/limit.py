"""The hydrodynamic limit, as section 5 of Boghosian and Coveney prescribes it."""

import math
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..analysis import Array, Chart, PremiseFailed, Result, Row, Table, jackknife
from ..states import ROW_HEIGHT, Fluid, draw_state, positions, whole
from ..running.pipeline import frames, progress
from .waves import advection_factor, sound_speed, viscosity

# Along each side, at every size, so that the same waves are compared.
_BLOCKS = 16


def taylor_green(x: Array, y: Array) -> tuple[Array, Array]:
    """Four vortices. A lattice of as many rows as columns is lower than it is wide."""
    x, y = 2 * math.pi * x, 2 * math.pi * y
    return np.sin(x) * np.cos(y), -ROW_HEIGHT * np.cos(x) * np.sin(y)


@dataclass(frozen=True)
class Case:
    """A flow that decays on a periodic lattice of `size` columns and rows, and one slice.

    `flow` and `oil_fraction` take x and y as fractions of the sides. The first gives the velocity
    in units of the speed that `mach` stands for.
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
        """Twice the size, four times the steps, half the Mach number, and the same range."""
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
        # The start rings with sound, which a window that tapers at both ends averages away.
        ends = range(case.steps // 8, case.steps + 1, case.steps // 8)[:8]
        images = frames(case.fluid, start, ends, case.size // _BLOCKS, ends.step, ["Density"])
        taper = np.sin(math.pi * (np.arange(8) + 0.5) / 8) ** 2
        density = np.average([image["Density"] for image in images], axis=0, weights=taper)
        return np.asarray(density / density.mean() - 1)

    def of_flow(fields: Array) -> float:
        # The noise of the particles differs between runs, and so is missing from their products.
        products = np.mean(fields.sum(axis=0) ** 2) - np.mean(fields**2) * len(fields)
        return float(products / (len(fields) * (len(fields) - 1)))

    fields = np.array([record(runs * seed + run) for run in progress(range(runs), "Runs")])
    square = jackknife(fields, of_flow)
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
    """Runs a case and its refinements. In the limit, each quarters the fluctuation of density.

    `Fluctuation` is the root mean square of that which the flow causes, over the mean density, and
    `Noise` what the particles add in one run. `Ratio` is by how much the last refinement cut it.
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
        sound, of_fluid, g = (result.estimate for result in known[repr(one.fluid)])
        speed = one.mach * sound.value
        row: Row = {
            "Size": one.size,
            "Steps": one.steps,
            "Kn": of_fluid / sound / one.size,
            "Ma": one.mach,
            "Re": g * (speed * one.size) / of_fluid,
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
