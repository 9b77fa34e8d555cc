"""Run by pvbatch. Each rank of the symmetric mode saves what it has read."""

import sys
import warnings
from pathlib import Path

import latticegas
import numpy as np
from paraview import servermanager, simple
from support import array

folder = Path(sys.argv[1])
rank = servermanager.vtkProcessModule.GetProcessModule().GetPartitionId()
found = {}
with warnings.catch_warnings(record=True) as said:
    for path in sorted((folder / "scans").iterdir()):
        try:
            reader = latticegas.load_scan(path)
        except ValueError as refusal:
            found[path.name] = str(refusal)
            continue
        piece = reader.GetClientSideObject().GetOutputDataObject(0)
        found[path.name] = array(piece, "Values").copy()
        found[f"{path.name} extent"] = piece.GetExtent()
    found["notes"] = [str(one.message) for one in said]
np.savez(folder / f"{rank}.npz", **found)
reader = latticegas.load_scan(folder / "scans" / "strips.tif")
simple.SaveData(str(folder / "state.pvti"), simple.LatticeGasFromImage(Input=reader, Lattice="FCHC"))
# This filter asks for ghosts.
simple.SaveData(str(folder / "scan.pvti"), simple.Gradient(Input=reader))
