"""Each order of the flux-field series reduces its error by another power of the range."""

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "series_convergence")
state = simple.LatticeGasStep(Input=simple.LatticeGasSource(Size=[32, 32, 1]))

chart = pictures.line_chart("Order", "Relative error")
chart.ViewTime = 100
chart.LeftAxisLogScale = 1
chart.LegendLocation = "BottomLeft"
for width, color in [(1, pictures.OIL), (2, (0.2, 0.6, 0.3)), (4, pictures.WATER)]:
    # The series misses pairs that cross the cutoff, so the cutoff must lie far out.
    series = simple.LatticeGasFluxField(
        Input=state, Order=3 if options.quick else 12, Range=width, Cutoff=8 * width
    )
    table = simple.OutputPort(series, 1)
    pictures.plot(table, "Order", "RelativeError", f"Range {width}", color, chart)
pictures.save_row([pictures.capture(chart)], options.output)
