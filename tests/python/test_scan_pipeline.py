"""The scan reader in a pipeline: extents, ranks, memory, and beside ParaView's own readers."""

import re
from pathlib import Path

import latticegas
import numpy as np
import pytest
import scan_files as files
import scan_on_ranks
import tifffile
from latticegas.measuring.pore_spaces import _state_of
from latticegas.analysis.warning_log import WarningLog
from paraview import servermanager, simple
from PIL import Image
from scan_files import noise, values_of
from support import ROOT, array, everything, image_data, output, producer, run_program
from verdicts import content

ROCK = 255 * files.rock((11, 18, 24))
VOLUME = {"Lattice": "FCHC"}


def part_of(reader, extent):
    algorithm = reader.GetClientSideObject()
    algorithm.Modified()
    algorithm.UpdateExtent(extent)
    assert algorithm.GetOutputDataObject(0).GetExtent() == extent
    return values_of(algorithm.GetOutputDataObject(0))


def test_any_extent_of_any_format(tmp_path):
    values = noise((6, 20, 30))
    paths = list(files.one_of_each(tmp_path, values).values())
    on_side = values[:, ::-1].swapaxes(1, 2)[:, ::-1]
    paths.append(files.tiff(tmp_path / "side.tif", on_side, extratags=[(274, "H", 1, 5, False)]))
    paths.append([files.npy(tmp_path / f"{z}.npy", values[z : z + 2]) for z in (0, 2, 4)])
    for path in paths:
        reader = latticegas.load_scan(path)
        for extent in [(0, 29, 0, 19, 1, 4), (3, 17, 5, 5, 5, 5), (29, 29, 2, 18, 0, 3)]:
            box = tuple(slice(extent[end], extent[end + 1] + 1) for end in (4, 2, 0))
            assert np.array_equal(part_of(reader, extent), values[box]), path


def test_the_end_of_an_imagej_stack_of_over_4_gb(tmp_path):
    """The file is sparse."""
    path, shape = tmp_path / "a.tif", (4400, 1000, 1000)
    options = {"imagej": True, "truncate": True, "metadata": {"axes": "ZYX"}, "byteorder": ">"}
    start, _ = tifffile.imwrite(path, shape=shape, dtype="u1", returnoffset=True, **options)
    last = noise(shape[1:])
    with path.open("r+b") as file:
        file.seek(start + 4399 * last.size)
        file.write(last[::-1].tobytes())
    reader = simple.LatticeGasScanReader(FileNames=[str(path)])
    assert np.array_equal(part_of(reader, (0, 999, 0, 999, 4398, 4399)), [0 * last, last])
    path.unlink()


