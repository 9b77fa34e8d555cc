"""Finds and converts checkpoints of format 1, the files `unfinished_*.npz`.

Such a file is named by a hash of its settings, among them the radii that the run had chosen. So
this module repeats the arithmetic of the release that wrote them, which must not change.
"""

import hashlib
import itertools
import math
import zipfile
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator, Sequence

import numpy as np

from ..analysis import Array, WarningLog, Row, mean_of_series
from ..states import Fluid, Image, parts_of
from .forced_flows import ForcedFlow
from .layers import flat_tension
from .pore_spaces import NO_SLIP, PERIODIC, PoreSpace
from .scan_jobs import ScanJob


@dataclass
class EarlierRun:
    file: Path
    axes: Sequence[int]  # The scan's axis for each axis of the checkpoint's lattice.
    points: list[Any] = field(default_factory=list)  # As `_engine.Measurement.adopt` takes them.
    particles: Any = None

    def load(self, tolerance: float, shape: Sequence[int], unit: float | None = None) -> None:
        """`unit` converts the stored readings of a single fluid. It is None for drainage."""
        with self._refusing(), zipfile.ZipFile(self.file) as archive, np.load(self.file) as parts:
            if archive.testzip() or parts["Format"] != 1:
                raise ValueError("it is damaged")
            while (key := f"Found{len(self.points)}") in parts:
                readings, found = parts[f"Readings{len(self.points)}"], parts[key].tolist()
                means = np.array([_mean(one) for one in readings[-(len(readings) // 3) :].T])
                has_settled = all(2 * e <= tolerance * max(bool(found), abs(x)) for x, e in means)
                means *= 1 if found else unit
                self.points.append((means.tolist(), found, len(readings), has_settled))
            if shape and (unit is None or f"Readings{len(self.points)}" in parts):
                names = ("WaterChannels", "OilChannels")
                arrays = {name: parts[name].astype(np.uint32).reshape(shape) for name in names}
                self.particles = parts_of(Image(arrays, is_volume=True))

    def pass_to(self, run: Any) -> None:
        with self._refusing():
            run.adopt(self.points, self.axes, self.particles)

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # A damaged archive can raise nearly anything.
            why = f"The run cannot resume from {self.file}: {str(error).rstrip('.')}."
            raise ValueError(f"{why} To start again, delete the saved run.") from error


def earlier_drainage(job: ScanJob, fluid: Fluid) -> EarlierRun | None:
    """Finds the job's checkpoint, if it has one, and gives the job the checkpoint's radii."""
    if not _has_any(job):
        return None
    given, (solid, axis) = job.properties, _sites_of(job)
    core = np.moveaxis(solid, 2 - axis, 0)
    down = sorted(set(given["Radii"]), reverse=True) or _usual_radii(core, fluid, given)
    path = down + ([*down[-2::-1], math.inf] if given["Imbibition"] else [])
    settings = axis, given["Refine"], path, given["ContactAngle"], bool(given["Periodic"])
    rest = given["Tolerance"], given["Effort"], given["Seed"]
    if not (file := _file_for(job, fluid, solid, "drainage", *settings, *rest)).exists():
        return None
    order, axes = _axis_order(cell := (len(core) + 6, *core.shape[1:]), axis)
    run, given["Radii"] = EarlierRun(file, axes), down
    run.load(given["Tolerance"], [cell[index] for index in order])
    return run


def earlier_steady_flow(job: ScanJob, fluid: Fluid, pores: Any, given: Row) -> EarlierRun | None:
    """Finds the job's checkpoint, if it has one, and gives the job the checkpoint's driving force.
    `pores` is None if the image is a scan."""
    if not _has_any(job):
        return None
    axes, fits = [0, 1, 2], pores is None or set(pores.sides) == {PERIODIC}
    if pores is None:
        solid, axis = _sites_of(job)
        core = np.moveaxis(solid, 2 - axis, 0)
        core = core if given["periodic"] else np.concatenate([core, core[::-1]])
        order, axes = _axis_order(core.shape, axis)
        sealed = [k > 0 and core.shape[k] > 1 and not given["periodic"] for k in order[::-1]]
        sides = tuple(NO_SLIP if is_sealed else PERIODIC for is_sealed in sealed for _ in range(2))
        pores = PoreSpace(np.ascontiguousarray(core.transpose(order)), 2 - order.index(0), sides)
    solid, own = pores.solid.reshape(pores.size[::-1]), job.properties
    wetting = own.get("ContactAngle"), float(given["wall_charge"])
    settings = pores.axis, pores.sides, own["Saturations"], wetting, given["acceleration"]
    rest = given["tolerance"], own["Effort"], own["Seed"]
    if not (file := _file_for(job, fluid, solid, "relperm", *settings, *rest)).exists():
        return None
    flow, run = ForcedFlow(fluid, pores, own["Seed"], WarningLog(is_quiet=True)), EarlierRun(
        file, axes
    )
    held = 0.1 * _tension(fluid) / (fluid.channels * fluid.density) / flow.survey.width**2
    force = min(flow.gentle_force(), math.inf if flow.survey.is_straight else held)
    own["DrivingAcceleration"] = given["acceleration"] or force
    run.load(rest[0], solid.shape if fits else (), flow.survey.permeability / flow.viscosity)
    return run


def _has_any(job: ScanJob) -> bool:
    return job.folder is not None and any(job.folder.glob("unfinished_*.npz"))


def _file_for(job: ScanJob, fluid: Fluid, solid: Array, *settings: Any) -> Path:
    about = repr((fluid, solid.shape, settings)).encode() + np.packbits(solid).tobytes()
    return Path(job.folder or "", f"unfinished_{hashlib.sha256(about).hexdigest()[:12]}.npz")


def _sites_of(job: ScanJob) -> tuple[Array, int]:
    """Returns the solid mask [z, y, x], resampled to cubic sites, and the axis of the flow."""
    image, about = job.sample.voxels(job.properties)
    solid = image["Phase"].reshape(-1, *image["Phase"].shape[-2:]) == 0
    edges = {index: about["VoxelEdges"][2 - index] for index in range(3) if solid.shape[index] > 1}
    for index, edge in edges.items():
        sites = round(solid.shape[index] * job.properties["Refine"] * edge / min(edges.values()))
        solid = solid.take((2 * np.arange(sites) + 1) * solid.shape[index] // (2 * sites), index)
    return solid, int(about["Axis"])


def _axis_order(shape: Sequence[int], axis: int) -> tuple[tuple[int, ...], list[int]]:
    """Chooses the order of axes that wastes least padding, for a shape with the flow axis first.
    Returns that order, and the scan's axis for each axis of the lattice."""
    orders = itertools.permutations(range(3))
    order = min(orders, key=lambda k: shape[k[0]] * -(-shape[k[1]] // 8) * -(-shape[k[2]] // 64))
    of_scan = [axis, *(other for other in (2, 1, 0) if other != axis)]
    return order, [of_scan[index] for index in order[::-1]]


def _mean(values: Array) -> tuple[float, float]:
    times = np.linspace(-0.5, 0.5, len(values))
    trend = np.polyfit(times, values, 1)[0]
    mean = mean_of_series(values - trend * times)
    return mean.value, math.sqrt(mean.error**2 + 1.5**2 * max(0, trend**2 - 24 * mean.error**2))


def _tension(fluid: Fluid) -> float:
    return sum(flat_tension(fluid, effort=0.1, normal=(0, 1, z)).value for z in (0, 1)) / 2


def _usual_radii(solid: Array, fluid: Fluid, given: Row) -> list[float]:
    from scipy import ndimage
    from scipy.sparse import coo_matrix, csgraph

    angle, refine, periodic = given["ContactAngle"], given["Refine"], given["Periodic"]
    is_sealed = not periodic or not solid.any()
    rims = [(0, 0), *(((n > 1) * (1 if is_sealed else n // 2),) * 2 for n in solid.shape[1:])]
    padded = np.pad(solid, rims, constant_values=1) if is_sealed else np.pad(solid, rims, "wrap")
    inner = tuple(slice(rim, rim + count) for (rim, _), count in zip(rims, solid.shape))
    fitting = (ndimage.distance_transform_edt(~padded)[inner].astype(np.float32) - 0.5) * ~solid
    reaching, through = np.zeros(solid.shape, np.float32), 0.0
    for radius in np.unique(np.geomspace(0.5, max(0.5, fitting[0].max()), 16, dtype="f4")):
        labels, count = ndimage.label(fitting >= radius)
        pairs = np.hstack([labels.take([0, -1], k).swapaxes(0, k).reshape(2, -1) for k in (1, 2)])
        pairs = pairs[:, pairs.all(axis=0) & bool(periodic)]
        links = coo_matrix((np.ones(pairs.shape[1]), tuple(pairs)), (count + 1, count + 1))
        parts = csgraph.connected_components(links, directed=False)[1]
        if (centres := np.isin(parts, parts[labels[0][labels[0] > 0]])[labels]).any():
            reaching[(ndimage.distance_transform_edt(~centres) < radius + 0.5) & ~solid] = radius
        through = float(radius) if centres[-1].any() else through
    if through == 0:
        return []
    per_sphere = (1 if min(solid.shape) > 1 else 2) / refine
    per_sphere /= max(0.2, math.cos(math.radians(angle)))
    most_pressure = 0.15 * min(fluid.density, 1 - fluid.density) * fluid.geometry.second_moment
    last = max(1.01 * 2 * _tension(fluid) / most_pressure / refine, 0.4 * through * per_sphere)
    widest = float(np.quantile(reaching[reaching > 0], 0.98))
    first = max(1.5 * (widest + 0.5) * per_sphere, 2 * last)
    return [float(f"{radius:.3g}") for radius in np.geomspace(first, last, 8)]
