"""The Rayleigh-Taylor instability: oil, forced down, falls in fingers through water, forced up."""

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "rayleigh_taylor")
layers = simple.LatticeGasSource(Size=[512, 592, 1], Pattern="Layers")
wall = "No-slip wall"
tank = simple.LatticeGasBoundaries(Input=layers, Bottom=wall, Top=wall)
run = simple.LatticeGasStep(
    Input=tank, StepsPerFrame=500, WaterAcceleration=[0, 4e-5, 0], OilAcceleration=[0, -4e-5, 0]
)
steps = (0, 10) if options.quick else (8000, 12000, 16000)
pictures.save_row([pictures.fluids_panel(run, n, f"Step {n}") for n in steps], options.output)
