import os
import random
import resource
import subprocess
import time

import latticegas
import pytest
from paraview import simple
from support import ROOT, everything, field, output, plugin_folder, producer, small_source

RULE = {"Temperature": 2, "Acceleration": [1e-3, 0, 0], "StepsPerFrame": 1000}
START = """
simple.LatticeGasBoundaries(
    Input=simple.LatticeGasSource(Size=[96, 64, 1], Obstacles="Disc pack", Porosity=0.85),
    Left="Inlet", Right="Outlet", Bottom="Moving wall", Top="Free-slip wall", WallCharges=[1.5])
"""


def unbroken(**properties):
    return simple.LatticeGasStep(Input=eval(START), **RULE, **properties)


def expect_resumes(path):
    reader = simple.OpenDataFile(str(path))
    step = field(output(reader), "Step")
    resumed = simple.LatticeGasStep(Input=reader, **RULE)
    assert everything(output(resumed, step + 77)) == everything(output(unbroken(), step + 77))
    return step


@pytest.mark.parametrize("delay", [0, 0.013, 0.05])
def test_a_run_killed_while_it_saves_resumes_bit_for_bit(delay, tmp_path):
    path = tmp_path / "run.vti"
    script = tmp_path / "script.py"
    script.write_text(
        f"from paraview import simple\nsimple.LatticeGasStep(Input={START}, **{RULE},"
        f"CheckpointInterval=1, CheckpointFile={str(path)!r}).UpdatePipeline(1e5)"
    )
    environment = {**os.environ, "PV_PLUGIN_PATH": plugin_folder()}
    command = [os.environ["LATTICEGAS_PVPYTHON"], "--dr", script]
    with subprocess.Popen(command, env=environment) as run:
        while not path.exists():
            assert run.poll() is None
            time.sleep(0.02)
        # A save is so short that a sleep could miss it.
        while not path.with_suffix(".vti.part").exists():
            assert run.poll() is None
        time.sleep(delay)
        run.kill()
    assert expect_resumes(path) > 0


