"""Drainage and relative permeabilities of a scan, in Python and by command."""

import json
import re
import shutil
import signal
import warnings

import numpy as np
import pytest
from PIL import Image
from support import ROOT

import latticegas
from latticegas import PremiseFailed, drainage, relative_permeability
from latticegas import _engine
from latticegas.commands.main import main
from latticegas.measuring.wetting import properties_of
from latticegas.adapter.watching import Bar
from latticegas.states.fluid import SPLIT

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
QUICK = {"pore_values": [0], "effort": 0.02, "tolerance": 0.2}


def tube(width, length=24):
    pores = np.zeros((length, width, width), "u1")
    return np.pad(pores, [(0, 0), (1, 1), (1, 1)], constant_values=1)


def test_a_square_tube_drains_at_the_pressure_of_young_and_laplace_and_fills_again():
    exact = 12 / 1.886
    # Near the entry pressure, the meniscus of the imbibition creeps for longer than the run waits.
    warnings.filterwarnings("ignore", "Imbibition at the radius 7.07")
    result = drainage(tube(12), [0], radii=[exact / 1.1, exact / 0.9], imbibition=True)
    held, drained, _, refilled = result.table.values("Saturation")
    assert held > 0.6 and drained < 0.15 and refilled > 0.97
    assert result["TrappedOil"].value == pytest.approx(1 - refilled)
    assert result.table[0]["CutOffWater"] < 0.02
    row = result.table[1]
    assert row["Radius"] == pytest.approx(2 * result["Tension"].value / row["CapillaryPressure"])
    assert row["DensityChange"] == pytest.approx(2 * row["CapillaryPressure"] / 12)


def test_a_slit_in_a_picture_drains_at_half_the_pressure_of_a_round_tube():
    picture = np.pad(np.zeros((10, 40)), [(1, 1), (0, 0)], constant_values=1)
    result = drainage(picture, [0], radii=[14, 7], tolerance=0.1)
    assert result.table.values("Saturation").round().tolist() == [1, 0]


@pytest.mark.parametrize("seed", [5, 12])
def test_a_meniscus_that_creeps_down_a_slit_is_waited_for(seed):
    rows = [1] * 3 + [0] * 20 + [1] * 3 + [0] * 12 + [1] * 3 + [0] * 8 + [1] * 3
    picture = np.repeat(np.array(rows)[:, None], 40, axis=1)
    result = drainage(picture, [0], radii=[14, 10.5], seed=seed)
    # Only the narrowest slit keeps its water, and the others their films.
    assert 8 / 40 < result.value < 8 / 40 + 0.05


def test_a_wide_tolerance_does_not_take_a_steady_drift_for_rest():
    assert drainage(tube(8, 12), radii=[6, 3], **QUICK).value < 0.2


def test_a_sharp_neck_holds_at_90_degrees_and_an_open_tube_traps_no_oil():
    z, y, x = np.indices((20, 24, 24))
    sieve = (abs(z - 5) <= 1) & (np.hypot(y - 11.5, x - 11.5) > 5)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        held = drainage(
            sieve, [0], contact_angle=90, radii=[5 / 0.75], periodic=True, tolerance=0.05
        )
        oily = drainage(
            tube(10, 12), [0], contact_angle=180, radii=[6], imbibition=True, tolerance=0.1
        )
    assert held.value > 0.6
    assert oily["TrappedOil"].value < 0.1 and "not counted as trapped" in oily.notes[-1]


def test_a_wide_pore_waits_for_its_throat_and_traps_oil_when_water_passes_it_by():
    scan = np.ones((24, 14, 24), "u1")
    scan[:, 4:10, 1:7] = 0  # The narrow way, from end to end.
    scan[4:9, 4:10, 1:20] = scan[9:, 1:13, 11:23] = 0  # A branch, and the wide pore after it.
    turned = scan.transpose(2, 1, 0)
    with pytest.warns(UserWarning, match="too few pores"):
        result = drainage(turned, [0], along="X", radii=[5, 2.1], imbibition=True, tolerance=0.05)
    assert len(result.notes) == 1
    before, after = result.table.values("Saturation")[:2]
    assert before > 0.9 and after < 0.5 and result["TrappedOil"].value > 0.3


