"""Every property of every filter, at values that nobody should give it."""

import math
import random

import numpy as np
import pytest
from paraview import simple
from proxies import FILTERS, PROXIES, SCAN_FILTERS, elements, settable
from samples import slit
from support import FCHC, image_data, output, producer
from verdicts import content, verdict

INTEGERS = [0, -1, 2**31 - 1, -(2**31)]
DOUBLES = [0.0, -1.0, math.nan, math.inf, -math.inf, 1e300, -1e300, 1e-300]
TEXTS = ["", " ", "%s%n{0}", "φ\n\"'<&", "(" * 999, "a" * 5000]
SMALL = {"Size": [24, 16, 1]}
VOLUME = {"Size": [9, 8, 7], **FCHC}
THREE = {**SMALL, "Fluids": "Three"}
NEAR = {"Range": 0.7, "Temperature": 5}
IN_SI = {"SiteLength": 1e-6, "LatticeViscosity": 0.25}
ONE_STRIDE = {"PoreValues": [0], "ContactAngle": 90, "TimeLimit": 1e-9}

# Between them, these give each property an effect.
CASES = [
    ("LatticeGasSource", {**SMALL, "Pattern": "Shear flow", "Obstacles": "Cylinder"}),
    ("LatticeGasSource", dict(SMALL, Pattern="Droplet", Obstacles="Disc pack", Porosity=0.96)),
    ("LatticeGasSource", {**SMALL, "Pattern": "Droplets", "NumberOfDroplets": 2}),
    ("LatticeGasSource", {**VOLUME, "Pattern": "Shear wave", "Obstacles": "Disc pack"}),
    ("LatticeGasFromImage", {"Lattice": "FCHC"}),
    ("LatticeGasBoundaries", {"Input": VOLUME, **dict.fromkeys(["Back", "Front"], "Moving wall")}),
    ("LatticeGasInSituFields", {"Input": VOLUME, **IN_SI, "AveragingSteps": 3}),
    ("LatticeGasFromImage", {"WaterValues": [255]}),
    ("LatticeGasFromImage", {"Segmentation": "Two thresholds"}),
    ("LatticeGasBoundaries", {"Left": "Inlet", "Right": "Outlet"}),
    ("LatticeGasBoundaries", dict.fromkeys(["Left", "Right", "Bottom", "Top"], "Moving wall")),
    ("LatticeGasStep", {"CheckpointInterval": 1000, "CheckpointFile": "state.vti"}),
    ("LatticeGasStep", {**NEAR, "Rule": "Flux-field", "Order": 2}),
    ("LatticeGasStep", {**NEAR, "Rule": "Exact potential", "Potential": "Expression"}),
    ("LatticeGasSource", {**THREE, "Pattern": "Droplet"}),
    ("LatticeGasStep", {"Input": THREE, **NEAR, "Rule": "Amphiphilic"}),
    ("LatticeGasCoarseGrain", IN_SI),
    ("LatticeGasInSituFields", {**IN_SI, **NEAR, "Rule": "Flux-field", "AveragingSteps": 2}),
    ("LatticeGasStatistics", {**IN_SI, "ComputePotentialEnergy": 1, "Range": 0.7}),
    ("LatticeGasFluxField", {"Order": 2, "Range": 0.7}),
    ("LatticeGasParticles", {}),
    ("LatticeGasCollisionClasses", {"Fluids": "One"}),
    ("LatticeGasScanReader", {"FileNames": ["scan.raw"], "Dimensions": [7, 5, 3]}),
    ("LatticeGasPermeability", {"PoreValues": [0], "Tolerance": 0.5}),
    ("LatticeGasRockCurves", {"PoreValues": [0], "Method": "Morphological", "Permeabilities": 0}),
    ("LatticeGasDrainage", {**ONE_STRIDE, "Radii": [9]}),
    ("LatticeGasRelativePermeability", {**ONE_STRIDE, "Saturations": [0.5]}),
]


