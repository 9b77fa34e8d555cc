"""Measures threads, ranks, halos, the front ends' overhead and memory. Start it with ./run scaling.

Each figure compares runs that take turns for several rounds. The fastest of each counts, since a
busy machine only ever adds time.
"""

import argparse
import json
import tempfile
from functools import partial
from pathlib import Path
from typing import Any, Callable

from launch import FOLDER, Figures, output_of, pipeline, report

EXACT = {"Rule": "Exact potential", "Temperature": 50}


def bare_engine(program: Path) -> Figures:
    with tempfile.NamedTemporaryFile() as file:
        options = ["--benchmark_filter=RothmanKeller/Long", f"--benchmark_out={file.name}"]
        output_of([program, *options], threads=2)
        return {"rate": max(run["sites"] for run in json.load(file)["benchmarks"])}


def module() -> Figures:
    return {"rate": float(output_of(["pvpython", "--dr", FOLDER / "time_module.py"], threads=2))}


def fastest(rounds: int, *runs: Callable[[], Figures]) -> list[Figures]:
    tries = [[run() for run in runs] for _ in range(rounds)]
    return [max(figures, key=lambda one: one["rate"]) for figures in zip(*tries)]


def report_speed_ups(rounds: int, name: str, **case: Any) -> None:
    run = partial(pipeline, **case)
    one, threads, ranks = fastest(
        rounds, partial(run, threads=1), run, partial(run, threads=1, ranks=2)
    )
    report(f"{name}: two threads over one", threads["rate"] / one["rate"])
    report(f"{name}: two ranks over one", ranks["rate"] / one["rate"])


def report_halo(rounds: int, columns: int) -> None:
    """Measures what a step costs on a thin slab that exchanges halos with a neighbour."""
    run = partial(pipeline, frames=1, steps=20_000_000 // columns, threads=1, Rule="Uniform")
    alone, pair = fastest(rounds, partial(run, (columns, 8)), partial(run, (columns, 16), ranks=2))
    report(f"Halo of {columns} columns, microseconds a step", 1e6 * (pair["step"] - alone["step"]))


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run scaling", description=__doc__)
    parser.add_argument("engine_benchmarks", type=Path)
    parser.add_argument("--rounds", type=int, default=5, help="(5)")
    parser.add_argument("--quick", action="store_true", help="one short round, to see it work")
    options = parser.parse_args()
    rounds = max(1, options.rounds)
    if options.quick:
        report_speed_ups(1, "Rothman-Keller", frames=1)
        return

    report_speed_ups(rounds, "Rothman-Keller")
    report_speed_ups(rounds, "Exact potential", size=(512, 512), frames=1, steps=10, **EXACT)
    engine = partial(bare_engine, options.engine_benchmarks)
    bare, piped, bound = fastest(rounds, engine, pipeline, module)
    report("Time of the pipeline over that of the bare engine", bare["rate"] / piped["rate"])
    report("Rate of the Python module over that of the bare engine", bound["rate"] / bare["rate"])
    report_halo(rounds, 1024)
    report_halo(rounds, 16384)
    in_situ = partial(
        pipeline, frames=1, proxy="LatticeGasInSituFields", BlockSize=16, AveragingSteps=100
    )
    (small,) = fastest(rounds, partial(in_situ, (2048, 2048)))
    large = in_situ((16384, 16384))
    report("In situ: time per site at 16384^2 over that at 2048^2", small["rate"] / large["rate"])
    report("In situ: peak bytes a site at 16384^2, beyond ParaView's", large["bytes"])


if __name__ == "__main__":
    main()
