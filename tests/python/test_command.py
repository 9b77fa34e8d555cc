"""The command `latticegas`, and the measuring calls under MPI."""

import json
import os
import pty
import re
import signal
from pathlib import Path

import numpy as np
import pytest
from command_line import finish, start, wait_for
from samples import SLIT_PERMEABILITY, slit
from support import ROOT, run_program

import latticegas

pytestmark = pytest.mark.usefixtures("scans_in_folder")
SLIT = "slit.raw --dimensions 32 16 16 --dtype uint8"


def test_info_lists_labels_and_ranges_of_grey(call):
    Path("grains.tif").symlink_to(ROOT / "data" / "grains.tif")  # ROOT may hold a space.
    status, text, notes = call("info grains.tif")
    assert (status, notes) == (0, "") and "96 x 96 x 96" in text and "5 x 5 x 5 um" in text
    assert json.loads(call(f"info {SLIT} --json")[1])["values"] == {"0": 7 / 16, "255": 9 / 16}
    np.save("grey.npy", np.r_[np.arange(63.0), np.nan].reshape(8, 8))
    ranges = json.loads(call("info grey.npy --json")[1])["ranges"]
    assert sum(ranges.values()) == 1 and ranges["no number"] == 1 / 64


@pytest.mark.parametrize("size", ["2um", "2µm", "0.002MM", "2e-6", "2e3nm", "2x2x2micron"])
def test_a_voxel_size_has_any_usual_unit(size, call):
    edges = json.loads(call(f"info {SLIT} --json --voxel-size {size}")[1])["voxel_size"]
    assert edges == pytest.approx([2e-6] * 3)


def test_json_is_one_object_with_every_axis_and_note(call):
    options = "--solid 200:255 --periodic --along all --voxel-size 2um --tolerance 0.04 --json"
    status, text, notes = call(f"permeability {SLIT} {options}")
    found = json.loads(text)
    assert status == 0 and [f"Note: {note}" for note in found["notes"]] == notes.splitlines()
    assert found["PermeabilityY"] == {"value": 0, "error": 0} and len(found["notes"]) == 1
    assert found["TortuosityY"]["value"] is None
    for axis in "XZ":
        value, error = found[f"Permeability{axis}"].values()
        assert value == pytest.approx(SLIT_PERMEABILITY, abs=4 * error)
        assert found[f"PermeabilityMillidarcy{axis}"]["value"] == pytest.approx(4053 * value)


@pytest.mark.parametrize(
    "line, words",
    [
        ("", "COMMAND"),
        ("permeability posts.npy", "--pore --solid is required"),
        ("permeability posts.npy --pore 0 --solid 1", "not allowed with"),
        ("permeability absent.tif --pore 0", "absent.tif"),
        ("permeability slit.raw --pore 0", "imensions"),
        ("permeability posts.npy --pore 7", "values are 0, 1"),
        ("permeability posts.npy --pore white", "'white' is no number"),
        ("permeability posts.npy --pore 0 --voxel-size 5.3", "needs one of the units"),
        ("permeability posts.npy --pore 0 --voxel-size 5,3um", "'5,3um' is no length"),
        ("permeability posts.npy --pore 0 --tolerance 0", "tolerance is 0"),
        ("permeability posts.npy --pore 0 --output posts.npy", "posts.npy cannot be made"),
    ],
)
def test_bad_input_exits_with_2_and_one_line(line, words, call):
    status, text, message = call(line)
    assert (status, text, message.count("\n")) == (2, "", 1) and words in message


def test_a_run_shows_a_bar_stops_cleanly_and_resumes_after_a_kill(call):
    endless = f"permeability {SLIT} --pore 0 --periodic --output out --tolerance 0.0001"
    screen, terminal = pty.openpty()
    os.set_blocking(screen, False)
    shown = bytearray()

    def shows(text):
        try:
            shown.extend(os.read(screen, 4096))
        except BlockingIOError:
            pass
        return text in shown

    with start(endless, stderr=terminal) as process:
        try:
            wait_for(lambda: shows(b"voxel^2 +-"), process)
        finally:
            process.send_signal(signal.SIGINT)
        assert finish(process)[:2] == (130, "")
    assert shows(b"Stopped. The same command resumes.") and b"Traceback" not in shown
    (saved,) = Path("out").iterdir()
    stopped = saved.stat().st_mtime_ns
    with start(endless) as process:
        try:
            wait_for(lambda: saved.stat().st_mtime_ns > stopped, process)
        finally:
            process.kill()
    status, text, _ = call(endless.replace("0.0001", "0.1"))
    steps = latticegas.Table.load("out/convergence.csv").values("Step")
    # The stricter run still needs its file.
    assert status == 0 and "Permeability" in text and saved.exists()
    # A run of its own to that tolerance would have ended at its first reading.
    assert len(steps) > 5


def test_ranks_give_the_bits_of_one_process_and_one_message(call):
    line = "permeability posts.npy --pore 0 --along all --tolerance 0.04 --json --output"
    assert finish(start(f"{line} shared", ranks=2))[:2] == call(f"{line} alone")[:2]
    for name in ("velocity_x.vti", "convergence.csv"):
        assert Path("shared", name).read_bytes() == Path("alone", name).read_bytes()
    status, text, message = finish(start("permeability posts.npy --pore 7", ranks=2))
    assert (status, text, message.count("No voxel has")) == (2, "", 1)


def test_the_version_names_the_back_end():
    status, text, _ = finish(start("--version"))
    release = re.search(r"LatticeGas VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
    backends = r"OpenMP|Threads|Serial|CUDA for sm_\d+|HIP for gfx\w+"
    assert status == 0
    assert re.fullmatch(rf"latticegas {release}, back end ({backends})\n", text)


CALLS = """
import numpy as np
import latticegas

solid = np.load("posts.npy")
fluid = latticegas.Fluid(Rule="FHP-III", Density=0.3)
found = [
    latticegas.absolute_permeability(solid, [0], tolerance=0.1).estimates,
    latticegas.sound_speed(fluid, effort=0.01).estimates,
    latticegas.permeability(np.indices((32, 32))[0] < 12, fluid, effort=0.02).estimates,
    latticegas.to_numpy(latticegas.load_scan("posts.npy"))["Values"].tolist(),
]
try:
    latticegas.absolute_permeability(solid, [7])
except ValueError as error:
    found.append(str(error))
"""


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("mode", [[], ["--symmetric"]])
def test_measuring_calls_give_the_same_on_ranks(mode):
    saving = "import os; open(f'found{os.getpid()}', 'w').write(repr(found))"
    Path("calls.py").write_text(CALLS + saving)
    result = run_program("pvbatch", *mode, "calls.py", ranks=2)
    assert result.returncode == 0, result.stderr
    alone = {}
    exec(CALLS, alone)
    texts = [path.read_text() for path in Path().glob("found*")]
    assert texts == [repr(alone["found"])] * (2 if mode else 1)


def test_a_range_may_start_below_zero(call):
    np.save("units.npy", np.where(slit() == 0, -1000, 800).astype(np.int16))
    status, text, _ = call("permeability units.npy --pore -2000:0 --tolerance 0.5 --json")
    assert (status, json.loads(text)["Porosity"]["value"]) == (0, 7 / 16)
