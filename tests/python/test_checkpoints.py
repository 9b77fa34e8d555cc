import os
import resource
import subprocess
import time

import pytest
from paraview import simple
from support import ROOT, everything, field, output, plugin_folder, producer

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
        while not (path.exists() and path.with_suffix(".vti.part").exists()):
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
    state.GetFieldData().GetArray("FormatVersion").SetValue(0, 3)
    simple.SaveData(str(tmp_path / "new.vti"), producer(state))
    run = simple.LatticeGasStep(Input=simple.OpenDataFile(str(tmp_path / "new.vti")))
    assert output(run, 10).GetNumberOfPoints() == 0
    messages.expect("new.vti: The state has FormatVersion 3", "newer LatticeGas")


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
    messages.expect("No checkpoint is saved")
    assert path.read_bytes() == saved


def test_format_1_opens_whole():
    reader = simple.OpenDataFile(str(ROOT / "tests" / "fixtures" / "state-v1.vti"))
    run = simple.LatticeGasStep(Input=reader, **RULE)
    assert everything(output(run, 20)) == everything(output(reader))
    assert field(output(run, 30), "Step") == 30


@pytest.mark.parametrize(
    "name, part", [("", "ends in .vti"), ("missing/run.vti", "folder cannot be written")]
)
def test_a_bad_file_is_refused_before_the_run(name, part, tmp_path, messages):
    run = unbroken(CheckpointInterval=10**6, CheckpointFile=name and str(tmp_path / name))
    assert output(run, 0).GetNumberOfPoints() == 0
    messages.expect(part)
