"""Flow through a pore space, driven by a force along an axis of a periodic lattice."""

import os
from typing import Any, Iterable, Sequence

import numpy as np

from ..analysis.charts import Chart
from ..analysis.estimates import Estimate, PremiseFailed, mean_of_series
from ..analysis.results import Result
from ..analysis.tables import Row, Table
from ..running.doubts import Doubts
from ..running.fluid import Fluid, engine_seed
from ..running.pipeline import progress
from .capillary import check_tolerance
from .cores import Core
from .forced_flows import ForcedFlow
from .pore_spaces import PoreSpace
from .relative import FLUIDS, Plug, curves_in_volume, estimates_by_saturation
from .samples import folder_of
from .waves import viscosity_in_pores
from .wetting import check_angle


def _check(acceleration: float | None) -> None:
    if acceleration is not None and not 0 < acceleration <= 0.1:
        raise ValueError(f"acceleration is {acceleration}. Use a positive one up to 0.1, or None.")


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

    `image` is a file or reader, with properties of LatticeGasFromImage such as `SolidValues`; or a
    state, with its walls along the flow; or an array that is True at solid sites. A fluid on FCHC
    takes the whole of a volume. The run goes on until the flow is steady.

    An array holds sites, not square pixels: on a hexagonal lattice its rows are 0.866 apart. A file
    or reader is resampled, and keeps its shapes.
    """
    doubts = Doubts()
    pores = PoreSpace.of(image, fluid, along, reading, doubts)
    _check(acceleration)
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


def relative_permeability(
    image: Any,
    fluid: Fluid = Fluid(),
    saturations: Sequence[float] = (0.2, 0.35, 0.5, 0.65, 0.8),
    wall_charge: float = 0,
    along: str = "X",
    acceleration: float | None = None,
    effort: float = 1,
    seed: int = 1,
    *,
    contact_angle: float | None = None,
    pore_values: Iterable[float] | None = None,
    solid_values: Iterable[float] | None = None,
    voxel_size: float | Sequence[float] | None = None,
    refine: int = 1,
    periodic: bool = False,
    tolerance: float = 0.02,
    output: str | os.PathLike[str] | None = None,
    **reading: Any,
) -> Result:
    """The flow of each fluid over that of it alone, against the saturation of water.

    Each run goes on until it is steady. A row that is not after 16 or more times the planned steps
    has a `Note` and no numbers. On a flat lattice it starts from a mixture, and in a volume with
    the fluid that does not wet in the widest pores.

    The arguments after `seed` need a fluid on FCHC. `contact_angle`, in degrees through the water,
    replaces `wall_charge`. With `pore_values` or `solid_values`, the image is a scan as
    `absolute_permeability` takes it: sealed and mirrored, unless it is `periodic`.
    """
    if len(saturations) == 0 or not all(0 <= water <= 1 for water in saturations):
        raise ValueError(f"saturations are {saturations}. Give one or more, from 0 to 1.")
    _check(acceleration)
    is_scan = pore_values is not None or solid_values is not None
    if is_scan or (contact_angle, tolerance, output) != (None, 0.02, None):
        fluid.require_volume("Any of contact_angle, pore_values, solid_values, tolerance or output")
    if not is_scan and (voxel_size is not None or refine != 1):
        raise ValueError("voxel_size and refine are for a scan. Give pore_values or solid_values.")
    if is_scan and reading:
        raise ValueError(f"A scan with pore_values or solid_values takes no {', '.join(reading)}.")
    if contact_angle is not None:
        check_angle(contact_angle)
        if wall_charge != 0:
            raise ValueError("Both contact_angle and wall_charge are given. Give one of them.")
    check_tolerance(tolerance)
    fluid.work(effort)
    doubts, folder = Doubts(), folder_of(output)
    if is_scan:
        phases = (pore_values, solid_values)
        core = Core.of(image, *phases, along, voxel_size, refine, doubts, 1 if periodic else 2)
        plug = Plug.of_scan(core, periodic)
    else:
        pores = PoreSpace.of(image, fluid, along, reading, doubts)
        if pores.has_charges:
            doubts.add(f"The state's own charges are not used: wall_charge is {wall_charge}.")
        if not fluid.geometry.is_volume:
            flow = (acceleration, effort, seed, doubts)
            return _curves_in_plane(pores, fluid, saturations, wall_charge, *flow)
        plug = Plug.of_pores(pores)
    return curves_in_volume(
        plug, fluid, saturations, contact_angle, wall_charge, acceleration, tolerance, effort,
        engine_seed(seed), folder, doubts,
    )  # fmt: skip


def _curves_in_plane(
    pores: PoreSpace,
    fluid: Fluid,
    saturations: Sequence[float],
    wall_charge: float,
    acceleration: float | None,
    effort: float,
    seed: int,
    doubts: Doubts,
) -> Result:
    forced = ForcedFlow(fluid, pores, seed, doubts)
    force = acceleration or forced.gentle_force()
    (alone,) = forced.alone(force, effort).means

    def row_at(water: float) -> Row:
        try:
            flows = forced.together(force, effort, water, wall_charge).means
        except PremiseFailed as failure:
            return {"Note": str(failure)}
        return {name: flow / alone for name, flow in zip(FLUIDS, flows)}

    table = Table(
        {"Saturation": one, **row_at(one)} for one in progress(saturations, "Saturations")
    )
    if not table.having("Water"):
        raise PremiseFailed(table[0]["Note"])
    estimates = estimates_by_saturation(table) | {"Acceleration": Estimate(force, 0)}
    doubts.extend(f"At {row['Saturation']}: {row['Note']}" for row in table.having("Note"))
    chart = Chart(table, "Saturation", FLUIDS, "Relative permeability")
    return Result(estimates, chart, doubts.notes)