def test_water_in_a_dead_end_is_noted():
    scan = np.ones((16, 12, 24), "u1")
    scan[:, 1:11, 1:11] = scan[:12, 1:11, 13:23] = 0
    with pytest.warns(UserWarning) as caught:
        result = drainage(scan, [0], radii=[3], tolerance=0.1)
    assert any("joined to its plate by films at most" in str(one.message) for one in caught)
    assert result.table[0]["CutOffWater"] == pytest.approx(12 / 28, abs=0.1)


def test_water_in_a_closed_pore_is_not_blamed_on_films():
    scan = np.ones((16, 12, 24), "u1")
    scan[:, 1:11, 1:11] = scan[2:14, 1:11, 13:23] = 0
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = drainage(scan, [0], radii=[3], tolerance=0.1)
    assert result.table[0]["CutOffWater"] < 0.02 and "films" not in " ".join(result.notes)
    assert result.value == pytest.approx(12 / 28, abs=0.08)


@pytest.mark.parametrize("angle", [80, 125])
def test_a_slit_has_the_pressure_of_the_angle_that_was_asked_for(angle):
    """In another width than that by whose shapes the charge was found."""
    charge = _engine.charge_for_angle(properties_of(SPLIT), angle, False)
    _, pull = _engine.menisci(properties_of(SPLIT), 1, 16, charge, 0, 3, 1)
    assert np.degrees(np.arccos(pull / 0.91)) == pytest.approx(angle, abs=5)


def test_the_angle_of_a_charge_is_that_of_an_independent_program():
    """Its plug of oil has 0.062(2) of the 0.109 of complete wetting, at this charge and width."""
    found = latticegas.contact_angle(wall_charge=-3, width=16)
    assert found.value == pytest.approx(180 - 55, abs=6) and 0 < found.error < 2
    with pytest.raises(PremiseFailed, match="dissolved"):
        latticegas.contact_angle(SPLIT.changed(Rule="Pair exchange"), effort=0.1)


def notes_of_plan(scan, **settings):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return " ".join(drainage(scan, [0], dry_run=True, **settings).notes)


def test_an_angle_at_which_wide_throats_get_a_film_is_noted():
    assert "may get a film" in notes_of_plan(tube(28, 8), contact_angle=150)
    for width, angle in (28, 0), (28, 90), (16, 150):
        assert notes_of_plan(tube(width, 8), contact_angle=angle).count("may get a film") == 0


def test_a_tension_that_depends_on_direction_is_noted():
    def notes_with(**changes):
        return notes_of_plan(tube(12, 8), contact_angle=90, fluid=SPLIT.changed(**changes))

    assert re.search("differs by 1.% between directions", notes_with(TensionFactor=3))
    for quiet in {"TensionFactor": 0.3}, {"ViscosityRatio": 4}:
        assert "between directions" not in notes_with(**quiet)


def test_layers_in_a_slit_have_the_exact_relative_permeabilities():
    slit = np.arange(25)[:, None] == np.zeros((8, 25, 64))
    result = relative_permeability(slit, SPLIT, [0.5], contact_angle=0, tolerance=0.03)
    assert result["Water at 0.5"].value == pytest.approx(0.3125, abs=0.03)
    assert result["Oil at 0.5"].value == pytest.approx(0.6875, rel=0.05)


def test_oil_that_flows_in_drops_is_noted():
    with pytest.warns(UserWarning, match="The oil moves in separate blobs"):
        relative_permeability(tube(12, 32) != 0, SPLIT, [0.8], 6, "Z", tolerance=0.1)


def stopped(run, folder, monkeypatch):
    """Returns the file of a run that is interrupted at its first report."""

    def show(*_):
        signal.raise_signal(signal.SIGINT)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Bar, "show", show)
        run(output=folder)
    signal.signal(signal.SIGINT, handler or signal.SIG_DFL)
    (saved,) = folder.glob("*.run")
    return saved


