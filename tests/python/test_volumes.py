"""Every filter takes states on FCHC."""

import latticegas
import numpy as np
import pytest
from paraview import simple
from support import (
    FCHC,
    FCHC_VELOCITIES,
    ROOT,
    array,
    column,
    everything,
    field,
    output,
    particles,
    producer,
    set_array,
    small_source,
    small_volume,
    water,
)
from vtkmodules.util.numpy_support import vtk_to_numpy

FORCE = {"Acceleration": [1e-3, -2e-3, 3e-3]}
C = FCHC_VELOCITIES[:, :3]


def split_run(**properties):
    mixture = small_volume(Fluids="Two")
    return simple.LatticeGasStep(Input=mixture, Rule="Split collision", **properties)


def duct():
    return simple.LatticeGasBoundaries(
        Input=small_volume(), Left="No-slip wall", Right="Free-slip wall", Back="Inlet",
        Front="Outlet", Bottom="Moving wall", Top="No-slip wall", InletVelocity=[0, 0, 0.05],
    )


@pytest.mark.parametrize("size", [[21, 12, 11], [7, 3, 1], [1, 1, 1]])
def test_a_state_has_its_documented_form(size):
    state = output(simple.LatticeGasStep(Input=small_volume(Size=size, Obstacles="None")), 5)
    assert state.GetDimensions() == tuple(size) and state.GetSpacing() == (1, 1, 1)
    assert array(state, "WaterChannels").dtype == np.uint32
    assert (field(state, "Lattice"), field(state, "FormatVersion")) == ("FCHC", 2)
    for name in ("Mass", "Color"):
        assert (array(state, name) == water(state).sum(axis=-1)).all()
    assert field(output(small_source()), "FormatVersion") == 1


def test_the_default_rule_is_pair_exchange_on_every_kernel_and_in_any_order():
    start = duct()
    expected = particles(output(simple.LatticeGasStep(Input=start, **FORCE), 40))
    run = simple.LatticeGasStep(Input=start, Rule="Pair exchange", Kernel="Portable", **FORCE)
    assert [particles(output(run, step)) == expected for step in (70, 13, 40)][::2] == [False, True]
    run.Rule = "Uniform"
    assert particles(output(run, 40)) != expected


def test_a_checkpoint_and_an_edit_in_numpy_resume_bit_for_bit(tmp_path):
    saving = {"CheckpointInterval": 25, "CheckpointFile": str(tmp_path / "volume.vti")}
    run = simple.LatticeGasStep(Input=duct(), **FORCE, **saving)
    edited = latticegas.to_numpy(run, 17)
    assert edited["WaterChannels"].shape == (11, 12, 21)
    edited["WaterChannels"] = edited["WaterChannels"].astype(float)
    expected = everything(output(run, 40))
    for start in (simple.OpenDataFile(saving["CheckpointFile"]), latticegas.from_numpy(edited)):
        assert everything(output(simple.LatticeGasStep(Input=start, **FORCE), 40)) == expected


def test_the_fixture_of_format_2_opens_whole():
    reader = simple.OpenDataFile(str(ROOT / "tests" / "fixtures" / "state-v2.vti"))
    stored, passed = output(reader), output(simple.LatticeGasStep(Input=reader, **FORCE), 0)
    assert everything(passed) == everything(stored)
    assert stored.GetDimensions() == (9, 6, 5) and field(stored, "Step") == 12
    assert stored.GetFieldData().GetAbstractArray("Boundaries").GetValue(4) == "Inlet"


def block_sums(values, size):
    for axis in range(3):
        values = np.add.reduceat(values, np.arange(0, values.shape[axis], size), axis)
    return values


@pytest.mark.parametrize(
    "size, steps, stride, samples",
    [
        (1, 1, 1, [25]),
        (4, 6, 1, range(20, 26)),
        (5, 8, 3, [19, 22, 25]),
        (8, 99, 10, [5, 14, 25]),
        (2, 13, 4, [14, 17, 22, 25]),
    ],
)
def test_fields_are_the_means_of_the_states(size, steps, stride, samples):
    start = duct()
    run = simple.LatticeGasStep(Input=start, **FORCE)
    states = [output(run, step) for step in samples]
    counts = block_sums(np.mean([water(state) for state in states], axis=0), size)
    sites = block_sums((array(states[0], "Solid") == 0).astype(int), size)
    averages = {"BlockSize": size, "AveragingSteps": steps, "AveragingStride": stride}
    fields = output(simple.LatticeGasInSituFields(Input=start, **averages, **FORCE), 25)
    assert field(fields, "AveragedSteps") == len(states)
    assert fields.GetOrigin() == ((size - 1) / 2,) * 3 and fields.GetSpacing() == (size,) * 3
    mass, per_site = counts.sum(-1, keepdims=True), counts / np.maximum(sites, 1)[..., None]
    velocity = counts @ C / np.maximum(mass, 1e-9)
    expected = {
        "SiteCount": sites,
        "Density": per_site.sum(-1),
        "Velocity": velocity,
        "FlowVelocity": velocity + (mass > 0) * np.array(FORCE["Acceleration"]) / 2,
        "MomentumFlux": per_site @ (C[:, [0, 1, 2, 0, 1, 0]] * C[:, [0, 1, 2, 1, 2, 2]]),
        "Pressure": per_site @ (C**2).sum(1) / 3,
    }
    for name, values in expected.items():
        assert array(fields, name) == pytest.approx(values, abs=1e-12), name
    if steps == 1:
        coarse = output(simple.LatticeGasCoarseGrain(Input=run, BlockSize=size), 25)
        assert everything(coarse)[0] == everything(fields)[0]


