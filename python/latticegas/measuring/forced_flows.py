"""Drives a fluid through a pore space by a body force, and chooses the force and the run time."""

import math
from dataclasses import dataclass
from typing import Sequence

import numpy as np

from ..analysis import Array, WarningLog, Estimate, PremiseFailed, steady_mean
from ..states import Fluid, Image
from ..running.pipeline import progress
from ..running.simulation import RunOfFluid, Simulation
from ..states.starts import add_solids, draw_state, set_sides
from .pore_spaces import PoreSpace
from .surveys import Survey, survey_of
from .waves import rough_viscosity

# An automatic force keeps the Reynolds number and the compression within these limits. A force that
# exceeds twice a limit gets a warning.
_MOST_REYNOLDS = 2
_MOST_COMPRESSION = 0.07
_MOST_DOUBLINGS = 4


def check_acceleration(acceleration: float | None) -> None:
    if acceleration is not None and not 0 < acceleration <= 0.1:
        raise ValueError(f"acceleration is {acceleration}. Use a positive one up to 0.1, or None.")


@dataclass(frozen=True)
class SteadyFlow:
    """The Darcy velocity of each fluid, and the frames after the warm-up that it is the mean of."""

    means: list[Estimate]
    steps: Array
    series: Array  # Indexed [frame, fluid].


