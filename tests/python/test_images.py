"""The same picture, in every form that ParaView opens, gives the same lattice."""

import latticegas
import numpy as np
import pytest
from paraview import simple
from PIL import Image, ImageFilter
from support import ROOT, ROW_HEIGHT, array, column, field, image_data, oil, output, producer, water

# Top row first, and like no mirror image of itself.
y, x = np.mgrid[:40, :56]
GRAIN = (np.hypot(x - 16, y - 14) < 11) | ((x >= 40) & (y >= 32))
GREY = np.where(GRAIN, 0, 255).astype(np.uint8)
PICTURE = Image.fromarray(GREY)


def lattice(source, **properties):
    return output(simple.LatticeGasFromImage(Input=source, **properties))


def expect_the_lattice(source, **properties):
    state, expected = lattice(source, **properties), lattice(producer(image_data(GREY[::-1])))
    for name in ("Solid", "WaterChannels", "OilChannels"):
        assert np.array_equal(array(state, name), array(expected, name))
    assert (state.GetOrigin(), state.GetSpacing()) == (expected.GetOrigin(), expected.GetSpacing())


def opened(picture, path, reader):
    picture.save(path)
    if reader == "GDAL":
        return simple.GDALRasterReader(FileName=str(path))
    kind = {".png": "PNG", ".tif": "TIFF", ".jpg": "JPEG"}[path.suffix]
    return getattr(simple, f"{kind}SeriesReader")(FileNames=[str(path)])


FORMS = {
    **{mode: PICTURE.convert(mode) for mode in ("1", "L", "LA", "RGB", "RGBA")},
    "palette": PICTURE.convert("RGB").quantize(2),
    "16": Image.fromarray(GREY.astype(np.uint16) * 257),
    "float": Image.fromarray(GREY.astype(np.float32) / 300),
    "transparent": Image.fromarray(np.dstack([0 * GREY] * 3 + [~GREY])),
}
FILES = [
    (suffix, form, reader)
    for reader in ("own", "GDAL")
    for suffix in ("png", "tif")
    for form in FORMS
    if (suffix, form) != ("png", "float")
] + [("bmp", form, "GDAL") for form in ("1", "L", "palette", "RGB")]


@pytest.mark.parametrize("suffix, form, reader", FILES)
def test_files(suffix, form, reader, tmp_path):
    expect_the_lattice(opened(FORMS[form], tmp_path / f"a.{suffix}", reader))


@pytest.mark.parametrize("reader", ["own", "GDAL"])
def test_a_jpeg_needs_a_threshold(reader, tmp_path, messages):
    source = opened(PICTURE, tmp_path / "a.jpg", reader)
    expect_the_lattice(source, Segmentation="Threshold")
    assert lattice(source).GetNumberOfPoints() == 0
    messages.expect("blurred", "JPEG", "Threshold")


@pytest.mark.parametrize("cells", [False, True])
def test_any_origin_extent_and_data(cells, tmp_path):
    image = image_data(GREY[::-1], cells, first=(-7, 3, 5))
    image.SetOrigin(10, -20, 3)
    image.SetSpacing(2e-6, 2e-6, 1)
    simple.SaveData(str(tmp_path / "a.vti"), producer(image))
    expect_the_lattice(simple.OpenDataFile(str(tmp_path / "a.vti")))


def test_any_orientation():
    mirrored = image_data(GREY[:, ::-1])
    mirrored.SetSpacing(-1, -1, 1)
    expect_the_lattice(producer(mirrored))
    turned = image_data(GREY[::-1].T[::-1])
    turned.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1)
    expect_the_lattice(producer(turned))
    expect_the_lattice(producer(image_data(GREY[::-1, None, :])))
    tall = image_data(np.repeat(GREY[::-1], 3, axis=0))
    tall.SetSpacing(3, 1, 1)
    expect_the_lattice(producer(tall))


@pytest.mark.parametrize("axis", "XYZ")
def test_a_slice_of_a_volume(axis):
    slices = [255 - GREY[::-1], GREY[::-1], 0 * GREY, 0 * GREY]
    volume = image_data(np.stack(slices, axis="ZYX".index(axis)))
    expect_the_lattice(producer(volume), SliceAxis=axis, SliceIndex=1)


def test_a_page_of_a_tiff(tmp_path):
    for mode in ("L", "1"):
        pages = [Image.fromarray(page).convert(mode) for page in (0 * GREY, GREY, 0 * GREY)]
        pages[0].save(tmp_path / f"{mode}.tif", save_all=True, append_images=pages[1:])
        expect_the_lattice(simple.TIFFSeriesReader(FileNames=[str(tmp_path / f"{mode}.tif")]))


@pytest.mark.parametrize("dtype", ["uint8", ">u2", "<f4"])
def test_a_raw_volume(dtype, tmp_path):
    np.stack([0 * GREY, GREY, 0 * GREY]).astype(dtype).tofile(tmp_path / "a.raw")
    volume = latticegas.load_raw(tmp_path / "a.raw", (56, 40, 3), dtype, top_row_first=True)
    expect_the_lattice(volume, WaterValues=[255])


