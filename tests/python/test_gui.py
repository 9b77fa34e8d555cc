"""Panels, help and menus, in the real GUI. test_tutorial.py builds whole pipelines."""

import os

import numpy as np
from gui import PROPERTIES, Script
from paraview import simple
from PIL import Image
from proxies import FILTERS, IMAGE_FILTERS, PROXIES, SCAN_FILTERS, with_defaults
from scan_files import noise, slices
from support import ROOT, array, field, image_data, output, producer


def test_each_filter_applies_in_silence_and_has_its_help(tmp_path):
    script = Script()
    for kind in PROXIES:
        if kind in IMAGE_FILTERS:
            script.open(ROOT / "data" / "pores.png", "PNG Series Reader")
            script.apply()
        elif kind in FILTERS:
            script.python("LatticeGasSource(Size=[32, 32, 1]); Show()")
        if kind == "LatticeGasScanReader":
            script.open(ROOT / "data" / "grains.tif", "Lattice Gas Scan Reader")
        else:
            script.create("menuFilters" if kind in FILTERS else "menuSources", kind)
        if kind in SCAN_FILTERS:
            script.add_zero("SolidValues")
        if kind in ("LatticeGasDrainage", "LatticeGasRelativePermeability"):
            script.type("TimeLimit", 0.01)
        if kind == "LatticeGasPermeability":
            script.type("Tolerance", 0.5)
        if kind == "LatticeGasRockCurves":
            script.choose("Method", "Morphological")
            script.switch_off("Permeabilities")
        script.apply()
        if "LATTICEGAS_NO_HELP" not in os.environ:
            script.expect_help(with_defaults(kind).GetXMLLabel())
    small, stopped = "too few pores", "time limit"  # Each of the four measurements says the first.
    script.play(tmp_path, notes=[small, stopped, small, small, stopped, small])


def test_a_panel_shows_what_its_choices_need(tmp_path):
    script = Script()
    script.create("menuSources", "LatticeGasSource")
    script.type("Size", 16)
    script.expect_shown(OilFraction=True, DropletRadius=False)
    script.choose("Pattern", "Droplet")
    script.expect_shown(OilFraction=False, DropletRadius=True)
    script.choose("Pattern", "Mixed")
    script.apply()
    script.create("menuFilters", "LatticeGasStep")
    script.expect_shown(Order=False, Charge=False, Range=False, Sweeps=False, CacheSize=False)
    script.choose("Rule", "Uniform")
    script.expect_shown(Temperature=False)
    script.choose("Rule", "Flux-field")
    script.expect_shown(Order=True, Charge=True, Range=True, Expression=False, Sweeps=False)
    script.type("Range", 1.5)
    script.choose("Rule", "Uniform")
    script.apply()  # It says nothing of the Range that it hides.
    script.choose("Rule", "Exact potential")
    script.choose("Potential", "Expression")
    script.expect_shown(Order=False, Expression=True, Sweeps=True, Temperature=True)
    script.apply()  # It says that the temperature is still 0.
    for button in ("NextFrame", "NextFrame", "PreviousFrame"):
        script.press(button)
    script.save_data(tmp_path / "exact.vti")
    script.create("menuFilters", "LatticeGasStatistics")
    script.do(f"{PROPERTIES}/ProxyPanel/ComputePotentialEnergy/CheckBox", "set_boolean", "true")
    script.apply()  # It has the run's Range, and so says nothing either.
    script.python("menu = GetActiveSource(); typed = LatticeGasStatistics(Input=menu.Input)")
    flags = "print(menu.UsePotentialOfRun, typed.UsePotentialOfRun, file=file)"
    script.python(f"with open({str(tmp_path / 'flags')!r}, 'w') as file: {flags}\n")
    script.python("SetActiveSource(menu.Input); Delete(typed); Delete(menu)")
    script.create("menuFilters", "LatticeGasFromImage")
    script.expect_shown(SolidValues=True, Threshold=False)
    script.choose("Segmentation", "Threshold")
    script.expect_shown(SolidValues=False, Threshold=True, UpperThreshold=False)
    script.delete()
    script.create("menuFilters", "LatticeGasBoundaries")
    script.expect_shown(InletVelocity=False, LeftSpeed=False, Back=False)
    script.choose("Left", "Inlet")
    script.choose("Right", "Outlet")
    script.expect_shown(InletVelocity=True, OutletDensity=True, InletSurfactantFraction=False)
    script.apply()
    script.create("menuFilters", "LatticeGasStatistics")
    script.expect_shown(SiteLength=True, Range=False, UsePotentialOfRun=False)
    script.play(tmp_path, notes=["Set Temperature to 10 to 100"])
    assert (tmp_path / "flags").read_text() == "1 0\n"
    saved = output(simple.OpenDataFile(str(tmp_path / "exact.vti")))
    assert field(saved, "Step") == 10 and field(saved, "DeltaV") < 0


