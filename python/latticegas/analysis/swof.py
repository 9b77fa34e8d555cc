"""The drainage curves as the keyword SWOF of Eclipse and OPM Flow."""

from pathlib import Path

import numpy as np

from .. import _engine
from .estimates import Array
from .results import Result
from .tables import Row, Table


def save_swof(path: Path, result: Result, record: Row, field_units: bool) -> None:
    """Takes a result of `rock_curves`, and the settings that its comments should record."""
    rows, changes = swof_rows(result.table)
    comments = [
        *(f"{name}: {value}" for name, value in (record | result.estimates).items()),
        *changes,
        *(f"Note: {note}" for note in result.notes),
    ]
    path.write_text(_engine.swof_text(rows.tolist(), comments, field_units), encoding="ascii")


def swof_rows(table: Table) -> tuple[Array, list[str]]:
    """Returns rows of Sw, krw, kro and the capillary pressure in Pa, in order of rising Sw, and
    sentences that say what was changed to make them a valid table."""
    drainage = table.where(Branch="Drainage")
    columns = map(drainage.values, ("Saturation", "Krw", "Kro", "CapillaryPressureSI"))
    rows, changes = _engine.swof_table(np.column_stack(list(columns)).tolist())
    return np.array(rows), changes
