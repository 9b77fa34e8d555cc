"""Lets a mixture of oil and water separate, and saves fields, pictures and an animation."""

import argparse
import sys
from pathlib import Path
from xml.etree import ElementTree

import pictures
from paraview import simple
from tqdm import tqdm


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=512, help="columns and rows (512)")
    parser.add_argument("--frames", type=int, default=60, help="frames after the start (60)")
    parser.add_argument("--steps-per-frame", type=int, default=100, help="(100)")
    parser.add_argument("--output", type=Path, default=Path("output/spinodal"), help="a folder")
    return parser.parse_args()


def save_series(files: dict[int, Path], path: Path) -> None:
    """Writes the index with which ParaView opens the files as one series in time."""
    root = ElementTree.Element("VTKFile", type="Collection")
    collection = ElementTree.SubElement(root, "Collection")
    for step, file in files.items():
        name = file.relative_to(path.parent).as_posix()
        ElementTree.SubElement(collection, "DataSet", timestep=str(step), file=name)
    ElementTree.ElementTree(root).write(path)


def main() -> None:
    options = parse_options()
    mixture = simple.LatticeGasSource(Size=[options.size, options.size, 1], Pattern="Mixed")
    run = simple.LatticeGasStep(
        Input=mixture, StepsPerFrame=options.steps_per_frame, NumberOfFrames=options.frames
    )
    fields = simple.LatticeGasCoarseGrain(Input=run, BlockSize=4)
    fields.UpdatePipeline()
    if fields.GetDataInformation().GetNumberOfPoints() == 0:
        sys.exit("The simulation could not start: the first error above says why.")

    folder = options.output.resolve()
    for part in ("fields", "frames"):
        (folder / part).mkdir(parents=True, exist_ok=True)
    view = pictures.flat_view(run, width=768)
    pictures.show_fluids(run, "Color", 2, view)

    series, frames = {}, []
    for frame in tqdm(range(options.frames + 1), desc="Separating", unit="frame"):
        step = frame * options.steps_per_frame
        view.ViewTime = step
        frames.append(folder / "frames" / f"{frame:04}.png")
        simple.SaveScreenshot(str(frames[-1]), view)
        series[step] = folder / "fields" / f"{frame:04}.vti"
        writer = simple.XMLImageDataWriter(Input=fields, FileName=str(series[step]))
        writer.CompressorType = "LZ4"
        writer.UpdatePipeline(step)
    save_series(series, folder / "fields.pvd")
    pictures.save_animation(frames, folder / "spinodal.gif")

    print(f"Animation:           {folder / 'spinodal.gif'}")
    print(f"Pictures:            {folder / 'frames'}")
    print(f"Fields for ParaView: {folder / 'fields.pvd'}")


if __name__ == "__main__":
    main()
