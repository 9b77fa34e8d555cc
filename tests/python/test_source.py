import numpy as np
import pytest
from paraview import simple
from support import ROW_HEIGHT, VELOCITIES, array, field, oil, output, particles, water


def test_the_default_state_has_the_documented_form():
    state = output(simple.LatticeGasSource())
    assert state.GetDimensions() == (256, 256, 1)
    assert state.GetSpacing() == pytest.approx((1, ROW_HEIGHT, 1))
    for name in ("WaterChannels", "OilChannels", "Solid"):
        assert array(state, name).dtype == np.uint8
    assert not array(state, "Solid").any()
    assert (array(state, "Color") == (water(state) - oil(state)).sum(axis=2)).all()
    assert (array(state, "Mass") == (water(state) + oil(state)).sum(axis=2)).all()
    names = ("Step", "Seed", "Lattice", "Boundaries", "FormatVersion")
    assert [field(state, name) for name in names] == [0, 1, "Hexagonal with rest", "Periodic", 1]


def test_one_fluid_on_six_channels():
    state = output(simple.LatticeGasSource(Fluids="One", Lattice="Hexagonal", Density=1))
    assert not state.GetPointData().HasArray("OilChannels")
    assert (array(state, "WaterChannels") == 0b111111).all()


def test_density_oil_fraction_and_velocity_are_as_asked():
    state = output(simple.LatticeGasSource(Density=0.4, OilFraction=0.2, Velocity=[0.2, -0.1, 0]))
    occupied = water(state) + oil(state)
    error = 0.5 / np.sqrt(occupied.size)
    assert occupied.mean() == pytest.approx(0.4, abs=4.5 * error)
    assert oil(state).mean() == pytest.approx(0.08, abs=4.5 * error)
    momentum = (occupied @ VELOCITIES).mean(axis=(0, 1)) / 7
    assert momentum == pytest.approx([0.08, -0.04], abs=4.5 * error)


@pytest.mark.parametrize("direction, across", [("X", 0), ("Y", 1)])
def test_layers_run_along_their_axis(direction, across):
    state = output(simple.LatticeGasSource(Pattern="Layers", LayerDirection=direction, Density=1))
    is_oil = np.moveaxis(array(state, "Color") < 0, across, 0)
    assert is_oil[128:].all() and not is_oil[:128].any()


@pytest.mark.parametrize("pattern, count", [("Droplet", 1), ("Droplets", 5)])
def test_droplets_have_their_area(pattern, count):
    state = output(
        simple.LatticeGasSource(Pattern=pattern, NumberOfDroplets=5, DropletRadius=20, Density=1)
    )
    area = (array(state, "Color") < 0).sum() * ROW_HEIGHT
    assert area == pytest.approx(count * np.pi * 20**2, rel=0.02)


def test_the_layers_of_a_shear_flow_move_apart():
    state = output(simple.LatticeGasSource(Pattern="Shear flow", ShearSpeed=0.15))
    for fluid, speed in ((oil(state), 0.15), (water(state), -0.15)):
        mass = fluid.sum()
        assert (fluid @ VELOCITIES[:, 0]).sum() / mass == pytest.approx(speed, abs=3 / mass**0.5)


def test_the_seed_decides_the_state():
    states = [particles(output(simple.LatticeGasSource(Seed=seed))) for seed in (7, 7, 8)]
    assert states[0] == states[1] != states[2]
