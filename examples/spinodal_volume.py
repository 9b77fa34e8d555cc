"""Oil and water separate in a volume. Draws the interface at three times."""

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "spinodal_volume")
side, steps = (32, (20, 40)) if options.quick else (128, (200, 700, 2000))
mixture = simple.LatticeGasSource(Lattice="FCHC", Density=0.5, Size=[side] * 3)
fields = simple.LatticeGasInSituFields(
    Input=mixture, Rule="Split collision", BlockSize=2, AveragingSteps=8, StepsPerFrame=steps[0]
)
interface = simple.Contour(Input=fields, ContourBy="OrderParameter", Isosurfaces=[0])

view = pictures.volume_view(side, 400)
pictures.show_surface(interface, pictures.OIL, view)
panels = []
for step in steps:
    view.ViewTime = step
    panels.append(pictures.titled(pictures.capture(view), f"Step {step}"))
pictures.save_row(panels, options.output)
