"""Compares the measuring functions, and the engine under them, with theory and each other."""

import math
from functools import partial
from typing import Callable, Iterator

import numpy as np
import theory
from harness import Job, Report, gaussian, main, select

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
# Temperature, length and effort. At a low temperature, a short layer has so few holes that seeds
# differ by twice the error that one run reports. At a high temperature, a long interface wanders
# into the middle of its layer.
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
    for rest_temperature, length, effort in REST_LAYERS:
        cells = {"Part": "Rest", "Temperature": rest_temperature}
        quick = 0.1 * (rest_temperature == 0.7)
        yield Job(cells, partial(rest_particles, rest_temperature, length), effort, quick)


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


def zero_crossing(rows: Table, abscissae: Array, name: str) -> Estimate:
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
    below = zero_crossing(cold, cold.values("Temperature"), "Tension")
    above = Estimate(1, 0) / zero_crossing(hot, 1 / hot.values("Temperature"), "Diffusivity")
    return (
        "A straight line through Chan-Liang's tensions at T ≥ 13 reaches zero at "
        f"T = {below}. Above the critical point, a straight line through the colour diffusivity "
        f"against 1/T reaches zero at T = {above}. These errors are only statistical, so take the "
        "difference between the two values as the uncertainty of the critical temperature."
    )


def report(table: Table) -> Report:
    def part(name: str, needed: str, *columns: str | tuple[str, str]) -> Table:
        rows = Table(row for row in table.where(Part=name) if needed in row or "Note" in row)
        return select(rows, *columns, "Note")

    summary: list[str | Table] = [
        "### Transport coefficients of one fluid",
        "Each measured value stands beside its prediction. The viscosity is predicted in the "
        "Boltzmann approximation, and the speed of sound and the advection factor g for an ideal "
        "lattice gas.",
        part(
            "Transport", "Viscosity", "Rule", "Density", "Viscosity",
            ("Boltzmann", "Predicted viscosity"), ("Ratio", "Measured / predicted"), "Sound speed",
            ("Ideal", "Predicted speed"), "g", ("Expected g", "Predicted g"),
        ),  # fmt: skip
        "### Laplace's law",
        "The tension from the pressure inside drops should equal the tension of flat interfaces.",
        part(
            "Laplace", "Flat", "Rule", ("Flat", "Tension, flat"), ("Laplace", "Tension, Laplace"),
            ("Ratio", "Laplace / flat"),
        ),  # fmt: skip
        "### The critical temperature of Chan-Liang",
        critical_temperature(table),
        "### Phase coexistence of rest particles",
        "Rest particles that attract their nearest neighbours are an Ising lattice gas. The "
        "difference in density between their two phases should equal the exact magnetisation of "
        "the Ising model on the triangular lattice.",
        part("Rest", "Gap", "Temperature", ("Gap", "Density difference"), ("Ising", "Ising model")),
        "### Growth of domains",
        "During phase separation, the domain size grows as a power of time.",
        part("Growth", "GrowthExponent", "Rule", ("GrowthExponent", "Growth exponent")),
        "### Capillary waves",
        "The power of a capillary wave of wave number k should be A/k², which has the slope −2 on "
        "logarithmic axes. Equipartition predicts the amplitude A.",
        part(
            "Waves", "Amplitude", "Rule", "Slope", ("Amplitude", "Amplitude A"),
            ("Expected", "Predicted A"),
        ),  # fmt: skip
    ]
    details: list[str | Table] = [
        "Rothman-Keller's interfacial tension at each density. The anisotropy is the tension along "
        "y over the tension along x, minus 1.",
        part(
            "Density", "Tension", "Density", ("TensionX", "Tension along x"),
            ("TensionY", "Tension along y"), "Anisotropy",
        ),  # fmt: skip
        "Chan-Liang's interfacial tension and coexistence curve. The order parameter is measured "
        "in the middle of the layers, and is 1 in a pure fluid.",
        part(
            "Cold", "Tension", "Temperature", ("Tension", "Tension along x"),
            ("BulkOrderParameter", "Bulk order parameter"),
        ),  # fmt: skip
        "Chan-Liang's colour diffusivity above the critical temperature:",
        part("Hot", "Diffusivity", "Temperature", "Diffusivity"),
    ]
    return Report("Validation against theory", summary, details)


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
