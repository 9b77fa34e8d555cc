"""The contact angle of a drop on a wall, from a sphere that is fitted to it."""

import math
from typing import Sequence

import numpy as np

from latticegas import Fluid, PremiseFailed, draw_state, frames, positions
from latticegas.analysis.estimates import Array
from latticegas.running.pipeline import after_warm_up
from latticegas.states.arrays import water_shares
from latticegas.states.starts import add_solids

_THICKNESS = 3  # Of an interface, or of what lines a wall.


class Cap:
    """A drop of oil on a wall, or with the `sign` -1 one of water."""

    def __init__(self, fluid: Fluid, normal: Sequence[int], radius: float, sign: float) -> None:
        self.fluid = fluid
        self.radius = radius
        self.sign = sign
        whole_numbers = np.abs(normal).astype(int)
        spacing = 1 / np.linalg.norm(whole_numbers)
        self.normal = whole_numbers * spacing
        room = 2 * radius + 3 * _THICKNESS
        layers = math.ceil(room / spacing)
        period = layers + whole_numbers.sum()
        self.size = np.where(whole_numbers, period, math.ceil(room))
        self.places = np.stack(positions(*self.size), axis=-1)
        layer = (self.places @ whole_numbers).astype(int) % period
        self.solid = layer >= layers
        self.heights = (layer + 0.5) * spacing
        self.is_clear = (self.heights > _THICKNESS) & (self.heights < room - _THICKNESS)
        self.foot = -0.5 * spacing * self.normal

    def angles(self, charges: Array, start: float, effort: float, seed: int) -> Array:
        """By frame, once it has settled from the angle `start`."""
        cosine = self.sign * math.cos(math.radians(start))
        centre = self.foot + self.radius * cosine * self.normal
        around = self._from(centre, self.places)
        is_above = around @ self.normal > -self.radius * cosine
        is_drop = (np.linalg.norm(around, axis=-1) < self.radius) & is_above
        state = draw_state(self.fluid, self.size.tolist(), is_drop == (self.sign > 0), seed=seed)
        add_solids(state, self.solid, charges)
        ends = after_warm_up(70 * self.radius * effort, 16, 70 * self.radius)
        angles = []
        for frame in frames(self.fluid, state, ends, names=["Color", "Mass"]):
            surface = (abs(water_shares(frame) - 0.5) < 0.3) & self.is_clear
            points = self._from(centre, self.places[surface])
            design = np.column_stack([2 * points, np.ones(len(points))])
            *shift, rest = np.linalg.lstsq(design, (points**2).sum(axis=1), rcond=None)[0]
            radius = math.sqrt(max(0, rest + np.dot(shift, shift)))
            if len(points) == 0 or np.linalg.norm(points - shift, axis=1).std() > radius / 8:
                raise PremiseFailed("The drop dissolved or lost its shape.")
            lift = np.mean(self.heights[surface] - (points - shift) @ self.normal)
            angles.append(math.degrees(math.acos(np.clip(self.sign * lift / radius, -1, 1))))
            centre = centre + shift
        return np.array(angles)

    def _from(self, centre: Array, places: Array) -> Array:
        return np.asarray((places - centre + self.size / 2) % self.size - self.size / 2)
