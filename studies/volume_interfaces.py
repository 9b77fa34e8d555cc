"""Interfaces in a volume: their tension in three directions and by Laplace's law, how domains
grow, and whether the default number of sweeps is enough."""

from functools import partial
from typing import Any, Iterator

from harness import Job, Report, gaussian, main, select

from latticegas import Chart, Fluid, Table, coarsening, flat_tension, laplace_tension

GAS: dict[str, Any] = {"Density": 0.5, "Lattice": "FCHC"}
FLUIDS = {
    "Rothman-Keller": Fluid(0.5, "FCHC", Temperature=50),
    "Order 1": gaussian(1, 1, 60, **GAS),
    "Exact, weight 0.2": gaussian(None, 1, 60, 0.2, **GAS),
}
NORMALS = {"[001]": (0, 0, 1), "[011]": (0, 1, 1), "[111]": (1, 1, 1)}
RADII = (8, 12)
SWEEPS = (1, 2, 8)


def growth(fluid: Fluid, effort: float, seed: int) -> Table:
    """A row for each step at which the domains were measured, and one for the exponent."""
    result = coarsening(fluid, size=64, steps=256, effort=effort, seed=seed, runs=3)
    sizes = ({"Step": row["Step"], "DomainSize": row["DomainSize"]} for row in result.table)
    return Table([*sizes, {"GrowthExponent": result["GrowthExponent"]}])


def jobs() -> Iterator[Job]:
    # The longest jobs come first, so that all cores finish at about the same time.
    for name, fluid in reversed(FLUIDS.items()):
        flat, drops = (6, 40) if name.startswith("Exact") else (2, 15)
        yield Job({"Part": "Growth", "Rule": name}, partial(growth, fluid), 1)
        yield Job({"Part": "Drops", "Rule": name}, partial(laplace_tension, fluid, RADII), drops)
        for label, normal in NORMALS.items():
            measure = partial(flat_tension, fluid, length=16, normal=normal)
            is_quick = (name, label) == ("Rothman-Keller", "[001]")
            cells = {"Part": "Flat", "Rule": name, "Normal": label}
            yield Job(cells, measure, flat, 0.1 * is_quick)
    for temperature in (0, 10, 50, 100):
        for sweeps in SWEEPS:
            fluid = Fluid(0.5, "FCHC", Temperature=temperature, Sweeps=sweeps)
            row = {"Part": "Sweeps", "Temperature": temperature, "Sweeps": sweeps}
            yield Job(row, partial(flat_tension, fluid, length=16, normal=(0, 0, 1)), 1)


def by_rule(table: Table) -> Table:
    found = Table()
    for name in FLUIDS:
        rows = table.where(Rule=name)
        cells = {row.get("Normal", "By Laplace"): row["Tension"] for row in rows.having("Tension")}
        tensions = {key: cells.get(key, "–") for key in (*NORMALS, "By Laplace")}
        exponents = [row["GrowthExponent"] for row in rows.having("GrowthExponent")]
        found.append({"Rule": name, **tensions, "Growth exponent": (*exponents, "–")[0]})
    return found


def by_sweeps(table: Table) -> Table:
    rows = table.where(Part="Sweeps").having("Tension")
    return Table(
        {"Temperature": temperature}
        | {
            f"`Sweeps` {row['Sweeps']}": row["Tension"]
            for row in rows.where(Temperature=temperature)
        }
        for temperature in sorted({row["Temperature"] for row in rows})
    )


def charts(table: Table) -> list[Chart]:
    angles = dict(zip(NORMALS, (0, 45, 54.7)))
    flat = Table(
        {"Degrees from 001": angles[row["Normal"]], **row}
        for row in table.where(Part="Flat").having("Tension")
    )
    found = [Chart(flat, "Degrees from 001", "Tension", "Flat interfaces", group="Rule")]
    if sizes := table.having("DomainSize"):
        found.append(Chart(sizes, "Step", "DomainSize", "Coarsening", group="Rule", log="xy"))
    return found


def report(table: Table) -> Report:
    flat = ((normal, f"Tension, {normal}") for normal in NORMALS)
    summary: list[str | Table] = [
        "The table gives the tension of flat interfaces with three normals, the tension from "
        "Laplace's law for drops, and the growth exponent of domains from step 32 to step 256.",
        select(
            by_rule(table), "Rule", *flat, ("By Laplace", "Tension, Laplace"), "Growth exponent"
        ),
    ]
    if sweeps := by_sweeps(table):
        summary += [
            "Rothman-Keller's tension with the normal [001] converges as `Sweeps` lengthens the "
            "Metropolis chain:",
            sweeps,
        ]
    return Report("Interfaces in three dimensions", summary)


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
