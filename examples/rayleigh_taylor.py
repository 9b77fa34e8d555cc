"""A heavy fluid on top of a light one falls through it in fingers."""

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "rayleigh_taylor")
layers = simple.LatticeGasSource(Size=[512, 592, 1], Pattern="Layers")
wall = "No-slip wall"
tank = simple.LatticeGasBoundaries(Input=layers, Bottom=wall, Top=wall)
run = simple.LatticeGasStep(
    Input=tank, StepsPerFrame=500, WaterAcceleration=[0, 4e-5, 0], OilAcceleration=[0, -4e-5, 0]
)
steps = (0, 10) if options.quick else (4000, 6000, 8000)
pictures.save_row([pictures.fluids_panel(run, n, f"Step {n}") for n in steps], options.output)