def test_the_statistics_balance_along_all_axes_and_sides():
    run = simple.LatticeGasStep(Input=duct(), **FORCE)
    summary = simple.LatticeGasStatistics(Input=run, LatticeViscosity=0.1, SiteLength=1e-6)
    first, last = output(summary, 0), output(summary, 50)
    momentum = water(output(run, 50)).sum(axis=(0, 1, 2)) @ C
    for axis, total in zip("XYZ", momentum):
        sources = ("Force", "Walls", "OpenSides")
        impulses = [column(last, f"ImpulseOf{source}{axis}")[0] for source in sources]
        assert all(impulses) and column(last, f"Momentum{axis}") == total
        assert column(first, f"Momentum{axis}") + sum(impulses) == total
    inflows = [column(last, f"WaterInflow{side}") for side in ("Back", "Front")]
    assert column(last, "WaterMass") - column(first, "WaterMass") == sum(inflows)
    assert column(last, "InterfaceArea") == 0
    # A volume for each step.
    in_si = column(last, "WaterFlowRateZ") * 1e-18 / (column(last, "TimeSI") / 50)
    assert column(last, "WaterFlowRateZSI") / in_si == pytest.approx(1)


def test_a_uniform_flow_passes_its_speed_times_the_section():
    start = small_volume(Obstacles="None", Velocity=[0.1, -0.05, 0.2])
    row = output(simple.LatticeGasStatistics(Input=start))
    for axis, section in zip("XYZ", (12 * 11, 21 * 11, 21 * 12)):
        speed = column(row, f"Momentum{axis}") / column(row, "WaterMass")
        assert column(row, f"WaterFlowRate{axis}") == pytest.approx(speed * section)


def test_an_inlet_that_blows_along_itself_is_noted(messages):
    output(simple.LatticeGasBoundaries(Input=small_volume(), Back="Inlet", Front="Outlet"))
    messages.expect("along the inlet Back", "z component")


def test_particles_lie_at_their_sites():
    start = small_volume()
    z, y, x, channel = np.nonzero(water(output(start)))
    cloud = output(simple.LatticeGasParticles(Input=start, Offset=0.25))
    places = vtk_to_numpy(cloud.GetPoints().GetData())
    assert (places == np.stack([x, y, z], 1) + C[channel] / 4).all()
    assert (array(cloud, "Velocity") == C[channel]).all()
    assert (array(cloud, "Channel") == channel).all()


@pytest.mark.parametrize("rule, count", [("Uniform", 72047), ("Pair exchange", 72143)])
def test_the_classes_are_listed_and_a_head_on_pair_is_drawn(rule, count):
    classes = simple.LatticeGasCollisionClasses(Lattice="FCHC", Fluids="One", Rule=rule)
    table, drawing = output(classes, port=1), output(classes)
    sizes = column(table, "Size")
    assert (len(sizes), sizes.sum(), sizes.max()) == (count, 2**24, 11740)
    assert len(set(zip(*(column(table, f"Momentum{axis}") for axis in "XYZW")))) == 7009
    held = vtk_to_numpy(drawing.GetCellData().GetArray("Color")).reshape(12, 24)
    assert (held.sum(1) == 2).all() and not (held @ FCHC_VELOCITIES).any()


def edited(name, value):
    state = output(small_volume(Obstacles="None", Density=1))
    values = array(state, name).copy()
    values[4, 3, 2] = value
    set_array(state, name, values)
    return simple.LatticeGasStep(Input=producer(state))


@pytest.mark.parametrize(
    "build, parts",
    [
        (lambda: small_source(Size=[8, 8, 8]), ["8 planes", "Hexagonal with rest", "FCHC"]),
        (lambda: split_run(TensionFactor=-1), ["TensionFactor is -1", "0 to 3"]),
        (lambda: split_run(ViscosityRatio=5), ["ViscosityRatio is 5", "0.25 to 4"]),
        (lambda: small_volume(Size=[20000] * 3), ["20000 x 20000 x 20000", "smaller Size"]),
        (lambda: edited("WaterChannels", 1 << 24), ["(2, 3, 4)", "channel 24", "Clear"]),
        (lambda: edited("Solid", 1), ["(2, 3, 4) is solid", "Set the channels"]),
        (
            lambda: simple.LatticeGasStep(Input=small_volume(), Rule="FHP-III"),
            ["FHP-III", "Pair exchange or Uniform"],
        ),
        (
            lambda: simple.LatticeGasStep(Input=small_source(), Rule="Pair exchange"),
            ["needs the lattice FCHC"],
        ),
        (
            lambda: simple.LatticeGasBoundaries(Input=small_source(), Back="Inlet", Front="Outlet"),
            ["Back", "is flat"],
        ),
        (
            lambda: simple.LatticeGasCollisionClasses(Lattice=FCHC["Lattice"]),
            ["Set Fluids to One"],
        ),
    ],
)
def test_what_does_not_fit_is_refused_with_its_remedy(build, parts, messages):
    assert output(build(), 1).GetNumberOfPoints() == 0
    messages.expect(*parts)
