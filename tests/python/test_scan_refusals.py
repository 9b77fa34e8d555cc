"""A scan that is damaged is refused by name, and one that is doubtful gets a note."""

import io
import itertools
import os
import re
import zipfile

import latticegas
import numpy as np
import pytest
import scan_files as files
import tifffile
from paraview import simple
from PIL import Image
from scan_files import noise, read, texts_of, values_of
from support import output
from verdicts import bounded

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

VOLUME = noise()


def expect_refusal(path, *parts, error=ValueError, **arguments):
    with pytest.raises(error) as refusal, bounded():
        latticegas.load_scan(path, **arguments)
    assert [part for part in parts if part not in str(refusal.value)] == [], refusal.value
    assert simple.GetSources() == {}


def expect_note(path, *parts, **arguments):
    with pytest.warns(UserWarning) as said:
        image = read(path, **arguments)
    (note,) = texts_of(image, "Notes")
    assert [str(one.message) for one in said] == [note]
    assert [part for part in parts if part not in note] == [], note
    return image


def test_each_format_that_is_cut_short(tmp_path):
    for path in files.one_of_each(tmp_path, noise((4, 20, 30))).values():
        cut = max(path.iterdir()) if path.is_dir() else path
        cut = cut.with_suffix(".raw") if cut.suffix == ".mhd" else cut
        whole = cut.read_bytes()
        for share in (0.8, 0.5, 0.1, 0):
            cut.write_bytes(whole[: int(share * len(whole))])
            expect_refusal(path, cut.name)
    photo = files.picture(tmp_path / "a.jpg", noise((64, 64)))
    photo.write_bytes(photo.read_bytes()[:-500])
    expect_refusal(photo, "a.jpg", "cut short")


