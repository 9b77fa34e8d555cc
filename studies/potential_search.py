"""Does any tabulated potential separate the fluids and give the exact model a positive tension?"""

import math
from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import Iterator

import numpy as np
from harness import Job, Report, listed, main, select
from morphology import chord_lengths, mean_chord_lengths, heights
from scipy.interpolate import PchipInterpolator
from tension_formula import HEXAGONAL, Array, Layers

from latticegas import Chart, Fluid, PremiseFailed, Table, flat_tension, laplace_tension
from latticegas.analysis.tables import Row

CUTOFF = 8
RADII = np.arange(CUTOFF + 1)
# Bands of T / Tc. Each is searched on its own, because a search among negative tensions would
# otherwise just climb to the critical point, where every tension is 0.
TEMPERATURES = {"Cold": (0.01, 0.1), "Warm": (0.1, 0.7)}
PARENTS = 4
# Stripes and labyrinths that stop growing stay well below this chord length.
MIN_CHORD_LENGTH = 16
# The band of temperature, the density, and the numbers of random tables and of mutations.
SEARCHES = [
    ("Warm", 0.1, 40, 60),
    ("Cold", 0.1, 20, 0),
    *(("Warm", density, 20, 0) for density in (0.5, 0.7, 0.9)),
    *(("Cold", density, 50, 110) for density in (0.5, 0.7, 0.9)),
]


@dataclass(frozen=True)
class Candidate:
    density: float
    values: Array  # The potential at each of the RADII.
    reduced: float  # T / Tc, with the critical temperature of tension_formula.py.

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


def random_candidate(band: str, density: float, random: np.random.Generator) -> Candidate:
    """Some values are left at 0, so that cores, shells and steps all occur."""
    values = random.normal(size=len(RADII)) * (random.random(len(RADII)) < 0.5)
    range_ = random.integers(3, CUTOFF + 1)
    values[range_ - 1], values[range_:] = random.normal(), 0
    return Candidate.of(density, values, math.exp(random.uniform(*np.log(TEMPERATURES[band]))))


def trial(candidate: Candidate, threshold: float, effort: float, seed: int) -> Row:
    """Scores a candidate by the smaller of its tensions along x and y.

    The trial ends early, with no Score, as soon as one tension is below `threshold`.
    """
    row: Row = {}
    try:
        for index, along in enumerate("XY"):
            found = flat_tension(candidate.fluid, along, 14, effort, 2 * seed + index, thickness=24)
            row[f"Tension{along}"] = found.estimate
            if found.value < threshold:
                return row
    except PremiseFailed as failure:
        return row | {"Note": str(failure).split(". ")[0]}
    least = min(one.value for one in row.values())
    if least > 0 and chord_lengths(candidate.fluid, 64, [1000], seed)[0] < MIN_CHORD_LENGTH:
        return row | {"Note": "A mixture does not coarsen"}
    return row | {"Score": least}


def checks(fluid: Fluid, effort: float, seed: int) -> Iterator[Row]:
    """Measures the best table with new seeds, since the best of many noisy scores is biased up."""
    for along in "XY":
        measure = partial(flat_tension, fluid, along, 64)
        yield from Job({"Check": f"Along {along}"}, measure, 12 * effort).run(False)
    # Pressure is noisier in a dilute gas, whose steps are also cheaper.
    drops = partial(laplace_tension, fluid, (16, 24))
    yield from Job({"Check": "Laplace"}, drops, 15 * effort / fluid.density).run(False)
    steps = (200, 2000)
    for step, length in zip(steps, mean_chord_lengths(fluid, 96, steps, 3, seed)):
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
            candidate, threshold = random_candidate(band, density, random), -math.inf
        else:
            parent = best[random.integers(len(best))][1]
            candidate, threshold = parent.mutated(band, random), best[-1][0]
        row = trial(candidate, threshold, effort, 1000 * seed + number)
        rows.append({"Trial": number + 1, **candidate.cells(), **row})
        if "Score" in row:
            best.append((row["Score"], candidate))
            best = sorted(best, key=itemgetter(0), reverse=True)[:PARENTS]
    if changes and best:
        fittest = best[0][1]
        rows.extend(fittest.cells() | row for row in checks(fittest.fluid, effort, seed))
    return rows


def jobs() -> Iterator[Job]:
    for band, density, draws, mutations in SEARCHES:
        measure = partial(search, band, density, draws, mutations)
        yield Job({"Band": band, "Density": density}, measure, 0.04)
    # As a control, a known fluid goes through the same trial: the Gaussian of range 2, as a table.
    gaussian = Candidate.of(0.7, np.exp(-(RADII**2) / 8), 0.15)
    yield Job({"Control": "Gaussian"}, lambda **run: Table([trial(gaussian, 0, **run)]), 0.2, 0.04)


def is_positive(row: Row) -> bool:
    tensions = [row.get(f"Tension{along}") for along in "XY"]
    return row.get("Score", 0) > 0 and all(one and one.differs_from(0) for one in tensions)


def counts(table: Table) -> Table:
    found = Table()
    for band, density, draws, _ in SEARCHES:
        if rows := table.where(Band=band, Density=density).having("Trial"):
            stable = Table(rows[:draws]).having("Score")
            later = rows[draws:]
            found.append(
                {
                    "Temperature": band,
                    "Density": density,
                    "Random tables": draws,
                    "Of those, stable": len(stable),
                    "Of those, positive": sum(map(is_positive, stable)),
                    "Mutations": len(later),
                    "Positive mutations": sum(map(is_positive, later)),
                }
            )
    return found


def best_checks(table: Table) -> Iterator[Table]:
    for density in dict.fromkeys(row["Density"] for row in table.having("Check")):
        yield table.where(Density=density).having("Check")


def passes(rows: Table) -> bool:
    tensions = [row["Tension"] for row in rows.having("Tension")]
    early, late = (row["Chord"].value for row in rows.having("Chord"))
    are_positive = len(tensions) == 3 and all(t.value > 0 and t.differs_from(0) for t in tensions)
    return bool(are_positive and late > max(MIN_CHORD_LENGTH, early))


def charts(table: Table) -> list[Chart]:
    if not table.having("Check"):
        return [Chart(Table({**row, "Trial": 1} for row in table), "Trial", "TensionX", "Gaussian")]
    progress, shapes, potentials = Table(), Table(), Table()
    for index, rows in enumerate(best_checks(table)):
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


def report(table: Table) -> Report:
    best = list(best_checks(table))
    passed = listed(rows[0]["Density"] for rows in best if passes(rows))
    results = Table(
        {"Density": rows[0]["Density"]}
        | {row["Check"]: row.get("Tension", row.get("Chord", "–")) for row in rows}
        for rows in best
    )
    summary: list[str | Table] = [
        f"The search tried {len(table.having('Trial'))} tables. The best table passes every "
        "check, with each tension at least four standard errors above zero, at these densities: "
        f"{passed}.",
        counts(table),
    ]
    details: list[str | Table] = [
        "The best table at each density:",
        select(
            Table(rows[0] for rows in best), "Density", "Temperature", ("Phi", "φ at r = 0 to 8")
        ),
        "The checks of these tables. A dash marks a run that gave no result, because an assumption "
        "of the measurement failed.",
        select(
            results, "Density", ("Along X", "Tension along x"), ("Along Y", "Tension along y"),
            ("Laplace", "Tension, Laplace"), ("Chord at step 200", "Chord length, step 200"),
            ("Chord at step 2000", "Chord length, step 2000"),
        ),  # fmt: skip
    ]
    return Report("The search for a potential with a positive tension", summary, details)


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
