"""Draws grains.tif: a made-up sandstone of 96 slices, as ImageJ would save it. Pore is 0."""

from pathlib import Path

import numpy as np
from PIL import Image

SIDE, POROSITY, MICRONS = 96, 0.33, 5

random = np.random.default_rng(7)
places = np.moveaxis(np.indices([SIDE] * 3), 0, -1)
solid = np.zeros([SIDE] * 3, bool)
centres = np.full((1, 3), np.inf)
while 1 - solid.mean() > POROSITY:
    # The best of a few places keeps grains from piling up.
    tries = random.uniform(-10, SIDE + 10, (12, 3))
    gaps = np.linalg.norm(tries[:, None] - centres, axis=-1).min(axis=1)
    centres = np.vstack([centres, tries[gaps.argmax()]])
    axes = np.linalg.qr(random.normal(size=(3, 3)))[0] / random.uniform(13, 19, 3)
    solid |= np.linalg.norm((places - centres[-1]) @ axes, axis=-1) < 1
first, *rest = (Image.fromarray(layer) for layer in np.where(solid, 255, 0).astype(np.uint8))
first.save(
    Path(__file__).with_name("grains.tif"),
    save_all=True,
    append_images=rest,
    compression="tiff_adobe_deflate",
    description=f"ImageJ=1.53\nimages={SIDE}\nslices={SIDE}\nunit=micron\nspacing={MICRONS}\n",
    resolution=1 / MICRONS,
    resolution_unit=1,
)
