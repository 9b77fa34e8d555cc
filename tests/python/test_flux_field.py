import re

import numpy as np
import pytest
from paraview import simple
from support import (
    FCHC_VELOCITIES, VELOCITIES, array, column, field, oil, output, producer, small_source, water,
)
from vtkmodules.util.numpy_support import vtk_to_numpy


def outgoing_charges(state):
    """Indexed [row, column, channel]: what arrived one step along each channel."""
    arrived = water(state) - oil(state)
    rows, columns, _ = arrived.shape
    y, x = np.mgrid[:rows, :columns]
    sent = []
    for channel, (cx, cy) in enumerate(VELOCITIES):
        row = y + round(cy / np.sqrt(0.75))
        ahead = np.rint(x + y % 2 / 2 + cx - row % 2 / 2).astype(int)
        sent.append(arrived[row % rows, ahead % columns, channel])
    return np.stack(sent, axis=-1)


def test_fluxes_are_vectors_tensors_and_named_components():
    source = small_source()
    sites = output(simple.LatticeGasFluxField(Input=source, Order=3))
    q = outgoing_charges(output(source))
    x, y = VELOCITIES.T
    expected = {
        "Flux_1": [x, y, 0 * x],
        "Flux_2": [x * x, y * y, 0 * x, x * y, 0 * x, 0 * x],
        "Flux_3": [x**3, x * x * y, x * y * y, y**3],
    }
    assert (array(sites, "Flux_0") == q.sum(axis=-1)).all()
    for name, powers in expected.items():
        assert np.allclose(array(sites, name), q @ np.transpose(powers))
    highest = sites.GetPointData().GetArray("Field_3_3")
    assert [highest.GetComponentName(k) for k in range(4)] == ["XXX", "XXY", "XYY", "YYY"]
    second = (array(sites, "Flux_2") * array(sites, "Field_2_2")) @ [1, 1, 1, 2, 2, 2]
    second += (array(sites, "Flux_1") * array(sites, "Field_2_1")).sum(axis=-1)
    assert np.allclose(array(sites, "Energy_2"), second)


def test_the_table_sums_the_sites_and_converges():
    series = simple.LatticeGasFluxField(Input=small_source(), Order=8, Range=3, Cutoff=21)
    sites, table = output(series), output(series, port=1)
    assert list(column(table, "Order")) == list(range(1, 9))
    energies = [array(sites, f"Energy_{order}").sum() for order in range(1, 9)]
    assert np.allclose(column(table, "Term"), energies)
    sums, exact = column(table, "PartialSum"), column(table, "Exact")
    assert np.allclose(sums, np.cumsum(column(table, "Term")))
    assert np.allclose(column(table, "RelativeError"), abs(sums / exact - 1))
    assert column(table, "RelativeError")[-1] < 1e-3 * column(table, "RelativeError")[0]


POLES = {"Potential": "Expression", "Expression": "-1/(1+(r/Range)^2)^3"}


@pytest.mark.parametrize(
    "potential, cause",
    [
        ({}, "pairs that cross Cutoff 6"),
        ({"Range": 0.5, "Cutoff": 8}, "diverges"),
        (POLES | {"Cutoff": 20}, "diverges"),
    ],
)
def test_a_series_that_fails_names_a_remedy_that_works(potential, cause, messages):
    run = simple.LatticeGasStep(Input=small_source(Size=[24, 24, 1]))
    series = simple.LatticeGasFluxField(Input=run, Order=10, **potential)
    assert column(output(series, 20, port=1), "RelativeError")[-1] > 0.01
    warning = messages.take()
    assert cause in warning
    remedy = warning.split(": Use ")[1].split(". ")[0]
    for name, value in re.findall(r"(Range|Cutoff) (\d+\.?\d*)", remedy):
        setattr(series, name, float(value))
    assert column(output(series, 20, port=1), "RelativeError")[-1] < 0.01


