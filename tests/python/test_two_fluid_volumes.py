"""Water and oil on FCHC, through the filters."""

import latticegas
import numpy as np
import pytest
from latticegas.states.starts import add_solids
from paraview import simple
from scipy import ndimage
from support import array, column, oil, output, particles, small_volume, water

SPLIT = {"Rule": "Split collision"}
GAS = {"Lattice": "FCHC", "Density": 0.5}
FLUID = latticegas.Fluid(**GAS, **SPLIT)


def test_a_checkpoint_resumes_bit_for_bit_and_knows_its_rule(tmp_path, messages):
    wetted = simple.LatticeGasBoundaries(Input=small_volume(Fluids="Two"), WallCharges=[12.3])
    rule = {**SPLIT, "TensionFactor": 1.5, "ViscosityRatio": 0.5}
    saving = {"CheckpointInterval": 7, "CheckpointFile": str(tmp_path / "run.vti")}
    output(simple.LatticeGasStep(Input=wetted, **rule, **saving), 10)
    reader = simple.OpenDataFile(saving["CheckpointFile"])
    resumed = output(simple.LatticeGasStep(Input=reader, **rule), 20)
    assert particles(resumed) == particles(output(simple.LatticeGasStep(Input=wetted, **rule), 20))
    output(simple.LatticeGasStep(Input=reader, **SPLIT), 8)
    messages.expect("TensionFactor was 1.5", "ViscosityRatio was 0.5")


def test_fields_in_situ_and_particles_have_both_colours():
    mixture = small_volume(Fluids="Two", OilFraction=0.3)
    run = simple.LatticeGasStep(Input=mixture, **SPLIT)
    state = output(run, 20)
    fields = output(simple.LatticeGasInSituFields(Input=mixture, BlockSize=1, **SPLIT), 20)
    assert (array(fields, "OilDensity") == oil(state).sum(-1)).all()
    assert (array(fields, "WaterDensity") == water(state).sum(-1)).all()
    colors = array(output(simple.LatticeGasParticles(Input=run), 20), "Color")
    assert (colors < 0).sum() == oil(state).sum() == pytest.approx(0.3 * len(colors), rel=0.05)


def test_droplets_are_counted_and_measured():
    drops = {"Pattern": "Droplets", "NumberOfDroplets": 5, "DropletRadius": 9}
    source = simple.LatticeGasSource(Size=[70, 60, 50], **GAS, **drops)
    row = output(simple.LatticeGasStatistics(Input=source))
    assert column(row, "DropletCount") == column(row, "EulerCharacteristic") == 5
    assert column(row, "InterfaceArea") == pytest.approx(5 * 4 * np.pi * 81, rel=0.03)


def test_rothman_keller_takes_its_sweeps():
    layers = simple.LatticeGasSource(Size=[4, 8, 4], Pattern="Layers", **GAS)
    one, two = (output(simple.LatticeGasStep(Input=layers, Sweeps=n), 3) for n in (1, 2))
    assert particles(one) != particles(two) and oil(one).sum() == oil(two).sum()


def test_statistics_give_each_fluid_its_permeability_in_a_slit():
    """Water at both walls, and oil three times as viscous in the middle half."""
    width, ratio = 32, 3
    y = latticegas.positions(64, width, 8)[1] + 0.5
    start = latticegas.draw_state(FLUID, (64, width, 8), abs(y - width / 2) < width / 4)
    walls = {"Bottom": "No-slip wall", "Top": "No-slip wall"}
    slit = simple.LatticeGasBoundaries(Input=latticegas.from_numpy(start), **walls)
    flow = {"Acceleration": [1e-4, 0, 0], "ViscosityRatio": ratio, "NumberOfFrames": 2000}
    run = simple.LatticeGasStep(Input=slit, **SPLIT, **flow)
    summary = simple.LatticeGasStatistics(Input=run, LatticeViscosity=0.1058)
    rows = [output(summary, step) for step in range(5000, 11000, 100)]
    # Of water with the saturation s: s^2 (3 - s) / 2. Of oil: o (1.5 ratio (1 - o^2) + o^2).
    for name, exact in ("Water", 0.3125), ("Oil", 0.5 * (1.125 * ratio + 0.25)):
        found = np.mean([column(row, f"{name}Permeability") for row in rows])
        assert found / (width**2 / 12) == pytest.approx(exact, rel=0.05)


