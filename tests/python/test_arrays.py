import signal

import numpy as np
import pytest
from paraview import simple
from support import ROOT, array, everything, output, particles, run_program, small_source, water

import latticegas
from latticegas import Fluid


def test_a_state_comes_back_from_numpy_and_runs_as_before():
    walled = simple.LatticeGasBoundaries(Input=small_source(), Left="Inlet", Right="Outlet")
    run = simple.LatticeGasStep(Input=walled)
    image = latticegas.to_numpy(run, 10)
    assert image.step == 10 and (image.occupation() == water(output(run, 10))).all()
    back = latticegas.from_numpy(image)
    assert everything(output(back)) == everything(output(run, 10))
    assert particles(output(simple.LatticeGasStep(Input=back), 30)) == particles(output(run, 30))


def test_fields_come_back_in_their_place():
    fields = simple.LatticeGasCoarseGrain(Input=small_source(), BlockSize=5)
    image = latticegas.to_numpy(fields)
    assert image["Velocity"].shape == (5, 8, 3)
    back = output(latticegas.from_numpy(image))
    assert back.GetBounds() == output(fields).GetBounds()
    assert (array(back, "Momentum") == array(output(fields), "Momentum")).all()


def test_a_filter_of_several_inputs_gives_arrays_or_the_refusal_of_any():
    source = small_source()
    both = simple.AppendAttributes(Input=[small_source(), source])
    assert latticegas.to_numpy(both)["Solid"].shape == (24, 37)
    source.Density = 2
    with pytest.raises(ValueError, match="Density is 2"):
        latticegas.to_numpy(both)


def test_an_array_is_a_copy():
    source = small_source()
    before = particles(output(source))
    latticegas.to_numpy(source)["WaterChannels"][:] = 0
    assert particles(output(source)) == before


@pytest.mark.parametrize("channel", range(6))
def test_a_particle_placed_in_numpy_moves_one_spacing_along_its_channel(channel):
    channels = np.zeros((8, 8, 7), bool)
    channels[3, 4, channel] = True
    (state,) = latticegas.frames(Fluid(), latticegas.make_state(channels), [1])
    place = np.stack(latticegas.positions(8, 8), axis=-1)
    (move,) = place[state["WaterChannels"] != 0] - place[3, 4]
    assert move == pytest.approx([np.cos(channel * np.pi / 3), np.sin(channel * np.pi / 3)])


def test_a_drawn_state_has_its_velocity_and_colour():
    fluid = Fluid(Density=0.3)
    start = latticegas.draw_state(fluid, (256, 256), 0.25, (0.05, -0.02))
    (fields,) = latticegas.frames(fluid, start, [0], block=256)
    error = (256**2 * 7 * 0.3) ** -0.5
    assert fields["Velocity"][0, 0] == pytest.approx([0.05, -0.02, 0], abs=4 * error)
    assert fields["OrderParameter"][0, 0] == pytest.approx(0.5, abs=4 * error)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: Fluid(Temprature=1), "no property Temprature"),
        (lambda: Fluid(Density=float("nan")), "Density is nan"),
        (lambda: latticegas.viscosity(Fluid(Rule="FHP-IV")), "FHP-IV"),
        (lambda: latticegas.viscosity(Fluid(Temperature=-1)), "Temperature is -1"),
        (lambda: latticegas.viscosity(Fluid(Temperature="hot")), "Temperature is 'hot'"),
        (lambda: latticegas.flat_tension(seed=0.5), "seed is 0.5"),
        (lambda: latticegas.permeability(None), "source is None"),
        (lambda: latticegas.structure_factor(small_source(Fluids="One")), "two fluids"),
        (lambda: latticegas.viscosity(effort=0), "effort is 0"),
        (lambda: latticegas.viscosity(rows=10**9), "rows is 1000000000"),
        (lambda: latticegas.flat_tension(along="Z"), "along is 'Z'"),
        (lambda: latticegas.laplace_tension(radii=[10]), "two or more"),
        (lambda: latticegas.make_state(np.ones((4, 4, 5))), "6 or 7 channels"),
        (lambda: latticegas.permeability(np.zeros((8, 8), bool)), "all fluid"),
        (lambda: latticegas.draw_state(Fluid(), (8, 8), None, (0.9, 0)), "speed reaches 0.9"),
        (lambda: list(latticegas.frames(Fluid(), small_source(), [5, 2])), "that rise"),
        (lambda: latticegas.to_numpy(simple.Sphere()), "vtkPolyData"),
        (lambda: latticegas.to_numpy(small_source(Size=[8, 7, 1])), "even"),
    ],
)
def test_bad_input_raises_and_names_the_value(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_measurement_leaves_the_pipeline_alone():
    source = small_source()
    latticegas.permeability(ROOT / "data/pores.png", effort=0.03, SolidValues=[0])
    assert list(simple.GetSources().values()) == [source] == [simple.GetActiveSource()]


def test_a_stock_pvpython_gets_the_filters_from_the_package(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import latticegas\nlatticegas.load_plugin(globals())\nprint(LatticeGasSource().Density)"
    )
    result = run_program("pvpython", script)
    assert (result.stdout, result.stderr) == ("0.7\n", "")
    assert "no plugin at /none" in run_program("pvpython", script, LATTICEGAS_PLUGIN="/none").stderr


def test_an_interrupt_stops_to_numpy_and_the_run_goes_on():
    run = simple.LatticeGasStep(Input=simple.LatticeGasSource(Size=[16, 16, 1]), StepsPerFrame=1000)
    fields = simple.LatticeGasCoarseGrain(Input=run)
    algorithm = run.GetClientSideObject()

    def interrupt(*_event):
        if algorithm.GetProgress() > 0:
            algorithm.RemoveObserver(observer)
            signal.raise_signal(signal.SIGINT)

    observer = algorithm.AddObserver("ProgressEvent", interrupt)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        latticegas.to_numpy(fields, 10000)
    signal.signal(signal.SIGINT, handler or signal.SIG_DFL)
    run.SMProxy.UpdatePropertyInformation()
    assert 0 < run.GetPropertyValue("StepsComputed") < 10000
    assert latticegas.to_numpy(fields, 10000).step == 10000
    run.SMProxy.UpdatePropertyInformation()
    assert run.GetPropertyValue("StepsComputed") == 10000
