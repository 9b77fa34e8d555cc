"""The property Preset, in scripts. test_first_views.py clicks through it."""

import latticegas
import pytest
from paraview import simple, smstate
from proxies import with_defaults
from support import output, particles

ISOTROPIC = "Isotropic, long range"


def small(name):
    return [6, 6, 6] if "3D" in name else [24, 24, 1]


@pytest.mark.parametrize("kind", ["LatticeGasSource", "LatticeGasStep", "LatticeGasInSituFields"])
def test_the_choices_are_those_of_python_after_none(kind):
    proxy = with_defaults(kind)
    assert proxy.Preset == "None"
    assert proxy.Preset.Available == ["None", *latticegas.PRESETS]


@pytest.mark.parametrize("name", latticegas.PRESETS)
def test_a_preset_gives_the_bits_of_its_fluid(name):
    fluid = latticegas.PRESETS[name]
    plain = simple.LatticeGasSource(Size=small(name), **fluid.gas())
    run = latticegas.Simulation(latticegas.to_numpy(plain), **fluid.rule)
    run.advance(3)
    source = simple.LatticeGasSource(Size=small(name), Preset=name)
    step = simple.LatticeGasStep(Input=source, Preset=name, StepsPerFrame=3)
    assert particles(output(step, 3)) == particles(output(latticegas.from_numpy(run.state())))
    assert source.Preset == step.Preset == name


def test_a_later_preset_leaves_nothing_of_an_earlier_one():
    source = simple.LatticeGasSource(Preset="Oil and water in 3D")
    assert source.Size == [64, 64, 64]
    source.Preset = "Microemulsion"
    assert (source.Size, source.Fluids, source.Density) == ([256, 256, 1], "Three", 0.6)
    step = simple.LatticeGasStep(Input=source, Preset="Exact, repulsive core", StepsPerFrame=7)
    step.Preset = "Isotropic"
    assert (step.Rule, step.Temperature, step.Cutoff) == ("Rothman-Keller", 5, 0)
    assert len(step.TableRows) == 0 and step.StepsPerFrame == 7


@pytest.mark.parametrize(
    "arguments",
    [
        {"Preset": ISOTROPIC, "Temperature": 3},
        {"Temperature": 3, "Preset": ISOTROPIC},
        {"Preset": ISOTROPIC, "Temperature": 0},
    ],
)
def test_an_argument_beside_a_preset_wins(arguments):
    step = simple.LatticeGasStep(Input=simple.LatticeGasSource(), **arguments)
    assert (step.Preset, step.Rule) == ("None", "Flux-field")
    assert step.Temperature == arguments["Temperature"]


@pytest.mark.parametrize("name", ["state.pvsm", "state.py"])
def test_a_state_file_keeps_a_preset_and_an_edit_back_to_the_default(name, run_script, tmp_path):
    source = simple.LatticeGasSource(registrationName="Volume", Preset="Oil and water in 3D")
    source.Size = [8, 8, 8]
    simple.LatticeGasStep(registrationName="Edited", Input=source, Preset=ISOTROPIC).Temperature = 0
    simple.SaveState(str(tmp_path / "state.pvsm"))
    (tmp_path / "state.py").write_text(smstate.get_state())
    (tmp_path / "load.py").write_text("from paraview import simple; simple.LoadState('state.pvsm')")
    run_script(tmp_path / ("load.py" if name == "state.pvsm" else name))
    source, step = map(simple.FindSource, ("Volume", "Edited"))
    assert (source.Preset, source.Size) == ("Oil and water in 3D", [8, 8, 8])
    assert (step.Preset, step.Rule, step.Temperature) == ("None", "Flux-field", 0)


def test_a_script_is_told_when_the_gas_is_not_that_of_the_preset(messages):
    source = simple.LatticeGasSource(Size=[24, 24, 1])
    step = simple.LatticeGasStep(Input=source, Preset="Exact, dilute")
    output(step, 0)
    messages.expect("Set Density to 0.1", "the gas has 0.7")
    output(step, 10)
    source.Preset = "Exact, dilute"
    output(step, 0)
    assert messages.take() == ""
    source.Density = 0.8
    output(step, 0)
    messages.expect("the gas has 0.8")


def test_a_preset_wins_over_defaults_that_the_user_has_saved():
    settings = simple.servermanager.vtkSMSettings.GetInstance()
    settings.SetSetting(".filters.LatticeGasStep.Temperature", 20.0)
    try:
        step = simple.LatticeGasStep(Input=simple.LatticeGasSource(), Preset="Isotropic")
    finally:
        settings.SetSetting(".filters.LatticeGasStep.Temperature", 0.0)
    assert (step.Preset, step.Temperature) == ("Isotropic", 5)


@pytest.mark.parametrize("number", [-1, len(latticegas.PRESETS) + 1, 2**31 - 1])
def test_a_number_that_is_no_preset_is_refused_and_changes_nothing(number, messages):
    step = simple.LatticeGasStep(Input=simple.LatticeGasSource(), Temperature=3)
    step.SMProxy.GetProperty("Preset").SetElement(0, number)
    messages.expect(f"Preset is {number}")
    assert (step.Preset, step.Temperature) == ("None", 3)