def resident(kind):
    return 1024 * int(re.search(rf"{kind}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def test_reading_makes_no_second_copy(tmp_path):
    values = np.zeros((160, 500, 500), np.uint8)
    for path in (files.npz(tmp_path / "a.npz", values), files.tiff(tmp_path / "a.tif", values)):
        Path("/proc/self/clear_refs").write_text("5")
        before = resident("VmRSS")
        latticegas.load_scan(path)
        assert 0.9 < (resident("VmHWM") - before) / values.size < 1.2


@pytest.mark.parametrize("options, ranks", [([], 2), (["--sym"], 3)])
def test_each_rank_reads_its_own_slices(options, ranks, tmp_path):
    def saved(name):
        return output(simple.OpenDataFile(str(tmp_path / f"{name}.pvti")))

    folder = tmp_path / "scans"
    folder.mkdir()
    paths = files.one_of_each(folder, ROCK)
    (folder / "header.raw").unlink()
    paths.pop("header.mhd").unlink()
    files.raw(folder / "scrambled_18x24x11.raw", ROCK)
    last = files.slices(folder / "broken", ROCK) / "slice11.png"
    last.write_bytes(last.read_bytes()[:-20])
    result = run_program("pvbatch", *options, scan_on_ranks.__file__, tmp_path, ranks=ranks)
    assert (result.returncode, result.stderr) == (0, ""), result.stderr
    covered = set()
    for rank in range(ranks if options else 1):
        found = np.load(tmp_path / f"{rank}.npz")
        for name in paths:
            first, end = found[f"{name} extent"][4:] + [0, 1]
            assert np.array_equal(found[name], ROCK[first:end]) and end - first <= 11 / ranks + 2
            covered |= set(range(first, end))
        assert f"On rank {ranks - 1}" in str(found["broken"]) and last.name in str(found["broken"])
        assert len(found["notes"]) == 1 and "(24, 18, 11)" in found["notes"][0]
    assert not options or covered == set(range(11))
    assert np.array_equal(values_of(saved("scan")), ROCK)
    found = np.load(tmp_path / "0.npz")
    for name, settings in scan_on_ranks.STATES.items():
        alone = simple.LatticeGasFromImage(Input=producer(image_data(ROCK)), **VOLUME, **settings)
        assert everything(saved(name)) == everything(output(alone))
        assert found[f"{name} report"] == repr(content(output(alone, port=1)))
        assert found[f"{name} slices"] <= 7


FIRST_FOR = (".am", ".h5", ".mat", ".npy", ".npz", ".zip")


def test_it_is_offered_for_scans_and_takes_no_file_from_paraview(tmp_path):
    factory = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    factory.UpdateAvailableReaders()
    paths = [*files.one_of_each(tmp_path, ROCK).values(), ROOT / "data" / "pores.png"]
    paths += [files.picture(tmp_path / f"a.{ending}", ROCK[0]) for ending in ("jpg", "bmp")]
    (tmp_path / "table.txt").write_text("x,y\n1,2\n")
    for path in [*paths, tmp_path / "table.txt"]:
        find = factory.GetPossibleReaders if path.is_dir() else factory.GetReaders
        words = find(str(path), servermanager.ActiveConnection.Session)
        ours = ["LatticeGas" in words.GetString(k) for k in range(1, words.GetLength(), 3)]
        assert any(ours) == (path.suffix not in (".vti", ".txt")), path
        # OpenDataFile takes the first.
        assert path.is_dir() or ours[0] == (all(ours) or path.suffix in FIRST_FOR), path


def solids(source, **properties):
    return array(output(simple.LatticeGasFromImage(Input=source, **properties)), "Solid")


def their_readers(path):
    return simple.OpenDataFile(str(path)), simple.TIFFSeriesReader(FileNames=[str(path)])


def test_voxels_that_are_no_cubes_are_resampled_by_the_filter(tmp_path, messages):
    reader = latticegas.load_scan(files.npy(tmp_path / "a.npy", ROCK), voxel_size=(1, 1, 2))
    assert np.array_equal(solids(reader, **VOLUME), np.repeat(ROCK == 0, 2, axis=0))
    messages.expect("no cubes")


@pytest.mark.parametrize(
    "options",
    [
        {"tile": (16, 16)},
        *({"extratags": [(274, "H", 1, turn, False)]} for turn in (3, 4, 6)),
        {"imagej": True, "resolution": (0.2, 0.1), "metadata": {"unit": "micron"}},
    ],
)
def test_what_paraview_s_readers_lose_of_a_tiff_is_restored(options, tmp_path):
    path = files.tiff(tmp_path / "a.tif", ROCK[:1].astype("u2"), **options)
    expected = solids(latticegas.load_scan(path))
    for reader in their_readers(path):
        assert np.array_equal(solids(reader), expected)


def test_pages_that_paraview_s_readers_lose(tmp_path, messages):
    gdal, tiff = their_readers(files.imagej(tmp_path / "a.tif", ROCK, truncate=True))
    assert np.array_equal(solids(tiff, **VOLUME), ROCK == 0)
    assert np.array_equal(solids(gdal, SliceIndex=0), solids(tiff, SliceIndex=0))
    assert output(simple.LatticeGasFromImage(Input=gdal)).GetNumberOfPoints() == 0
    messages.expect("11 pages", "Scan Reader")


def test_what_cannot_be_restored_is_said(tmp_path, messages):
    path = files.tiff(tmp_path / "a.tif", ROCK[:1], photometric="miniswhite")
    for reader in their_readers(path):
        assert np.array_equal(solids(reader, **VOLUME), ROCK[0] != 0)
        messages.expect("shows 0 as white", "Scan Reader")
    with pytest.warns(UserWarning, match="shows 0 as white"):
        _state_of(path, latticegas.Fluid(), {}, WarningLog())
    Image.fromarray(ROCK[0]).convert("P").save(tmp_path / "b.tif", tiffinfo={274: 6})
    solids(simple.OpenDataFile(str(tmp_path / "b.tif")))
    messages.expect("orientation", "Scan Reader")


def test_damaged_files_behind_paraview_s_readers_are_refused(tmp_path, messages):
    stack = files.imagej(tmp_path / "cut.tif", ROCK)
    stack.write_bytes(stack.read_bytes()[:2800])
    pages = [files.picture(tmp_path / f"{n}.png", ROCK[0, :, :n]) for n in (20, 24)]
    headers = [
        files.metaimage(tmp_path / f"{name}.mhd", ROCK, DimSize=size)
        for name, size in (("short", "24 18 12"), ("long", "20 18 11"))
    ]
    for reader, name in (
        *zip(their_readers(stack), ["cut.tif"] * 2),
        *((simple.OpenDataFile(str(header)), f"{header.stem}.raw") for header in headers),
        (simple.PNGSeriesReader(FileNames=list(map(str, pages)), ReadAsImageStack=1), "24.png"),
        (simple.PNGSeriesReader(FileNames=[str(tmp_path / "gone.png")]), "gone.png"),
    ):
        assert output(simple.LatticeGasFromImage(Input=reader)).GetNumberOfPoints() == 0
        messages.expect(name, "Scan Reader")


@pytest.mark.filterwarnings("ignore:The image is a volume")
@pytest.mark.parametrize("lattice", ["Hexagonal", "FCHC"])
def test_permeability_takes_the_path_of_any_scan(lattice, tmp_path):
    paths = files.one_of_each(tmp_path, ROCK)
    expected = solids(latticegas.load_scan(paths["a.npz"]), Lattice=lattice)
    for name in ("strips.tif", "tiles.tif", "raw_24x18x11.raw.gz", "header.mhd", "a.npz", "png"):
        pores = _state_of(paths[name], latticegas.Fluid(Lattice=lattice), {}, WarningLog())
        assert np.array_equal(pores["Solid"] != 0, expected), name
