"""The Python module gives the bits of the filters, in the same process."""

import inspect
import os
import pickle
import re
from pathlib import Path

import numpy as np
import pytest
from fuzzing import seeded
from hypothesis import given
from hypothesis import strategies as st
from paraview import simple
from proxies import settable, with_defaults
from samples import posts
from support import ROOT, run_program

import latticegas
from latticegas import Estimate, Fluid, Simulation, _engine, draw_state, to_numpy
from latticegas.measuring.pore_spaces import READING_PROPERTIES, _state_of
from latticegas.analysis.warning_log import WarningLog
from latticegas.running.simulation import RUN_PROPERTIES
from latticegas.states.arrays import make_source

FLAT, VOLUME = {"Size": [24, 16, 1]}, {"Size": [10, 8, 8], "Lattice": "FCHC", "Density": 0.5}
ONE, NEAR = {"Fluids": "One"}, {"Range": 0.7, "Temperature": 5}
RULES = [
    (FLAT, {}),
    (FLAT | {"Obstacles": "Cylinder"}, {"Temperature": 3, "OilAcceleration": [1e-3, 0, 0]}),
    (FLAT, {"Rule": "Uniform", "Kernel": "Portable"}),
    (FLAT | ONE | {"Lattice": "Hexagonal"}, {"Rule": "FHP-I"}),
    (FLAT | ONE, {"Rule": "FHP-II"}),
    (FLAT | ONE, {"Rule": "FHP-III", "Acceleration": [1e-3, 0, 0]}),
    (FLAT, {"Rule": "Flux-field", "Order": 2, "Sampler": "Metropolis", "Sweeps": 3, **NEAR}),
    (FLAT, {"Rule": "Exact potential", "Potential": "Expression", "Charge": "Mass", **NEAR}),
    (FLAT | {"Fluids": "Three"}, {"Rule": "Amphiphilic", **NEAR}),
    (VOLUME, {"Temperature": 50, "Sweeps": 1}),
    (VOLUME | ONE, {"Rule": "Uniform"}),
    (VOLUME | ONE, {"Rule": "Pair exchange", "Acceleration": [0, 0, 1e-3]}),
    (VOLUME, {"Rule": "Split collision", "ViscosityRatio": 2, "TensionFactor": 0.5}),
    (VOLUME | {"Pattern": "Layers"}, {"Rule": "Flux-field", "Sweeps": 1, **NEAR}),
    (VOLUME | {"Pattern": "Layers"}, {"Rule": "Exact potential", "Sweeps": 1, **NEAR}),
]


def bits(image):
    arrays = image.arrays | image.field_data
    return {
        name: (one.dtype, one.shape, one.tolist() if one.dtype == object else one.tobytes())
        for name, one in arrays.items()
    } | {"place": (image.origin, image.spacing, image.direction)}


def test_every_rule_has_a_case():
    known = simple.LatticeGasStep(Input=simple.LatticeGasSource(**FLAT)).Rule.Available
    assert {rule.get("Rule", "Rothman-Keller") for _, rule in RULES} == set(known)


@pytest.mark.parametrize("gas, rule", RULES)
def test_a_simulation_has_the_bits_of_the_filters(gas, rule):
    source = simple.LatticeGasSource(**gas)
    assert bits(make_source(**gas)) == bits(to_numpy(source))
    run = Simulation(to_numpy(source), **rule)
    run.advance(2)
    assert bits(run.state()) == bits(to_numpy(simple.LatticeGasStep(Input=source, **rule), 2))
    averaged = simple.LatticeGasInSituFields(Input=source, BlockSize=4, AveragingSteps=3, **rule)
    assert bits(run.fields(4, steps=3)) == bits(to_numpy(averaged, 4)) and run.step == 4


@seeded(12)
@given(pieces=st.lists(st.integers(0, 9), min_size=1, max_size=4), kind=st.sampled_from("Bifq"))
def test_a_run_with_walls_goes_on_from_any_copy_of_its_state(pieces, kind):
    source = simple.LatticeGasSource(**FLAT, Obstacles="Cylinder")
    duct = simple.LatticeGasBoundaries(Input=source, Left="Inlet", Right="Outlet", WallCharges=[2])
    state = to_numpy(duct)
    for steps in pieces:
        state.arrays = {name: one.astype(kind) for name, one in state.arrays.items()}
        run = Simulation(state)
        run.advance(steps)
        state = run.state()
    assert bits(state) == bits(to_numpy(simple.LatticeGasStep(Input=duct), sum(pieces)))