@pytest.mark.parametrize("scan", [tube(8, 12), tube(8, 12)[:, 4].T], ids=["volume", "picture"])
def test_a_stopped_run_resumes_to_the_same_numbers_and_files(scan, tmp_path, monkeypatch):
    def run(**more):
        return drainage(scan, **QUICK | {"radii": [9, 3], "effort": 0.1} | more)

    saved = stopped(run, tmp_path / "out", monkeypatch)
    whole = saved.read_bytes()
    for place in range(0, len(whole), len(whole) // 7):
        saved.write_bytes(whole[:place] + bytes([whole[place] ^ 4]) + whole[place + 1 :])
        with pytest.raises(ValueError, match=saved.name):
            run(output=tmp_path / "out")
    saved.write_bytes(
        stopped(lambda **more: run(seed=2, **more), tmp_path / "other", monkeypatch).read_bytes()
    )
    with pytest.raises(ValueError, match=saved.name):
        run(output=tmp_path / "out")
    saved.write_bytes(whole)
    # Another run has written its volumes meanwhile, and the voxels now have a size.
    run(output=tmp_path / "out", radii=[4, 3.5])
    resumed, fresh = (run(output=tmp_path / name, voxel_size=2e-6) for name in ("out", "fresh"))
    assert resumed.table == fresh.table and not saved.exists()
    for name in ("drainage_00.vti", "drainage_01.vti"):
        assert (tmp_path / "out" / name).read_bytes() == (tmp_path / "fresh" / name).read_bytes()


def test_a_time_limit_gives_what_is_known_and_a_note(tmp_path):
    with pytest.warns(UserWarning, match="time limit after 0 points.* To resume"):
        result = drainage(tube(8, 12), **QUICK, time_limit=1e-6, output=tmp_path)
    assert np.isnan(result.value) and len(list(tmp_path.glob("*.run"))) == 1


def test_the_volumes_lie_where_the_scan_does(tmp_path):
    scan = latticegas.Scan(tube(8, 12), (2e-6, 2e-6, 2e-6), origin=(1e-3, 0, 0))
    crop = ((0, 10), (0, 10), (2, 10))
    drainage(scan, **QUICK, radii=[4], crop=crop, output=tmp_path)
    volume = latticegas.read_scan(tmp_path / "drainage_00.vti")
    assert volume.origin == pytest.approx((1e-3, 0, 4e-6)) and volume.edges == (2e-6,) * 3
    assert np.array_equal(volume.values == 0, tube(8, 8) == 1)


def mean_in(readings):
    return readings[-(len(readings) // 3) :].mean(axis=0)


@pytest.mark.parametrize(
    "form", [np.asarray, lambda scan: latticegas.from_numpy(latticegas.Scan(scan).as_image())]
)
def test_an_unfinished_drainage_of_format_1_resumes(form, tmp_path):
    (fixture,) = (ROOT / "tests/fixtures/drainage-v1").iterdir()
    shutil.copy(fixture, tmp_path)
    other = drainage(form(tube(8, 12)), radii=[6, 3], output=tmp_path, seed=2, **QUICK)
    assert other.notes == [] and (tmp_path / fixture.name).exists()
    with pytest.warns(UserWarning, match="has resumed from unfinished_"):
        result = drainage(form(tube(8, 12)), radii=[6, 3], output=tmp_path, **QUICK)
    assert result.table[0]["Saturation"].value == pytest.approx(
        mean_in(np.load(fixture)["Readings0"])[0]
    )
    assert result.value < 0.2 and not (tmp_path / fixture.name).exists()


def test_one_that_chose_its_own_radii_resumes_with_them(tmp_path):
    (fixture,) = (ROOT / "tests/fixtures/drainage-radii-v1").iterdir()
    shutil.copy(fixture, tmp_path)
    with pytest.warns(UserWarning) as caught:
        result = drainage(tube(8, 12).T, along="X", output=tmp_path, **QUICK)
    assert any("has resumed from unfinished_" in str(one.message) for one in caught)
    assert result.table[0]["Saturation"].value == pytest.approx(
        mean_in(np.load(fixture)["Readings0"])[0]
    )
    assert len(result.table) == 8 and result.value < 0.2


def test_an_unfinished_steady_flow_of_format_1_resumes(tmp_path):
    (fixture,) = (ROOT / "tests/fixtures/relperm-v1").iterdir()
    shutil.copy(fixture, tmp_path)
    settings = {"along": "Z", "pore_values": [0], "tolerance": 0.3, "output": tmp_path}
    with pytest.warns(UserWarning, match="has resumed from unfinished_"):
        result = relative_permeability(tube(10, 6), SPLIT, [0, 1], **settings)
    assert result["Oil at 0"].value == pytest.approx(mean_in(np.load(fixture)["Readings1"])[1])
    assert result["Water at 1"].value == pytest.approx(1, abs=0.3)


def test_a_damaged_file_of_format_1_is_refused(tmp_path):
    (fixture,) = (ROOT / "tests/fixtures/drainage-v1").iterdir()
    whole = fixture.read_bytes()
    for damaged in (
        whole[:-200],
        whole.replace(b"Found0", b"Gound0", 1),
        whole[:900] + b"?" + whole[901:],
    ):
        (tmp_path / fixture.name).write_bytes(damaged)
        with pytest.raises(ValueError, match="cannot resume .* delete the saved run"):
            drainage(tube(8, 12), radii=[6, 3], output=tmp_path, **QUICK)


@pytest.mark.parametrize(
    "settings, part",
    [
        ({"radii": [1]}, r"Use radii of (1\.9\d|2|2\.0\d) voxel edges or more, or refine by [23]"),
        ({"radii": [3, -1]}, "positive numbers"),
        ({"radii": [1e300]}, "100000"),
        ({"contact_angle": 200}, "0 to 180 degrees"),
        ({"tension": 30, "voxel_size": 1e-6}, "30 mN/m is 0.03"),
        ({"tension": 0.03}, "Give the voxel size"),
        ({"refine": 0}, "1 to 64"),
        ({"voxel_size": (1e-6, 1e-6, 1e6)}, "check the size of a voxel"),
        ({"tolerance": 0}, "0.0001 to 0.5"),
        ({"along": "w"}, "along is"),
        ({"pore_values": [7]}, "No voxel has the pore value 7"),
        ({"fluid": latticegas.Fluid()}, "needs the lattice FCHC"),
        ({"fluid": SPLIT.changed(ViscosityRatio=10)}, "0.25 to 4"),
        ({"fluid": SPLIT.changed(TensionFactor=0.1)}, "0.25 to 3"),
    ],
)
def test_what_the_gas_cannot_do_is_refused_with_what_it_can(settings, part):
    with pytest.raises(ValueError, match=part):
        drainage(tube(8), **{"pore_values": [0], **settings})


def test_closed_and_narrow_pores_are_named():
    with pytest.raises(PremiseFailed, match="No pores connect the two ends along X"):
        drainage(tube(8), [0], along="X")
    with pytest.warns(UserWarning, match="too narrow to hold .* Refine by 2"):
        assert drainage(tube(2, 8), radii=[4], **QUICK)["NarrowThroats"].value == 1


@pytest.mark.parametrize(
    "settings, part",
    [
        ({"contact_angle": 30}, "needs the lattice FCHC"),
        ({"fluid": SPLIT, "contact_angle": 30, "wall_charge": 2}, "Give one of them"),
        ({"fluid": SPLIT, "refine": 2}, "are for a scan"),
    ],
)
def test_arguments_that_would_be_ignored_are_refused(settings, part):
    with pytest.raises(ValueError, match=part):
        relative_permeability(tube(8) != 0, **settings)


def test_the_commands_give_curves_in_si_units_and_pictures(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    np.save("tube.npy", tube(5, 6))
    shared = "tube.npy --pore 0 --refine 2 --voxel-size 2um --tolerance 0.3 --output out"
    assert main(f"drainage {shared} --tension 30mN/m --effort 0.02 --json".split()) == 0
    rows = json.loads(capsys.readouterr().out)["table"]
    assert rows[0]["CapillaryPressureSI"] == pytest.approx(0.06 / (2e-6 * rows[0]["Radius"]))
    assert rows[0]["Saturation"]["value"] > 0.6 and rows[-1]["Saturation"]["value"] < 0.1
    assert main(f"relperm {shared} --saturations 0 1 --viscosity-ratio 2".split()) == 0
    assert "CapillaryNumber" in capsys.readouterr().out
    table = latticegas.Table.load("out/relperm.csv")
    assert table.values("Oil") == pytest.approx([1, 0], abs=0.3)
    assert table.values("Water") == pytest.approx([0, 1], abs=0.3)
    for name in ("drainage", "drainage_fluids", "relperm", "relperm_fluids"):
        assert Image.open(f"out/{name}.png").width > 300
    assert main(f"drainage {shared} --tension 3furlongs".split()) == 2
