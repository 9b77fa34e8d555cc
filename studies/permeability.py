"""How accurate is a permeability, and does its standard error match the scatter of seeds?"""

import math
import warnings
from functools import partial
from typing import Callable

import numpy as np
from harness import Job, Report, main, select

from latticegas import Chart, Estimate, Table, absolute_permeability
from latticegas.analysis.estimates import Array

# Zick and Homsy (1982): the drag on a sphere in a cubic array over the Stokes drag on a single
# sphere, by solid fraction.
SPHERE_DRAGS = {
    0.027: 2.008, 0.064: 2.810, 0.125: 4.292, 0.216: 7.442, 0.343: 15.4, 0.45: 28.1, 0.5236: 42.1,
}  # fmt: skip
# Sangani and Acrivos (1982): the drag on a unit length of a cylinder of a square array.
CYLINDER_DRAGS = {0.05: 15.56, 0.1: 24.83, 0.2: 51.53, 0.3: 102.90, 0.4: 217.89, 0.5: 532.55}
SIDES = {"Spheres": (32, 96), "Cylinders": (64, 256)}
SEEDS = 20
# The number of seeds for each tolerance. The force grows as the square root of the tolerance.
TOLERANCES = {0.004: 1, 0.01: 8, 0.04: 40}

Case = tuple[Array, float]  # Which voxels are solid, and the exact permeability.


def ball(side: int, axes: int, radius: float) -> Array:
    return np.asarray(((np.indices([side] * axes) + 0.5 - side / 2) ** 2).sum(axis=0) < radius**2)


def spheres(side: int, fraction: float) -> Case:
    radius = side * (3 * fraction / (4 * math.pi)) ** (1 / 3)
    return ball(side, 3, radius), 2 * radius**2 / (9 * fraction * SPHERE_DRAGS[fraction])


def cylinders(side: int, fraction: float) -> Case:
    return ball(side, 2, side * math.sqrt(fraction / math.pi)), side**2 / CYLINDER_DRAGS[fraction]


def slit() -> Case:
    return np.broadcast_to(np.arange(8) >= 3, (8, 8, 8)), 3**3 / 12 / 8


def duct() -> Case:
    series = sum(math.tanh(n * math.pi / 2) / n**5 for n in range(1, 99, 2))
    _, y, x = np.indices((8, 8, 8))
    return (x >= 4) | (y >= 4), 4**4 / 12 * (1 - 192 / math.pi**5 * series) / 8**2


def necks(width: int) -> Array:
    z, y, x = np.indices((12, 16, 64))
    return np.asarray((abs(z - 5.5) < 2) & (np.maximum(x % (4 * width), y % (4 * width)) >= width))


def small_rock() -> Array:
    return tight_rock()[:40, :40]


def tight_rock() -> Array:
    """A long synthetic rock with narrow throats and dead ends, whose pressure settles slowly."""
    noise = np.random.default_rng(3).normal(size=(256, 64, 64))
    waves = np.meshgrid(*[np.fft.fftfreq(n, 1) for n in noise.shape], indexing="ij", sparse=True)
    field = np.fft.ifftn(np.fft.fftn(noise) * np.exp(-120 * sum(k**2 for k in waves))).real
    return np.asarray(field > np.quantile(field, 0.25))


def measured(solid: Array, effort: float, seed: int, periodic: bool, refine: int = 1) -> Estimate:
    warnings.simplefilter("ignore")  # Narrow throats are the subject here.
    tolerance = 0.01 / math.sqrt(effort)
    return absolute_permeability(
        solid, [0], periodic=periodic, tolerance=tolerance, refine=refine, seed=seed
    ).estimate


def against_exact(case: Callable[[], Case], refine: int, effort: float, seed: int) -> Table:
    solid, exact = case()
    found = measured(solid, effort, seed, True, refine)
    return Table([{"Exact": exact, "Permeability": found, "Off, %": (found / exact - 1) * 100}])


def in_tight_rock(effort: float, seed: int) -> Table:
    return Table([{"Permeability": measured(tight_rock(), effort, seed, False)}])


def under_force(solid: Callable[[], Array], tolerance: float, effort: float, seed: int) -> Table:
    count = max(1, round(effort * TOLERANCES[tolerance]))
    runs = [measured(solid(), (0.01 / tolerance) ** 2, seed + k, False) for k in range(count)]
    return Table([{"Permeability": sum(runs[1:], runs[0]) / count}])


