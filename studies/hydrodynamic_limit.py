"""Does each refinement of section 5 quarter the fluctuation of density?"""

from harness import Job, main

from latticegas import Case, Chart, Table, hydrodynamic_limit


def measure(effort: float, seed: int) -> Table:
    case, levels = (Case(), 4) if effort >= 1 else (Case(size=64, steps=104, mach=0.5), 2)
    return hydrodynamic_limit(case, levels, effort=effort, seed=seed).table


def charts(table: Table) -> list[Chart]:
    return [Chart(table, "Size", ("Fluctuation", "Noise"), "Of density", "Quartering", log="xy")]


def report(table: Table) -> list[object]:
    ratios = [row["Ratio"] for row in table.having("Ratio")]
    agreeing = sum(not ratio.differs_from(4, 3) for ratio in ratios)
    return [
        f"{agreeing} of {len(ratios)} refinements cut the fluctuation by 4, within three errors.",
        table.only(*(name for name in table.columns if name != "Quartering")),
    ]


if __name__ == "__main__":
    main(__file__, [Job({}, measure, 1, 0.03)], charts, report)
