"""Measures flow through a rock on FCHC, beside lattice Boltzmann. Start it with ./run volumes.

The runs take turns, and each figure is the median over the rounds of a ratio within one round.
"""

import argparse
import statistics
import sys
from functools import partial
from pathlib import Path
from typing import Any, Callable

from launch import FOLDER, Figures, output_of, pipeline, report

GAS = {"Lattice": "FCHC", "Fluids": "One", "Density": 0.5}
GRAINS = {"Obstacles": "Disc pack", "ObstacleRadius": 12, "Porosity": 0.2}
LBMPY = FOLDER.parent / "build" / "lbmpy"


def install_lbmpy() -> None:
    if not (LBMPY / "complete").exists():
        print(f"Installing lbmpy from PyPI into {LBMPY}", file=sys.stderr)
        output_of([sys.executable, "-m", "venv", "--clear", LBMPY], 1)
        output_of([LBMPY / "bin" / "pip", "install", "lbmpy>=2,<3", "setuptools"], 1)
        (LBMPY / "complete").touch()


def lbmpy(side: int) -> Figures:
    command = [LBMPY / "bin" / "python", FOLDER / "time_lbmpy.py", side, 2]
    return {"rate": float(output_of(command, 2))}


def cases(side: int, scan: str | None) -> dict[str, Callable[[], Figures]]:
    sample: dict[str, Any] = {"scan": scan, "source": GAS if scan else GAS | GRAINS}
    step = partial(pipeline, (side,) * 3, frames=4, steps=250, Acceleration=[0, 0, 1e-4], **sample)
    in_situ = partial(step, proxy="LatticeGasInSituFields", CacheSize=0)
    large = partial(pipeline, (2 * side,) * 3, frames=1, steps=250, **sample)
    large = partial(large, Acceleration=[0, 0, 1e-4])
    return {
        "vector": step,
        "portable": partial(step, frames=1, Kernel="Portable"),
        "large": large,
        "in situ": in_situ,
        "averaged": partial(in_situ, AveragingSteps=250, AveragingStride=10),
        "short frames": partial(in_situ, frames=100, steps=10),
        "one rank": partial(step, frames=2, threads=1),
        "two ranks": partial(step, frames=2, threads=1, ranks=2),
        "large in situ": partial(large, proxy="LatticeGasInSituFields", steps=20, frames=2),
    }


def cases_of_two_fluids(side: int, scan: str | None) -> dict[str, Callable[[], Figures]]:
    step = partial(pipeline, (side,) * 3, frames=2, steps=150, Rule="Split collision")
    gas = GAS | {"Fluids": "Two"}
    drop = gas | {"Pattern": "Droplet", "DropletRadius": side / 4}
    runs: dict[str, Callable[[], Figures]] = {"drop": partial(step, source=drop)}
    if scan:
        labels = {"WaterValues": [0], "OilValues": [2]}
        runs["rock"] = partial(step, scan=scan, source=gas | labels, WallCharges=[3])
    return runs


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run volumes", description=__doc__)
    parser.add_argument("--scan", type=Path, help="a .npy whose pores are 0 (a pack of grains)")
    parser.add_argument("--side", type=int, default=256, help="(256)")
    parser.add_argument("--rounds", type=int, default=5, help="(5)")
    parser.add_argument("--alone", action="store_true", help="without lbmpy, which needs PyPI")
    parser.add_argument("--oil", action="store_true", help="two fluids: a drop, and in the scan")
    options = parser.parse_args()
    scan = str(options.scan.resolve()) if options.scan else None
    runs = (cases_of_two_fluids if options.oil else cases)(options.side, scan)
    headline = list(runs) if options.oil else ["vector", "portable"]
    if not options.alone:
        install_lbmpy()
        runs = {"lbmpy": partial(lbmpy, options.side)} | runs
    rounds = [{name: run() for name, run in runs.items()} for _ in range(max(1, options.rounds))]

    def median(name: str, figure: str = "rate", over: str | None = None) -> float:
        return statistics.median(
            one[name][figure] / (one[over]["rate"] if over else 1) for one in rounds
        )

    for name in headline if options.alone else ["lbmpy", *headline]:
        report(f"Million sites a second: {name}", 1e-6 * median(name))
    for name in () if options.alone else headline:
        report(f"Over lbmpy: {name}", median(name, over="lbmpy"))
        report(f"Over lbmpy: {name}, with set-up", median(name, "rate with set-up", "lbmpy"))
    if options.oil:
        return
    report("Time per site at twice the side", median("vector", over="large"))
    report("Time with every tenth step in an average", median("in situ", over="averaged"))
    report("Time with fields after every tenth step", median("in situ", over="short frames"))
    report("Two threads over one", median("vector", over="one rank"))
    report("Two ranks over one", median("two ranks", over="one rank"))
    report("In situ at twice the side: peak bytes a site", median("large in situ", "bytes"))


if __name__ == "__main__":
    main()
