"""Does any tabulated potential separate the fluids and give the exact model a positive tension?"""

import math
from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import Iterator

import numpy as np
from harness import Job, main
from morphology import chord_lengths, growth, heights
from scipy.interpolate import PchipInterpolator
from tension_formula import HEXAGONAL, Array, Layers

from latticegas import Chart, Fluid, PremiseFailed, Table, flat_tension, laplace_tension
from latticegas.analysis.tables import Row

CUTOFF = 8
RADII = np.arange(CUTOFF + 1)
# As shares of the critical temperature. They are searched apart, or else a search among negative
# tensions would only climb to the critical point, where every tension is 0.
TEMPERATURES = {"Cold": (0.01, 0.1), "Warm": (0.1, 0.7)}
PARENTS = 4
# Stripes and labyrinths that stop growing stay well below this chord length.
SEPARATED = 16
# The temperatures, the density, and the numbers of random tables and of mutations.
SEARCHES = [
    ("Warm", 0.1, 40, 60),
    ("Cold", 0.1, 20, 0),
    *(("Warm", density, 20, 0) for density in (0.5, 0.7, 0.9)),
    *(("Cold", density, 50, 110) for density in (0.5, 0.7, 0.9)),
]


@dataclass(frozen=True)
class Candidate:
    density: float
    values: Array  # Of the potential, at RADII.
    reduced: float  # The temperature over the critical one of the formula.

    @staticmethod
    def of(density: float, values: Array, reduced: float) -> "Candidate":
        """Scales the values, and takes the sign that attracts on the whole."""
        scaled = np.round(values / np.abs(values).max(), 2)
        sign = 1 if Candidate(density, scaled, 1).temperature > 0 else -1
        return Candidate(density, sign * scaled + 0.0, reduced)

    @property
    def temperature(self) -> float:
        layers = Layers(HEXAGONAL, self.density, PchipInterpolator(RADII, self.values), CUTOFF)
        return float(f"{self.reduced * layers.critical_temperature():.3g}")

    @property
    def fluid(self) -> Fluid:
        return Fluid(
            self.density, Rule="Exact potential", Temperature=self.temperature,
            Potential="Table", Table=np.c_[RADII, self.values], Cutoff=CUTOFF,
        )  # fmt: skip

    def mutated(self, band: str, random: np.random.Generator) -> "Candidate":
        changes = random.normal(0, 0.25, CUTOFF) * (random.random(CUTOFF) < 0.4)
        factor = math.exp(random.normal(0, 0.3))
        reduced = float(np.clip(self.reduced * factor, *TEMPERATURES[band]))
        return Candidate.of(self.density, self.values + np.append(changes, 0), reduced)

    def cells(self) -> Row:
        return {"Phi": " ".join(f"{one:g}" for one in self.values), "Temperature": self.temperature}


def drawn(band: str, density: float, random: np.random.Generator) -> Candidate:
    """Some values are left at 0, so that cores, shells and steps all occur."""
    values = random.normal(size=len(RADII)) * (random.random(len(RADII)) < 0.5)
    reach = random.integers(3, CUTOFF + 1)
    values[reach - 1], values[reach:] = random.normal(), 0
    return Candidate.of(density, values, math.exp(random.uniform(*np.log(TEMPERATURES[band]))))


def trial(candidate: Candidate, to_beat: float, effort: float, seed: int) -> Row:
    """Its Score is the lesser tension of two directions. A loser is dropped at its first result."""
    row: Row = {}
    try:
        for index, along in enumerate("XY"):
            found = flat_tension(candidate.fluid, along, 14, effort, 2 * seed + index, thickness=24)
            row[f"Tension{along}"] = found.estimate
            if found.value < to_beat:
                return row
    except PremiseFailed as failure:
        return row | {"Note": str(failure).split(". ")[0]}
    least = min(one.value for one in row.values())
    if least > 0 and chord_lengths(candidate.fluid, 64, [1000], seed)[0] < SEPARATED:
        return row | {"Note": "A mixture does not coarsen"}
    return row | {"Score": least}


def checks(fluid: Fluid, effort: float, seed: int) -> Iterator[Row]:
    """With new seeds, since the best of many noisy trials is also the luckiest."""
    for along in "XY":
        measure = partial(flat_tension, fluid, along, 64)
        yield from Job({"Check": f"Along {along}"}, measure, 12 * effort).run(False)
    # Pressure is noisier in a dilute gas, whose steps are also cheaper.
    drops = partial(laplace_tension, fluid, (16, 24))
    yield from Job({"Check": "Laplace"}, drops, 15 * effort / fluid.density).run(False)
    for step, length in zip((200, 2000), growth(fluid, 96, (200, 2000), 3, seed)):
        yield {"Check": f"Chord at step {step}", "Chord": length}
    shape = heights(fluid, 64, 32, 1, [2000], seed)[0, 0]
    yield from ({"X": x, "Height": float(y)} for x, y in enumerate(shape - shape.mean()))