def table_of_potential(folder, depth):
    rows = "".join(f"{r},{-depth * np.exp(-r * r)}\n" for r in np.linspace(0, 3.2, 200))
    (folder / f"{depth}.csv").write_text("r,phi\n" + rows)
    return simple.CSVReader(FileName=[str(folder / f"{depth}.csv")])


@pytest.mark.parametrize(
    "potential, other, change",
    [
        ({"Range": 1.5}, {"Range": 1}, "Range was 1.5, and is 1"),
        ({"Charge": "Mass", "Strength": 2}, {"Charge": "Mass"}, "Strength was 2, and is 1"),
        ({"Cutoff": 7}, {"Cutoff": 8}, "Cutoff was 7, and is 8"),
        (POLES, {"Potential": "Expression"}, "Expression was -1/(1+(r/Range)^2)^3, and is -exp"),
        ({"Potential": "Table", "Table": 1}, {"Potential": "Table", "Table": 2}, "Table was"),
    ],
)
def test_the_potential_of_the_run_is_taken_or_missed(potential, other, change, tmp_path, messages):
    potential, other = (
        one | {"Table": table_of_potential(tmp_path, one["Table"])} if "Table" in one else one
        for one in (potential, other)
    )
    run = simple.LatticeGasStep(Input=small_source(), Rule="Flux-field", **potential)
    state = producer(output(run, 10))

    def energies(**properties):
        series = simple.LatticeGasFluxField(Input=state, Order=1, **properties)
        summary = simple.LatticeGasStatistics(Input=state, ComputePotentialEnergy=1, **properties)
        table = output(series, port=1)
        total = column(output(summary), "PotentialEnergy")[0]
        return column(table, "Term")[0], column(table, "Exact")[0], total

    right = energies(**potential)
    assert energies(UsePotentialOfRun=1) == right
    assert messages.take() == ""
    assert energies(**other) != right
    assert messages.take().count(change) == 2
    assert energies(UsePotentialOfRun=1, **other) == right
    messages.expect("ignored, because UsePotentialOfRun is on")


def test_a_run_without_a_potential_leaves_the_filter_its_own():
    run = simple.LatticeGasStep(Input=small_source())
    own, taken = (
        output(simple.LatticeGasFluxField(Input=run, Order=1, Range=1, UsePotentialOfRun=on), 10)
        for on in (0, 1)
    )
    assert field(own, "DeltaVc") == field(taken, "DeltaVc")


def small_mixture():
    return simple.LatticeGasSource(Lattice="FCHC", Size=[7, 6, 5], Density=0.5)


def test_a_volume_has_tensors_of_three_dimensions():
    source = small_mixture()
    series = simple.LatticeGasFluxField(Input=source, Order=6, Range=2, Cutoff=12)
    sites, table, state = output(series), output(series, port=1), output(source)
    arrived, moves = water(state) - oil(state), FCHC_VELOCITIES[:, :3].astype(int)
    q = np.stack([np.roll(arrived[..., i], -c[::-1], (0, 1, 2)) for i, c in enumerate(moves)], -1)
    x, y, z = moves.T
    powers = [x * x, y * y, z * z, x * y, y * z, x * z]
    assert np.allclose(array(sites, "Flux_2"), q @ np.transpose(powers))
    third = sites.GetPointData().GetArray("Flux_3")
    names = [third.GetComponentName(k) for k in range(third.GetNumberOfComponents())]
    assert len(names) == 10
    assert np.allclose(array(sites, "Flux_3")[..., names.index("YZZ")], q @ (y * z * z))
    assert column(table, "RelativeError")[-1] < 0.02 * column(table, "RelativeError")[0]


@pytest.mark.parametrize(
    "rule",
    [
        {"Rule": "Exact potential", "Range": 1},
        {"Rule": "Exact potential", "Potential": "Nearest neighbor"},
        {"Rule": "Flux-field", "Order": 2, "Potential": "Expression", "Range": 1},
        {"Rule": "Flux-field", "Charge": "Mass", "Range": 1},
    ],
)
def test_a_step_in_a_volume_reports_the_change_that_the_filter_finds(rule):
    potential = {key: rule[key] for key in rule.keys() - {"Rule", "Order"}}
    run = simple.LatticeGasStep(Input=small_mixture(), Temperature=30, **rule)
    series = simple.LatticeGasFluxField(Input=run, PreviousState=run, Order=1, **potential)
    assert field(output(series, 2), "DeltaV") == pytest.approx(field(output(run, 2), "DeltaV"))


