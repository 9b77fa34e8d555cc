"""Headers, names and text as people and programs write them. No length or order is made up."""

import gzip
import itertools

import numpy as np
import pytest
import scan_files as files
from scan_files import noise

from latticegas import read_scan

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

VOLUME = noise()
META = "DimSize = 7 5 3\nElementType = MET_UCHAR\n"
NRRD = "NRRD0004\ntype: uint8\nsizes: 7 5 3\n"


def expect(path, metres=None, values=VOLUME, note=None, **arguments):
    if note is None:
        scan = read_scan(path, **arguments)
    else:
        with pytest.warns(UserWarning, match=note):
            scan = read_scan(path, **arguments)
    assert np.array_equal(scan.values, values) and len(scan.notes) == (note is not None)
    assert scan.voxel_size == (metres and pytest.approx(metres))
    return scan


@pytest.fixture
def header(tmp_path):
    """Writes one beside the data in several forms."""
    files.raw(tmp_path / "v.raw", VOLUME)
    files.raw(tmp_path / "v.raw.gz", VOLUME)
    files.tiff(tmp_path / "v.tif", VOLUME)
    (tmp_path / "v.dat").write_bytes(files.as_text(VOLUME))
    (tmp_path / "skip.gz").write_bytes(gzip.compress(b"front" + VOLUME.tobytes()))
    for number, page in enumerate(VOLUME):
        files.raw(tmp_path / f"p{8 + number:02}.raw", page)

    def write(text, encoding="utf-8"):
        path = tmp_path / ("a.nhdr" if text.startswith("NRRD") else "a.mhd")
        path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
        return path

    return write


@pytest.mark.parametrize(
    "entry",
    [
        "v.raw.gz",
        "v.dat",
        "v.tif",
        '"v.raw"',
        "p%02d.raw 8 10 1",
        "LIST\np08.raw\np09.raw\np10.raw",
    ],
)
def test_metaimage_finds_its_data(entry, header):
    expect(header(f"{META}ElementDataFile = {entry}\n"))


@pytest.mark.parametrize(
    "lines",
    [
        "encoding: raw\ndata file: p%02d.raw 8 10 1",
        "encoding: raw\ndatafile: LIST\np08.raw\np09.raw\np10.raw",
        "encoding: gzip\nbyte skip: 5\ndata file: skip.gz",
        "encoding: gzip\nbyte skip: -1\nkinds: Domain Domain Domain\ndata file: skip.gz",
    ],
)
def test_nrrd_finds_its_data(lines, header):
    expect(header(f"{NRRD}{lines}\n"))


def test_lengths_in_metaimage(header):
    data = "ElementDataFile = v.raw\n"
    expect(header(f"{META}ElementSize = 5 5 5 // edges\nDistanceUnits = um\n{data}"), 5e-6)
    assert expect(header(f"{META}{data}ElementSpacing: 2 2 6\n")).spacing == (2, 2, 6)
    expect(header(f"{META}DistanceUnits = um\n{data}"), note="no size of a voxel")
    expect(header(f"{META}{data}threshold 0 0\n"), note="threshold 0 0")
    expect(header(f"{META}Element Spacing = 2 2 6\n{data}"), note="Element Spacing")
    flat = "NDims = 2\nDimSize = 7 5\nElementType = MET_UCHAR\nElementSpacing = 5 5 5\n"
    expect(header(f"{flat}ElementDataFile = p08.raw"), values=VOLUME[:1])


def test_lengths_in_nrrd(header):
    start = f'{NRRD}encoding: raw\nunits: "um" "um" "um"\ndata file: v.raw\n\n'
    extents = "axis mins: 0 0 0\naxis maxs: "
    assert expect(header(f"{start}{extents}35 25 15"), 5e-6).origin == pytest.approx([2.5e-6] * 3)
    expect(header(f"{start}centers: node node node\n{extents}30 20 10"), 5e-6)
    expect(header(start), note="unit um, but no size")
    expect(header(f"{NRRD}encoding: raw\nspacing: 2 2 6\ndata file: v.raw"), note="spelling")
    leading = start.replace("7 5 3", "1 7 5 3") + "kinds: list domain domain domain\n"
    expect(header(leading + "space directions: none (2,0,0) (0,2,0) (0,0,6)"), (2e-6, 2e-6, 6e-6))


