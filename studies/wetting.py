"""Do two fluids on FCHC have the tension, the contact angles and the pressures asked of them?"""

import math
from functools import partial
from typing import Iterator

import numpy as np
from harness import Job, main

import latticegas as lg
from latticegas import Chart, Estimate, Table
from latticegas.measuring.wetting import Cap
from latticegas.running.fluid import SPLIT

WALLS = {"Flat": (0, 1, 0), "At 45°": (0, 1, 1)}
TUBES = [(12, 12, 0), (16, 16, 0), (20, 20, 0), (8, 24, 0), (16, 16, 30), (16, 16, 60)]
SHARES = (0.9, 0.95, 1.0, 1.05, 1.1, 1.15, 1.2)  # Of a tube's exact pressure.


def cap(angle: float, wall: str, effort: float, seed: int) -> Table:
    """Larger than those by which the product finds its charges, and started 10 degrees off."""
    sign = 1 if angle <= 90 else -1
    drop = Cap(SPLIT, WALLS[wall], 22, sign)
    angles = drop.angles(lg.wall_charges(drop.solid, angle), angle + 10 * sign, effort, seed)
    return Table([{"Angle": lg.mean_of_series(angles)}])


def exact_radius(a: float, b: float, angle: float) -> float:
    """2 tension / pressure at which a rectangular tube drains. Below 45 degrees, its corners stay
    wet."""
    turn = math.radians(angle)
    corners = math.pi / 4 - turn - math.cos(turn) * (math.cos(turn) - math.sin(turn))
    around = (a + b) * math.cos(turn)
    return 2 * a * b / (around + math.sqrt(around**2 + 4 * a * b * corners * (angle < 45)))


def tube(a: int, b: int, angle: float, effort: float, seed: int) -> Table:
    """Between the last pressure at which it is more than half full and the next."""
    solid = np.pad(np.zeros((2 * a + 8, a, b)), [(0, 0), (1, 1), (1, 1)], constant_values=1)
    radii = [exact_radius(a, b, angle) / share for share in SHARES]
    curve = lg.drainage(solid, [0], contact_angle=angle, radii=radii, effort=effort, seed=seed)
    held = int(np.sum(curve.table.values("Saturation") > 0.5))
    if held in (0, len(SHARES)):
        return Table([{"Note": f"It does not drain between {SHARES[0]} and {SHARES[-1]}"}])
    return Table([{"Pressure over exact": Estimate(SHARES[held] - 0.025, 0.025)}])


def slit(ratio: float, effort: float, seed: int) -> Table:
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
    for angle in (30, 60, 90, 120, 150):
        for wall in WALLS:
            measure = partial(cap, angle, wall)
            yield Job({"Case": "Cap", "Wall": wall, "Asked": angle}, measure, 1)
    for a, b, angle in TUBES:
        cells = {"Case": "Tube", "Section": f"{a} × {b}", "Asked": angle}
        yield Job(cells, partial(tube, a, b, angle), 0.5)
    for ratio in (1, 3):
        yield Job({"Case": "Slit", "ViscosityRatio": ratio}, partial(slit, ratio), 1)


def charts(table: Table) -> list[Chart]:
    caps = Table({**row, "Exact": row["Asked"]} for row in table.having("Angle"))
    return [Chart(caps, "Asked", "Angle", "Contact angle of a cap", "Exact", "Wall")]


def report(table: Table) -> list[object]:
    names = ("Case", "Tension", "Tension001", "Tension011", "Tension111")
    (drop,) = table.having("Kept")
    caps = Table(
        {"Wall": wall, **{f"{row['Asked']}°": row["Angle"] for row in table.where(Wall=wall)}}
        for wall in WALLS
    )
    return [
        table.having("Tension").only(*names),
        f"A drop of radius 6 keeps {drop['Kept']:.1%} of its oil for 100,000 steps.",
        "Caps of radius 22, by the contact angle that was asked for:",
        caps,
        "The pressure at which a tube drains, by its section and contact angle:",
        table.where(Case="Tube").only("Section", "Asked", "Pressure over exact", "Note"),
        "Relative permeabilities of layers in a slit 32 sites wide, half of it oil:",
        table.where(Case="Slit").only("ViscosityRatio", "Water over exact", "Oil over exact"),
    ]


if __name__ == "__main__":
    main(__file__, list(jobs()), charts, report)
