"""The contact angle of a drop on a wall, from a sphere that is fitted to it."""

import math
from typing import Sequence

import numpy as np

from latticegas import Fluid, PremiseFailed, draw_state, frames, positions
from latticegas.analysis.estimates import Array
from latticegas.running.pipeline import after_warm_up
from latticegas.states.arrays import water_shares
from latticegas.states.starts import add_solids

_THICKNESS = 3  # The thickness of an interface, or of the film on a wall, in sites.


class SessileDrop:
    """A drop of oil on a wall, or with the `sign` -1 one of water."""

    def __init__(self, fluid: Fluid, normal: Sequence[int], radius: float, sign: float) -> None:
        self.fluid = fluid
        self.radius = radius
        self.sign = sign
        miller_indices = np.abs(normal).astype(int)
        spacing = 1 / np.linalg.norm(miller_indices)
        self.normal = miller_indices * spacing
        gap = 2 * radius + 3 * _THICKNESS
        layers = math.ceil(gap / spacing)
        period = layers + miller_indices.sum()
        self.size = np.where(miller_indices, period, math.ceil(gap))
        self.sites = np.stack(positions(*self.size), axis=-1)
        layer = (self.sites @ miller_indices).astype(int) % period
        self.solid = layer >= layers
        self.heights = (layer + 0.5) * spacing
        self.is_clear = (self.heights > _THICKNESS) & (self.heights < gap - _THICKNESS)
        self.wall_point = -0.5 * spacing * self.normal

    def angles(self, charges: Array, start: float, effort: float, seed: int) -> Array:
        """The contact angle in each frame, once the drop has settled from the angle `start`."""
        cosine = self.sign * math.cos(math.radians(start))
        centre = self.wall_point + self.radius * cosine * self.normal
        around = self._offsets_from(centre, self.sites)
        is_above = around @ self.normal > -self.radius * cosine
        is_drop = (np.linalg.norm(around, axis=-1) < self.radius) & is_above
        state = draw_state(self.fluid, self.size.tolist(), is_drop == (self.sign > 0), seed=seed)
        add_solids(state, self.solid, charges)
        ends = after_warm_up(70 * self.radius * effort, 16, 70 * self.radius)
        angles = []
        for frame in frames(self.fluid, state, ends, names=["Color", "Mass"]):
            surface = (abs(water_shares(frame) - 0.5) < 0.3) & self.is_clear
            points = self._offsets_from(centre, self.sites[surface])
            design = np.column_stack([2 * points, np.ones(len(points))])
            *shift, rest = np.linalg.lstsq(design, (points**2).sum(axis=1), rcond=None)[0]
            radius = math.sqrt(max(0, rest + np.dot(shift, shift)))
            if len(points) == 0 or np.linalg.norm(points - shift, axis=1).std() > radius / 8:
                raise PremiseFailed("The drop dissolved or lost its shape.")
            centre_height = np.mean(self.heights[surface] - (points - shift) @ self.normal)
            cosine = np.clip(self.sign * centre_height / radius, -1, 1)
            angles.append(math.degrees(math.acos(cosine)))
            centre = centre + shift
        return np.array(angles)

    def _offsets_from(self, centre: Array, sites: Array) -> Array:
        return np.asarray((sites - centre + self.size / 2) % self.size - self.size / 2)
