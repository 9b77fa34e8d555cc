import os
import runpy
import sys

import pytest
from paraview import simple
from support import start_afresh
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow

pytest.register_assert_rewrite("command_line", "fuzzing", "gui", "verdicts")
simple.LoadPlugin(os.environ["LATTICEGAS_PLUGIN"], ns=vars(simple))

from command_line import call, scans_in_folder  # noqa: E402, F401


class Messages:
    """The errors and warnings that VTK has reported."""

    def __init__(self):
        self.take_over()

    def take_over(self):
        self.window = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self.window)

    def take(self):
        text = self.window.GetOutput()
        self.take_over()
        return text

    def expect(self, *parts):
        text = self.take()
        for part in parts:
            assert part in text


@pytest.fixture(autouse=True)
def messages():
    """Fails a test that leaves a message it did not expect."""
    log = Messages()
    yield log
    for source in reversed(sorted(simple.GetSources().values(), key=lambda s: s.GetGlobalID())):
        simple.Delete(source)
    assert log.take() == ""


@pytest.fixture
def run_script(tmp_path, monkeypatch):
    """Runs a script in a fresh session and an empty folder, sparing the start of a pvpython."""

    def run(path, *arguments):
        start_afresh()
        monkeypatch.setattr(sys, "argv", list(map(str, (path, *arguments))))
        monkeypatch.syspath_prepend(path.parent)
        return runpy.run_path(str(path), run_name="__main__")

    monkeypatch.chdir(tmp_path)
    yield run
    start_afresh()
