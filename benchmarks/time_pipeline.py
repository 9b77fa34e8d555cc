"""Times one pipeline, and prints its figures as JSON. launch.py starts it under pvbatch."""

import json
import math
import resource
import sys
import tempfile
import time
from typing import Any

import numpy as np
from paraview import simple

from latticegas import load_raw
from latticegas.states.lattices import wave_vectors


def peak_bytes() -> int:
    return 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def domains(shape: tuple[int, ...], width: float) -> Any:
    """Returns a mask of half of a volume, made of random waves of wavelength 2 * width."""
    numbers = wave_vectors(shape, (1, 1, 1))
    is_kept = abs(width / math.pi * np.sqrt(sum(one**2 for one in numbers)) - 1) < 0.15
    return np.fft.ifftn(is_kept * np.fft.fftn(np.random.default_rng(1).normal(size=shape))).real > 0


def scan_of(path: str, size: list[int], copy: Any, has_oil: bool) -> Any:
    """Returns a corner of a volume whose pores are 0, extended by mirroring if it is too small.
    The volume comes from a file that all ranks can read. In the result, solid is 1 and oil is 2."""
    solid = np.load(path)[: size[2], : size[1], : size[0]] != 0
    missing = [(0, wanted - held) for wanted, held in zip(size[::-1], solid.shape)]
    labels = np.pad(solid, missing, "symmetric").view(np.uint8)
    if has_oil:
        labels[(labels == 0) & domains(labels.shape, 30)] = 2
    labels.tofile(copy.name)
    return load_raw(copy.name, size)


def main() -> None:
    case = json.loads(sys.argv[1])
    size, frames, steps = case["size"], case["frames"], case["steps"]
    of_paraview = peak_bytes()
    if case.get("scan"):
        copy = tempfile.NamedTemporaryFile(suffix=".raw")
        scan = scan_of(case["scan"], size, copy, "OilValues" in case["source"])
        start = simple.LatticeGasFromImage(Input=scan, SolidValues=[1], **case["source"])
    else:
        start = simple.LatticeGasSource(Size=size, **case["source"])
    if "WallCharges" in case["properties"]:
        charges = case["properties"].pop("WallCharges")
        start = simple.LatticeGasBoundaries(Input=start, WallCharges=charges)
    asked = time.perf_counter()
    run = getattr(simple, case["proxy"])(
        Input=start, NumberOfFrames=frames, StepsPerFrame=steps, **case["properties"]
    )
    start.UpdatePipeline()
    filled = time.perf_counter()
    run.UpdatePipeline(0)
    began = time.perf_counter()
    for frame in range(1, frames + 1):
        run.UpdatePipeline(frame * steps)
    ended = time.perf_counter()
    if run.GetDataInformation().GetNumberOfPoints() == 0:
        raise SystemExit("The pipeline failed.")
    updates = math.prod(size) * frames * steps
    figures = {
        "rate": updates / (ended - began),
        "rate with set-up": updates / (ended - asked),
        "rate from its start": updates / (ended - filled),
        "step": (ended - began) / (frames * steps),
        "bytes": (peak_bytes() - of_paraview) / math.prod(size),
    }
    if simple.servermanager.vtkProcessModule.GetProcessModule().GetPartitionId() == 0:
        print(json.dumps(figures))


if __name__ == "__main__":
    main()
