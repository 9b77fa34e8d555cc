"""A drop of oil rises through water."""

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "rising_drop")
stride = 5 if options.quick else 4000
drop = simple.LatticeGasSource(
    Size=[200, 460, 1], Pattern="Droplet", DropletRadius=36, DropletCenter=[0.5, 0.15]
)
wall = "No-slip wall"
tank = simple.LatticeGasBoundaries(Input=drop, Left=wall, Right=wall, Bottom=wall, Top=wall)
run = simple.LatticeGasStep(Input=tank, StepsPerFrame=stride, OilAcceleration=[0, 4e-5, 0])
steps = range(0, 5 * stride, stride)
panels = [pictures.fluids_panel(run, step, f"Step {step}", width=180) for step in steps]
pictures.save_row(panels, options.output)
