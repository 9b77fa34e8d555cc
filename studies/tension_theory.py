"""Does the formula for the tension at high temperature hold on the hexagonal lattice?"""

from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import Any, Callable, Iterator

import numpy as np
from boltzmann import boltzmann_tension
from harness import Job, main
from tension_formula import FCHC, HEXAGONAL, Array, Layers, neutral_density

from latticegas import Chart, Fluid, Table, flat_tension
from latticegas.analysis.tables import Row

ORDERS = {"Order 1": 1, "Order 2": 2, "Order 3": 3, "Order 4": 4, "Exact": None}
# Each as the engine and as the formula read it. All three have about the same mean square range.
SHAPES: dict[str, tuple[str, Callable[[Array], Any]]] = {
    "Gaussian": ("-exp(-(r/Range)^2/2)", lambda x: -np.exp(-(x**2) / 2)),
    "Plateau": ("-exp(-(r/Range/1.9)^4)", lambda x: -np.exp(-((x / 1.9) ** 4))),
    "Shell": ("-(r/Range)^2*exp(-(r/Range)^2)", lambda x: -(x**2) * np.exp(-(x**2))),
}
REDUCED = "T/Tc"
DENSITIES = (0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9)


@dataclass(frozen=True)
class Setting:
    shape: str
    rule: str
    density: float
    reach: float
    reduced: float  # The temperature over the critical one of the formula.
    thickness: int
    is_volume: bool = False

    @property
    def layers(self) -> Layers:
        planes, shape = FCHC if self.is_volume else HEXAGONAL, SHAPES[self.shape][1]
        # At the default of three ranges, the cutoff would spoil the series.
        cutoff = 4 * self.reach
        return Layers(planes, self.density, lambda r: shape(r / self.reach), cutoff, self.thickness)

    @property
    def temperature(self) -> float:
        return self.reduced * self.layers.critical_temperature()

    @property
    def fluid(self) -> Fluid:
        order = ORDERS[self.rule]
        rule: dict[str, Any] = {"Rule": "Flux-field", "Order": order}
        return Fluid(
            self.density, "FCHC" if self.is_volume else "Hexagonal with rest",
            **(rule if order else {"Rule": "Exact potential"}), Temperature=self.temperature,
            Potential="Expression", Expression=SHAPES[self.shape][0], Range=self.reach,
            Cutoff=self.layers.cutoff,
        )  # fmt: skip

    def cells(self) -> Row:
        return {
            "Potential": self.shape, "Rule": self.rule, "Density": self.density,
            "Range": self.reach, REDUCED: self.reduced,
        }  # fmt: skip

    def predictions(self) -> Row:
        weight = 0 if self.rule == "Order 1" else 1
        return {
            "Temperature": round(self.temperature, 1),
            "Field": round(self.layers.steepest_field(self.temperature), 2),
            "Formula": round(self.layers.tension(self.temperature, weight), 3),
        }


def measure(setting: Setting, effort: float, seed: int) -> Table:
    # An interface of negative tension stays flat only if it is short.
    length = round(6 * setting.reach)
    found = flat_tension(setting.fluid, "X", length, effort, seed, thickness=setting.thickness)
    unexpanded = boltzmann_tension(setting.layers, setting.temperature, ORDERS[setting.rule])
    row = {"Boltzmann": round(unexpanded, 3), "Tension": found.estimate}
    return Table([setting.predictions() | row])


def jobs() -> Iterator[Job]:
    def job(part: str, setting: Setting, effort: float, quick: float = 0) -> Job:
        return Job({"Part": part, **setting.cells()}, partial(measure, setting), effort, quick)

    for shape in SHAPES:
        for rule, order in ORDERS.items():
            effort = 0.06 if order == 1 else 1 if order else 0.5
            quick = 0.1 * (shape == "Gaussian" and order is None)
            yield job("Order", Setting(shape, rule, 0.7, 2, 0.25, 20), effort, quick)
        for reduced in (0.1, 0.4, 0.6):
            for rule, effort in (("Order 1", 0.06), ("Exact", 0.5)):
                yield job("Temperature", Setting(shape, rule, 0.7, 2, reduced, 20), effort)
        for density in DENSITIES:
            if shape == "Gaussian" or density in (0.1, 0.2, 0.5):
                yield job("Density", Setting(shape, "Exact", density, 3, 0.4, 28), 0.5)


