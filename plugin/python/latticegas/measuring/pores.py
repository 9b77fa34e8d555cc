"""Flow through a pore space, driven by a force along an axis of a periodic lattice."""

import math
import os
from dataclasses import dataclass
from typing import Any, Sequence

import numpy as np
import PIL.Image
from paraview import simple

from ..analysis.charts import Chart
from ..analysis.estimates import Array, Estimate, PremiseFailed, mean_of_series, steady_mean
from ..analysis.results import Result
from ..analysis.tables import Row, Table
from ..running.doubts import warn
from ..running.fluid import Fluid
from ..running.pipeline import after_warm_up, progress, run_of
from ..running.plugin import compute, create, listen
from ..states.arrays import Image, to_numpy
from ..states.lattices import lattice_named
from ..states.scans import load_scan
from ..states.starts import draw_state
from .waves import viscosity


def _pores_of(image: Any, fluid: Fluid, reading: dict[str, Any]) -> Image:
    """The array Solid, and of a volume the field data of its sides."""
    if isinstance(image, np.ndarray):
        if image.ndim not in (2, 3) or image.dtype != bool or reading:
            raise ValueError(
                f"The array has the shape {image.shape} and holds {image.dtype}. Give True for "
                "each solid [row, column] or [z, y, x], and no properties for reading an image."
            )
        return Image({"Solid": image})
    if isinstance(image, (str, os.PathLike)):
        active, reader = simple.GetActiveSource(), _open(os.fspath(image), fluid)
        try:
            return _pores_of(reader, fluid, reading)
        finally:
            simple.Delete(reader)
            simple.SetActiveSource(active)
    if not isinstance(image, Image):
        is_state = not reading and compute(image).GetPointData().HasArray("WaterChannels")
        reading = {"Lattice": fluid.lattice} | reading
        state = image if is_state else create("LatticeGasFromImage", Input=image, **reading)
        image = _solids_of(state)
    (drawn_on,) = image.field_data.get("Lattice", [fluid.lattice])
    if lattice_named(drawn_on).is_volume != fluid.geometry.is_volume:
        raise ValueError(
            f"The state is on the lattice {drawn_on}, and the fluid on {fluid.lattice}, which "
            f"would distort its pores. Give the fluid Lattice={drawn_on!r}."
        )
    sides = _walls_of(image) if fluid.geometry.is_volume else {}
    return Image({"Solid": image["Solid"] != 0}, sides)


def _solids_of(state: Any) -> Image:
    """The filter's warnings become Python's, which a script can catch."""
    said: list[str] = []
    algorithm = state.GetClientSideObject()
    observer = listen(algorithm, "WarningEvent", said.append)
    try:
        return to_numpy(state, names=["Solid"])
    finally:
        algorithm.RemoveObserver(observer)
        for text in said:
            warn(text)


def _open(path: str, fluid: Fluid) -> Any:
    """What ParaView's own readers got right keeps their values, on which scripts rely."""
    ending = os.path.splitext(path)[1].lower()
    if ending in (".tif", ".tiff"):
        is_theirs = not fluid.geometry.is_volume and not _has_pages(path)
    else:
        is_theirs = ending not in (".am", ".bin", ".dat", ".gz", ".npy", ".npz", ".raw", ".txt")
    return simple.OpenDataFile(path) if is_theirs and os.path.isfile(path) else load_scan(path)


def _has_pages(path: str) -> bool:
    try:
        with PIL.Image.open(path) as picture:
            return bool(getattr(picture, "is_animated", False))
    except OSError:
        return False


def _walls_of(state: Image) -> dict[str, Array]:
    sides = {name: state.field_data[name] for name in state.field_data.keys() & {"Boundaries"}}
    for kind in set(sides.get("Boundaries", ())) - {"Periodic", "No-slip wall", "Free-slip wall"}:
        raise ValueError(f"A side of the state is {kind!r}. Leave it periodic, or make it a wall.")
    return sides


