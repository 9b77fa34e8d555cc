"""The pipelines of pipelines.py give the same bits on any number of MPI ranks."""

import csv
from pathlib import Path

import numpy as np
import pipelines
import pytest
from conftest import Messages
from paraview import simple
from support import array, everything, output, particles, pvserver, run_program

SCRIPT = Path(pipelines.__file__)
REFUSAL = "Site (69, 45) has a particle in channel 7"


def own_gradients(path):
    """ParaView's reader of pieces may take a point from a ghost, whose gradient is one-sided."""
    pieces = sorted(path.with_suffix("").glob("*.vti"))
    images = [output(simple.OpenDataFile(str(piece))) for piece in pieces]
    if len(images) == 1:
        return array(images[0], "Gradient").tobytes()
    return b"".join(
        array(image, "Gradient")[array(image, "vtkGhostType") == 0].tobytes() for image in images
    )


def read(path):
    if path.stem == "volume-gradient":
        return own_gradients(path)
    if path.suffix == ".csv":
        # In parallel, ParaView sorts the columns.
        return list(csv.DictReader(path.read_text().splitlines()))
    data = output(simple.OpenDataFile(str(path)))
    if path.suffix == ".pvtp":
        return np.array(data.GetPoints().GetData()).tobytes(), array(data, "Color").tobytes()
    return data.GetExtent(), data.GetOrigin(), everything(data)


def results(folder):
    return {path.name: read(path) for path in folder.iterdir() if path.is_file()}


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("alone")
    log = Messages()
    pipelines.save_all(folder, folder / "checkpoint.vti")
    assert REFUSAL in log.take()
    return folder


def expect_as_alone(folder, alone, ranks, said):
    assert said.count("ERR|") == 1 and f"On rank {ranks - 1}: {REFUSAL}" in said, said
    assert "Points after the error: 0" in said
    most_rows = int(said.split("Most rows on a rank:")[1].split()[0])
    assert most_rows <= 46 / ranks + 3
    assert int(said.split("Most slices on a rank:")[1].split()[0]) <= 19 / ranks + 3
    expected, found = results(alone), results(folder)
    assert len(expected) > 20 and expected.keys() == found.keys()
    assert [name for name in expected if expected[name] != found[name]] == []
    for names in (("resumed", "unbroken"), ("volume-resumed", "volume")):
        resumed, unbroken = (
            particles(output(simple.OpenDataFile(str(folder / f"{name}.pvti")))) for name in names
        )
        assert resumed == unbroken


def test_pvbatch_resumes_the_checkpoint_of_other_ranks_and_gives_the_same(alone, tmp_path):
    checkpoint = alone / "checkpoint.vti"
    for ranks in (4, 3):
        folder = tmp_path / str(ranks)
        folder.mkdir()
        result = run_program("pvbatch", SCRIPT, folder, checkpoint, ranks=ranks)
        assert result.returncode == 0, result.stderr
        expect_as_alone(folder, alone, ranks, result.stdout + result.stderr)
        checkpoint = folder / "checkpoint.vti"


def test_a_pvserver_of_two_ranks_gives_the_same(alone, tmp_path):
    with pvserver(ranks=2) as (server, port):
        client = run_program("pvpython", SCRIPT, tmp_path, alone / "checkpoint.vti", port)
        assert client.returncode == 0, client.stderr
        said = client.stdout + server.communicate(timeout=60)[0]
    expect_as_alone(tmp_path, alone, 2, said)
