"""Where spheres can go in pores: the picture of drainage that needs no fluid."""

from dataclasses import dataclass

import numpy as np

from .estimates import Array

_LEVELS = 16


def joined_to_first_slice(is_open: Array, is_sealed: bool) -> Array:
    # Importing it takes longer than many a measurement.
    from scipy import ndimage
    from scipy.sparse import coo_matrix, csgraph

    labels, count = ndimage.label(is_open)
    sides = [labels.take([0, -1], axis).swapaxes(0, axis).reshape(2, -1) for axis in (1, 2)]
    pairs = np.hstack(sides)
    pairs = pairs[:, pairs.all(axis=0) & (not is_sealed)]
    links = coo_matrix((np.ones(pairs.shape[1]), tuple(pairs)), (count + 1, count + 1))
    _, parts = csgraph.connected_components(links, directed=False)
    return np.asarray(np.isin(parts, parts[labels[0][is_open[0]]])[labels])


def share_cut_off(is_filled: Array, is_sealed: bool) -> float:
    """Of the bulk of a fluid, the part that nothing but films joins to the last slice."""
    from scipy import ndimage

    bulk = ndimage.binary_erosion(is_filled[::-1], border_value=1)
    return float(1 - joined_to_first_slice(bulk, is_sealed)[bulk].mean()) if bulk.any() else 0


@dataclass(frozen=True)
class Spheres:
    """Radii in sites, by site, and 0 in the solid."""

    fitting: Array  # Of the largest sphere with its centre here.
    reaching: Array  # Of the largest that comes from the first slice to cover this site.
    through: float  # Of the largest that gets to the last slice. 0 if no pores lead there.

    @staticmethod
    def of(solid: Array, is_sealed: bool) -> "Spheres":
        from scipy import ndimage

        rims = [(0, 0), *((int(count > 1),) * 2 for count in solid.shape[1:])]
        if is_sealed or not solid.any():
            padded = np.pad(solid, rims, constant_values=True)
        else:
            rims = [(rim * (count // 2),) * 2 for (rim, _), count in zip(rims, solid.shape)]
            padded = np.pad(solid, rims, "wrap")
        inner = tuple(slice(rim, rim + count) for (rim, _), count in zip(rims, solid.shape))
        # A wall lies half a site before the solid's centre.
        fitting = (ndimage.distance_transform_edt(~padded)[inner].astype(np.float32) - 0.5) * ~solid
        reaching = np.zeros(solid.shape, np.float32)
        through = 0.0
        for radius in np.unique(np.geomspace(0.5, max(0.5, fitting[0].max()), _LEVELS, dtype="f4")):
            centres = joined_to_first_slice(fitting >= radius, is_sealed)
            if centres.any():
                covered = ndimage.distance_transform_edt(~centres) < radius + 0.5
                reaching[covered & ~solid] = radius
            through = float(radius) if centres[-1].any() else through
        return Spheres(fitting, reaching, through)

    def share_behind(self, radius: float) -> float:
        """Of the pores that can be reached at all, those that no sphere of this radius reaches."""
        return float(np.mean(self.reaching[self.reaching > 0] < radius))

    def widest(self, share: float, seed: int) -> Array:
        """This share of the pores: the first that spheres reach, and within those the farthest from
        the walls."""
        pores = np.flatnonzero(self.fitting)
        ties = np.random.default_rng(seed).random(len(pores), np.float32)
        order = np.lexsort((ties, self.fitting.ravel()[pores], self.reaching.ravel()[pores]))
        chosen = np.zeros(self.fitting.size, bool)
        chosen[pores[order[::-1][: round(share * len(pores))]]] = True
        return chosen.reshape(self.fitting.shape)
