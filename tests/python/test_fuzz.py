"""Feeds mangled input to all that the plugin parses. FUZZ_EXAMPLES lengthens it."""

import numpy as np
from conftest import Messages
from fuzzing import fuzz
from hypothesis import strategies as st
from paraview import simple
from support import ROOT, output, producer
from verdicts import verdict
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkTable

# Lone surrogates and NUL do not get from Python to VTK.
LETTERS = st.characters(blacklist_categories=["Cs"], blacklist_characters="\0")
NUMBERS = st.one_of(st.integers(-2, 9), st.floats(-1, 1), st.floats(), st.just(2.0**53))


def phrases(*words, most=12):
    return st.lists(st.sampled_from(words * 3 + ("",)) | LETTERS, max_size=most).map("".join)


def vtk_array(name, values, components=1, dtype=float):
    if any(isinstance(value, str) for value in values):
        result = vtkStringArray()
        for value in values:
            result.InsertNextValue(str(value))
    else:
        with np.errstate(all="ignore"):
            numbers = np.array(values, float).astype(dtype)
        whole = len(values) // components * components
        result = numpy_to_vtk(numbers[:whole].reshape(-1, components), deep=True)
    result.SetName(name)
    return result


def judge(kind, data, port="Input", start=None, **properties):
    """The proxies go at once, since a test holds many examples."""
    source = producer(data)
    proxy = getattr(simple, kind)(**{port: source}, **properties)
    _, refusal = verdict(proxy, Messages(), start)
    simple.Delete(proxy)
    simple.Delete(source)
    return refusal


WORDS = st.sampled_from(
    ["Periodic", "Inlet", "Outlet", "Moving wall", "Free-slip wall", "Hexagonal", "FHP-III", ""]
)
TYPES = st.sampled_from([np.float64, np.float32, np.int64, np.uint64, np.int8])
READERS = ["Step", "InSituFields", "Statistics", "Boundaries", "CoarseGrain", "Particles"]


def test_the_metadata_of_a_checkpoint():
    checkpoint = output(simple.OpenDataFile(str(ROOT / "tests/fixtures/state-v1.vti")))
    fields = checkpoint.GetFieldData()
    names = [fields.GetArrayName(index) for index in range(fields.GetNumberOfArrays())]

    @fuzz(st.data(), st.lists(st.sampled_from(names), min_size=1, max_size=3, unique=True))
    def check(data, mangled):
        state = checkpoint.NewInstance()
        state.DeepCopy(checkpoint)
        for name in mangled:
            entry = fields.GetAbstractArray(name)
            values = [entry.GetValue(index) for index in range(entry.GetNumberOfValues())]
            cells = WORDS | st.text(LETTERS) if entry.IsA("vtkStringArray") else NUMBERS
            how = data.draw(st.sampled_from(["change"] * 4 + ["replace", "remove"]))
            if how == "change":
                values[data.draw(st.integers(0, len(values) - 1))] = data.draw(cells)
            else:
                values = data.draw(st.lists(NUMBERS) | st.lists(WORDS))
            state.GetFieldData().RemoveArray(name)
            if how != "remove":
                shape = data.draw(st.sampled_from([1, entry.GetNumberOfComponents()]))
                state.GetFieldData().AddArray(vtk_array(name, values, shape, data.draw(TYPES)))
        kind = data.draw(st.sampled_from(READERS))
        scales = {"LatticeViscosity": 0.25, "SiteLength": 1e-6} if kind == "Statistics" else {}
        timing = {"StepsPerFrame": 2, "NumberOfFrames": 1} if kind in READERS[:2] else {}
        return judge(f"LatticeGas{kind}", state, start=state, **scales, **timing)


def test_a_formula():
    source = simple.LatticeGasSource(Size=[12, 12, 1])
    run = simple.LatticeGasStep(
        Input=source, Rule="Flux-field", Potential="Expression", Cutoff=2, Temperature=1
    )
    atoms = st.sampled_from(["r", "Range", "pi", "0", "1", "2.5", "1e308", "1e-320"])
    functions = st.sampled_from(["exp", "ln", "sqrt", "tan", "-", "max"])
    formulas = st.recursive(
        atoms,
        lambda part: st.builds("({}{}{})".format, part, st.sampled_from("+-*/^<&|"), part)
        | st.builds("{}({})".format, functions, part)
        | st.builds("if({},{},{})".format, part, part, part),
    )
    scraps = phrases(*"r Range pi exp if min pow ( ) , ? : ^ - * < = ! & . 1 e".split(), " ", "()")

    @fuzz(formulas | scraps | st.builds(str.__add__, formulas, scraps), st.integers(1, 3))
    def check(formula, order):
        run.Expression, run.Order = formula, order
        return verdict(run, Messages(), output(source))[1]


def test_the_table_of_a_potential():
    source = simple.LatticeGasSource(Size=[12, 12, 1])
    texts = phrases(*"r phi 0 1 2 3 - . e ; # \" nan inf φ −".split(), " ", "\t", "\ufeff", most=5)
    cells = st.one_of(
        st.just([0, 1, 2, 3]),
        st.lists(NUMBERS, min_size=4, max_size=4),
        st.lists(NUMBERS, max_size=6),
        st.lists(texts, max_size=6),
    )
    names = st.sampled_from(["r", "phi", "r;phi"]) | texts

    @fuzz(st.dictionaries(names, cells, max_size=3), st.booleans())
    def check(columns, has_radii):
        table = vtkTable()
        for name, values in ({"r": [0, 1, 2, 3], **columns} if has_radii else columns).items():
            table.GetRowData().AddArray(vtk_array(name, values))
        rule = {"Rule": "Exact potential", "Potential": "Table", "Temperature": 1}
        return judge("LatticeGasStep", table, "Table", output(source), Input=source, **rule)


def test_the_pixels_of_an_image():
    @fuzz(
        st.tuples(*[st.integers(1, 5)] * 3),
        st.tuples(*[st.sampled_from([1.0, -1.0, 0.3]) | st.floats()] * 2),
        st.integers(1, 5),
        st.lists(NUMBERS | st.just(255), min_size=1, max_size=6),
        TYPES,
        st.sampled_from(["Labels", "Threshold"]),
    )
    def check(dimensions, spacing, components, values, dtype, method):
        image = vtkImageData()
        image.SetDimensions(dimensions)
        image.SetSpacing(*spacing, 1)
        pixels = np.resize(np.array(values, float), image.GetNumberOfPoints() * components)
        image.GetPointData().AddArray(vtk_array("Pixels", list(pixels), components, dtype))
        return judge("LatticeGasFromImage", image, Segmentation=method, Threshold=1)
