"""Run by pvbatch. Each rank of the symmetric mode saves what it has read."""

import sys
import warnings
from pathlib import Path

import latticegas
import numpy as np
from paraview import servermanager, simple
from support import array
from verdicts import content

STATES = {
    "labels": {},
    "finer": {"SitesPerPixel": 1.7, "Segmentation": "Threshold"},
    "coarser": {"SitesPerPixel": 0.6},
}


def piece_of(source, port=0):
    return source.GetClientSideObject().GetOutputDataObject(port)


def main(folder):
    rank = servermanager.vtkProcessModule.GetProcessModule().GetPartitionId()
    found = {}
    with warnings.catch_warnings(record=True) as said:
        for path in sorted((folder / "scans").iterdir()):
            try:
                reader = latticegas.load_scan(path)
            except ValueError as refusal:
                found[path.name] = str(refusal)
                continue
            piece = piece_of(reader)
            found[path.name] = array(piece, "Values").copy()
            found[f"{path.name} extent"] = piece.GetExtent()
        found["notes"] = [str(one.message) for one in said]
    for name, settings in STATES.items():
        reader = latticegas.load_scan(folder / "scans" / "strips.tif")
        state = simple.LatticeGasFromImage(Input=reader, Lattice="FCHC", **settings)
        simple.SaveData(str(folder / f"{name}.pvti"), state)
        found[f"{name} slices"] = piece_of(reader).GetDimensions()[2]
        found[f"{name} report"] = repr(content(piece_of(state, 1)))
    np.savez(folder / f"{rank}.npz", **found)
    # This filter asks for ghosts.
    gradient = simple.Gradient(Input=reader, ScalarArray=["POINTS", "Values"])
    simple.SaveData(str(folder / "scan.pvti"), gradient)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
