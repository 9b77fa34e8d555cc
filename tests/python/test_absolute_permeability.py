"""`absolute_permeability` and its filter. The engine's tests hold the physics."""

import math
import warnings

import numpy as np
import pytest
import tifffile
from paraview import simple
from PIL import Image
from samples import SLIT_PERMEABILITY, posts, slit
from support import array, column, image_data, output, producer

from latticegas import Estimate, Table, absolute_permeability, load_scan

pytestmark = pytest.mark.filterwarnings("error")
QUICK = {"tolerance": 0.04}


def quietly(*arguments, **settings):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return absolute_permeability(*arguments, **{**QUICK, **settings})


def test_a_slit_gives_its_exact_numbers_in_all_units_and_no_note():
    result = absolute_permeability(slit(), pore_values=[0], voxel_size=2e-6, periodic=True)
    assert result.error <= 0.005 * result.value
    assert result.value == pytest.approx(SLIT_PERMEABILITY, rel=0.02)
    assert result["PermeabilitySI"].value == pytest.approx(result.value * 4e-12, abs=0)
    darcy = 1e-3 * 1e-2 / (101325 / 1e-2)  # 1 cP at 1 cm/s under 1 atm/cm.
    assert result["PermeabilityMillidarcy"].error == pytest.approx(result.error * 4e-9 / darcy)
    assert result["Porosity"] == result["ConnectedPorosity"] == Estimate(7 / 16, 0)
    assert result["Tortuosity"].value == pytest.approx(1, abs=0.02)
    assert result.notes == [] and "e-12" in str(result)
    assert result.table[-1]["Permeability"] == result.estimate


def test_every_form_of_a_scan_gives_the_same_bits(tmp_path):
    solid = posts()
    np.save(tmp_path / "posts.npy", solid)
    slices = [tmp_path / f"slice{z}.png" for z in range(len(solid))]
    for path, layer in zip(slices, solid):
        Image.fromarray(layer[::-1]).save(path)
    expected = quietly(solid, [0]).estimates
    forms = [
        tmp_path / "posts.npy",
        slices,
        solid.astype(bool),
        np.asfortranarray(solid.astype(">f4")),
        solid.tolist(),
        producer(image_data(solid, cells=True)),
    ]
    for form in forms:
        assert quietly(form, solid_values=1).estimates == expected
    assert len(simple.GetSources()) == 1
    reader = load_scan(tmp_path / "posts.npy")
    assert quietly(reader, range(1), along="z").estimates == expected
    assert array(output(reader), "Values").tolist() == solid.tolist()
    assert quietly(solid, [0], seed=2).value != expected["Permeability"].value


def test_all_axes_are_those_of_the_turned_scans():
    solid = posts()
    result = quietly(solid, [0], along="all")
    for axis, order in {"X": (2, 0, 1), "Y": (1, 0, 2), "Z": (0, 1, 2)}.items():
        assert result[f"Permeability{axis}"] == quietly(solid.transpose(order), [0]).estimate
        assert result[f"ConnectedPorosity{axis}"].value * solid.size == pytest.approx(
            np.sum(solid == 0) - 8
        )
    assert result["Porosity"].value == np.mean(solid == 0)


def test_a_picture_flows_along_x_and_has_no_z():
    picture = slit((64, 64))[np.arange(64) % 16]
    result = absolute_permeability(picture, [0], periodic=True, **QUICK)
    assert result.value == pytest.approx(SLIT_PERMEABILITY, abs=4 * result.error)
    with pytest.warns(UserWarning, match="No pores connect the two ends along Y"):
        both = absolute_permeability(picture, [0], along="all", periodic=True, **QUICK)
    assert both["PermeabilityX"] == result.estimate and both["PermeabilityY"] == Estimate(0, 0)
    assert math.isnan(both["TortuosityY"].value) and "PermeabilityZ" not in both.estimates


