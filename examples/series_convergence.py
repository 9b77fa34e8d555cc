"""The flux-field series nears the exact energy by a power of the range for each order."""

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "series_convergence")
state = simple.LatticeGasStep(Input=simple.LatticeGasSource(Size=[32, 32, 1]))

chart = simple.CreateView("XYChartView", ViewSize=[640, 400], ViewTime=100)
chart.BottomAxisTitle, chart.LeftAxisTitle = "Order", "Relative error"
chart.LeftAxisLogScale = 1
chart.LegendLocation = "BottomLeft"
for width, color in [(1, pictures.OIL), (2, (0.2, 0.6, 0.3)), (4, pictures.WATER)]:
    # The series cannot see what crosses the cutoff, so that must lie far out.
    series = simple.LatticeGasFluxField(
        Input=state, Order=3 if options.quick else 12, Range=width, Cutoff=8 * width
    )
    line = simple.Show(simple.OutputPort(series, 1), chart)
    line.UseIndexForXAxis, line.XArrayName = 0, "Order"
    line.SeriesVisibility = ["RelativeError"]
    line.SeriesLabel = ["RelativeError", f"Range {width}"]
    line.SeriesColor = ["RelativeError", *map(str, color)]
    line.SeriesMarkerStyle = ["RelativeError", "4"]
    line.SeriesMarkerSize = ["RelativeError", "8"]
pictures.save_row([pictures.capture(chart)], options.output)
