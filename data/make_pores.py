"""Draws pores.png: black grains in a white pore space, periodic in both directions."""

from pathlib import Path

import numpy as np
from PIL import Image

WIDTH, HEIGHT, THROAT = 384, 192, 7

random = np.random.default_rng(4)
y, x = np.mgrid[:HEIGHT, :WIDTH]
solid = np.zeros((HEIGHT, WIDTH), bool)
# Large grains come first, and smaller ones fill the gaps.
for radius in np.geomspace(26, 6, 4000):
    dx = (x - random.uniform(0, WIDTH) + WIDTH / 2) % WIDTH - WIDTH / 2
    dy = (y - random.uniform(0, HEIGHT) + HEIGHT / 2) % HEIGHT - HEIGHT / 2
    angle = np.arctan2(dy, dx)
    bumps = sum(0.3 / n * np.cos(n * angle + random.uniform(0, 7)) for n in (2, 3, 5))
    beyond_outline = np.hypot(dx, dy) - radius * (1 + 0.7 * bumps)
    if not solid[beyond_outline < THROAT].any():
        solid |= beyond_outline < 0
picture = Image.fromarray(np.where(solid, 0, 255).astype(np.uint8))
picture.save(Path(__file__).with_name("pores.png"))
