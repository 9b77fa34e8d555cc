"""The blocks of a sample, and the verdict on whether it is representative."""

import json

import numpy as np
import pytest
from samples import grains
from support import image_data, producer

from latticegas import Estimate, Table, absolute_permeability
from latticegas.analysis.representativeness import verdict_on

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def ducts(widths):
    """A slit in each layer of 8 voxels along y."""
    layers = np.concatenate([np.arange(8) >= width for width in widths])
    return np.broadcast_to(layers[:, None], (16, len(layers), 64))


def test_each_block_is_its_own_crop_in_the_module_and_in_a_pipeline():
    solid = grains((24, 27, 30), porosity=0.45)
    settings = {"crop": ((2, 27), (0, 27), (0, 24)), "tolerance": 0.1}
    result = absolute_permeability(solid, [0], blocks=3, **settings)
    assert result.estimate == absolute_permeability(solid, [0], **settings).estimate
    assert result.blocks.values("Division").tolist() == [2] * 8 + [3] * 27
    counts = np.zeros(solid.shape)
    for row in result.blocks:
        box = tuple(slice(*map(int, ends.split(":"))) for ends in row["Crop"].split()[::-1])
        counts[box] += 1
        assert row["Porosity"].value == np.mean(~solid[box])
    assert (counts[..., 2:27] == 2).all() and counts.sum() == 2 * 24 * 27 * 25
    alone = absolute_permeability(solid, [0], tolerance=0.1, crop=((2, 14), (0, 14), (0, 12)))
    assert not result.blocks[0]["Permeability"].differs_from(alone.estimate)
    piped = absolute_permeability(producer(image_data(solid.view("u1"))), [0], blocks=2, **settings)
    assert piped.blocks == result.blocks[:8]
    assert result.is_representative is False and result.verdict in result.notes
    assert any("few grains" in note for note in alone.notes)
    assert not any("few grains" in note for note in result.notes)


@pytest.mark.usefixtures("scans_in_folder")
@pytest.mark.parametrize("widths, is_even", [((6, 6, 6, 6), True), ((3, 3, 7, 7), False)])
def test_the_command_tells_a_uniform_sample_from_a_layered_one(widths, is_even, call, tmp_path):
    np.save("a.npy", ducts(widths))
    found = json.loads(
        call("permeability a.npy --pore 0 --tolerance 0.1 --blocks 2 --json --output out")[1]
    )
    assert found["representative"] == is_even == (found["verdict"] not in found["notes"])
    assert len(found["blocks"]) == len(Table.load("out/blocks.csv")) == 8
    assert (tmp_path / "out" / "blocks.png").exists()


def test_the_stated_scatter_is_that_of_independent_blocks():
    draw, stated, wholes = np.random.default_rng(1), [], []
    for _ in range(400):
        values = draw.normal(1, 0.2, 8)
        rows = Table({"Along": "Z", "Division": 2, "Permeability": one} for one in values)
        text = verdict_on(rows, Estimate(values.mean(), 0), 3, False).text
        stated.append(int(text.partition("about ")[2].partition("%")[0]) / 100)
        wholes.append(values.mean())
    # The scatter of 400 means is itself known to 3.5%.
    assert np.sqrt(np.mean(np.square(stated))) == pytest.approx(np.std(wholes), rel=0.14)


def test_a_picture_has_squares_and_a_stopped_run_no_verdict():
    picture = ducts((6,) * 6)[0]
    assert len(absolute_permeability(picture, [0], tolerance=0.2, blocks=2).blocks) == 4
    stopped = absolute_permeability(picture, [0], tolerance=0.001, blocks=2, time_limit=0.01)
    assert stopped.verdict is None and "no verdict" in stopped.notes[-1]


@pytest.mark.parametrize(
    "blocks, words", [(1, "from 2 to 16"), (2.5, "whole number"), (3, "at most 2")]
)
def test_blocks_that_cannot_be(blocks, words):
    with pytest.raises(ValueError, match=f"blocks is {blocks}.*{words}"):
        absolute_permeability(ducts((6,) * 4), [0], blocks=blocks)
