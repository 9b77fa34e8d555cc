"""Times each 2D rule on each kernel, through a fresh pipeline. Start it with ./run kernels.

A time runs from a filled source to the first frame of LatticeGasStep, so it includes the engine's
set-up and the output. The kernels take turns, and each figure is the median of its rounds.
"""

import argparse
import statistics
from typing import Any

from launch import pipeline

ONE_FLUID = {"Fluids": "One"}
POTENTIAL = {"size": (512, 512)}
NEAR = {"Range": 1, "Temperature": 40}
CASES: dict[str, dict[str, Any]] = {
    "Rothman-Keller from a mixture": {},
    "Rothman-Keller from two layers": {"source": {"Pattern": "Layers"}},
    "Chan-Liang at T = 3": {"Temperature": 3},
    "Uniform, one fluid": {"Rule": "Uniform", "source": ONE_FLUID},
    "FHP-III, one fluid": {"Rule": "FHP-III", "source": ONE_FLUID},
    "FHP-III, two fluids": {"Rule": "FHP-III"},
    "Order 1 at T = 20, 512²": {"Rule": "Flux-field", "Temperature": 20, **POTENTIAL},
    "Exact potential at T = 50, 512², 20 steps": {
        "Rule": "Exact potential",
        "Temperature": 50,
        "steps": 20,
        **POTENTIAL,
    },
    "Amphiphilic, a tenth surfactant, 512²": {
        "Rule": "Amphiphilic",
        "source": {"Fluids": "Three", "Density": 0.6},
        "Cutoff": 3,
        **NEAR,
        "Temperature": 5,
        **POTENTIAL,
    },
}
VOLUME = {"size": (48, 48, 48), "source": {"Lattice": "FCHC", "Density": 0.5}, "steps": 2}
IN_A_VOLUME: dict[str, dict[str, Any]] = {
    "Rothman-Keller at T = 50": {"Temperature": 50, **VOLUME},
    "Rothman-Keller at T = 0": VOLUME,
    "Order 1": {"Rule": "Flux-field", **NEAR, **VOLUME},
    "Order 2": {"Rule": "Flux-field", "Order": 2, **NEAR, **VOLUME},
    "Exact potential": {"Rule": "Exact potential", **NEAR, **VOLUME},
}


def kernels_here() -> list[str]:
    """Returns the kernels with the fastest first."""

    def runs(kernel: str) -> bool:
        try:
            pipeline(size=(8, 8), frames=1, steps=1, Kernel=kernel)
        except SystemExit:
            return False
        return True

    return [*filter(runs, ["AVX-512", "AVX2", "SSE4", "NEON"]), "Portable"]


def cells_of(case: dict[str, Any], kernels: list[str], rounds: int) -> list[str]:
    def rate(kernel: str) -> float:
        return pipeline(frames=1, Kernel=kernel, **case)["rate from its start"] / 1e6

    rates = [[rate(kernel) for kernel in kernels] for _ in range(rounds)]
    shares = [[one / turn[0] for one in turn[1:]] for turn in rates]
    return [f"{float(f'{statistics.median(column):.3g}'):,g}" for column in zip(*rates)] + [
        f"{statistics.median(column):.2f}" for column in zip(*shares)
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run kernels", description=__doc__)
    parser.add_argument("--rounds", type=int, default=5, help="(5)")
    parser.add_argument("--quick", action="store_true", help="one round of one rule")
    parser.add_argument("--potentials", action="store_true", help="the chains of a volume instead")
    options = parser.parse_args()
    kernels = kernels_here()
    heads = [*kernels, *(f"{kernel} over {kernels[0]}" for kernel in kernels[1:])]
    print("| Million sites a second |", " | ".join(heads), "|")
    cases = IN_A_VOLUME if options.potentials else CASES
    for name, case in list(cases.items())[: 1 if options.quick else None]:
        cells = cells_of(case, kernels, 1 if options.quick else max(1, options.rounds))
        print(f"| {name} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
