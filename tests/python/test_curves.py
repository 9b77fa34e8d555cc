"""Drainage and relative permeabilities of a scan, in Python and by command."""

import json
import shutil

import numpy as np
import pytest
from PIL import Image
from support import ROOT

import latticegas
from latticegas import PremiseFailed, drainage, relative_permeability
from latticegas.analysis.morphology import Spheres
from latticegas.commands.main import main
from latticegas.measuring.capillary import check_film, tension_of
from latticegas.measuring.menisci import Slit
from latticegas.running import settling
from latticegas.running.doubts import Doubts
from latticegas.running.fluid import SPLIT

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
QUICK = {"pore_values": [0], "effort": 0.02, "tolerance": 0.2}


def tube(width, length=24):
    pores = np.zeros((length, width, width), "u1")
    return np.pad(pores, [(0, 0), (1, 1), (1, 1)], constant_values=1)


def test_a_square_tube_drains_at_the_pressure_of_young_and_laplace_and_fills_again():
    exact = 12 / 1.886
    result = drainage(tube(12), [0], radii=[exact / 1.1, exact / 0.9], imbibition=True)
    held, drained, _, refilled = result.table.values("Saturation")
    assert held > 0.6 and drained < 0.15 and refilled > 0.97
    assert result["TrappedOil"].value == pytest.approx(1 - refilled)
    assert result.table[0]["CutOffWater"] < 0.02
    row = result.table[1]
    assert row["Radius"] == pytest.approx(2 * result["Tension"].value / row["CapillaryPressure"])
    assert row["DensityChange"] == pytest.approx(2 * row["CapillaryPressure"] / 12)


def test_a_slit_in_a_picture_drains_at_half_the_pressure_of_a_round_tube():
    picture = np.pad(np.zeros((10, 40)), [(1, 1), (0, 0)], constant_values=1)
    result = drainage(picture, [0], radii=[14, 7], tolerance=0.1)
    assert result.table.values("Saturation").round().tolist() == [1, 0]


def test_a_wide_pore_waits_for_its_throat_and_traps_oil_when_water_passes_it_by():
    scan = np.ones((24, 14, 24), "u1")
    scan[:, 4:10, 1:7] = 0  # The narrow way, from end to end.
    scan[4:9, 4:10, 1:20] = scan[9:, 1:13, 11:23] = 0  # A branch, and the wide pore after it.
    turned = scan.transpose(2, 1, 0)
    result = drainage(turned, [0], along="X", radii=[5, 2.1], imbibition=True, tolerance=0.05)
    before, after = result.table.values("Saturation")[:2]
    assert before > 0.9 and after < 0.5 and result["TrappedOil"].value > 0.3


def test_water_in_a_dead_end_is_noted():
    scan = np.ones((16, 12, 24), "u1")
    scan[:, 1:11, 1:11] = scan[:12, 1:11, 13:23] = 0
    with pytest.warns(UserWarning, match="joined to its plate by films at most"):
        result = drainage(scan, [0], radii=[3], tolerance=0.1)
    assert result.table[0]["CutOffWater"] == pytest.approx(12 / 28, abs=0.1)


def test_spheres_reach_a_wide_pore_only_through_its_throat():
    scan = tube(15, 40) != 0
    scan[10:20] = True
    scan[:, 6:11, 6:11] = False
    spheres = Spheres.of(scan, is_sealed=True)
    assert spheres.fitting[30, 8, 8] == 7.5 == spheres.reaching[3, 8, 8]
    assert 2.5 / 1.2 < spheres.through == spheres.reaching[30, 8, 8] <= 2.5
    assert spheres.widest(0.25, 1).sum() == round(0.25 * (~scan).sum())


def test_spheres_cross_the_sides_of_a_periodic_scan():
    along, across = np.indices((24, 12))
    solid = ((along + across) % 12 > 4)[:, None]
    assert Spheres.of(solid, is_sealed=True).through == 0 < Spheres.of(solid, False).through


