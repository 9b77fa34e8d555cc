import numpy as np
import pytest
from paraview import simple
from support import (
    ROW_HEIGHT,
    VELOCITIES,
    array,
    field,
    oil,
    output,
    producer,
    set_array,
    small_source,
    water,
)
from vtkmodules.util.numpy_support import vtk_to_numpy


def state_with_solid():
    state = output(small_source(Velocity=[0.1, 0.05, 0]))
    solid = np.zeros((24, 37), np.uint8)
    solid[:12, :7] = 1
    set_array(state, "Solid", solid)
    for name in ("WaterChannels", "OilChannels"):
        set_array(state, name, array(state, name) * (1 - solid))
    return state


@pytest.mark.parametrize("size", [1, 5, 8, 100])
def test_fields_equal_direct_sums(size):
    state = state_with_solid()
    fields = output(simple.LatticeGasCoarseGrain(Input=producer(state), BlockSize=size))

    def summed(values):
        rows = np.add.reduceat(values, np.arange(0, 24, size), axis=0)
        return np.add.reduceat(rows, np.arange(0, 37, size), axis=1)

    def per(amount, count):
        return (amount.T / np.maximum(count, 1).T).T

    sites = summed(1 - array(state, "Solid").astype(int))
    waters, oils = summed(water(state)), summed(oil(state))
    both = waters + oils
    x, y = VELOCITIES.T
    zero = 0 * x
    expected = {
        "SiteCount": sites,
        "SolidFraction": 1 - sites / summed(np.ones((24, 37))),
        "Density": per(both.sum(axis=2), sites),
        "WaterDensity": per(waters.sum(axis=2), sites),
        "OilDensity": per(oils.sum(axis=2), sites),
        "OrderParameter": per((waters - oils).sum(axis=2), both.sum(axis=2)),
        "Momentum": per(both @ np.stack([x, y, zero], axis=1), sites),
        "Velocity": per(both @ np.stack([x, y, zero], axis=1), both.sum(axis=2)),
        "Pressure": per(both[..., :6].sum(axis=2) / 2, sites),
        "MomentumFlux": per(both @ np.stack([x * x, y * y, zero, x * y, zero, zero], 1), sites),
    }
    for name, values in expected.items():
        assert array(fields, name) == pytest.approx(values, abs=1e-12), name


def test_points_lie_at_the_centres_of_the_blocks():
    cropped = simple.ExtractSubset(Input=small_source(), VOI=[3, 30, 4, 19, 0, 0])
    fields = output(simple.LatticeGasCoarseGrain(Input=cropped, BlockSize=4))
    assert fields.GetDimensions() == (7, 4, 1)
    assert fields.GetPoint(0) == pytest.approx((4.5, 5.5 * ROW_HEIGHT, 0))
    assert fields.GetSpacing() == pytest.approx((4, 4 * ROW_HEIGHT, 1))


def test_fields_follow_the_time():
    fields = simple.LatticeGasCoarseGrain(Input=simple.LatticeGasStep(Input=small_source()))
    assert [field(output(fields, time), "Step") for time in (30, 10)] == [30, 10]


@pytest.mark.parametrize("offset", [0, 0.3])
def test_particles_lie_at_their_true_positions(offset):
    cropped = simple.ExtractSubset(Input=small_source(), VOI=[3, 30, 4, 19, 0, 0])
    state = output(cropped)
    cloud = output(simple.LatticeGasParticles(Input=cropped, Offset=offset))
    colors = water(state) - oil(state)
    rows, columns, channels = np.nonzero(colors)
    sites = np.stack([3 + columns + rows % 2 / 2, (4 + rows) * ROW_HEIGHT], axis=1)
    points = vtk_to_numpy(cloud.GetPoints().GetData())
    assert np.allclose(points[:, :2], sites + offset * VELOCITIES[channels])
    assert np.allclose(array(cloud, "Velocity")[:, :2], VELOCITIES[channels])
    assert (array(cloud, "Color") == colors[rows, columns, channels]).all()
    assert (array(cloud, "Channel") == channels).all()
    assert cloud.GetNumberOfVerts() == len(points)


def test_an_empty_lattice_has_no_particles():
    cloud = output(simple.LatticeGasParticles(Input=small_source(Density=0)))
    assert cloud.GetNumberOfPoints() == 0
