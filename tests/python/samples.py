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
