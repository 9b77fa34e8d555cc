"""Saves what many pipelines give. Usage: pvbatch pipelines.py FOLDER CHECKPOINT_TO_RESUME"""

import os
import sys
from pathlib import Path

from paraview import simple

FORCED = {"Temperature": 2, "Acceleration": [1e-3, 0, 0]}
PORES = Path(__file__).resolve().parents[2] / "data" / "pores.png"


def channel(**gas):
    discs = simple.LatticeGasSource(Size=[70, 46, 1], Obstacles="Disc pack", Porosity=0.85, **gas)
    return simple.LatticeGasBoundaries(
        Input=discs, Left="Inlet", Right="Outlet", Bottom="Moving wall", Top="Free-slip wall",
        WallCharges=[1.5],
    )


def table_of_potential():
    table = simple.ProgrammableSource(OutputDataSetType="vtkTable")
    table.Script = (
        "import numpy as np; r = np.linspace(0, 4, 9)\n"
        "output.RowData.append(r, 'r'); output.RowData.append(r / 4 - 1, 'phi')"
    )
    return table


def outputs_of_volumes(folder, checkpoint):
    """The slices do not divide evenly among 2, 3 or 4 ranks."""
    gas = {"Lattice": "FCHC", "Fluids": "One", "Density": 0.5}
    grains = simple.LatticeGasSource(
        Size=[70, 9, 19], Obstacles="Disc pack", ObstacleRadius=3, Porosity=0.6, **gas
    )
    duct = simple.LatticeGasBoundaries(
        Input=grains, Left="Inlet", Right="Outlet", Back="Moving wall", Front="Free-slip wall"
    )
    force = {"Acceleration": [0, 1e-3, 1e-3]}
    run = simple.LatticeGasStep(Input=duct, **force)
    yield "volume", run, 40
    print("Most slices on a rank:", most_layers(run, 2))
    yield "volume-statistics", simple.LatticeGasStatistics(Input=run, LatticeViscosity=0.1), 40
    yield "volume-particles", simple.LatticeGasParticles(Input=run), 40
    for size in (1, 7, 40):
        yield f"volume-blocks{size}", simple.LatticeGasCoarseGrain(Input=run, BlockSize=size), 40
    saving = {"CheckpointInterval": 25, "CheckpointFile": str(folder / "volume.vti")}
    averages = simple.LatticeGasInSituFields(
        Input=duct, BlockSize=2, AveragingSteps=9, AveragingStride=2, **force, **saving
    )
    yield "volume-averages", averages, 30
    yield "volume-gradient", simple.Gradient(Input=averages, ScalarArray=["POINTS", "Density"]), 30
    reader = simple.OpenDataFile(str(Path(checkpoint).with_name("volume.vti")))
    yield "volume-resumed", simple.LatticeGasStep(Input=reader, **force), 40
    scan = simple.LatticeGasFromImage(Input=simple.Wavelet(), Segmentation="Threshold", **gas)
    yield "volume-scan", simple.LatticeGasStep(Input=scan, **force), 10
    drop = simple.LatticeGasSource(
        Size=[70, 16, 19], Lattice="FCHC", Pattern="Droplet", ChannelWalls=1
    )
    wetted = simple.LatticeGasBoundaries(Input=drop, WallCharges=[-9.3])
    rule = {"Rule": "Split collision", "ViscosityRatio": 2, "OilAcceleration": [0, 1e-3, 0]}
    colors = simple.LatticeGasStep(Input=wetted, **rule)
    yield "volume-colors", colors, 30
    yield "volume-shapes", simple.LatticeGasStatistics(Input=colors, LatticeViscosity=0.1), 30
    column = simple.LatticeGasSource(Size=[4, 3, 19], Lattice="FCHC", Pattern="Layers")
    near = {"Range": 0.7, "Cutoff": 2}
    exact = simple.LatticeGasStep(Input=column, Rule="Exact potential", Temperature=20, **near)
    yield "volume-tensors", simple.LatticeGasFluxField(Input=exact, Order=2, **near), 2
    crop = simple.ExtractSubset(Input=grains, VOI=[3, 40, 1, 7, 3, 15])
    yield "volume-crop", simple.LatticeGasStep(Input=crop), 10


