"""The capillary pressure and the relative permeabilities of a scan, in one call."""

import math
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Sequence

import numpy as np

from ..analysis.charts import Chart
from ..analysis.curve_plots import save_curve_plots
from ..analysis.estimates import Array, Estimate
from ..analysis.fluid_pictures import remove_other_volumes, save_fluid_picture, volume_path
from ..analysis.results import Result
from ..analysis.swof import save_swof
from ..analysis.tables import Row, Table
from ..running.plugin import compute, create_shared, rows_of
from ..running.ranks import failing_together, is_first_rank
from ..running.watching import watched
from ..states.arrays import copy_arrays, write_image
from .samples import (
    Sample,
    crop_ranges,
    folder_of,
    numbers_in,
    sample_of,
    switch,
    values_of_phase,
    voxel_edges,
    whole_number,
)

METHODS = ("quasi-static", "morphological")
_ESTIMATES = (
    "FinalSaturation TrappedOil Porosity Permeability PermeabilitySI PermeabilityMillidarcy".split()
)


def rock_curves(
    scan: Any,
    pore_values: Iterable[float] | None = None,
    solid_values: Iterable[float] | None = None,
    along: str | None = None,
    method: str = "quasi-static",
    contact_angle: float = 0,
    pressures: Sequence[float] | None = None,
    radii: Sequence[float] | None = None,
    imbibition: bool = False,
    permeabilities: bool = True,
    margin: float = 0.25,
    voxel_size: float | Sequence[float] | None = None,
    tension: float | None = None,
    refine: int = 1,
    periodic: bool = False,
    tolerance: float = 0.01,
    seed: int = 1,
    output: str | os.PathLike[str] | None = None,
    crop: Sequence[Sequence[int]] | None = None,
    time_limit: float | None = None,
    field_units: bool = False,
    dry_run: bool = False,
) -> Result:
    """Measures capillary pressure and relative permeability against the saturation of water.

    Oil (the non-wetting fluid, unless the contact angle is over 90) invades a sample that is full
    of water, at a low capillary number. docs/curves.md has the method and its accuracy.

    Parameters
    ----------
    scan : path, reader, or array [z, y, x] or [y, x]
        A segmented volume or picture.
    pore_values, solid_values : list of numbers
        The values of one phase. Exactly one of the two is required.
    along : "X", "Y" or "Z"
        Oil enters at the low end of this axis. The default is Z, or X in a picture.
    method : "quasi-static" or "morphological"
        The first lets the lattice gas move the menisci, and the second fits spheres into the pores.
    contact_angle : float
        In degrees, through the water.
    pressures, radii : list of numbers
        Capillary pressures in Pa, or 2 tension / pressure in voxel edges. With neither, the run
        chooses them, and also keeps states from within jumps.
    imbibition : bool
        After drainage, lower the pressure to 0, and below until no oil can leave.
    permeabilities : bool
        False gives the capillary pressure curve alone.
    margin : float
        The share of the length at the inlet that is left out of the results.
    voxel_size : float, or one for each of x, y and z
        In metres. The default is the scan's own.
    tension : float
        The interfacial tension of the real fluids in N/m, for pressures in Pa.
    refine : int
        Sites along the shortest edge of a voxel.
    periodic : bool
        Joins the opposite sides, which are otherwise sealed.
    tolerance : float
        Twice the change in saturation at which a pressure has settled, and twice the error of each
        flow as a share of the rock's permeability.
    seed : int
        The same seed gives the same result on any threads and ranks.
    output : path
        A folder for the table, the plots, the fluids and the SWOF table. A run resumes from it.
    crop : ((x0, x1), (y0, y1), (z0, z1))
        The box of voxels to use. The ends are exclusive.
    time_limit : float
        The seconds after which it returns the points that are finished, with a note.
    field_units : bool
        Writes the pressures of the SWOF table in psi, and not in bars.
    dry_run : bool
        Returns only the plan: the estimates Sites, Bytes, LeastSeconds and MostSeconds, and notes.

    Returns
    -------
    Result
        Its table has Branch, Radius, CapillaryPressureSI, Saturation, Krw, Kro, Settled and Steps
        for each point. Its estimates are FinalSaturation, TrappedOil, Porosity and Permeability.
    """
    if str(along).upper() not in ("NONE", *"XYZ"):
        raise ValueError(f'along is {along!r}. Use "X", "Y" or "Z".')
    if str(method).lower() not in METHODS:
        raise ValueError(f'method is {method!r}. Use "quasi-static" or "morphological".')
    folder = folder_of(output)
    settings = values_of_phase(pore_values, solid_values) | {
        "Along": along.upper() if along else "Automatic",
        "Method": method.capitalize(),
        "ContactAngle": _number("contact_angle", contact_angle),
        "Pressures": _list_if_given("pressures", pressures),
        "Radii": _list_if_given("radii", radii),
        "Imbibition": switch("imbibition", imbibition),
        "Permeabilities": switch("permeabilities", permeabilities),
        "Margin": _number("margin", margin),
        "VoxelSize": voxel_edges(voxel_size),
        "Tension": _positive_if_given("tension", tension, "N/m"),
        "Refine": whole_number("refine", refine),
        "Periodic": switch("periodic", periodic),
        "Tolerance": _number("tolerance", tolerance),
        "Seed": whole_number("seed", seed),
        "Crop": crop_ranges(crop),
    }
    with sample_of(scan) as sample:
        run = _Run.of(
            sample,
            **settings,
            ResumeFolder="" if folder is None else os.fspath(folder),
            TimeLimit=_positive_if_given("time_limit", time_limit, "seconds"),
            DryRun=switch("dry_run", dry_run),
        )
        result = run.plan() if dry_run else run.result()
        if folder is not None and not dry_run:
            run.save(result, folder, run.record(sample, settings), field_units)
    if run.interruption is not None:
        raise run.interruption
    sample.doubts.extend(result.notes)
    return result


