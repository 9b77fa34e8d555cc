"""Three fluids through the filters and the measuring calls. The engine's tests hold the weights."""

import latticegas
import numpy as np
import pytest
from paraview import simple
from support import (
    ROOT, array, column, everything, field, occupation, oil, output, small_source, water,
)

RULE = {"Rule": "Amphiphilic", "Range": 1, "Cutoff": 3, "Temperature": 5}
MICROEMULSION = latticegas.PRESETS["Microemulsion"]


def mixture(**properties):
    return small_source(**{"Fluids": "Three", "Density": 0.6, **properties})


def channel():
    discs = mixture(Obstacles="Disc pack", ObstacleRadius=3, Porosity=0.85)
    return simple.LatticeGasBoundaries(
        Input=discs, Left="Inlet", Right="Outlet", Bottom="Moving wall", Top="Free-slip wall",
        InletSurfactantFraction=0.4, WallCharges=[2],
    )


def surfactant(state):
    return occupation(state, "SurfactantChannels")


def dipoles(state):
    """As complex numbers, indexed [row, column, channel]."""
    return surfactant(state) * np.exp(1j * np.pi / 6 * array(state, "Dipoles"))


@pytest.mark.parametrize("lattice, channels", [("Hexagonal with rest", 7), ("Hexagonal", 6)])
def test_the_source_adds_two_arrays(lattice, channels):
    state = output(mixture(Lattice=lattice, SurfactantFraction=0.25, Size=[60, 60, 1]))
    assert array(state, "Dipoles").shape == (60, 60, channels)
    assert array(state, "Dipoles").dtype == array(state, "SurfactantChannels").dtype == np.uint8
    assert set(array(state, "Dipoles").ravel()) == set(range(12))
    held = water(state) + oil(state) + surfactant(state)
    assert held.max() == 1 and (array(state, "Mass") == held.sum(axis=-1)).all()
    assert surfactant(state).sum() / held.sum() == pytest.approx(0.25, abs=0.015)
    assert field(state, "FormatVersion") == 3


def test_fields_particles_and_statistics_show_what_the_state_holds():
    run = simple.LatticeGasStep(Input=channel(), **RULE)
    state = output(run, 20)
    count, pointing = surfactant(state).sum(axis=-1), dipoles(state).sum(axis=-1)

    sites = output(simple.LatticeGasCoarseGrain(Input=run, BlockSize=1), 20)
    assert (array(sites, "SurfactantDensity") == count).all()
    assert np.allclose(array(sites, "Polarization") @ [1, 1j, 0], pointing)

    points = output(simple.LatticeGasParticles(Input=run), 20)
    masses = [fluid(state).sum() for fluid in (water, oil, surfactant)]
    assert list(np.bincount(array(points, "Species"))) == [0, *masses]
    assert np.allclose(array(points, "Dipole").sum(axis=0) @ [1, 1j, 0], pointing.sum())

    row = output(simple.LatticeGasStatistics(Input=run, LatticeViscosity=0.2), 20)
    inflow = sum(column(row, f"SurfactantInflow{side}")[0] for side in ("Left", "Right"))
    assert column(row, "SurfactantMass")[0] == masses[2]
    assert masses[2] - inflow == surfactant(output(run, 0)).sum() and inflow > 0


def test_an_average_in_situ_is_the_mean_of_the_states():
    rule = {**RULE, "Input": channel(), "Acceleration": [1e-3, 0, 0]}
    mean = output(simple.LatticeGasInSituFields(BlockSize=5, AveragingSteps=4, **rule), 10)
    blocks = simple.LatticeGasCoarseGrain(Input=simple.LatticeGasStep(**rule), BlockSize=5)
    each = [output(blocks, step) for step in range(7, 11)]
    for name in ("SurfactantDensity", "Polarization", "WaterDensity", "Momentum"):
        assert np.allclose(array(mean, name), np.mean([array(one, name) for one in each], axis=0))


def test_a_checkpoint_and_an_edit_in_numpy_resume_bit_for_bit(tmp_path, messages):
    saving = {"CheckpointInterval": 25, "CheckpointFile": str(tmp_path / "run.vti")}
    run = simple.LatticeGasStep(Input=channel(), **RULE, **saving)
    edited = latticegas.to_numpy(run, 17)
    edited["Dipoles"] = edited["Dipoles"].astype(float)
    expected = everything(output(run, 40))
    reader = simple.OpenDataFile(saving["CheckpointFile"])
    for start in (reader, latticegas.from_numpy(edited)):
        assert everything(output(simple.LatticeGasStep(Input=start, **RULE), 40)) == expected
    output(simple.LatticeGasStep(Input=reader, Couplings=[0, 1, -7], **RULE), 40)
    messages.expect("Couplings", "(0, 1, -8)", "(0, 1, -7)")


def test_the_fixture_of_format_3_opens_whole():
    reader = simple.OpenDataFile(str(ROOT / "tests" / "fixtures" / "state-v3.vti"))
    stored, passed = output(reader), output(simple.LatticeGasStep(Input=reader, **RULE), 0)
    arrays, entries = everything(stored)
    assert everything(passed)[0] == arrays and array(stored, "Dipoles").max() == 11
    for name in ("Step", "FormatVersion", "SurfactantInflow", "BoundarySurfactantFractions"):
        assert everything(passed)[1][name] == entries[name]


