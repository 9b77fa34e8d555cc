"""Water and oil in a scan, as volumes for ParaView and as a picture that needs no display."""

from pathlib import Path

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLImageDataReader

from ..states.arrays import Image, as_vtk, write_image
from .estimates import Array

SOLID, WATER, OIL = range(3)
_COLORS = ("#b9b4aa", "#1a549e", "#ed9e21")
_MOST_PANELS = 5


def save_phases(path: Path, phases: Array, spacing: float) -> None:
    """Takes SOLID, WATER or OIL for each site [z, y, x]."""
    write_image(as_vtk(Image({"Phase": phases}, spacing=(spacing,) * 3, is_volume=True)), path)


def _load_phases(path: Path) -> Array:
    reader = vtkXMLImageDataReader()
    reader.SetFileName(str(path))
    reader.Update()
    data = reader.GetOutput()
    return np.array(vtk_to_numpy(data.GetPointData().GetArray("Phase"))).reshape(
        data.GetDimensions()[::-1]
    )


def save_fluid_picture(path: Path, volumes: dict[Path, str], axis: int) -> None:
    """Of some files of `save_phases` with their titles: a slice, and the oil seen through all."""
    # Importing it takes longer than many a measurement.
    from matplotlib.colors import ListedColormap
    from matplotlib.figure import Figure

    files = [file for file in volumes if file.is_file()]
    if not files:
        return
    picks = np.unique(np.linspace(0, len(files) - 1, _MOST_PANELS).round().astype(int))
    shown = {volumes[files[k]]: np.moveaxis(_load_phases(files[k]), 2 - axis, 0) for k in picks}
    # By depth, along the flow, and across it.
    shape = next(iter(shown.values())).shape
    order = (1, 0, 2) if shape[1] <= shape[2] else (2, 0, 1)
    shown = {title: phases.transpose(order) for title, phases in shown.items()}
    oil = [phases == OIL for phases in shown.values()]
    oiliest = int(np.argmax(sum(one.sum(axis=(1, 2)) for one in oil)))
    deepest = max(1, *(one.sum(axis=0).max() for one in oil))

    rows = 2 if len(oil[0]) > 1 else 1
    aspect = np.clip(shape[0] / shape[order[2]], 0.4, 2)
    figure = Figure(figsize=(max(5, 2.3 * len(shown)), 0.8 + 2.2 * aspect * rows))
    figure.set_layout_engine("constrained")
    panels = figure.subplots(rows, len(shown), squeeze=False)
    style = {"vmin": 0, "origin": "lower", "interpolation": "nearest"}
    for column, (title, phases), is_oil in zip(panels.T, shown.items(), oil):
        column[0].imshow(phases[oiliest], ListedColormap(_COLORS), vmax=OIL, **style)
        column[0].set_title(title, fontsize=9)
        for panel in column[1:]:
            panel.imshow(is_oil.sum(axis=0), "YlOrBr", vmax=deepest, **style)
    for panel in panels.ravel():
        panel.set(xticks=[], yticks=[])
    for panel, label in zip(panels[:, 0], ("One slice", "All the oil, seen through")):
        panel.set_ylabel(label, fontsize=9)
    figure.suptitle(f"Water is blue and oil amber. Up is {'xyz'[axis]}.", fontsize=10)
    figure.savefig(path, dpi=100)
