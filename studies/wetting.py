"""Do two fluids on FCHC have the tension, the contact angles and the pressures asked of them?"""

import math
from functools import partial
from typing import Iterator

import numpy as np
from harness import Job, Report, main, select
from sessile_drop import SessileDrop

import latticegas as lg
from latticegas import Chart, Estimate, Table, _engine
from latticegas.analysis.estimates import jackknife
from latticegas.analysis.tables import Row
from latticegas.measuring.wetting import angle_of, properties_of
from latticegas.states.fluid import SPLIT

WALLS = {"Flat": (0, 1, 0), "At 45°": (0, 1, 1)}
TUBES = [(12, 12, 0), (16, 16, 0), (20, 20, 0), (8, 24, 0)]
TUBES += [(16, 16, angle) for angle in (30, 60, 75)]
WIDTH = _engine.SLIT_WIDTH
TENSION = 0.906
RUNS = 3
# The trial pressures, as multiples of a tube's exact entry pressure.
PRESSURE_RATIOS = (0.85, 0.9, 0.95, 1.0, 1.05, 1.1, 1.15, 1.2)


def menisci(angle: float, normal: tuple[int, ...], width: int, effort: float, seed: int) -> Row:
    """The contact angle of menisci in a slit, from their shape and from their Laplace pressure.

    They start 10 degrees away from the requested angle.
    """
    start = math.cos(math.radians(angle + math.copysign(10, 90 - angle)))
    fluid, axes = properties_of(SPLIT), sum(normal)
    slit = fluid, axes, width, _engine.charge_for_angle(fluid, angle, axes > 1), start, effort
    runs = np.array([_engine.menisci(*slit, RUNS * seed + run) for run in range(RUNS)]) / (
        1,
        TENSION,
    )
    shape, jump = (jackknife(one, lambda cosines: angle_of(cosines.mean())) for one in runs.T)
    return {f"Slit {width}": shape} | ({"By its pressure": jump} if width == WIDTH else {})


def sessile_drop(angle: float, normal: tuple[int, ...], effort: float, seed: int) -> Row:
    sign = 1 if angle <= 90 else -1
    drop = SessileDrop(SPLIT, normal, 22, sign)
    angles = drop.angles(lg.wall_charges(drop.solid, angle), angle + 10 * sign, effort, seed)
    return {"Drop": lg.mean_of_series(angles)}


def walls(angle: float, effort: float, seed: int) -> Table:
    """Measures slits and drops in one job, so that the wall charges are calibrated only once."""
    return Table(
        {"Wall": wall}
        | menisci(angle, normal, WIDTH, effort, seed)
        | menisci(angle, normal, 28, effort / 3, seed)
        | sessile_drop(angle, normal, effort, seed)
        for wall, normal in WALLS.items()
    )


def exact_radius(a: float, b: float, angle: float) -> float:
    """2 tension / pressure at which a rectangular tube drains. Below 45 degrees, its corners stay
    wet."""
    theta = math.radians(angle)
    corners = math.pi / 4 - theta - math.cos(theta) * (math.cos(theta) - math.sin(theta))
    wetted = (a + b) * math.cos(theta)
    return 2 * a * b / (wetted + math.sqrt(wetted**2 + 4 * a * b * corners * (angle < 45)))


def tube(a: int, b: int, angle: float, effort: float, seed: int) -> Table:
    """The entry pressure, which lies just above the last one that leaves the tube half full."""
    solid = np.pad(np.zeros((2 * a + 8, a, b)), [(0, 0), (1, 1), (1, 1)], constant_values=1)
    radii = [exact_radius(a, b, angle) / ratio for ratio in PRESSURE_RATIOS]
    curve = lg.drainage(solid, [0], contact_angle=angle, radii=radii, effort=effort, seed=seed)
    held = int(np.sum(curve.table.values("Saturation") > 0.5))
    if held in (0, len(PRESSURE_RATIOS)):
        lowest, *_, highest = PRESSURE_RATIOS
        return Table([{"Note": f"It does not drain between {lowest} and {highest}"}])
    return Table([{"Pressure over exact": Estimate(PRESSURE_RATIOS[held] - 0.025, 0.025)}])


def layers(ratio: float, effort: float, seed: int) -> Table:
    solid = np.arange(33)[:, None] == np.zeros((16, 33, 64))
    fluid = SPLIT.changed(ViscosityRatio=ratio)
    curve = lg.relative_permeability(
        solid, fluid, [0.5], contact_angle=0, tolerance=0.02 / effort, seed=seed
    )
    exact = {"Water": 0.3125, "Oil": 0.5 * (1.125 * ratio + 0.25)}
    return Table([{f"{name} over exact": curve.table[0][name] / exact[name] for name in exact}])


