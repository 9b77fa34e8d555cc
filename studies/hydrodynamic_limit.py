"""Does each refinement in section 5 of the paper cut the density fluctuation by a factor of 4?"""

from harness import Job, Report, main, out_of, select

from latticegas import Case, Chart, Table, hydrodynamic_limit


def measure(effort: float, seed: int) -> Table:
    case, levels = (Case(), 4) if effort >= 1 else (Case(size=64, steps=104, mach=0.5), 2)
    return hydrodynamic_limit(case, levels, effort=effort, seed=seed).table


def charts(table: Table) -> list[Chart]:
    return [Chart(table, "Size", ("Fluctuation", "Noise"), "Of density", "Quartering", log="xy")]


def report(table: Table) -> Report:
    ratios = [row["Ratio"] for row in table.having("Ratio")]
    agreeing = sum(not ratio.differs_from(4, 3) for ratio in ratios)
    conclusion = (
        f"In {out_of(agreeing, len(ratios))} refinements, the density fluctuation falls by a "
        "factor of 4, within three standard errors. Kn, Ma and Re are the Knudsen, Mach and "
        "Reynolds numbers."
    )
    rows = select(
        table, "Size", "Steps", "Kn", "Ma", "Re", ("Fluctuation", "Density fluctuation"),
        ("Noise", "Particle noise"), ("Ratio", "Fluctuation falls by"),
    )  # fmt: skip
    return Report("The hydrodynamic limit", [conclusion, rows])


if __name__ == "__main__":
    main(__file__, [Job({}, measure, 1, 0.03)], charts, report)
