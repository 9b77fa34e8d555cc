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
    ObstacleRadius=16,
    Porosity=0.6,
)
timing = {"StepsPerFrame": steps, "NumberOfFrames": 1, "Acceleration": [1e-4, 0, 0]}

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
lines.SeedType.Center, lines.SeedType.Radius = [side / 2] * 3, side / 2
lines.SeedType.NumberOfPoints = 300

view = simple.CreateView("RenderView", ViewSize=[720, 600], OrientationAxesVisibility=0)
view.ViewTime = steps
speeds = {0: (0.70, 0.80, 0.90), 0.03: pictures.WATER, 0.08: pictures.OIL}
pictures.show(lines, "FlowVelocity", speeds, view).LineWidth = 2
smooth = simple.LatticeGasCoarseGrain(Input=grains, BlockSize=3)
surfaces = simple.Contour(Input=smooth, ContourBy="SolidFraction", Isosurfaces=[0.5])
pictures.show_surface(surfaces, pictures.GRAIN, view).Opacity = 0.25
simple.Render(view)
view.CameraFocalPoint = [side / 2] * 3
view.CameraPosition = [1.3 * side, 1.2 * side, 3.3 * side]
pictures.save_row([pictures.titled(pictures.capture(view), title)], options.output)
