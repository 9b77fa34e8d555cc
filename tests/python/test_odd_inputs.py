"""Every filter, on input that is not quite a state."""

import numpy as np
import pytest
from paraview import simple
from proxies import FILTERS, IMAGE_FILTERS
from support import array, column, image_data, output, producer, set_array, small_source
from verdicts import content, verdict
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData

STATE_FILTERS = [name for name in FILTERS if name not in IMAGE_FILTERS]
STATE_ARRAYS = ["WaterChannels", "OilChannels", "Solid"]


def edited(change):
    state = output(small_source())
    change(state)
    return producer(state)


def with_both_colors(state):
    for name in ("WaterChannels", "OilChannels"):
        array(state, name)[3, 5] = 0b100


def with_charge_of_nan(state):
    for name, value in zip(STATE_ARRAYS, (0, 0, 1)):
        array(state, name)[3, 5] = value
    set_array(state, "WallCharge", np.full(888, np.nan))


def with_words_for_solids(state):
    words = vtkStringArray()
    words.SetName("Solid")
    words.SetNumberOfValues(state.GetNumberOfPoints())
    state.GetPointData().AddArray(words)


def with_field(name, value):
    return edited(lambda state: state.GetFieldData().GetAbstractArray(name).SetValue(0, value))


def with_array(name, values):
    return edited(lambda state: set_array(state, name, values))


def cropped(*extent):
    return simple.ExtractSubset(Input=small_source(), VOI=[*extent, 0, 0])


BAD_INPUTS = {
    "Channel 2 of site (5, 3) holds both water and oil": lambda: edited(with_both_colors),
    "it is empty": lambda: producer(vtkImageData()),
    "it is a vtkPolyData": simple.Sphere,
    "it is a vtkTable": lambda: simple.LatticeGasStatistics(Input=small_source()),
    "it is a vtkMultiBlockDataSet": lambda: simple.GroupDatasets(Input=small_source()),
    "it is a vtkUnstructuredGrid": lambda: simple.AppendDatasets(Input=small_source()),
    "no point array WaterChannels": simple.Wavelet,
    "a Step or a saved state": lambda: simple.LatticeGasCoarseGrain(Input=small_source()),
    "it has 2 planes": lambda: edited(lambda state: state.SetDimensions(37, 12, 2)),
    "named Solid": lambda: edited(lambda state: state.GetPointData().RemoveArray("Solid")),
    "of numbers named Solid": lambda: edited(with_words_for_solids),
    "has no Seed": lambda: edited(lambda state: state.GetFieldData().RemoveArray("Seed")),
    "OilChannels is 0.5": lambda: with_array("OilChannels", np.full(888, 0.5)),
    "WaterChannels is nan": lambda: with_array("WaterChannels", np.full(888, np.nan)),
    "Solid is -1": lambda: with_array("Solid", np.full(888, -1, np.int8)),
    "Solid has 3 x 1 values": lambda: with_array("Solid", np.zeros(3)),
    "WallCharge": lambda: edited(with_charge_of_nan),
    "FormatVersion 99": lambda: with_field("FormatVersion", 99),
    'Lattice is "Square"': lambda: with_field("Lattice", "Square"),
    "Step is -1": lambda: with_field("Step", -1),
    "starts at row 3": lambda: cropped(0, 9, 3, 8),
}


def build(kind, source):
    near = {"Range": 0.7, "Order": 2} if kind == "LatticeGasFluxField" else {}
    return getattr(simple, kind)(Input=source, **near)


@pytest.mark.parametrize("cause", BAD_INPUTS)
def test_what_is_no_state_is_refused_until_one_is_connected(cause, messages):
    good, bad = small_source(), BAD_INPUTS[cause]()
    for kind in STATE_FILTERS:
        expected, _ = verdict(build(kind, good), messages, output(good))
        proxy = build(kind, bad)
        assert cause in verdict(proxy, messages)[1], kind
        proxy.Input = good
        assert content(verdict(proxy, messages, output(good))[0]) == content(expected), kind


