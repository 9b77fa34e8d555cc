"""A first look at a scan. It needs no display."""

import os
from pathlib import Path
from typing import Sequence

import numpy as np

from .estimates import Array


def save_slice_picture(
    path: str, part: Array, spans: Sequence[tuple[int, int]], sources: list[str]
) -> None:
    """Draws the three middle slices of `part`, which is indexed [z, y, x]. `spans` are its ranges
    of voxels along x, y and z, and `sources` the scan's files, which must not be overwritten."""
    # Matplotlib is imported late, since that takes longer than many measurements do.
    from matplotlib.figure import Figure

    target = Path(os.path.expanduser(path))
    if any(target.exists() and os.path.exists(one) and target.samefile(one) for one in sources):
        raise ValueError(f"The picture {path} would replace the scan. Give it another name.")
    normals = [axis for axis in (2, 1, 0) if part.shape[2 - axis] == 1][:1] or [2, 1, 0]
    slices = [part.take(part.shape[2 - axis] // 2, 2 - axis).astype(float) for axis in normals]
    low, high = np.nanquantile(np.concatenate([one.ravel() for one in slices]), [0, 1])

    figure = Figure(figsize=(1.2 + 4.2 * len(normals), 4.4), constrained_layout=True)
    panels = figure.subplots(1, len(normals), squeeze=False)[0]
    for panel, normal, shown in zip(panels, normals, slices):
        across, up = sorted({0, 1, 2} - {normal})
        style = {"vmin": low, "vmax": high, "origin": "lower", "interpolation": "nearest"}
        image = panel.imshow(shown, "cividis", extent=(*spans[across], *spans[up]), **style)
        place = spans[normal][0] + part.shape[2 - normal] // 2
        panel.set(title=f"{'xyz'[normal]} = {place}", xlabel="xyz"[across], ylabel="xyz"[up])
    figure.colorbar(image, ax=panels, shrink=0.8, label="Stored value")
    try:
        figure.savefig(target, dpi=100, format=target.suffix[1:] or "png")
    except OSError as error:
        raise OSError(
            f"The picture {path} cannot be written: {error.strerror}. Use another folder."
        ) from None
