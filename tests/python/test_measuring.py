"""Each measurement against a value from elsewhere, within four of its own errors."""

import math
from contextlib import suppress

import numpy as np
import pytest
from PIL import Image
from support import ROW_HEIGHT

import latticegas
from latticegas import Estimate, Fluid, PremiseFailed
from latticegas.drops import _current_and_floor
from latticegas.roughness import _heights, _powers

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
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


def test_the_wave_grows_with_the_free_path():
    fluid = Fluid(0.6, "Hexagonal", Rule="FHP-I")
    viscous = latticegas.viscosity(fluid, effort=0.1)
    # From the decay of a uniform stress, which has no length.
    expect(viscous.estimate, Estimate(2.245, 0.015), 0.05)
    assert viscous.table[-1]["Step"] > 1000  # A wave of 128 rows decays in 100.


def test_a_fluid_that_parts_into_phases_is_not_measured_in_silence():
    with pytest.warns(UserWarning) as caught, suppress(PremiseFailed):
        latticegas.sound_speed(EXACT.changed(Charge="Mass", Temperature=0), 32, effort=0.01)
    assert any("dense and a thin phase" in str(warning.message) for warning in caught)


def test_errors_match_the_scatter_between_seeds():
    with pytest.warns(UserWarning, match="32 rows is not much longer than the free path"):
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


def test_solids_in_a_structure_factor_are_noted():
    state = latticegas.draw_state(Fluid(), (16, 16), 0.5)
    state["Solid"][0] = 1
    with pytest.warns(UserWarning, match="pattern of the solid"):
        latticegas.structure_factor(state)


@pytest.mark.parametrize("waves", [1, 4])
def test_a_drawn_wave_on_an_interface_has_its_whole_power(waves):
    x, y = latticegas.positions(64, 128)
    random, powers = np.random.default_rng(1), []
    for phase, lift in random.uniform(0, 2 * np.pi, (200, 2)):
        height = y - lift - 3 * np.sin(2 * np.pi * waves * x / 64 + phase)
        order = np.where((height > 24) & (height < 80), 1, -1)
        blocks = order.reshape(64, 2, 32, 2).mean(axis=(1, 3))
        powers.append(_powers(_heights(blocks, np.array([0, 32])))[waves - 1])
    # The blocks alone take 4.7% from the shorter one.
    assert np.mean(powers) == pytest.approx(64 * 3**2 / 4, rel=0.005)


def test_capillary_waves_share_the_energy_of_the_noise():
    result = latticegas.interface_spectrum(Fluid(Temperature=10), 32, effort=0.1)
    expected = Estimate(3 / 7 * 0.3, 0) / Estimate(0.168, 0.005)
    expect(result["Amplitude"], expected, 0.08)
    expect(latticegas.interface_roughness(lengths=(32, 64), effort=0.05).estimate, 0.5, 0.12)


def test_a_refinement_is_that_of_the_paper():
    case = latticegas.Case(Fluid(Rule="Flux-field", Range=3), 64, 100, 0.2).refined(2)
    assert (case.size, case.steps, case.mach) == (128, 400, 0.1)
    assert case.fluid.rule == {"Rule": "Flux-field", "Range": 3, "Order": 3}


@pytest.mark.parametrize(
    "measure, message",
    [
        (lambda: latticegas.flat_tension(UNIFORM, effort=0.05), "dissolved"),
        (lambda: latticegas.flat_tension(EXACT.changed(Temperature=0), "X", 8, 0.03), "crystal"),
        (lambda: latticegas.spurious_currents(EXACT, 8, effort=0.02), "drop of radius 8"),
        (lambda: latticegas.interface_spectrum(UNIFORM, effort=0.002), "broke up"),
        (lambda: latticegas.diffusivity(effort=0.01), "separates"),
        (lambda: latticegas.coarsening(UNIFORM, effort=0.001), "has not separated"),
        (lambda: latticegas.coarsening(size=32, steps=2000), "holds them back"),
    ],
)
def test_a_failed_premise_gives_no_number(measure, message):
    with pytest.raises(PremiseFailed, match=message):
        measure()


def test_interfaces_that_buckle_name_a_length_that_holds():
    with pytest.raises(PremiseFailed, match="(broke up|buckled).*Use length=7") as refusal:
        latticegas.flat_tension(EXACT, effort=0.05)
    assert refusal.type is PremiseFailed
    assert latticegas.flat_tension(EXACT, length=7, effort=0.05, seed=2).estimate.value < 0