def _number(name: str, value: Any) -> float:
    if np.iterable(value) or len(numbers := numbers_in(value)) != 1:
        raise ValueError(f"{name} is {value!r}. Give a number.")
    return numbers[0]


def _positive_if_given(name: str, value: Any, unit: str) -> float:
    """The filter takes 0 for none."""
    if value is not None and not _number(name, value) > 0:
        raise ValueError(f"{name} is {value!r}. Give a positive number of {unit}, or None.")
    return float(value or 0)


def _list_if_given(name: str, values: Any) -> list[float]:
    numbers = [] if values is None else numbers_in(values)
    if values is not None and not numbers:
        raise ValueError(f"{name} are {values!r}. Give one or more numbers, or None.")
    return numbers


@dataclass
class _Run:
    measurement: Any
    rows: list[Row]
    about: dict[str, Array]
    interruption: KeyboardInterrupt | None

    @staticmethod
    def of(sample: Sample, **settings: Any) -> "_Run":
        """An interrupt waits until the finished points have been saved."""
        measurement = create_shared(
            "LatticeGasRockCurves",
            Input=sample.source,
            ReleaseInput=int(sample.is_own_reader),
            **settings,
        )
        table, interruption = None, None
        try:
            with watched(measurement, "Curves", sample.doubts, tells_time=True):
                table = compute(measurement)
        except KeyboardInterrupt as error:
            if table is None:
                raise
            interruption = error
        about = copy_arrays(table.GetFieldData())
        if about["Aborted"][0]:  # The signal may have reached only another rank.
            interruption = interruption or KeyboardInterrupt()
        return _Run(measurement, rows_of(table), about, interruption)

    def plan(self) -> Result:
        names = ("Sites", "Bytes", "LeastSeconds", "MostSeconds")
        estimates = {name: Estimate(float(self.about[name][0]), 0) for name in names}
        return Result(estimates, Chart(Table(), "Saturation", "Radius"), list(self.about["Notes"]))

    def result(self) -> Result:
        table = Table(map(_with_estimates, self.rows))
        estimates = {
            name: Estimate(float(self.about[name][0]), float(self.about[f"{name}Error"][0]))
            for name in _ESTIMATES
            if name in self.about
        }
        height = "CapillaryPressureSI" if table.having("CapillaryPressureSI") else "Radius"
        chart = Chart(table, "Saturation", height, group="Branch")
        return Result(estimates, chart, list(self.about["Notes"]))

    def record(self, sample: Sample, settings: dict[str, Any]) -> Row:
        """All that it takes to repeat the run, but for the pressures, which the rows have."""
        record: Row = {"Scan": sample.name()}
        for name, value in settings.items():
            if name not in ("Pressures", "Radii"):
                is_list = isinstance(value, list)
                record[name] = " ".join(f"{one:.10g}" for one in value) if is_list else value
        record["Along"] = "XYZ"[int(self.about["Axis"][0])]
        if not any(settings["VoxelSize"]):
            record["VoxelSize"] = f"{self.about['VoxelLength'][0]:.10g}"
        return record | {"Version": self.about["Version"][0]}

    def save(self, result: Result, folder: Path, record: Row, field_units: bool) -> None:
        volumes = {}
        for index, row in enumerate(result.table):
            compute(self.measurement, index)
            volumes[path := volume_path(folder, "curves", index)] = _title_of(row)
            with failing_together():
                if is_first_rank():
                    fluids = self.measurement.GetClientSideObject().GetOutputDataObject(1)
                    write_image(fluids.GetBlock(0), path)
        with failing_together():
            if is_first_rank():
                self._save_summary(result, folder, record, volumes)
                # An unfinished curve would need most of its table to be made up.
                if self.about["Finished"][0] and result.table.having("CapillaryPressureSI", "Krw"):
                    save_swof(folder / "swof.inc", result, record, field_units)
                if self.about["Finished"][0]:
                    Path(self.about["SavedRun"][0]).unlink(missing_ok=True)

    def _save_summary(
        self, result: Result, folder: Path, record: Row, volumes: dict[Path, str]
    ) -> None:
        # The files of an earlier curve would pass for this one's.
        remove_other_volumes(folder, "curves", volumes)
        for name in ("swof.inc", "curves.csv", "curves.png", "curves_fluids.png"):
            (folder / name).unlink(missing_ok=True)
        if not result.table:
            return
        shared = result.estimates | record | {"Note": " ".join(result.notes)}
        Table(row | shared for row in result.table).save(folder / "curves.csv")
        title = f"{Path(record['Scan']).name}: {record['Method'].lower()} method, "
        title += f"contact angle {record['ContactAngle']:g}°"
        title += f", {1000 * record['Tension']:g} mN/m" if record["Tension"] else ""
        save_curve_plots(folder / "curves.png", result.table, title)
        save_fluid_picture(
            folder / "curves_fluids.png",
            volumes,
            int(self.about["Axis"][0]),
            float(self.about["VoxelLength"][0]) / record["Refine"] or None,
            record["Margin"],
        )


def _with_estimates(row: Row) -> Row:
    cells = {
        name: Estimate(value, row[f"{name}Error"]) if f"{name}Error" in row else value
        for name, value in row.items()
        if not name.endswith("Error")
    }
    return cells | {"Settled": bool(row["Settled"]), "Steps": int(row["Steps"])}


def _title_of(row: Row) -> str:
    if "CapillaryPressureSI" in row:
        pressure = f"{row['CapillaryPressureSI'] / 1000:.3g} kPa"
    else:
        pressure = f"radius {row['Radius']:.3g}" if math.isfinite(row["Radius"]) else "no pressure"
    return f"{row['Branch']}, {pressure}\nwater saturation {row['Saturation'].value:.2f}"
