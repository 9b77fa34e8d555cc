"""Times one pipeline, and prints its figures as JSON. scaling.py starts it under pvbatch."""

import argparse
import json
import resource
import time

from paraview import simple


def peak_bytes() -> int:
    return 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("proxy")
    for name in ("columns", "rows", "frames", "steps_per_frame"):
        parser.add_argument(name, type=int)
    parser.add_argument("properties", type=json.loads)
    options = parser.parse_args()

    of_paraview = peak_bytes()
    run = getattr(simple, options.proxy)(
        Input=simple.LatticeGasSource(Size=[options.columns, options.rows, 1]),
        NumberOfFrames=options.frames,
        StepsPerFrame=options.steps_per_frame,
        **options.properties,
    )
    run.UpdatePipeline(0)
    began = time.perf_counter()
    for frame in range(1, options.frames + 1):
        run.UpdatePipeline(frame * options.steps_per_frame)
    seconds = time.perf_counter() - began
    if run.GetDataInformation().GetNumberOfPoints() == 0:
        raise SystemExit("The pipeline failed.")
    sites, steps = options.columns * options.rows, options.frames * options.steps_per_frame
    figures = {
        "rate": sites * steps / seconds,
        "step": seconds / steps,
        "bytes": (peak_bytes() - of_paraview) / sites,
    }
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
