"""The paper's example 3: rest particles that attract their neighbours condense when cold."""

import math

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "charge_rest")
steps = 2 if options.quick else 20_000
critical_temperature = 1 / math.log(3)
colors = {0.0: pictures.FOAM, 1.0: pictures.WATER}

panels = []
for ratio in (1.5, 1.0, 0.8):
    temperature = ratio * critical_temperature
    # This occupation of the moving channels keeps half of the rest channels filled.
    moving = 1 / (1 + math.exp(3 / temperature))
    gas = simple.LatticeGasSource(Size=[96, 110, 1], Fluids="One", Density=(6 * moving + 0.5) / 7)
    run = simple.LatticeGasStep(
        Input=gas,
        StepsPerFrame=steps,
        Rule="Exact potential",
        Charge="Rest particles",
        Potential="Nearest neighbor",
        Temperature=temperature,
        Sweeps=1,
    )
    rest = simple.Calculator(Input=run, ResultArrayName="Rest", Function="WaterChannels >= 64")
    panels.append(pictures.panel(rest, steps, "Rest", colors, f"T = {ratio} Tc"))
pictures.save_row(panels, options.output)
