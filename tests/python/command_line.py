"""Fixtures and helpers for tests of the command `latticegas`."""

import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from samples import posts, slit
from support import environment_of_child, launcher, plugin_folder

from latticegas.commands.main import main

COMMAND = Path(plugin_folder()).parents[1] / "bin" / "latticegas"
ALONE = {k: v for k, v in environment_of_child().items() if "LATTICEGAS" not in k} | {
    "PYTHONPATH": ""
}


@pytest.fixture
def scans_in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    slit().tofile("slit.raw")
    np.save("posts.npy", posts())
    handlers = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}
    yield
    for number, handler in handlers.items():
        signal.signal(number, handler or signal.SIG_DFL)


@pytest.fixture
def call(capsys):
    """Spares the start of a process."""
    return lambda line: (main(line.split()), *capsys.readouterr())


def start(line, ranks=1, **streams):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    command = [*launcher(ranks), COMMAND, *line.split()]
    return subprocess.Popen(command, env=ALONE, text=True, **streams)


def finish(process):
    try:
        streams = process.communicate(timeout=100)
    finally:
        process.terminate()
    return process.returncode, *streams


def wait_for(condition, process):
    deadline = time.monotonic() + 60
    while not condition():
        assert process.poll() is None and time.monotonic() < deadline
        time.sleep(0.02)
