"""A pipeline with every filter, and most properties away from their defaults.

tests/fixtures/pipeline-v1.pvsm was saved from `build`, scan-v1.pvsm from `build_for_scans`,
curves-v1.pvsm from `build_for_curves`, and experiments-v1.pvsm from `build_for_experiments`. So
they may only grow beside a new fixture.
"""

from paraview import simple
from samples import slit

GAS = dict(Density=0.6, Velocity=[0.02, 0.01, 0], Seed=7)
POTENTIAL = dict(
    Charge="Mass", Potential="Expression", Expression="-exp(-r^2)", Strength=2, Cutoff=3
)
SCALES = dict(SiteLength=2e-6, PhysicalViscosity=3e-6, PhysicalDensity=900, LatticeViscosity=0.3)
FORCES = dict(
    Acceleration=[1e-4, 0, 0], WaterAcceleration=[0, 1e-4, 0], OilAcceleration=[0, -1e-4, 0]
)
SERIES = dict(Rule="Flux-field", Order=2, Sampler="Metropolis", Sweeps=3, HigherOrderWeight=0.5)


def add(kind, **properties):
    return getattr(simple, f"LatticeGas{kind}")(registrationName=kind, **properties)


def build():
    drop = dict(Pattern="Droplet", DropletRadius=5, DropletCenter=[0.6, 0.4])
    solids = dict(ChannelWalls=1, Obstacles="Cylinder", ObstacleRadius=3, CylinderCenter=[0.2, 0.5])
    source = add("Source", Size=[40, 32, 1], **GAS, **drop, **solids)
    sides = dict(Left="Inlet", Right="Outlet", Bottom="Moving wall", Top="Free-slip wall")
    flow = dict(InletDensity=0.65, InletVelocity=[0.03, 0, 0], InletOilFraction=0.2)
    walls = dict(BottomSpeed=0.05, WallCharges=[1, -0.5], SideCharges=[0, 0, 1, 2])
    bounded = add("Boundaries", Input=source, OutletDensity=0.55, **sides, **flow, **walls)
    run = add("Step", Input=bounded, StepsPerFrame=2, NumberOfFrames=5, Temperature=3, **FORCES)
    add("CoarseGrain", Input=run, BlockSize=5, **SCALES)
    add("Statistics", Input=run, ComputePotentialEnergy=1, **POTENTIAL, **SCALES)
    add("Particles", Input=run, Offset=0.3)
    plain = simple.LatticeGasStep(registrationName="Plain", Input=source, Kernel="Portable")
    add("FluxField", Input=plain, PreviousState=plain, Order=2, Range=0.8)

    grey = dict(Segmentation="Two thresholds", Threshold=100, UpperThreshold=160)
    phases = dict(DarkPhase="Oil", MiddlePhase="Water", BrightPhase="Solid")
    volume = simple.Wavelet(registrationName="Volume")
    cut = dict(SliceAxis="Y", SliceIndex=8, SitesPerPixel=2, ArrayName="RTData")
    image = add("FromImage", Input=volume, Lattice="Hexagonal", **GAS, **grey, **phases, **cut)
    timing = dict(StepsPerFrame=3, BlockSize=4, AveragingSteps=2, CacheSize=8)
    add("InSituFields", Input=image, Temperature=1, **timing, **SERIES, **POTENTIAL, **SCALES)
    add("CollisionClasses", Fluids="One", Rule="FHP-III", ClassIndex=20)


def build_for_scans():
    """In the current folder, where it leaves the scan."""
    slit().tofile("slit.raw")
    layout = dict(Dimensions=[32, 16, 16], ValueType="uint8", VoxelSize=[2e-6, 2e-6, 2e-6])
    scan = add("ScanReader", FileNames=["slit.raw"], **layout)
    add("Permeability", Input=scan, SolidValues=[255], Along="X", Periodic=1, Tolerance=0.2, Seed=3)


def build_for_curves():
    """Likewise."""
    slit().tofile("slit.raw")
    scan = add("ScanReader", FileNames=["slit.raw"], Dimensions=[32, 16, 16], VoxelSize=[2e-6])
    fluids = dict(Tension=0.03, ContactAngle=20, Pressures=[5e3, 2e4], Seed=5)
    part = dict(Along="X", Crop=[0, 16, 0, 0, 0, 0], Periodic=1, Tolerance=0.2)
    add("RockCurves", Input=scan, PoreValues=[0], Method="Morphological", **fluids, **part)


def build_for_experiments():
    """Likewise. They are dry runs, since a real one takes seconds."""
    slit().tofile("slit.raw")
    scan = add("ScanReader", FileNames=["slit.raw"], Dimensions=[32, 16, 16], VoxelSize=[2e-6])
    shared = dict(Input=scan, PoreValues=[0], Along="X", Effort=0.5, DryRun=1)
    add("Drainage", **shared, Tension=0.03, Radii=[9, 4], Imbibition=1, Tolerance=0.1)
    add("RelativePermeability", **shared, Saturations=[0.4], DrivingAcceleration=1e-4, Periodic=1)