def charts(table: Table) -> list[Chart]:
    by_order = Table(
        {**row, "Order (5 is exact)": 1 + list(ORDERS).index(row["Rule"])}
        for row in table.where(Part="Order")
    )
    by_temperature = Table(
        {**row, "Case": f"{row['Potential']}, {row['Rule'].lower()}"}
        for row in sorted(table, key=itemgetter(REDUCED))
        if row["Range"] == 2 and row["Rule"] in ("Order 1", "Exact")
    )
    by_density = table.where(Part="Density", Potential="Gaussian")
    return [
        Chart(by_order, "Order (5 is exact)", "Tension", "T = 0.25 Tc", "Formula", "Potential"),
        Chart(by_temperature, REDUCED, "Tension", "Density 0.7", "Formula", "Case"),
        Chart(by_density, "Density", ("Tension", "Boltzmann"), "Exact Gaussian", "Formula"),
    ]


def about_signs(table: Table, channels: int) -> str:
    resolved = [row for row in table.having("Tension") if row["Tension"].differs_from(0)]
    right = sum(row["Tension"].value * row["Formula"] > 0 for row in resolved)
    return (
        f"**The sign.** The formula has it right in {right} of the {len(resolved)} runs whose "
        f"tension is four errors or more from zero, of {len(table)} in all. It puts the exact "
        f"model's change of sign at the density {neutral_density(channels):.3f}."
    )


def span_of_ratios(rows: Table, name: str) -> str:
    """Over the runs that are precise to a tenth."""
    ratios = [
        row["Tension"].value / row[name]
        for row in rows.having("Tension")
        if abs(row[name]) > 10 * row["Tension"].error
    ]
    return f"{min(ratios):.2f} to {max(ratios):.2f}" if ratios else "an unknown number of"


def side_by_side(rows: Table, key: str) -> Table:
    """A row for each value of a column, and for each potential the measurement and the theory."""

    def cell(row: Row) -> str:
        theory = (f"{row[name]:.3f}" for name in ("Formula", "Boltzmann") if name in row)
        return "; ".join([str(row.get("Tension", "–")), *theory])

    return Table(
        {key: value} | {row["Potential"]: cell(row) for row in rows.where(**{key: value})}
        for value in dict.fromkeys(row[key] for row in rows)
    )


def report(table: Table) -> list[object]:
    dense = Table(row for row in table if row["Density"] >= 0.5 and row[REDUCED] > 0.1)
    dilute = Table(row for row in table if row["Density"] <= 0.2)
    by_temperature = Table(
        {**row, f"Rule, {REDUCED}": f"{row['Rule']}, {row[REDUCED]}"}
        for row in sorted(table.where(Part="Temperature"), key=itemgetter("Rule"))
    )
    return [
        about_signs(table, HEXAGONAL.channels),
        "**The size.** Among the runs that are precise to a tenth, the measured tension is "
        f"{span_of_ratios(dense, 'Formula')} times the formula's at densities from 0.5 and "
        f"temperatures from 0.25 Tc, and {span_of_ratios(dilute, 'Formula')} times at densities "
        f"up to 0.2. Over all settings it is {span_of_ratios(table, 'Boltzmann')} times that of "
        "the Boltzmann equation.",
        "Each cell gives the measurement; the formula; the Boltzmann equation. By order, at "
        "density 0.7, range 2 and T = 0.25 Tc:",
        side_by_side(table.where(Part="Order"), "Rule"),
        "The same at other temperatures:",
        side_by_side(by_temperature, f"Rule, {REDUCED}"),
        "The exact energy by density, at range 3 and T = 0.4 Tc:",
        side_by_side(table.where(Part="Density"), "Density"),
    ]


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
