"""Times a checkpoint beside a plain write and flush of as many bytes.

Usage: ./run python benchmarks/checkpoints.py [FOLDER]
"""

import os
import statistics
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from paraview import simple

CASES: dict[str, dict[str, Any]] = {
    "8192^2": {"Size": [8192, 8192, 1]},
    "512^3": {"Size": [512] * 3, "Lattice": "FCHC", "Fluids": "One", "Density": 0.5},
}
ROUNDS = 5


def time_frame(run: Any, step: int) -> float:
    began = time.perf_counter()
    run.UpdatePipeline(step)
    return time.perf_counter() - began


def time_plain_copy(path: Path) -> float:
    data, copy = path.read_bytes(), path.with_suffix(".plain")
    began = time.perf_counter()
    with copy.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    seconds = time.perf_counter() - began
    copy.unlink()
    return seconds


def compare(name: str, start: dict[str, Any], path: Path) -> None:
    source = simple.LatticeGasSource(**start)
    saving = {"CheckpointInterval": 2, "CheckpointFile": str(path)}
    run = simple.LatticeGasInSituFields(Input=source, BlockSize=64, CacheSize=0, **saving)
    run.UpdatePipeline(0)
    ours, plain = [], []
    for step in range(1, 2 * ROUNDS, 2):
        without = time_frame(run, step)
        ours.append(time_frame(run, step + 1) - without)
        plain.append(time_plain_copy(path))
    ratio = statistics.median(a / b for a, b in zip(ours, plain))
    print(
        f"{name}: {path.stat().st_size / 1e6:.0f} MB in {statistics.median(ours):.2f} s, the first "
        f"in {ours[0]:.2f} s; plainly in {statistics.median(plain):.2f} s; ratio {ratio:.2f}"
    )
    simple.Delete(run)
    simple.Delete(source)


if __name__ == "__main__":
    for case in CASES.items():
        with tempfile.TemporaryDirectory(dir=(sys.argv[1:] or ["."])[0]) as folder:
            compare(*case, Path(folder, "run.vti"))