def search(band: str, density: float, draws: int, changes: int, effort: float, seed: int) -> Table:
    """Draws random tables, and then mutates the best few so far."""
    random = np.random.default_rng(seed)
    rows = Table()
    best: list[tuple[float, Candidate]] = []
    for number in range(draws + changes):
        if number < draws or not best:
            candidate, to_beat = drawn(band, density, random), -math.inf
        else:
            parent = best[random.integers(len(best))][1]
            candidate, to_beat = parent.mutated(band, random), best[-1][0]
        row = trial(candidate, to_beat, effort, 1000 * seed + number)
        rows.append({"Trial": number + 1, **candidate.cells(), **row})
        if "Score" in row:
            best.append((row["Score"], candidate))
            best = sorted(best, key=itemgetter(0), reverse=True)[:PARENTS]
    if changes and best:
        winner = best[0][1]
        rows.extend(winner.cells() | row for row in checks(winner.fluid, effort, seed))
    return rows


def jobs() -> Iterator[Job]:
    for band, density, draws, mutations in SEARCHES:
        measure = partial(search, band, density, draws, mutations)
        yield Job({"Band": band, "Density": density}, measure, 0.04)
    # The Gaussian of range 2 as a table shows what the trial makes of a known fluid.
    gaussian = Candidate.of(0.7, np.exp(-(RADII**2) / 8), 0.15)
    yield Job({"Control": "Gaussian"}, lambda **run: Table([trial(gaussian, 0, **run)]), 0.2, 0.04)


def is_positive(row: Row) -> bool:
    tensions = [row.get(f"Tension{along}") for along in "XY"]
    return row.get("Score", 0) > 0 and all(one and one.differs_from(0) for one in tensions)


def counts(table: Table) -> Table:
    found = Table()
    for band, density, draws, _ in SEARCHES:
        if rows := table.where(Band=band, Density=density).having("Trial"):
            held = Table(rows[:draws]).having("Score")
            later = rows[draws:]
            found.append(
                {"Band": band, "Density": density, "Random tables": draws, "Held": len(held)}
                | {"Positive": sum(map(is_positive, held)), "Mutations": len(later)}
                | {"Positive mutations": sum(map(is_positive, later))}
            )
    return found


def winners(table: Table) -> Iterator[Table]:
    for density in dict.fromkeys(row["Density"] for row in table.having("Check")):
        yield table.where(Density=density).having("Check")


def passes(rows: Table) -> bool:
    tensions = [row["Tension"] for row in rows.having("Tension")]
    early, late = (row["Chord"].value for row in rows.having("Chord"))
    are_positive = len(tensions) == 3 and all(t.value > 0 and t.differs_from(0) for t in tensions)
    return bool(are_positive and late > max(SEPARATED, early))


def charts(table: Table) -> list[Chart]:
    if not table.having("Check"):
        return [Chart(Table({**row, "Trial": 1} for row in table), "Trial", "TensionX", "Gaussian")]
    progress, shapes, potentials = Table(), Table(), Table()
    for index, rows in enumerate(winners(table)):
        density, best = rows[0]["Density"], -math.inf
        for row in table.where(Band=rows[0]["Band"], Density=density).having("Score"):
            best = max(best, row["Score"])
            progress.append({"Density": density, "Trial": row["Trial"], "Best tension": best})
        for r, value in enumerate(rows[0]["Phi"].split()):
            potentials.append({"Density": density, "r": r, "φ": float(value)})
        for row in table.where(Density=density).having("Height"):
            shapes.append({**row, "Height, offset": row["Height"] + 30 * index})
    return [
        Chart(progress, "Trial", "Best tension", "The search", group="Density"),
        Chart(potentials, "r", "φ", "The best potentials", group="Density"),
        Chart(shapes, "X", "Height, offset", "Their interfaces", group="Density"),
    ]


def report(table: Table) -> list[object]:
    best = list(winners(table))
    passed = ", ".join(str(rows[0]["Density"]) for rows in best if passes(rows))
    return [
        f"**The search** tried {len(table.having('Trial'))} tables. The best one passes every "
        f"check, by four errors, at the densities: {passed or 'none'}.",
        counts(table),
        "The best tables, as φ at r = 0 to 8:",
        Table(Table(rows[:1]).only("Density", "Temperature", "Phi")[0] for rows in best),
        "Their checks. A dash marks a failed premise:",
        Table(
            {"Density": rows[0]["Density"]}
            | {row["Check"]: row.get("Tension", row.get("Chord", "–")) for row in rows}
            for rows in best
        ),
    ]


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
