import numpy as np
import pytest
from paraview import simple
from support import (
    array,
    everything,
    field,
    output,
    plugin_folder,
    point_arrays,
    run_program,
    small_source,
    small_volume,
)

RULES = [
    {},
    {"Rule": "Exact potential", "Temperature": 10, "Range": 1},
    {"Acceleration": [1e-3, 0, 0], "Kernel": "Portable"},
]
AVERAGED = ["Density", "OilDensity", "Momentum", "MomentumFlux", "SolidFraction", "SiteCount"]
EXTRACT = """
import sys
from paraview.simple import *
fields = LatticeGasInSituFields(Input=LatticeGasSource(Size=[37, 24, 1]), NumberOfFrames=3,
                                AveragingSteps=4)
extractor = CreateExtractor("VTI", fields)
extractor.Writer.FileName = "fields_{timestep:02d}.pvti"
GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
SaveExtracts(ExtractsOutputDirectory=sys.argv[1])
"""


def walled():
    source = small_source(Obstacles="Cylinder", ObstacleRadius=5)
    return simple.LatticeGasBoundaries(Input=source, Left="No-slip wall", Right="No-slip wall")


@pytest.mark.parametrize("rule", RULES)
def test_one_step_equals_step_and_coarse_grain(rule):
    scales = {"BlockSize": 5, "SiteLength": 1e-6, "LatticeViscosity": 0.2}
    fused = simple.LatticeGasInSituFields(Input=walled(), **rule, **scales)
    run = simple.LatticeGasStep(Input=walled(), **rule)
    apart = simple.LatticeGasCoarseGrain(Input=run, **scales)
    assert list(fused.TimestepValues) == list(range(0, 1001, 10))
    for step in (0, 20, 7):
        ours, theirs = output(fused, step), output(apart, step)
        assert point_arrays(ours) == point_arrays(theirs)
        assert ours.GetBounds() == theirs.GetBounds()
        assert (field(ours, "Step"), field(ours, "TimeSI")) == (step, field(theirs, "TimeSI"))


@pytest.mark.parametrize("cache", [0, 256])
def test_a_frame_is_the_mean_of_the_steps_that_end_with_it(cache):
    averaged = simple.LatticeGasInSituFields(Input=walled(), AveragingSteps=15, CacheSize=cache)
    single = simple.LatticeGasCoarseGrain(Input=simple.LatticeGasStep(Input=walled()))
    for step in (30, 40, 10, 0):
        frame = output(averaged, step)
        states = [output(single, earlier) for earlier in range(max(0, step - 14), step + 1)]
        assert field(frame, "AveragedSteps") == len(states)
        for name in AVERAGED:
            mean = np.mean([array(state, name) for state in states], axis=0)
            assert array(frame, name) == pytest.approx(mean, abs=1e-12)


@pytest.mark.parametrize("window", [10, 11, 20, 35, 1000])
@pytest.mark.parametrize("stride", [1, 2, 3, 4])
@pytest.mark.parametrize("start", [walled, small_volume])
def test_frames_in_order_cost_each_step_once_and_are_as_each_alone(window, stride, start):
    settings = {"AveragingSteps": window, "AveragingStride": stride, "CacheSize": 0}
    played = simple.LatticeGasInSituFields(Input=start(), NumberOfFrames=7, **settings)
    for step in (0, 10, 20, 30, 50, 60, 70):
        single = {"StepsPerFrame": max(1, step), "NumberOfFrames": min(1, step)}
        alone = simple.LatticeGasInSituFields(Input=played.Input, **single, **settings)
        assert everything(output(played, step)) == everything(output(alone, step))
    played.UpdatePropertyInformation()
    assert played.GetProperty("StepsComputed").GetElement(0) == 70


def test_it_saves_the_checkpoints_that_step_saves(tmp_path):
    def saving(name):
        return {"CheckpointInterval": 12, "CheckpointFile": str(tmp_path / (name + "{step}.vti"))}

    output(simple.LatticeGasInSituFields(Input=walled(), AveragingSteps=10, **saving("a")), 30)
    output(simple.LatticeGasStep(Input=walled(), **saving("b")), 30)
    saved = [everything(output(simple.OpenDataFile(str(p)))) for p in sorted(tmp_path.iterdir())]
    assert len(saved) == 4 and saved[:2] == saved[2:]


@pytest.mark.parametrize("name", ["AveragingSteps", "BlockSize"])
def test_a_zero_is_refused_and_the_filter_recovers(name, messages):
    fields = simple.LatticeGasInSituFields(Input=small_source(), **{name: 0})
    assert output(fields, 10).GetNumberOfPoints() == 0
    messages.expect(f"{name} is 0")
    setattr(fields, name, 8)
    assert output(fields, 10).GetDimensions() == (5, 3, 1)


def test_an_extractor_writes_each_frame_under_pvbatch(tmp_path):
    (tmp_path / "script.py").write_text(EXTRACT)
    result = run_program(
        "pvbatch", tmp_path / "script.py", tmp_path, ranks=2, PV_PLUGIN_PATH=plugin_folder()
    )
    assert (result.returncode, result.stderr) == (0, "")
    fields = simple.LatticeGasInSituFields(Input=small_source(), AveragingSteps=4)
    for frame in range(4):
        saved = output(simple.OpenDataFile(str(tmp_path / f"fields_{frame:02d}.pvti")))
        assert point_arrays(saved) == point_arrays(output(fields, 10 * frame))
