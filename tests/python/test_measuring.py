"""Each measurement against a value from elsewhere, within four of its own errors."""

import math

import numpy as np
import pytest
from PIL import Image
from support import ROW_HEIGHT

import latticegas
from latticegas import Estimate, Fluid, PremiseFailed
from latticegas.drops import _current_and_floor

UNIFORM = Fluid(Density=0.2, Rule="Uniform")
EXACT = Fluid(Rule="Exact potential", Range=2, Temperature=20)
# From an independent program.
TENSION_X, TENSION_Y = Estimate(0.392, 0.002), Estimate(0.460, 0.002)


def expect(found, expected, precision):
    """The precision keeps a huge error from passing."""
    assert found.error < precision and not found.differs_from(expected), f"{found}, not {expected}"


def test_viscosity_lies_a_little_above_boltzmann_s(tmp_path):
    result = latticegas.viscosity(UNIFORM, effort=0.1)
    expect(result.estimate, Estimate(1.07, 0.02) * 0.3257, 0.015)
    result.save(tmp_path / "new" / "wave")
    assert len(latticegas.Table.load(tmp_path / "new/wave.csv")) == len(result.table) > 3
    assert Image.open(tmp_path / "new/wave.png").width > 300


def test_errors_match_the_scatter_between_seeds():
    runs = [latticegas.viscosity(UNIFORM, 32, effort=0.002, seed=seed) for seed in range(16)]
    scatter = np.std([run.value for run in runs], ddof=1)
    claimed = np.sqrt(np.mean([run.error**2 for run in runs]))
    assert scatter / claimed == pytest.approx(1, abs=3 / math.sqrt(2 * 15))


@pytest.mark.parametrize("lattice, channels", [("Hexagonal", 6), ("Hexagonal with rest", 7)])
def test_sound_and_advection(lattice, channels):
    fluid = UNIFORM.changed(Lattice=lattice)
    expect(latticegas.sound_speed(fluid, effort=0.05).estimate, math.sqrt(3 / channels), 0.006)
    g = channels / 12 * 0.6 / 0.8
    expect(latticegas.advection_factor(fluid, effort=0.3).estimate, g, 0.03)


def test_colour_diffuses_as_a_walk_that_remembers_the_momentum_of_its_site():
    states = np.arange(1, 128)[:, None] >> np.arange(7) & 1
    mass = states.sum(axis=1)
    momentum = np.abs(states[:, :6] @ np.exp(1j * np.pi / 3 * np.arange(6)))
    memory = np.sum(0.2**mass * 0.8 ** (7 - mass) * momentum**2 / mass) / (6 * 0.2)
    expected = 3 / 7 * (0.5 + memory / (1 - memory))
    expect(latticegas.diffusivity(UNIFORM, effort=0.3).estimate, expected, 0.04)


def test_flat_interfaces_and_drops_give_the_known_tension():
    result = latticegas.surface_tension(length=62, effort=0.04)  # Its last block is cut.
    expect(result["TensionX"], TENSION_X, 0.01)
    expect(result["TensionY"], TENSION_Y, 0.01)
    drops = latticegas.laplace_tension(radii=(10, 16), effort=0.1)
    expect(drops.estimate, (TENSION_X + TENSION_Y) / 2, 0.03)


def test_currents_are_told_from_noise():
    noise = np.random.default_rng(1).normal(size=(16, 8000, 2))
    still, moving = _current_and_floor(noise), _current_and_floor(noise + [0.12, 0.16])
    expect(still["Current"], 0, 0.06)
    expect(moving["Current"], 0.2, 0.02)
    expect(moving["NoiseFloor"], math.sqrt(2 / 16), 0.01)


@pytest.mark.parametrize("waves", [(8, 0), (0, 6), (5, 5)])
def test_the_domain_size_of_a_wave_of_colour_is_its_length(waves):
    x, y = latticegas.positions(128, 148)
    k = 2 * np.pi * np.divide(waves, (128, 148 * ROW_HEIGHT))
    state = latticegas.draw_state(Fluid(), (128, 148), 0.5 + np.sin(k[0] * x + k[1] * y) / 2)
    size = latticegas.structure_factor(state)["DomainSize"]
    # The noise of the particles adds a little power at short waves.
    assert size.value == pytest.approx(2 * np.pi / np.hypot(*k), rel=0.03)


