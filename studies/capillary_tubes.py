"""Does the quasi-static method drain tubes and sharp necks at their exact pressures?"""

import math
import re
import warnings
from functools import partial
from operator import itemgetter
from typing import Iterator

import numpy as np
from harness import Job, Report, listed, main
from scipy import sparse
from scipy.sparse.linalg import spsolve

from latticegas import Chart, Estimate, Table, rock_curves
from latticegas.analysis.estimates import Array

ANGLES = (0, 30, 60)
# A tube is (width, depth) and a neck (width, depth, length), in sites. A depth of 0 means a
# two-dimensional image.
TUBES = [(6, 6), (8, 8), (12, 12), (16, 16), (24, 24), (6, 24), (8, 24), (6, 0), (12, 0), (24, 0)]
NECKS = [(6, 0, 6), (10, 0, 8), (10, 0, 2), (24, 0, 8), (8, 8, 8), (12, 12, 8), (12, 12, 2)]
ROUND_THROATS = (6, 8, 12, 18)
BUNDLE = (8, 11, 15, 20)
PRESSURE_FACTOR = 1.04  # The ratio of one trial pressure to the one before.


def entry_radius(width: float, depth: float, degrees: float) -> float:
    """2 tension / entry pressure of a rectangular tube, by Mayer, Stowe and Princen."""
    angle = math.radians(degrees)
    if depth == 0:
        return width / math.cos(angle)
    corner = math.pi / 4 - angle
    shape = math.cos(angle) * (math.cos(angle) - math.sin(angle)) - corner if corner > 0 else 0
    half = (width + depth) * math.cos(angle)
    return 2 * width * depth / (half + math.sqrt(half**2 - 4 * width * depth * shape))


def channel(width: int, depth: int, length: int, wall: int = 1) -> Array:
    """Solids [z, y, x], with the channel along z."""
    walls = [(0, 0), (wall, wall) if depth else (0, 0), (wall, wall)]
    return np.pad(np.zeros((length, depth or 1, width), bool), walls, constant_values=True)


def neck(width: int, depth: int, length: int) -> Array:
    """A narrow channel that starts at the inlet and opens abruptly into a chamber."""
    throat = channel(width, depth, length, wall=6)
    return np.concatenate([throat, np.zeros((width + 12, *throat.shape[1:]), bool)])


def round_throat(width: int, degrees: float) -> tuple[Array, float]:
    """The hole in a torus, like a throat between grains, and its entry radius by Purcell."""
    grain, half = width, width // 2 + 5
    z, y, x = np.indices((4 * grain, 2 * half, 2 * half)) + 0.5
    solid = np.hypot(np.hypot(x - half, y - half) - width / 2 - grain, z - grain) < grain
    slopes = np.linspace(0, math.pi / 2, 200)
    openings = width / 2 + grain * (1 - np.cos(slopes))
    return solid, float(np.min(openings / np.cos(math.radians(degrees) - slopes)))


def breakthrough(solid: Array, exact: float, angle: int, effort: float, seed: int) -> Table:
    """The entry pressure, bracketed by the trial pressures just before and after breakthrough."""
    ratios = PRESSURE_FACTOR ** np.arange(-6.5, 8)
    rows = _curves(solid, contact_angle=angle, radii=exact / ratios, seed=seed)
    first = int(np.argmax(np.r_[rows.values("Saturation"), 0] < 0.5))
    if first in (0, len(ratios)):
        return Table([{"Note": "It drained outside the pressures that were tried"}])
    middle = ratios[first] / math.sqrt(PRESSURE_FACTOR)
    error = middle * (PRESSURE_FACTOR - 1) / 2
    return Table([{"Pressure over exact": Estimate(middle, error)}])


def bundle(angle: int, effort: float, seed: int) -> Table:
    """Drains parallel square tubes, at pressures that lie between their entry pressures.

    Each tube then holds one fluid, apart from water in its corners, so the curves are known.
    """
    widest = max(BUNDLE)
    tubes = [np.pad(channel(w, w, 48), [(0, 0), (0, widest - w), (0, 0)], constant_values=True)
             for w in BUNDLE]  # fmt: skip
    radii = [entry_radius(width, width, angle) / 1.17 for width in BUNDLE]
    solid = np.concatenate(tubes, axis=2)
    rows = _curves(solid, contact_angle=angle, radii=radii, permeabilities=True, seed=seed)
    found = Table()
    for row in rows:
        exact = np.sum([_areas_and_flows(w, row["Radius"], angle) for w in BUNDLE], axis=0)
        found.append(
            {"Radius": row["Radius"]}
            | {name: row[name] for name in ("Saturation", "Krw", "Kro")}
            | {"Exact saturation": exact[0] / exact[1]}
            | {"Exact krw": exact[2] / exact[4], "Exact kro": exact[3] / exact[4]}
        )
    return found


