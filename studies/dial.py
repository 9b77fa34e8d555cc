"""Which settings give a strong, isotropic tension, and which set it at a fixed viscosity?"""

from functools import partial
from typing import Callable, Iterator

from harness import Job, gaussian, main, pooled

from latticegas import (
    PRESETS,
    Chart,
    Fluid,
    Result,
    Table,
    laplace_tension,
    surface_tension,
    viscosity,
)
from latticegas.analysis.estimates import fit
from latticegas.analysis.tables import Row

WEIGHTS = (-1, -0.5, -0.2, 0, 0.2)
LEAST_TENSION, MOST_ANISOTROPY = 0.3, 0.02
# Each with roughly the coupling of the Gaussian of range 2.
FORMULAS = {
    "Exponential": "-4*exp(-r)",
    "Plateau": "-0.8*exp(-(r/3.35)^4)",
    "Shell": "-0.5*r^2*exp(-r^2/4)",
    "Repulsive tail": "-(4-r^2/3)*exp(-r^2/5)*0.35",
}
SHAPES: dict[str, Row] = {
    "Nearest neighbor": {"Potential": "Nearest neighbor", "Strength": 5},
    **{
        name: {"Potential": "Expression", "Expression": formula, "Cutoff": 6}
        for name, formula in FORMULAS.items()
    },
}


def preset_jobs() -> Iterator[Job]:
    for name, fluid in PRESETS.items():
        if fluid.density != Fluid().density:  # Their viscosities are pooled.
            continue
        is_slow = fluid.work(1) < 1e8
        plans: list[tuple[Callable[..., Result], float, float]] = [
            (surface_tension, 9 if is_slow else 3, 0.01),
            (laplace_tension, 3 if is_slow else 1, 0),
            (viscosity, 3, 0.05),
        ]
        for measure, effort, quick in plans:
            cells = {"Preset": name, "Measure": measure.__name__}
            yield Job(cells, partial(measure, fluid), effort, quick * (name == "Isotropic"))


def map_jobs() -> Iterator[Job]:
    for reach in (1, 2, 3):
        for heat in (1, 5, 10):
            for weight in WEIGHTS:
                fluid = gaussian(None, reach, heat * reach**2, weight)
                cells: Row = {"Range": reach, "Heat": heat, "Weight": weight}
                is_quick = (reach, heat) == (2, 5) and weight == -0.5
                effort = 0.5 if weight else 0.3
                yield Job(cells, partial(surface_tension, fluid), effort, 0.05 * is_quick)
    for temperature in (0, 2, 3, 4, 5, 6, 8):
        fluid = Fluid(Temperature=temperature)
        yield Job({"Temperature": temperature}, partial(surface_tension, fluid), 0.5)
    for shape, potential in SHAPES.items():
        for temperature, weight in ((4, 0), (20, 0), (20, -0.5), (20, 1)):
            fluid = gaussian(None, 2, temperature, weight, **potential)
            cells = {"Shape": shape, "Temperature": temperature, "Weight": weight}
            yield Job(cells, partial(surface_tension, fluid, 7 if weight == 1 else 64), 0.3)


def presets(table: Table) -> Table:
    rows = Table()
    for name in dict.fromkeys(row["Preset"] for row in table.having("Preset")):
        found = {row["Measure"]: row for row in table.where(Preset=name)}
        flat, drops = found.get("surface_tension", {}), found.get("laplace_tension", {})
        cells = {
            "Tension": flat.get("Tension"),
            "By Laplace": drops.get("Tension"),
            "Anisotropy": flat.get("Anisotropy"),
            "Viscosity": found.get("viscosity", {}).get("Viscosity"),
        }
        rows.append({"Preset": name} | {k: v for k, v in cells.items() if v is not None})
    return rows


def meets_the_target(row: Row) -> bool:
    """By two standard errors."""
    tension, anisotropy = row["Tension"], row["Anisotropy"]
    return bool(
        tension.value - 2 * tension.error >= LEAST_TENSION
        and abs(anisotropy.value) + 2 * anisotropy.error < MOST_ANISOTROPY
    )


def about_dial(table: Table) -> str:
    line = table.where(Range=2, Heat=5).having("Tension")
    fluids = presets(table).having("Viscosity")
    if len(line) < 3:
        return "**The dial** is undecided: too few weights were measured."
    offset, slope = fit([1, line.values("Weight")], [row["Tension"] for row in line])
    mean = pooled(fluids, "Viscosity")
    spread = max(
        abs(row["Viscosity"].value - mean.value) / row["Viscosity"].error for row in fluids
    )
    return (
        f"**The dial.** At range 2 and T = 20, the tension is {offset} − {slope * -1} × "
        f"`HigherOrderWeight`, from {WEIGHTS[0]} to {WEIGHTS[-1]}. The viscosities of the presets "
        f"have the mean {mean}, and the farthest lies {spread:.1f} of its errors from it."
    )


def grid(rows: Table, name: str) -> Table:
    """A row for each setting, and a column for each weight."""
    settings = dict.fromkeys((row["Range"], row["Heat"]) for row in rows)
    return Table(
        {"Range": reach, "Heat": heat}
        | {f"{row['Weight']}": row.get(name, "–") for row in rows.where(Range=reach, Heat=heat)}
        for reach, heat in settings
    )


def charts(table: Table) -> list[Chart]:
    rows = table.having("Heat")
    neighbours = Table(row for row in table.having("Temperature") if "Shape" not in row)
    return [
        Chart(rows.where(Heat=5), "Weight", "Tension", "T = 5 Range²", group="Range"),
        Chart(rows.where(Range=2), "Weight", "Anisotropy", "Range 2", group="Heat"),
        Chart(neighbours, "Temperature", ("Tension", "Anisotropy"), "Chan-Liang"),
    ]


def report(table: Table) -> list[object]:
    met = [row["Preset"] for row in presets(table).having("Anisotropy") if meets_the_target(row)]
    rows = table.having("Heat")
    return [
        f"**Presets.** A tension of {LEAST_TENSION} or more with an anisotropy under "
        f"{MOST_ANISOTROPY:.0%}, each by two errors, is shown for: {'; '.join(met) or 'none'}.",
        presets(table),
        about_dial(table),
        "The exact Gaussian's tension by `HigherOrderWeight`. A dash marks a failed premise:",
        grid(rows, "Tension"),
        "Its anisotropy:",
        grid(rows, "Anisotropy"),
        "Other shapes of potential. At weight 1, the interface is 7 sites long:",
        table.having("Shape").only(
            "Shape", "Temperature", "Weight", "Tension", "Anisotropy", "Note"
        ),
    ]


if __name__ == "__main__":
    main(__file__, [*preset_jobs(), *map_jobs()], charts, report)