def test_a_panel_shows_what_the_gas_of_its_input_needs(tmp_path):
    script = Script()
    script.python("source = LatticeGasSource(Lattice='FCHC', Size=[8, 8, 8]); Show()")
    script.create("menuFilters", "LatticeGasStep")
    script.expect_shown(Sweeps=True, Sampler=False, Temperature=True, Couplings=False)
    script.choose("Rule", "Flux-field")
    script.expect_shown(Sweeps=True, Sampler=False, HigherOrderWeight=False)
    script.choose("Rule", "Split collision")
    script.expect_shown(Sweeps=False, Temperature=False, TensionFactor=True)
    script.apply()
    script.python("source.Fluids = 'One'; Render()")
    script.wait()
    script.expect_shown(TensionFactor=False)
    script.create("menuFilters", "LatticeGasBoundaries")
    script.choose("Back", "Inlet")
    script.expect_shown(Back=True, InletDensity=True, InletOilFraction=False)
    script.delete()
    for preset, has_surfactant in (("Isotropic", False), ("Microemulsion", True)):
        script.python(f"LatticeGasSource(Preset={preset!r}, Size=[16, 16, 1]); Show()")
        script.create("menuFilters", "LatticeGasFluxField")
        script.expect_shown(Couplings=has_surfactant, Range=True, TableRows=False)
        script.delete()
    script.play(tmp_path)


def test_a_volume_becomes_streamlines_with_no_step_between(tmp_path):
    z, y, x = np.indices((40, 24, 24))
    scan = (np.hypot(x - 11.5, y - 11.5) < 10).astype(np.uint8)
    simple.SaveData(str(tmp_path / "tube.vti"), producer(image_data(scan)), DataMode="Binary")
    script = Script()
    script.open(tmp_path / "tube.vti", "XML Image Data Reader")
    script.apply()
    script.create("menuFilters", "LatticeGasFromImage")
    script.choose("Lattice", "FCHC")
    script.choose("Fluids", "One")
    script.apply()
    script.screenshot(tmp_path / "first.png")
    script.create("menuFilters", "LatticeGasInSituFields")
    script.type("Acceleration", 0.0002, 2)
    script.apply()
    script.press("LastFrame")
    script.do("menubar", arguments="menuFilters")
    script.do("menubar/menuFilters/Alphabetical", arguments="StreamTracer")
    script.apply()
    script.save_data(tmp_path / "lines.vtp")
    script.play(tmp_path)
    lines = output(simple.OpenDataFile(str(tmp_path / "lines.vtp")))
    assert lines.GetNumberOfLines() > 100 and array(lines, "FlowVelocity")[:, 2].mean() > 0.005
    view = np.array(Image.open(tmp_path / "first.png").convert("RGB"), int)[200:800, 450:1100]
    warmth = view[..., 0] - view[..., 2]
    assert (warmth > 40).mean() > 0.1 and (warmth < -80).mean() > 0.1


def test_a_series_and_a_folder_of_slices_open_as_one_volume(tmp_path):
    values = noise((11, 5, 7))
    folder = slices(tmp_path / "slices", values)
    script = Script()
    first, last = "Lattice Gas Scan Reader", "Scan Reader Of Lattice Gas"
    of_png = first if simple.GetParaViewVersion() < (5, 12) else last
    for name, path, kind in [("series", folder / "slice..png", of_png), ("folder", folder, first)]:
        script.open(path, kind, is_asked=True)
        script.apply()
        script.save_data(tmp_path / f"{name}.vti")
    script.play(tmp_path)
    for name in ("series", "folder"):
        saved = output(simple.OpenDataFile(str(tmp_path / f"{name}.vti")))
        assert np.array_equal(array(saved, "Values"), values)


def test_an_example_state_opens_at_once_and_plays(tmp_path):
    script = Script()
    script.load_state(ROOT / "examples" / "states" / "flood.pvsm")
    script.python("SetActiveSource(FindSource('Flood'))")
    script.press("NextFrame")
    script.save_data(tmp_path / "flood.vti")
    script.play(tmp_path)
    assert field(output(simple.OpenDataFile(str(tmp_path / "flood.vti"))), "Step") == 200