@pytest.mark.parametrize("angle", [80, 125])
def test_a_slit_has_the_pressure_of_the_angle_that_was_asked_for(angle):
    """In another width than that by whose shapes the charge was found."""
    (slit,) = Slit.all_for(SPLIT, (0, 1, 0), 16)
    states = slit.states(latticegas.wall_charges(slit.solid, angle), 0, 3, 1)
    pressure = np.mean([slit.pressure_in(state) for state in states])
    assert np.degrees(np.arccos(pressure * 16 / (2 * 0.91))) == pytest.approx(angle, abs=5)


def test_the_angle_of_a_charge_is_that_of_an_independent_program():
    """Its plug of oil has 0.062(2) of the 0.109 of complete wetting, at this charge and width."""
    found = latticegas.contact_angle(wall_charge=-3, width=16)
    assert found.value == pytest.approx(180 - 55, abs=6) and 0 < found.error < 2
    with pytest.raises(PremiseFailed, match="dissolved"):
        latticegas.contact_angle(SPLIT.changed(Rule="Pair exchange"), effort=0.1)


def test_an_angle_at_which_wide_throats_get_a_film_is_noted():
    with pytest.warns(UserWarning, match="may get a film"):
        check_film(Spheres.of(tube(28, 8) != 0, is_sealed=True), 150, Doubts())
    for width, angle in (28, 0), (28, 60), (16, 30):
        check_film(Spheres.of(tube(width, 8) != 0, is_sealed=True), angle, Doubts())


def test_a_tension_that_depends_on_direction_is_noted():
    with pytest.warns(UserWarning, match="differs by 1.% between directions"):
        tension_of(SPLIT.changed(TensionFactor=3), Doubts())
    for quiet in {"TensionFactor": 0.3}, {"ViscosityRatio": 4}:
        tension_of(SPLIT.changed(**quiet), Doubts())


def test_layers_in_a_slit_have_the_exact_relative_permeabilities():
    slit = np.arange(25)[:, None] == np.zeros((8, 25, 64))
    result = relative_permeability(slit, SPLIT, [0.5], contact_angle=0, tolerance=0.03)
    assert result["Water at 0.5"].value == pytest.approx(0.3125, abs=0.03)
    assert result["Oil at 0.5"].value == pytest.approx(0.6875, rel=0.05)


def test_oil_that_flows_in_drops_is_noted():
    with pytest.warns(UserWarning, match="The oil moves in separate blobs"):
        relative_permeability(tube(12, 32) != 0, SPLIT, [0.8], 6, "Z", tolerance=0.1)


def stop_at(step, monkeypatch):
    def show(_bar, _share, status):
        if int(status.split()[-1]) >= step:
            raise KeyboardInterrupt

    monkeypatch.setattr(settling.Bar, "show", show)
    monkeypatch.setattr(settling, "_SECONDS_BETWEEN_SAVES", 0)
    monkeypatch.setattr(settling, "_TIME_PER_SAVE", 0)


@pytest.mark.parametrize("scan", [tube(8, 12), tube(8, 12)[:, 4].T], ids=["volume", "picture"])
def test_a_stopped_run_resumes_to_the_same_numbers(scan, tmp_path, monkeypatch):
    def run(**more):
        return drainage(scan, radii=[9, 3], **QUICK | {"effort": 0.1}, **more)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        stop_at(100, patch)
        run(output=tmp_path)
    (saved,) = tmp_path.glob("unfinished_*.npz")
    whole = saved.read_bytes()
    assert len(np.load(saved)["Readings0"]) > 0
    saved.write_bytes(whole[:-200])
    with pytest.raises(ValueError, match="cannot resume .* Delete it"):
        run(output=tmp_path)
    saved.write_bytes(whole)
    assert run(output=tmp_path).table == run().table and not saved.exists()


