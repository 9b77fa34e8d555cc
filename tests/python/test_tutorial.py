"""Clicks through both tutorials. With SCREENSHOTS set to a folder, leaves their pictures there."""

import csv
import os
from pathlib import Path

import numpy as np
import pytest
from gui import Script, shares_of_oil_and_water
from paraview import simple
from PIL import Image
from support import ROOT, everything, output, plugin_folder, point_arrays, pvserver


def separate(script, pictures, button="Play"):
    script.fold_display_and_view()
    script.create("menuSources", "LatticeGasSource")
    script.apply()
    script.create("menuFilters", "LatticeGasStep")
    script.apply()
    script.press(button)
    script.screenshot(pictures / "tutorial_step.png")


def average(script):
    script.create("menuFilters", "LatticeGasCoarseGrain")
    script.type("BlockSize", 4)
    script.apply()


def flood(script, pictures):
    script.fold_display_and_view()
    script.open(ROOT / "data" / "pores.png", "PNG Series Reader")
    script.apply()
    script.create("menuFilters", "LatticeGasFromImage")
    script.choose("Segmentation", "Threshold")
    script.choose("BrightPhase", "Oil")
    script.apply()
    script.create("menuFilters", "LatticeGasBoundaries")
    script.choose("Left", "Inlet")
    script.choose("Right", "Outlet")
    script.slide("InletDensity", 0.8)
    script.slide("OutletDensity", 0.6)
    script.apply()
    script.screenshot(pictures / "tutorial_boundaries.png")
    script.create("menuFilters", "LatticeGasStep")
    script.type("StepsPerFrame", 200)
    script.apply()
    script.press("LastFrame")
    script.screenshot(pictures / "tutorial_flood.png")
    script.create("menuFilters", "LatticeGasStatistics")
    script.apply()


def go_to_the_exact_energy(script, pictures):
    script.choose("Preset", "Isotropic, long range")
    script.apply()
    script.screenshot(pictures / "tutorial_order_1.png")
    script.choose("Preset", "Particulate model")
    script.apply()
    script.screenshot(pictures / "tutorial_exact.png")
    script.create("menuFilters", "LatticeGasFluxField")
    script.apply()
    script.screenshot(pictures / "tutorial_series.png")


def go_to_three_dimensions(script, pictures):
    script.fold_display_and_view()
    script.create("menuSources", "LatticeGasSource")
    script.choose("Preset", "Oil and water in 3D")
    script.apply()
    script.create("menuFilters", "LatticeGasStep")
    script.type("NumberOfFrames", 10)
    script.apply()
    script.press("LastFrame")
    script.screenshot(pictures / "tutorial_volume.png")
    script.select("LatticeGasSource1")
    for axis in range(3):
        script.type("Size", 32, axis)
    script.apply()
    script.select("LatticeGasStep1")
    script.choose("Rule", "Exact potential")
    script.type("Temperature", 60.0)
    script.type("Range", 1.0)
    script.apply()
    script.screenshot(pictures / "tutorial_volume_exact.png")


def open_scan(script):
    script.fold_display_and_view()
    script.open(ROOT / "data" / "grains.tif", "Lattice Gas Scan Reader")
    script.apply()


def measure(script, pictures):
    script.create("menuFilters", "LatticeGasPermeability")
    script.add_zero("PoreValues")
    script.apply()
    script.do("outputWidgetDock/qt_dockwidget_closebutton")
    script.screenshot(pictures / "tutorial_permeability.png")


def show_flow(script, pictures):
    script.click_eye(0)
    script.click_eye(0, 0, 1)
    script.screenshot(pictures / "tutorial_flow.png")


def drain(script, pictures):
    script.create("menuFilters", "LatticeGasRockCurves")
    script.add_zero("PoreValues")
    script.type("Tension", 0.03)
    script.choose("Method", "Morphological")
    script.type("Tolerance", 0.05)
    script.apply()
    script.do("outputWidgetDock/qt_dockwidget_closebutton")
    script.screenshot(pictures / "before_invasion.png")
    # Without a GPU each frame takes seconds to render, so most are passed over.
    script.python("GetAnimationScene().AnimationTime = 6")
    script.press("NextFrame")
    script.screenshot(pictures / "tutorial_curves.png")


@pytest.fixture
def pictures(tmp_path):
    return Path(os.environ.get("SCREENSHOTS", tmp_path))


def expect_amber_and_blue_domains(path):
    pixels = np.array(Image.open(path).convert("RGB"), int)[400:650, 650:950]
    warmth = pixels[..., 0] - pixels[..., 2]
    is_oil, is_water = warmth > 150, warmth < -100
    assert is_oil.mean() > 0.3 and is_water.mean() > 0.3
    assert (is_oil[:, 4:] == is_oil[:, :-4]).mean() > 0.8