def build(kind, settings):
    """Returns the filter, and its input if that is a state."""
    create = getattr(simple, kind)
    if kind == "LatticeGasScanReader":
        np.arange(105, dtype=np.uint8).tofile("scan.raw")
    if kind not in FILTERS:
        return create(**settings), None
    if kind == "LatticeGasFromImage":
        return create(Input=producer(image_data(np.eye(12) * 255)), **settings), None
    if kind in SCAN_FILTERS:
        return create(Input=producer(image_data(slit((16, 32)))), **settings), None
    source = simple.LatticeGasSource(**settings.get("Input", SMALL), Obstacles="Cylinder")
    return create(**{**settings, "Input": source}), output(source)


def put(proxy, name, values):
    """Past Python's checks, as a state file does."""
    held = proxy.SMProxy.GetProperty(name)
    held.SetNumberOfElements(len(values))
    for index, value in enumerate(values):
        held.SetElement(index, value)
    proxy.UpdateVTKObjects()


def candidates(held, draw):
    if held.IsA("vtkSMStringVectorProperty"):
        return TEXTS
    if held.IsA("vtkSMDoubleVectorProperty"):
        return DOUBLES + [draw.choice([-1, 1]) * 10 ** draw.uniform(-12, 12), draw.random()]
    if entries := held.FindDomain("vtkSMEnumerationDomain"):
        return sorted({*INTEGERS, *range(entries.GetNumberOfEntries() + 1)})
    return INTEGERS + [draw.randrange(1, 12)]


def edges_of(proxy):
    """Yields the name of a property, and its elements with one of them changed."""
    for name in settable(proxy):
        if name == "Preset":  # It is meant to leave its values behind. test_presets.py covers it.
            continue
        held, usual = proxy.SMProxy.GetProperty(name), elements(proxy, name)
        for value in candidates(held, random.Random(name)):
            if held.GetRepeatable():
                yield from ((name, [value] * count) for count in (1, 300))
            else:
                for index in range(len(usual)):
                    yield name, usual[:index] + [value] + usual[index + 1 :]
        if held.GetRepeatable():
            yield name, []


def is_slow_in_an_experiment(name, values):
    """These would run it whole or calibrate a fluid, or the other cases of scans cover them."""
    limits = {"TimeLimit": (0, np.inf), "ContactAngle": (0, 180), "DryRun": (-np.inf, np.inf)}
    if name in limits:
        return limits[name][0] <= values[0] <= limits[name][1]
    return name.endswith("Ranges") or name in (
        "Crop",
        "PoreValues",
        "SolidValues",
        "Seed",
        "VoxelSize",
        "ResumeFolder",
    )


def test_every_filter_has_a_case():
    assert sorted({kind for kind, _ in CASES}) == PROXIES


@pytest.mark.parametrize("kind, settings", CASES)
def test_each_value_gives_a_sound_result_or_a_refusal_and_is_forgotten(
    kind, settings, messages, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    proxy, start = build(kind, settings)
    usual = content(verdict(proxy, messages, start)[0])
    for name, values in edges_of(proxy):
        if "TimeLimit" in settings and is_slow_in_an_experiment(name, values):
            continue
        case, before = f"{name} = {str(values)[:80]}", elements(proxy, name)
        print(case)
        put(proxy, name, values)
        result, refusal = verdict(proxy, messages, start)
        if not refusal and any(value != value for value in values):
            # NaN means nothing, so it passes only where the property has no effect.
            assert content(result) == usual, case
        if refusal and not proxy.SMProxy.GetProperty(name).FindDomain("vtkSMEnumerationDomain"):
            texts = [value if isinstance(value, str) else f"{value:.10g}" for value in values]
            assert name in refusal or any(text and text in refusal for text in texts), case
        put(proxy, name, before)
        assert content(verdict(proxy, messages, start)[0]) == usual, case
