"""Every form of a scan gives the numbers that were stored, the right way up, and no note."""

import gzip
import itertools

import latticegas
import numpy as np
import pytest
import scan_files as files
import tifffile
from fuzzing import seeded
from hypothesis import assume, given
from hypothesis import strategies as st
from PIL import Image, ImageOps
from scan_files import noise, read, texts_of, values_of

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

SHAPES = st.tuples(st.integers(1, 5), st.integers(1, 35), st.integers(1, 35))
TYPES = st.builds(str.__add__, st.sampled_from("<>"), st.sampled_from(files.TYPES))
VOLUMES = st.builds(noise, SHAPES, TYPES, st.integers(0, 99))
VOLUME = noise()


def expect(values, path, spacing=None, unit="", **arguments):
    image = read(path, **arguments)
    assert np.array_equal(values_of(image), values.reshape(-1, *values.shape[-2:]))
    assert texts_of(image, "LengthUnit") == [unit] and texts_of(image, "Notes") == []
    if spacing:
        assert image.GetSpacing()[: len(spacing)] == pytest.approx(spacing, rel=1e-12, abs=0)
    return image


# What a viewer does to stored pages, by their Orientation.
TURNS = {
    1: lambda pages: pages,
    2: lambda pages: pages[:, :, ::-1],
    3: lambda pages: pages[:, ::-1, ::-1],
    4: lambda pages: pages[:, ::-1],
    5: lambda pages: pages.swapaxes(1, 2),
    6: lambda pages: np.rot90(pages, -1, (1, 2)),
    7: lambda pages: pages.swapaxes(1, 2)[:, ::-1, ::-1],
    8: lambda pages: np.rot90(pages, 1, (1, 2)),
}


@seeded(80)
@given(
    stored=VOLUMES | st.builds(lambda shape: noise(shape) > 99, SHAPES),
    layout=st.sampled_from([{}, {"rowsperstrip": 3}, {"tile": (16, 16)}, {"tile": (32, 16)}]),
    packing=st.sampled_from([None, "zlib", "lzma"]),
    orientation=st.integers(1, 8),
    is_big=st.booleans(),
    model=st.sampled_from(["minisblack", "miniswhite"]),
)
def test_tiff(tmp_path, stored, layout, packing, orientation, is_big, model):
    assume(stored.dtype != bool or (packing is None and "tile" not in layout))
    options = {"photometric": model, "compression": packing, "metadata": None, **layout}
    options["predictor"] = packing == "zlib" and stored.dtype.kind in "iu" and stored.itemsize < 8
    order = ">" if files.is_big(stored) else "<"
    with tifffile.TiffWriter(tmp_path / "a.tif", bigtiff=is_big, byteorder=order) as writer:
        for page in stored:
            writer.write(page, extratags=[(274, "H", 1, orientation, False)], **options)
    expect(TURNS[orientation](stored)[:, ::-1], tmp_path / "a.tif", (1, 1, 1))


@pytest.mark.parametrize(
    "mode, packing",
    [*itertools.product("1LP", ["tiff_lzw", "packbits"]), ("1", "group4"), ("F", "tiff_lzw")],
)
def test_the_compressions_that_only_libtiff_writes(mode, packing, tmp_path):
    values = {"1": VOLUME > 99, "F": noise(dtype="f4")}.get(mode, VOLUME)
    pages = [Image.fromarray(page[::-1]) for page in values]
    for page in pages if mode == "P" else ():
        page.putpalette(noise(768).tobytes())
    options = {"compression": packing, "dpi": (300, 300)}
    pages[0].save(tmp_path / "a.tif", save_all=True, append_images=pages[1:], **options)
    expect(values, tmp_path / "a.tif", (1, 1, 1))


@pytest.mark.parametrize("bits", [2, 4, 12])
def test_samples_that_fill_no_whole_bytes(bits, tmp_path):
    values = noise((1, 5, 7), "u2") >> 16 - bits
    digits = values[..., None] >> np.arange(bits)[::-1] & 1
    path = files.tiff(tmp_path / "a.tif", np.packbits(digits.reshape(1, 5, -1), -1))
    with tifffile.TiffFile(path, mode="r+b") as written:
        written.pages[0].tags["ImageWidth"].overwrite(7)
        written.pages[0].tags["BitsPerSample"].overwrite(bits)
    expect(values, path)


