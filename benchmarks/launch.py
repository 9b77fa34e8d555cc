"""Starts programs and pipelines in processes of their own, and reports their figures."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any, Sequence

Figures = dict[str, float]

FOLDER = Path(__file__).resolve().parent
ALLOW_ROOT = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}


def output_of(command: list[Any], threads: int) -> str:
    environment = {**os.environ, **ALLOW_ROOT, "OMP_NUM_THREADS": str(threads)}
    words = list(map(str, command))
    result = subprocess.run(words, env=environment, capture_output=True, text=True)
    if result.returncode != 0:
        raise SystemExit(f"{command[0]} failed:\n{result.stderr}")
    return result.stdout


def pipeline(
    size: Sequence[int] = (1024, 1024),
    frames: int = 10,
    steps: int = 100,
    threads: int = 2,
    ranks: int = 1,
    proxy: str = "LatticeGasStep",
    source: dict[str, Any] | None = None,
    scan: str | None = None,
    **properties: Any,
) -> Figures:
    launcher = ["mpiexec", "-n", ranks] if ranks > 1 else []
    case = {"size": [*size, 1][:3], "frames": frames, "steps": steps, "proxy": proxy, "scan": scan}
    case |= {"source": source or {}, "properties": properties}
    command = [*launcher, "pvbatch", "--dr", FOLDER / "time_pipeline.py", json.dumps(case)]
    return dict(json.loads(output_of(command, threads).splitlines()[-1]))


def report(name: str, value: float) -> None:
    print(f"{name:60} {value:7.2f}", flush=True)
