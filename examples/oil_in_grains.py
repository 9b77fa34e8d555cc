"""Oil is pressed into a pack of water-wet grains, and takes the widest throats first."""

import pictures
from paraview import simple

options = pictures.parse_options(__doc__, "oil_in_grains")
side, steps = (40, (100, 200)) if options.quick else (128, (1500, 4000, 7500))
grains = simple.LatticeGasSource(
    Lattice="FCHC",
    Density=0.5,
    OilFraction=0,
    Size=[side] * 3,
    Obstacles="Disc pack",
    ObstacleRadius=12,
    Porosity=0.45,
)
walls = {name: "No-slip wall" for name in ("Left", "Right", "Back", "Front")}
core = simple.LatticeGasBoundaries(
    Input=grains,
    Bottom="Inlet",
    InletOilFraction=1,
    InletDensity=0.525,
    InletVelocity=[0, 0, 0],
    Top="Outlet",
    OutletDensity=0.475,
    WallCharges=[7],
    SideCharges=[7, 7, 0, 0],
    BackAndFrontCharges=[7, 7],
    **walls,
)
fields = simple.LatticeGasInSituFields(
    Input=core, Rule="Split collision", BlockSize=2, AveragingSteps=40, StepsPerFrame=steps[0]
)
# Divide by all sites, including solid ones, so that the surface closes along the grains.
amount = simple.Calculator(
    Input=fields, ResultArrayName="Oil", Function="OilDensity * (1 - SolidFraction)"
)

view = pictures.volume_view(side, 400)
pictures.show_surface(simple.Contour(amount, ContourBy="Oil", Isosurfaces=[6]), pictures.OIL, view)
smooth = simple.LatticeGasCoarseGrain(Input=grains, BlockSize=3)
surfaces = simple.Contour(Input=smooth, ContourBy="SolidFraction", Isosurfaces=[0.5])
pictures.show_surface(surfaces, pictures.GRAIN, view).Opacity = 0.08
panels = []
for step in steps:
    view.ViewTime = step
    panels.append(pictures.titled(pictures.capture(view), f"Step {step}"))
pictures.save_row(panels, options.output)