@pytest.mark.parametrize("name", ["a.png", "a.bmp", "a.tif", "a.JPG", "jpeg.tif"])
@pytest.mark.parametrize("mode", ["1", "L", "P", "RGB", "RGBA", "grey RGB"])
def test_pictures(name, mode, tmp_path):
    colors = Image.fromarray(noise((9, 13, 3)))
    grey = colors.convert("L").convert("RGB")
    picture = {"P": colors.quantize(5), "grey RGB": grey}.get(mode) or colors.convert(mode)
    is_lossy = name in ("a.JPG", "jpeg.tif")
    if is_lossy and mode in ("1", "P", "RGBA"):
        picture = picture.convert("RGB")
    picture.save(tmp_path / name, **({"compression": "jpeg"} if name == "jpeg.tif" else {}))
    values = np.array(Image.open(tmp_path / name) if is_lossy else picture, np.uint32)[::-1]
    if values.ndim == 3:
        is_grey = (values[..., :3] == values[..., :1]).all()
        values = values[..., 0] if is_grey else values[..., :3] @ [65536, 256, 1]
    expect(values, tmp_path / name, (1, 1))


@pytest.mark.parametrize("name", ["a.png", "a.jpg"])
def test_exif_turns_a_picture(name, tmp_path):
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[274] = orientation
        path = files.picture(tmp_path / name, VOLUME[0], exif=exif)
        expect(np.array(ImageOps.exif_transpose(Image.open(path)))[::-1], path)


@pytest.mark.parametrize("planes", ["contig", "separate"])
def test_one_coloured_pixel_makes_all_slices_colour(planes, tmp_path):
    colors = np.stack([VOLUME] * 3, -1)
    colors[2, 4, 6] = 1, 2, 3
    stored = colors[:, ::-1] if planes == "contig" else np.moveaxis(colors[:, ::-1], -1, 1)
    tifffile.imwrite(tmp_path / "a.tif", stored, photometric="rgb", planarconfig=planes)
    expect(colors.astype(int) @ [65536, 256, 1], tmp_path / "a.tif")
    expect(colors[..., 1], tmp_path / "a.tif", channel=1)


def test_a_png_of_16_bits(tmp_path):
    values = noise((5, 7), "u2")
    expect(values, files.picture(tmp_path / "a.png", values))


def test_thumbnails_are_no_slices(tmp_path):
    with tifffile.TiffWriter(tmp_path / "a.tif") as writer:
        for page in VOLUME:
            writer.write(noise((2, 2, 3)), subfiletype=1, photometric="rgb", metadata=None)
            writer.write(page[::-1], metadata=None)
    expect(VOLUME, tmp_path / "a.tif")


@pytest.mark.parametrize("unit, metres", [("micron", 1e-6), ("\\u00B5m", 1e-6), ("mm", 1e-3)])
def test_the_calibration_of_imagej(unit, metres, tmp_path):
    path = files.imagej(tmp_path / "a.tif", VOLUME, (0.2, 0.1), unit=unit, spacing=20)
    expect(VOLUME, path, (5 * metres, 10 * metres, 20 * metres), "m")
    expect(VOLUME, path, (3e-6,) * 3, "m", voxel_size=[3e-6] * 3)
    expect(VOLUME, path, (1, 2, 3), "m", voxel_size=(1, 2, 3))


@pytest.mark.parametrize("dtype", ["u1", ">u2", "<f4"])
def test_a_stack_with_one_directory(dtype, tmp_path):
    values = noise((5, 6, 7), dtype)
    expect(values, files.imagej(tmp_path / "a.tif", values, truncate=True))
    expect(values, files.tiff(tmp_path / "b.tif", values, truncate=True, metadata={}))