def outputs(folder, checkpoint):
    """Yields a name, a filter or port, and a time."""
    mixture = simple.LatticeGasSource(Size=[70, 46, 1])
    plain = simple.LatticeGasStep(Input=mixture)
    yield "plain", plain, 200
    yield "back", plain, 35
    yield "statistics", simple.LatticeGasStatistics(Input=plain, ComputePotentialEnergy=1), 200
    yield "particles", simple.LatticeGasParticles(Input=plain), 200
    # The last leaves some ranks without a block.
    for size in (1, 5, 40):
        yield f"blocks{size}", simple.LatticeGasCoarseGrain(Input=plain, BlockSize=size), 200
    blocks = simple.LatticeGasCoarseGrain(Input=plain, BlockSize=3)
    yield "gradient", simple.Gradient(Input=blocks, ScalarArray=["POINTS", "Density"]), 200
    series = simple.LatticeGasFluxField(Input=plain, PreviousState=plain, Order=2, Range=1.5)
    yield "tensors", series, 200
    yield "series", series[1], 200
    yield "classes", simple.LatticeGasCollisionClasses()[1], 0

    saving = {"CheckpointInterval": 25, "CheckpointFile": str(folder / "checkpoint.vti")}
    averages = simple.LatticeGasInSituFields(
        Input=channel(), BlockSize=7, AveragingSteps=20, **FORCED, **saving
    )
    yield "averages", averages, 60
    reader = simple.OpenDataFile(str(checkpoint))
    yield "resumed", simple.LatticeGasStep(Input=reader, **FORCED), 90
    yield "unbroken", simple.LatticeGasStep(Input=channel(), **FORCED), 90

    yield "drop", simple.LatticeGasStatistics(Input=channel(), LatticeViscosity=1), 0
    yield "fhp", simple.LatticeGasStep(Input=mixture, Rule="FHP-III"), 10
    yield "exact", simple.LatticeGasStep(Input=channel(), Rule="Exact potential", Temperature=9), 3
    tabled = {"Rule": "Flux-field", "Potential": "Table", "Table": table_of_potential()}
    yield "tabled", simple.LatticeGasStep(Input=mixture, **tabled), 3
    soap = {"Input": channel(Fluids="Three"), "Rule": "Amphiphilic", "Range": 1, **FORCED}
    saving = {"CheckpointInterval": 5, "CheckpointFile": str(folder / "surfactant.vti")}
    yield "surfactant-averages", simple.LatticeGasInSituFields(**soap, **saving), 10
    soap["Input"] = simple.OpenDataFile(saving["CheckpointFile"])
    yield "surfactant-resumed", simple.LatticeGasStep(**soap), 20

    pores = simple.LatticeGasFromImage(
        Input=simple.PNGSeriesReader(FileNames=[str(PORES)]), Segmentation="Threshold",
        SitesPerPixel=0.2,
    )
    yield "pores", simple.LatticeGasStep(Input=pores), 10
    yield "labels", pores[1], 0
    crop = simple.ExtractSubset(Input=plain, VOI=[3, 40, 2, 13, 0, 0])
    yield "crop", simple.LatticeGasStep(Input=crop), 1010

    # A bad site in the last row alone. Once it is mended, the pipeline must work again.
    edited = simple.ProgrammableFilter(Input=mixture, CopyArrays=1)
    edited.Script = (
        "water = inputs[0].PointData['WaterChannels'].copy()\n"
        "if output.GetExtent()[3] == 45: water[-1] = 255\n"
        "output.PointData.append(water, 'WaterChannels')"
    )
    mended = simple.LatticeGasStep(Input=edited)
    mended.UpdatePipeline(200)
    print("Points after the error:", mended.GetDataInformation().GetNumberOfPoints())
    edited.Script = "pass"
    yield "mended", mended, 200
    print("Most rows on a rank:", most_layers(plain, 1))
    yield from outputs_of_volumes(folder, checkpoint)


def most_layers(source, axis):
    information = [source.GetRankDataInformation(rank) for rank in range(rank_count())]
    # A ProgrammableFilter replaces the max of the main module by one for arrays.
    extents = [part.GetExtent()[2 * axis :] for part in information]
    return sorted(extent[1] - extent[0] + 1 for extent in extents)[-1]


def rank_count():
    return simple.servermanager.ActiveConnection.GetNumberOfDataPartitions()


def save_all(folder, checkpoint):
    for name, source, time in outputs(folder, checkpoint):
        source.UpdatePipeline(time)
        kind = source.GetDataInformation().GetDataSetTypeAsString()
        suffix = {"vtkTable": "csv", "vtkPolyData": "pvtp"}.get(kind, "pvti")
        options = {"Precision": 17} if suffix == "csv" else {}
        writer = simple.CreateWriter(str(folder / f"{name}.{suffix}"), source, **options)
        writer.UpdatePipeline(time)


if __name__ == "__main__":
    if len(sys.argv) > 3:
        simple.Connect("localhost", int(sys.argv[3]))
    simple.LoadPlugin(os.environ["LATTICEGAS_PLUGIN"], remote=False, ns=vars(simple))
    if len(sys.argv) > 3:
        simple.LoadPlugin(os.environ["LATTICEGAS_PLUGIN"], remote=True, ns=vars(simple))
    save_all(Path(sys.argv[1]), sys.argv[2])
