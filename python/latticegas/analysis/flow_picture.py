"""A picture of the mean flow through a scan. It needs no display."""

import os
from typing import Any

import numpy as np

from .estimates import Array

_SOLID = "#b9b4aa"


def save_flow_picture(
    path: str | os.PathLike[str], velocity: Array, porosity: Array, axis: int
) -> None:
    """Draws a 2D flow with streamlines, and a 3D flow as a slice and a maximum projection.

    Both arrays are indexed [z, y, x], and the velocity's components are along the axes of the scan.
    """
    # Matplotlib is imported late, since that takes longer than many measurements do.
    from matplotlib.figure import Figure

    shape = porosity.shape
    # The unit of velocity is the mean interstitial velocity along the flow.
    velocity = velocity * (porosity.sum() / velocity[..., axis].sum())
    thin = [other for other in (2, 1, 0) if other != axis and shape[2 - other] == 1]
    depth = thin[0] if thin else 1 if axis == 2 else 2
    across, up = sorted({0, 1, 2} - {depth}, key=lambda other: 0 if thin else other != axis)
    order = (2 - depth, 2 - up, 2 - across)
    velocity, porosity = velocity.transpose(*order, 3), porosity.transpose(order)
    speed = np.linalg.norm(velocity, axis=-1)

    aspect = np.clip(speed.shape[1] / speed.shape[2], 0.3, 1.5)
    figure = Figure(figsize=(7 if thin else 10.5, 0.9 + (5.6 if thin else 4.4) * aspect))
    figure.set_layout_engine("constrained")
    panels = figure.subplots(1, 1 if thin else 2, squeeze=False)[0]
    busiest = int(np.argmax(velocity[..., axis].sum(axis=(1, 2))))
    top = np.quantile(speed[porosity > 0], 0.999)
    solid = porosity[busiest] < 0.5
    image = _draw_speed(panels[0], np.where(solid, np.nan, speed[busiest]), top)
    if thin:
        _draw_streamlines(panels[0], velocity[0, ..., across], velocity[0, ..., up], solid)
    else:
        panels[0].set_title("The slice that carries most", fontsize=10)
        _draw_speed(panels[1], speed.max(axis=0), top)
        panels[1].set_title(f"The fastest flow, seen along {'xyz'[depth]}", fontsize=10)
    for panel in panels:
        panel.set(xlabel="xyz"[across], ylabel="xyz"[up], xticks=[], yticks=[])
    figure.colorbar(image, ax=panels, shrink=0.8, label="Speed over the mean velocity in the pores")
    figure.suptitle(f"Flow along {'xyz'[axis]}. Grey is solid, or pore that does not connect.")
    figure.savefig(path, dpi=100)


def _draw_speed(panel: Any, speed: Array, top: Any) -> Any:
    panel.set_facecolor(_SOLID)
    return panel.imshow(speed, "inferno", vmin=0, vmax=top, origin="lower", interpolation="nearest")


def _draw_streamlines(panel: Any, across: Array, up: Array, solid: Array) -> None:
    if min(solid.shape) > 1:
        columns, rows = (np.arange(count) for count in solid.shape[::-1])
        limits = {"xlim": panel.get_xlim(), "ylim": panel.get_ylim()}
        flowing = np.where(solid, np.nan, across)
        panel.streamplot(columns, rows, flowing, up, color="#ffffff90", linewidth=0.6, density=1.2)
        panel.set(**limits)