def test_a_mixture_has_the_flat_structure_factor_of_independent_particles():
    result = latticegas.structure_factor(latticegas.draw_state(Fluid(), (128, 128), 0.5))
    assert "DomainSize" not in result.estimates
    for row in result.table[8:]:
        expect(row["StructureFactor"], 7 * 0.7, 1.5)


def test_capillary_waves_share_the_energy_of_the_noise():
    result = latticegas.interface_spectrum(Fluid(Temperature=10), 32, effort=0.1)
    expected = Estimate(3 / 7 * 0.3, 0) / Estimate(0.168, 0.005)
    expect(result["Amplitude"], expected, 0.08)
    expect(latticegas.interface_roughness(lengths=(32, 64), effort=0.05).estimate, 0.5, 0.12)


def slit():
    solid = np.zeros((26, 64), bool)
    solid[:2] = True
    return solid


def test_the_permeability_of_a_slit_is_poiseuille_s():
    expected = 24 / 26 * (24 * ROW_HEIGHT) ** 2 / 12
    expect(latticegas.permeability(slit(), effort=0.2).estimate, expected, 1.5)


def test_fluids_that_differ_only_in_colour_flow_by_their_saturation():
    result = latticegas.relative_permeability(slit(), Fluid(Rule="Uniform"), [0.25], effort=0.1)
    # The start draws each particle's colour, so its saturation has an error too.
    drawn = math.sqrt(0.25 * 0.75 / (24 * 64 * 4.9))
    expect(result["Water at 0.25"], Estimate(0.25, drawn), 0.02)
    expect(result["Oil at 0.25"], Estimate(0.75, drawn), 0.05)


def test_a_printed_result_shows_the_saturations_that_are_not_steady(monkeypatch):
    def flows(_core, _force, ends, water=None, _charge=0):
        drift = np.linspace(0, 0.01, len(ends)) * (water == 0.5)
        return 0.01 + drift[:, None] + np.random.default_rng(1).normal(0, 1e-4, (len(ends), 2))

    monkeypatch.setattr("latticegas.measuring.pores._Core.darcy_velocities", flows)
    printed = str(latticegas.relative_permeability(slit(), saturations=[0.25, 0.5]))
    assert "Water at 0.25 1.0" in printed and "At 0.5: The flow of water is not steady" in printed


def test_a_refinement_is_that_of_the_paper():
    case = latticegas.Case(Fluid(Rule="Flux-field", Range=3), 64, 100, 0.2).refined(2)
    assert (case.size, case.steps, case.mach) == (128, 400, 0.1)
    assert case.fluid.rule == {"Rule": "Flux-field", "Range": 3, "Order": 3}


@pytest.mark.parametrize(
    "measure, message",
    [
        (lambda: latticegas.flat_tension(UNIFORM, effort=0.05), "dissolved"),
        (lambda: latticegas.flat_tension(EXACT, effort=0.05), "broke up|buckled"),
        (lambda: latticegas.flat_tension(EXACT.changed(Temperature=0), "X", 8, 0.03), "crystal"),
        (lambda: latticegas.spurious_currents(EXACT, 8, effort=0.02), "drop of radius 8"),
        (lambda: latticegas.interface_spectrum(UNIFORM, effort=0.002), "broke up"),
        (lambda: latticegas.diffusivity(effort=0.01), "separates"),
        (lambda: latticegas.coarsening(UNIFORM, effort=0.001), "has not separated"),
        (lambda: latticegas.coarsening(size=32, steps=2000), "holds them back"),
        (lambda: latticegas.permeability(slit(), along="Y", effort=0.02), "No flow along Y"),
        (lambda: latticegas.permeability(slit(), acceleration=1e-4, effort=0.001), "not steady"),
    ],
)
def test_a_failed_premise_gives_no_number(measure, message):
    with pytest.raises(PremiseFailed, match=message):
        measure()
