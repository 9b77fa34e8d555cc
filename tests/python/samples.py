"""Small pore spaces whose permeabilities are known. Pore is 0."""

import numpy as np

SLIT_PERMEABILITY = (7**3 / 12 + 7 / 24) / 16  # The parabola, summed over the voxels.


def slit(shape=(16, 16, 32)):
    """Seven voxels wide in sixteen, across y. It is periodic."""
    solid = np.zeros(shape, np.uint8)
    solid[..., 7:, :] = 255
    return solid


def posts():
    """A pack that conducts differently along each axis, and has one closed pore."""
    solid = np.zeros((20, 24, 28), np.uint8)
    solid[6:14, 6:18, :] = solid[:, 9:15, 7:21] = 1
    solid[:6, :7, :9] = solid[14:, 18:, 18:] = solid[:5, 17:, :] = 1
    solid[9:11, 11:13, 12:14] = 0
    return solid


def grains(shape, radius=4, porosity=0.3, seed=1):
    """Overlapping balls, which are True."""
    draw, places = np.random.default_rng(seed), np.indices(shape, sparse=True)
    solid = np.zeros(shape, bool)
    while 1 - solid.mean() > porosity:
        centre = [draw.uniform(-radius, count + radius) for count in shape]
        solid |= sum((place - at) ** 2 for place, at in zip(places, centre)) < radius**2
    return solid


def fibres(side, radius, porosity, seed=1, is_flat=False):
    """Straight ones in any direction, or in any within the planes of z."""
    draw, places = np.random.default_rng(seed), np.indices((side,) * 3, sparse=True)
    solid = np.zeros((side,) * 3, bool)
    while 1 - solid.mean() > porosity:
        along = draw.normal(size=3) * (not is_flat, 1, 1)
        away = [place - at for place, at in zip(places, draw.uniform(0, side, 3))]
        reach = sum(part * step for part, step in zip(away, along / np.linalg.norm(along)))
        solid |= sum(part**2 for part in away) - reach**2 < radius**2
    return solid
