"""A mixture of 64³ sites separates under Rothman-Keller and under the exact potential."""

import pictures
from paraview import simple

RULES = {
    "Rothman-Keller": {"Temperature": 50},
    "Exact potential": {"Rule": "Exact potential", "Range": 1, "Temperature": 40},
}

options = pictures.parse_options(__doc__, "exact_in_volume")
side, steps = (12, (8,)) if options.quick else (64, (50, 200))
mixture = simple.LatticeGasSource(Lattice="FCHC", Density=0.5, Size=[side] * 3)

panels = []
for title, rule in RULES.items():
    fields = simple.LatticeGasInSituFields(
        Input=mixture, BlockSize=1, AveragingSteps=2, StepsPerFrame=steps[0], **rule
    )
    view = pictures.volume_view(side, 320)
    for step in steps:
        fields.UpdatePipeline(step)
        view.ViewTime = step
        colors = {-0.6: pictures.OIL, 0: pictures.FOAM, 0.6: pictures.WATER}
        faces = pictures.show(fields, "OrderParameter", colors, view)
        faces.Representation, faces.Ambient, faces.Diffuse = "Surface", 0.35, 0.8
        panels.append(pictures.titled(pictures.capture(view), f"{title}, step {step}"))
pictures.save_row(panels, options.output)