@pytest.mark.parametrize("cause", BAD_INPUTS)
def test_from_image_takes_or_refuses_each_of_those(cause, messages):
    proxy = simple.LatticeGasFromImage(Input=BAD_INPUTS[cause](), Segmentation="Threshold")
    proxy.Threshold = 1
    verdict(proxy, messages)
    proxy.Input = producer(image_data(np.eye(8)))
    assert array(verdict(proxy, messages)[0], "Solid").mean() == pytest.approx(7 / 8, abs=0.05)


@pytest.mark.parametrize("cause", BAD_INPUTS)
def test_permeability_takes_or_refuses_each_of_those(cause, messages):
    proxy = simple.LatticeGasPermeability(Input=BAD_INPUTS[cause](), PoreValues=[0], Tolerance=0.5)
    verdict(proxy, messages)
    proxy.Input = producer(image_data(np.eye(8)))
    assert column(verdict(proxy, messages)[0], "Result")[:2].tolist() == [0, 7 / 8]


@pytest.mark.parametrize("cause", BAD_INPUTS)
def test_rock_curves_takes_or_refuses_each_of_those(cause, messages):
    quick = {"PoreValues": [0], "Method": "Morphological", "Permeabilities": 0}
    proxy = simple.LatticeGasRockCurves(Input=BAD_INPUTS[cause](), **quick)
    verdict(proxy, messages)
    proxy.Input = producer(image_data(np.zeros((8, 8))))
    assert column(verdict(proxy, messages)[0], "Saturation")[0] == 1


@pytest.mark.parametrize("kind", STATE_FILTERS)
@pytest.mark.parametrize("dtype", [np.int8, np.uint16, np.int64, np.float32, np.float64])
def test_any_number_type_gives_the_same(kind, dtype, messages):
    source = small_source(Obstacles="Cylinder")
    state = output(source)
    for name in STATE_ARRAYS:
        set_array(state, name, array(state, name).astype(dtype))
    result, expected = (output(build(kind, start), 3) for start in (producer(state), source))
    if kind == "LatticeGasBoundaries":
        # It passes its input's arrays on.
        assert all((array(result, name) == array(expected, name)).all() for name in STATE_ARRAYS)
    else:
        assert content(result) == content(expected)


@pytest.mark.parametrize("kind", STATE_FILTERS)
@pytest.mark.parametrize("extent", [(5, 20, 4, 19), (36, 36, 22, 23), (0, 1, 0, 23), (0, 9, 2, 6)])
def test_a_crop_is_a_state_of_its_own(kind, extent, messages):
    crop = cropped(*extent)
    result, refusal = verdict(build(kind, crop), messages, output(crop))
    # What moves particles wraps around, which takes an even number of rows.
    assert result or (extent == (0, 9, 2, 6) and "has 5 rows" in refusal)


@pytest.mark.parametrize("kind", STATE_FILTERS)
@pytest.mark.parametrize("fill", [(0, 0, 0), (0, 0, 1), (127, 0, 0), (0, 127, 0)])
def test_a_lattice_that_is_empty_solid_or_full_is_a_state(kind, fill, messages):
    state = output(small_source())
    for name, value in zip(STATE_ARRAYS, fill):
        array(state, name)[:] = value
    assert verdict(build(kind, producer(state)), messages, state)[1] is None


@pytest.mark.parametrize("port", ["Table", "PreviousState"])
def test_the_optional_inputs_refuse_those_too(port, messages):
    run = simple.LatticeGasStep(Input=small_source())
    table = {"Potential": "Table"} if port == "Table" else {}
    for make in BAD_INPUTS.values():
        proxy = simple.LatticeGasFluxField(Input=run, Order=1, Range=0.7, **table, **{port: make()})
        assert verdict(proxy, messages)[1]
