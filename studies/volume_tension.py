"""Is the exact model's tension negative in a volume too, and is order 2 again the cause?"""

from functools import partial
from typing import Iterator

from harness import Job, Report, gaussian, main, out_of

from latticegas import Chart, Table, flat_tension

RULES = {"Order 1": 1, "Order 2": 2, "Order 3": 3, "Order 4": 4, "Exact": None}
# The range, the temperature, and the side of an interface.
SETTINGS = [(1.2, 80, 9), (1.2, 80, 6), (1.2, 120, 6), (1, 60, 6)]


def jobs() -> Iterator[Job]:
    for setting in SETTINGS:
        range_, temperature, length = setting
        for name, order in RULES.items():
            fluid = gaussian(order, range_, temperature, Density=0.5, Lattice="FCHC")
            cells = {"Range": range_, "Temperature": temperature, "Length": length, "Rule": name}
            measure = partial(flat_tension, fluid, length=length, normal=(0, 0, 1))
            yield Job(cells, measure, 0.3, 0.05 * (order == 1 and setting == SETTINGS[2]))


def by_setting(table: Table) -> Table:
    found = Table()
    for setting in SETTINGS:
        cells = dict(zip(("Range", "Temperature", "Length"), setting))
        if rows := table.where(**cells):
            found.append(cells | {row["Rule"]: row.get("Tension", "–") for row in rows})
    return found


def charts(table: Table) -> list[Chart]:
    rows = Table(
        {
            "Order, and 5 for exact": list(RULES).index(row["Rule"]) + 1,
            "Tension": row["Tension"],
            "Setting": "Range {Range}, T = {Temperature}, length {Length}".format(**row),
        }
        for row in table.having("Tension")
    )
    return [Chart(rows, "Order, and 5 for exact", "Tension", "In a volume", group="Setting")]


def report(table: Table) -> Report:
    def count(is_first_order: bool, sign: int) -> str:
        rows = [r for r in table.having("Tension") if (r["Rule"] == "Order 1") == is_first_order]
        tensions = [row["Tension"] for row in rows]
        with_sign = sum(sign * one.value > 0 and one.differs_from(0) for one in tensions)
        return f"{out_of(with_sign, len(rows))} runs"

    conclusion = (
        f"The tension is positive in {count(True, 1)} at order 1. With higher orders or the exact "
        f"energy, it is negative in {count(False, -1)} that gave a result. A sign "
        "counts only if the tension is at least four standard errors from zero. In the table, the "
        "length is the side of the square interface in sites, and a dash means that the interface "
        "buckled or broke up."
    )
    return Report("The tension at each order in three dimensions", [conclusion, by_setting(table)])


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
