import random

import numpy as np
from paraview import simple
from support import (
    VELOCITIES,
    array,
    field,
    oil,
    output,
    particles,
    producer,
    set_array,
    small_source,
    water,
)


def steps_computed(run):
    run.UpdatePropertyInformation()
    return run.GetProperty("StepsComputed").GetElement(0)


def state_at(step, source, **properties):
    run = simple.LatticeGasStep(Input=source, StepsPerFrame=step, NumberOfFrames=1, **properties)
    return output(run, step)


def test_time_is_the_step_number():
    run = simple.LatticeGasStep(Input=small_source(), StepsPerFrame=7, NumberOfFrames=3)
    assert list(run.TimestepValues) == [0, 7, 14, 21]
    steps = [field(output(run, time), "Step") for time in (14, 9, 9.4, -5, 1e30)]
    assert steps == [14, 9, 9, 0, 21]
    assert particles(output(run, 0)) == particles(output(run.Input))


def test_masses_and_momentum_are_conserved():
    source = small_source(Velocity=[0.1, 0, 0])
    before, after = output(source), state_at(10_000, source)
    assert water(after).sum() == water(before).sum()
    assert oil(after).sum() == oil(before).sum()
    change = (water(after) + oil(after) - water(before) - oil(before)).sum(axis=(0, 1))
    assert change.any()
    assert np.allclose(change @ VELOCITIES, 0, atol=1e-9)


def test_any_spacing_order_cache_and_kernel_give_the_same_bits():
    source = small_source()
    expected = {step: particles(state_at(step, source)) for step in range(60, 601, 60)}
    assert len({state[1:] for state in expected.values()}) == len(expected)
    shuffler = random.Random(1)
    for properties in (
        {"StepsPerFrame": 1},
        {"StepsPerFrame": 20},
        {"StepsPerFrame": 60, "CacheSize": 0},
        {"StepsPerFrame": 30, "Kernel": "Portable"},
    ):
        run = simple.LatticeGasStep(Input=source, NumberOfFrames=600, **properties)
        for step in shuffler.choices(list(expected), k=25):
            assert particles(output(run, step)) == expected[step]


def test_going_on_costs_the_new_steps_and_going_back_none():
    run = simple.LatticeGasStep(Input=small_source(), StepsPerFrame=10, NumberOfFrames=5)
    for step in (10, 20, 50, 20, 10, 50):
        run.UpdatePipeline(step)
    assert steps_computed(run) == 50
    run.NumberOfFrames = 8
    run.UpdatePipeline(80)
    run.UpdatePipeline(30)
    assert steps_computed(run) == 90


def test_a_new_rule_or_input_starts_again():
    source = small_source()
    run = simple.LatticeGasStep(Input=source)
    seen = {particles(output(run, 50))}
    run.Temperature = 5
    seen.add(particles(output(run, 50)))
    run.Rule, run.Temperature = "Uniform", 0
    seen.add(particles(output(run, 50)))
    source.Seed = 2
    seen.add(particles(output(run, 50)))
    assert len(seen) == 4
    assert particles(output(run, 50)) == particles(state_at(50, source, Rule="Uniform"))


def test_chained_steps_continue_from_the_last_frame():
    source = small_source()
    first = simple.LatticeGasStep(Input=source, StepsPerFrame=10, NumberOfFrames=3)
    for between in (first, simple.Calculator(Input=first, Function="2*Mass")):
        second = simple.LatticeGasStep(Input=between, StepsPerFrame=5, NumberOfFrames=2)
        assert list(second.TimestepValues) == [30, 35, 40]
        first.UpdatePipeline(10)
        assert particles(output(second, 40)) == particles(state_at(40, source))


def test_a_saved_state_resumes_bit_for_bit(tmp_path):
    source = small_source(Seed=-9, Lattice="Hexagonal")
    run = simple.LatticeGasStep(Input=source)
    path = str(tmp_path / "state.vti")
    simple.XMLImageDataWriter(Input=run, FileName=path).UpdatePipeline(70)
    resumed = simple.LatticeGasStep(Input=simple.OpenDataFile(path), NumberOfFrames=2)
    assert list(resumed.TimestepValues) == [70, 80, 90]
    assert particles(output(resumed, 90)) == particles(output(run, 90))


def test_a_state_edited_in_numpy_is_valid_input():
    state = output(small_source())
    solid = np.zeros((24, 37))
    solid[5:9, 10:20] = 3
    set_array(state, "Solid", solid)
    for name in ("WaterChannels", "OilChannels"):
        set_array(state, name, np.where(solid, 0, array(state, name).astype(np.int64)))
    after = state_at(200, producer(state))
    assert (array(after, "Solid") == solid).all()
    assert not array(after, "Mass")[solid > 0].any()
    assert (water(after).sum(), oil(after).sum()) == (water(state).sum(), oil(state).sum())


def test_an_earlier_output_is_never_overwritten():
    run = simple.LatticeGasStep(Input=small_source())
    expected = output(run, 10)
    held = expected.NewInstance()
    held.ShallowCopy(run.GetClientSideObject().GetOutputDataObject(0))
    run.UpdatePipeline(20)
    assert particles(held) == particles(expected)


def test_a_run_reports_progress_and_survives_an_abort():
    source = small_source(Size=[128, 128, 1])
    run = simple.LatticeGasStep(Input=source, StepsPerFrame=3000, NumberOfFrames=1)
    fields = simple.LatticeGasCoarseGrain(Input=run)
    algorithm = run.GetClientSideObject()
    reports = []

    def abort_halfway(*_):
        reports.append(algorithm.GetProgress())
        if reports[-1] > 0.4:
            algorithm.SetAbortExecute(1)

    observer = algorithm.AddObserver("ProgressEvent", abort_halfway)
    assert output(fields, 3000).GetNumberOfPoints() == 0
    assert reports == sorted(reports) and len(set(reports)) > 4
    assert 1200 < steps_computed(run) < 2000

    algorithm.RemoveObserver(observer)
    fields.GetClientSideObject().UpdateTimeStep(3000)
    assert field(fields.GetClientSideObject().GetOutputDataObject(0), "Step") == 3000
    assert particles(output(run, 3000)) == particles(state_at(3000, source))
    assert steps_computed(run) == 3000
