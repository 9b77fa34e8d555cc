"""A sample that is not what its user meant gets a note with a remedy. A sound one gets none."""

import json
import re
import warnings
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import scan_files as files
from fuzzing import seeded
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from samples import fibres, grains, posts, slit

import latticegas

pytestmark = pytest.mark.usefixtures("scans_in_folder")


@cache
def rock():
    return grains((52, 60, 68), 3.5)


def measured(scan, **settings):
    """It stops as soon as it can."""
    settings = {"pore_values": [0], "time_limit": 1e-9, **settings}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return latticegas.absolute_permeability(scan, **settings)


def notes_on(scan, **settings):
    return [
        note
        for note in measured(scan, **settings).notes
        if not re.search("throats|time limit", note)
    ]


def found_by_info(call, scan, options="--pore 0"):
    np.save("scan.npy", scan)
    return json.loads(call(f"info scan.npy --json {options}")[1])["notes"]


def crop_in(note):
    return [slice(*map(int, ends)) for ends in re.findall(r"(\d+):(\d+)", note)]


@seeded(20)
@given(
    layers=st.lists(st.sampled_from([0, 0, 2, 3, 9]), min_size=6, max_size=6),
    is_solid=st.booleans(),
)
def test_layers_are_found_to_the_voxel(call, layers, is_solid):
    scan = np.pad(rock(), np.reshape(layers, (3, 2)), constant_values=is_solid)
    notes = [note for note in found_by_info(call, scan) if "margins" in note]
    assert len(notes) == any(layers)
    for note in notes:
        assert f"of {'solid' if is_solid else 'pore'}" in note
        assert np.array_equal(scan[tuple(crop_in(note)[::-1])], rock())


@pytest.mark.parametrize("axis", [0, 1, 2])
@pytest.mark.parametrize(
    "centre, radius, is_solid", [(0.5, 26, True), (0.5, 33, False), (0.45, 22, False)]
)
def test_a_round_core_in_any_direction_with_specks_outside(axis, centre, radius, is_solid, call):
    places = [
        place - centre * count for place, count in zip(np.indices(rock().shape), rock().shape)
    ]
    is_outside = np.hypot(*(places[:axis] + places[axis + 1 :])) > radius
    specks = np.random.default_rng(1).random(rock().shape) < 0.001
    note = found_by_info(call, np.where(is_outside, specks ^ is_solid, rock()))[0]
    assert (
        f"round core whose outside is {'solid' if is_solid else 'pore'}, along {'ZYX'[axis]}"
        in note
    )
    box = is_outside[tuple(crop_in(note)[::-1])]
    assert box.mean() < 0.005 and box.size > 0.55 * np.sum(~is_outside)


def test_every_measurement_offers_a_crop_in_the_voxels_of_the_whole_scan():
    scan = np.pad(rock(), [(8, 0), (0, 0), (0, 0)])
    settings = {
        "pore_values": [0],
        "crop": ((4, 68), (0, 60), (2, 60)),
        "along": "X",
        "time_limit": 1e-9,
    }
    for measure in (latticegas.absolute_permeability, latticegas.rock_curves, latticegas.drainage):
        with pytest.warns(UserWarning) as said:
            measure(scan, **settings)
        assert "6 layers of pore at low Z" in str(said[0].message)
        assert "--crop 4:68 0:60 8:60" in str(said[0].message)


def test_a_solid_end_is_not_blamed_on_the_labels():
    (note,) = notes_on(np.pad(rock(), [(0, 1), (0, 0), (0, 0)], constant_values=True))
    assert (
        "No pores connect" in note and "1 layer of solid at high Z" in note and "swap" not in note
    )


@pytest.mark.parametrize("seed", [1, 2])
def test_sound_samples_get_no_note(seed, call):
    tube = np.hypot(*(np.indices((30, 30)) - 14.5)) > np.linspace(6, 12, 20)[:, None, None]
    for scan in (rock(), fibres(48, 2.5, 0.9, seed), fibres(48, 2, 0.9, seed, is_flat=True), tube):
        assert (
            notes_on(scan, seed=seed)
            == found_by_info(call, scan)
            == found_by_info(call, scan, "")
            == []
        )


def test_swapped_labels_are_told_from_fibres():
    assert "swapped" in notes_on(~rock())[0]


def test_a_small_sample_is_noted_unless_it_is_periodic_or_a_plain_channel():
    (note,) = notes_on(rock()[:24, :24, :24])
    assert "only a few grains across" in note and "--blocks" in note
    assert "few grains" in notes_on(rock()[:8])[0]
    assert notes_on(np.tile(posts(), 2), periodic=True) == notes_on(slit()) == []


