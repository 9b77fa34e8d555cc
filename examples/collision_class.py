"""The paper's figure 1: the six outcomes when water meets oil head-on."""

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "collision_class")
drawing = simple.LatticeGasCollisionClasses()
drawing.UpdatePipeline()
view = pictures.flat_view(drawing, width=540)
view.CameraParallelScale *= 1.08
pictures.show(drawing, "Color", {-1: pictures.OIL, 0: (0.7, 0.7, 0.7), 1: pictures.WATER}, view)
pictures.save_row([pictures.capture(view)], options.output)
