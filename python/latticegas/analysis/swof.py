"""The drainage curves as the keyword SWOF of Eclipse and OPM Flow."""

import textwrap
from pathlib import Path

import numpy as np

from .estimates import Array
from .results import Result
from .tables import Row, Table

_PASCALS = {"bar": 1e5, "psi": 6894.757293168}
_DIGITS = 4  # The decimals of a saturation. Rows that agree to these are merged.
_NEGLIGIBLE_KR = 0.01  # A relative permeability up to this may be set to 0 at an end point.


def save_swof(path: Path, result: Result, record: Row, field_units: bool) -> None:
    """Takes a result of `rock_curves`, and the settings that its comments should record."""
    unit = "psi" if field_units else "bar"
    rows, changes = swof_rows(result.table)
    comments = [
        "Primary drainage by LatticeGas, in the limit of a low capillary number, with no viscous "
        "coupling. A relative permeability is the flow through one fluid's part of the pores over "
        "that through all of them.",
        *(f"{name}: {value}" for name, value in (record | result.estimates).items()),
        *changes,
        *(f"Note: {note}" for note in result.notes),
        f"The columns are Sw, krw, krow, and Pcow in {unit}.",
    ]
    # A line break in the name of a scan must not end its comment.
    lines = [
        f"-- {line}"
        for text in comments
        for line in textwrap.wrap(text.encode("unicode_escape").decode(), 76)
    ]
    lines.append("SWOF")
    lines += [
        f"  {water:.{_DIGITS}f}  {krw:.6f}  {kro:.6f}  {pressure / _PASCALS[unit]:.6g}"
        for water, krw, kro, pressure in rows
    ]
    path.write_text("\n".join([*lines, "/", ""]), encoding="ascii")


def swof_rows(table: Table) -> tuple[Array, list[str]]:
    """Returns rows of Sw, krw, kro and the capillary pressure in Pa, in order of rising Sw, and
    sentences that say what was changed to make them a valid table."""
    drainage = table.where(Branch="Drainage")
    rows = np.column_stack(
        [drainage.values(name) for name in ("Saturation", "Krw", "Kro", "CapillaryPressureSI")]
    )
    rows[:, 0] = rows[:, 0].round(_DIGITS)
    # Of several pressures at one saturation, keep the highest: there drainage continues.
    rows = rows[np.lexsort((-rows[:, 3], rows[:, 0]))]
    # Drainage never continues from the final saturation, so keep the pressure that first reached
    # it.
    rows[0, 3] = rows[rows[:, 0] == rows[0, 0], 3].min()
    rows = rows[np.unique(rows[:, 0], return_index=True)[1]]
    changes = []
    if rows[-1, 0] < 1:
        changes.append("The row at Sw = 1 is extrapolated, with the lowest pressure measured.")
        rows = np.vstack([rows, [1, 1, 0, rows[:, 3].min()]])
    if len(rows) == 1 or (rows[0, 1] > _NEGLIGIBLE_KR and rows[0, 0] > 0):
        changes.append(
            f"Water still flowed at Sw = {rows[0, 0]:g}, the lowest measured. The row at Sw = 0 is "
            "extrapolated, with the highest pressure. For that range, measure at higher pressures."
        )
        rows = np.vstack([[0, 0, 1, rows[:, 3].max()], rows])
    measured = rows.copy()
    rows[0, 1] = rows[-1, 2] = 0
    rows[:, 1] = np.maximum.accumulate(rows[:, 1].clip(0, 1))
    rows[:, 2] = np.minimum.accumulate(rows[:, 2].clip(0, 1))
    rows[:, 3] = np.minimum.accumulate(rows[:, 3])
    if (rows != measured).any():
        changes.append(
            "To make the table monotone, with krw = 0 in its first row, relative permeabilities "
            f"were changed by up to {abs(rows - measured)[:, 1:3].max():.2g}, and pressures by up "
            f"to {abs(rows - measured)[:, 3].max():.3g} Pa."
        )
    return rows, changes