def spoil_an_angle(state):
    state["SurfactantChannels"][3, 5] = 4
    state["WaterChannels"][3, 5] = state["OilChannels"][3, 5] = 0
    state["Dipoles"][3, 5, 2] = 12


def give_a_channel_twice(state):
    state["SurfactantChannels"][3, 5] = state["WaterChannels"][3, 5] = 4
    state["OilChannels"][3, 5] = 0


@pytest.mark.parametrize(
    "spoil, parts",
    [
        (spoil_an_angle, ["(5, 3)", "12", "0 to 11"]),
        (give_a_channel_twice, ["(5, 3)", "Channel 2", "surfactant"]),
        (lambda state: state.arrays.pop("Dipoles"), ["Dipoles"]),
        (lambda state: state.arrays.pop("SurfactantChannels"), ["SurfactantChannels"]),
        (lambda state: state.arrays.update(Dipoles=state["Dipoles"][..., :6]), ["6", "7"]),
    ],
)
def test_a_spoiled_state_is_refused(spoil, parts, messages):
    state = latticegas.to_numpy(mixture())
    spoil(state)
    run = simple.LatticeGasStep(Input=latticegas.from_numpy(state), **RULE)
    assert output(run, 10).GetNumberOfPoints() == 0
    messages.expect(*parts)


@pytest.mark.parametrize(
    "source, rule, parts",
    [
        ({"Fluids": "Two"}, RULE, ["Amphiphilic", "Three"]),
        ({}, {}, ["Rothman-Keller", "Amphiphilic"]),
        ({}, {**RULE, "Charge": "Mass"}, ["Charge", "Color"]),
        ({}, {**RULE, "Potential": "Nearest neighbor"}, ["deriv"]),
        ({"Lattice": "FCHC", "Size": [8, 8, 8]}, RULE, ["Fluids is Three", "hexagonal"]),
    ],
)
def test_a_rule_that_does_not_suit_the_gas_is_refused(source, rule, parts, messages):
    run = simple.LatticeGasStep(Input=mixture(**source), **rule)
    assert output(run, 10).GetNumberOfPoints() == 0
    messages.expect(*parts)


def test_the_series_converges_to_the_change_of_the_energy():
    energy = {"Range": 3, "Cutoff": 21, "Couplings": [2, 2, -3]}
    run = simple.LatticeGasStep(Input=mixture(Size=[9, 8, 1]), **(RULE | energy), StepsPerFrame=1)
    series = simple.LatticeGasFluxField(Input=run, PreviousState=run, Order=8, **energy)
    summary = simple.LatticeGasStatistics(Input=run, ComputePotentialEnergy=1, **energy)
    before, after = (column(output(summary, step), "PotentialEnergy")[0] for step in (2, 3))
    sites, table = output(series, 3), output(series, 3, port=1)
    assert field(sites, "DeltaV") == pytest.approx(after - before)
    assert field(output(run, 3), "DeltaV") == pytest.approx(after - before)
    assert column(table, "RelativeError")[-1] < 1e-3 * column(table, "RelativeError")[0]
    products = [
        array(sites, f"{source}Flux_1") * array(sites, f"{source}Field_1_1")
        for source in ("", "DipoleX", "DipoleY")
    ]
    assert np.allclose(array(sites, "Energy_1"), np.sum(products, axis=(0, -1)))


def test_couplings_of_no_energy_say_so(messages):
    run = simple.LatticeGasStep(Input=mixture(), **RULE)
    assert np.isnan(field(output(run, 10), "DeltaV"))
    output(simple.LatticeGasFluxField(Input=run, Range=1, Cutoff=3, Couplings=[0, 1, -8]), 10)
    messages.expect("no potential energy", "0.5")


def test_the_classes_of_three_fluids_are_listed():
    table = output(simple.LatticeGasCollisionClasses(Fluids="Three"), port=1)
    assert (table.GetNumberOfRows(), column(table, "Size").sum()) == (1080, 4**7)
    assert column(table, "SurfactantMass").max() == 7


def test_surfactant_cancels_the_tension():
    bare, coated = (
        latticegas.flat_tension(MICROEMULSION.changed(SurfactantFraction=share), "X", 16, 0.12)
        for share in (0, 0.05)
    )
    # From an independent program.
    assert not bare.estimate.differs_from(latticegas.Estimate(0.465, 0.006))
    assert not coated.estimate.differs_from(latticegas.Estimate(-0.058, 0.006))


def test_the_other_calls_take_such_a_fluid():
    # Dipoles that feel nothing leave the uniform collisions of one fluid.
    inert = latticegas.Fluid(0.5, Rule="Uniform", SurfactantFraction=0.3)
    found = latticegas.viscosity(inert, rows=32, effort=0.02).estimate
    assert not found.differs_from(latticegas.Estimate(0.1928, 0.0009))
    start = latticegas.draw_state(MICROEMULSION, (64, 64), 0.5)
    (state,) = latticegas.frames(MICROEMULSION, start, [400])
    assert 8 < latticegas.structure_factor(state)["DomainSize"].value < 30
    with pytest.raises(ValueError, match="knows no surfactant"):
        latticegas.Fluid(Rule="Rothman-Keller", SurfactantFraction=0.1)