def jobs() -> list[Job]:
    arrays = {"Spheres": (spheres, SPHERE_DRAGS), "Cylinders": (cylinders, CYLINDER_DRAGS)}
    shapes: dict[str, Callable[[], Case]] = {
        "Slit 3 wide": slit,
        "Square duct 4 wide": duct,
        "Spheres in 16³": partial(spheres, 16, 0.343),
    }
    tight: dict[str, Callable[[], Array]] = {
        **{f"Necks {width} wide": partial(necks, width) for width in (1, 2, 4)},
        "A tight rock": small_rock,
    }
    return [
        Job({"Part": "Long run"}, in_tight_rock, 10),
        *(
            Job(
                {"Part": "Force", "Shape": name, "Tolerance": tolerance},
                partial(under_force, solid, tolerance),
                1,
            )
            for name, solid in tight.items()
            for tolerance in TOLERANCES
        ),
        *(
            Job(
                {"Part": part, "Solid": fraction, "Side": side},
                partial(against_exact, partial(shape, side, fraction), 1),
                1,
                0.1 if (side, fraction) == (32, 0.5236) else 0,
            )
            for part, (shape, drags) in arrays.items()
            for fraction in drags
            for side in SIDES[part]
        ),
        *(
            Job({"Part": "Refine", "Shape": name, "Refine": n}, partial(against_exact, case, n), 2)
            for name, case in shapes.items()
            for n in (1, 2, 4, 8)
        ),
        *(Job({"Part": "Seeds", "Seed": number}, in_tight_rock, 1) for number in range(SEEDS)),
    ]


def charts(table: Table) -> list[Chart]:
    return [
        *(Chart(table.where(Part=part), "Solid", "Off, %", part, group="Side") for part in SIDES),
        Chart(table.where(Part="Refine"), "Refine", "Off, %", "Refined", group="Shape", log="x"),
        Chart(table.where(Part="Seeds"), "Seed", "Permeability", "A tight rock"),
    ]


def by_solid_fraction(table: Table, part: str) -> Table:
    rows: dict[float, dict[str, object]] = {}
    for row in table.where(Part=part):
        cells = rows.setdefault(row["Solid"], {"Solid fraction": row["Solid"]})
        cells[f"Exact, cell of {row['Side']}"] = row["Exact"]
        cells[f"Deviation (%), cell of {row['Side']}"] = row["Off, %"]
    return Table(rows.values())


def by_force(table: Table) -> Table:
    rows = Table()
    for weak in table.where(Part="Force", Tolerance=min(TOLERANCES)):
        rows.append({"Shape": weak["Shape"], "Permeability at 0.004": weak["Permeability"]})
        for row in table.where(Part="Force", Shape=weak["Shape"])[1:]:
            rows[-1][f"Deviation (%) at {row['Tolerance']}"] = (
                row["Permeability"] / weak["Permeability"] - 1
            ) * 100
    return rows


def coverage(table: Table) -> str:
    runs = table.where(Part="Seeds")
    if not runs:
        return ""
    long_run = table.where(Part="Long run")[0]["Permeability"]
    deviations = runs.values("Permeability") / long_run.value - 1
    errors = runs.errors("Permeability") / long_run.value
    within = [int(np.sum(abs(deviations) <= count * errors)) for count in (1, 2, 3)]
    return (
        "**Standard errors.** A tight synthetic rock of 64 × 64 × 256 voxels was measured with "
        f"{len(runs)} seeds at a tolerance of 1%. The runs report a standard error of "
        f"{errors.mean():.2%} on average, and their results scatter by "
        f"{deviations.std(ddof=1):.2%}. A longer run, to a tolerance of 0.3%, gives {long_run}, "
        f"and the mean of the seeds differs from it by {deviations.mean():+.2%}. Of the "
        f"{len(runs)} results, {within[0]} lie within one standard error of the longer run, "
        f"{within[1]} within two and {within[2]} within three."
    )


def by_refinement(table: Table) -> Table:
    rows = table.where(Part="Refine")
    return Table(
        {"Shape": shape}
        | {f"`refine` {row['Refine']}": row["Off, %"] for row in rows.where(Shape=shape)}
        for shape in dict.fromkeys(row["Shape"] for row in rows)
    )


def report(table: Table) -> Report:
    summary: list[str | Table] = [
        "**A cubic array of spheres.** The table gives the exact permeability, and the deviation "
        "of the measured one from it, for periodic cells 32 and 96 voxels wide.",
        by_solid_fraction(table, "Spheres"),
        "**A square array of cylinders,** in periodic cells 64 and 256 voxels wide:",
        by_solid_fraction(table, "Cylinders"),
        "**Grid refinement.** The table gives the deviation from the exact permeability, in per "
        "cent, when each voxel is split into `refine` sites along each edge.",
        by_refinement(table),
        "**The driving force.** A larger tolerance uses a stronger force. The table compares the "
        "permeabilities at the tolerances 0.01 and 0.04 with the permeability at 0.004.",
        by_force(table),
        coverage(table),
    ]
    refined = select(
        table.where(Part="Refine"), "Shape", ("Refine", "`refine`"), "Exact",
        ("Permeability", "Measured"), ("Off, %", "Deviation (%)"),
    )  # fmt: skip
    caption = "The permeabilities behind the table of grid refinement, in squared voxel edges:"
    return Report("Accuracy of the absolute permeability", summary, [caption, refined])


if __name__ == "__main__":
    main(__file__, jobs(), charts, report)