def expected_fields():
    run = simple.LatticeGasStep(Input=simple.LatticeGasSource())
    return output(simple.LatticeGasCoarseGrain(Input=run, BlockSize=4), 1000)


def test_the_flat_part_of_the_model_tutorial(pictures, tmp_path):
    script = Script()
    separate(script, pictures)
    go_to_the_exact_energy(script, pictures)
    script.play(tmp_path)
    expect_amber_and_blue_domains(pictures / "tutorial_step.png")
    for name in ("tutorial_exact.png", "tutorial_order_1.png"):
        assert min(shares_of_oil_and_water(pictures / name)) > 0.1


def test_the_model_tutorial_in_three_dimensions(pictures, tmp_path):
    script = Script()
    go_to_three_dimensions(script, pictures)
    script.play(tmp_path)
    for name in ("tutorial_volume.png", "tutorial_volume_exact.png"):
        assert shares_of_oil_and_water(pictures / name)[0] > 0.15


@pytest.mark.parametrize("is_remote", [False, True])
def test_the_trace_and_the_states_give_what_the_clicks_did(is_remote, run_script, tmp_path):
    script = Script()
    script.python("from paraview import smtrace; smtrace.start_trace()")
    separate(script, tmp_path, "LastFrame")
    average(script)
    script.python(f"open({str(tmp_path / 'trace.py')!r}, 'w').write(smtrace.stop_trace())")
    script.save_data(tmp_path / "fields.vti")
    script.save_state(tmp_path / "state.pvsm")
    script.save_state(tmp_path / "state.py")
    if is_remote:
        with pvserver(PV_PLUGIN_PATH=plugin_folder()) as (server, port):
            script.play(tmp_path, f"--url=cs://127.0.0.1:{port}")
            said = server.communicate(timeout=60)[0]
        assert "Client connected" in said and "ERR|" not in said
    else:
        script.play(tmp_path)
    expect_amber_and_blue_domains(tmp_path / "tutorial_step.png")

    expected = expected_fields()
    assert point_arrays(output(simple.OpenDataFile("fields.vti"))) == point_arrays(expected)
    (tmp_path / "load.py").write_text("from paraview.simple import *; LoadState('state.pvsm')")
    for name in ("trace.py", "state.py", "load.py"):
        run_script(tmp_path / name)
        assert simple.GetActiveViewOrCreate("RenderView").ViewTime == 1000, name
        replayed = output(simple.FindSource("LatticeGasCoarseGrain1"), 1000)
        assert everything(replayed) == everything(expected), name


def test_water_floods_the_pores(pictures, tmp_path):
    script = Script()
    flood(script, pictures)
    script.save_data(tmp_path / "row.csv")
    script.play(tmp_path)
    (row,) = csv.DictReader((tmp_path / "row.csv").open())
    assert row["Step"] == "20000" and 0.05 < float(row["OilSaturation"]) < 0.8


def test_a_stack_gives_the_millidarcy_that_the_manual_names(pictures, tmp_path):
    script = Script()
    open_scan(script)
    measure(script, pictures)
    script.save_data(tmp_path / "result.csv")
    show_flow(script, pictures)
    script.play(tmp_path, notes=["too few pores"])
    rows = {row["Quantity"]: row for row in csv.DictReader((tmp_path / "result.csv").open())}
    assert "too few pores" in rows["Note"]["Text"]
    assert float(rows["PermeabilityMillidarcy"]["Result"]) == pytest.approx(16400, rel=0.02)
    assert shares_of_oil_and_water(pictures / "tutorial_flow.png", (330, 300, 740, 750))[1] > 0.1


def test_the_invasion_plays_and_the_curves_are_saved_as_a_swof_table(pictures, tmp_path):
    script = Script()
    open_scan(script)
    drain(script, pictures)
    script.note(views="sorted(view.GetXMLName() for view in GetViews())")
    chart = "GetDisplayProperties(GetActiveSource(), FindView('LineChartView1'))"
    script.note(series=f"sorted({chart}.SeriesVisibility)")
    script.save_data(tmp_path / "swof.inc")
    noted = script.play(tmp_path, notes=["too few pores"])
    assert noted["views"] == ["RenderView", "SpreadSheetView", "XYChartView"]
    assert noted["series"] == ["CapillaryPressureSI", "Kro", "Krw"]
    rows = np.loadtxt(tmp_path / "swof.inc", comments=["--", "SWOF", "/"])
    assert len(rows) > 8 and list(rows[-1, :3]) == [1, 1, 0] and rows[0, 1] == 0

    before, after = (
        shares_of_oil_and_water(pictures / name, (310, 300, 740, 750))
        for name in ("before_invasion.png", "tutorial_curves.png")
    )
    assert after[0] > before[0] + 0.1
    assert after[1] < 0.01, "The water hides the oil."
