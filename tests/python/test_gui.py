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
    result = script.play(tmp_path)
    assert result.returncode == 0, result.stderr
    assert [line for line in result.stderr.splitlines() if not line.startswith("debug: ")] == []

    run = simple.LatticeGasStep(Input=simple.LatticeGasSource(Size=[96, 256, 1]))
    fields = simple.LatticeGasCoarseGrain(Input=run)
    for step in moves:
        saved = output(simple.OpenDataFile(str(tmp_path / f"{step}.vti")))
        assert field(saved, "Step") == step
        assert (array(saved, "OilDensity") == array(output(fields, step), "OilDensity")).all()