@pytest.mark.parametrize(
    "kind, properties, limit",
    [
        ("LatticeGasFluxField", {"Cutoff": 25}, "24"),
        ("LatticeGasStep", {"Rule": "Exact potential", "Cutoff": 17}, "16"),
        ("LatticeGasStep", {"Rule": "Flux-field", "Order": 2, "Cutoff": 11}, "10"),
    ],
)
def test_a_volume_refuses_a_cutoff_that_would_take_too_long(kind, properties, limit, messages):
    made = getattr(simple, kind)(Input=small_mixture(), **properties)
    assert output(made, 1).GetNumberOfPoints() == 0
    messages.expect(f"Cutoff is {properties['Cutoff']}", limit)


@pytest.mark.parametrize("charge", ["Color", "Mass", "Rest particles"])
def test_the_run_itself_serves_as_the_previous_state(charge):
    run = simple.LatticeGasStep(
        Input=small_source(), Rule="Exact potential", Charge=charge, Temperature=5, StepsPerFrame=3
    )
    series = simple.LatticeGasFluxField(Input=run, PreviousState=run, Charge=charge, Order=1)
    for step in (6, 3):
        sites = output(series, step)
        assert field(run.GetClientSideObject().GetOutputDataObject(0), "Step") == step
        assert field(sites, "DeltaV") == pytest.approx(field(output(run, step), "DeltaV"))
        assert field(sites, "DeltaVc" if charge == "Rest particles" else "DeltaVn") == 0
        assert column(output(series, step, port=1), "DeltaVn")[0] == field(sites, "DeltaVn")
    assert np.isnan(field(output(series, 0), "DeltaVn"))


def test_a_saved_previous_state_must_be_of_the_step_before(messages):
    run = simple.LatticeGasStep(Input=small_source())
    series = simple.LatticeGasFluxField(Input=run, PreviousState=producer(output(run, 9)))
    assert field(output(series, 10), "DeltaVn") == 0
    assert output(series, 20).GetNumberOfPoints() == 0
    messages.expect("step 9", "step 20")


@pytest.mark.parametrize(
    "fluids, lattice, rule, classes, changing",
    [
        ("Two", "Hexagonal with rest", "Uniform", 360, 2084),
        ("One", "Hexagonal", "FHP-I", 61, 5),
        ("One", "Hexagonal with rest", "FHP-II", 116, 22),
        ("One", "Hexagonal with rest", "FHP-III", 82, 76),
    ],
)
def test_the_classes_are_listed(fluids, lattice, rule, classes, changing):
    source = simple.LatticeGasCollisionClasses(Fluids=fluids, Lattice=lattice, Rule=rule)
    sizes = column(output(source, port=1), "Size")
    assert (len(sizes), sizes[sizes > 1].sum()) == (classes, changing)


def test_the_first_drawing_is_the_papers_figure(messages):
    source = simple.LatticeGasCollisionClasses()
    drawing = output(source)
    colors = vtk_to_numpy(drawing.GetCellData().GetArray("Color")).reshape(6, 7)
    assert (abs(colors).sum(axis=1) == 2).all()
    assert sorted(colors.argmax(axis=1)) == list(range(6))
    assert ((colors.argmax(axis=1) + 3) % 6 == colors.argmin(axis=1)).all()
    states = output(source, port=1).GetColumnByName("States")
    assert "w--o---" in states.GetValue(field(drawing, "ClassIndex")).split()
    source.ClassIndex = 360
    assert output(source).GetNumberOfPoints() == 0
    messages.expect("ClassIndex is 360", "0 to 359")
