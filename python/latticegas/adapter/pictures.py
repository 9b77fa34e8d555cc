"""The solids of a state, a picture or a volume that ParaView reads."""

import os
from contextlib import suppress
from importlib.util import find_spec
from typing import Any

import numpy as np

from .. import _engine
from ..analysis.warning_log import WarningLog
from ..states.arrays import Image
from . import is_proxy, require, simple
from .images import to_numpy
from .plugin import compute, create, listen, require_utf8

_OWN_EXTENSIONS = (".am", ".bin", ".dat", ".gz", ".npy", ".npz", ".raw", ".txt")


def is_for_paraview(path: str, wants_volume: bool) -> bool:
    """Whether ParaView's reader should open the file instead of ours. Scripts rely on the values
    that its readers give for the files that they read correctly."""
    ending = os.path.splitext(path)[1].lower()
    if ending in _OWN_EXTENSIONS or not os.path.isfile(path) or not find_spec("paraview"):
        return False
    return ending not in (".tif", ".tiff") or not (wants_volume or _has_pages(path))


def solids_of(
    source: Any, gas: dict[str, Any], reading: dict[str, Any], warning_log: WarningLog
) -> tuple[Image, bool]:
    """Returns the solid sites of a path or a source, and whether they come from a volume."""
    if isinstance(source, str):
        require_utf8(source)
        active, reader = simple.GetActiveSource(), simple.OpenDataFile(source)
        try:
            return solids_of(reader, gas, reading, warning_log)
        finally:
            simple.Delete(reader)
            simple.SetActiveSource(active)
    if reading or not compute(source).GetPointData().HasArray("WaterChannels"):
        source = create("LatticeGasFromImage", Input=source, **gas | reading)
    # The filter's warnings become Python's, which a script can catch.
    messages: list[str] = []
    algorithm = source.GetClientSideObject()
    observer = listen(algorithm, "WarningEvent", messages.append)
    try:
        return to_numpy(source, names=["Solid", "WallCharge"]), _comes_from_volume(source)
    finally:
        algorithm.RemoveObserver(observer)
        warning_log.extend(messages)


def _comes_from_volume(source: Any) -> bool:
    while is_proxy(source) and source.GetProperty("Input") is not None:
        if source.GetXMLName() == "LatticeGasFromImage":
            about = source.GetClientSideObject().GetInputInformation()
            model = require("vtkmodules.vtkCommonExecutionModel")
            extent = about.Get(model.vtkStreamingDemandDrivenPipeline.WHOLE_EXTENT())
            # Voxels that are cells have one more point than there are of them.
            points = source.GetClientSideObject().GetInputDataObject(0, 0).GetPointData()
            return bool(min(np.diff(extent)[::2]) > (points.GetNumberOfArrays() == 0))
        source = source.Input
    return False


def _has_pages(path: str) -> bool:
    with suppress(ValueError):
        return _engine.slices_of_scan([path], {"Channel": 0}) > 1
    return False
