"""Draws the same mixture without and with surfactant, and a close-up of the dipoles."""

import pictures
from paraview import simple

SURFACTANT = (0.62, 0.07, 0.42)

options = pictures.parse_options(__doc__, "microemulsion")
steps = 20 if options.quick else 4000
colors = {-3.0: pictures.OIL, 0.0: pictures.FOAM, 3.0: pictures.WATER}

panels = []
for title, share in [("No surfactant", 0), ("7% surfactant", 0.07)]:
    mixture = simple.LatticeGasSource(
        Size=[160, 184, 1], Density=0.6, Fluids="Three", SurfactantFraction=share
    )
    run = simple.LatticeGasStep(
        Input=mixture, StepsPerFrame=steps, Rule="Amphiphilic", Range=1, Cutoff=3, Temperature=5
    )
    panels.append(pictures.panel(run, steps, "Color", colors, f"{title}, step {steps:,}"))

corner = simple.ExtractSubset(Input=run, VOI=[0, 39, 0, 45, 0, 0])
fields = simple.LatticeGasCoarseGrain(Input=corner, BlockSize=1)
fields.UpdatePipeline(steps)
view = pictures.flat_view(fields, 320)
view.ViewTime = steps
pictures.show_fluids(fields, "OrderParameter", 2, view)
arrows = simple.Glyph(
    Input=fields, OrientationArray="Polarization", ScaleArray="Polarization", ScaleFactor=0.9,
    GlyphMode="All Points",
)  # fmt: skip
arrows.GlyphType.ShaftRadius, arrows.GlyphType.TipRadius = 0.06, 0.18
pictures.show_surface(arrows, SURFACTANT, view)
panels.append(pictures.titled(pictures.capture(view), "Its dipoles, in the lower left corner"))
pictures.save_row(panels, options.output)
