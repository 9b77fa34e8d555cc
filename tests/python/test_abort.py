"""A frame that would take days is stopped in the real GUI, by real clicks."""

import sys

from gui import Script, shares_of_oil_and_water
from support import ROOT

LONG = "This frame will take"
FOREVER = 100_000_000
STEP = "GetActiveSource().FieldData['Step'].GetRange()[0]"


def abort_soon(script, folder, words, count, way):
    command = [f"{sys.base_prefix}/bin/python3", ROOT / "tests" / "python" / "press_abort.py"]
    command += [folder / "log", words, count, way, folder / f"busy_{count}.png"]
    script.python(f"import subprocess; _ = subprocess.Popen({list(map(str, command))})")


def test_a_long_frame_says_so_and_can_be_aborted_and_the_session_goes_on(tmp_path):
    script = Script()
    script.create("menuSources", "LatticeGasSource")
    script.type("Size", 64)
    script.type("Size", 64, 1)
    script.choose("Preset", "Particulate model")
    script.apply()
    script.create("menuFilters", "LatticeGasStep")
    script.type("StepsPerFrame", FOREVER)
    script.apply()
    abort_soon(script, tmp_path, LONG, 1, "click")
    script.press("NextFrame")
    script.note(time="GetAnimationScene().AnimationTime", step=STEP)
    script.screenshot(tmp_path / "aborted.png")

    # Here the long frame comes from Apply, at a time that a quick rule has reached.
    script.choose("Preset", "Rothman-Keller")
    script.type("StepsPerFrame", 100)
    script.apply()
    script.press("LastFrame")
    script.note(reached=STEP)
    script.choose("Preset", "Particulate model")
    script.type("Sweeps", 100)
    abort_soon(script, tmp_path, LONG, 2, "escape")
    script.apply()
    script.note(back=STEP)

    # A second run needs all of the first, so no earlier frame can be shown.
    script.choose("Preset", "Rothman-Keller")
    script.apply()
    script.create("menuFilters", "LatticeGasStep")
    script.apply()
    script.select("LatticeGasStep1")
    script.type("StepsPerFrame", 1_000_000)
    abort_soon(script, tmp_path, LONG, 3, "click")
    script.apply()
    script.type("StepsPerFrame", 2)
    script.apply()
    script.select("LatticeGasStep2")
    script.screenshot(tmp_path / "recovered.png")

    faster = "For a much faster run, set Rule to Flux-field at Order 1. This frame will take about"
    gone_back = "To resume, go to a later frame. LatticeGasStep1 was aborted"
    notes = [faster, gone_back, faster, gone_back, "To wait less", "its output is empty"]
    noted = script.play(tmp_path, f"--log={tmp_path / 'log'},WARNING", notes=notes)
    assert noted == {"time": 0, "step": 0, "reached": 10_000, "back": 0}
    for name in ("aborted.png", "recovered.png"):
        assert min(shares_of_oil_and_water(tmp_path / name)) > 0.05


def test_an_aborted_measurement_shows_what_it_has(tmp_path):
    script = Script()
    script.open(ROOT / "data" / "grains.tif", "Lattice Gas Scan Reader")
    script.apply()
    script.create("menuFilters", "LatticeGasPermeability")
    script.add_zero("PoreValues")
    script.type("Tolerance", 0.0001)
    abort_soon(script, tmp_path, "too few pores", 1, "click")
    script.apply()
    script.screenshot(tmp_path / "aborted.png")
    script.save_data(tmp_path / "result.csv")
    script.play(tmp_path, f"--log={tmp_path / 'log'},WARNING", notes=["too few pores", "stopped"])
    text = (tmp_path / "result.csv").read_text()
    assert "Porosity" in text and "stopped" in text
