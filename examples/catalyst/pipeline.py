# script-version: 2.0
"""What File > Save Catalyst State writes for a picture and a data extractor, less the defaults."""

from paraview import catalyst, simple

# Catalyst puts the program's channel of this name in the place of the source.
fields = simple.TrivialProducer(registrationName="fields")

view = simple.CreateView("RenderView", ViewSize=[640, 554], OrientationAxesVisibility=0)
view.CameraPosition = [255.5, 221.3, 1000]
view.CameraFocalPoint = [255.5, 221.3, 0]
view.CameraParallelProjection, view.CameraParallelScale = 1, 220

colors = simple.GetColorTransferFunction("OrderParameter")
colors.AutomaticRescaleRangeMode, colors.ColorSpace = "Never", "Lab"
colors.RGBPoints = [-1, 0.93, 0.62, 0.13, 0, 0.96, 0.95, 0.9, 1, 0.1, 0.33, 0.62]
display = simple.Show(fields, view)
display.ColorArrayName, display.LookupTable = ["POINTS", "OrderParameter"], colors
display.Ambient, display.Diffuse = 1, 0

picture = simple.CreateExtractor("PNG", view)
picture.Writer.FileName = "picture_{timestep:06d}.png"
picture.Writer.ImageResolution = [640, 554]
data = simple.CreateExtractor("VTI", fields)
data.Writer.FileName = "fields_{timestep:06d}.pvti"
data.Writer.DataMode = "Binary"  # Debian 12's ParaView cannot read its default back.

options = catalyst.Options()
options.ExtractsOutputDirectory = "output/catalyst"
