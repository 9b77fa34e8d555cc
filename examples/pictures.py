"""Rendering that the examples share."""

import argparse
import tempfile
from pathlib import Path
from typing import Any, Sequence

from paraview import simple
from PIL import Image, ImageDraw, ImageFont, ImageOps

Color = tuple[float, float, float]

WATER = (0.10, 0.33, 0.62)
FOAM = (0.96, 0.95, 0.90)
OIL = (0.93, 0.62, 0.13)
ROCK = (0.30, 0.28, 0.27)
GRAIN = (0.85, 0.81, 0.75)


def parse_options(description: str | None, name: str) -> argparse.Namespace:
    """Returns the options that all the small examples take, and makes the picture's folder."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--output", type=Path, default=Path(f"output/{name}.png"), help="a PNG")
    parser.add_argument("--quick", action="store_true", help="a short run, to see that it works")
    options = parser.parse_args()
    options.output.parent.mkdir(parents=True, exist_ok=True)
    return options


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


def volume_view(side: int, width: int) -> Any:
    """Returns a view of a cube from above one of its corners."""
    view = simple.CreateView("RenderView", ViewSize=[width, width], OrientationAxesVisibility=0)
    simple.Render(view)
    view.CameraFocalPoint = [side / 2, 0.46 * side, side / 2]
    view.CameraPosition = [2.0 * side, 1.6 * side, 3.1 * side]
    return view


def show_surface(source: Any, color: Color, view: Any) -> Any:
    """Shows a source in one lit colour, and returns its display."""
    display = simple.Show(source, view)
    display.ColorArrayName = ["POINTS", ""]
    display.DiffuseColor = display.AmbientColor = color
    display.Ambient = 0.2
    return display


def show(source: Any, array: str, colors: dict[float, Color], view: Any) -> Any:
    """Shows a source, coloured by an array's values, and returns its display."""
    display = simple.Show(source, view)
    display.Ambient, display.Diffuse = 1, 0
    simple.ColorBy(display, ("POINTS" if array in source.PointData.keys() else "CELLS", array))
    table = simple.GetColorTransferFunction(array)
    table.AutomaticRescaleRangeMode = "Never"
    table.ColorSpace = "Lab"
    table.RGBPoints = [number for value, color in colors.items() for number in (value, *color)]
    return display


def show_fluids(source: Any, array: str, limit: float, view: Any) -> None:
    """Shows water in blue where the array reaches `limit`, and oil in amber at minus that."""
    show(source, array, {-limit: OIL, 0: FOAM, limit: WATER}, view)


def capture(view: Any) -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        simple.SaveScreenshot(f"{folder}/view.png", view, OverrideColorPalette="WhiteBackground")
        return Image.open(f"{folder}/view.png").convert("RGB")


def panel(
    source: Any, step: int, array: str, colors: dict[float, Color], title: str, width: int = 320
) -> Image.Image:
    """Returns a picture of a source at a step, with a title."""
    source.UpdatePipeline(step)
    view = flat_view(source, width)
    view.ViewTime = step
    show(source, array, colors, view)
    return titled(capture(view), title)


def fluids_panel(run: Any, step: int, title: str, width: int = 320) -> Image.Image:
    """Returns a picture of water, oil and solids."""
    phases = simple.Calculator(
        Input=run, ResultArrayName="Phase", Function="if(Solid > 0, -2, max(-1, min(1, Color)))"
    )
    return panel(phases, step, "Phase", {-2: ROCK, -1: OIL, 0: FOAM, 1: WATER}, title, width)


def line_chart(x_title: str, y_title: str) -> Any:
    chart = simple.CreateView("XYChartView", ViewSize=[640, 400])
    chart.BottomAxisTitle, chart.LeftAxisTitle = x_title, y_title
    return chart


def plot(table: Any, x: str, y: str, label: str, color: Color, chart: Any) -> None:
    line = simple.Show(table, chart)
    line.UseIndexForXAxis, line.XArrayName = 0, x
    line.SeriesVisibility = [y]
    line.SeriesLabel = [y, label]
    line.SeriesColor = [y, *map(str, color)]
    line.SeriesMarkerStyle, line.SeriesMarkerSize = [y, "4"], [y, "8"]


def titled(image: Image.Image, title: str) -> Image.Image:
    margin = 24
    page = ImageOps.expand(image, (0, margin, 0, 0), "white")
    font = ImageFont.truetype("DejaVuSans.ttf", 14)
    ImageDraw.Draw(page).text((page.width / 2, margin / 2), title, "black", font, anchor="mm")
    return page


def save_row(panels: Sequence[Image.Image], path: Path) -> None:
    gap = 8
    width = sum(image.width + gap for image in panels) - gap
    row = Image.new("RGB", (width, max(image.height for image in panels)), "white")
    left = 0
    for image in panels:
        row.paste(image, (left, 0))
        left += image.width + gap
    row.quantize(128).save(path, optimize=True)
    print(f"Picture: {path.resolve()}")


def save_animation(frames: Sequence[Path], path: Path) -> None:
    images = [Image.open(frame).quantize(32, Image.Quantize.FASTOCTREE) for frame in frames]
    images[0].save(path, save_all=True, append_images=images[1:], duration=80, loop=0)
