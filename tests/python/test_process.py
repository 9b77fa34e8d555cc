"""What shows only from outside: silence, a clean exit, and the demo."""

import os
import subprocess
from pathlib import Path

import pytest
from paraview import simple
from PIL import Image
from support import ROOT, array, field, output, plugin_folder, run_program

SCRIPT = """
import hashlib, os
from paraview.simple import *
LoadPlugin(os.environ["LATTICEGAS_PLUGIN"], ns=globals())
run = LatticeGasStep(Input=LatticeGasSource(Size=[100, 120, 1]), NumberOfFrames=10)
for rule, sampler, order in [("Exact potential", "Heat bath", 1), ("Flux-field", "Metropolis", 3)]:
    run = LatticeGasStep(Input=run, StepsPerFrame=2, NumberOfFrames=1, Rule=rule, Sampler=sampler,
                         Order=order, Temperature=20, Range=1)
run.UpdatePipeline(104)
state = run.GetClientSideObject().GetOutputDataObject(0)
print(hashlib.sha1(state.GetPointData().GetArray("OilChannels")).hexdigest())
"""


def test_pvpython_is_silent_exits_cleanly_and_ignores_the_thread_count(tmp_path):
    hashes = set()
    for threads, ending in (("1", ""), ("2", "Delete(run); del run, state"), ("3", "")):
        (tmp_path / "script.py").write_text(SCRIPT + ending)
        result = run_program(
            "pvpython", tmp_path / "script.py", OMP_NUM_THREADS=threads, OMP_WAIT_POLICY="passive"
        )
        assert (result.returncode, result.stderr, len(result.stdout)) == (0, "", 41)
        hashes.add(result.stdout)
    assert len(hashes) == 1


def test_no_kokkos_symbol_is_exported():
    engine = Path(plugin_folder()).parent / "liblatticegas_core.so"
    for library in (engine, os.environ["LATTICEGAS_PLUGIN"]):
        symbols = subprocess.check_output(["nm", "-DC", "--defined-only", library], text=True)
        assert "lattice" in symbols.lower()
        assert "Kokkos::" not in symbols


def test_the_demo_leaves_fields_frames_and_an_animation(tmp_path):
    folder = tmp_path / "a <folder> & more"
    options = ["--size", "96", "--frames", "3", "--steps-per-frame", "200", "--output", folder]
    demo = ROOT / "examples" / "spinodal.py"
    result = run_program("pvpython", demo, *options, display=True, PV_PLUGIN_PATH=plugin_folder())
    assert result.returncode == 0, result.stderr
    assert "100%" in result.stderr and str(folder) in result.stdout

    series = simple.OpenDataFile(str(folder / "fields.pvd"))
    assert list(series.TimestepValues) == [0, 200, 400, 600]
    first, last = output(series, 0), output(series, 600)
    assert field(last, "Step") == 600
    assert abs(array(first, "OrderParameter")).mean() < 0.15
    assert abs(array(last, "OrderParameter")).mean() > 0.7

    assert Image.open(folder / "spinodal.gif").n_frames == 4
    red, _, blue = Image.open(folder / "frames" / "0003.png").convert("RGB").split()
    for band in (red, blue):
        bright = sum(band.histogram()[128:]) / (band.width * band.height)
        assert bright == pytest.approx(0.5, abs=0.15)
