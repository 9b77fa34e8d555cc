"""Holds the measuring kit, and the engine under it, against theory and against itself."""

import math
from functools import partial
from typing import Callable, Iterator

import numpy as np
import theory
from harness import Job, gaussian, main

import latticegas
from latticegas import Chart, Estimate, Fluid, PremiseFailed, Result, Table
from latticegas.analysis.estimates import Array, fit, steady_mean
from latticegas.measuring.layers import middles_of_layers
from latticegas.running.pipeline import after_warm_up

TWO_FLUIDS = {
    "Rothman-Keller": Fluid(),
    "Chan-Liang, T = 5": Fluid(Temperature=5),
    "Chan-Liang, T = 10": Fluid(Temperature=10),
    "Order 1, T = 20": gaussian(1, 2, 20),
}
QUENCHES = {
    "Rothman-Keller": (Fluid(), 0.5, 6),
    "Rothman-Keller, a fifth oil": (Fluid(), 0.2, 6),
    "Chan-Liang, T = 5": (Fluid(Temperature=5), 0.5, 4),
    "Exact, T = 20": (gaussian(None, 2, 20), 0.5, 3),
}
# Temperature, length and effort. In the cold, a short layer has so few holes that seeds differ by
# twice the error that one run finds. In the warm, a long interface wanders into its layer's middle.
REST_LAYERS = ((0.6, 128, 6), (0.7, 32, 3), (0.75, 32, 2), (0.8, 32, 2), (0.85, 32, 2))


def transport(fluid: Fluid, effort: float, seed: int) -> Table:
    rule, density = fluid.rule["Rule"], fluid.density

    def measured(measure: Callable[..., Result]) -> Estimate:
        return measure(fluid, effort=effort, seed=seed).estimate

    viscosity, expected = measured(latticegas.viscosity), theory.viscosity(rule, density)
    row = {
        "Viscosity": viscosity,
        "Boltzmann": expected,
        "Ratio": viscosity / expected,
        "Sound speed": measured(latticegas.sound_speed),
        "Ideal": math.sqrt(3 / fluid.channels),
        "g": measured(latticegas.advection_factor),
        "Expected g": theory.advection_factor(fluid.channels, density),
    }
    return Table([row])


def laplace_and_flat(fluid: Fluid, effort: float, seed: int) -> Table:
    flat = latticegas.surface_tension(fluid, effort=effort / 4, seed=seed).estimate
    drops = latticegas.laplace_tension(fluid, effort=effort, seed=seed).estimate
    return Table([{"Flat": flat, "Laplace": drops, "Ratio": drops / flat}])


def rest_particles(temperature: float, length: int, effort: float, seed: int) -> Table:
    """A full and an empty layer of rest particles settle to the two phases that coexist."""
    fluid = Fluid(Rule="Exact potential", Charge="Rest particles", Potential="Nearest neighbor")
    fluid = fluid.changed(Temperature=temperature, Sweeps=1)
    moving = theory.moving_occupation_at_coexistence(temperature)
    channels = np.random.default_rng(seed).random((96, length, 7)) < moving
    channels[..., 6] = np.arange(96)[:, None] < 48
    ends = after_warm_up(1e5 * effort, 200, 2e4 * effort)
    gaps = []
    start = latticegas.make_state(channels, seed=seed)
    for image in latticegas.frames(fluid, start, ends, 4, min(20, ends.step)):
        rest = image["Density"] - 2 * image["Pressure"]
        if (middles := middles_of_layers(rest - 0.5, 2)) is not None:
            gaps.append(np.ptp(rest.mean(axis=1).take(middles, mode="wrap")))
    if len(gaps) < 0.9 * len(ends):
        raise PremiseFailed("The layers of rest particles dissolved.")
    exact = theory.ising_magnetisation(temperature)
    return Table([{"Gap": steady_mean(gaps, "gap of density"), "Ising": exact}])


def growth(fluid: Fluid, oil_fraction: float, effort: float, seed: int) -> Table:
    result = latticegas.coarsening(fluid, oil_fraction, effort=effort, seed=seed)
    return Table([*result.table, {"GrowthExponent": result.estimate}])


def capillary_waves(fluid: Fluid, effort: float, seed: int) -> Table:
    result = latticegas.interface_spectrum(fluid, 128, effort, seed)
    tension = latticegas.flat_tension(fluid, effort=effort / 20, seed=seed).estimate
    expected = Estimate(theory.noise_temperature(fluid.density), 0) / tension
    waves = [
        {"WaveNumber": k, "Power": row["Power"], "Equipartition": expected.value / k**2}
        for row in result.table
        if (k := row["WaveNumber"]) < 1
    ]
    return Table([*waves, {**result.estimates, "Expected": expected}])


