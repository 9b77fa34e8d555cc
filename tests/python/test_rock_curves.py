"""`rock_curves`, its command and its filter. tests/engine has the physics."""

import json
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from command_line import finish, start
from hypothesis import given, settings
from hypothesis import strategies as st
from paraview import simple
from PIL import Image
from scipy import ndimage
from support import array, column, image_data, output, producer

import latticegas
from latticegas import Estimate, Table
from latticegas.analysis.swof import swof_rows

pytestmark = [
    pytest.mark.filterwarnings("ignore::UserWarning"),
    pytest.mark.usefixtures("scans_in_folder"),
]
SPHERES = {"method": "morphological", "permeabilities": False}


def slits(length=24):
    """A picture of slits 12 and 6 wide, along x."""
    solid = np.ones((22, length), np.uint8)
    solid[1:13] = solid[15:21] = 0
    return solid


def blobs(side=28, seed=1):
    noise = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=(side,) * 3), 2.5)
    return (noise < np.quantile(noise, 0.55)).astype(np.uint8)


def test_pressures_in_pascals_drain_the_slits_that_young_and_laplace_name():
    # The slits give way at 2 x 0.03 N/m over 24 and 12 micrometres: 2,500 and 5,000 Pa.
    result = latticegas.rock_curves(
        slits(48), [0], pressures=[6000, 2000, 3500], tension=0.03, voxel_size=2e-6, tolerance=0.04
    )
    table = result.table
    assert table.values("CapillaryPressureSI") == pytest.approx([2000, 3500, 6000])
    assert table.values("Radius") == pytest.approx([15, 30 / 3.5, 5])
    assert table.values("Saturation") == pytest.approx([1, 1 / 3, 0], abs=0.05)
    assert table.values("Krw") == pytest.approx([1, 1 / 9, 0], abs=0.05)
    assert table.values("Kro") == pytest.approx([0, 8 / 9, 1], abs=0.05)
    assert all(row["Settled"] is True and row["Branch"] == "Drainage" for row in table)
    assert result["FinalSaturation"] == table[-1]["Saturation"]
    assert result["Porosity"].value == 18 / 22
    exact = (12**3 + 6**3) / 12 / 22 * 4e-12
    assert result["PermeabilitySI"].value == pytest.approx(exact, rel=0.06)


def test_refining_changes_no_unit():
    found = latticegas.rock_curves(slits(), [0], radii=[13, 11, 5], refine=3, tolerance=0.04,
                                   method="morphological")  # fmt: skip
    assert found.table.values("Saturation") == pytest.approx([1, 1 / 3, 0], abs=0.01)
    assert found["Permeability"].value == pytest.approx((12**3 + 6**3) / 12 / 22, rel=0.06)


def test_chosen_pressures_leave_no_hole_in_a_jump():
    table = latticegas.rock_curves(slits(64), [0], permeabilities=False).table
    saturations = table.values("Saturation")
    assert saturations[0] > 0.99 and saturations[-1] < 0.02 and table.where(Settled=False)
    assert abs(np.diff(saturations)).max() < 0.15


def test_a_crop_is_the_slice_of_an_array_along_any_axis():
    solid, crop = blobs(), ((2, 27), (5, 25), (1, 23))
    part = solid[1:23, 5:25, 2:27]
    expected = latticegas.rock_curves(part.transpose(2, 0, 1), [0], **SPHERES).table
    assert latticegas.rock_curves(solid, [0], along="x", crop=crop, **SPHERES).table == expected
    found = latticegas.absolute_permeability(solid, [0], tolerance=0.5, crop=crop)
    assert found["Porosity"].value == pytest.approx(1 - part.mean())


def test_the_margin_is_left_out_of_the_results():
    solid = slits(40)
    solid[13:15, :10] = 0
    for margin, pores in ((0, 18 * 40 + 20), (0.25, 18 * 40)):
        found = latticegas.rock_curves(solid, [0], margin=margin, radii=[3], **SPHERES)
        assert found["Porosity"].value == pytest.approx(pores / 22 / 40)


