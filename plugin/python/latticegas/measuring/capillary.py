"""What the curves of two fluids in a scan share: their limits, and what they leave in a folder."""

import math
from pathlib import Path

import numpy as np

from ..analysis.estimates import Array, Estimate, PremiseFailed
from ..analysis.fluid_pictures import (
    OIL,
    SOLID,
    WATER,
    remove_other_volumes,
    save_fluid_picture,
    save_phases,
    volume_path,
)
from ..analysis.morphology import Spheres
from ..analysis.results import Result
from ..running.doubts import Doubts
from ..running.fluid import Fluid
from ..running.ranks import failing_together, is_first_rank
from .cores import Core
from .layers import flat_tension
from .menisci import WIDTH

MOST_DENSITY_CHANGE = 0.15
_known_tensions: dict[str, list[Estimate]] = {}


def check_tolerance(tolerance: float) -> None:
    if not 1e-4 <= tolerance <= 0.5:
        raise ValueError(f"tolerance is {tolerance}. Use 0.0001 to 0.5, such as 0.01.")


def tension_of(fluid: Fluid, doubts: Doubts) -> Estimate:
    """The mean of the two normals that differ most."""
    if fluid.rule.get("Rule", "Rothman-Keller") == "Rothman-Keller":
        doubts.add(
            "Rothman-Keller on FCHC is a slow reference. For a scan, use a fluid with Density=0.5 "
            'and Rule="Split collision".'
        )
    if repr(fluid) not in _known_tensions:
        found = [flat_tension(fluid, effort=0.1, normal=(0, 1, z)).estimate for z in (0, 1)]
        _known_tensions[repr(fluid)] = found
    one, other = _known_tensions[repr(fluid)]
    if (tension := (one + other) / 2).value < 0.2:
        raise ValueError(
            f"The fluid's tension is {tension}, too little to hold a meniscus against the noise. "
            "Use one of 0.2 or more, as a TensionFactor of 0.25 to 3 gives."
        )
    if abs((spread := (one - other) / tension).value) > 0.04 + 2 * spread.error:
        doubts.add(
            f"The fluid's tension differs by {abs(spread.value):.0%} between directions, and a "
            "throat's capillary pressure may be off by up to twice that. Use a TensionFactor of 1."
        )
    return tension


def pressure_per_density(fluid: Fluid) -> float:
    """A density being the occupation of a channel."""
    return fluid.geometry.second_moment


def spheres_in(core: Core, is_sealed: bool) -> Spheres:
    spheres = Spheres.of(core.along_first, is_sealed)
    if spheres.through == 0:
        raise PremiseFailed(
            f"No pores connect the two ends along {'XYZ'[core.axis]}. Try another axis, and check "
            "which values are pore."
        )
    return spheres


def narrow_throats(core: Core, spheres: Spheres, tension: float, doubts: Doubts) -> Estimate:
    """The share of the pores that lie behind throats too narrow for the gas.

    A throat holds against the noise while the tension times its radius squared is well above 1/4.
    And an interface is about two sites thick.
    """
    least = max(1.5, math.sqrt(2 / tension))
    share = spheres.share_behind(least)
    if spheres.through < least:
        doubts.add(
            f"Every way through passes a throat under {2 * least:.2g} sites wide, too narrow to "
            "hold a meniscus against the noise. Refine by "
            f"{math.ceil(core.refine * (least + 0.5) / (spheres.through + 0.5))} or more."
        )
    elif share > 0.2:
        doubts.add(
            f"{share:.0%} of the pores lie in corners or behind throats under {2 * least:.2g} "
            "sites wide, too narrow to hold a meniscus against the noise. Saturations below that "
            "are not resolved: refine for them."
        )
    return Estimate(share, 0)


def check_film(spheres: Spheres, angle: float, doubts: Doubts) -> None:
    """The charges come from a narrower slit, whose capillary pressure holds a film back."""
    if 20 < min(angle, 180 - angle) < 45 and 2 * spheres.through > 1.15 * WIDTH:
        doubts.add(
            f"At {angle:g} degrees, flat walls of throats over {WIDTH} sites wide may get a film, "
            "as if they were wetted completely. That raises their capillary pressure by up to "
            f"{1 / abs(math.cos(math.radians(angle))) - 1:.0%}."
        )


class Album:
    """The files of a curve, if there is a folder for them."""

    def __init__(self, folder: Path | None, name: str, core: Core) -> None:
        self.folder = folder
        self.name = name
        self.core = core

    def add(self, index: int, water: Array) -> None:
        """Takes the share of water at each site of the core, with the flow first."""
        if self.folder is None:
            return
        phases = np.where(self.core.as_scan(water) < 0.5, np.uint8(OIL), np.uint8(WATER))
        phases[self.core.solid] = SOLID
        spacing = (self.core.voxel_size or 1) / self.core.refine
        with failing_together():
            if is_first_rank():
                save_phases(volume_path(self.folder, self.name, index), phases, spacing)

    def close(self, result: Result, titles: list[str]) -> None:
        if self.folder is None:
            return
        with failing_together():
            if is_first_rank():
                result.save(self.folder / self.name)
                paths = [volume_path(self.folder, self.name, k) for k in range(len(titles))]
                remove_other_volumes(self.folder, self.name, paths)
                save_fluid_picture(
                    self.folder / f"{self.name}_fluids.png",
                    dict(zip(paths, titles)),
                    self.core.axis,
                    self.core.voxel_size and self.core.voxel_size / self.core.refine,
                )
