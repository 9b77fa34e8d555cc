"""Does a more exact energy remove Rothman-Keller's anisotropy and its spurious currents?"""

from functools import partial
from typing import Iterator

from harness import Job, Report, gaussian, main, out_of, select

from latticegas import Chart, Estimate, Fluid, Table, spurious_currents, surface_tension
from latticegas.analysis.tables import Row

ORDERS = {"Order 1": 1, "Order 2": 2, "Order 3": 3, "Order 4": 4, "Exact": None}
HIGHER = list(ORDERS)[1:]
# An interface of negative tension stays flat only if it is no longer than a few ranges.
LENGTH_AT_RANGE = {2: 7, 3: 12, 4: 14}
# The coupling grows as the range squared, so potentials are compared at equal scaled temperatures
# T / Range^2. The column Heat holds that ratio.
EFFORT_AT_SCALED_TEMPERATURE = {0: 0.05, 1: 0.3, 2: 0.6, 5: 1.5}
SCALED = "T/Range²"


def tension_jobs() -> Iterator[Job]:
    for temperature in (0, 2, 5):
        for length in (7, 64):
            cells: Row = {"Rule": "Rothman-Keller", "Temperature": temperature, "Length": length}
            measure = partial(surface_tension, Fluid(Temperature=temperature), length)
            yield Job(cells, measure, 0.5 if length == 64 else 0.2)
    for length in (7, 14):
        for scaled in (1, 2):
            cells = {"Rule": "Exact, range 3", "Temperature": 9 * scaled, "Length": length}
            yield Job(cells, partial(surface_tension, gaussian(None, 3, 9 * scaled), length), 0.3)
    for range_, length in LENGTH_AT_RANGE.items():
        for scaled, effort in EFFORT_AT_SCALED_TEMPERATURE.items():
            for rule, order in ORDERS.items():
                fluid = gaussian(order, range_, scaled * range_**2)
                cells = {"Rule": rule, "Range": range_, "Heat": scaled, "Length": length}
                quick = {1: 0.005, 2: 0.04}.get(order or 0, 0) * ((range_, scaled) == (2, 5))
                measure = partial(surface_tension, fluid, length)
                yield Job(cells, measure, 0.15 if order == 1 else effort, quick)


def drop_jobs() -> Iterator[Job]:
    for temperature in (0, 2, 5):
        cells = {"Drop": "Rothman-Keller", "Temperature": temperature}
        measure = partial(spurious_currents, Fluid(Temperature=temperature))
        yield Job(cells, measure, 3, 0.02 * (temperature == 0))
    for range_ in LENGTH_AT_RANGE:
        for scaled in (1, 2, 5):
            for rule, order in ORDERS.items():
                cells = {"Drop": rule, "Range": range_, "Heat": scaled}
                measure = partial(spurious_currents, gaussian(order, range_, scaled * range_**2))
                yield Job(cells, measure, 0.7 if order == 1 else 0.1)
    for weight in (0.2, -0.5):
        for scaled in (1, 5):
            cells = {"Drop": f"Exact, weight {weight}", "Range": 2, "Heat": scaled}
            yield Job(cells, partial(spurious_currents, gaussian(None, 2, 4 * scaled, weight)), 5)


def potential_runs(table: Table) -> Table:
    return Table(
        {**row, SCALED: row["Heat"], "Order (5 is exact)": 1 + list(ORDERS).index(row["Rule"])}
        for row in table.having("Rule", "Heat")
    )


def charts(table: Table) -> list[Chart]:
    rows = potential_runs(table)
    drops = Table(
        {**row, "T, or T/Range²": row.get("Heat", row.get("Temperature"))}
        for row in table.having("Drop")
        if row.get("Range", 2) == 2
    )
    return [
        Chart(rows.where(Range=2), "Order (5 is exact)", "Tension", "Range 2", group=SCALED),
        Chart(rows.where(Range=2), "Order (5 is exact)", "Anisotropy", "Range 2", group=SCALED),
        Chart(drops, "T, or T/Range²", "Current", "Around a drop", group="Drop"),
    ]


def grid(rows: Table, name: str) -> Table:
    """A row for each setting, and a column for each rule."""
    settings = dict.fromkeys((row["Range"], row["Heat"]) for row in rows)
    return Table(
        {"Range": range_, SCALED: scaled}
        | {row["Rule"]: row.get(name, "–") for row in rows.where(Range=range_, Heat=scaled)}
        for range_, scaled in settings
    )