def round_core():
    y, x = np.indices((48, 48)) - 23.5
    return np.where(np.hypot(x, y) < 23, 1 - blobs(48), 0)


@pytest.mark.parametrize(
    "scan, choices",
    [
        (round_core, {}),
        (lambda: 1 - np.pad(1 - blobs(), 6), {}),
        (lambda: np.indices((20, 20, 20)).sum(axis=0) % 7 < 1, {"voxel_size": [1e-6, 1e-6, 2e-6]}),
    ],
)
def test_a_sample_gets_every_note_that_its_permeability_does(scan, choices):
    try:
        notes = latticegas.rock_curves(scan(), [0], radii=[9], **SPHERES, **choices).notes
    except ValueError as error:
        notes = [str(error)]
    expected = latticegas.absolute_permeability(scan(), [0], tolerance=0.5, **choices).notes
    assert expected and any(expected[-1] in note for note in notes)
    assert len(notes) == 1 or set(expected) <= set(notes)


def test_curves_have_notes_of_their_own_and_a_sound_channel_has_none():
    notes = " ".join(latticegas.rock_curves(blobs(), [0], **SPHERES).notes)
    assert "too few pores" in notes and "passes a throat that is at most" in notes
    assert latticegas.rock_curves(slits()[:14], [0], **SPHERES).notes == []


def test_a_point_that_has_not_settled_says_so():
    # The meniscus needs more than the 64 waiting times of a pressure for so winding a slit.
    y, x = np.indices((60, 82))
    solid = (x % 4 > 1) & np.where(x % 8 < 4, y > 1, y < 58)
    found = latticegas.rock_curves(solid, [0], radii=[1.8], permeabilities=False, tolerance=0.002)
    assert not found.table[0]["Settled"] and any("has not settled" in one for one in found.notes)


@pytest.mark.parametrize(
    "line, words",
    [
        ("--pressures 2kPa", "need a tension and a voxel size"),
        ("--tension 30mN/m", "no unit of length"),
        ("--tension 30 --voxel-size 2um", "30 mN/m is 0.03"),
        ("--tension 30mN/m --voxel-size 2um --pressures 1bar", "up to 20000 Pa, refine by 5"),
        ("--pressures 2kg", "'2kg' is no pressure"),
        ("--radii 1", "1.5 or more"),
        ("--radii 4 --pressures 1kPa", "Give either pressures or radii"),
        ("--method morphological --contact-angle 100", "below 90"),
        ("--crop 0:30 0:22", "within 0:24"),
        ("--crop 5:5 0:22", "the one after the last"),
        ("--time-limit soon", "'soon' is no time"),
        ("--along y", "No pores connect the two ends along Y"),
    ],
)
def test_a_setting_out_of_range_is_refused_with_the_range(line, words, call):
    np.save("slits.npy", slits())
    status, text, message = call(f"curves slits.npy --pore 0 {line}")
    assert (status, text, message.count("\n")) == (2, "", 1) and words in message


def test_a_dry_run_gives_the_plan_and_writes_nothing(call):
    np.save("blobs.npy", blobs())
    status, text, _ = call("curves blobs.npy --pore 0 --refine 2 --output out --dry-run --json")
    plan, notes = json.loads(text).values()
    assert (status, plan["sites"]) == (0, 56**3) and notes and not Path("out").exists()
    assert 8 < plan["bytes"] / plan["sites"] < 30 and 0 < plan["seconds"][0] < plan["seconds"][1]