def test_a_full_disk_leaves_the_last_good_one(tmp_path, messages):
    run = unbroken(CheckpointInterval=10, CheckpointFile=str(tmp_path / "run.vti"))
    output(run, 25)
    size = (tmp_path / "run.vti").stat().st_size
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    for step, room in ((30, 0), (40, size // 2), (50, size * 9 // 10)):
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
        try:
            state = output(run, step)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        assert field(state, "Step") == step
    messages.expect("run.vti could not be saved at step 30", "untouched")
    assert os.listdir(tmp_path) == ["run.vti"]
    assert expect_resumes(tmp_path / "run.vti") == 20


def test_an_earlier_step_never_replaces_a_later_one(tmp_path, messages):
    settings = {"CheckpointInterval": 10, "CheckpointFile": str(tmp_path / "run.vti")}
    run = unbroken(CacheSize=0, **settings)
    output(run, 45)
    output(run, 15)
    assert messages.take() == ""
    output(unbroken(**settings), 15)
    messages.expect("holds the later step 40")
    assert expect_resumes(tmp_path / "run.vti") == 40


def test_a_name_with_the_step_keeps_them_all(tmp_path):
    output(unbroken(CheckpointInterval=10, CheckpointFile=str(tmp_path / "a b_{step}.vti")), 25)
    assert sorted(os.listdir(tmp_path)) == ["a b_000000010.vti", "a b_000000020.vti"]


@pytest.mark.parametrize("kept", [0.02, 0.5, 0.999])
def test_a_truncated_checkpoint_is_refused_by_name(kept, tmp_path, messages):
    whole = (ROOT / "tests" / "fixtures" / "state-v1.vti").read_bytes()
    (tmp_path / "cut.vti").write_bytes(whole[: int(kept * len(whole))])
    reader = simple.XMLImageDataReader(FileName=[str(tmp_path / "cut.vti")])
    assert output(simple.LatticeGasStep(Input=reader), 10).GetNumberOfPoints() == 0
    messages.expect("cut.vti is truncated")


def test_a_newer_format_is_refused_by_name(tmp_path, messages):
    state = output(unbroken())
    state.GetFieldData().GetArray("FormatVersion").SetValue(0, 4)
    simple.SaveData(str(tmp_path / "new.vti"), producer(state))
    run = simple.LatticeGasStep(Input=simple.OpenDataFile(str(tmp_path / "new.vti")))
    assert output(run, 10).GetNumberOfPoints() == 0
    messages.expect("new.vti: The state has FormatVersion 4", "newer LatticeGas")


def test_appended_data_resumes_or_is_refused_and_kept(tmp_path, messages):
    """Which of the two depends on the system's Expat."""
    path = tmp_path / "appended.vti"
    simple.SaveData(str(path), producer(output(unbroken(), 40)), DataMode="Appended")
    saved = path.read_bytes()
    reader = simple.XMLImageDataReader(FileName=[str(path)])
    if output(simple.LatticeGasStep(Input=reader), 50).GetNumberOfPoints() > 0:
        assert expect_resumes(path) == 40
    else:
        messages.expect("appended.vti has appended data", "Data Mode Binary")
    output(unbroken(CheckpointInterval=10, CheckpointFile=str(path)), 15)
    messages.expect("is no checkpoint of this run")
    assert path.read_bytes() == saved


@pytest.mark.parametrize("name", ["state-v1.vti", "checkpoint-v1.vti"])
def test_format_1_opens_whole(name):
    reader = simple.OpenDataFile(str(ROOT / "tests" / "fixtures" / name))
    run = simple.LatticeGasStep(Input=reader, **RULE)
    assert everything(output(run, 20)) == everything(output(reader))
    assert field(output(run, 30), "Step") == 30


def saving(path, interval=10):
    return {"CheckpointInterval": interval, "CheckpointFile": str(path)}


@pytest.mark.parametrize("lattice", ["Hexagonal", "FCHC"])
def test_a_checkpoint_holds_all_of_the_state_and_its_place(lattice, tmp_path):
    size = [700, 410, 1] if lattice == "FCHC" else [9, 8, 1]  # Over a MiB, and under.
    start = output(simple.LatticeGasSource(Lattice=lattice, Fluids="One", Size=size))
    start.SetOrigin(0.1, 1e-7, -3)
    run = simple.LatticeGasStep(Input=producer(start), **saving(tmp_path / "run.vti"))
    state = output(run, 10)
    saved = output(simple.OpenDataFile(str(tmp_path / "run.vti")))
    assert everything(saved) == everything(state) and saved.GetBounds() == state.GetBounds()
    assert saved.GetPointData().GetScalars().GetName() == "Mass"


def test_a_flipped_bit_is_refused_by_name_or_changes_nothing(tmp_path, messages):
    output(unbroken(**saving(tmp_path / "run.vti")), 10)
    whole, expected = (tmp_path / "run.vti").read_bytes(), everything(output(unbroken(), 12))
    draw, data = random.Random(1), whole.index(b"   _")
    for place in [*draw.sample(range(data, len(whole)), 15), *range(0, 2500, 97)]:
        damaged = bytearray(whole)
        damaged[place] ^= 1 << draw.randrange(8)
        (tmp_path / f"{place}.vti").write_bytes(damaged)
        reader = simple.XMLImageDataReader(FileName=[str(tmp_path / f"{place}.vti")])
        passed = simple.PassArrays(Input=reader) if place % 2 else reader
        state = output(simple.LatticeGasStep(Input=passed, **RULE), 12)
        said = messages.take()
        if place > 100:
            assert state.GetNumberOfPoints() == 0
            assert f"{place}.vti is damaged" in said or f"{place}.vti is truncated" in said
        else:  # In the comment that announces the checksum.
            assert state.GetNumberOfPoints() == 0 or everything(state) == expected


def test_an_edited_checkpoint_is_valid_input_and_can_be_saved_again(tmp_path):
    output(unbroken(**saving(tmp_path / "run.vti")), 10)
    state = latticegas.to_numpy(simple.OpenDataFile(str(tmp_path / "run.vti")))
    state["OilChannels"][:] = 0
    simple.SaveData(str(tmp_path / "edited.vti"), latticegas.from_numpy(state))
    run = simple.LatticeGasStep(Input=simple.OpenDataFile(str(tmp_path / "edited.vti")), **RULE)
    assert field(output(run, 12), "Step") == 12


@pytest.mark.parametrize("force", [float("inf"), float("nan"), 1e300])
def test_a_state_with_an_impossible_force_gives_no_velocity(force, messages):
    state = latticegas.to_numpy(unbroken())
    state.field_data["AccelerationOfOil"].flat[0] = force
    fields = simple.LatticeGasCoarseGrain(Input=latticegas.from_numpy(state))
    assert output(fields).GetNumberOfPoints() == 0
    messages.expect("AccelerationOfOil is (", "Remove the array AccelerationOfOil")


SERIES = {"Rule": "Flux-field", "Temperature": 20, "Range": 1}
FORMULA = {**SERIES, "Potential": "Expression", "Expression": "-exp(-r^2)"}


@pytest.mark.parametrize(
    "rule, change, said",
    [
        ({"Temperature": 5}, {"Temperature": 0}, "Temperature was 5, and is 0"),
        ({}, {"Rule": "Uniform"}, "Rule was Rothman-Keller, and is Uniform"),
        ({}, {"OilAcceleration": [0, 1e-3, 0]}, "Acceleration of Oil was (0, 0, 0)"),
        (SERIES, {"Range": 1.1}, "Range was 1, and is 1.1"),
        (SERIES, {"Order": 2}, "Order was 1, and is 2"),
        (SERIES, {"Charge": "Mass"}, "Charge was Color, and is Mass"),
        (FORMULA, {"Expression": "-2*exp(-r^2)"}, "Expression was -exp(-r^2), and is -2*"),
    ],
)
def test_resuming_with_another_rule_names_the_change(rule, change, said, tmp_path, messages):
    first = simple.LatticeGasStep(Input=small_source(), **rule, **saving(tmp_path / "run.vti", 2))
    output(first, 2)
    reader = simple.OpenDataFile(str(tmp_path / "run.vti"))
    output(simple.LatticeGasStep(Input=reader, Kernel="Portable", **rule), 3)
    first.CheckpointInterval, first.NumberOfFrames = 0, 1
    output(simple.LatticeGasStep(Input=first, **(rule | change)), 11)
    assert messages.take() == ""
    output(simple.LatticeGasStep(Input=reader, **(rule | change)), 3)
    messages.expect("run.vti with another rule", said)


@pytest.mark.parametrize(
    "write",
    [
        lambda path: output(unbroken(WaterAcceleration=[0, 1e-3, 0], **saving(path, 5)), 5),
        lambda path: output(simple.LatticeGasStep(Input=small_source(), **saving(path, 5)), 5),
        lambda path: simple.SaveData(str(path), simple.Wavelet()),
        lambda path: path.write_text("My notes"),
    ],
)
def test_another_file_is_kept_and_the_checkpoint_goes_beside_it(write, tmp_path, messages):
    path = tmp_path / "run.vti"
    write(path)
    before = path.read_bytes()
    output(unbroken(**saving(path)), 25)
    (beside,) = tmp_path.glob("run-*.vti")
    messages.expect("run.vti is no checkpoint of this run", beside.name)
    assert path.read_bytes() == before and expect_resumes(beside) == 20


def test_a_resumed_run_replaces_its_own_checkpoint_in_any_format(tmp_path):
    path, copy = tmp_path / "run.vti", tmp_path / "copy.vti"
    path.write_bytes((ROOT / "tests" / "fixtures" / "state-v1.vti").read_bytes())
    for start, step in ((path, 30), (path, 50), (copy, 60)):
        run = simple.LatticeGasStep(Input=simple.OpenDataFile(str(start)), **RULE, **saving(path))
        output(run, step)
        assert field(output(simple.OpenDataFile(str(path))), "Step") == step
        copy.write_bytes(path.read_bytes())
    assert sorted(os.listdir(tmp_path)) == ["copy.vti", "run.vti"]


@pytest.mark.parametrize("kind", ["LatticeGasStep", "LatticeGasInSituFields"])
def test_switching_them_on_late_saves_the_last_that_was_due(kind, tmp_path, messages):
    run = getattr(simple, kind)(Input=eval(START), **RULE)
    output(run, 25)
    run.CheckpointInterval, run.CheckpointFile = 30, str(tmp_path / "run.vti")
    output(run, 25)
    messages.expect("No checkpoint is saved at step 25", "due at step 30")
    run.CheckpointInterval = 10
    output(run, 25)
    assert expect_resumes(tmp_path / "run.vti") == 20


@pytest.mark.parametrize(
    "name, part", [("", "ends in .vti"), ("missing/run.vti", "folder cannot be written")]
)
def test_a_bad_file_is_refused_before_the_run(name, part, tmp_path, messages):
    run = unbroken(CheckpointInterval=10**6, CheckpointFile=name and str(tmp_path / name))
    assert output(run, 0).GetNumberOfPoints() == 0
    messages.expect(part)
