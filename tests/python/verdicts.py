"""Judges what a filter makes of anything: a sound result, or one clear refusal."""

import contextlib
import faulthandler
import os
import re
import resource
import signal
import sys
from pathlib import Path

import numpy as np
from support import array, column, everything, field, oil, output, water
from vtkmodules.util.numpy_support import vtk_to_numpy

STEP = 3

# An alarm shows where the process hangs and ends it. A watchdog would start a thread for each case.
signal.signal(signal.SIGALRM, signal.SIG_DFL)
faulthandler.register(signal.SIGALRM, file=sys.__stderr__, chain=True)


@contextlib.contextmanager
def bounded():
    """Ends the process if what is inside hangs, and allows it one more GiB."""
    limits = resource.getrlimit(resource.RLIMIT_AS)
    used = int(Path("/proc/self/statm").read_text().split()[0]) * os.sysconf("SC_PAGE_SIZE")
    resource.setrlimit(resource.RLIMIT_AS, (used + 2**30, limits[1]))
    signal.alarm(20)
    try:
        yield
    finally:
        signal.alarm(0)
        resource.setrlimit(resource.RLIMIT_AS, limits)


def columns(table):
    return [table.GetColumnName(index) for index in range(table.GetNumberOfColumns())]


def content(data):
    """In a form that compares."""
    if data.IsA("vtkTable"):
        rows = range(data.GetNumberOfRows())
        cells = {name: data.GetColumnByName(name) for name in columns(data)}
        return {name: [repr(cells[name].GetValue(row)) for row in rows] for name in cells}
    if data.IsA("vtkMultiBlockDataSet"):
        return [content(data.GetBlock(index)) for index in range(data.GetNumberOfBlocks())]
    points = data.GetPoints() if data.IsA("vtkPolyData") else None
    return everything(data), points and vtk_to_numpy(points.GetData()).tobytes()


def is_empty(data):
    return (data.GetNumberOfRows() if data.IsA("vtkTable") else data.GetNumberOfPoints()) == 0


def masses(state):
    return water(state).sum(), oil(state).sum()


def inflows(state):
    budgets = map(state.GetFieldData().GetArray, ("WaterInflow", "OilInflow"))
    return np.array([vtk_to_numpy(budget).astype(int).sum() if budget else 0 for budget in budgets])


def expect_sound(kind, result, start):
    """Holds a result against what is conserved. `start` is the input, if that is a state."""
    if result.IsA("vtkTable") and (finished := result.GetFieldData().GetArray("Finished")):
        if result.GetFieldData().HasArray("LeastSeconds"):
            assert is_empty(result) and 0 < field(result, "LeastSeconds") < np.inf
            return
        if not finished.GetValue(0):
            notes = result.GetFieldData().GetAbstractArray("Notes")
            assert "time limit" in notes.GetValue(notes.GetNumberOfValues() - 1)
            return
    if kind == "LatticeGasPermeability":
        value, error = (column(result, name)[0] for name in ("Result", "ResultError"))
        assert 0 <= error <= value / 4 < np.inf
        return
    if kind == "LatticeGasRockCurves":
        assert ((0 <= column(result, "Saturation")) & (column(result, "Saturation") <= 1)).all()
        return
    if result.IsA("vtkTable"):
        assert (column(result, "WaterMass")[0], column(result, "OilMass")[0]) == masses(start)
        assert not any(np.isinf(column(result, name)[0]) for name in columns(result))
        return
    data = result.GetPointData()
    for name in map(data.GetArrayName, range(data.GetNumberOfArrays())):
        if data.GetArray(name):
            assert np.isfinite(array(result, name)).all(), name
    gained = inflows(result) - inflows(start or result)
    if data.HasArray("WaterChannels"):
        assert (water(result) + oil(result) <= (array(result, "Solid") == 0)[..., None]).all()
        assert start is None or (masses(result) - gained == masses(start)).all()
    elif data.HasArray("SiteCount") and not gained.any():
        for name, mass in zip(("WaterDensity", "OilDensity"), masses(start)):
            assert abs((array(result, name) * array(result, "SiteCount")).sum() - mass) < 1e-6
    elif kind == "LatticeGasParticles":
        colors = array(result, "Color")
        assert ((colors > 0).sum(), (colors < 0).sum()) == masses(start)


def refusal_in(said, result):
    """The text of the one error among messages, or None."""
    errors = re.findall(r"ERROR: In [^\n]*\n(\w+) \(\w+\): (.*?)\n\n", said, re.S)
    if not errors:
        return None
    assert len(errors) == 1 and errors[0][0].startswith("vtkLatticeGas"), said
    # What is wrong, and then what to do.
    assert is_empty(result) and re.search(r"[.:;] \S.*\.$", errors[0][1], re.S), said
    return errors[0][1]


def verdict(proxy, messages, start=None):
    """Returns the result and the text of the refusal, of which one is None."""
    with bounded():
        result = output(proxy, STEP)
    if refusal := refusal_in(messages.take(), result):
        return None, refusal
    expect_sound(proxy.GetXMLName(), result, start)
    return result, None
