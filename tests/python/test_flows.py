import csv
import sys

import numpy as np
import pytest
from paraview import simple
from support import FCHC, ROOT, ROW_HEIGHT, array, column, field, output, small_source

import latticegas

SIDES = ["Left", "Right", "Bottom", "Top"]


def row_of(summary, step):
    table = output(summary, step)
    names = [table.GetColumnName(index) for index in range(table.GetNumberOfColumns())]
    return {name: column(table, name).item() for name in names}


def busy_run():
    rock = small_source(Obstacles="Cylinder", ObstacleRadius=4)
    sides = {"Left": "Inlet", "Right": "Outlet", "Bottom": "Free-slip wall", "Top": "Moving wall"}
    core = simple.LatticeGasBoundaries(Input=rock, WallCharges=[0, -2.5], **sides)
    return simple.LatticeGasStep(Input=core, Acceleration=[1e-3, -1e-3, 0], NumberOfFrames=20)


def test_the_budgets_close_at_any_time_in_any_order():
    summary = simple.LatticeGasStatistics(Input=busy_run(), LatticeViscosity=0.25)
    start = row_of(summary, 0)
    for step in (200, 50, 120):
        now = row_of(summary, step)
        for fluid in ("Water", "Oil"):
            inflow = sum(now[f"{fluid}Inflow{side}"] for side in SIDES)
            assert now[f"{fluid}Mass"] - start[f"{fluid}Mass"] == inflow != 0
        for axis in "XY":
            parts = [now[f"ImpulseOf{cause}{axis}"] for cause in ("Force", "Walls", "OpenSides")]
            assert all(parts)
            assert now[f"Momentum{axis}"] - start[f"Momentum{axis}"] == pytest.approx(sum(parts))


def test_statistics_plot_over_time_and_save_as_csv(tmp_path):
    summary = simple.LatticeGasStatistics(Input=busy_run(), LatticeViscosity=0.25)
    history = output(simple.PlotDataOverTime(Input=summary, FieldAssociation="Rows")).GetBlock(0)
    assert list(column(history, "avg(Step)")) == list(range(0, 201, 10))
    assert column(history, "avg(OilSaturation)")[-1] == row_of(summary, 200)["OilSaturation"]
    simple.SaveData(str(tmp_path / "row.csv"), summary, FieldAssociation="Row Data")
    (saved,) = csv.DictReader((tmp_path / "row.csv").open())
    assert int(saved["OilMass"]) == row_of(summary, int(saved["Step"]))["OilMass"]


def test_a_channel_has_the_permeability_of_poiseuille_in_si_units():
    gas = simple.LatticeGasSource(Size=[2048, 36, 1], Fluids="One")
    channel = simple.LatticeGasBoundaries(Input=gas, Bottom="No-slip wall", Top="No-slip wall")
    run = simple.LatticeGasStep(Input=channel, Acceleration=[2e-4, 0, 0], NumberOfFrames=1000)
    scales = {"SiteLength": 1e-5, "PhysicalViscosity": 1e-6, "PhysicalDensity": 1000}
    summary = simple.LatticeGasStatistics(Input=run, **scales)
    rows = [row_of(summary, step) for step in range(3000, 7000, 200)]
    width = 36 * ROW_HEIGHT * 1e-5
    permeability = np.mean([row["PermeabilitySI"] for row in rows])
    assert permeability == pytest.approx(width**2 / 12, rel=0.05)

    step_time = rows[0]["LatticeViscosity"] * 1e-10 / 1e-6
    acceleration = 2e-4 * 1e-5 / step_time**2
    rate = np.mean([row["WaterFlowRateXSI"] for row in rows])
    assert rate == pytest.approx(acceleration * width**3 / (12 * 1e-6), rel=0.05)
    fields = output(simple.LatticeGasCoarseGrain(Input=run, BlockSize=36, **scales), 6800)
    assert array(fields, "VelocitySI")[..., 0].mean() == pytest.approx(rate / width, rel=0.05)
    assert field(fields, "TimeSI") == rows[-1]["TimeSI"] == pytest.approx(6800 * step_time)
    pressure = array(fields, "Pressure") / array(fields, "Density").mean()
    assert array(fields, "PressureSI").std() == pytest.approx(
        1000 * (1e-5 / step_time) ** 2 * pressure.std(), rel=0.01
    )


