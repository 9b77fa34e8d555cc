"""The measuring calls on FCHC."""

import latticegas
import numpy as np
import pytest
from latticegas import Fluid
from paraview import simple
from PIL import Image
from support import FCHC_VELOCITIES, column, output

GAS = Fluid(Lattice="FCHC", Density=0.5)
# From the linearised collision matrices. Correlations add up to 2%.
BOLTZMANN = [(GAS, 0.1057), (GAS.changed(Rule="Uniform", Density=0.2), 0.2035)]


def expect_near(result, exact, share):
    assert abs(result.value - exact) < share * abs(exact) + 4 * result.error, result
    assert result.error < 0.03 * max(abs(exact), 0.1), result


@pytest.mark.parametrize("fluid, exact", BOLTZMANN)
def test_the_viscosity_is_that_of_kinetic_theory(fluid, exact):
    expect_near(latticegas.viscosity(fluid, effort=0.1), exact, 0.02)


def test_the_speed_of_sound():
    expect_near(latticegas.sound_speed(GAS, effort=0.05), 0.5**0.5, 0.002)


@pytest.mark.parametrize("density", [0.2, 0.5, 0.7])
def test_the_advection_factor(density):
    result = latticegas.advection_factor(GAS.changed(Density=density), effort=0.1)
    expect_near(result, 2 / 3 * (1 - 2 * density) / (1 - density), 0.02)


def test_a_cubic_array_of_spheres_has_the_permeability_of_zick_and_homsy():
    x, y, z = latticegas.positions(32, 32, 32)
    radius = 32 * (0.125 * 3 / 4 / np.pi) ** (1 / 3)
    solid = (x - 15.5) ** 2 + (y - 15.5) ** 2 + (z - 15.5) ** 2 <= radius**2
    result = latticegas.permeability(solid, GAS, along="Z", effort=0.1)
    expect_near(result, 2 * radius**2 / (9 * 0.125 * 4.292), 0.02)


def test_a_tiff_stack_is_taken_whole_and_a_state_with_its_walls(tmp_path):
    slit = 0.8 * (8**2 / 12 + 1 / 24)
    pages = [Image.new("L", (64, 32), 255 * (0 < page < 9)) for page in range(10)]
    pages[0].save(tmp_path / "slit.tif", save_all=True, append_images=pages[1:])
    expect_near(latticegas.permeability(tmp_path / "slit.tif", GAS, effort=0.02), slit, 0.015)

    floor = latticegas.draw_state(GAS, (64, 32, 9))
    floor["Solid"][0], floor["WaterChannels"][0] = 1, 0
    walls = {"Input": latticegas.from_numpy(floor), "Back": "No-slip wall"}
    half = simple.LatticeGasBoundaries(**walls, Front="Free-slip wall")
    expect_near(latticegas.permeability(half, GAS, effort=0.05), 8 / 9 * 16**2 / 12, 0.015)
    with pytest.raises(ValueError, match="'Outlet'. Leave it periodic"):
        latticegas.permeability(simple.LatticeGasBoundaries(**walls, Front="Outlet"), GAS)


def test_the_statistics_give_the_permeability_of_a_slit():
    slit = simple.LatticeGasSource(
        Lattice="FCHC", Fluids="One", Density=0.5, Size=[64, 10, 64], ChannelWalls=1
    )
    run = simple.LatticeGasStep(Input=slit, Acceleration=[0, 0, 1e-3], NumberOfFrames=400)
    summary = simple.LatticeGasStatistics(Input=run)
    series = [column(output(summary, step), "Permeability")[0] for step in range(500, 4000, 35)]
    expect_near(latticegas.mean_of_series(series), 0.8 * (8**2 / 12 + 1 / 24), 0.015)


def test_the_hydrodynamic_limit_quarters_the_fluctuation():
    case = latticegas.Case(GAS.changed(Density=0.2), size=64, steps=104, mach=0.4)
    result = latticegas.hydrodynamic_limit(case, levels=2, effort=0.02)
    assert abs(result.value - 4) < 4 * result.error < 2, result


def test_the_tension_of_slanted_interfaces():
    split = GAS.changed(Rule="Split collision", TensionFactor=0.5)
    expect_near(latticegas.flat_tension(split, normal=(2, 0, -2), effort=0.1), 0.45, 0.03)
    with pytest.raises(latticegas.PremiseFailed, match="dissolved"):
        latticegas.flat_tension(GAS.changed(Rule="Pair exchange"), effort=0.02)


def test_a_drawn_state_has_its_velocity_and_survives_packing():
    state = latticegas.draw_state(GAS, (24, 20, 30), velocity=(0.1, 0, -0.05))
    held = state.occupation()
    mean = held.sum(axis=(0, 1, 2)) @ FCHC_VELOCITIES / held.sum()
    assert mean == pytest.approx([0.1, 0, -0.05, 0], abs=4.5 * (3 / 14400) ** 0.5 / 12)
    for form in (held, state["WaterChannels"]):
        again = latticegas.make_state(form, lattice="FCHC")
        assert (again["WaterChannels"] == state["WaterChannels"]).all()
    still = latticegas.draw_state(GAS, (5, 4)).occupation()
    assert latticegas.make_state(still, lattice="FCHC")["WaterChannels"].shape == (4, 5)
    assert still.shape == (4, 5, 24) and not (still.sum(axis=(0, 1)) @ FCHC_VELOCITIES).any()


@pytest.mark.parametrize(
    "call, part",
    [
        (lambda: latticegas.flat_tension(GAS, normal=(0, 0, 0)), "not all 0"),
        (lambda: latticegas.flat_tension(normal=(0, 1, 1)), "needs the lattice FCHC"),
        (lambda: latticegas.contact_angle(Fluid()), "needs the lattice FCHC"),
        (lambda: latticegas.contact_angle(normal=(0, 1, 2)), "Give one such as"),
        (lambda: latticegas.permeability(np.eye(4, dtype=bool)[None]), "Lattice='FCHC'"),
        (lambda: latticegas.permeability(latticegas.draw_state(GAS, (4, 4))), "distort"),
        (lambda: latticegas.draw_state(Fluid(), (4, 4, 4)), "is flat"),
    ],
)
def test_what_does_not_fit_the_lattice_is_refused(call, part):
    with pytest.raises(ValueError, match=part):
        call()


def test_modules_keep_their_paths_of_release_1():
    from latticegas.estimates import fit
    from latticegas.pipeline import frames

    assert frames is latticegas.frames and fit is latticegas.estimates.fit
