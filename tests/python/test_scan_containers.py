"""HDF5, netCDF, MATLAB, legacy VTK and archives, as their own libraries write them."""

import bz2
import gzip
import os
import tarfile
import zipfile

import h5py
import netCDF4
import numpy as np
import pytest
import scan_files as files
import scipy.io
from fuzzing import seeded
from hypothesis import given
from hypothesis import strategies as st
from scan_files import noise

from latticegas import read_scan

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

VOLUME = noise()
VOLUMES = st.builds(
    noise,
    st.tuples(st.integers(1, 4), st.integers(2, 5), st.integers(2, 9)),
    st.sampled_from(files.TYPES),
)


def expect(values, path, voxel_size=None, **arguments):
    scan = read_scan(path, **arguments)
    assert np.array_equal(scan.values, values) and scan.values.dtype == values.dtype
    assert scan.voxel_size == (voxel_size and pytest.approx(voxel_size))
    return scan


@seeded(25)
@given(
    values=VOLUMES, write=st.sampled_from([files.hdf5, files.netcdf, files.matlab, files.matlab_73])
)
def test_any_type_and_shape(tmp_path, values, write):
    ending = {"hdf5": "h5", "netcdf": "nc"}.get(write.__name__, "mat")
    expect(values, write(tmp_path / f"a.{ending}", values))


def test_the_plugin_finds_the_program_too(tmp_path):
    assert np.array_equal(
        files.values_of(files.read(files.hdf5(tmp_path / "a.h5", VOLUME))), VOLUME
    )


def test_hdf5_with_several_arrays_a_voxel_size_and_a_spare_axis(tmp_path):
    path = files.hdf5(tmp_path / "a.h5", VOLUME.astype(">u2")[None], chunks=(1, 2, 3, 3))
    with h5py.File(path, "a") as file:
        file["mask"] = VOLUME > 99
        file["mask"].attrs["element_size_um"] = [6, 3, 2]
        file.create_dataset("unwritten", (3, 3), "u1")
        file.create_dataset("packed", data=np.zeros((40, 40)), compression="lzf")
    expect(VOLUME.astype("u2"), path, array="/scan/rock")
    expect((VOLUME > 99).astype("i1"), path, (2e-6, 3e-6, 6e-6), array="mask")
    with pytest.raises(ValueError, match="mask, packed, scan/rock, unwritten"):
        read_scan(path)
    with pytest.raises(ValueError, match=r"compression 32000 \(lzf\).*gzip"):
        read_scan(path, array="packed")
    with pytest.warns(UserWarning, match="fill value"):
        read_scan(path, array="unwritten")


def test_netcdf_gives_its_axes_and_lengths(tmp_path):
    path, signed = tmp_path / "a.nc", VOLUME.view("i1")
    expect(
        VOLUME,
        files.netcdf(path, VOLUME, voxel_size_xyz=[2, 2, 3], voxel_unit="mm"),
        (2e-3, 2e-3, 3e-3),
    )
    expect(VOLUME, files.netcdf(path, VOLUME.T, axes="xyz"))
    with netCDF4.Dataset(files.netcdf(path, signed, "NETCDF3_CLASSIC"), "a") as file:
        file["rock"]._Unsigned = "true"
        for axis, edge in zip("xyz", (2, 3, 4)):
            file.createVariable(axis, "f4", (axis,))[:] = edge * np.arange(
                len(file.dimensions[axis])
            )
            file[axis].units = "um"
    expect(VOLUME, path, (2e-6, 3e-6, 4e-6))


def test_a_classic_netcdf_file_that_lacks_its_end_is_refused(tmp_path):
    path = files.netcdf(
        tmp_path / "a.nc", noise((4, 4, 4), "i2"), "NETCDF3_CLASSIC", title="A rock"
    )
    path.write_bytes(path.read_bytes()[:-2])
    with pytest.raises(ValueError, match="a.nc is cut short"):
        read_scan(path)


def test_matlab_is_indexed_as_scipy_gives_it(tmp_path):
    for values in (VOLUME > 99, VOLUME[0] / 2):
        path = files.matlab(tmp_path / "a.mat", values, "raw")
        assert np.array_equal(read_scan(path).values.squeeze(), scipy.io.loadmat(path)["rock"])


@seeded(30)
@given(values=VOLUMES, encoding=st.sampled_from(["raw", "text"]), cells=st.booleans())
def test_legacy_vtk(tmp_path, values, encoding, cells):
    scan = read_scan(files.legacy_vtk(tmp_path / "a.vtk", values, encoding, cells, (2, 3, 4)))
    rounded = encoding == "text" and values.dtype.kind == "f"
    assert (
        np.allclose(scan.values, values, rtol=1e-5)
        if rounded
        else np.array_equal(scan.values, values)
    )
    assert (scan.spacing, scan.origin[:2]) == ((2, 3, 4), (1, 1.5) if cells else (0, 0))


def test_legacy_vtk_by_hand_with_other_arrays(tmp_path):
    lines = ["# vtk DataFile Version 2.0", "", "ASCII", "DATASET STRUCTURED_POINTS"]
    lines += ["DIMENSIONS 2 2 1", "POINT_DATA 4", "VECTORS v float", "0 " * 12]
    lines += [
        "SCALARS a int",
        "LOOKUP_TABLE default",
        "1 2",
        "3 4",
        "COLOR_SCALARS b 1",
        "0 1 0.2 1",
    ]
    (path := tmp_path / "a.vtk").write_text("\r\n".join(lines))
    expect(np.int32([[[1, 2], [3, 4]]]), path, array="a")
    expect(np.uint8([[[0, 255], [51, 255]]]), path, array="b")
    path.write_text("\n".join(lines).replace("STRUCTURED_POINTS", "POLYDATA"))
    with pytest.raises(ValueError, match="legacy VTK of the kind POLYDATA"):
        read_scan(path)


