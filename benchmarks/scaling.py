"""Measures threads, ranks, halos, the pipeline's overhead and memory. Start it with ./run scaling.

Each figure is a ratio or difference of runs made back to back, and the median of several rounds.
"""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Callable

FOLDER = Path(__file__).resolve().parent
IN_SITU = {"proxy": "LatticeGasInSituFields", "BlockSize": 16}
ALLOW_ROOT = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
EXACT = {"Rule": "Exact potential", "Temperature": 50}


def output_of(command: list[Any], threads: int) -> str:
    environment = {**os.environ, **ALLOW_ROOT, "OMP_NUM_THREADS": str(threads)}
    words = list(map(str, command))
    result = subprocess.run(words, env=environment, capture_output=True, text=True)
    if result.returncode != 0:
        raise SystemExit(f"{command[0]} failed:\n{result.stderr}")
    return result.stdout


def pipeline(
    size: tuple[int, int] = (1024, 1024),
    frames: int = 10,
    steps: int = 100,
    threads: int = 2,
    ranks: int = 1,
    proxy: str = "LatticeGasStep",
    **properties: Any,
) -> dict[str, float]:
    launcher = ["mpiexec", "-n", ranks] if ranks > 1 else []
    arguments = [proxy, *size, frames, steps, json.dumps(properties)]
    text = output_of([*launcher, "pvbatch", "--dr", FOLDER / "pipeline.py", *arguments], threads)
    return dict(json.loads(text.splitlines()[-1]))


def bare_rate(program: Path) -> float:
    with tempfile.NamedTemporaryFile() as file:
        options = ["--benchmark_filter=RothmanKeller/Long", f"--benchmark_out={file.name}"]
        output_of([program, *options], threads=2)
        return max(float(run["sites"]) for run in json.load(file)["benchmarks"])


def speed_ups(**case: Any) -> list[float]:
    one = pipeline(threads=1, **case)["rate"]
    return [pipeline(**case)["rate"] / one, pipeline(threads=1, ranks=2, **case)["rate"] / one]


def halo_microseconds(columns: int) -> float:
    """What a step costs a thin slab once it has a neighbour."""
    case: dict[str, Any] = {"frames": 1, "steps": 20_000_000 // columns, "Rule": "Uniform"}
    alone = pipeline((columns, 8), threads=1, **case)
    shared = pipeline((columns, 16), threads=1, ranks=2, **case)
    return 1e6 * (shared["step"] - alone["step"])


def large_run() -> list[float]:
    case: dict[str, Any] = {"frames": 1, "AveragingSteps": 100, **IN_SITU}
    small, large = pipeline((2048, 2048), **case), pipeline((16384, 16384), **case)
    return [small["rate"] / large["rate"], large["bytes"]]


def report(rounds: int, measure: Callable[[], list[float]], *names: str) -> None:
    for name, values in zip(names, zip(*(measure() for _ in range(rounds)))):
        spread = f"{min(values):.2f} to {max(values):.2f}"
        print(f"{name:58} {statistics.median(values):7.2f}  ({spread})", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run scaling", description=__doc__)
    parser.add_argument("engine_benchmarks", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    rounds = options.rounds
    report(rounds, speed_ups, "Two threads over one", "Two ranks over one")
    report(
        rounds,
        lambda: speed_ups(size=(512, 512), frames=1, steps=10, **EXACT),
        "Two threads over one, exact potential",
        "Two ranks over one, exact potential",
    )
    report(
        rounds,
        lambda: [bare_rate(options.engine_benchmarks) / pipeline()["rate"]],
        "Time of the pipeline over the bare engine's",
    )
    report(
        rounds,
        lambda: [halo_microseconds(columns) for columns in (1024, 16384)],
        "Halo of 1024 columns, microseconds a step",
        "Halo of 16384 columns, microseconds a step",
    )
    report(
        rounds,
        large_run,
        "In situ: time per site at 16384^2 over that at 2048^2",
        "In situ: peak bytes a site at 16384^2, beyond ParaView's",
    )


if __name__ == "__main__":
    main()