READ_SWOF = """
import json, sys
from opm.io.ecl_state import EclipseState
from opm.io.parser import Parser
deck = Parser().parse_string(open("deck.data").read())
tables = EclipseState(deck).tables()
print(json.dumps([[tables.evaluate("SWOF", 0, name, float(at)) for name in ("KRW", "KROW", "PCOW")]
                  for at in sys.argv[1:]]))
"""
DECK = """RUNSPEC\nDIMENS\n1 1 1 /\nOIL\nWATER\n{units}\nTABDIMS\n1 1 200 /
GRID\nDX\n1 /\nDY\n1 /\nDZ\n1 /\nTOPS\n1 /\nPORO\n0.2 /\nPROPS\n{swof}"""


@pytest.mark.parametrize("units", ["METRIC", "FIELD"])
def test_the_folder_has_a_report_and_a_swof_table_that_opm_reads(units, tmp_path):
    scan = tmp_path / "=two\nSWOF $é.npy"
    np.save(scan, blobs())
    Path("out").mkdir()
    Path("out/curves_99.vti").touch()
    result = latticegas.rock_curves(
        scan, [0], method="morphological", voxel_size=4e-6, tension=0.03, tolerance=0.1, seed=7,
        output="out", field_units=units == "FIELD", imbibition=True,
    )  # fmt: skip
    volumes = {f"curves_{index:02}.vti" for index in range(len(result.table))}
    others = {"curves.csv", "curves.png", "curves_fluids.png", "swof.inc", "earlier-1"}
    assert {path.name for path in Path("out").iterdir()} == volumes | others
    assert Path("out/earlier-1/curves_99.vti").exists()
    assert Image.open("out/curves.png").width > 1000
    saved = Table.load("out/curves.csv")
    assert saved.values("Saturation") == pytest.approx(result.table.values("Saturation"))
    record = {"Scan": str(scan), "Seed": 7, "Method": "Morphological", "Tension": 0.03}
    assert saved.where(**record) == saved and saved[0]["Version"].count(".") == 2

    rows = result.table.where(Branch="Drainage")
    rows = Table(row for row in rows if 0.2 < row["Saturation"].value < 0.95)
    Path("deck.data").write_text(DECK.format(units=units, swof=Path("out/swof.inc").read_text()))
    # OPM's libraries and ParaView's are kept in separate processes.
    command = [f"{sys.base_prefix}/bin/python3", "-c", READ_SWOF]
    command += map(str, rows.values("Saturation"))
    krw, kro, pascals = np.transpose(json.loads(subprocess.check_output(command)))
    assert len(rows) > 3 and pascals == pytest.approx(rows.values("CapillaryPressureSI"), rel=0.01)
    assert np.r_[krw, kro] == pytest.approx(np.r_[rows.values("Krw"), rows.values("Kro")], abs=0.05)


SHARES = st.floats(0, 1)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.tuples(SHARES, SHARES, SHARES, st.floats(-1e4, 1e4)), min_size=1, max_size=8))
def test_any_points_make_a_monotone_table_with_its_ends_that_says_what_was_changed(points):
    names = ("Saturation", "Krw", "Kro", "CapillaryPressureSI")
    rows, changes = swof_rows(Table({"Branch": "Drainage", **dict(zip(names, p))} for p in points))
    assert rows[0, 1] == 0 == rows[-1, 2] and rows[-1, 0] == 1 and len(rows) > 1
    rises = np.diff(rows, axis=0)
    assert (rises[:, 0] > 0).all() and (rises[:, 1:] * [1, -1, -1] >= 0).all()
    measured = {(round(np.float64(first), 4), *rest) for first, *rest in points}
    assert changes or set(map(tuple, rows)) <= measured


def test_ranks_resume_a_run_that_reached_its_time_limit_with_the_same_bits(call):
    np.save("blobs.npy", blobs(16))
    line = "curves blobs.npy --pore 0 --radii 3 --tolerance 0.3 --json --output"
    expected = call(f"{line} whole")[1]
    status, text, _ = call(f"{line} parts --time-limit 0.001")
    assert status == 0 and "time limit" in json.loads(text)["notes"][-1]
    assert [path.suffix for path in Path("parts").iterdir()] == [".run"]
    assert finish(start(f"{line} parts", ranks=2))[:2] == (0, expected)
    assert {path.name: path.read_bytes() for path in Path("parts").iterdir()} == {
        path.name: path.read_bytes() for path in Path("whole").iterdir()
    }


