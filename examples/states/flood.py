"""Water pushes oil out of a pack of discs that it wets.

Open it with File > Load State, and press Play. flood.pvsm is the same, as ParaView saves it.
"""

from paraview import simple

pack = simple.LatticeGasSource(
    registrationName="Pack",
    Size=[384, 192, 1],
    OilFraction=1,
    Obstacles="Disc pack",
    ObstacleRadius=12,
)
core = simple.LatticeGasBoundaries(
    registrationName="Core",
    Input=pack,
    Left="Inlet",
    Right="Outlet",
    InletDensity=0.78,
    OutletDensity=0.62,
    WallCharges=[0.5],
)
flood = simple.LatticeGasStep(registrationName="Flood", Input=core, StepsPerFrame=200)
simple.LatticeGasStatistics(registrationName="Statistics", Input=flood)

view = simple.GetActiveViewOrCreate("RenderView")
simple.Show(flood, view)
view.InteractionMode = "2D"
simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
simple.ResetCamera(view)
