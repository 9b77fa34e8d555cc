"""What the commands print: text for people, and the same as data for JSON."""

import math
from dataclasses import dataclass
from typing import Any

from ..adapter.watching import spelled_duration
from ..analysis import Estimate, Result, Table
from ..measuring.absolute import PermeabilityResult

_UNITS = {"Permeability": "voxel^2", "PermeabilitySI": "m^2", "PermeabilityMillidarcy": "mD"}


@dataclass
class Report:
    text: str
    data: dict[str, Any]


def report_of_plan(result: Result) -> Report:
    sites, size, *seconds = (estimate.value for estimate in result.estimates.values())
    least, most = map(spelled_duration, seconds)
    text = f"Sites   {sites:,.0f}\nMemory  {size / 2**20:,.0f} MiB on each rank, beside Python's"
    plan = {"sites": round(sites), "bytes": round(size), "seconds": seconds}
    return Report(f"{text}\nTime    {least} to {most}", {"plan": plan, "notes": result.notes})


def finite(number: float) -> float | None:
    """JSON has no NaN."""
    return float(number) if math.isfinite(number) else None


def estimates_as_data(result: Result) -> dict[str, Any]:
    return {name: as_data(estimate) for name, estimate in result.estimates.items()}


def as_data(cell: Any) -> Any:
    if isinstance(cell, Estimate):
        return {"value": finite(cell.value), "error": finite(cell.error)}
    return finite(cell) if isinstance(cell, float) else cell


def rows_as_data(table: Table) -> list[dict[str, Any]]:
    return [{name: as_data(cell) for name, cell in row.items()} for row in table]


def report_of_table(result: Result, *remarks: str) -> Report:
    shown = result.table.only(*(name for name in result.table.columns if name != "Note"))
    lines = [f"{name:24}{value}" for name, value in result.estimates.items() if " at " not in name]
    data = {**estimates_as_data(result), "table": rows_as_data(result.table), "notes": result.notes}
    return Report("\n".join([str(shown), "", *lines, *remarks]), data)


def _rounded(number: float, digits: int) -> str:
    """Thousands of millidarcy read better without an exponent."""
    return f"{float(f'{number:.{digits}g}'):.8g}"


def report_of_permeability(result: PermeabilityResult) -> Report:
    lines = []
    for name, estimate in result.estimates.items():
        axis = name[-1] if name[-1] in "XYZ" else ""
        unit = _UNITS.get(name.removesuffix(axis), "")
        label = "Permeability" if unit else name.removesuffix(axis).replace("dP", "d p")
        value = "none" if math.isnan(estimate.value) else _rounded(estimate.value, 4)
        value = f"withheld. {result.withheld[name]}" if name in result.withheld else value
        error = f" +- {_rounded(estimate.error, 2)}" if estimate.error > 0 else ""
        label += f" along {axis.lower()}" if axis else ""
        lines.append(f"{label:28}{value}{error} {unit}")
    if not any(name.startswith("PermeabilitySI") for name in result.estimates):
        lines.append("The scan states no unit of length. For millidarcy, give --voxel-size.")
    data: dict[str, Any] = {**estimates_as_data(result), "notes": result.notes}
    for name, reason in result.withheld.items():
        data[name]["reason"] = reason
    if result.blocks:
        lines += ["", str(_summary_of_blocks(result.blocks)), "", result.verdict or ""]
        data |= {"blocks": rows_as_data(result.blocks), "verdict": result.verdict}
        data["representative"] = result.is_representative
    return Report("\n".join(line.rstrip() for line in lines), data)


def _summary_of_blocks(blocks: Table) -> Table:
    height = "PermeabilityMillidarcy" if blocks.having("PermeabilityMillidarcy") else "Permeability"
    summary = Table()
    for along, division in dict.fromkeys((row["Along"], row["Division"]) for row in blocks):
        rows = blocks.where(Along=along, Division=division)
        row = {
            "Along": along.lower(),
            "Blocks": len(rows),
            "Side": round(rows.values("Side").mean()),
        }
        for name, label in (("Porosity", "Porosity"), (height, f"Permeability, {_UNITS[height]}")):
            values = rows.values(name)
            low, mean, high = (_rounded(x, 3) for x in (values.min(), values.mean(), values.max()))
            row[label] = f"{mean} ({low} to {high})"
        summary.append(row)
    return summary