def notes_of(summary, step):
    notes = output(summary, step).GetFieldData().GetAbstractArray("Notes")
    return " ".join(notes.GetValue(index) for index in range(notes.GetNumberOfValues()))


@pytest.mark.parametrize(
    "gas, exact",
    [
        ({"Size": [400, 200, 1]}, 0.9 * (18 * ROW_HEIGHT) ** 2 / 12),
        ({"Size": [128, 10, 128], "Lattice": "FCHC"}, 0.8 * (8**2 / 12 + 1 / 24)),
    ],
)
def test_an_inlet_and_an_outlet_give_the_permeability_of_poiseuille(gas, exact):
    state = latticegas.to_numpy(simple.LatticeGasSource(Fluids="One", Density=0.5, **gas))
    is_volume = "Lattice" in gas
    walls = np.arange(gas["Size"][1])[:, None] % (10 if is_volume else 20) < 2
    state["Solid"] |= walls
    state["WaterChannels"] *= ~walls
    sides = {"Left": "Inlet", "Right": "Outlet", "InletDensity": 0.53, "OutletDensity": 0.47}
    core = simple.LatticeGasBoundaries(Input=latticegas.from_numpy(state), **sides)
    run = simple.LatticeGasStep(Input=core, NumberOfFrames=1000)
    summary = simple.LatticeGasStatistics(Input=run, LatticeViscosity=0.106 if is_volume else 0.192)
    assert np.isnan(row_of(summary, 0)["Permeability"]) and "lost in noise" in notes_of(summary, 0)
    steps = range(1000, 2000, 50) if is_volume else range(3000, 9000, 100)
    found = latticegas.mean_of_series([row_of(summary, step)["Permeability"] for step in steps])
    # The gas slips at a flat lattice's walls, by about 5 / rows².
    assert abs(found.value - exact) < 0.02 * exact + 4 * found.error < 0.1 * exact


def test_each_missing_number_has_its_reason(messages):
    idle = simple.LatticeGasStatistics(Input=small_source(Fluids="One"))
    missing = {name for name, value in row_of(idle, 0).items() if np.isnan(value)}
    assert {name.removeprefix("Water").removeprefix("Oil") for name in missing} == {
        "Permeability",
        "LatticeViscosity",
        "DomainSize",
    }
    assert "permeability or viscosity: nothing drives" in notes_of(idle, 0)
    assert "no interface" in notes_of(idle, 0)
    dense = simple.LatticeGasStep(Input=small_source(Density=0.97), Acceleration=[1e-6, 0, 0])
    assert "can be measured from" in notes_of(simple.LatticeGasStatistics(Input=dense), 0)
    messages.expect("Give the viscosity as LatticeViscosity")


def test_flow_velocity_is_what_moves_between_close_walls():
    channel = simple.LatticeGasSource(Size=[4096, 6, 1], ChannelWalls=1)
    forces = {"WaterAcceleration": [0.004, 0, 0], "OilAcceleration": [0.008, 0, 0]}
    run = simple.LatticeGasStep(Input=channel, Rule="Uniform", **forces)
    summary = simple.LatticeGasStatistics(Input=run, LatticeViscosity=1)
    fields = simple.LatticeGasCoarseGrain(Input=run, BlockSize=4096)
    ratios = []
    for step in range(100, 1000, 5):
        row, data = row_of(summary, step), output(fields, step)
        moved = (row["WaterFlowRateX"] + row["OilFlowRateX"]) / (4 * ROW_HEIGHT)
        ratios.append([array(data, name)[0, 0, 0] / moved for name in ("FlowVelocity", "Velocity")])
    flow, arrived = map(latticegas.mean_of_series, np.transpose(ratios))
    assert not flow.differs_from(1) and arrived.differs_from(1)


