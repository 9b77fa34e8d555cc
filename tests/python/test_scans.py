"""LatticeGasFromImage turns a whole volume into a state on FCHC."""

import latticegas
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from paraview import simple
from PIL import Image
from support import array, field, image_data, output, producer, water
from vtkmodules.util.numpy_support import vtk_to_numpy


def state_of(image, **properties):
    return simple.LatticeGasFromImage(Input=producer(image), Lattice="FCHC", **properties)


def scan(shape=(5, 6, 7), seed=1):
    return np.random.default_rng(seed).integers(0, 2, shape).astype(np.uint8) * 255


def place_of(image, index):
    point = [0.0] * 3
    image.TransformContinuousIndexToPhysicalPoint(index, point)
    return point


@settings(max_examples=25, deadline=None, derandomize=True, database=None)
@given(
    shape=st.tuples(*[st.integers(2, 9)] * 3),
    dtype=st.sampled_from(["u1", "i2", "f4", "f8"]),
    cells=st.booleans(),
    refine=st.integers(1, 3),
)
def test_each_voxel_becomes_its_sites_where_it_lies(shape, dtype, cells, refine):
    values = scan(shape)
    values.flat[:2] = 0, 255
    image = image_data(values.astype(dtype), cells, first=(3, -2, 5))
    image.SetOrigin(1e-3, 2e-3, 0)
    image.SetSpacing([4e-6] * 3)
    state = output(state_of(image, SitesPerPixel=refine))
    assert (array(state, "Solid") == np.kron(values == 0, np.ones((refine,) * 3))).all()
    assert not water(state)[array(state, "Solid") != 0].any()
    assert not array(state, "OilChannels").any()
    assert field(state, "SiteLength") == pytest.approx(4e-6 / refine)
    corner = place_of(image, [first - 0.5 * (not cells) for first in (3, -2, 5)])
    assert place_of(state, [-0.5] * 3) == pytest.approx(corner, abs=1e-15)


def test_thresholds_and_a_flat_picture():
    grey = np.random.default_rng(2).random((9, 5)) * 200
    state = output(state_of(image_data(grey), Segmentation="Threshold", SitesPerPixel=2))
    assert state.GetDimensions() == (10, 18, 1)
    assert (array(state, "Solid") == np.kron(grey < 128, np.ones((2, 2)))).all()


def test_voxels_that_are_no_cubes_are_resampled_and_it_is_said(messages):
    image = image_data(scan())
    image.SetSpacing(2, 2, 6)
    state = output(state_of(image))
    messages.expect("2 x 2 x 6 are no cubes", "7 x 6 x 15 sites")
    assert (array(state, "Solid") == np.repeat(scan() == 0, 3, axis=0)).all()
    assert state.GetSpacing() == (2, 2, 2)


def test_fields_and_particles_point_along_the_axes_of_a_turned_scan():
    turn = np.array([[0, 0, 1], [-1, 0, 0], [0, 1, 0]])
    results = []
    for direction in (np.eye(3), turn):
        image = image_data(scan())
        image.SetDirectionMatrix(direction.ravel())
        state = state_of(image, Velocity=[0.1, 0, 0], Density=0.5)
        fields = output(simple.LatticeGasCoarseGrain(Input=state, BlockSize=3))
        cloud = output(simple.LatticeGasParticles(Input=state))
        flux = array(fields, "MomentumFlux")[..., [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
        places = vtk_to_numpy(cloud.GetPoints().GetData())
        results.append((flux, array(fields, "Velocity"), array(cloud, "Velocity"), places))
    plain, turned = results
    assert turned[0] == pytest.approx(turn @ plain[0] @ turn.T)
    for before, after in zip(plain[1:], turned[1:]):
        assert after == pytest.approx(before @ turn.T)


@pytest.mark.parametrize("mode", ["1", "L"])
def test_tiff_stacks_and_series_give_the_whole_volume(mode, tmp_path, messages):
    values = scan((5, 32, 32))
    pages = [Image.fromarray(page[::-1]).convert(mode) for page in values]
    stack = str(tmp_path / "stack.tif")
    pages[0].save(stack, save_all=True, append_images=pages[1:])
    files = [str(tmp_path / f"slice{index}.tif") for index in range(len(pages))]
    for page, file in zip(pages, files):
        page.save(file)
    series = simple.TIFFSeriesReader(FileNames=files, ReadAsImageStack=1)
    for reader in (simple.TIFFReader(FileName=stack), series):
        state = output(simple.LatticeGasFromImage(Input=reader, Lattice="FCHC"))
        assert (array(state, "Solid") == (values == 0)).all()
    first_page = simple.GDALRasterReader(FileName=[stack])
    refused = simple.LatticeGasFromImage(Input=first_page, Lattice="FCHC")
    assert output(refused).GetNumberOfPoints() == 0
    messages.expect("stack.tif has 5 pages", "TIFF reader")


def test_oil_is_where_the_scan_has_it():
    values = np.uint8(np.arange(60).reshape(3, 4, 5) % 3)
    labels = {"SolidValues": [0], "WaterValues": [1], "OilValues": [2]}
    state = output(state_of(image_data(values), **labels))
    assert (np.sign(array(state, "Color")) == np.choose(values, [0, 1, -1])).all()


def test_a_numpy_volume_is_a_scan_of_cubes_and_an_rgb_picture_is_not():
    values = scan((4, 5, 12))
    source = latticegas.from_numpy(latticegas.Image({"Values": values}))
    state = latticegas.to_numpy(simple.LatticeGasFromImage(Input=source, Lattice="FCHC"))
    assert (state["Solid"] == (values == 0)).all() and state.spacing == (1, 1, 1)
    picture = latticegas.from_numpy(latticegas.Image({"V": scan((4, 5, 3))}, state.field_data))
    assert output(picture).GetDimensions() == (5, 4, 1)
