"""Is the exact model's tension negative in a volume too, and is order 2 again the cause?"""

from functools import partial
from typing import Iterator

from harness import Job, gaussian, main

from latticegas import Chart, Table, flat_tension

RULES = {"Order 1": 1, "Order 2": 2, "Order 3": 3, "Order 4": 4, "Exact": None}
# The range, the temperature, and the side of an interface.
SETTINGS = [(1.2, 80, 9), (1.2, 80, 6), (1.2, 120, 6), (1, 60, 6)]


def jobs() -> Iterator[Job]:
    for setting in SETTINGS:
        reach, temperature, length = setting
        for name, order in RULES.items():
            fluid = gaussian(order, reach, temperature, Density=0.5, Lattice="FCHC")
            cells = {"Range": reach, "Temperature": temperature, "Length": length, "Rule": name}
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


def report(table: Table) -> list[object]:
    def negative(name: str) -> str:
        tensions = [row["Tension"] for row in table.where(Rule=name).having("Tension")]
        count = sum(one.value < 0 and one.differs_from(0) for one in tensions)
        return f"{count} of {len(tensions)} for {name.lower()}"

    counts = ", ".join(map(negative, RULES))
    return [f"**The tension** is negative, by four errors or more, in {counts}.", by_setting(table)]


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