@pytest.mark.parametrize(
    "text, words",
    [
        (META + "ElementSpacing = 5,3 5,3 5,3", "decimal points"),
        (META + "ElementSpacing = 5,3 5", "decimal points"),
        (META + "ElementSpacing = 2 2 2\nElementSpacing = 3 3 3", "Keep only one line"),
        (META + "BinaryDataByteOrderMSB = WAHR", "True or False"),
        (NRRD + "spacings: 5.3", "each of the 3 axes"),
        (NRRD + "spacings: 5,3 5,3 5,3", "decimal points"),
    ],
)
def test_an_ambiguous_header_is_refused(text, words, header):
    end = "\nencoding: raw\ndata file: v.raw" if "NRRD" in text else "\nElementDataFile = v.raw"
    with pytest.raises(ValueError, match=words):
        read_scan(header(text + end))
    with pytest.raises(ValueError, match="UTF-16"):
        read_scan(header(text + end, "utf-16"))


def test_a_pattern_is_never_a_format_and_must_fit(header):
    with pytest.raises(ValueError, match="2 data files for 3 slices"):
        read_scan(header(f"{META}ElementDataFile = p%02d.raw 8 9 1"))
    with pytest.raises(FileNotFoundError, match="p1%s%n"):
        read_scan(header(f"{META}ElementDataFile = p%d%s%n 1 3 1"))


def test_amira_takes_its_own_box_and_makes_none_up(tmp_path):
    box, unit = b"BoundingBox 0 30 0 20 0 10,", b'Units { Coordinates "um" }\n'
    path = files.amira(tmp_path / "a.am", VOLUME, box="0 30 0 20 0 10")
    plain = path.read_bytes()
    for other in (b"Source {\nBoundingBox 0 1 0 1 0 1\n}\n", b"OriginalBoundingBox 0 1 0 1 0 1,"):
        path.write_bytes(plain.replace(box, other + unit + box + other))
        expect(path, 5e-6)
    path.write_bytes(plain.replace(box, unit))
    expect(path, note="no size of a voxel")


def test_a_resolution_per_centimetre(tmp_path):
    path, tags = tmp_path / "a.tif", {"resolution": (2000, 2000), "resolutionunit": "CENTIMETER"}
    expect(
        files.tiff(path, VOLUME, description="ImageJ=1.54\nimages=3\nunit=um\nspacing=5", **tags),
        5e-6,
    )
    expect(files.tiff(path, VOLUME, **tags), note="--voxel-size 5um")
    expect(path, 4e-6, voxel_size=4e-6)
    for dots in (72, 300):
        expect(files.tiff(path, VOLUME, resolution=(dots, dots), resolutionunit="INCH"))


def test_imagej_shows_signed_values_lower(tmp_path):
    path = files.imagej(tmp_path / "a.tif", VOLUME.astype("u2"), cf=0, c0=-32768.0, c1=1.0)
    expect(path, note="32768 lower")


def test_ome_gives_the_order_of_its_pages(tmp_path):
    places = "".join(f'<TiffData IFD="{page}" FirstZ="{z}"/>' for page, z in enumerate((2, 0, 1)))
    text = f'<OME><Image><Pixels DimensionOrder="XYZCT" SizeZ="3">{places}</Pixels></Image></OME>'
    expect(files.tiff(tmp_path / "a.tif", VOLUME[[2, 0, 1]], description=text))


@pytest.mark.parametrize("compression", [None, "zlib"])
def test_slices_that_keep_the_description_of_their_stack(compression, tmp_path):
    tags = {
        "description": "ImageJ=1.54\nimages=3\nunit=micron\nspacing=5",
        "compression": compression,
    }
    for z in range(3):
        files.tiff(tmp_path / f"s{z}.tif", VOLUME[z : z + 1], resolution=(0.2, 0.2), **tags)
    expect(tmp_path, 5e-6)
    expect(tmp_path / "s0.tif", 5e-6, VOLUME[:1], note="part of a stack of 3")
    files.tiff(tmp_path / "s2.tif", VOLUME[2:], resolution=(0.1, 0.1), **tags)
    expect(tmp_path, 5e-6, note="s2.tif has another voxel size")


def test_flat_slices_have_no_depth_of_one_unit(tmp_path):
    for z, page in enumerate(VOLUME):
        lines = [
            "NRRD0004",
            "type: uint8",
            "sizes: 7 5",
            "encoding: raw",
            "spacings: 5 5",
            "units: um",
            "",
        ]
        files.with_header(tmp_path / f"{z}.nrrd", lines, page.tobytes())
    expect(tmp_path, 5e-6, note="no distance between slices")


def test_one_length_does_not_drop_the_shape_of_the_voxels_in_silence(tmp_path):
    path = files.metaimage(tmp_path / "a.mha", VOLUME, ElementSpacing="1 1 3")
    expect(path, 2e-6, note="--voxel-size 2x2x6um", voxel_size=2e-6)
    expect(path, 2e-6, voxel_size=[2e-6] * 3)


