"""`permeability` and `relative_permeability` on flat lattices. Sound input must not warn."""

import math

import numpy as np
import pytest
from paraview import simple
from PIL import Image
from support import ROW_HEIGHT

import latticegas
from latticegas import Estimate, Fluid, PremiseFailed
from latticegas.measuring.forced_flows import ForcedFlow
from latticegas.measuring.pore_spaces import PoreSpace
from latticegas.measuring.surveys import survey_of
from latticegas.analysis.warning_log import WarningLog

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
STOKES = Fluid(0.5, Rule="Uniform")


def expect(found, expected, precision):
    assert found.error < precision and not found.differs_from(expected), f"{found}, not {expected}"


def slit(rows=24, columns=64):
    solid = np.zeros((rows + 2, columns), bool)
    solid[:2] = True
    return solid


def poiseuille(rows):
    return (rows * ROW_HEIGHT) ** 2 / 12


def discs():
    """Sangani and Acrivos's square array with a solid fraction of 0.1, turned by 45 degrees."""
    x, y = (abs(place % 97 - 48.5) for place in latticegas.positions(97, 112))
    return np.minimum(np.hypot(x, y), np.hypot(48.5 - x, 48.5 - y)) < 97 * (0.05 / np.pi) ** 0.5


def picture(folder, solid):
    Image.fromarray(np.uint8(255 * ~solid)).save(folder / "pores.png")
    return folder / "pores.png"


def notes_on(image, match, measure=latticegas.permeability, **options):
    with pytest.warns(UserWarning) as caught:
        result = measure(image, effort=0.02, **options)
    assert [str(one.message) for one in caught] == result.notes
    assert match in " ".join(result.notes) and match in str(result)
    return result


def test_the_permeability_of_a_slit_is_poiseuille_s():
    expect(latticegas.permeability(slit(), effort=0.2).estimate, 24 / 26 * poiseuille(24), 1.5)


def test_a_wide_slit_runs_until_it_is_steady_however_small_the_effort():
    result = latticegas.permeability(slit(100), effort=0.02)
    expect(result.estimate, 100 / 102 * poiseuille(100), 25)
    assert result.table[0]["Step"] > 5 * (100 * ROW_HEIGHT / math.pi) ** 2 / 0.25


def test_the_chosen_force_leaves_no_inertia_and_a_strong_one_is_noted():
    exact = 97**2 / 2 / 24.83
    result = latticegas.permeability(discs())
    expect(result.estimate, exact, 0.025 * exact)
    strong = notes_on(discs(), "Reynolds number", acceleration=5 * result["Acceleration"].value)
    assert strong.value < 0.93 * exact


def test_a_force_that_compresses_the_gas_is_noted():
    half_filled = np.hstack([slit(10, 512), np.zeros((12, 512), bool)])
    with pytest.warns(Warning) as caught:
        result = latticegas.permeability(half_filled, STOKES, acceleration=7e-4, effort=0.02)
    surge, note = (str(one.message) for one in caught)
    assert "Mach number" in surge and "compresses the gas" in note and result.notes == [note]


def test_a_flow_that_drifts_gets_more_steps(monkeypatch):
    random = np.random.default_rng(1)

    def read(flow, run, steps):
        if run.step == 0:
            start = run.state()
            water = np.mean(start["WaterChannels"] > start.arrays.get("OilChannels", 0))
            last_step = 16 * flow.usual_steps(0.02)
            run.settles_at, run.pretended = last_step * (2 if 0.4 < water < 0.6 else 0.1), 0
            run.advance(1)
        run.pretended += steps
        return 0.01 * min(1, run.pretended / run.settles_at) + random.normal(0, 1e-4, 2)

    monkeypatch.setattr(ForcedFlow, "read", read)
    options = {"measure": latticegas.relative_permeability, "saturations": [0.25, 0.5]}
    result = notes_on(slit(), "At 0.5: The flow of water is not steady", **options)
    expect(result["Water at 0.25"], 1, 0.002)
    assert "Water at 0.25" in str(result)


def test_narrow_throats_and_long_free_paths_are_noted():
    notes_on(np.tile(slit(4), (8, 4)), "Narrow throats")
    with pytest.warns(UserWarning, match="free path"):
        ForcedFlow(Fluid(0.1), PoreSpace(slit(12), 0, ("Periodic",) * 4), 1, WarningLog())


def test_pores_that_join_by_slanted_links_alone_conduct():
    solid = np.ones((32, 64), bool)
    for row in range(32):
        solid[row, 1 - row % 2 :: 4] = False
    found = survey_of(PoreSpace(solid, 1, ("Periodic",) * 4), is_hexagonal=True, free_path=0)
    assert found.permeability > 0 and "Narrow throats" in found.notes[0]


def test_edges_that_do_not_match_are_noted(tmp_path):
    y, x = np.mgrid[:64, :128]
    slanted = picture(tmp_path, abs(y - 22 - 0.1 * x) > 14)
    assert "absolute_permeability" in notes_on(slanted, "do not match along X").notes[0]
    with pytest.raises(PremiseFailed, match="No flow along X.*do not match"):
        latticegas.permeability(picture(tmp_path, abs(y - 12 - 0.3 * x) > 8))


def test_a_volume_that_is_cut_to_a_slice_is_noted(tmp_path):
    np.save(tmp_path / "volume.npy", np.uint8(255 * ~np.array([slit()] * 3)))
    notes_on(tmp_path / "volume.npy", "use absolute_permeability")
    state = simple.LatticeGasFromImage(Input=latticegas.load_scan(tmp_path / "volume.npy"))
    notes_on(simple.LatticeGasBoundaries(Input=state), "one slice")


@pytest.mark.parametrize("top, rows", [("Moving wall", 24), ("Free-slip wall", 48)])
def test_a_state_keeps_its_walls_along_the_flow(top, rows):
    gas = simple.LatticeGasSource(Size=[256, 24, 1])
    sides = {"Left": "Inlet", "Right": "Outlet", "Bottom": "No-slip wall", "Top": top}
    result = latticegas.permeability(simple.LatticeGasBoundaries(Input=gas, **sides), effort=0.05)
    expect(result.estimate, poiseuille(rows), 0.04 * poiseuille(rows))


def test_fluids_that_differ_only_in_colour_flow_by_their_saturation():
    result = latticegas.relative_permeability(slit(), Fluid(Rule="Uniform"), [0.25], effort=0.1)
    # The start draws each particle's colour, so its saturation has an error too.
    drawn = math.sqrt(0.25 * 0.75 / (24 * 64 * 4.9))
    expect(result["Water at 0.25"], Estimate(0.25, drawn), 0.02)
    expect(result["Oil at 0.25"], Estimate(0.75, drawn), 0.05)


def test_the_charges_of_a_state_are_not_dropped_in_silence():
    channel = simple.LatticeGasSource(Size=[64, 26, 1], ChannelWalls=1)
    wetted = simple.LatticeGasBoundaries(Input=channel, WallCharges=[1])
    notes_on(wetted, "own charges", latticegas.relative_permeability, saturations=[1])


def test_what_cannot_flow_or_would_take_hours_is_refused_at_once():
    with pytest.raises(PremiseFailed, match="No flow along Y"):
        latticegas.permeability(slit(), along="Y")
    with pytest.raises(PremiseFailed, match="would take very long.*an effort of"):
        latticegas.permeability(slit(1000, 512))