def about_tension(rows: Table) -> str:
    def count(rules: list[str], sign: int) -> str:
        tensions = [row["Tension"] for row in rows.having("Tension") if row["Rule"] in rules]
        with_sign = sum(sign * one.value > 0 and one.differs_from(0) for one in tensions)
        return f"{out_of(with_sign, len(tensions))} runs"

    return (
        f"**Tension.** The tension is positive in {count(['Order 1'], 1)} at order 1. With "
        f"higher orders or the exact energy, it is negative in {count(HIGHER, -1)} that gave a "
        "result. A sign counts only if the tension is at least four standard errors from zero."
    )


def about_anisotropy(rows: Table) -> str:
    pairs = [
        (first["Anisotropy"], row["Anisotropy"])
        for row in rows.where(Rule="Exact").having("Anisotropy")
        for first in rows.where(Rule="Order 1", Range=row["Range"], Heat=row["Heat"])
    ]
    if not pairs:
        return "**Anisotropy.** No run with the exact energy gave a result to compare."
    remaining = sum(exact.differs_from(0) for _, exact in pairs)
    gains = [Estimate(abs(a.value) - abs(b.value), (a - b).error) for a, b in pairs]
    signs = [gain.value > 0 for gain in gains if gain.differs_from(0)]
    verdict = "does not always remove the" if remaining else "leaves no measurable"
    return (
        f"**Anisotropy.** The exact energy {verdict} anisotropy: {remaining} of the {len(pairs)} "
        "settings remain anisotropic. Compared with order 1, the anisotropy is smaller in "
        f"{signs.count(True)} settings and larger in {signs.count(False)}. Only differences of at "
        "least four standard errors are counted."
    )


def about_drops(table: Table) -> str:
    tried = Table(row for row in table.having("Drop") if row["Drop"] in HIGHER)
    held = tried.having("Current")
    return (
        f"**Spurious currents.** A drop kept its shape in {out_of(len(held), len(tried))} runs "
        "with orders 2 to 4 or the exact energy at full weight. The table gives the currents "
        "around drops that did survive, for Rothman-Keller and for the Gaussian of range 2."
    )


def first_order_and_exact(rows: Table) -> Table:
    return Table(
        {
            "Range": exact["Range"],
            SCALED: exact["Heat"],
            "Tension, order 1": first["Tension"],
            "Tension, exact": exact["Tension"],
            "Anisotropy, order 1": first["Anisotropy"],
            "Anisotropy, exact": exact["Anisotropy"],
        }
        for exact in rows.where(Rule="Exact").having("Anisotropy")
        for first in rows.where(Rule="Order 1", Range=exact["Range"], Heat=exact["Heat"])
    )


def report(table: Table) -> Report:
    rows = potential_runs(table)
    currents = select(
        table.having("Current"), ("Drop", "Rule"), "Temperature", "Range", ("Heat", SCALED),
        ("Current", "Spurious current"), ("NoiseFloor", "Noise floor"),
    )  # fmt: skip
    by_length = select(
        table.having("Rule", "Temperature"), "Rule", "Temperature", ("Length", "Interface length"),
        ("TensionX", "Tension along x"), ("TensionY", "Tension along y"), "Anisotropy", "Note",
    )  # fmt: skip
    summary: list[str | Table] = [
        about_tension(rows),
        about_anisotropy(rows),
        first_order_and_exact(rows),
        about_drops(table),
        Table(row for row in currents if row.get("Range", 2) == 2),
    ]
    details: list[str | Table] = [
        "The interfacial tension at each order. A dash marks a run in which the pure phases "
        "crystallised or the interface broke up.",
        grid(rows, "Tension"),
        "The anisotropy of the same runs, which is the tension along y over the tension along x, "
        "minus 1:",
        grid(rows, "Anisotropy"),
        "How the results depend on the length of the interface, in sites:",
        by_length,
        "The spurious currents around every drop that kept its shape:",
        currents,
    ]
    return Report("Anisotropy and spurious currents", summary, details)


if __name__ == "__main__":
    main(__file__, [*drop_jobs(), *tension_jobs()], charts, report)
