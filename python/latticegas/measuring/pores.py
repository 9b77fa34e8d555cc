"""Flow through a pore space, driven by a force along an axis of a periodic lattice."""

from typing import Any

import numpy as np

from ..analysis import Chart, WarningLog, Estimate, Result, Table, mean_of_series
from ..states.fluid import Fluid
from .forced_flows import ForcedFlow, check_acceleration
from .pore_spaces import PoreSpace
from .waves import viscosity_in_pores


def permeability(
    image: Any,
    fluid: Fluid = Fluid(),
    along: str = "X",
    acceleration: float | None = None,
    effort: float = 1,
    seed: int = 1,
    **reading: Any,
) -> Result:
    """Measures the permeability of an image with a fluid of your choice, driven by a body force.

    The permeability is the kinematic viscosity times the Darcy velocity, divided by the
    acceleration. The image is taken to be periodic, and the run continues until the flow reaches a
    steady state. A fluid on FCHC flows through the whole of a volume, and a two-dimensional fluid
    through one slice. For a micro-CT scan, use `absolute_permeability` instead.

    An array holds lattice sites, not square pixels, so on a hexagonal lattice its rows are 0.866
    apart. A file or a reader is resampled, and keeps its shapes.
    """
    warning_log = WarningLog()
    pores = PoreSpace.of(image, fluid, along, reading, warning_log)
    check_acceleration(acceleration)
    forced = ForcedFlow(fluid, pores, seed, warning_log)
    force = acceleration or forced.gentle_force()
    flow = forced.single_phase(force, effort)
    (velocity,) = flow.means
    viscosity = viscosity_in_pores(fluid, forced.survey.width, effort, seed)
    result = velocity * viscosity.estimate / force
    table = Table(
        {"Step": int(steps[-1]), "DarcyVelocity": mean_of_series(values), "Mean": velocity.value}
        for steps, values in zip(*(np.array_split(x, 10) for x in (flow.steps, flow.series[:, 0])))
    )
    return Result(
        {
            "Permeability": result,
            "DarcyVelocity": velocity,
            "Viscosity": viscosity.estimate,
            "Acceleration": Estimate(force, 0),
        },
        Chart(table, "Step", "DarcyVelocity", f"Permeability {result}", "Mean"),
        warning_log.notes + viscosity.notes,
    )