def small_drop(effort: float, seed: int) -> Table:
    x, y, z = lg.positions(24, 24, 24)
    start = lg.draw_state(SPLIT, (24, 24, 24), (x - 12) ** 2 + (y - 12) ** 2 + (z - 12) ** 2 < 36)
    start.field_data["Seed"][0] = seed
    # The oil at sites that are mostly oil, which leaves out any that has dissolved.
    first, last = (
        np.sum((state["Mass"] - state["Color"].astype(int))[state["Color"] < 0])
        for state in lg.frames(SPLIT, start, [100, round(1e5 * effort)], names=["Color", "Mass"])
    )
    return Table([{"Kept": float(last / first)}])


def jobs() -> Iterator[Job]:
    yield Job({"Case": "Split collision"}, partial(lg.surface_tension, SPLIT), 1, 0.02)
    yield Job({"Case": "Drops"}, partial(lg.laplace_tension, SPLIT, (8, 12, 18)), 1)
    yield Job({"Case": "Small drop"}, small_drop, 1, 0.01)
    for temperature in (50, 100):
        fluid = SPLIT.changed(Rule="Rothman-Keller", Temperature=temperature)
        case = {"Case": f"Rothman-Keller, T = {temperature}"}
        yield Job(case, partial(lg.flat_tension, fluid), 8)
    for angle in (30, 60, 80, 90, 105, 135, 150):
        yield Job({"Case": "Walls", "Asked": angle}, partial(walls, angle), 1)
    for a, b, angle in TUBES:
        cells = {"Case": "Tube", "Section": f"{a} × {b}", "Asked": angle}
        yield Job(cells, partial(tube, a, b, angle), 0.5)
    for ratio in (1, 3):
        yield Job({"Case": "Slit", "ViscosityRatio": ratio}, partial(layers, ratio), 1)


def charts(table: Table) -> list[Chart]:
    rows = Table({**row, "Exact": row["Asked"]} for row in table.having("Drop"))
    titles = {f"Slit {WIDTH}": "Contact angle of a meniscus", "Drop": "Contact angle of a drop"}
    return [Chart(rows, "Asked", name, title, "Exact", "Wall") for name, title in titles.items()]


def angles_by_wall(table: Table) -> Table:
    """A row for each requested angle, with the meniscus and the drop on each kind of wall."""
    rows = table.having("Wall")
    return Table(
        {"Requested angle": angle}
        | {
            f"{heading}, {'flat' if row['Wall'] == 'Flat' else '45°'} wall": row[name]
            for name, heading in ((f"Slit {WIDTH}", "Meniscus"), ("Drop", "Drop"))
            for row in rows.where(Asked=angle)
        }
        for angle in dict.fromkeys(row["Asked"] for row in rows)
    )


def report(table: Table) -> Report:
    (drop,) = table.having("Kept")
    normals = ((f"Tension{normal}", f"Normal [{normal}]") for normal in ("001", "011", "111"))
    names = {"Drops": "Split collision, by Laplace's law"}
    tensions = Table(
        row | {"Case": names.get(row["Case"], row["Case"])} for row in table.having("Tension")
    )
    summary: list[str | Table] = [
        "**Interfacial tension.** The tensions are from flat interfaces, except for the row that "
        "uses Laplace's law for drops. The first row gives the mean over three orientations.",
        select(tensions, ("Case", "Rule"), "Tension", *normals),
        "**Dissolution.** A drop of radius 6 sites still holds "
        f"{drop['Kept']:.1%} of its oil after 100,000 steps.",
        "**Contact angles.** The table gives the measured angle in degrees, for a meniscus in a "
        f"slit {WIDTH} sites wide and for a drop of radius 22 sites. The wall is either flat or a "
        "staircase at 45° to the lattice.",
        angles_by_wall(table),
        "**Entry pressures.** The table gives the pressure at which a rectangular tube drains, "
        "divided by the exact entry pressure.",
        select(
            table.where(Case="Tube"), ("Section", "Cross-section in sites"),
            ("Asked", "Contact angle"), ("Pressure over exact", "Measured / exact"), "Note",
        ),  # fmt: skip
        "**Layered two-phase flow.** The table gives the relative permeabilities, divided by the "
        "exact ones, in a slit 32 sites wide that is half filled with oil.",
        select(
            table.where(Case="Slit"), ("ViscosityRatio", "`ViscosityRatio`"),
            ("Water over exact", "Water, measured / exact"),
            ("Oil over exact", "Oil, measured / exact"),
        ),  # fmt: skip
    ]
    details: list[str | Table] = [
        "All contact angles, in degrees. The angle of a meniscus is measured from its shape, and "
        f"in the slit {WIDTH} sites wide also from its Laplace pressure.",
        select(
            Table(row for wall in WALLS for row in table.where(Wall=wall)), "Wall",
            ("Asked", "Requested angle"), (f"Slit {WIDTH}", f"Slit of {WIDTH}, shape"),
            ("By its pressure", f"Slit of {WIDTH}, pressure"), ("Slit 28", "Slit of 28, shape"),
            ("Drop", "Drop of radius 22"),
        ),  # fmt: skip
    ]
    return Report("Interfacial tension and wettability in three dimensions", summary, details)


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
