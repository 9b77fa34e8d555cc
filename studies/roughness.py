"""Does a fixed order cause a logarithmic correction to the saturated width of an interface?"""

import math
from functools import partial
from operator import itemgetter
from typing import Iterator

import numpy as np
from harness import Job, Report, gaussian, listed, main, select

from latticegas import PRESETS, Chart, Estimate, Fluid, Table, interface_spectrum
from latticegas.analysis.estimates import fit
from latticegas.measuring.roughness import LONG_WAVES

# The efforts by length. The longest wave relaxes in length^2 steps, so the cost grows as length^4.
FAST = {256: 50, 128: 12, 64: 5, 32: 3, 16: 2}
SLOW = {96: 30, 64: 12, 48: 7, 32: 4, 16: 2}
TRIAL = {64: 0.2, 32: 0.2, 16: 0.2}
CASES: dict[str, tuple[Fluid, dict[int, float] | dict[int, int]]] = {
    "Rothman-Keller": (Fluid(), FAST),
    "Chan-Liang, T = 5": (PRESETS["Isotropic"], FAST),
    "Exact, weight -0.45": (PRESETS["Double tension"], SLOW),
    "Exact, weight 0.2": (PRESETS["Half tension"], SLOW),
    "Order 1": (gaussian(1, 2, 20), {128: 10, 64: 3, 32: 1, 16: 1}),
    **{f"Order {order}": (gaussian(order, 3, 45), TRIAL) for order in (2, 3, 4)},
    "Exact": (gaussian(None, 3, 45), TRIAL),
}


def width_and_waves(fluid: Fluid, length: int, effort: float, seed: int) -> Table:
    result = interface_spectrum(fluid, length, effort, seed)
    waves = [
        {"WaveNumber": row["WaveNumber"], "Amplitude": row["Power"] * row["WaveNumber"] ** 2}
        for row in result.table[:6]
        if row["WaveNumber"] < LONG_WAVES
    ]
    return Table([{"Width": result["Width"]}, *waves])


def jobs() -> Iterator[Job]:
    for name, (fluid, efforts) in CASES.items():
        for length, effort in efforts.items():
            quick = 0.03 * (name == "Rothman-Keller" and length <= 64)
            measure = partial(width_and_waves, fluid, length)
            yield Job({"Rule": name, "Length": length}, measure, effort, quick)


def squared(estimate: Estimate) -> Estimate:
    return Estimate(estimate.value**2, 2 * estimate.value * estimate.error)


def corrections(table: Table) -> Table:
    """By how much each e-fold of length changes the capillary amplitude, found in two ways."""
    found = Table()
    for name in CASES:
        widths, waves = (table.where(Rule=name).having(one) for one in ("Width", "Amplitude"))
        if len(widths) < 4:
            continue
        lengths, k = widths.values("Length"), waves.values("WaveNumber")
        logs = np.log(lengths / 64)
        exponent, _ = fit([logs, 1], [row["Width"].log() for row in widths])
        squares = [squared(row["Width"]) for row in widths]
        _, linear, in_width = fit([1, lengths, lengths * logs], squares)
        # The term in k^2 accounts for the intrinsic thickness of the interface.
        terms = [1, np.log(2 * math.pi / 64 / k), k**2]
        amplitude, in_waves, _ = fit(terms, [row["Amplitude"] for row in waves])
        found.append(
            {
                "Rule": name,
                "Lengths": f"{lengths.min():.0f} to {lengths.max():.0f}",
                "Exponent": exponent,
                "Amplitude": amplitude,
                "From widths": in_width / linear.value,
                "From waves": in_waves / amplitude.value,
            }
        )
    return found


def verdict(found: Table) -> str:
    if not found:
        return "No rule was measured at four lengths, which the fits need."
    shown = [f'"{row["Rule"]}"' for row in found if row["From waves"].differs_from(0, 3)]
    return (
        "The logarithmic correction that is fitted to the waves is at least three standard errors "
        f"from zero for {listed(shown)}, and for no other rule in the table."
    )


def charts(table: Table) -> list[Chart]:
    widths = table.having("Width")
    widths = Table(row for row in widths if len(widths.where(Rule=row["Rule"])) > 1)
    reduced = Table(
        {**row, "12 Width² / Length": squared(row["Width"]) * (12 / row["Length"])}
        for row in widths
    )
    waves = Table(sorted(table.having("Amplitude"), key=itemgetter("WaveNumber")))
    first_order = Table(row for row in waves if CASES[row["Rule"]][1] is FAST)
    return [
        Chart(widths, "Length", "Width", "Saturated width", group="Rule", log="xy"),
        Chart(
            reduced,
            "Length",
            "12 Width² / Length",
            "Levels off if capillary",
            group="Rule",
            log="x",
        ),
        Chart(first_order, "WaveNumber", "Amplitude", "k² × power", group="Rule", log="x"),
    ]


def report(table: Table) -> Report:
    found = corrections(table)
    blanks = {f"{length:.0f}": "" for length in np.unique(table.values("Length"))}
    widths = Table(
        {"Rule": name, **blanks}
        | {f"{row['Length']}": row.get("Width", "–") for row in rows if "WaveNumber" not in row}
        for name in CASES
        if (rows := table.where(Rule=name))
    )
    fits = select(
        found, "Rule", "Lengths", ("Exponent", "Roughness exponent"), ("Amplitude", "Amplitude A"),
        ("From widths", "Correction, from widths"), ("From waves", "Correction, from waves"),
    )  # fmt: skip
    caption = (
        "The saturated width of the interface, in lattice spacings. Each column is one length of "
        "interface, in sites. A dash means that the interface broke up or reached no steady "
        "state, and an empty cell that the length was not run."
    )
    return Report("The width of an interface", [verdict(found), fits], [caption, widths])


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
