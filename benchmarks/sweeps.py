"""Measures how many sweeps a step needs. Start it with ./run python benchmarks/sweeps.py.

From states of a developed run, it takes one step with ever more sweeps, and prints how much of the
way from a random outcome to the converged energy is still to go.
"""

import argparse
import math
import statistics
from typing import Any

from paraview import simple

SWEEPS = [1, 2, 4, 8, 16, 64]
CONVERGED_SWEEPS = 128
CASES: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
    "Color, T = 100": ({}, {"Temperature": 100}),
    "Color, T = 20": ({}, {"Temperature": 20}),
    "Color, T = 10": ({}, {"Temperature": 10}),
    "Color, T = 1": ({}, {"Temperature": 1}),
    "Color, T = 50, Range 3": ({}, {"Temperature": 50, "Range": 3}),
    "Mass, T = 0.3": ({"Fluids": "One", "Density": 0.3}, {"Temperature": 0.3, "Charge": "Mass"}),
}


def energy_change(state: Any, **rule: Any) -> float:
    step = simple.LatticeGasStep(Input=state, StepsPerFrame=1, NumberOfFrames=1, **rule)
    step.UpdatePipeline(step.TimestepValues[-1])
    change = float(step.FieldData["DeltaV"].GetRange()[0])
    simple.Delete(step)
    return change


def shortfalls(fill: dict[str, Any], rule: dict[str, Any], seed: int) -> dict[str, list[float]]:
    source = simple.LatticeGasSource(Size=[48, 48, 1], Seed=seed, **fill)
    state = simple.LatticeGasStep(Input=source, StepsPerFrame=100, NumberOfFrames=1, **rule)
    random = energy_change(state, **{**rule, "Temperature": 1e300})
    converged = energy_change(state, Sweeps=CONVERGED_SWEEPS, **rule)
    return {
        sampler: [
            (energy_change(state, Sampler=sampler, Sweeps=sweeps, **rule) - converged)
            / (random - converged)
            for sweeps in SWEEPS
        ]
        for sampler in ("Heat bath", "Metropolis")
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="two states of one case")
    cases, seeds = (1, range(2)) if parser.parse_args().quick else (len(CASES), range(12))
    print("| Percent still to go after sweeps | |", " | ".join(map(str, SWEEPS)), "|")
    for name, (fill, rule) in list(CASES.items())[:cases]:
        runs = [shortfalls(fill, {"Rule": "Exact potential", **rule}, seed) for seed in seeds]
        for sampler in runs[0]:
            cells = [
                f"{100 * statistics.mean(values):.1f} +- "
                f"{100 * statistics.stdev(values) / math.sqrt(len(values)):.1f}"
                for values in zip(*(run[sampler] for run in runs))
            ]
            print(f"| {name} | {sampler} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
