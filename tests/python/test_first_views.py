"""What a newcomer sees after Apply, in the real GUI. The screenshots stay in pytest's folder."""

import latticegas
import numpy as np
import pytest
from gui import Script, shares_of_oil_and_water
from paraview import simple
from PIL import Image

VIEWS = "sorted(view.GetXMLName() for view in GetViews())"
ACTIVE_VIEW = "GetActiveView().GetXMLName()"
LOOK = "GetDisplayProperties().Representation.GetData()"
DIRECTION = "GetActiveCamera().GetDirectionOfProjection()"


def color_range(array):
    return f"list(GetColorTransferFunction({array!r}).RGBPoints)[::4]"


def start_run(script, preset, side=48):
    script.fold_display_and_view()
    script.create("menuSources", "LatticeGasSource")
    script.choose("Preset", preset)
    for axis in range(3 if "3D" in preset else 2):
        script.type("Size", side, axis)
    script.apply()
    script.create("menuFilters", "LatticeGasStep")
    script.type("StepsPerFrame", 3)
    script.apply()
    script.press("LastFrame")


def test_each_preset_separates_the_fluids_after_two_clicks(tmp_path):
    script = Script()
    start_run(script, "Isotropic")
    script.expect_chosen("Preset", "Isotropic")
    for number, name in enumerate([*latticegas.PRESETS, "Rothman-Keller"]):
        script.select("LatticeGasSource1" if number % 2 else "LatticeGasStep1")
        script.choose("Preset", name)
        script.apply()
        script.select("LatticeGasStep1")
        script.screenshot(tmp_path / f"{number:02}.png")
        presets = "[source.Preset.GetData() for source in GetSources().values()]"
        script.note(**{f"of_{number}": f"({presets}, {LOOK}, {color_range('Color')}, {DIRECTION})"})
    script.choose("Preset", "Particulate model")
    script.type("Temperature", 30.0)
    script.expect_chosen("Preset", "None")
    script.apply()
    script.note(edited="(GetActiveSource().Rule.GetData(), GetActiveSource().Temperature)")
    noted = script.play(tmp_path)
    assert noted["edited"] == ["Exact potential", 30]
    for number, name in enumerate([*latticegas.PRESETS, "Rothman-Keller"]):
        presets, look, colors, direction = noted[f"of_{number}"]
        is_volume = "3D" in name
        assert presets == [name, name] and look == ("Volume" if is_volume else "Slice")
        assert -colors[0] == colors[-1] == pytest.approx(24 if is_volume else 7)
        assert np.count_nonzero(np.round(direction, 3)) == (3 if is_volume else 1)
        oil, water = shares_of_oil_and_water(tmp_path / f"{number:02}.png")
        assert oil > 0.08 and (is_volume or water > 0.08), name


def test_shared_presets_survive_a_trace_and_undo(run_script, tmp_path):
    presets = "{name: one.Preset.GetData() for (name, _), one in GetSources().items()}"
    script = Script()
    # This is what the GUI records by default in ParaView 5.13.
    script.python("from paraview import smtrace; trace = smtrace.start_trace()")
    script.python("trace.SetPropertiesToTraceOnCreate(trace.RECORD_USER_MODIFIED_PROPERTIES)")
    start_run(script, "Isotropic")
    script.select("LatticeGasSource1")
    script.create("menuFilters", "LatticeGasStep")
    script.apply()
    script.choose("Preset", "Isotropic, long range")
    script.apply()
    script.python(f"_ = open({str(tmp_path / 'trace.py')!r}, 'w').write(smtrace.stop_trace())")
    script.note(clicked=presets)
    script.choose("Preset", "Rothman-Keller")
    script.apply()
    for action in ("Undo", "Redo", "Undo"):
        script.do("menubar/menu_Edit", arguments=f"actionEdit{action}")
    script.note(undone=presets)
    noted = script.play(tmp_path)
    expected = dict.fromkeys(["LatticeGasSource1", "LatticeGasStep2"], "Isotropic, long range")
    assert noted["clicked"] == noted["undone"] == expected | {"LatticeGasStep1": "Isotropic"}
    run_script(tmp_path / "trace.py")
    replayed = {name: one.Preset for (name, _), one in simple.GetSources().items()}
    assert replayed == noted["clicked"]


