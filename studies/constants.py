"""Fits the constants of `SplitFit` in Calibration.hpp again, and shows them beside those in use."""

import math
from functools import partial

from harness import Job, Report, main, weighted_mean

import latticegas as lg
from latticegas import Chart, Estimate, Table
from latticegas._engine import SPLIT_FIT
from latticegas.analysis.estimates import fit
from latticegas.states.fluid import SPLIT

WALLS = {"cosineOfFlatWall": (0, 1, 0), "cosineOfSlopedWall": (0, 1, 1)}


def tries_for(factor: float, ratio: float) -> float:
    """The number of gates that the engine tries at a mixed site, with the constants in use."""
    tension = SPLIT_FIT["usualTension"] * factor * ratio ** -SPLIT_FIT["contrastExponent"]
    return float(tension / (SPLIT_FIT["tensionPerTry"] - SPLIT_FIT["saturation"] * tension))


def tension(factor: float, ratio: float, effort: float, seed: int) -> Table:
    fluid = SPLIT.changed(TensionFactor=factor, ViscosityRatio=ratio)
    return Table([{"Tension": lg.surface_tension(fluid, effort=effort, seed=seed).estimate}])


def viscosity_exponent(ratio: float, effort: float, seed: int) -> Table:
    found = lg.viscosity(SPLIT.changed(ViscosityRatio=ratio), effort=effort, seed=seed)
    reached = (found["OilViscosity"] / found["WaterViscosity"]).log()
    return Table(
        [
            {
                "viscosityExponent": Estimate(SPLIT_FIT["viscosityExponent"] * math.log(ratio), 0)
                / reached
            }
        ]
    )


def wall_constant(name: str, charge: float, effort: float, seed: int) -> Table:
    angle = lg.contact_angle(SPLIT, charge, WALLS[name], effort=effort, seed=seed).estimate * (
        math.pi / 180
    )
    cosine = Estimate(math.cos(angle.value), math.sin(angle.value) * angle.error)
    return Table([{name: cosine / math.sqrt(charge / (SPLIT.channels * SPLIT.density))}])


JOBS = [
    Job(
        {"Factor": factor, "Ratio": ratio},
        partial(tension, factor, ratio),
        0.5,
        0.05 * (ratio == 1 and factor in (0.5, 1)),
    )
    for factor, ratio in [(0.25, 1), (0.5, 1), (1, 1), (1.5, 1), (2, 1), (3, 1), (1, 2), (1, 4)]
]
JOBS += [Job({"Contrast": ratio}, partial(viscosity_exponent, ratio), 1) for ratio in (2, 3, 4)]
JOBS += [
    Job({"Wall": name, "Charge": charge}, partial(wall_constant, name, charge), 1)
    for name in WALLS
    for charge in (1, 2, 3)
]


def fitted(table: Table) -> dict[str, Estimate]:
    equal_viscosities = table.where(Ratio=1).having("Tension")
    per_try = [row["Tension"] / tries_for(row["Factor"], 1) for row in equal_viscosities]
    first, saturation = fit([1, -equal_viscosities.values("Tension")], per_try)
    found = {"tensionPerTry": first, "saturation": saturation}
    exponents = Table()
    for row in table.having("Tension"):
        if row["Ratio"] != 1:
            tries = tries_for(row["Factor"], row["Ratio"])
            plain = tries * first.value / (1 + tries * saturation.value)
            exponents.append(
                {"contrastExponent": (row["Tension"] / plain).log() / math.log(row["Ratio"])}
            )
    for name in ("contrastExponent", "viscosityExponent", *WALLS):
        if rows := Table([*table, *exponents]).having(name):
            found[name] = weighted_mean(rows, name)
    return found


def charts(table: Table) -> list[Chart]:
    return [Chart(table.where(Ratio=1), "Factor", "Tension", "Tension against TensionFactor")]


def report(table: Table) -> Report:
    rows = Table(
        {"Constant": f"`{name}`", "Value in use": SPLIT_FIT[name], "Value from this fit": value}
        for name, value in fitted(table).items()
    )
    return Report("Fitted constants of the split collision", [rows])


if __name__ == "__main__":
    main(__file__, JOBS, charts, report)
