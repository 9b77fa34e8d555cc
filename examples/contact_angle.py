"""Measures the contact angle against the wall charge, from a slug of oil between two walls."""

import math
import statistics

import numpy as np
import pictures
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkTable

COLUMNS, ROWS = 192, 48
ROW_HEIGHT = math.sqrt(3) / 2


def angle_through_water(charge: float, seed: int, frames: int) -> float:
    """Returns the angle in degrees, from a circle fitted to the slug's mean length in each row."""
    slug = simple.LatticeGasSource(
        Size=[COLUMNS, ROWS + 2, 1],
        Pattern="Layers",
        LayerDirection="Y",
        ChannelWalls=True,
        Seed=seed,
    )
    wetted = simple.LatticeGasBoundaries(Input=slug, WallCharges=[charge])
    run = simple.LatticeGasStep(Input=wetted, StepsPerFrame=200, NumberOfFrames=25 + frames)
    color, mass = np.zeros(ROWS), np.zeros(ROWS)
    for step in run.TimestepValues[-frames:]:
        run.UpdatePipeline(step)
        data = run.GetClientSideObject().GetOutputDataObject(0).GetPointData()
        for total, name in ((color, "Color"), (mass, "Mass")):
            total += vtk_to_numpy(data.GetArray(name)).reshape(-1, COLUMNS)[1:-1].sum(axis=1)
    for proxy in (run, wetted, slug):
        simple.Delete(proxy)

    # The rows next to a wall hold a film of the wetting fluid, and are left out.
    half_length = (COLUMNS * (1 - color / mass) / 4)[3:-3]
    height = (ROW_HEIGHT * (np.arange(ROWS) - (ROWS - 1) / 2))[3:-3]
    angles = np.linspace(0, 180, 1801)
    curvature = np.cos(np.radians(angles))[:, None] / (ROW_HEIGHT * ROWS / 2)
    sag = curvature * height**2 / (1 + np.sqrt(1 - (curvature * height) ** 2))
    return float(angles[np.var(half_length + sag, axis=1).argmin()])


def measure(charge: float, runs: int, frames: int) -> tuple[float, float]:
    """Returns the mean angle and its standard error."""
    angles = [angle_through_water(charge, seed, frames) for seed in range(runs)]
    return statistics.mean(angles), statistics.stdev(angles) / math.sqrt(runs)


def main() -> None:
    options = pictures.parse_options(__doc__, "contact_angle")
    charges = [-0.5, 0, 0.5] if options.quick else [eighths / 8 for eighths in range(-10, 11)]
    results = [measure(charge, *((2, 5) if options.quick else (8, 150))) for charge in charges]
    for charge, (angle, error) in zip(charges, results):
        print(f"Wall charge {charge:6}: {angle:5.1f} +- {error:.1f} degrees")

    table = vtkTable()
    for name, values in (("Charge", charges), ("Angle", [angle for angle, _ in results])):
        column = numpy_to_vtk(np.array(values), deep=True)
        column.SetName(name)
        table.AddColumn(column)
    curve = simple.TrivialProducer()
    curve.GetClientSideObject().SetOutput(table)
    chart = pictures.line_chart("Wall charge", "Contact angle through water")
    pictures.plot(curve, "Charge", "Angle", "Rothman-Keller, density 0.7", pictures.WATER, chart)
    pictures.save_row([pictures.capture(chart)], options.output)


if __name__ == "__main__":
    main()