def test_a_file_gives_its_own_voxel_size_and_is_resampled_with_a_note(tmp_path):
    units = {"unit": "um", "spacing": 2, "axes": "ZYX"}
    halved = np.concatenate([slit((16, 16, 32))[:, 3:11]] * 2, axis=1)
    path = tmp_path / "a.tif"
    tifffile.imwrite(path, halved, imagej=True, resolution=(0.5, 0.25), metadata=units)
    with pytest.warns(UserWarning, match="not cubes.*1 : 2 : 1") as caught:
        result = absolute_permeability(path, [0], periodic=True, **QUICK)
    assert [str(one.message) for one in caught] == result.notes
    exact = (8**3 / 12 + 8 / 24) / 16 * 4e-12
    assert not result["PermeabilitySI"].differs_from(exact)


def test_the_readers_doubts_and_those_about_values_are_notes_once(tmp_path):
    grey = np.where(slit() == 0, 0, np.arange(32) + 100).astype(np.uint8)
    for z in (0, 1, 2, 3, 5, 6, 7, 8):
        Image.fromarray(grey[z]).save(tmp_path / f"slice{z}.png")
    with pytest.warns(UserWarning) as caught:
        result = absolute_permeability(tmp_path, [0], periodic=True, **QUICK)
    assert [str(one.message) for one in caught] == result.notes and len(result.notes) == 2
    assert "slice5" in result.notes[0] and "shades of grey" in result.notes[1]
    assert absolute_permeability(grey, range(100), periodic=True, **QUICK).notes == []


def test_what_one_of_paraviews_readers_gets_wrong_is_a_note(tmp_path):
    tifffile.imwrite(tmp_path / "a.tif", 255 - slit(), photometric="miniswhite")
    reader = simple.TIFFReader(FileName=str(tmp_path / "a.tif"))
    with pytest.warns(UserWarning, match="white"):
        result = absolute_permeability(reader, [0], periodic=True, **QUICK)
    assert len(result.notes) == 1 and "Scan Reader" in result.notes[0]


@pytest.mark.parametrize(
    "settings, words",
    [
        ({"pore_values": None}, "either pore_values or solid_values"),
        ({"solid_values": [255]}, "either pore_values or solid_values"),
        ({"pore_values": []}, r"pore_values is \[\]"),
        ({"pore_values": "black"}, "pore_values is 'black'"),
        ({"pore_values": [1]}, "No voxel has the pore value 1. The scan's values are 0, 255"),
        ({"along": "W"}, "along is 'W'"),
        ({"along": 2}, "along is 2"),
        ({"periodic": "no"}, "periodic is 'no'"),
        ({"voxel_size": -1e-6}, "voxel_size is -1e-06"),
        ({"voxel_size": "5um"}, "voxel_size is '5um'"),
        ({"voxel_size": math.inf}, "voxel_size is inf"),
        ({"tolerance": 5}, "tolerance is 5"),
        ({"tolerance": "1%"}, "'1%'"),
        ({"refine": 1.5}, "refine is 1.5"),
        ({"refine": 0}, "Refine is 0"),
        ({"seed": 2**40}, "seed is"),
        ({"output": __file__}, "cannot be made"),
        ({"scan": np.zeros(5)}, r"shape \(5,\)"),
        ({"scan": np.zeros((4, 0))}, r"shape \(4, 0\)"),
        ({"scan": None}, "type object"),
        ({"scan": np.where(slit(), np.nan, 0)}, "nan at pixel"),
        ({"scan": slit()[0], "along": "Z"}, "one voxel thick along Z"),
    ],
)
def test_bad_input_is_refused_by_name(settings, words):
    with pytest.raises(ValueError, match=words):
        absolute_permeability(**{"scan": slit(), "pore_values": [0], **settings})