def test_ctrl_c_leaves_the_finished_points_and_the_bar_tells_the_time_left(call):
    np.save("long.npy", np.pad(np.zeros((6, 400), np.uint8), [(1, 1), (0, 0)], constant_values=1))
    choices = "--no-permeabilities --contact-angle 60 --radii 20 9 --margin 0 --output out"
    with start(f"curves long.npy --pore 0 {choices}") as process:
        try:
            shown = next(line for line in process.stderr if "saturation 0." in line)
        finally:
            process.send_signal(signal.SIGINT)
        status, text, message = finish(process)
    assert " left; drainage" in shown
    assert (status, text) == (130, "") and "The same command resumes" in message
    saved = Table.load("out/curves.csv")
    assert saved[0]["Saturation"].value > 0.99 and "unfinished" in saved[0]["Note"]
    assert isinstance(saved[0]["Porosity"], Estimate) and Path("out/curves_fluids.png").exists()
    # Writing those files must not have set the run going again.
    assert "time limit" in call(f"curves long.npy --pore 0 {choices} --time-limit 0.001")[2]


def test_the_second_output_plays_the_rows_where_the_scan_lies(messages):
    solid = blobs()
    image = image_data(solid, first=(3, 0, 0))
    image.SetSpacing(2, 2, 2)
    image.SetOrigin(10, 20, 30)
    curves = simple.LatticeGasRockCurves(
        Input=producer(image), PoreValues=[0], Method="Morphological", Permeabilities=0,
        Along="Y", Margin=0, Crop=[4, 24, 0, 0, 0, 0],
    )  # fmt: skip
    saturations = column(output(curves), "Saturation")
    assert list(curves.TimestepValues) == list(range(len(saturations))) != [0]
    for time, saturation in enumerate(saturations):
        fluids = output(curves, time, port=1).GetBlock(0)
        phases = array(fluids, "Phase")
        assert np.array_equal(phases == 0, solid[..., 4:24] != 0)
        assert np.mean(phases[phases > 0] == 1) == pytest.approx(saturation)
    assert fluids.GetBounds() == (24, 62, 20, 74, 30, 84)
    messages.expect("too few pores")


def test_paraview_saves_the_swof_table_that_python_does(messages):
    np.save("blobs.npy", blobs())
    latticegas.rock_curves(
        "blobs.npy", [0], method="morphological", voxel_size=4e-6, tension=0.03, tolerance=0.2,
        output="out", field_units=True, imbibition=True,
    )  # fmt: skip
    curves = simple.LatticeGasRockCurves(
        Input=latticegas.load_scan("blobs.npy", voxel_size=4e-6), PoreValues=[0],
        Method="Morphological", Tolerance=0.2, Imbibition=True,
    )  # fmt: skip
    simple.SaveData("refused.inc", curves)
    messages.expect("For a SWOF table, give Rock Curves a Tension")
    curves.Tension = 0.03
    simple.SaveData("saved.inc", curves, FieldUnits=True)
    simple.SaveData("no folder/saved.inc", curves)
    messages.expect("Choose a folder that exists")
    simple.SaveData("refused.inc", simple.LatticeGasStatistics(Input=simple.LatticeGasSource()))
    messages.expect("holds no drainage curves")
    saved, expected = (Path(name).read_text() for name in ("saved.inc", "out/swof.inc"))
    assert saved.partition("\nSWOF\n")[2] == expected.partition("\nSWOF\n")[2] != ""
    assert "-- Tension: 0.03" in saved and not Path("refused.inc").exists()
