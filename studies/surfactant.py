"""How do the tension and the size of domains depend on the surfactant fraction?"""

import math
from functools import partial
from typing import Any, Iterator

import numpy as np
import patterns
from harness import Job, Report, listed, main, select

from latticegas import PRESETS, Chart, Estimate, Fluid, Table, draw_state, flat_tension, frames
from latticegas.analysis.estimates import fit, jackknife, mean_of_series

SIZE = (96, 96)
RUNS = 6
STEPS = (1000, 4000, 8000)
COUPLINGS = {"Default": [0, 1, -8], "Inert": [0, 0, 0], "True dipoles": [1, 1, 1]}
PHASES = {"Drops": "o", "Sponge": "X", "Layers": "s"}
FRACTION = ("Share", "Surfactant fraction")  # The column's name, and its heading in reports.


def microemulsion(fraction: float, couplings: str = "Default") -> Fluid:
    return PRESETS["Microemulsion"].changed(
        SurfactantFraction=fraction, Couplings=COUPLINGS[couplings]
    )


def tension(fluid: Fluid, effort: float, seed: int) -> Table:
    """Each run draws its own amount of surfactant, so the error comes from their spread."""
    runs = [flat_tension(fluid, "X", 16, effort, RUNS * seed + run).value for run in range(RUNS)]
    return Table([{"Tension": jackknife(np.array(runs), np.mean)}])


def sizes(fluid: Fluid, effort: float, seed: int) -> Table:
    steps = [step for step in STEPS if step <= effort * STEPS[-1]]
    starts = (draw_state(fluid, SIZE, 0.5, seed=RUNS * seed + run) for run in range(RUNS))
    found = [
        [patterns.domain_size(state["Color"]) for state in frames(fluid, start, steps)]
        for start in starts
    ]
    return Table(
        {"Step": step, "Size": jackknife(column, np.mean)}
        for step, column in zip(steps, np.transpose(found))
    )


def morphology(fluid: Fluid, oil: float, start: str, effort: float, seed: int) -> Table:
    layers = np.arange(SIZE[1])[:, None] % 48 < 48 * oil
    state = draw_state(fluid, SIZE, layers if start == "Layers" else oil, seed=seed)
    steps = [round(effort * step) for step in range(1100, 2001, 100)]
    colors = [image["Color"] for image in frames(fluid, state, steps)]
    row: dict[str, Any] = {
        "Alignment": mean_of_series(list(map(patterns.alignment, colors))),
        "Spanning": float(np.mean(list(map(patterns.oil_spans, colors)))),
    }
    return Table([row])


def phase_of(row: dict[str, Any]) -> str:
    if row["Alignment"].value > 0.5:
        return "Layers"
    return "Sponge" if row["Spanning"] >= 0.5 else "Drops"


def jobs() -> Iterator[Job]:
    for fraction in (0.28, 0.2, 0.14, 0.1, 0.07, 0.05, 0):
        measure = partial(sizes, microemulsion(fraction))
        yield Job({"Share": fraction}, measure, 1, (fraction == 0.1) / 8)
    cases = [(fraction, "Default") for fraction in (0, 0.01, 0.0175, 0.025, 0.035, 0.05)]
    for fraction, couplings in [*cases, (0.04, "Inert"), (0.04, "True dipoles")]:
        cells = {"Share": fraction, "Couplings": couplings}
        yield Job(cells, partial(tension, microemulsion(fraction, couplings)), 0.35)
    for start in ("Mixture", "Layers"):
        for fraction in (0.01, 0.025, 0.05, 0.1, 0.2, 0.5):
            for oil in (0.1, 0.2, 0.3, 0.4, 0.5):
                cells = {"Share": fraction, "Start": start, "Oil": oil}
                yield Job(cells, partial(morphology, microemulsion(fraction), oil, start), 1)


