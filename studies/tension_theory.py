"""Does the formula for the tension at high temperature hold on the hexagonal lattice?"""

from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import Any, Callable, Iterator

import numpy as np
from boltzmann import boltzmann_tension
from harness import Job, Report, main, out_of
from tension_formula import FCHC, HEXAGONAL, Array, Layers, neutral_density

from latticegas import Chart, Fluid, Table, flat_tension
from latticegas.analysis.tables import Row

ORDERS = {"Order 1": 1, "Order 2": 2, "Order 3": 3, "Order 4": 4, "Exact": None}
# Each potential is given twice: as an expression for the engine, and as a function for the
# formula. All three have about the same mean square range.
SHAPES: dict[str, tuple[str, Callable[[Array], Any]]] = {
    "Gaussian": ("-exp(-(r/Range)^2/2)", lambda x: -np.exp(-(x**2) / 2)),
    "Plateau": ("-exp(-(r/Range/1.9)^4)", lambda x: -np.exp(-((x / 1.9) ** 4))),
    "Shell": ("-(r/Range)^2*exp(-(r/Range)^2)", lambda x: -(x**2) * np.exp(-(x**2))),
}
REDUCED = "T/Tc"
PREDICTIONS = {"Formula": "Formula", "Boltzmann": "Boltzmann equation"}
DENSITIES = (0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9)


@dataclass(frozen=True)
class Setting:
    shape: str
    rule: str
    density: float
    range_: float
    reduced: float  # T / Tc, with the critical temperature of tension_formula.py.
    thickness: int
    is_volume: bool = False

    @property
    def layers(self) -> Layers:
        planes, shape = FCHC if self.is_volume else HEXAGONAL, SHAPES[self.shape][1]
        # At the default of three ranges, the cutoff would spoil the series.
        cutoff = 4 * self.range_
        return Layers(
            planes, self.density, lambda r: shape(r / self.range_), cutoff, self.thickness
        )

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
            Potential="Expression", Expression=SHAPES[self.shape][0], Range=self.range_,
            Cutoff=self.layers.cutoff,
        )  # fmt: skip

    def cells(self) -> Row:
        return {
            "Potential": self.shape, "Rule": self.rule, "Density": self.density,
            "Range": self.range_, REDUCED: self.reduced,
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
    length = round(6 * setting.range_)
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
        f"**Sign.** In {len(resolved)} of the {len(table)} runs, the tension is at least four "
        f"standard errors from zero. The formula predicts the right sign in "
        f"{out_of(right, len(resolved))} such runs. It predicts that the exact model's tension "
        f"changes sign at the density {neutral_density(channels):.3f}."
    )


def span_of_ratios(rows: Table, name: str) -> str:
    """The range of measured over predicted tension, in runs whose error is below a tenth."""
    ratios = [
        row["Tension"].value / row[name]
        for row in rows.having("Tension")
        if abs(row[name]) > 10 * row["Tension"].error
    ]
    return f"{min(ratios):.2f} to {max(ratios):.2f}" if ratios else "an unknown number of"


def comparison(rows: Table, *settings: str) -> Table:
    """A row for each run, with its settings, the measured tension and the predicted ones."""
    return Table(
        {name: row[name] for name in settings}
        | {"Measured tension": row.get("Tension", "–")}
        | {heading: f"{row[name]:.3f}" for name, heading in PREDICTIONS.items() if name in row}
        for row in rows
    )


def report(table: Table) -> Report:
    dense = Table(row for row in table if row["Density"] >= 0.5 and row[REDUCED] > 0.1)
    dilute = Table(row for row in table if row["Density"] <= 0.2)
    by_order, by_density = (table.where(Part=part) for part in ("Order", "Density"))
    by_temperature = sorted(table.where(Part="Temperature"), key=itemgetter("Potential", "Rule"))
    summary: list[str | Table] = [
        about_signs(table, HEXAGONAL.channels),
        "**Magnitude.** These ratios cover the runs whose standard error is below a tenth of the "
        "prediction. At densities of 0.5 or more and temperatures of 0.25 Tc or more, the measured "
        f"tension is {span_of_ratios(dense, 'Formula')} times the formula's value. At densities up "
        f"to 0.2 it is {span_of_ratios(dilute, 'Formula')} times that value. Over all settings, it "
        f"is {span_of_ratios(table, 'Boltzmann')} times the value from the Boltzmann equation.",
        "For example, these are the tensions of the Gaussian at density 0.7, range 2 and "
        "T = 0.25 Tc:",
        comparison(by_order.where(Potential="Gaussian"), "Rule"),
    ]
    details: list[str | Table] = [
        "The tension at each order, at density 0.7, range 2 and T = 0.25 Tc, where Tc is the "
        "critical temperature:",
        comparison(by_order, "Potential", "Rule"),
        "The tension at other temperatures, with the same density and range:",
        comparison(Table(by_temperature), "Potential", "Rule", REDUCED),
        "The tension of the exact energy at each density, at range 3 and T = 0.4 Tc. The dash "
        "marks a run that `flat_tension` refused, because it found a stress in the middle of its "
        "thin layers.",
        comparison(by_density, "Potential", "Density"),
    ]
    return Report("The tension formula on the hexagonal lattice", summary, details)


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
