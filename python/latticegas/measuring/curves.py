"""The capillary pressure and the relative permeabilities of a scan, in one call."""

import math
import os
from pathlib import Path
from typing import Any, Iterable, Sequence

from ..analysis import Chart, Result, Row, Table
from ..analysis.curve_plots import save_curve_plots
from ..analysis.swof import save_swof
from ..running.samples import MeasurementOutput
from ..states.arguments import FilePath, list_if_given, number, positive_if_given, switch
from .scan_jobs import ScanJob, estimates_in, notes_of, plan_of, with_estimates

METHODS = ("quasi-static", "morphological")
_ESTIMATES = "FinalSaturation TrappedOil Porosity Permeability PermeabilitySI"
_ESTIMATES += " PermeabilityMillidarcy"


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
    output: FilePath | None = None,
    crop: Sequence[Sequence[int]] | None = None,
    time_limit: float | None = None,
    field_units: bool = False,
    dry_run: bool = False,
    comm: Any = None,
) -> Result:
    """Measures the capillary pressure and relative permeability curves of a segmented scan.

    This is two-phase flow in the limit of a low capillary number. Oil invades a sample that is full
    of water (primary drainage), and is the non-wetting fluid unless the contact angle is over 90°.
    docs/curves.md describes the method and its accuracy.
    """
    if str(method).lower() not in METHODS:
        raise ValueError(f'method is {method!r}. Use "quasi-static" or "morphological".')
    own = {
        "Method": method.capitalize(),
        "ContactAngle": number("contact_angle", contact_angle),
        "Pressures": list_if_given("pressures", pressures),
        "Radii": list_if_given("radii", radii),
        "Imbibition": switch("imbibition", imbibition),
        "Permeabilities": switch("permeabilities", permeabilities),
        "Margin": number("margin", margin),
        "Tension": positive_if_given("tension", tension, "N/m"),
    }
    job = ScanJob("curves", scan, locals())
    with job.locked():
        run = job.sample.measure("RockCurves", "Curves", job.properties | own)
        if dry_run:
            return job.close(plan_of(run), run)
        table = Table(map(with_estimates, run.rows))
        height = "CapillaryPressureSI" if table.having("CapillaryPressureSI") else "Radius"
        chart = Chart(table, "Saturation", height, group="Branch")
        result = Result(estimates_in(run, _ESTIMATES), chart, notes_of(run))
        job.write_fluids(run, list(map(title_of, table)), margin)
        record, files = _record(job, run, own), ["swof.inc", "curves.csv", "curves.png"]
        job.write(lambda folder: _save(result, run, record, folder, field_units), files)
        return job.close(result, run)


def _record(job: ScanJob, run: MeasurementOutput, own: dict[str, Any]) -> Row:
    """Every setting needed to repeat the run, except the pressures, which are in the rows."""
    # A spreadsheet cannot mistake an absolute path for a formula.
    path = job.sample.file and os.fsencode(os.path.abspath(job.sample.file))
    record: Row = {"Scan": path.decode(errors="backslashreplace") if path else "An image in memory"}
    settings = job.phases | job.properties | own
    names = "Along Method ContactAngle Imbibition Permeabilities Margin VoxelSize Tension Refine"
    for name in [*job.phases, *names.split(), "Periodic", "Tolerance", "Seed", "Crop"]:
        value = settings[name]
        record[name] = " ".join(f"{n:.10g}" for n in value) if isinstance(value, list) else value
    record["Along"] = "XYZ"[run.axis]
    if not any(settings["VoxelSize"]):
        record["VoxelSize"] = f"{run.field_data['VoxelLength']:.10g}"
    return record | {"Version": run.field_data["Version"]}


def _save(
    result: Result, run: MeasurementOutput, record: Row, folder: Path, field_units: bool
) -> None:
    if not result.table:
        return
    shared = result.estimates | record | {"Note": " ".join(result.notes)}
    Table(row | shared for row in result.table).save(folder / "curves.csv")
    title = f"{Path(record['Scan']).name}: {record['Method'].lower()} method, "
    title += f"contact angle {record['ContactAngle']:g}°"
    title += f", {1000 * record['Tension']:g} mN/m" if record["Tension"] else ""
    save_curve_plots(folder / "curves.png", result.table, title)
    # If the run is unfinished, or hardly any oil has entered, a SWOF table would be mostly
    # extrapolation.
    is_complete = run.field_data["Finished"] and result["FinalSaturation"].value <= 0.95
    if is_complete and result.table.having("CapillaryPressureSI", "Krw"):
        save_swof(folder / "swof.inc", result, record, field_units)


def title_of(row: Row) -> str:
    if "CapillaryPressureSI" in row:
        pressure = f"{row['CapillaryPressureSI'] / 1000:.3g} kPa"
    else:
        pressure = f"radius {row['Radius']:.3g}" if math.isfinite(row["Radius"]) else "no pressure"
    return f"{row['Branch']}, {pressure}\nwater saturation {row['Saturation'].value:.2f}"
