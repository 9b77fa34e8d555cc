"""Flow through a pore space, driven by a force along an axis of a periodic lattice."""

from typing import Any

import numpy as np

from ..analysis import Chart, Doubts, Estimate, Result, Table, mean_of_series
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
    """Viscosity times Darcy's velocity over the acceleration, in squared lattice spacings.

    The run goes on until the flow is steady. A fluid on FCHC takes the whole of a volume.
    An array holds sites, not square pixels: on a hexagonal lattice its rows are 0.866 apart. A file
    or reader is resampled, and keeps its shapes.
    """
    doubts = Doubts()
    pores = PoreSpace.of(image, fluid, along, reading, doubts)
    check_acceleration(acceleration)
    forced = ForcedFlow(fluid, pores, seed, doubts)
    force = acceleration or forced.gentle_force()
    flow = forced.alone(force, effort)
    (velocity,) = flow.means
    of_fluid = viscosity_in_pores(fluid, forced.survey.width, effort, seed)
    result = velocity * of_fluid.estimate / force
    table = Table(
        {"Step": int(steps[-1]), "DarcyVelocity": mean_of_series(values), "Mean": velocity.value}
        for steps, values in zip(*(np.array_split(x, 10) for x in (flow.steps, flow.series[:, 0])))
    )
    return Result(
        {
            "Permeability": result,
            "DarcyVelocity": velocity,
            "Viscosity": of_fluid.estimate,
            "Acceleration": Estimate(force, 0),
        },
        Chart(table, "Step", "DarcyVelocity", f"Permeability {result}", "Mean"),
        doubts.notes + of_fluid.notes,
    )