def test_a_forgotten_potential_is_warned_of(messages):
    run = simple.LatticeGasStep(Input=small_source(), Rule="Flux-field", Range=1.5)
    output(simple.LatticeGasStatistics(Input=run, ComputePotentialEnergy=True), 0)
    messages.expect("UsePotentialOfRun", "Range was 1.5, and is 2")
    output(simple.LatticeGasFluxField(Input=run), 10)
    messages.expect("UsePotentialOfRun")
    output(simple.LatticeGasFluxField(Input=run, Order=2, Range=1.5), 10)


def test_a_small_volume_that_is_forced_for_long_warns(messages):
    slit = simple.LatticeGasSource(Size=[8, 6, 4], ChannelWalls=1, **FCHC)
    run = simple.LatticeGasStep(Input=slit, Acceleration=[2e-3, 0, 0], NumberOfFrames=1000)
    output(run, 1000)
    assert messages.take() == ""
    output(run, 10000)
    messages.expect("alternates from layer to layer")


def test_droplets_are_counted_and_measured():
    source = simple.LatticeGasSource(Pattern="Droplets", NumberOfDroplets=5, DropletRadius=20)
    summary = simple.LatticeGasStatistics(Input=source, ComputePotentialEnergy=True)
    row = row_of(summary, 0)
    assert row["DropletCount"] == row["EulerCharacteristic"] == 5
    assert row["InterfaceLength"] == pytest.approx(5 * 2 * np.pi * 20, rel=0.05)
    assert row["OilSaturation"] == pytest.approx(5 * np.pi * 400 / 256**2 / ROW_HEIGHT, rel=0.02)
    assert row["PotentialEnergy"] < 0 and np.isnan(row["Permeability"])


def test_the_contact_angle_is_right_at_zero_and_symmetric():
    sys.path.append(str(ROOT / "examples"))
    from contact_angle import measure

    (neutral, a), (water, b), (oil, c) = (measure(charge, 10, 45) for charge in (0, 0.5, -0.5))
    assert abs(neutral - 90) < 4.5 * a < 6
    assert abs(water + oil - 180) < 4.5 * np.hypot(b, c) < 9
    assert water < 80


def test_a_strong_force_warns_once_of_each_harm(messages):
    run = simple.LatticeGasStep(Input=small_source(), Acceleration=[0.01, 0, 0])
    output(run, 100)
    messages.expect("Mach number has passed 0.3", "force saturates")
    output(run, 200)


@pytest.mark.parametrize(
    "kind, properties, parts",
    [
        ("Boundaries", {"Left": "Inlet"}, ["Right is periodic and Left is not"]),
        ("Boundaries", {"WallCharges": [9]}, ["WallCharges has 9", "-7 to 7"]),
        ("Step", {"Acceleration": [1, 0, 0]}, ["Acceleration is (1, 0)", "0.1"]),
        ("Statistics", {"SiteLength": -1}, ["SiteLength is -1"]),
        ("CoarseGrain", {"SiteLength": 1, "PhysicalViscosity": 0}, ["PhysicalViscosity is 0"]),
    ],
)
def test_refusals(kind, properties, parts, messages):
    proxy = getattr(simple, f"LatticeGas{kind}")(Input=small_source(), **properties)
    assert output(proxy).GetNumberOfElements(0 if kind != "Statistics" else 6) == 0
    messages.expect(*parts)


def test_a_pack_that_jams_is_refused(messages):
    assert output(small_source(Obstacles="Disc pack", Porosity=0.3)).GetNumberOfPoints() == 0
    messages.expect("Porosity is 0.3", "jam at")
