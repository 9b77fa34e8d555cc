"""Water pushes oil out of a pore image. Prints the permeability and how the saturation falls."""

import statistics
from pathlib import Path
from typing import Any

import pictures
from paraview import servermanager, simple


def value(summary: Any, column: str, step: int) -> float:
    summary.UpdatePipeline(step)
    return float(servermanager.Fetch(summary).GetValueByName(0, column).ToDouble())


options = pictures.parse_options(__doc__, "displacement")
stride = 10 if options.quick else 500
image = simple.OpenDataFile(str(Path(__file__).resolve().parents[1] / "data" / "pores.png"))

wet = simple.LatticeGasFromImage(Input=image, SolidValues=[0], WaterValues=[255], SitesPerPixel=2)
flow = simple.LatticeGasStep(Input=wet, StepsPerFrame=stride, Acceleration=[1e-4, 0, 0])
summary = simple.LatticeGasStatistics(Input=flow, SiteLength=2e-6)
samples = [value(summary, "PermeabilitySI", frame * stride) for frame in range(10, 30)]
print(f"Permeability at 4 micrometres a pixel: {statistics.mean(samples):.3g} m^2")

oily = simple.LatticeGasFromImage(Input=image, SolidValues=[0], OilValues=[255], SitesPerPixel=2)
core = simple.LatticeGasBoundaries(
    Input=oily,
    Left="Inlet",
    Right="Outlet",
    InletDensity=0.74,
    InletVelocity=[0, 0, 0],
    OutletDensity=0.66,
    WallCharges=[0.5],
)
flood = simple.LatticeGasStep(Input=core, StepsPerFrame=stride, NumberOfFrames=200)
summary = simple.LatticeGasStatistics(Input=flood)
panels = []
for step in (20 * stride, 140 * stride):
    title = f"Step {step}: oil saturation {value(summary, 'OilSaturation', step):.2f}"
    print(title)
    panels.append(pictures.fluids_panel(flood, step, title, width=480))
pictures.save_row(panels, options.output)