def jobs() -> Iterator[Job]:
    for name, (fluid, oil, effort) in QUENCHES.items():
        quick = 0.02 * (name == "Rothman-Keller")
        yield Job({"Part": "Growth", "Rule": name}, partial(growth, fluid, oil), effort, quick)
    for name in list(TWO_FLUIDS)[:2]:
        yield Job({"Part": "Waves", "Rule": name}, partial(capillary_waves, TWO_FLUIDS[name]), 8)
    for rule in ("FHP-I", "FHP-II", "FHP-III", "Uniform"):
        lattice = "Hexagonal" if rule == "FHP-I" else "Hexagonal with rest"
        for density in (0.2, 0.3, 0.5):
            cells = {"Part": "Transport", "Rule": rule, "Density": density}
            quick = 0.04 * ((rule, density) == ("FHP-III", 0.3))
            yield Job(cells, partial(transport, Fluid(density, lattice, Rule=rule)), 1.5, quick)
    for density in (0.2, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9):
        measure = partial(latticegas.surface_tension, Fluid(density))
        yield Job({"Part": "Density", "Density": density}, measure, 0.5, 0.01 * (density == 0.7))
    for temperature in (0, 2, 4, 6, 8, 10, 12, 13, 14, 15, 16, 17):
        # Near the critical point, a long interface wanders across its layer.
        measure = partial(latticegas.flat_tension, Fluid(Temperature=temperature), "X", 16)
        yield Job({"Part": "Cold", "Temperature": temperature}, measure, 0.4)
    for temperature in (22, 24, 27, 31):
        measure = partial(latticegas.diffusivity, Fluid(Temperature=temperature), 64)
        yield Job({"Part": "Hot", "Temperature": temperature}, measure, 0.4)
    for name, fluid in TWO_FLUIDS.items():
        yield Job({"Part": "Laplace", "Rule": name}, partial(laplace_and_flat, fluid), 1.5)
    for warmth, length, effort in REST_LAYERS:
        cells = {"Part": "Rest", "Temperature": warmth}
        yield Job(cells, partial(rest_particles, warmth, length), effort, 0.1 * (warmth == 0.7))


def charts(table: Table) -> list[Chart]:
    fluids, cold = table.where(Part="Transport"), table.where(Part="Cold")
    return [
        Chart(fluids, "Density", "Viscosity", "One fluid", "Boltzmann", "Rule", "y"),
        Chart(table.where(Part="Density"), "Density", ("TensionX", "TensionY"), "Rothman-Keller"),
        Chart(cold, "Temperature", "Tension", "Chan-Liang"),
        Chart(cold, "Temperature", "BulkOrderParameter", "Coexistence of Chan-Liang"),
        Chart(table.where(Part="Hot"), "Temperature", "Diffusivity", "Chan-Liang, mixed"),
        Chart(table.where(Part="Rest"), "Temperature", "Gap", "Rest particles", "Ising"),
        Chart(table.where(Part="Laplace"), "Flat", "Ratio", "Laplace over flat", group="Rule"),
        Chart(table.where(Part="Growth"), "Step", "DomainSize", "Growth", "Fit", "Rule", "xy"),
        Chart(
            table.where(Part="Waves"), "WaveNumber", "Power", "Waves", "Equipartition", "Rule", "xy"
        ),
    ]


def root(rows: Table, abscissae: Array, name: str) -> Estimate:
    """Where the line that fits a column crosses zero."""
    data = [row[name] for row in rows]
    # About this centre, the line's height and slope are independent.
    centre = float(np.average(abscissae, weights=rows.errors(name) ** -2))
    height, slope = fit([1, abscissae - centre], data)
    return height / slope * -1 + centre


def critical_temperature(table: Table) -> str:
    cold = Table(
        row for row in table.where(Part="Cold").having("Tension") if row["Temperature"] >= 13
    )
    hot = table.where(Part="Hot").having("Diffusivity")
    if min(len(cold), len(hot)) < 3:
        return "Too few points lie near the critical temperature to find it."
    below = root(cold, cold.values("Temperature"), "Tension")
    above = Estimate(1, 0) / root(hot, 1 / hot.values("Temperature"), "Diffusivity")
    return (
        f"Extended in a line from T = 13 on, the tension vanishes at T = {below}. Extended in "
        f"1/T from above, the diffusivity of colour vanishes at T = {above}. The errors are "
        "statistical: take the gap between the two for the uncertainty of the critical point."
    )


def report(table: Table) -> list[object]:
    def part(name: str, needed: str, *columns: str) -> Table:
        rows = table.where(Part=name)
        return Table(row for row in rows if needed in row or "Note" in row).only(*columns, "Note")

    transport_columns = "Viscosity,Boltzmann,Ratio,Sound speed,Ideal,g,Expected g".split(",")
    return [
        "### One fluid",
        part("Transport", "Viscosity", "Rule", "Density", *transport_columns),
        "### Rothman-Keller's tension against density",
        part("Density", "Tension", "Density", "TensionX", "TensionY", "Anisotropy"),
        "### Chan-Liang's tension along x, and its coexistence curve",
        part("Cold", "Tension", "Temperature", "Tension", "BulkOrderParameter"),
        "Above the critical temperature:",
        part("Hot", "Diffusivity", "Temperature", "Diffusivity"),
        critical_temperature(table),
        "### Laplace's law against flat interfaces",
        part("Laplace", "Flat", "Rule", "Flat", "Laplace", "Ratio"),
        "### The gap of density between the phases of rest particles",
        part("Rest", "Gap", "Temperature", "Gap", "Ising"),
        "### Growth of domains",
        part("Growth", "GrowthExponent", "Rule", "GrowthExponent"),
        "### Capillary waves",
        part("Waves", "Amplitude", "Rule", "Slope", "Amplitude", "Expected"),
    ]


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