@pytest.mark.parametrize("ratio", [0.25, 3])
def test_each_fluid_has_its_viscosity_measured(ratio):
    found = latticegas.viscosity(FLUID.changed(ViscosityRatio=ratio), effort=0.05)
    assert (found["OilViscosity"] / found["WaterViscosity"]).value == pytest.approx(ratio, rel=0.05)
    assert found.value == pytest.approx(0.1058, rel=0.03)


def test_a_viscosity_ratio_is_warned_of_far_from_half_filling(messages):
    dense = simple.LatticeGasSource(Size=[8, 8, 8], Lattice="FCHC", Density=0.7)
    output(simple.LatticeGasStep(Input=dense, **SPLIT), 1)
    assert messages.take() == ""
    output(simple.LatticeGasStep(Input=dense, **SPLIT, ViscosityRatio=4), 1)
    messages.expect("ViscosityRatio is 4", "At about 0.7")


def test_plates_set_the_pressures_and_pass_one_fluid_each():
    layers = latticegas.draw_state(FLUID, (8, 8, 24), (np.arange(24) < 12)[:, None, None])
    plates = {"Back": "Oil plate", "Front": "Water plate", "OilPlateDensity": 0.53}
    cell = simple.LatticeGasBoundaries(Input=latticegas.from_numpy(layers), **plates)
    row = output(simple.LatticeGasStatistics(Input=simple.LatticeGasStep(cell, **SPLIT)), 1000)
    assert column(row, "WaterInflowBack") == column(row, "OilInflowFront") == 0
    assert column(row, "WaterSaturation") < 0.1 and np.isnan(column(row, "Permeability"))
    assert column(row, "Density") == pytest.approx(24 * 0.53, abs=0.3)


@pytest.mark.parametrize("charge", [-7, 0, 7])
def test_no_drops_appear_ahead_of_a_front_on_rough_walls(charge):
    y = latticegas.positions(64, 24, 16)[1]
    bumps = np.random.default_rng(1).integers(1, 5, (8, 2, 32)).repeat(2, 0).repeat(2, 2)
    solid = (y < bumps[:, :1]) | (23 - y < bumps[:, 1:])
    start = add_solids(latticegas.draw_state(FLUID, (64, 24, 16), 0), solid, charge)
    ends = {"Left": "Inlet", "Right": "Outlet", "InletVelocity": [0.02, 0, 0]}
    channel = simple.LatticeGasBoundaries(latticegas.from_numpy(start), InletOilFraction=1, **ends)
    for state in latticegas.frames(FLUID, channel, range(300, 1600, 300)):
        # Oil that wets runs ahead in the grooves, and stays joined to the rest.
        has_oil = np.pad(state["OilChannels"] != 0, [(8, 8), (0, 0), (0, 0)], "wrap")
        labels, _ = ndimage.label(has_oil, np.ones((3, 3, 3)))
        is_apart = ~np.isin(labels, labels[..., 0][has_oil[..., 0]])[8:-8]
        assert not (is_apart & (state["Color"] < 0)).any()
    assert 0.1 < np.mean(state["Color"][~solid] < 0) < 0.9


def test_a_drop_has_the_tension_of_a_plane_and_hardly_any_current():
    flat = latticegas.flat_tension(FLUID, effort=0.05)
    curved = latticegas.laplace_tension(FLUID, (7, 9), effort=0.2)
    assert not curved.estimate.differs_from(flat.estimate) and curved.error < 0.04
    assert latticegas.spurious_currents(FLUID, 6, effort=0.05).value < 0.01


def test_waves_on_a_plane_fall_as_the_square_of_their_number():
    assert not latticegas.interface_spectrum(FLUID, 32, effort=0.2)["Slope"].differs_from(-2)


def test_slanted_layers_have_their_wavelength():
    x, y, z = latticegas.positions(64, 64, 64)
    wave = np.sin((3 * x + 4 * z) * np.pi / 32)
    state = latticegas.draw_state(FLUID, (64, 64, 64), 0.5 + 0.5 * wave)
    size = latticegas.structure_factor(state)["DomainSize"]
    assert size.value == pytest.approx(64 / 5, rel=0.03)