@pytest.mark.parametrize("axes", ["ZCYX", "CZYX"])
def test_a_channel_of_a_hyperstack(axes, tmp_path):
    both = np.stack([VOLUME, ~VOLUME], axes.index("C"))
    sizes = {"PhysicalSizeX": 2, "PhysicalSizeY": 3, "PhysicalSizeZ": 40, "PhysicalSizeZUnit": "nm"}
    options = {"photometric": "minisblack", "metadata": {"axes": axes, **sizes}}
    tifffile.imwrite(tmp_path / "a.ome.tif", both[..., ::-1, :], **options)
    expect(~VOLUME, tmp_path / "a.ome.tif", (2e-6, 3e-6, 4e-8), "m", channel=1)
    if axes == "ZCYX":
        expect(VOLUME, files.imagej(tmp_path / "a.tif", both, axes=axes), channel=0)


@seeded(150)
@given(
    values=VOLUMES,
    name=st.sampled_from(["a.mhd", "a.mha", "a.nrrd", "a.nhdr", "a.am"]),
    encoding=st.sampled_from(["raw", "packed", "text"]),
    end=st.sampled_from(["\n", "\r\n"]),
    mark=st.sampled_from([b"", b"\xef\xbb\xbf"]),
)
def test_formats_with_a_header(tmp_path, values, name, encoding, end, mark):
    assume(name != "a.am" or files.code_of(values) in files.AMIRA_TYPES)
    assume(encoding != "text" or files.code_of(values) not in ("u8", "i8"))
    write = {"m": files.metaimage, "n": files.nrrd, "a": files.amira}[name[2]]
    path = write(tmp_path / name, values, encoding, end)
    path.write_bytes(mark + path.read_bytes())
    expect(values, path)


@seeded(60)
@given(values=VOLUMES, order=st.sampled_from("CF"), form=st.sampled_from(["npy", "raw", "packed"]))
def test_numpy(tmp_path, values, order, form):
    stored = np.asarray(values[0] if len(values) == 1 else values, order=order)
    is_archive = form != "npy"
    path = files.npz(tmp_path / "a.npz", stored, form) if is_archive else tmp_path / "a.npy"
    image = expect(values, path if is_archive else files.npy(path, stored), (1, 1, 1))
    assert values_of(image).dtype.name == values.dtype.name


@seeded(40)
@given(values=VOLUMES, encoding=st.sampled_from(["raw", "packed", "text"]), cells=st.booleans())
def test_vti(tmp_path, values, encoding, cells):
    expect(values, files.vti(tmp_path / "a.vti", values, encoding, cells, (2, 3, 4)), (2, 3, 4))


@seeded(40)
@given(values=VOLUMES, name=st.sampled_from(["a.raw", "a.raw.gz", "a"]))
def test_raw(tmp_path, values, name):
    path = files.raw(tmp_path / name, values)
    expect(values, path, (1, 1, 1), dimensions=values.shape[::-1], dtype=values.dtype)


@pytest.mark.parametrize(
    "name, dtype",
    [
        ("rock_7x5x3.raw", "u1"),
        ("Grès_2x2_7X5X3_4x4x4um.RAW", "u1"),
        ("rock_7x5x3_uint16.raw", "u2"),
        ("16bit-7x5x3.raw.gz", "u2"),
        ("rock_7x5x3_i16be.bin", ">i2"),
        ("7x5x3float32_big_endian.raw", ">f4"),
    ],
)
def test_a_name_describes_a_raw_file(name, dtype, tmp_path):
    expect(noise(dtype=dtype), files.raw(tmp_path / name, noise(dtype=dtype)))


def test_bytes_that_look_like_something_else(tmp_path):
    for start in (b"\x1f\x8b\x08", b"II*\0", b"BM", b"1 2\n" * 26):
        values = np.frombuffer(start.ljust(105, b"7"), "u1").reshape(3, 5, 7)
        expect(values, files.raw(tmp_path / "a_7x5x3.raw", values))
    (tmp_path / "b_7x5x3.gz").write_bytes(b"".join(map(gzip.compress, map(bytes, VOLUME))))
    expect(VOLUME, tmp_path / "b_7x5x3.gz")


