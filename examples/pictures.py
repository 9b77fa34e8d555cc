"""Rendering that the examples share."""

from pathlib import Path
from typing import Any, Sequence

from paraview import simple
from PIL import Image

WATER = (0.10, 0.33, 0.62)
FOAM = (0.96, 0.95, 0.90)
OIL = (0.93, 0.62, 0.13)


def flat_view(source: Any, width: int) -> Any:
    """Returns a view that the source fills exactly, `width` pixels wide."""
    left, right, bottom, top, _, _ = source.GetDataInformation().GetBounds()
    view = simple.CreateView("RenderView")
    view.ViewSize = [width, round(width * (top - bottom) / (right - left))]
    view.OrientationAxesVisibility = 0
    view.CameraParallelProjection = 1
    # The first render resets the camera.
    simple.Render(view)
    centre = [(left + right) / 2, (bottom + top) / 2]
    view.CameraFocalPoint = [*centre, 0]
    view.CameraPosition = [*centre, right - left]
    view.CameraParallelScale = (top - bottom) / 2
    return view


def show_fluids(source: Any, array: str, limit: float, view: Any) -> None:
    """Shows water in blue where the array reaches `limit`, and oil in amber at minus that."""
    display = simple.Show(source, view)
    simple.ColorBy(display, ("POINTS", array))
    colors = simple.GetColorTransferFunction(array)
    colors.AutomaticRescaleRangeMode = "Never"
    colors.ColorSpace = "Lab"
    colors.RGBPoints = [-limit, *OIL, 0, *FOAM, limit, *WATER]


def save_animation(frames: Sequence[Path], path: Path) -> None:
    images = [Image.open(frame).quantize(32, Image.Quantize.FASTOCTREE) for frame in frames]
    images[0].save(path, save_all=True, append_images=images[1:], duration=80, loop=0)