class ForcedFlow:
    def __init__(self, fluid: Fluid, pores: PoreSpace, seed: int, warning_log: WarningLog) -> None:
        self.fluid = fluid
        self.pores = pores
        self.viscosity = rough_viscosity(fluid, seed)
        self.seed = seed
        self.warning_log = warning_log
        self.porosity = 1 - float(pores.solid.mean())
        free_path = self.viscosity * math.sqrt(3) / fluid.geometry.sound_speed
        self.survey: Survey = survey_of(pores, not fluid.geometry.is_volume, free_path)
        if self.survey.permeability == 0:
            why = self.survey.notes or ["No pores connect the two ends."]
            raise PremiseFailed(" ".join([f"No flow along {pores.along} is possible.", *why]))
        warning_log.extend(self.survey.notes)
        self.start_up_time = 1.2 * self.survey.mobility / self.viscosity
        # The mean interstitial velocity divided by the acceleration, which is a time.
        self.response_time = self.survey.permeability / self.porosity / self.viscosity

    def gentle_force(self) -> float:
        """An acceleration that keeps the Mach number, compression and Reynolds number low."""
        speed = self.survey.speed / self.viscosity
        return 1 / max(
            1e3,
            speed / (0.5 * self.fluid.gentle_speed),
            self._reynolds(speed) / _MOST_REYNOLDS,
            self.compression(1) / _MOST_COMPRESSION,
        )

    def single_phase(self, force: float, effort: float) -> SteadyFlow:
        """Runs one fluid to a steady state."""
        usual = self.usual_steps(effort)
        precise = self._steps_for_error(force, min(0.05, 0.02 / math.sqrt(effort)))
        steps = min(max(usual, precise), usual * 2**_MOST_DOUBLINGS)
        flow = self._until_steady(self._start(None, 0), force, steps, ["flow"], precision=0.1)
        (velocity,) = flow.means
        if not velocity.differs_from(0):
            raise PremiseFailed(
                f"No flow along {self.pores.along} stands out from the noise: it is {velocity}. "
                "Raise the effort or the acceleration."
            )
        self.check_strength(force, velocity.value)
        return flow

    def two_phase(
        self, force: float, effort: float, water: float, wall_charge: float
    ) -> SteadyFlow:
        """Runs water and oil to a steady state, from a mixture with the fraction `water`."""
        start = self._start(1 - water, wall_charge)
        names = ["flow of water", "flow of oil"]
        return self._until_steady(start, force, self.usual_steps(effort), names)

    def _reynolds(self, speed_in_throats: float) -> float:
        advection = 0 if self.survey.is_straight else abs(self.fluid.advection_factor)
        return advection * speed_in_throats * self.survey.width / self.viscosity

    def compression(self, force: float) -> float:
        """The spread of the density, relative to its distance from 0 or 1, whichever is less."""
        density = self.fluid.density
        spread = density * force * self.survey.pressure / self.fluid.geometry.sound_speed**2
        return spread / min(density, 1 - density)

    def check_strength(self, force: float, velocity: float) -> None:
        remedy = f"Use a smaller acceleration than {force:.2g}"
        if (speed := velocity / self.porosity) > 1.5 * self.fluid.gentle_speed:
            raise PremiseFailed(
                f"The mean speed in the pores is {speed:.2g}, too fast for Darcy's law. {remedy}."
            )
        reynolds = self._reynolds(velocity * self.survey.speed / self.survey.permeability)
        if reynolds > 2 * _MOST_REYNOLDS:
            self.warning_log.add(
                f"The Reynolds number in the throats is {reynolds:.2g}, so inertia may lower the "
                f"permeability. {remedy}, such as {force * _MOST_REYNOLDS / reynolds:.1g}."
            )
        elif self.compression(force) > 2 * _MOST_COMPRESSION:
            self.warning_log.add(
                "The force compresses the gas ahead of the throats, which changes its viscosity. "
                f"{remedy}, such as {self.gentle_force():.1g}."
            )

    def _start(self, oil: float | None, wall_charge: float) -> Image:
        solid = self.pores.solid
        start = draw_state(self.fluid, solid.shape[::-1], oil, seed=self.seed)
        return set_sides(add_solids(start, solid, wall_charge), self.pores.sides, wall_charge)

    def usual_steps(self, effort: float) -> float:
        """Enough steps to settle in the first quarter, or more if the effort allows."""
        sites = self.pores.solid.size
        # Pressure diffuses, and its longest wave is the last to settle.
        wave_number = 2 * math.pi / self.pores.size[self.pores.axis]
        settling = 1 / (self.response_time * (self.fluid.geometry.sound_speed * wave_number) ** 2)
        needed = max(32 * self.start_up_time, 12 * settling)
        if (least_effort := needed * sites / (256 * self.fluid.work(1))) > max(1, effort):
            raise PremiseFailed(
                f"The flow is not steady within {needed:.1g} steps, which would take very long. "
                f"Use absolute_permeability, or an effort of {math.ceil(least_effort)} to wait."
            )
        return max(needed, min(self.fluid.work(effort) / sites, 1e5 * effort))

    def _steps_for_error(self, force: float, share: float) -> float:
        """The steps needed for the relative error `share`. The gas's total momentum fluctuates,
        with a correlation time that equals its response time to a force."""
        lattice, density = self.fluid.geometry, self.fluid.density
        mass = lattice.channels * density * self.porosity * self.pores.solid.size
        variance = lattice.sound_speed**2 * (1 - density) / mass
        return 4 / 3 * 2 * variance / (self.response_time * (force * share) ** 2)

    def _until_steady(
        self, start: Image, force: float, least: float, names: Sequence[str], precision: float = 0
    ) -> SteadyFlow:
        """Doubles the run while a flow drifts, or the first one's relative error exceeds
        `precision`."""
        # Reading a frame costs about a hundred steps. The stride is even, to cancel the staggered
        # modes, which change sign at every step.
        stride = 2 * math.ceil(min(least / 256, max(self.start_up_time, 200)) / 2)
        count = max(256, math.ceil(least / stride))
        most = count << _MOST_DOUBLINGS
        acceleration = [force * (self.pores.along == axis) for axis in "XYZ"]
        run = RunOfFluid(start, Acceleration=acceleration, **self.fluid.rule)
        rates: list[Array] = []
        while True:
            steps = stride * np.arange(1, count + 1)
            rates += [self.read(run, stride) for _ in progress(steps[len(rates) :], "Frames")]
            series = np.array(rates[count // 4 :])
            try:
                means = [steady_mean(one, name) for one, name in zip(series.T, names)]
                if count == most or not precision or means[0].error < precision * means[0].value:
                    return SteadyFlow(means, steps[count // 4 :], series)
            except PremiseFailed:
                if count == most:
                    raise
            count *= 2

    def read(self, run: Simulation, steps: int) -> Array:
        """Advances the run, and returns the Darcy velocities of water and oil.

        The flow of surfactant is divided between them in proportion to their masses.
        """
        run.advance(steps)
        flows = run._flows()
        masses = flows[:2, 3] + (1e-9, 0)  # Surfactant alone counts as water.
        return np.asarray(
            flows[:2, self.pores.axis] + flows[2, self.pores.axis] * masses / masses.sum()
        )