def test_the_output_holds_a_field_that_lies_in_the_scan_and_has_the_permeability(tmp_path):
    image = image_data(posts())
    image.SetOrigin(10, 20, 30)
    image.SetSpacing(2, 2, 2)
    result = quietly(producer(image), [0], along="Y", refine=2, output=tmp_path / "new")
    names = ["convergence.csv", "convergence.png", "flow_y.png", "permeability.csv"]
    assert sorted(path.name for path in (tmp_path / "new").iterdir()) == [*names, "velocity_y.vti"]
    flow = output(simple.OpenDataFile(str(tmp_path / "new" / "velocity_y.vti")))
    assert flow.GetOrigin() == (9.5, 19.5, 29.5) and flow.GetSpacing() == (1, 1, 1)
    velocity = array(flow, "Velocity")
    assert velocity[..., 1].mean() == pytest.approx(result.value, rel=1e-4)
    assert velocity[..., 1].mean(axis=(0, 2)) == pytest.approx(result.value, rel=0.25)
    assert not velocity[::2, ::2, ::2][posts() == 1].any()
    assert array(flow, "Porosity").mean() == pytest.approx(result["ConnectedPorosity"].value)
    (row,) = Table.load(tmp_path / "new" / "permeability.csv")
    assert row["Along"] == "Y" and row["Permeability"].value == pytest.approx(result.value)
    assert len(np.unique(Image.open(tmp_path / "new" / "flow_y.png").convert("L"))) > 100


def test_the_filter_measures_once_for_all_its_outputs_and_again_after_a_change():
    source = producer(image_data(slit()))
    run = simple.LatticeGasPermeability(Input=source, PoreValues=[0], Periodic=1, Tolerance=0.04)
    algorithm, reports = run.GetClientSideObject(), []
    algorithm.AddObserver("ProgressEvent", lambda *_: reports.append(algorithm.GetProgress()))
    first = column(output(run), "Result")[0]
    assert any(0 < share < 1 for share in reports)
    reports.clear()
    algorithm.UpdatePiece(0, 2, 1)
    assert set(reports) == {0, 1} and column(output(run, port=2), "Permeability")[-1] == first
    source.GetClientSideObject().SetOutput(image_data(slit()[:, :8]))
    source.SMProxy.MarkModified(None)
    assert column(output(run), "Result")[0] == pytest.approx(2 * first, rel=0.15)


def test_a_doubt_comes_before_the_run_and_points_at_the_caller(tmp_path):
    heard = []

    def hear(message, _category, filename, *_more):
        heard.append((str(message), filename, any(tmp_path.glob("out/[!.]*"))))

    narrow = np.indices((8, 8, 8))[1] >= 3
    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = hear
        result = absolute_permeability(narrow, [0], tolerance=0.2, output=tmp_path / "out")
        assert heard == [(note, __file__, False) for note in result.notes] != []
        warnings.simplefilter("error", UserWarning)
        with pytest.raises(UserWarning, match="Narrow throats"):
            absolute_permeability(narrow, [0], tolerance=0.2)


def test_a_range_takes_the_fractions_between_its_whole_numbers():
    grey = np.where(slit() == 0, 0, 130) + np.random.default_rng(1).uniform(0, 120, slit().shape)
    expected = absolute_permeability(slit(), [0], periodic=True, tolerance=0.2)
    found = absolute_permeability(grey, range(128), periodic=True, tolerance=0.2)
    assert found.estimates == expected.estimates
    with pytest.warns(UserWarning, match="both below 128 and above 249"):
        absolute_permeability(grey, None, range(128, 250), periodic=True, tolerance=0.5)


def test_a_voxel_size_that_is_not_in_metres_is_noted():
    with pytest.warns(UserWarning, match="taken as 5 m long"):
        absolute_permeability(slit(), [0], voxel_size=5, periodic=True, tolerance=0.5)


def test_a_tortuosity_that_is_withheld_says_why():
    baffles = np.zeros((32, 24, 12), bool)
    baffles[::8, 3:] = baffles[4::8, :-3] = True
    result = quietly(baffles, [0], tolerance=0.3)
    assert math.isnan(result["Tortuosity"].value) and "tolerance" in result.withheld["Tortuosity"]
    assert "Tortuosity is withheld" in str(result)


@pytest.mark.parametrize("tolerance", [0.02, 0.1])
def test_a_run_whose_force_is_lowered_at_its_first_reading_goes_on(tolerance):
    z, y, x = np.indices((48, 24, 24))
    half_width = np.where(abs(z - 23.5) < 2, 2, 4)
    solid = np.maximum(abs(x % 12 - 5.5), abs(y % 12 - 5.5)) > half_width
    result = quietly(solid, [0], tolerance=tolerance)
    assert not result.estimate.differs_from(quietly(solid, [0], tolerance=0.01).estimate)