def test_the_series_opens_as_a_chart_and_zero_is_neutral(tmp_path):
    script = Script()
    start_run(script, "Particulate model")
    script.create("menuFilters", "LatticeGasFluxField")
    script.expect_shown(Order=True, Range=False, Couplings=False)
    script.apply()
    script.screenshot(tmp_path / "series.png")
    chart = "GetDisplayProperties(OutputPort(GetActiveSource(), 1), FindView('LineChartView1'))"
    script.note(views=VIEWS, active=ACTIVE_VIEW, energy=color_range("Energy_1"))
    script.note(x=f"{chart}.XArrayName.GetData()", series=f"list({chart}.SeriesVisibility)")
    script.select("LatticeGasStep1")
    script.create("menuFilters", "LatticeGasStatistics")
    script.apply()
    script.screenshot(tmp_path / "statistics.png")
    script.note(all_views=VIEWS, still_active=ACTIVE_VIEW)
    noted = script.play(tmp_path)
    assert noted["views"] == ["RenderView", "XYChartView"]
    assert noted["all_views"] == ["RenderView", "SpreadSheetView", "XYChartView"]
    assert noted["active"] == noted["still_active"] == "RenderView"
    assert (noted["x"], sorted(noted["series"])) == ("Order", ["Exact", "PartialSum"])
    assert -noted["energy"][0] == pytest.approx(noted["energy"][-1]) != 0


@pytest.mark.parametrize("preset", ["Rothman-Keller", "Oil and water in 3D"])
def test_the_camera_finds_a_source_after_a_refused_first_apply(preset, tmp_path):
    script = Script()
    script.create("menuSources", "LatticeGasSource")
    script.choose("Preset", preset)
    script.type("Size", 0)
    script.apply()
    script.do("outputWidgetDock/qt_dockwidget_closebutton")
    script.type("Size", 100)
    script.choose("Pattern", "Droplet")
    script.apply()
    script.screenshot(tmp_path / "found.png")
    script.play(tmp_path, notes=["Size"])
    oil, _ = shares_of_oil_and_water(tmp_path / "found.png")
    assert 0.005 < oil < 0.3


def test_a_greyed_out_filter_says_what_it_needs(tmp_path):
    script = Script()
    start_run(script, "Rothman-Keller")
    script.create("menuFilters", "LatticeGasCoarseGrain")
    script.apply()
    script.create("menuFilters", "LatticeGasFluxField")  # The menu stays open on that entry.
    script.screenshot(tmp_path / "menu.png")
    script.play(tmp_path)
    # The player cannot read the status bar. ParaView's "Requirements not met" takes 130 pixels.
    status = np.array(Image.open(tmp_path / "menu.png").convert("L"))[940:956, :350]
    assert np.nonzero((status < 100).any(axis=0))[0].max() > 220


def test_a_state_that_a_script_saved_opens_on_its_picture(run_script, tmp_path):
    """Such a file has no layout, and ParaView alone shows a blank tab, for any source."""
    (tmp_path / "save.py").write_text(
        "from paraview.simple import *\n"
        "Show(LatticeGasSource(Size=[32, 32, 1])); ResetCamera(); SaveState('state.pvsm')"
    )
    run_script(tmp_path / "save.py")
    assert 'group="misc" type="ViewLayout"' not in (tmp_path / "state.pvsm").read_text()
    script = Script()
    script.load_state(tmp_path / "state.pvsm")
    script.screenshot(tmp_path / "opened.png")
    script.play(tmp_path)
    assert min(shares_of_oil_and_water(tmp_path / "opened.png")) > 0.1


def test_a_state_with_a_large_image_opens_without_an_error(tmp_path):
    """With over 20 MB in a view, ParaView alone says "Mapper has no vtkImageData input"."""
    script = Script()
    script.create("menuSources", "LatticeGasSource")
    for axis in range(2):
        script.type("Size", 2400, axis)
    script.apply()
    script.create("menuFilters", "LatticeGasStatistics")  # Its view makes the other change size.
    script.apply()
    script.wait()
    script.save_state(tmp_path / "state.pvsm")
    script.load_state(tmp_path / "state.pvsm")
    script.screenshot(tmp_path / "opened.png")
    script.play(tmp_path)
    assert min(shares_of_oil_and_water(tmp_path / "opened.png")) > 0.01
