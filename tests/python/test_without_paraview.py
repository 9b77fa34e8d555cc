"""The package in a plain Python: interrupts, threads, processes, ranks and folders."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from command_line import ALONE, COMMAND, finish, start, wait_for
from PIL import Image
from samples import posts
from support import launcher

import latticegas

pytestmark = pytest.mark.usefixtures("scans_in_folder")

PYTHON = COMMAND.read_text().splitlines()[0].removeprefix("#!")
PREAMBLE = """
import sys, warnings
sys.modules["paraview"] = sys.modules["vtkmodules"] = None  # As if they were not installed.
import numpy as np
import latticegas as lg
warnings.simplefilter("ignore")
SPLIT = lg.Fluid(0.5, "FCHC", Rule="Split collision")
TUBE = np.pad(np.zeros((8, 8, 8), "u1"), [(0, 0), (1, 1), (1, 1)], constant_values=1)
def separate(seed, **more):
    run = lg.Simulation(lg.draw_state(lg.Fluid(), (256, 256), 0.5, seed=seed), **more)
    run.advance(40)
    return run.state()["Color"].tobytes()
"""


def script(text, ranks=1, threads=2):
    Path("script.py").write_text(PREAMBLE + text)
    package = str(Path(latticegas.__file__).parents[1])
    environment = ALONE | {"PYTHONPATH": package, "OMP_NUM_THREADS": str(threads)}
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([*launcher(ranks), PYTHON, "script.py"], env=environment, **streams)


def passes(text, **how):
    status, printed, errors = finish(script(text, **how))
    assert status == 0, errors
    return printed


def test_a_picture_is_measured_and_a_proxy_is_refused_in_one_sentence():
    Image.fromarray(np.uint8(255 * (np.indices((32, 32))[0] >= 12))).save("slit.png")
    printed = passes(
        """
print(repr(lg.permeability("slit.png", lg.Fluid(0.3, Rule="FHP-III"), effort=0.02).estimate))
image = lg.Image({"A": TUBE})
for call in (lambda: lg.load_scan("slit.png"), lambda: lg.from_numpy(image), lg.load_plugin):
    try:
        call()
    except ImportError as error:
        print(error)
""",
        threads=1,
    ).splitlines()
    fluid = latticegas.Fluid(0.3, Rule="FHP-III")
    assert printed[0] == repr(latticegas.permeability("slit.png", fluid, effort=0.02).estimate)
    assert len(printed) == 4 and all(line.startswith("This needs ParaView") for line in printed[1:])


def test_threads_and_processes_give_the_same_bits():
    passes("""
import multiprocessing, threading
from concurrent.futures import ThreadPoolExecutor
if __name__ == "__main__":
    with ThreadPoolExecutor(3) as pool:  # The engine starts in a thread that then ends.
        expected = list(pool.map(separate, range(3)))
    assert list(map(separate, range(3))) == expected and len(set(expected)) == 3
    for method in ("fork", "spawn"):
        with multiprocessing.get_context(method).Pool(2) as pool:
            assert pool.map(separate, range(3)) == expected
""")


def test_python_goes_on_while_the_engine_works():
    passes("""
import threading
sys.setswitchinterval(100)  # A thread then gives up the GIL only of its own accord.
run, seen = lg.Simulation(lg.draw_state(lg.Fluid(), (2048, 2048), 0.5))._run, []
def work():
    run.advance(1, False)
    seen.append(1)
worker = threading.Thread(target=work)
worker.start()
assert not seen
worker.join()
""")


@pytest.mark.parametrize(
    "call",
    [
        "lg.Simulation(lg.draw_state(lg.Fluid(), (64, 64), 0.5)).advance(10**12)",
        "lg.drainage(TUBE, [0], radii=[1e4], contact_angle=90)",
        "lg.contact_angle(effort=1e4)",
    ],
)
def test_an_interrupt_ends_a_call_and_leaves_the_engine_sound(call):
    process = script(
        f"""
import signal
expected = separate(1)
signal.signal(signal.SIGALRM, lambda *_: signal.raise_signal(signal.SIGINT))
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.3)
try:
    {call}
except KeyboardInterrupt:
    print(separate(1) == expected)
""",
        threads=1,
    )
    assert finish(process)[:2] == (0, "True\n")


def test_ranks_of_mpi4py_get_the_results_of_one_process():
    passes(
        """
from mpi4py import MPI
def results(comm):
    gas = lg.Fluid(0.6, Rule="Amphiphilic", Range=0.7, Temperature=5)
    found = []
    for fluid, size in ((gas, (20, 18)), (SPLIT, (9, 8, 11))):
        run = lg.Simulation(lg.draw_state(fluid, size, 0.5), comm=comm, **fluid.rule)
        run.advance(5)
        for image in (run.state(), run.fields(4, steps=2)):
            found.append({name: one.tolist() for name, one in image.arrays.items()})
    slow = {"tolerance": 0.4, "effort": 0.01, "comm": comm, "pore_values": [0], "along": "Z"}
    found.append(lg.drainage(TUBE, radii=[4], contact_angle=90, **slow))
    found.append(lg.relative_permeability(TUBE, saturations=[1], periodic=True, **slow))
    found.append(lg.rock_curves(TUBE, [0], radii=[3], tolerance=0.4, comm=comm))
    try:
        lg.absolute_permeability("posts.npy", [0], comm=comm, output="posts.npy/out")
    except ValueError as error:
        found.append(str(error))
    return repr(found)
assert results(MPI.COMM_WORLD) == results(None)
""",
        ranks=2,
        threads=1,
    )


def test_a_second_run_into_the_same_files_is_refused(call):
    endless = "permeability posts.npy --pore 0 --output out --tolerance 0.0001"
    with start(endless) as process:
        try:
            wait_for(Path("out/.permeability.lock").exists, process)
            status, _, message = call("permeability posts.npy --pore 0 --output out --seed 2")
            assert status == 2 and "Another run is writing" in message
        finally:
            process.kill()
    assert call("permeability posts.npy --pore 0 --output out --tolerance 0.3")[0] == 0


def test_results_do_not_go_among_the_slices_of_their_scan(call):
    os.mkdir("stack")
    for index, picture in enumerate(posts()):
        Image.fromarray(np.uint8(picture)).save(f"stack/{index}.png")
    status, _, message = call("permeability stack --pore 0 --output stack")
    assert status == 2 and "holds the slices" in message


def test_odd_names_of_files_and_folders(call):
    name = os.fsdecode(b"gr\xe8s.npy")
    os.rename("posts.npy", name)
    assert call(f"permeability {name} --pore 0 --tolerance 0.3 --output ~results{name}")[0] == 0
    assert Path(f"~results{name}/permeability.csv").exists()
    with pytest.raises(ValueError, match="not UTF-8"):
        latticegas.load_scan(name)


@pytest.mark.parametrize("job", ["permeability", "drainage --contact-angle 90", "relperm"])
def test_each_command_has_a_plan_and_a_time_limit(job, call):
    line = f"{job} posts.npy --pore 0 --crop 0:16 0:16 0:8 --json --output out"
    plan = json.loads(call(f"{line} --dry-run")[1])["plan"]
    assert plan["sites"] == 16 * 16 * 8 and 0 < plan["seconds"][0] < plan["seconds"][1]
    assert not Path("out").exists()
    status, text, _ = call(f"{line} --time-limit 0.000001s")
    assert status == 0 and "time limit" in json.loads(text)["notes"][-1]
    assert len(list(Path("out").glob("*.run"))) == 1
