"""Does a more exact energy remove Rothman-Keller's anisotropy and its spurious currents?"""

from functools import partial
from typing import Iterator

from harness import Job, gaussian, main

from latticegas import Chart, Estimate, Fluid, Table, spurious_currents, surface_tension
from latticegas.analysis.tables import Row

ORDERS = {"Order 1": 1, "Order 2": 2, "Order 3": 3, "Order 4": 4, "Exact": None}
HIGHER = list(ORDERS)[1:]
# An interface of negative tension stays flat only if it is no longer than a few ranges.
LENGTH_AT_RANGE = {2: 7, 3: 12, 4: 14}
# The coupling grows as the range squared, so equal T / Range^2 are equally hot.
EFFORT_AT_HEAT = {0: 0.05, 1: 0.3, 2: 0.6, 5: 1.5}


def tension_jobs() -> Iterator[Job]:
    for temperature in (0, 2, 5):
        for length in (7, 64):
            cells: Row = {"Rule": "Rothman-Keller", "Temperature": temperature, "Length": length}
            measure = partial(surface_tension, Fluid(Temperature=temperature), length)
            yield Job(cells, measure, 0.5 if length == 64 else 0.2)
    for length in (7, 14):
        for heat in (1, 2):
            cells = {"Rule": "Exact, range 3", "Temperature": 9 * heat, "Length": length}
            yield Job(cells, partial(surface_tension, gaussian(None, 3, 9 * heat), length), 0.3)
    for reach, length in LENGTH_AT_RANGE.items():
        for heat, effort in EFFORT_AT_HEAT.items():
            for rule, order in ORDERS.items():
                fluid = gaussian(order, reach, heat * reach**2)
                cells = {"Rule": rule, "Range": reach, "Heat": heat, "Length": length}
                quick = {1: 0.005, 2: 0.04}.get(order or 0, 0) * ((reach, heat) == (2, 5))
                measure = partial(surface_tension, fluid, length)
                yield Job(cells, measure, 0.15 if order == 1 else effort, quick)


def drop_jobs() -> Iterator[Job]:
    for temperature in (0, 2, 5):
        cells = {"Drop": "Rothman-Keller", "Temperature": temperature}
        measure = partial(spurious_currents, Fluid(Temperature=temperature))
        yield Job(cells, measure, 3, 0.02 * (temperature == 0))
    for reach in LENGTH_AT_RANGE:
        for heat in (1, 2, 5):
            for rule, order in ORDERS.items():
                cells = {"Drop": rule, "Range": reach, "Heat": heat}
                measure = partial(spurious_currents, gaussian(order, reach, heat * reach**2))
                yield Job(cells, measure, 0.7 if order == 1 else 0.1)
    for weight in (0.2, -0.5):
        for heat in (1, 5):
            cells = {"Drop": f"Exact, weight {weight}", "Range": 2, "Heat": heat}
            yield Job(cells, partial(spurious_currents, gaussian(None, 2, 4 * heat, weight)), 5)


def of_potentials(table: Table) -> Table:
    return Table(
        {**row, "Order (5 is exact)": 1 + list(ORDERS).index(row["Rule"])}
        for row in table.having("Rule", "Heat")
    )


def charts(table: Table) -> list[Chart]:
    rows = of_potentials(table)
    drops = Table(
        {**row, "Temperature, or heat": row.get("Heat", row.get("Temperature"))}
        for row in table.having("Drop")
        if row.get("Range", 2) == 2
    )
    return [
        Chart(rows.where(Range=2), "Order (5 is exact)", "Tension", "Range 2", group="Heat"),
        Chart(rows.where(Range=2), "Order (5 is exact)", "Anisotropy", "Range 2", group="Heat"),
        Chart(drops, "Temperature, or heat", "Current", "Round a drop", group="Drop"),
    ]


def grid(rows: Table, name: str) -> Table:
    """A row for each setting, and a column for each rule."""
    settings = dict.fromkeys((row["Range"], row["Heat"]) for row in rows)
    return Table(
        {"Range": reach, "Heat": heat}
        | {row["Rule"]: row.get(name, "–") for row in rows.where(Range=reach, Heat=heat)}
        for reach, heat in settings
    )


def about_tension(rows: Table) -> str:
    counts = []
    for rule in ORDERS:
        tensions = [row["Tension"] for row in rows.where(Rule=rule).having("Tension")]
        negative = sum(one.value < 0 and one.differs_from(0) for one in tensions)
        counts += [f"{negative} of {len(tensions)} for {rule.lower()}"] * bool(tensions)
    return f"**Tension.** It is negative, by four errors or more, in {', '.join(counts)}."


def about_anisotropy(rows: Table) -> str:
    pairs = [
        (first["Anisotropy"], row["Anisotropy"])
        for row in rows.where(Rule="Exact").having("Anisotropy")
        for first in rows.where(Rule="Order 1", Range=row["Range"], Heat=row["Heat"])
    ]
    if not pairs:
        return "**Anisotropy** is undecided: the exact energy gave no interface."
    remaining = sum(exact.differs_from(0) for _, exact in pairs)
    gains = [Estimate(abs(a.value) - abs(b.value), (a - b).error) for a, b in pairs]
    signs = [gain.value > 0 for gain in gains if gain.differs_from(0)]
    verdict = "does not always remove it" if remaining else "leaves none that these errors resolve"
    return (
        f"**Anisotropy.** The exact energy {verdict}. By four errors or more, of {len(pairs)} "
        f"settings it leaves some in {remaining}, less than order 1 in {signs.count(True)}, and "
        f"more in {signs.count(False)}."
    )


def about_drops(table: Table) -> str:
    tried = Table(row for row in table.having("Drop") if row["Drop"] in HIGHER)
    held = tried.having("Current")
    return (
        f"**Spurious currents.** A drop kept its shape in {len(held)} of {len(tried)} runs of "
        "orders 2 to 4 and the exact energy. These are the currents wherever one did:"
    )


def report(table: Table) -> list[object]:
    rows = of_potentials(table)
    columns = ("Temperature", "Length", "TensionX", "TensionY", "Anisotropy")
    return [
        about_tension(rows),
        grid(rows, "Tension"),
        about_anisotropy(rows),
        grid(rows, "Anisotropy"),
        "What the length of the interface does:",
        table.having("Rule", "Temperature").only("Rule", *columns, "Note"),
        about_drops(table),
        table.having("Current").only(
            "Drop", "Temperature", "Range", "Heat", "Current", "NoiseFloor"
        ),
    ]


if __name__ == "__main__":
    main(__file__, [*drop_jobs(), *tension_jobs()], charts, report)
