"""How do the tension and the size of domains depend on the share of surfactant?"""

import math
from functools import partial
from typing import Any, Iterator

import numpy as np
import patterns
from harness import Job, main

from latticegas import PRESETS, Chart, Estimate, Fluid, Table, draw_state, flat_tension, frames
from latticegas.analysis.estimates import fit, jackknife, mean_of_series

SIZE = (96, 96)
RUNS = 6
STEPS = (1000, 4000, 8000)
COUPLINGS = {"Default": [0, 1, -8], "Inert": [0, 0, 0], "True dipoles": [1, 1, 1]}
PHASES = {"Drops": "o", "Sponge": "X", "Layers": "s"}


def with_share(share: float, couplings: str = "Default") -> Fluid:
    return PRESETS["Microemulsion"].changed(
        SurfactantFraction=share, Couplings=COUPLINGS[couplings]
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


def shapes(fluid: Fluid, oil: float, start: str, effort: float, seed: int) -> Table:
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
    for share in (0.28, 0.2, 0.14, 0.1, 0.07, 0.05, 0):
        yield Job({"Share": share}, partial(sizes, with_share(share)), 1, (share == 0.1) / 8)
    cases = [(share, "Default") for share in (0, 0.01, 0.0175, 0.025, 0.035, 0.05)]
    for share, couplings in [*cases, (0.04, "Inert"), (0.04, "True dipoles")]:
        cells = {"Share": share, "Couplings": couplings}
        yield Job(cells, partial(tension, with_share(share, couplings)), 0.35)
    for start in ("Mixture", "Layers"):
        for share in (0.01, 0.025, 0.05, 0.1, 0.2, 0.5):
            for oil in (0.1, 0.2, 0.3, 0.4, 0.5):
                cells = {"Share": share, "Start": start, "Oil": oil}
                yield Job(cells, partial(shapes, with_share(share), oil, start), 1)


def arrested(table: Table) -> Table:
    """The last sizes, of the shares at which they have stopped growing."""
    early, late = (table.where(Step=step) for step in STEPS[-2:])
    return Table(
        {**row, "1 / Share": 1 / row["Share"]}
        for before, row in zip(early, late)
        if row["Share"] > 0 and not row["Size"].differs_from(before["Size"], 3)
    )


def line_through(rows: Table) -> list[Estimate]:
    return fit([1, rows.values("1 / Share")], [row["Size"] for row in rows])


def verdict(rows: Table) -> str:
    if len(rows) < 4:
        return "**Undecided:** the domains stopped growing at fewer than four shares."
    shares = rows.values("Share")
    exponent, _ = fit([np.log(shares), 1], [row["Size"].log() for row in rows])
    offset, slope = line_through(rows)
    miss = np.abs((offset.value + slope.value / shares) / rows.values("Size") - 1).max()
    return (
        f"**The arrested size {'does not go' if exponent.differs_from(-1) else 'goes'} as the "
        f"inverse of the share.** From {shares.min()} to {shares.max()}, a power law has the "
        f"exponent {exponent}. With a constant added, it is {offset} + {slope}/share, to "
        f"{math.ceil(100 * miss)}%."
    )


class Map(Chart):
    def draw(self, axes: Any) -> None:
        for phase, marker in PHASES.items():
            rows = Table(row for row in self.table if phase_of(row) == phase)
            axes.scatter(rows.values("Oil"), rows.values("Share"), 90, marker=marker, label=phase)
        axes.set(xlabel="Oil's share of oil and water", ylabel="Surfactant's share", yscale="log")
        axes.set(xlim=(0.05, 0.55), ylim=(0.007, 1.6))
        shares = np.unique(self.table.values("Share"))
        axes.set_yticks(shares, [f"{share:g}" for share in shares])
        axes.minorticks_off()
        axes.set_title(self.title, fontsize=10)
        axes.legend(fontsize=7, ncol=3, loc="upper center", markerscale=0.7)


def charts(table: Table) -> list[Chart]:
    last = arrested(table)
    if len(last) >= 4:
        offset, slope = line_through(last)
        last = Table({**row, "Fit": offset.value + slope.value / row["Share"]} for row in last)
    return [
        Chart(table.having("Tension"), "Share", "Tension", "Tension", group="Couplings"),
        Chart(last, "1 / Share", "Size", "Arrested size", "Fit"),
        Map(table.where(Start="Mixture"), "Oil", "Share", "From a mixture"),
        Map(table.where(Start="Layers"), "Oil", "Share", "From layers"),
    ]


def report(table: Table) -> list[object]:
    tensions = table.having("Couplings")
    usual = tensions.where(Couplings="Default").having("Tension")
    gone = [row["Share"] for row in usual if row["Tension"].value < 0]
    by_share = Table(
        {"Share": share} | {f"Step {row['Step']}": row["Size"] for row in rows}
        for share in np.unique(table.having("Size").values("Share"))
        if (rows := table.having("Size").where(Share=share))
    )
    counts = {
        start: ", ".join(
            f"{sum(phase_of(row) == phase for row in table.where(Start=start))} {phase.lower()}"
            for phase in PHASES
        )
        for start in ("Mixture", "Layers")
    }
    return [
        f"**The tension** has turned negative by a share of {min(gone)}." if gone else "",
        tensions.only("Couplings", "Share", "Tension", "Note"),
        verdict(arrested(table)),
        by_share,
        f"**The map** has, from a mixture, {counts['Mixture']}; from layers, {counts['Layers']}.",
    ]


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