def test_a_changed_byte_fails_a_checksum(tmp_path):
    values = noise((4, 20, 30))
    paths = files.one_of_each(tmp_path, values)
    paths["b"] = files.npz(tmp_path / "b.npz", values, "raw")
    for name in ("raw_30x20x4.raw.gz", "packed.mha", "a.nrrd", "a.npz", "b"):
        data = bytearray(paths[name].read_bytes())
        data[len(data) // 2] ^= 1
        paths[name].write_bytes(data)
        expect_refusal(paths[name], paths[name].name, "damaged")


def test_a_missing_file(tmp_path, messages):
    expect_refusal(tmp_path / "gone.png", "gone.png", error=FileNotFoundError)
    header = files.metaimage(tmp_path / "a.mhd", VOLUME)
    header.with_suffix(".raw").unlink()
    expect_refusal(header, "a.raw", error=FileNotFoundError)
    reader = simple.LatticeGasScanReader(FileNames=[str(tmp_path / "gone.png")])
    assert output(reader).GetNumberOfPoints() == 0
    messages.expect("There is no file", "gone.png")


@pytest.mark.parametrize("name", ["a.raw", "a.raw.gz"])
@pytest.mark.parametrize(
    "arguments, part",
    [
        ({}, "give its Dimensions"),
        ({"dimensions": (7, 5, 3)}, "values of 16 bits"),
        ({"dimensions": (7, 5, 4), "dtype": "u2"}, "3 slices"),
        ({"dimensions": (7, 5), "dtype": "u2"}, "3 slices"),
        ({"dimensions": (6, 5, 3), "dtype": "u2"}, "7 columns"),
        ({"dimensions": (4, 4, 4), "dtype": "u2"}, "a header of 82 bytes"),
    ],
)
def test_a_raw_file_is_told_what_would_fit(name, arguments, part, tmp_path):
    expect_refusal(files.raw(tmp_path / name, noise(dtype="u2")), name, part, **arguments)


def test_text(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(files.as_text(VOLUME))
    expect_refusal(path, "a.txt", "dimensions")
    expect_refusal(path, "105 numbers", "3 slices", dimensions=(7, 5, 2))
    path.write_bytes(files.as_text(VOLUME) + b"\nEnd")
    expect_refusal(path, '"End" in line 16', dimensions=(7, 5, 3))
    (tmp_path / "a.dat").write_bytes(b"Berea\n" + files.as_text(VOLUME))
    expect_refusal(tmp_path / "a.dat", '"Berea" in line 1', dimensions=(7, 5, 3))


def test_a_header_at_odds_with_its_data_or_with_the_arguments(tmp_path):
    for encoding in ("raw", "packed", "text"):
        path = files.metaimage(tmp_path / "a.mhd", VOLUME, encoding, DimSize="6 5 3")
        expect_refusal(path, "a.raw", "7 columns", "a.mhd")
    header = files.metaimage(tmp_path / "b.mhd", VOLUME)
    os.replace(files.raw(tmp_path / "b.gz", VOLUME), tmp_path / "b.raw")
    expect_refusal(header, "b.raw", "gzip")
    path = files.npy(tmp_path / "a.npy", VOLUME)
    expect_refusal(path, "7 x 5 x 3", "3 x 5 x 7", dimensions=(3, 5, 7))
    expect_refusal(path, "uint8", "int16", dtype="i2")
    expect_refusal(path, "1 channel", "Channel is 1", channel=1)


def test_a_header_that_claims_more_than_the_memory(tmp_path):
    size = {"DimSize": "30000 30000 30000"}
    expect_refusal(files.metaimage(tmp_path / "a.mha", VOLUME, "packed", **size), "a.mha", "memory")
    header = io.BytesIO()
    facts = {"descr": "<f8", "fortran_order": False, "shape": (10**4,) * 3}
    np.lib.format.write_array_header_1_0(header, facts)
    with zipfile.ZipFile(tmp_path / "a.npz", "w") as archive:
        archive.writestr("rock.npy", header.getvalue())
    expect_refusal(tmp_path / "a.npz", "a.npz", "memory")
    path = files.tiff(tmp_path / "a.tif", VOLUME[:1], compression="zlib")
    with tifffile.TiffFile(path, mode="r+b") as written:
        for tag in ("ImageWidth", "ImageLength", "RowsPerStrip"):
            written.pages[0].tags[tag].overwrite(10**6)
    expect_refusal(path, "a.tif", "memory")


class Trap:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return os.mkdir, (self.path,)


def test_numpy_files_that_hold_no_scan(tmp_path):
    trap = np.array([[Trap(str(tmp_path / "unpickled"))]])
    expect_refusal(files.npy(tmp_path / "a.npy", trap), "pickled")
    expect_refusal(files.npz(tmp_path / "a.npz", trap), "pickled")
    assert not (tmp_path / "unpickled").exists()
    expect_refusal(files.npy(tmp_path / "a.npy", VOLUME * 1j), "<c16")
    expect_refusal(files.npy(tmp_path / "a.npy", np.zeros((2, 3, 4, 5))), "5 x 4 x 3 x 2")
    np.savez(tmp_path / "a.npz", grey=VOLUME, mask=VOLUME)
    expect_refusal(tmp_path / "a.npz", "grey, mask")
    expect_refusal(tmp_path / "a.npz", "grey, mask", '"rock"', array="rock")


def test_slices_that_are_not_alike(tmp_path):
    folder = files.slices(tmp_path / "slices", VOLUME)
    for odd, part in ((VOLUME[1, :, :6], "6 x 5"), (VOLUME[1] > 99, "1-bit")):
        files.picture(folder / "slice2.png", odd)
        expect_refusal(folder, "slice2.png", part)
    with tifffile.TiffWriter(tmp_path / "a.tif") as writer:
        for page in (VOLUME[0], VOLUME[1].astype("u2")):
            writer.write(page, metadata=None)
    expect_refusal(tmp_path / "a.tif", "uint16 for slice 1")
    expect_refusal([folder / "slice1.png", files.npy(tmp_path / "a.npy", VOLUME)], "a.npy")


def test_what_a_folder_holds(tmp_path):
    expect_refusal(tmp_path, "holds no slices")
    (tmp_path / "volumes").mkdir()
    for name in ("grey.tif", "mask.tif"):
        files.tiff(tmp_path / "volumes" / name, VOLUME)
    expect_note(tmp_path / "volumes", "2 volumes")
    files.slices(tmp_path, VOLUME)
    files.picture(tmp_path / "preview.jpg", VOLUME[0])
    assert np.array_equal(values_of(expect_note(tmp_path, "preview.jpg")), VOLUME)
    files.slices(tmp_path, VOLUME, "mask{}.tif")
    expect_refusal(tmp_path, "3 of mask#.tiff", "3 of slice#.png")


def test_slices_with_a_gap_or_out_of_order(tmp_path):
    files.slices(tmp_path, noise((11, 2, 2)))
    expect_note(sorted(tmp_path.iterdir()), "slice10.png follows", "slice1.png")
    (tmp_path / "slice5.png").unlink()
    expect_note(tmp_path, "slice6.png follows", "slice4.png")


def test_hyperstacks(tmp_path):
    both = np.stack([VOLUME] * 2)
    path = tmp_path / "a.tif"
    expect_refusal(files.imagej(path, both, axes="ZCYX"), "3 channels, 2 slices", "Channel")
    expect_refusal(path, "3 channels", "Channel is 3", channel=3)
    expect_refusal(files.imagej(path, both, axes="TZYX"), "3 slices, 2 times")
    expect_refusal(files.tiff(path, both, metadata={}), "hyperstack")
    for axes, part in (("TYX", "3 times"), ("CYX", "3 channels")):
        image = expect_note(files.imagej(path, VOLUME, axes=axes), part, "taken as slices")
        assert np.array_equal(values_of(image), VOLUME)
    files.tiff(path, VOLUME, photometric="rgb", planarconfig=2, metadata={})
    expect_note(path, "minisblack")


def test_doubtful_calibrations_until_a_voxel_size_is_given(tmp_path):
    for path, part in (
        (files.imagej(tmp_path / "a.tif", VOLUME, (0.2, 0.2), unit="um"), "taken as 1e-06 m"),
        (files.imagej(tmp_path / "b.tif", VOLUME, unit="cubit", spacing=1), "cubit"),
        (files.imagej(tmp_path / "c.tif", VOLUME[:1], (72, 72), unit="inch"), "dots per inch"),
        (files.metaimage(tmp_path / "a.mha", VOLUME, ElementSpacing="1 0 1"), "1 x 0 x 1"),
    ):
        expect_note(path, part)
        assert read(path, voxel_size=2e-6).GetSpacing() == (2e-6,) * 3


def test_transparency_and_palettes_that_change(tmp_path):
    Image.fromarray(np.uint8([[[0, 255], [0, 0]]])).save(tmp_path / "a.png")
    assert values_of(expect_note(tmp_path / "a.png", "transparent")).tolist() == [[[0, 255]]]
    paths = [tmp_path / "1.png", tmp_path / "2.png"]
    for seed, path in enumerate(paths):
        Image.fromarray(noise((5, 7, 3), seed=seed)).quantize(4).save(path)
    expect_note(paths, "palette changes", "2.png")


@pytest.mark.parametrize("size", [(24, 18, 11), (30, 30, 60), (20, 40, 80), (39, 40, 38), (90, 60)])
def test_dimensions_in_the_wrong_order(size, tmp_path):
    values = files.rock(size[::-1])
    path = files.raw(tmp_path / "a.raw", values)
    assert texts_of(read(path, dimensions=size), "Notes") == []
    for wrong in set(itertools.permutations(size)) - {size}:
        expect_note(path, "scrambled", str(size), dimensions=wrong)
    path.write_bytes(files.as_text(values.reshape(1, -1, 1)))
    expect_note(path, str(size), "Palabos", dimensions=size[::-1])


def test_regular_shapes_and_noise_are_not_taken_for_scrambled(tmp_path):
    for shape in ((10, 32, 64), (64, 32, 16), (16, 16, 48), (48, 16, 16), (1, 24, 96)):
        places = np.indices(shape)
        waves = [(place % 16 - 7.5) ** 2 for place in places]
        slits = [place % (count - 1 or 1) == 0 for place, count in zip(places, shape)]
        tubes = [sum(waves) - wave < 30 for wave in waves]
        thick = files.rock((4 * shape[0], *shape[1:]))[::4]
        for values in (*slits, *tubes, sum(waves) < 40, noise(shape), thick):
            path = files.raw(tmp_path / "a.raw", values.astype("u1"))
            assert texts_of(read(path, dimensions=shape[::-1]), "Notes") == []


def test_bytes_in_the_wrong_order(tmp_path):
    grey = (20000 + 3000 * files.smooth((10, 20, 30))).astype(">u2")
    path = files.raw(tmp_path / "30x20x10.raw", grey)
    expect_note(path, "byte order", dtype="<u2")
    assert np.array_equal(values_of(read(path, dtype=">u2")), grey)


@pytest.mark.parametrize(
    "name, values",
    {
        "path": [None, [], "", 3],
        "dimensions": [7, (7,), (7, 5, 0), (7, 5, 2.5), "753", (1, 2, 3, 4)],
        "dtype": ["byte8", "complex64", object, "float16"],
        "voxel_size": [0, -1, np.nan, "5um", (1, 2, 3, 4)],
        "channel": [-1, 0.5],
    }.items(),
)
def test_bad_arguments(name, values, tmp_path):
    path = files.npy(tmp_path / "a.npy", VOLUME)
    for value in values:
        with pytest.raises(ValueError, match=f"{name} (is|are) {re.escape(repr(value))}"):
            latticegas.load_scan(**{"path": path, name: value})


def test_decimal_commas_in_text_are_named(tmp_path):
    (tmp_path / "rock_4x2x2.txt").write_text("1,0;0,0;1,0;1,0\n" * 4)
    with pytest.raises(ValueError, match="rock_4x2x2.txt.*decimal commas"):
        latticegas.load_scan(tmp_path / "rock_4x2x2.txt")