def test_an_unfinished_run_of_format_1_resumes(tmp_path):
    (fixture,) = (ROOT / "tests/fixtures/drainage-v1").iterdir()
    shutil.copy(fixture, tmp_path)
    first = drainage(tube(8, 12), radii=[6, 3], output=tmp_path, **QUICK).table[0]["Saturation"]
    readings = np.load(fixture)["Readings0"]
    assert first.value == pytest.approx(readings[-(len(readings) // 3) :].mean())
    assert not (tmp_path / fixture.name).exists()


@pytest.mark.parametrize(
    "settings, part",
    [
        ({"radii": [1]}, r"Use radii of (1\.9|2\.0)\d? voxel edges or more, or refine by [23]"),
        ({"radii": [3, -1]}, "positive numbers"),
        ({"contact_angle": 200}, "0 to 180 degrees"),
        ({"tension": 30, "voxel_size": 1e-6}, "30 mN/m is 0.03"),
        ({"tension": 0.03}, "Give voxel_size"),
        ({"refine": 0}, "Use 1 to 16"),
        ({"voxel_size": (1e-6, 1e-6, 1e6)}, "memory"),
        ({"tolerance": 0}, "0.0001 to 0.5"),
        ({"along": "w"}, "along is"),
        ({"pore_values": [7]}, "No voxel has the pore value 7"),
        ({"fluid": latticegas.Fluid()}, "needs the lattice FCHC"),
        ({"fluid": SPLIT.changed(ViscosityRatio=10)}, "0.25 to 4"),
        ({"fluid": SPLIT.changed(TensionFactor=0.1)}, "0.25 to 3"),
    ],
)
def test_what_the_gas_cannot_do_is_refused_with_what_it_can(settings, part):
    with pytest.raises(ValueError, match=part):
        drainage(tube(8), **{"pore_values": [0], **settings})


def test_closed_and_narrow_pores_are_named():
    with pytest.raises(PremiseFailed, match="No pores connect the two ends along X"):
        drainage(tube(8), [0], along="X")
    with pytest.warns(UserWarning, match="too narrow to hold .* Refine by 2"):
        assert drainage(tube(2, 8), radii=[4], **QUICK)["NarrowThroats"].value == 1


@pytest.mark.parametrize(
    "settings, part",
    [
        ({"contact_angle": 30}, "needs the lattice FCHC"),
        ({"fluid": SPLIT, "contact_angle": 30, "wall_charge": 2}, "Give one of them"),
        ({"fluid": SPLIT, "refine": 2}, "are for a scan"),
    ],
)
def test_arguments_that_would_be_ignored_are_refused(settings, part):
    with pytest.raises(ValueError, match=part):
        relative_permeability(tube(8) != 0, **settings)


def test_the_commands_give_curves_in_si_units_and_pictures(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    np.save("tube.npy", tube(5, 6))
    shared = "tube.npy --pore 0 --refine 2 --voxel-size 2um --tolerance 0.3 --output out"
    assert main(f"drainage {shared} --tension 30mN/m --effort 0.02 --json".split()) == 0
    rows = json.loads(capsys.readouterr().out)["table"]
    assert rows[0]["CapillaryPressureSI"] == pytest.approx(0.06 / (2e-6 * rows[0]["Radius"]))
    assert rows[0]["Saturation"]["value"] > 0.6 and rows[-1]["Saturation"]["value"] < 0.1
    assert main(f"relperm {shared} --saturations 0 1 --viscosity-ratio 2".split()) == 0
    assert "CapillaryNumber" in capsys.readouterr().out
    table = latticegas.Table.load("out/relperm.csv")
    assert table.values("Oil") == pytest.approx([1, 0], abs=0.3)
    assert table.values("Water") == pytest.approx([0, 1], abs=0.3)
    for name in ("drainage", "drainage_fluids", "relperm", "relperm_fluids"):
        assert Image.open(f"out/{name}.png").width > 300
    assert main(f"drainage {shared} --tension 3furlongs".split()) == 2