def test_a_table_may_be_a_file_rows_or_a_source(tmp_path):
    rows = [(0, -1), (1, -0.5), (2, 0), (3, 0)]
    (tmp_path / "phi.csv").write_text("r;phi\n0;-1\n1;-0,5\n2;0\n3;0\n")
    reader = simple.CSVReader(FileName=[str(tmp_path / "phi.csv")], FieldDelimiterCharacters=";")
    source, rule = simple.LatticeGasSource(**FLAT), {
        "Rule": "Exact potential",
        "Potential": "Table",
        "Temperature": 5,
    }
    expected = bits(to_numpy(simple.LatticeGasStep(Input=source, Table=reader, **rule), 2))
    for table in (rows, np.array(rows), tmp_path / "phi.csv", reader):
        (state,) = latticegas.frames(Fluid(Table=table, **rule), source, [2])
        assert bits(state) == expected


def test_the_module_knows_the_properties_of_the_filters():
    timing = "StepsPerFrame NumberOfFrames CheckpointInterval CheckpointFile CacheSize".split()
    # In Python a preset is a Fluid, and Table itself takes rows.
    of_filter = set(settable(with_defaults("LatticeGasStep"))) - {*timing, "Preset", "TableRows"}
    assert set(RUN_PROPERTIES) == of_filter | {"Table"}
    assert set(READING_PROPERTIES) == set(settable(with_defaults("LatticeGasFromImage")))


@pytest.mark.filterwarnings("ignore:The image is a volume")
@pytest.mark.parametrize(
    "lattice, reading",
    [
        ("FCHC", {"SitesPerPixel": 2}),
        ("Hexagonal", {}),
        ("Hexagonal", {"SliceAxis": "X", "SliceIndex": 3, "SolidValues": [1]}),
        ("Hexagonal", {"SliceAxis": "Y", "Segmentation": "Threshold", "Threshold": 0.5}),
    ],
)
def test_a_picture_gives_the_solids_of_the_filter(lattice, reading, tmp_path):
    np.save(path := tmp_path / "a.npy", np.random.default_rng(1).integers(0, 2, (7, 9, 12), "u1"))
    ours, theirs = (
        _state_of(
            read(path, voxel_size=[1e-6, 2e-6, 1e-6] if lattice != "FCHC" else None),
            Fluid(Lattice=lattice),
            reading,
            WarningLog(),
        )["Solid"]
        for read in (latticegas.read_scan, latticegas.load_scan)
    )
    assert np.array_equal(ours, theirs) and 0 < ours.mean() < 1


TUBE = np.pad(np.zeros((8, 8, 8), "u1"), [(0, 0), (1, 1), (1, 1)], constant_values=1)
THICK = latticegas.Fluid(0.5, "FCHC", Rule="Split collision", ViscosityRatio=2)
SLOW = {"tolerance": 0.4, "effort": 0.01}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "measure, scan, settings",
    [
        (latticegas.absolute_permeability, posts(), {"tolerance": 0.2, "along": "all"}),
        (latticegas.rock_curves, TUBE, {"tolerance": 0.3, "radii": [6, 3], "tension": 0.03}),
        (latticegas.drainage, TUBE, {**SLOW, "radii": [4], "contact_angle": 90, "tension": 0.03}),
        (
            latticegas.relative_permeability,
            TUBE,
            {**SLOW, "saturations": [1], "along": "Z", "periodic": True, "fluid": THICK},
        ),
    ],
)
def test_a_measurement_has_the_bits_of_its_filter(measure, scan, settings, tmp_path):
    np.save(path := tmp_path / "a.npy", scan)
    shared = {"pore_values": [0], "crop": ((0, 10), (0, 10), (1, 8)), "seed": 3, **settings}
    ours, theirs = (
        measure(read(path, voxel_size=3e-6), output=tmp_path / read.__name__, **shared)
        for read in (latticegas.read_scan, latticegas.load_scan)
    )
    assert repr(ours) == repr(theirs) and ours.table
    files = sorted(one.name for one in (tmp_path / "load_scan").iterdir())
    assert files == sorted(one.name for one in (tmp_path / "read_scan").iterdir())
    for name in files:
        assert (tmp_path / "read_scan" / name).read_bytes() == (
            tmp_path / "load_scan" / name
        ).read_bytes()
    # ParaView reads what the module writes.
    volume = str(min((tmp_path / "read_scan").glob("*.vti")))
    name, values = list(to_numpy(simple.OpenDataFile(volume)).arrays.items())[-1]
    assert np.array_equal(values, latticegas.read_scan(volume, array=name).values)


