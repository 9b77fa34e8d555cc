# script-version: 2.0
"""Saves the fields of `catalyst_example --grains`, and a picture of their middle slice."""

from paraview import catalyst, simple

fields = simple.TrivialProducer(registrationName="fields")

view = simple.CreateView("RenderView", ViewSize=[640, 320], OrientationAxesVisibility=0)
view.CameraPosition = [63.5, 31.5, 300]
view.CameraFocalPoint = [63.5, 31.5, 0]
view.CameraParallelProjection, view.CameraParallelScale = 1, 31

middle = simple.Slice(Input=fields)
middle.SliceType.Origin, middle.SliceType.Normal = [63.5, 31.5, 31.5], [0, 0, 1]
colors = simple.GetColorTransferFunction("Velocity")
colors.AutomaticRescaleRangeMode, colors.ColorSpace = "Never", "Lab"
colors.RGBPoints = [0, 0.96, 0.95, 0.9, 0.1, 0.1, 0.33, 0.62]
display = simple.Show(middle, view)
display.ColorArrayName, display.LookupTable = ["POINTS", "Velocity"], colors
display.Ambient, display.Diffuse = 1, 0

picture = simple.CreateExtractor("PNG", view)
picture.Writer.FileName = "grains_{timestep:06d}.png"
picture.Writer.ImageResolution = [640, 320]
data = simple.CreateExtractor("VTI", fields)
data.Writer.FileName = "grains_{timestep:06d}.pvti"
data.Writer.DataMode = "Binary"  # Debian 12's ParaView cannot read its default back.

options = catalyst.Options()
options.ExtractsOutputDirectory = "output/catalyst"
