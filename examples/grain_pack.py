"""Water flows through a pack of grains. Prints the permeability, and draws the streamlines."""

import pictures
from paraview import servermanager, simple

from latticegas import mean_of_series

options = pictures.parse_options(__doc__, "grain_pack")
side, steps = (48, 300) if options.quick else (128, 8000)
grains = simple.LatticeGasSource(
    Lattice="FCHC",
    Fluids="One",
    Density=0.5,
    Size=[side] * 3,
    Obstacles="Disc pack",
    ObstacleRadius=12,
    Porosity=0.4,
)
timing = {"StepsPerFrame": steps, "NumberOfFrames": 1, "Acceleration": [5e-4, 0, 0]}

summary = simple.LatticeGasStatistics(Input=simple.LatticeGasStep(Input=grains, **timing))
samples = []
for step in range(steps // 3, steps, steps // 100 | 1):
    summary.UpdatePipeline(step)
    samples.append(servermanager.Fetch(summary).GetValueByName(0, "Permeability").ToDouble())
title = f"Permeability {mean_of_series(samples)} squared sites"
print(title)

fields = simple.LatticeGasInSituFields(
    Input=grains, BlockSize=2, AveragingSteps=3 * steps // 4, AveragingStride=7, **timing
)
fields.UpdatePipeline(steps)
lines = simple.StreamTracer(Input=fields, SeedType="Point Cloud", MaximumStreamlineLength=2 * side)
lines.SeedType.Center, lines.SeedType.Radius = [side / 2, side / 2, 0.7 * side], 0.45 * side
lines.SeedType.NumberOfPoints = 500

view = simple.CreateView("RenderView", ViewSize=[720, 600], OrientationAxesVisibility=0)
view.ViewTime = steps
speeds = {0: (0.70, 0.80, 0.90), 0.03: pictures.WATER, 0.08: pictures.OIL}
pictures.show(lines, "FlowVelocity", speeds, view).LineWidth = 2
# The grains of the far half, so that the lines can be seen.
far = simple.ExtractSubset(Input=fields, VOI=[0, side // 2 - 1] * 2 + [0, side // 4])
rock = simple.IsoVolume(Input=far, InputScalars="SolidFraction", ThresholdRange=[0.5, 1])
shown = simple.Show(rock, view)
shown.ColorArrayName, shown.DiffuseColor, shown.Ambient = ["POINTS", ""], [0.7, 0.66, 0.6], 0.2
simple.Render(view)
view.CameraFocalPoint = [side / 2] * 3
view.CameraPosition = [1.1 * side, 1.1 * side, 3.3 * side]
pictures.save_row([pictures.titled(pictures.capture(view), title)], options.output)