@pytest.mark.parametrize("shape", [(12, 12), (8, 8, 8)])
def test_thin_fibres_and_grains_are_noted_until_they_are_refined(shape):
    solid = np.zeros(shape, bool)
    solid[(slice(2),) * len(shape)] = True
    (note,) = notes_on(solid, periodic=True)
    assert "one or two sites thick" in note and notes_on(solid, periodic=True, refine=2) == []


def test_a_hole_in_a_thin_wall_is_noted_for_a_drainage():
    for thickness, is_noted in ((1, True), (2, False)):
        picture = np.zeros((36, 36), bool)
        picture[:13, 12 : 12 + thickness] = picture[23:, 12 : 12 + thickness] = True
        with pytest.warns(UserWarning) as said:
            latticegas.drainage(picture, [0], contact_angle=90, radii=[14], time_limit=1e-9)
        assert any("one site thick" in str(one.message) for one in said) == is_noted


def test_a_label_that_is_absent(call):
    labels = np.where(rock(), np.where(np.arange(68) < 20, -1, 0), 1).astype("i1")
    files.raw(Path("68x60x52.raw"), labels)
    assert "--dtype int8" in call("info 68x60x52.raw --solid -1,0")[2]
    assert call("info 68x60x52.raw --solid -1,0 --dtype int8")[::2] == (0, "")
    assert "No voxel has the pore value 7" in notes_on(rock(), pore_values=[0, 7])[0]
    assert notes_on(rock() * 255, pore_values=range(100)) == []
    assert "All the scan's values" in notes_on(rock(), pore_values=[0, 1])[0]


def test_the_few_shades_of_a_good_jpeg(call):
    picture = np.kron(grains((60, 60), 3, 0.7), np.full((3, 3), 255, "u1"))
    Image.fromarray(picture).save("mask.jpg", quality=98)
    assert 2 < len(np.unique(Image.open("mask.jpg"))) <= 16
    assert "--pore 0:127" in notes_on("mask.jpg")[0] and "JPEG" in call("info mask.jpg")[2]
    assert measured("mask.jpg", pore_values=range(128))["Porosity"].value == np.mean(picture == 0)
    assert notes_on(np.where(rock(), np.where(np.arange(68) < 9, 1, 255), 0)) == []


def test_a_range_of_fractions(call):
    noise = np.random.default_rng(1).uniform(-0.002, 0.002, rock().shape)
    np.save("grey.npy", (np.where(rock(), 0.012, 0.004) + noise).astype("f4"))
    found = json.loads(call("permeability grey.npy --pore 0:0.008 --time-limit 1e-9 --json")[1])
    assert found["Porosity"]["value"] == np.mean(~rock())
    reader = latticegas.load_scan("grey.npy")
    assert measured(reader, pore_values=None, solid_values=[(0.008, np.inf)])[
        "Porosity"
    ].value == np.mean(~rock())
    with pytest.raises(ValueError, match="PoreRanges has 1, 0"):
        measured("grey.npy", pore_values=[(1, 0)])


def test_arrays_as_pillow_and_numpy_give_them():
    picture = grains((48, 64), 4, 0.7)
    assert "last index is colour" in notes_on(np.stack([picture] * 3, axis=-1))[0]
    stored = np.frombuffer((picture * np.uint8(255)).tobytes(), bool).reshape(picture.shape)
    assert measured(stored, pore_values=None, solid_values=[True])["Porosity"].value == np.mean(
        ~picture
    )


def test_turned_axes_and_long_voxels_are_noted():
    turned = latticegas.Scan(slit(), direction=(0, 0, -1, 0, 1, 0, 1, 0, 0))
    (note,) = notes_on(turned)
    assert (
        "own axis Z" in note
        and "(-1, 0, 0)" in note
        and notes_on(turned, along="Y")[0].startswith("No pores")
    )
    assert "2x2x6um" in notes_on(latticegas.Scan(slit(), spacing=(1, 1, 3)), voxel_size=2e-6)[0]


def test_info_draws_three_slices_and_spares_the_scan(call):
    assert call("info posts.npy --picture slices.png --crop 2:9 2:9 2:9")[0] == 0
    assert Image.open("slices.png").width > 2.5 * Image.open("slices.png").height
    status, _, message = call("info slices.png --picture slices.png")
    assert status == 2 and "would replace the scan" in message


def test_pressures_and_angles_in_other_units(tmp_path):
    settings = {"method": "morphological", "voxel_size": 5e-6, "tension": 0.03, "tolerance": 0.2}
    for slip, words in (
        ({"pressures": [1, 2]}, "Hardly any oil"),
        ({"pressures": [10, 1e5]}, "a line between those points"),
        ({"radii": [3e-5]}, "not in metres"),
        ({"contact_angle": 0.785}, "radians"),
    ):
        with pytest.warns(UserWarning, match=words):
            latticegas.rock_curves(slit(), [0], output=words, **settings, **slip)
        assert (tmp_path / words / "swof.inc").exists() == (words != "Hardly any oil")
