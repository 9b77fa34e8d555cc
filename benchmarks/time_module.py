"""Times the run of the benchmark RothmanKeller/Long in the Python module, and prints its rate."""

import time

from latticegas import Simulation
from latticegas.states import make_source

SIDE, STEPS, RUNS = 1024, 1000, 2


def main() -> None:
    start, seconds = make_source(Size=[SIDE, SIDE, 1]), 0.0
    for _ in range(RUNS):
        began = time.perf_counter()
        run = Simulation(start)
        run.advance(STEPS)
        run.state()
        seconds += time.perf_counter() - began
    print(RUNS * SIDE**2 * STEPS / seconds)


if __name__ == "__main__":
    main()
