"""Does the formula for the tension at high temperature hold in a volume?"""

from functools import partial
from operator import itemgetter
from typing import Iterator

import numpy as np
from harness import Job, Report, main
from tension_formula import FCHC
from tension_theory import SHAPES, Setting, about_signs, comparison, span_of_ratios

from latticegas import Chart, Table, draw_state, frames
from latticegas.analysis.estimates import steady_mean
from latticegas.measuring.layers import require_whole
from latticegas.running.pipeline import after_warm_up

SIDE, RANGE, THICKNESS = 8, 1.5, 14
DENSE, DILUTE = 0.5, 0.05


def measure(setting: Setting, effort: float, seed: int) -> Table:
    """Two interfaces that face 001. The run has a fixed number of steps, whatever they cost."""
    is_oil = np.arange(2 * THICKNESS) >= THICKNESS
    start = draw_state(setting.fluid, (SIDE, SIDE, len(is_oil)), is_oil[:, None, None], seed=seed)
    ends = after_warm_up(400 * effort, 40, 100)
    tensions, faults = [], []
    for image in frames(setting.fluid, start, ends, 1, ends.step):
        xx, yy, zz = image["MomentumFlux"][..., :3].mean(axis=(0, 1, 2))
        tensions.append(THICKNESS * (zz - (xx + yy) / 2))
        order = image["OrderParameter"]
        is_flat = np.mean(order.mean(axis=(1, 2)) ** 2) > 0.8 * np.mean(order**2)
        faults.append(None if is_flat else "buckled or dissolved")
    require_whole(faults, "The interfaces", "Use a smaller side.")
    return Table([setting.predictions() | {"Tension": steady_mean(tensions, "tension")}])


def jobs() -> Iterator[Job]:
    def job(shape: str, rule: str, density: float, effort: float, quick: float = 0) -> Job:
        setting = Setting(shape, rule, density, RANGE, 0.4, THICKNESS, is_volume=True)
        return Job(setting.cells(), partial(measure, setting), effort, quick)

    for shape in SHAPES:
        yield job(shape, "Order 1", DENSE, 4, 0.2 * (shape == "Gaussian"))
        series = ("Order 2", "Order 3", "Order 4") if shape == "Gaussian" else ("Order 2",)
        for rule in (*series, "Exact"):
            yield job(shape, rule, DENSE, 1)
        yield job(shape, "Order 1", DILUTE, 2)
        yield job(shape, "Exact", DILUTE, 1)
    for density in (0.1, 0.2):
        yield job("Gaussian", "Exact", density, 1)


def charts(table: Table) -> list[Chart]:
    rules = list(dict.fromkeys(row["Rule"] for row in table))
    by_order = Table(
        {**row, "Order (5 is exact)": 1 + rules.index(row["Rule"])}
        for row in table.where(Density=DENSE)
    )
    exact = table.where(Potential="Gaussian", Rule="Exact")
    by_density = Table(sorted(exact, key=itemgetter("Density")))
    return [
        Chart(by_order, "Order (5 is exact)", "Tension", "FCHC, density ½", "Formula", "Potential"),
        Chart(by_density, "Density", "Tension", "FCHC, exact Gaussian", "Formula"),
    ]


def report(table: Table) -> Report:
    rows = Table(sorted(table, key=itemgetter("Density"), reverse=True))
    dense, dilute = (span_of_ratios(table.where(Density=d), "Formula") for d in (DENSE, DILUTE))
    summary: list[str | Table] = [
        about_signs(table, FCHC.channels),
        "**Magnitude.** These ratios cover the runs whose standard error is below a tenth of the "
        f"prediction. The measured tension is {dense} times the formula's value at density "
        f"{DENSE}, and {dilute} times that value at density {DILUTE}.",
        "For example, these are the tensions of the Gaussian:",
        comparison(rows.where(Potential="Gaussian"), "Density", "Rule"),
    ]
    details: list[str | Table] = [
        f"The tensions of all three potentials, at range {RANGE} and 0.4 times the critical "
        "temperature:",
        comparison(rows, "Density", "Potential", "Rule"),
    ]
    return Report("The tension formula in three dimensions", summary, details)


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
