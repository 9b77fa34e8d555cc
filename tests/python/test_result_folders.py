"""Runs that meet in one folder, and folders that cannot be written."""

import errno
import os
from pathlib import Path

import numpy as np
import pytest
from samples import posts, slit

import latticegas
from latticegas import Table

pytestmark = [pytest.mark.usefixtures("scans_in_folder"), pytest.mark.filterwarnings("ignore")]


def measure(scan, **settings):
    return latticegas.absolute_permeability(
        scan, [0], **{"tolerance": 0.2, "output": "out", **settings}
    )


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir() if path.is_file()}


def test_another_runs_results_move_aside_and_the_same_run_leaves_no_copy():
    measure(posts())
    first = contents("out")
    measure(posts())
    assert sorted(os.listdir("out")) == sorted(first)
    measure(slit(), along="Y")  # Nothing flows, so it writes no volume.
    measure(slit().transpose(1, 0, 2))
    assert "velocity_z.vti" not in contents("out")
    kept = contents("out/earlier-2") | contents("out/earlier-1")
    assert kept == first


def test_a_shorter_curve_sets_the_other_volumes_aside():
    settings = {"method": "morphological", "permeabilities": False, "output": "out"}
    latticegas.rock_curves(slit(), [0], radii=[9, 5, 2], **settings)
    first = contents("out")
    latticegas.rock_curves(slit(), [0], radii=[2], **settings)
    assert [name for name in contents("out") if name.endswith("vti")] == ["curves_00.vti"]
    assert contents("out/earlier-1") == first


def test_a_result_is_not_the_scan_of_the_run_that_replaces_it():
    os.mkdir("out")
    Path("out/flow_z.png").write_bytes(b"")
    np.save("out/scan.npy", posts())
    assert measure("out/scan.npy").estimate == measure("out", output=None).estimate
    with pytest.raises(ValueError, match="may take the place of the scan flow_z.png"):
        measure("out/flow_z.png")


def test_a_full_disk_gives_one_sentence_keeps_the_old_results_and_resumes(call, monkeypatch):
    line = "permeability posts.npy --pore 0 --tolerance 0.2 --output out --seed"
    call(f"{line} 1")
    table = contents("out")["permeability.csv"]

    def fail(_table, path):
        Path(path).write_text("Half")
        raise OSError(errno.ENOSPC, "Some words", path)

    with monkeypatch.context() as patch:
        patch.setattr(Table, "save", fail)
        status, _, message = call(f"{line} 2")
    assert status == 2 and "folder out: No space left on device. Make room" in message
    assert contents("out")["permeability.csv"] == table and list(Path("out").glob("*.run"))
    assert call(f"{line} 2")[0] == 0 and not list(Path("out").glob("*.run"))


def test_save_writes_the_result_with_its_trace():
    result = measure(posts(), output=None, voxel_size=1e-6, along="all")
    result.save("saved")
    rows = Table.load("saved.csv")
    assert len(rows) == len(result.table)
    for axis in "XYZ":
        last = rows.where(Along=axis)[-1]
        assert last["PermeabilityMillidarcy"].value == pytest.approx(
            result[f"PermeabilityMillidarcy{axis}"].value
        )
        assert last["Porosity"].value == pytest.approx(result["Porosity"].value)


def test_a_time_limit_during_the_measurement_leaves_a_run_that_resumes():
    limit, first = 0.2, None
    # It must stop after the flow has started, however slow the machine is.
    while not (first and first.table):
        first, limit = measure(posts(), tolerance=0.002, time_limit=limit), 2 * limit
    assert "To resume" in first.notes[-1] and len(list(Path("out").glob("*.run"))) == 1
    second = measure(posts(), tolerance=0.002, time_limit=0.01)
    assert second.table[: len(first.table)] == first.table
