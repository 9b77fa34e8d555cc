import csv

from gui import Script
from paraview import simple
from support import array, field, output


def test_a_pipeline_built_by_clicks_moves_in_time(tmp_path):
    script = Script()
    script.create("menuSources", "LatticeGasSource")
    script.type("Size", 96)
    script.expect_shown(OilFraction=True, DropletRadius=False)
    script.choose("Pattern", "Droplet")
    script.expect_shown(OilFraction=False, DropletRadius=True)
    script.choose("Pattern", "Mixed")
    script.apply()
    script.create("menuFilters", "LatticeGasStep")
    script.choose("Rule", "Uniform")
    script.expect_shown(Temperature=False)
    script.choose("Rule", "Rothman-Keller")
    script.apply()
    script.create("menuFilters", "LatticeGasCoarseGrain")
    script.apply()
    moves = {20: ["NextFrame"] * 2, 1000: ["LastFrame"], 990: ["PreviousFrame"]}
    for step, buttons in moves.items():
        for button in buttons:
            script.press(button)
        script.save_data(tmp_path / f"{step}.vti")
    script.play(tmp_path)

    run = simple.LatticeGasStep(Input=simple.LatticeGasSource(Size=[96, 256, 1]))
    fields = simple.LatticeGasCoarseGrain(Input=run)
    for step in moves:
        saved = output(simple.OpenDataFile(str(tmp_path / f"{step}.vti")))
        assert field(saved, "Step") == step
        assert (array(saved, "OilDensity") == array(output(fields, step), "OilDensity")).all()


def test_each_rule_shows_its_own_properties_and_runs_when_applied(tmp_path):
    script = Script()
    script.create("menuSources", "LatticeGasCollisionClasses")
    script.apply()
    script.create("menuSources", "LatticeGasSource")
    script.type("Size", 16)
    script.apply()
    script.create("menuFilters", "LatticeGasStep")
    script.expect_shown(Order=False, Charge=False, Range=False, Sweeps=False)
    script.choose("Rule", "Flux-field")
    script.expect_shown(Order=True, Charge=True, Range=True, Expression=False, Sweeps=False)
    script.choose("Rule", "Exact potential")
    script.choose("Potential", "Expression")
    script.expect_shown(Order=False, Expression=True, Sweeps=True, Temperature=True)
    script.apply()
    script.press("NextFrame")
    script.save_data(tmp_path / "exact.vti")
    script.create("menuFilters", "LatticeGasFluxField")
    script.expect_shown(Order=True, Range=True, Expression=False)
    script.apply()
    script.play(tmp_path)
    assert field(output(simple.OpenDataFile(str(tmp_path / "exact.vti"))), "DeltaV") < 0


def test_an_image_becomes_a_flow_and_its_statistics_by_clicks(tmp_path):
    script = Script()
    script.do("menubar/menuSources/Alphabetical", arguments="RTAnalyticSource")
    script.apply()
    script.create("menuFilters", "LatticeGasFromImage")
    script.expect_shown(SolidValues=True, Threshold=False)
    script.choose("Segmentation", "Threshold")
    script.expect_shown(SolidValues=False, Threshold=True, UpperThreshold=False)
    script.apply()
    script.create("menuFilters", "LatticeGasBoundaries")
    script.expect_shown(InletVelocity=False, LeftSpeed=False)
    script.choose("Left", "Inlet")
    script.choose("Right", "Outlet")
    script.expect_shown(InletVelocity=True, OutletDensity=True)
    script.apply()
    script.create("menuFilters", "LatticeGasStep")
    script.apply()
    script.press("NextFrame")
    script.create("menuFilters", "LatticeGasStatistics")
    script.expect_shown(SiteLength=True, Range=False)
    script.apply()
    script.save_data(tmp_path / "row.csv")
    script.play(tmp_path)
    (row,) = csv.DictReader((tmp_path / "row.csv").open())
    assert row["Step"] == "10" and 0 < float(row["Porosity"]) < 1
