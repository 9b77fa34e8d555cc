"""The paper's example 1: an attraction between all particles has no effect until order 2."""

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "charge_mass")
steps = 2 if options.quick else 300
gas = simple.LatticeGasSource(Size=[72, 84, 1], Fluids="One", Density=0.3)
colors = {0.0: pictures.FOAM, 6.0: pictures.WATER}

panels = []
for title, rule, order in [
    ("Order 1", "Flux-field", 1),
    ("Order 2", "Flux-field", 2),
    ("Exact", "Exact potential", 1),
]:
    run = simple.LatticeGasStep(
        Input=gas, StepsPerFrame=steps, Rule=rule, Order=order, Charge="Mass", Temperature=0.3
    )
    panels.append(pictures.panel(run, steps, "Mass", colors, title))
pictures.save_row(panels, options.output)