def test_a_plugin_of_another_build_is_refused(tmp_path):
    plugin = tmp_path / "LatticeGas.so"
    whole = Path(os.environ["LATTICEGAS_PLUGIN"]).read_bytes()
    assert whole.count(_engine.DIGEST.encode()) == 1
    plugin.write_bytes(whole.replace(_engine.DIGEST.encode(), b"0" * len(_engine.DIGEST)))
    (tmp_path / "a.py").write_text(
        f"import os, latticegas\nos.environ['LATTICEGAS_PLUGIN'] = {str(plugin)!r}\n"
        "latticegas.load_plugin()"
    )
    result = run_program("pvpython", str(tmp_path / "a.py"))
    assert (
        result.returncode != 0 and "built from different sources" in result.stdout + result.stderr
    )


@pytest.mark.parametrize(
    "call, part",
    [
        (lambda state: Simulation(state, Temprature=1), "no property Temprature"),
        (lambda state: Simulation(state, Rule="FHP"), "Use one of .*'FHP-III'"),
        (lambda state: Simulation(state, Temperature="hot"), "Temperature is 'hot'"),
        (lambda state: Simulation(state, Temperature=None), "Temperature is None"),
        (lambda state: Simulation(state, Acceleration=1e-3), r"such as \[0, 0, 0\]"),
        (lambda state: Simulation(state, Rule="Flux-field", Order=1.5), "whole numbers"),
        (
            lambda state: Simulation(state, Rule="Flux-field", Potential="Table"),
            "there is no Table",
        ),
        (lambda state: Simulation(state, comm=3), "communicator of mpi4py"),
        (lambda state: Simulation(state["Solid"]), "Give an Image"),
        (lambda state: Simulation(Simulation(state).fields(2)), "no lattice state"),
        (lambda state: Simulation(latticegas.Image(state.arrays)), "has no FormatVersion"),
        (lambda state: Simulation(state).advance(-1), "steps is -1"),
        (lambda state: Simulation(state).fields(0), "block_size is 0"),
    ],
)
def test_bad_input_is_refused_by_name(call, part):
    with pytest.raises(ValueError, match=part):
        call(draw_state(Fluid(), (8, 8), 0.5))


def test_results_suit_pandas_and_notebooks():
    rows = latticegas.Table(
        [{"Step": 1, "S": Estimate(0.123456789, 0.01)}, {"Step": 2, "Note": "<b>"}]
    )
    result = latticegas.Result(
        {"S": Estimate(1234.5678, 2)}, latticegas.Chart(rows, "Step", "S"), ["a < b"]
    )
    frame = result.to_dataframe()
    assert (
        list(frame.select_dtypes("number")) == ["Step", "S", "SError"] and frame.S[0] == 0.123456789
    )
    assert dict(result) == result.estimates and "S" in result
    assert f"{result['S']:.0f} {result['S']} {result['S']:>12}" == "1235 1234.6(2.0)  1234.6(2.0)"
    page = result._repr_html_()
    assert (
        "<b>" not in page and "a &lt; b" in page and "image/png" in page and "1234.6(2.0)" in page
    )
    assert pickle.loads(pickle.dumps(result)) == result
    assert (
        type(pickle.loads(pickle.dumps(latticegas.PremiseFailed("x")))) is latticegas.PremiseFailed
    )


def test_each_public_function_describes_each_argument():
    for name in latticegas.__all__:
        if inspect.isfunction(function := getattr(latticegas, name)):
            summary, parameters = function.__doc__.split("\n\nParameters\n----------\n")
            parameters, _, returns = parameters.partition("\n\nReturns\n-------\n")
            signature = inspect.signature(function)
            assert re.findall(r"^\**(\w+) : ", parameters, re.M) == list(signature.parameters)
            assert summary and bool(returns) == (signature.return_annotation is not None), name


def test_the_stubs_name_all_of_the_module():
    stubs = (ROOT / "python/latticegas/_engine.pyi").read_text()
    for owner in (_engine, _engine.Pores, _engine.Measurement, _engine.FileLock, _engine.Run):
        for name in vars(owner):
            assert name.startswith("_") or re.search(
                rf"^ *(def |class )?{name}\b", stubs, re.M
            ), name