@pytest.mark.parametrize(
    "form, between, encoding",
    [
        ("{}", " ", "ascii"),
        ("{}", "\r\n", "utf-8-sig"),
        ("{}", "\t", "utf-16"),
        ("{:+d}", ", ", "ascii"),
        ("{:.18e}", "\n", "ascii"),
    ],
)
def test_text(form, between, encoding, tmp_path):
    for values in (VOLUME % 3, noise(dtype="i2")):
        text = "".join(form.format(value) + between for value in values.ravel().tolist())
        for start in ("", "# 7 5 3\n"):
            (tmp_path / "a.dat").write_bytes((start + text).encode(encoding))
            # Digits and spaces have the size of this type.
            expect(values, tmp_path / "a.dat", dimensions=(7, 5, 3), dtype="uint16")


def test_the_place_that_a_header_gives(tmp_path):
    turn = {"TransformMatrix": "0 1 0 -1 0 0 0 0 1", "Offset": "1 2 3", "ElementSpacing": "2 2 3"}
    steps = ["space directions: (0,2,0) (-2,0,0) (0,0,3)", "space origin: (1,2,3)"]
    in_mm = [*steps, 'space units: "mm" "mm" "mm"']
    for path, scale in (
        (files.metaimage(tmp_path / "a.mha", VOLUME, **turn), 1),
        (files.nrrd(tmp_path / "a.nrrd", VOLUME, lines=steps), 1),
        (files.nrrd(tmp_path / "b.nrrd", VOLUME, lines=in_mm), 1e-3),
    ):
        image = expect(VOLUME, path, (2 * scale, 2 * scale, 3 * scale), "m" * (scale != 1))
        assert image.GetPoint(1 + 35) == pytest.approx(scale * np.array([1, 4, 6]))
    box = files.amira(tmp_path / "a.am", VOLUME, box="1 13 2 10 3 9")
    assert expect(VOLUME, box, (2, 2, 3)).GetOrigin() == (1, 2, 3)


def test_a_header_may_skip_the_start_of_its_data(tmp_path):
    for skipped in (-1, 5):
        headers = [
            files.metaimage(tmp_path / "a.mhd", VOLUME, HeaderSize=skipped),
            files.nrrd(tmp_path / "a.nhdr", VOLUME, lines=[f"byte skip: {skipped}"]),
        ]
        (tmp_path / "a.raw").write_bytes(b"front" + VOLUME.tobytes())
        for header in headers:
            expect(VOLUME, header)


def test_one_array_of_several(tmp_path):
    np.savez(tmp_path / "a.npz", grey=VOLUME, mask=VOLUME > 99, extra=np.array([{}]))
    expect(VOLUME > 99, tmp_path / "a.npz", array="mask")
    for encoding in ("raw", "packed", "text"):
        path = files.amira(tmp_path / "a.am", VOLUME, encoding, others=[("Labels", ~VOLUME)])
        expect(VOLUME, path, array="Data")
        expect(~VOLUME, path, array="Labels")


@pytest.mark.parametrize("name", ["slice{}.png", "Grès {:03}.TIF", "scan2_{}_rec.bmp"])
def test_a_folder_is_in_natural_order_and_a_list_in_its_own(name, tmp_path):
    values = noise((11, 5, 7))
    folder = files.slices(tmp_path / "岩石", values, name)
    for other in ("Thumbs.db", ".DS_Store", "readme.txt", "._" + name.format(1)):
        (folder / other).write_text("Not a slice")
    expect(values, folder)
    expect(values, f"{folder}/")
    expect(values[::-2], (folder / name.format(number) for number in range(11, 0, -2)))


def test_slices_that_are_arrays(tmp_path):
    for number, page in enumerate(VOLUME):
        files.raw(tmp_path / f"{number}.raw", page)
    for dimensions in ((7, 5), (7, 5, 3)):
        expect(VOLUME, tmp_path, dimensions=dimensions)
    parts = [files.npy(tmp_path / "a.npy", VOLUME[:2]), files.npy(tmp_path / "b.npy", VOLUME[2])]
    expect(VOLUME, parts)


def test_numpy_gets_a_volume_or_a_slice(tmp_path):
    for values in (VOLUME, VOLUME[0]):
        reader = latticegas.load_scan(files.npy(tmp_path / "a.npy", values))
        assert np.array_equal(latticegas.to_numpy(reader)["Values"], values)