def test_a_true_is_one_whatever_its_byte(tmp_path):
    odd = np.frombuffer(VOLUME.tobytes(), bool).reshape(VOLUME.shape)
    expect(files.npy(tmp_path / "a.npy", odd), values=VOLUME != 0)
    expect(files.raw(tmp_path / "7x5x3.raw", VOLUME), values=VOLUME != 0, dtype=bool)


def test_each_page_of_a_long_stack_of_any_byte_order(tmp_path):
    values = noise((300, 2, 3), "u2")
    for order, is_big in itertools.product("<>", (False, True)):
        expect(
            files.tiff(tmp_path / "a.tif", values, bigtiff=is_big, byteorder=order), values=values
        )


@pytest.mark.parametrize(
    "name",
    [
        lambda k: f"z_{k / 4}",
        lambda k: f"z_{k / 4:g}".replace(".", ","),
        lambda k: f"scan1.{k}",
        lambda k: f"z_{10 * k - 40}um",
        lambda k: f"s{k}_z{5.3 * k:.0f}",
    ],
)
def test_slices_with_fractions_or_two_numbers(name, tmp_path):
    values = noise((12, 2, 3))
    paths = [files.picture(tmp_path / f"{name(k)}.png", page) for k, page in enumerate(values)]
    expect(tmp_path, values=values)
    paths[6].unlink()
    expect(tmp_path, values=np.delete(values, 6, 0), note=f"{paths[7].name} follows")


def test_strangers_among_slices(tmp_path):
    slices = sorted(files.slices(tmp_path / "s", VOLUME).iterdir())
    preview = files.picture(tmp_path / "slice_preview.png", VOLUME[0])
    expect([*slices, preview], values=VOLUME[[0, 1, 2, 0]], note="include slice_preview.png")
    files.picture(tmp_path / "treated.png", VOLUME[1])
    expect(tmp_path, values=VOLUME[:2], note="make no series")
    files.archive(tmp_path / "s" / "all.zip", {one.name: one for one in slices})
    files.matlab(tmp_path / "s" / "settings.mat", VOLUME)
    for result in ("flow_z.png", "convergence.png", "drainage_00.vti", "drainage_01.vti"):
        (tmp_path / "s" / result).write_bytes(preview.read_bytes())
    expect(tmp_path / "s")


@pytest.mark.parametrize(
    "form, start, end", [('"{}"', "", ',""\r\n'), ("{}", "sep=;\r\n", "\r\n"), ("{}", "", "\r\x1a")]
)
def test_text_from_a_spreadsheet(form, start, end, tmp_path):
    rows = (";".join(map(form.format, row)) + end for page in VOLUME for row in page)
    (tmp_path / "7x5x3.csv").write_text(start + "".join(rows), newline="")
    expect(tmp_path / "7x5x3.csv")


@pytest.mark.parametrize(
    "text, words",
    [
        ('"1,020",980,5,5', "thousands separators"),
        ("1.020;980;5;5", "separate thousands"),
        ("1,,1,1", "empty cell"),
        ("0,5\n1,0\n0,5\n1,0", "Every comma"),
    ],
)
def test_ambiguous_text_is_refused(text, words, tmp_path):
    (tmp_path / "2x2.csv").write_text(text)
    with pytest.raises(ValueError, match=words):
        read_scan(tmp_path / "2x2.csv")


def test_text_whose_lines_are_not_its_rows(tmp_path):
    np.savetxt(tmp_path / "a.txt", np.zeros((5, 10)), "%d")
    expect(
        tmp_path / "a.txt",
        values=np.zeros((1, 10, 5)),
        note="10 numbers in a line",
        dimensions=(5, 10),
    )


def test_text_with_a_cell_in_the_wrong_row(tmp_path):
    values = np.arange(21).reshape(1, 7, 3)

    def with_lines_from(*starts):
        lines = (",".join(map(str, line)) for line in np.split(values.ravel(), starts))
        (tmp_path / "3x7.csv").write_text("\n".join(lines))
        return tmp_path / "3x7.csv"

    expect(with_lines_from(3, 5, 8, 11, 15, 18), values=values, note="not in line 2")
    expect(with_lines_from(5, 10, 15, 20), values=values)  # Fortran wraps its lines so.


@pytest.mark.parametrize("scale", [1, 3, -0.5])
def test_slices_of_text_need_not_have_the_same_range(scale, tmp_path):
    values = VOLUME * np.reshape([1, scale, 100], (3, 1, 1))
    for z, page in enumerate(values):
        np.savetxt(tmp_path / f"s{z}.csv", page, "%g", ",")
    expect(tmp_path, values=values, dimensions=(7, 5))
