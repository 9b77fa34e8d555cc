"""The paper's example 2: oil and water coarsen at order 1, and stay a labyrinth when exact."""

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "charge_color")
steps = 2 if options.quick else 1500
mixture = simple.LatticeGasSource(Size=[128, 148, 1])
colors = {-3.0: pictures.OIL, 0.0: pictures.FOAM, 3.0: pictures.WATER}

panels = []
for title, rule, weight in [
    ("Order 1", "Flux-field", 1.0),
    ("Higher orders at half weight", "Exact potential", 0.5),
    ("Exact", "Exact potential", 1.0),
]:
    run = simple.LatticeGasStep(
        Input=mixture, StepsPerFrame=steps, Rule=rule, Temperature=20, HigherOrderWeight=weight
    )
    panels.append(pictures.panel(run, steps, "Color", colors, title))
pictures.save_row(panels, options.output)
