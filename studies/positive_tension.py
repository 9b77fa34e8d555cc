"""Where its tension is positive, is the exact model free of Rothman-Keller's anomalies?"""

import math
from functools import partial
from typing import Callable, Iterator

import numpy as np
from harness import Job, Report, listed, main, select
from morphology import mean_chord_lengths, heights

from latticegas import (
    PRESETS,
    Chart,
    Estimate,
    Fluid,
    PremiseFailed,
    Result,
    Table,
    laplace_tension,
    spurious_currents,
    surface_tension,
)
from latticegas.analysis.estimates import Array, fit, jackknife, steady_mean
from latticegas.analysis.tables import Row

DILUTE, CORE = "Exact, dilute", "Exact, repulsive core"
FLUIDS = {
    "Rothman-Keller": Fluid(),
    "Order 1, dilute": PRESETS[DILUTE].changed(Rule="Flux-field"),
    DILUTE: PRESETS[DILUTE],
    "Order 1, repulsive core": PRESETS[CORE].changed(Rule="Flux-field"),
    CORE: PRESETS[CORE],
}
# The efforts for flat interfaces, Laplace's law, spurious currents and capillary waves.
EFFORTS = {
    "Rothman-Keller": (0.3, 0.5, 3, 21),
    "Order 1, dilute": (0.2, 0.4, 1, 7),
    DILUTE: (3, 8, 10, 7),
    "Order 1, repulsive core": (0.1, 0.1, 0.2, 1),
    CORE: (0.3, 0.6, 1, 2),
}
LENGTH, WAVES = 128, 6
STEPS = (250, 1000, 4000)


def mean_power(powers: Array) -> Estimate:
    """The mean power of one wave, from `powers` by frame and interface.

    With more than two interfaces, the error comes from their spread, which needs no long run.
    """
    if powers.shape[1] == 2:
        return steady_mean(powers.mean(axis=1), "power of a wave")
    early, late = (half.mean(axis=0) for half in np.array_split(powers, 2))
    if jackknife(late - early, np.mean).differs_from(0):
        raise PremiseFailed("The power of a wave is not steady.")
    return jackknife(powers.mean(axis=0), np.mean)


def waves(fluid: Fluid, effort: float, seed: int) -> Table:
    """For each long wave k² times its power, which is constant for capillary waves."""
    steps, pairs = range(4000, 4000 + round(80_000 * effort), 80), 1
    if fluid.density < 0.5:
        # A dilute gas settles soon, so many interfaces can run for a short time, as suits a GPU.
        steps, pairs = range(2500, 7000, 100), round(16 * effort)
    # Rough interfaces would meet across a thin layer. The repulsive core gives smoother ones.
    thickness = 32 if "Table" in fluid.rule else 64
    found = heights(fluid, LENGTH, thickness, pairs, list(steps), seed)
    powers = LENGTH * np.abs(np.fft.rfft(found, norm="forward")) ** 2
    wave_numbers = {n: 2 * math.pi * n / LENGTH for n in range(1, WAVES + 1)}
    return Table(
        {"WaveNumber": k, "Amplitude": mean_power(powers[..., n]) * k**2}
        for n, k in wave_numbers.items()
    )


def domains(fluid: Fluid, effort: float, seed: int) -> Table:
    lengths = mean_chord_lengths(fluid, 128, STEPS, round(3 * effort), seed)
    return Table({"Step": step, "Chord": length} for step, length in zip(STEPS, lengths))


def jobs() -> Iterator[Job]:
    measures: dict[str, Callable[..., Result | Table]] = {
        "Flat": surface_tension,
        "Laplace": partial(laplace_tension, radii=(16, 24)),
        "Currents": partial(spurious_currents, radius=16),
        "Waves": waves,
    }
    for name, fluid in FLUIDS.items():
        for (part, measure), effort in zip(measures.items(), EFFORTS[name]):
            quick = 0.1 * ((name, part) == (DILUTE, "Flat"))
            yield Job({"Fluid": name, "Part": part}, partial(measure, fluid), effort, quick)
        if name in PRESETS:
            yield Job({"Fluid": name, "Part": "Domains"}, partial(domains, fluid), 1)


def excess(rows: Table) -> Estimate:
    """The relative excess of the longest wave's amplitude over a fit to the shorter waves."""
    squares = rows.values("WaveNumber") ** 2
    # The term in k^2 accounts for the intrinsic thickness of the interface.
    expected, _ = fit([1, squares[1:] - squares[0]], [row["Amplitude"] for row in rows[1:]])
    longest: Estimate = rows[0]["Amplitude"]
    return longest / expected - 1


def by_fluid(table: Table) -> Table:
    found = Table()
    for name in dict.fromkeys(row["Fluid"] for row in table):
        rows = table.where(Fluid=name)
        parts = {row["Part"]: row for row in rows}
        flat, drops, currents = (parts.get(part, {}) for part in ("Flat", "Laplace", "Currents"))
        row: Row = {
            "Fluid": name,
            "Tension": flat.get("Tension", "–"),
            "By Laplace": drops.get("Tension", "–"),
            **{f"Chord, step {one['Step']}": one["Chord"] for one in rows.having("Chord")},
            "Anisotropy": flat.get("Anisotropy", "–"),
            "Current": currents.get("Current", "–"),
        }
        is_known = "Current" in currents and "Tension" in flat
        row["Current/tension"] = currents["Current"] / flat["Tension"] if is_known else "–"
        spectrum = rows.having("Amplitude")
        found.append(row | {"Excess": excess(spectrum) if spectrum else "–"})
    return found


def charts(table: Table) -> list[Chart]:
    if not table.having("Amplitude"):
        return [Chart(table, "TensionX", "TensionY", "Flat interfaces", group="Fluid")]
    # The presets come first, so that each has the same colour in both charts.
    rows = Table(sorted(table, key=lambda row: row["Fluid"] not in PRESETS))
    return [
        Chart(rows, "Step", "Chord", "Domains from a mixture", group="Fluid", log="xy"),
        Chart(rows, "WaveNumber", "Amplitude", "k² × power of a wave", group="Fluid", log="xy"),
    ]


def report(table: Table) -> Report:
    rows = by_fluid(table)

    def significant(name: str) -> str:
        measured = [row for row in rows if isinstance(row[name], Estimate)]
        names = [f'"{row["Fluid"]}"' for row in measured if row[name].differs_from(0)]
        if len(names) == len(rows):
            return "every fluid"
        return listed(names) if names else "no fluid"

    chords = ((f"Chord, step {step}", f"Chord length, step {step}") for step in STEPS)
    summary: list[str | Table] = [
        "**Tension and coarsening.** The table gives the tension from flat interfaces and from "
        "Laplace's law for drops, and the mean chord length as a mixture separates.",
        select(
            rows, "Fluid", ("Tension", "Tension, flat"), ("By Laplace", "Tension, Laplace"), *chords
        ),
        "**Artefacts.** An effect counts as present if it is at least four standard errors from "
        f"zero. Anisotropy is present in {significant('Anisotropy')}. Spurious currents are "
        f"present in {significant('Current')}. An excess in the longest capillary wave is present "
        f"in {significant('Excess')}.",
        select(
            rows, "Fluid", "Anisotropy", ("Current", "Spurious current"),
            ("Current/tension", "Current / tension"), ("Excess", "Excess of the longest wave"),
        ),  # fmt: skip
    ]
    return Report("The exact model with a positive tension", summary)


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
