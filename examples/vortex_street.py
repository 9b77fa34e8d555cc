"""FHP-III sheds vortices behind a cylinder, at a Reynolds number of about 100.

It takes seven minutes on two cores. The flow past the cylinder just reaches the Mach number that
gives a warning.
"""

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "vortex_street")
scale, steps = (1, 10) if options.quick else (8, 100_000)
flow = [0.17, 0, 0]
gas = simple.LatticeGasSource(
    Size=[512 * scale, 200 * scale, 1],
    Fluids="One",
    Density=0.25,
    Velocity=flow,
    Obstacles="Cylinder",
    ObstacleRadius=13 * scale,
    CylinderCenter=[0.15, 0.5],
)
tunnel = simple.LatticeGasBoundaries(
    Input=gas,
    Left="Inlet",
    Right="Outlet",
    Bottom="Free-slip wall",
    Top="Free-slip wall",
    InletVelocity=flow,
)
run = simple.LatticeGasStep(Input=tunnel, Rule="FHP-III", StepsPerFrame=steps)
fields = simple.LatticeGasCoarseGrain(Input=run, BlockSize=5 * scale)
fields.UpdatePipeline(steps)

view = pictures.flat_view(fields, width=960)
view.ViewTime = steps
across = simple.Calculator(Input=fields, ResultArrayName="Across", Function="Velocity_Y")
pictures.show(across, "Across", {-0.1: pictures.OIL, 0: pictures.FOAM, 0.1: pictures.WATER}, view)
cylinder = simple.Threshold(Input=run, Scalars=["POINTS", "Solid"], UpperThreshold=2)
cylinder.LowerThreshold = 2
in_front = simple.Transform(Input=cylinder)
in_front.Transform.Translate = [0, 0, 1]
pictures.show(in_front, "Solid", {0: pictures.ROCK, 2: pictures.ROCK}, view)
title = "Velocity across the stream, from -0.1 (amber) to 0.1 (blue)"
pictures.save_row([pictures.titled(pictures.capture(view), title)], options.output)