@dataclass(frozen=True)
class _Core:
    fluid: Fluid
    pores: Image
    along: str
    seed: int

    @property
    def solid(self) -> Array:
        return self.pores["Solid"]

    def __post_init__(self) -> None:
        axes = ("X", "Y", "Z") if self.fluid.geometry.is_volume else ("X", "Y")
        if self.along not in axes:
            raise ValueError(f"along is {self.along!r}. Use {' or '.join(map(repr, axes))}.")
        if self.solid.ndim > len(axes):
            raise ValueError(
                f"The array has the shape {self.solid.shape}, and the lattice {self.fluid.lattice} "
                "is flat. Give one slice, or a fluid with Lattice='FCHC'."
            )
        if self.solid.all() or not self.solid.any():
            kind = "solid" if self.solid.all() else "fluid"
            raise ValueError(f"The image is all {kind}. Check which values are solid.")

    def darcy_velocities(
        self, acceleration: float, ends: range, water: float | None = None, wall_charge: float = 0
    ) -> Array:
        """By frame, for water and oil. Without a saturation of water, there is one fluid."""
        size = (*self.solid.shape[::-1], 1)[:3]
        oil = None if water is None else 1 - water
        start = draw_state(self.fluid, self.solid.shape[::-1], oil, seed=self.seed)
        start.arrays = {name: values * ~self.solid for name, values in start.arrays.items()}
        start["Solid"] = self.solid
        start.field_data |= self.pores.field_data
        if wall_charge:
            start["WallCharge"] = np.float32(wall_charge) * self.solid
        force = [acceleration * (self.along == axis) for axis in "XYZ"]
        run = run_of(self.fluid, start, ends[-1], "LatticeGasStep", Acceleration=force)
        # Its own permeability is not used, so it need not measure a viscosity.
        summary = create("LatticeGasStatistics", Input=run, LatticeViscosity=1)
        names = [f"{name}FlowRate{self.along}" for name in ("Water", "Oil")]
        rates = [
            [compute(summary, step).GetValueByName(0, name).ToDouble() for name in names]
            for step in progress(ends, "Frames")
        ]
        sides = dict(zip("XYZ", (size[0], size[1] * self.fluid.geometry.row_spacing, size[2])))
        del sides[self.along]
        return np.array(rates) / math.prod(sides.values())

    def schedule(self, effort: float) -> range:
        steps = min(self.fluid.work(effort) / self.solid.size, 1e5 * effort)
        return after_warm_up(0.75 * steps, 200, 0.25 * steps)

    def acceleration(self, given: float | None, effort: float) -> float:
        """One that gives a mean speed of about 0.03 in the pores, and hardly compresses the gas."""
        if given is not None:
            if not 0 < given <= 0.1:
                raise ValueError(f"acceleration is {given}. Use a positive one up to 0.1, or None.")
            return given
        strongest = min(1e-3, 0.1 / max(self.solid.shape))
        trial = self.darcy_velocities(strongest / 8, self.schedule(effort / 8)[::10])
        speed = abs(trial[:, 0].mean()) / (1 - self.solid.mean())
        return float(strongest / max(1, 8 * speed / (0.4 * self.fluid.gentle_speed)))

    def single_phase(self, acceleration: float, effort: float) -> tuple[Estimate, Array]:
        series = self.darcy_velocities(acceleration, self.schedule(effort))[:, 0]
        flow = steady_mean(series, "flow")
        if not flow.differs_from(0):
            raise PremiseFailed(
                f"No flow along {self.along} stands out from the noise: it is {flow}. Check that "
                "the pores connect across the periodic sides, or raise the effort."
            )
        speed = flow.value / (1 - self.solid.mean())
        if speed > 1.5 * self.fluid.gentle_speed:
            raise PremiseFailed(
                f"The mean speed in the pores is {speed:.2g}, too fast for Darcy's law. "
                f"Use a smaller acceleration than {acceleration:.2g}."
            )
        return flow, series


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
    state; or an array that is True at solid sites. A fluid on FCHC takes the whole of a volume, and
    the walls at the sides of a state.

    An array holds sites, not square pixels: on a hexagonal lattice its rows are 0.866 apart. A file
    or reader is resampled, and keeps its shapes.
    """
    core = _Core(fluid, _pores_of(image, fluid, reading), along, seed)
    acceleration = core.acceleration(acceleration, effort)
    flow, series = core.single_phase(acceleration, effort)
    of_fluid = viscosity(fluid, effort=effort, seed=seed).estimate
    result = flow * of_fluid / acceleration
    table = Table(
        {"Step": step, "DarcyVelocity": mean_of_series(values), "Mean": flow.value}
        for step, values in zip(core.schedule(effort)[19::20], np.split(series, 10))
    )
    return Result(
        {
            "Permeability": result,
            "DarcyVelocity": flow,
            "Viscosity": of_fluid,
            "Acceleration": Estimate(acceleration, 0),
        },
        Chart(table, "Step", "DarcyVelocity", f"Permeability {result}", "Mean"),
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
    **reading: Any,
) -> Result:
    """The flow of each fluid over that of one alone, against the saturation of water.

    Each run starts from a mixture. A row whose flow is not steady has a `Note` and no numbers.
    """
    if len(saturations) == 0 or not all(0 <= water <= 1 for water in saturations):
        raise ValueError(f"saturations are {saturations}. Give one or more, from 0 to 1.")
    core = _Core(fluid, _pores_of(image, fluid, reading), along, seed)
    force = core.acceleration(acceleration, effort)
    alone, _ = core.single_phase(force, effort)

    def row_at(water: float) -> Row:
        flows = core.darcy_velocities(force, core.schedule(effort), water, wall_charge)
        try:
            return {
                name: steady_mean(series, f"flow of {name.lower()}") / alone
                for name, series in zip(("Water", "Oil"), flows.T)
            }
        except PremiseFailed as failure:
            return {"Note": str(failure)}

    table = Table(
        {"Saturation": one, **row_at(one)} for one in progress(saturations, "Saturations")
    )
    if not table.having("Water"):
        raise PremiseFailed(table[0]["Note"])
    estimates = {
        f"{name} at {row['Saturation']}": row[name]
        for row in table.having("Water")
        for name in ("Water", "Oil")
    }
    chart = Chart(table, "Saturation", ("Water", "Oil"), "Relative permeability")
    notes = [f"At {row['Saturation']}: {row['Note']}" for row in table.having("Note")]
    return Result(estimates, chart, notes)