def test_a_raw_file_of_the_wrong_size_is_refused(tmp_path, messages):
    path = tmp_path / "a.raw"
    GREY.astype(np.uint16).tofile(path)
    with pytest.raises(ValueError, match="a.raw has 4480 bytes.*make 2240.*16 bits would fit"):
        latticegas.load_raw(path, (56, 40))
    with pytest.raises(ValueError, match="1 slices would fit"):
        latticegas.load_raw(path, (56, 40, 5), "uint16")
    reader = latticegas.load_raw(path, (56, 40), "uint16")
    reader.DataExtent = [0, 54, 0, 39, 0, 0]
    assert lattice(reader).GetNumberOfPoints() == 0
    messages.expect("a.raw has 4480 bytes", "make 4400")


def test_circles_stay_round_and_the_top_stays_up():
    state = lattice(producer(image_data(GREY[::-1])), SitesPerPixel=3)
    rows, columns = np.nonzero(array(state, "Solid")[:, :100])
    assert columns.std() == pytest.approx(ROW_HEIGHT * rows.std(), rel=0.01)
    assert ROW_HEIGHT * rows.mean() == pytest.approx(3 * (40 - 14.5), abs=1)


def test_labels_become_what_was_asked_and_are_reported(tmp_path):
    colors = np.zeros((10, 40, 3), np.uint8)
    colors[:, 10:20], colors[:, 20:30], colors[:, 30:] = (255, 0, 0), (0, 0, 255), (90, 90, 90)
    reader = opened(Image.fromarray(colors), tmp_path / "a.png", "own")
    lists = {"SolidValues": [0x5A5A5A, 0], "WaterValues": [0x0000FF], "OilValues": [0xFF0000]}
    proxy = simple.LatticeGasFromImage(Input=reader, **lists)
    state, report = output(proxy), output(proxy, port=1)
    assert list(array(state, "Solid")[0, ::10]) == [2, 0, 0, 1]
    for fluid, quarter in ((oil, 1), (water, 2)):
        assert set(np.nonzero(fluid(state))[1] // 10) == {quarter}
    rows = [[report.GetValue(row, k).ToString() for k in (0, 1)] for row in range(4)]
    assert rows[1] == ["255 (#0000ff)", "Water"] and rows[3] == ["16711680 (#ff0000)", "Oil"]
    assert list(column(report, "Pixels")) == [100] * 4
    assert field(state, "Porosity") == column(report, "Porosity")[0] == 0.5


def test_two_thresholds_give_three_phases():
    ramp = producer(image_data(np.tile(np.arange(256), (20, 1))))
    limits = {"Threshold": 100, "UpperThreshold": 200}
    state = lattice(ramp, Segmentation="Two thresholds", Density=1, **limits)
    assert list(array(state, "Color")[0, [99, 100, 199, 200]]) == [0, -7, -7, 7]


BLURRED = np.asarray(PICTURE.filter(ImageFilter.GaussianBlur(1)))


@pytest.mark.parametrize(
    "values, properties, parts",
    [
        (np.where(x > 50, 7, GREY), {"WaterValues": [255]}, ["not listed: 7 in 200 pixels"]),
        (BLURRED, {}, ["blurred", "Segmentation to Threshold"]),
        (0 * GREY, {}, ["all solid", "values are 0"]),
        (GREY / 255, {"Segmentation": "Threshold"}, ["all solid", "0 to 1"]),
        (GREY, {"WaterValues": [0, 255]}, ["WaterValues has 0", "each once"]),
        (np.where(GRAIN, np.nan, 1), {}, ["nan at pixel"]),
        (GREY, {"SitesPerPixel": 0}, ["SitesPerPixel is 0"]),
        (GREY, {"SitesPerPixel": 1e5}, ["MiB of memory"]),
        (GREY, {"ArrayName": "Rock"}, ['"Rock"', "Pixels"]),
        (np.stack([GREY] * 3), {"SliceIndex": 3}, ["SliceIndex is 3", "0 to 2"]),
    ],
)
def test_refusals(values, properties, parts, messages):
    assert lattice(producer(image_data(values)), **properties).GetNumberOfPoints() == 0
    messages.expect(*parts)


def test_the_pore_image_lets_fluid_through():
    rock = simple.LatticeGasFromImage(Input=simple.OpenDataFile(str(ROOT / "data" / "pores.png")))
    run = simple.LatticeGasStep(Input=rock, Acceleration=[1e-3, 0, 0])
    summary = output(simple.LatticeGasStatistics(Input=run, LatticeViscosity=0.25), 1000)
    assert 0.4 < column(summary, "Porosity")[0] < 0.8
    assert column(summary, "Permeability")[0] > 1
