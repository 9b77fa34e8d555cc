"""Which settings give a strong, isotropic tension, and which set it at a fixed viscosity?"""

from functools import partial
from typing import Callable, Iterator

from harness import Job, Report, gaussian, listed, main, select, weighted_mean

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
MIN_TENSION, MAX_ANISOTROPY = 0.3, 0.02
# The flat presets of density 0.7 that have a positive tension. Their viscosities are compared.
MEASURED_PRESETS = (
    "Rothman-Keller", "Isotropic", "Isotropic, long range",
    "Half tension", "Double tension", "Triple tension",
)  # fmt: skip
SCALED = "T/Range²"  # The column Heat holds this scaled temperature.
# Each formula is scaled to have roughly the coupling of the Gaussian of range 2.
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
    for name in MEASURED_PRESETS:
        fluid = PRESETS[name]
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
    for range_ in (1, 2, 3):
        for scaled in (1, 5, 10):
            for weight in WEIGHTS:
                fluid = gaussian(None, range_, scaled * range_**2, weight)
                cells: Row = {"Range": range_, "Heat": scaled, "Weight": weight}
                is_quick = (range_, scaled) == (2, 5) and weight == -0.5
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
            "Tension, flat": flat.get("Tension"),
            "Tension, Laplace": drops.get("Tension"),
            "Anisotropy": flat.get("Anisotropy"),
            "Viscosity": found.get("viscosity", {}).get("Viscosity"),
        }
        rows.append({"Preset": name} | {k: v for k, v in cells.items() if v is not None})
    return rows


def meets_the_target(row: Row) -> bool:
    """Whether the tension is strong and isotropic, each with a margin of two standard errors."""
    tension, anisotropy = row["Tension, flat"], row["Anisotropy"]
    return bool(
        tension.value - 2 * tension.error >= MIN_TENSION
        and abs(anisotropy.value) + 2 * anisotropy.error < MAX_ANISOTROPY
    )


def about_dial(table: Table) -> str:
    line = table.where(Range=2, Heat=5).having("Tension")
    fluids = presets(table).having("Viscosity")
    if len(line) < 3:
        return "**Tension against weight.** Too few weights were measured to fit a line."
    offset, slope = fit([1, line.values("Weight")], [row["Tension"] for row in line])
    mean = weighted_mean(fluids, "Viscosity")
    spread = max(
        abs(row["Viscosity"].value - mean.value) / row["Viscosity"].error for row in fluids
    )
    return (
        f"**Tension against weight.** At range 2 and T = 20, the tension is {offset} − "
        f"{slope * -1} × `HigherOrderWeight`, for weights from {WEIGHTS[0]} to {WEIGHTS[-1]}. The "
        f"viscosity stays the same: the mean over these presets is {mean}, and none differs "
        f"from it by more than {spread:.1f} standard errors."
    )


def grid(rows: Table, name: str) -> Table:
    """A row for each setting, and a column for each weight."""
    settings = dict.fromkeys((row["Range"], row["Heat"]) for row in rows)
    return Table(
        {"Range": range_, SCALED: scaled}
        | {
            f"Weight {row['Weight']}": row.get(name, "–")
            for row in rows.where(Range=range_, Heat=scaled)
        }
        for range_, scaled in settings
    )


def charts(table: Table) -> list[Chart]:
    rows = Table({**row, SCALED: row["Heat"]} for row in table.having("Heat"))
    neighbours = Table(row for row in table.having("Temperature") if "Shape" not in row)
    return [
        Chart(rows.where(Heat=5), "Weight", "Tension", "T = 5 Range²", group="Range"),
        Chart(rows.where(Range=2), "Weight", "Anisotropy", "Range 2", group=SCALED),
        Chart(neighbours, "Temperature", ("Tension", "Anisotropy"), "Chan-Liang"),
    ]


def report(table: Table) -> Report:
    met = [row["Preset"] for row in presets(table).having("Anisotropy") if meets_the_target(row)]
    rows = table.having("Heat")
    names = listed(f'"{name}"' for name in met)
    summary: list[str | Table] = [
        f"**Presets.** These presets have a tension of at least {MIN_TENSION} and an anisotropy "
        f"below {MAX_ANISOTROPY:.0%}, each with a margin of two standard errors: {names}. The "
        "table gives the tension from flat interfaces and from Laplace's law for drops.",
        presets(table),
        about_dial(table),
    ]
    details: list[str | Table] = [
        "The interfacial tension of the exact Gaussian potential at each `HigherOrderWeight`. A "
        "dash marks a run that gave no result, because an assumption of the measurement failed.",
        grid(rows, "Tension"),
        "The anisotropy of the same runs, which is the tension along y over the tension along x, "
        "minus 1:",
        grid(rows, "Anisotropy"),
        "Potentials of other shapes. The interfaces are 64 sites long, but only 7 at weight 1.",
        select(
            table.having("Shape"), ("Shape", "Potential"), "Temperature", "Weight", "Tension",
            "Anisotropy", "Note",
        ),  # fmt: skip
    ]
    return Report("Tuning the interfacial tension", summary, details)


if __name__ == "__main__":
    main(__file__, [*preset_jobs(), *map_jobs()], charts, report)