def arrested(table: Table) -> Table:
    """The final domain sizes, for the surfactant fractions at which growth has stopped."""
    early, late = (table.where(Step=step) for step in STEPS[-2:])
    return Table(
        {**row, "1 / Fraction": 1 / row["Share"]}
        for before, row in zip(early, late)
        if row["Share"] > 0 and not row["Size"].differs_from(before["Size"], 3)
    )


def fit_inverse_fraction(rows: Table) -> list[Estimate]:
    return fit([1, rows.values("1 / Fraction")], [row["Size"] for row in rows])


def verdict(rows: Table) -> str:
    if len(rows) < 4:
        return "**Domain size.** Growth stopped at fewer than four fractions, too few for a fit."
    fractions = rows.values("Share")
    exponent, _ = fit([np.log(fractions), 1], [row["Size"].log() for row in rows])
    offset, slope = fit_inverse_fraction(rows)
    residual = np.abs((offset.value + slope.value / fractions) / rows.values("Size") - 1).max()
    return (
        f"**Domain size.** The final size {'is not' if exponent.differs_from(-1) else 'is'} "
        f"inversely proportional to the surfactant fraction f. For f from {fractions.min()} to "
        f"{fractions.max()}, a power law in f has the exponent {exponent}. The form {offset} + "
        f"{slope}/f fits the sizes to within {math.ceil(100 * residual)}%."
    )


class PhaseDiagram(Chart):
    def draw(self, axes: Any) -> None:
        for phase, marker in PHASES.items():
            rows = Table(row for row in self.table if phase_of(row) == phase)
            axes.scatter(rows.values("Oil"), rows.values("Share"), 90, marker=marker, label=phase)
        axes.set(xlabel="Oil / (oil + water)", ylabel="Surfactant fraction", yscale="log")
        axes.set(xlim=(0.05, 0.55), ylim=(0.007, 1.6))
        fractions = np.unique(self.table.values("Share"))
        axes.set_yticks(fractions, [f"{fraction:g}" for fraction in fractions])
        axes.minorticks_off()
        axes.set_title(self.title, fontsize=10)
        axes.legend(fontsize=7, ncol=3, loc="upper center", markerscale=0.7)


def charts(table: Table) -> list[Chart]:
    last = arrested(table)
    if len(last) >= 4:
        offset, slope = fit_inverse_fraction(last)
        last = Table({**row, "Fit": offset.value + slope.value / row["Share"]} for row in last)
    tensions = select(table.having("Tension"), FRACTION, "Tension", "Couplings")
    return [
        Chart(tensions, "Surfactant fraction", "Tension", "Tension", group="Couplings"),
        Chart(last, "1 / Fraction", "Size", "Arrested size", "Fit"),
        PhaseDiagram(table.where(Start="Mixture"), "Oil", "Share", "From a mixture"),
        PhaseDiagram(table.where(Start="Layers"), "Oil", "Share", "From layers"),
    ]


def report(table: Table) -> Report:
    tensions = table.having("Couplings")
    usual = tensions.where(Couplings="Default").having("Tension")
    negative = [row["Share"] for row in usual if row["Tension"].value < 0]
    by_fraction = Table(
        {"Surfactant fraction": fraction}
        | {f"Size at step {row['Step']}": row["Size"] for row in rows}
        for fraction in np.unique(table.having("Size").values("Share"))
        if (rows := table.having("Size").where(Share=fraction))
    )

    def phases_from(start: str, words: str) -> str:
        found = [phase_of(row) for row in table.where(Start=start)]
        counts = listed(f"{found.count(one) or 'none'} end as {one.lower()}" for one in PHASES)
        return f"Of the {len(found)} runs that start as {words}, {counts}."

    summary: list[str | Table] = [
        "**Tension.** With the default couplings, the tension has turned negative by a surfactant "
        f"fraction of {min(negative)}."
        if negative
        else "",
        select(tensions, "Couplings", FRACTION, "Tension", "Note"),
        verdict(arrested(table)),
        by_fraction,
        f"**Phase diagram.** {phases_from('Mixture', 'a mixture')} "
        + phases_from("Layers", "layers"),
    ]
    return Report("Microemulsions", summary)


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