@pytest.mark.parametrize("ending", ["zip", "tar", "tar.gz", "tar.xz"])
def test_an_archive_of_slices_is_read_as_their_folder(ending, tmp_path, monkeypatch):
    values = noise((11, 5, 7))
    members = {f"Grès/{one.name}": one for one in files.slices(tmp_path / "s", values).iterdir()}
    (note := tmp_path / "note").write_text("Berea")
    members |= {"README.txt": note, "__MACOSX/Grès/._slice1.png": note, "../escaped.md": note}
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(scratch))
    expect(values, files.archive(path := tmp_path / f"a.{ending}", members))
    del members["Grès/slice5.png"]
    with pytest.warns(UserWarning, match=f"{path}/Grès/slice6.png follows"):
        read_scan(files.archive(path, members))
    assert os.listdir(scratch) == []


def test_a_tar_that_stops_between_two_slices_is_refused(tmp_path):
    path = files.archive(tmp_path / "a.tar", {"s": files.slices(tmp_path / "s", VOLUME)})
    with tarfile.open(path) as packed:
        last = packed.getmembers()[-1]
    os.truncate(path, last.offset)
    with pytest.raises(ValueError, match="a.tar is cut short.*ends a tar archive"):
        read_scan(path)


def test_archives_of_one_scan_and_of_none(tmp_path):
    header = files.metaimage(tmp_path / "a.mhd", VOLUME)
    members = {"a.mhd": header, "a.raw": tmp_path / "a.raw"}
    expect(VOLUME, inner := files.archive(tmp_path / "a.zip", members))
    for ending, module in (("gz", gzip), ("bz2", bz2)):
        packed = module.compress(files.tiff(tmp_path / "b.tif", VOLUME).read_bytes())
        (tmp_path / f"b.tif.{ending}").write_bytes(packed)
        expect(VOLUME, tmp_path / f"b.tif.{ending}")
    for members, words in (
        ({"a.zip": inner}, "no scan: a.zip"),
        ({"a/a.mhd": header, "b/a.mhd": header}, "several"),
    ):
        with pytest.raises(ValueError, match=f"c.zip is an archive.*{words}"):
            read_scan(files.archive(tmp_path / "c.zip", members))


def test_an_npz_with_the_sizes_of_zip64(tmp_path, monkeypatch):
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 10)
    np.savez_compressed(tmp_path / "a.npz", grey=VOLUME, mask=~VOLUME)
    expect(~VOLUME, tmp_path / "a.npz", array="mask")


@pytest.mark.parametrize(
    "name, offset, mark, words",
    [
        ("s1.dcm", 128, b"DICM", "DICOM"),
        ("IM1", 128, b"DICM", "DICOM"),
        ("a.nii.gz", 344, b"n+1\0", "NIfTI"),
        ("a.mrc", 208, b"MAP ", "MRC"),
    ],
)
def test_other_formats_are_named_with_a_way_to_convert_them(name, offset, mark, words, tmp_path):
    data = bytes(offset) + mark + bytes(1000)
    (tmp_path / name).write_bytes(gzip.compress(data) if name.endswith("gz") else data)
    with pytest.raises(ValueError, match=f"format {words}.*Fiji"):
        read_scan(tmp_path / name)


def test_a_side_array_never_passes_for_a_scan_that_cannot_be_read(tmp_path):
    scipy.io.savemat(tmp_path / "a.mat", {"scan": {"values": VOLUME}, "turn": np.eye(3)})
    with h5py.File(files.hdf5(tmp_path / "a.h5", VOLUME[0], "turn"), "a") as file:
        file["scan"] = np.stack([VOLUME] * 2)
    for name in ("a.mat", "a.h5"):
        with pytest.raises(ValueError, match="holds scan, which is.*as array: turn"):
            read_scan(tmp_path / name)
    expect(VOLUME, files.matlab(tmp_path / "b.mat", VOLUME[:, :, None]))
    members = {
        "a.mat": tmp_path / "b.mat",
        "look.png": files.picture(tmp_path / "a.png", VOLUME[0]),
    }
    with pytest.warns(UserWarning, match="If the scan is a.mat"):
        read_scan(files.archive(tmp_path / "a.zip", members))


def test_netcdf_as_xarray_writes_it_under_any_name(tmp_path):
    def write(slices):
        with netCDF4.Dataset(tmp_path / "a.h5", "w") as file:
            for axis, count in zip(("time", "x", "y", "depth"), (1, 7, 5, 3)):
                file.createDimension(axis, count)
                file.createVariable(axis, "i2", (axis,)).setncatts(
                    {"units": "um", "scale_factor": 0.5}
                )
                file[axis][:] = 2 * np.arange(count)
            rock = file.createVariable(
                "core/rock", "u1", tuple(file.dimensions), chunksizes=(1, 7, 5, 1)
            )
            rock[0, :, :, :slices] = VOLUME.T[..., :slices]
        return tmp_path / "a.h5"

    expect(VOLUME, write(3), 2e-6)
    with pytest.warns(UserWarning, match="does not store all values"):
        read_scan(write(2))


def test_a_tar_keeps_slices_that_are_links_to_others(tmp_path):
    folder = files.slices(tmp_path / "s", VOLUME)
    os.link(folder / "slice1.png", folder / "slice4.png")
    expect(VOLUME[[0, 1, 2, 0]], files.archive(tmp_path / "a.tar", {"s": folder}))