def _areas_and_flows(width: int, radius: float, angle: int) -> list[float]:
    """For a square tube: the water's area, the whole area, and the conductances of the water, the
    oil and the whole tube."""
    cells = 96
    to_wall = width / 2 - abs(np.indices((cells, cells)) + 0.5 - cells / 2) * width / cells
    # The offset of each cell from the centre of curvature of the meniscus in its corner.
    to_centre = radius / 2 * math.cos(math.radians(angle)) - to_wall
    to_contact_line = radius / 2 * math.sin(math.radians(angle))
    is_water = (to_centre > to_contact_line).all(axis=0) & (np.hypot(*to_centre) > radius / 2)
    is_water |= entry_radius(width, width, angle) < radius
    parts = (is_water, ~is_water, np.ones_like(is_water))
    conductances = (_conductance(one) * width**4 for one in parts)
    return [is_water.mean() * width**2, width**2, *conductances]


def _conductance(is_open: Array) -> float:
    """Stokes flow along the open cells of a unit square, by finite differences, with no slip."""
    cells = len(is_open)
    line = sparse.diags([1, 1], [-1, 1], (cells, cells))
    links = sparse.kronsum(line, line).tocsr()[is_open.ravel()][:, is_open.ravel()]
    # A wall lies halfway to the next cell, and so counts twice.
    laplacian = sparse.diags(8 - links @ np.ones(is_open.sum())) - links
    return float(spsolve(laplacian, np.ones(is_open.sum())).sum()) / cells**4 if links.nnz else 0


def _curves(solid: Array, **settings: object) -> Table:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They would say that a channel is no representative rock.
        settings = {"permeabilities": False} | settings
        return rock_curves(solid, [0], along="Z", **settings).table  # type: ignore[arg-type]


def _section(width: int, depth: int) -> str:
    return f"{width} × {depth}" if depth else f"{width}, in a picture"


def jobs() -> Iterator[Job]:
    for angle in ANGLES:
        yield Job({"Part": "Bundle", "Angle": angle}, partial(bundle, angle), 1)
    for angle in ANGLES:
        for width, depth in TUBES:
            solid, exact = channel(width, depth, 20 + width), entry_radius(width, depth, angle)
            cells = {"Part": "Tube", "Shape": f"Tube {_section(width, depth)}", "Angle": angle}
            is_quick = (width, depth, angle) == (6, 6, 30)
            yield Job(cells, partial(breakthrough, solid, exact, angle), 1, is_quick)
        # A meniscus hangs at a sharp edge until it is tangent to the walls, as at 0 degrees.
        for width, depth, length in NECKS:
            shape = f"Neck {_section(width, depth)}, {length} long"
            solid, exact = neck(width, depth, length), entry_radius(width, depth, 0)
            cells = {"Part": "Neck", "Shape": shape, "Angle": angle}
            yield Job(cells, partial(breakthrough, solid, exact, angle), 1)
        for width in ROUND_THROATS:
            cells = {"Part": "Neck", "Shape": f"Round throat {width}", "Angle": angle}
            yield Job(cells, partial(breakthrough, *round_throat(width, angle), angle), 1)


def charts(table: Table) -> list[Chart]:
    found = []
    for shape in ("Tube", "Neck", "Round throat"):
        rows = [
            row | {"Width in sites": int(re.findall(r"\d+", row["Shape"])[0])}
            for row in table.having("Pressure over exact")
            if row["Shape"].startswith(shape)
        ]
        if rows:
            by_width = Table(sorted(rows, key=itemgetter("Width in sites")))
            found.append(
                Chart(by_width, "Width in sites", "Pressure over exact", f"{shape}s", group="Angle")
            )
    return found


def ranges_by_family(table: Table) -> Table:
    """For each family of shapes and each contact angle, the lowest and highest pressure ratio."""
    found = Table()
    for family in ("Tube", "Neck", "Round throat"):
        rows = Table(r for r in table.having("Pressure over exact") if family in r["Shape"])
        cells = {
            f"Contact angle {angle}°": f"{ratios.min():.2f} to {ratios.max():.2f}"
            for angle in ANGLES
            if len(ratios := rows.where(Angle=angle).values("Pressure over exact"))
        }
        if cells:
            found.append({"Shapes": f"{family}s"} | cells)
    return found


def report(table: Table) -> Report:
    shapes = dict.fromkeys(row["Shape"] for row in table.having("Shape"))
    ratios = Table(
        {"Shape, with sizes in sites": shape.replace("in a picture", "in 2D")}
        | {
            f"{row['Angle']}°": f"{float(row.get('Pressure over exact', math.nan)):.2f}"
            for row in table.where(Shape=shape)
        }
        for shape in shapes
    )
    summary: list[str | Table] = [
        "The table gives the measured entry pressure, at which oil breaks through, divided by the "
        "exact one. Each ratio is known to ±0.02, and each cell gives the range over all the "
        "shapes that were tried, which are 6 to 24 sites wide.",
        ranges_by_family(table),
    ]
    if rows := table.where(Part="Bundle"):
        errors = listed(
            f"{abs(rows.values(name) - rows.values(f'Exact {name.lower()}')).max():.3f} in `{name}`"
            for name in ("Saturation", "Krw", "Kro")
        )
        summary.append(
            "For a bundle of four square tubes, 8 to 20 sites wide, the curves differ from the "
            f"exact ones by at most {errors}."
        )
    caption = (
        "The measured entry pressure divided by the exact one, for each shape and contact angle. "
        "A shape in 2D is a two-dimensional image."
    )
    return Report("Entry pressures of tubes and throats", summary, [caption, ratios])


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
