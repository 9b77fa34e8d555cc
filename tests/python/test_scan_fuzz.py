"""Feeds mangled files to each parser of scans. FUZZ_EXAMPLES lengthens it."""

import os
import re
import zlib

import numpy as np
import pytest
import scan_files as files
import tifffile
from conftest import Messages
from fuzzing import fuzz
from hypothesis import strategies as st
from paraview import simple
from PIL import Image
from verdicts import bounded, refusal_in

VALUES = files.noise((3, 5, 7)) % 3
WORDS = [*b"0 -1 2 0.5 65536 2147483648 1e300 nan".split(), b"9" * 30, b"", b"1 1"]
BYTES = [b"\0", b"\1", b"\2", b"\x10", b"\x7f", b"\xff", b"\xff" * 4, b"\0" * 4, b"\n", b"@", b'"']
PLACES = st.integers(0, 2**16)
CHANGES = st.one_of(
    st.tuples(st.just("number"), PLACES, st.sampled_from(WORDS)),
    st.tuples(st.sampled_from(["write"] * 3 + ["insert"]), PLACES, st.sampled_from(BYTES)),
    st.tuples(st.sampled_from(["write"] * 3 + ["cut"]), PLACES, st.binary(min_size=1, max_size=2)),
)


def mangled(data, changes):
    for how, place, new in changes:
        numbers = [found.span() for found in re.finditer(rb"\d+", data)] or [(0, 0)]
        start = place % (len(data) + 1)
        ends = {"write": start + len(new), "insert": start, "cut": len(data)}
        start, end = (start, ends[how]) if how in ends else numbers[place % len(numbers)]
        data = data[:start] + new + data[end:]
    return data


def with_checksums_of_png(data):
    """Otherwise hardly a change would get past them."""
    start = 8
    while (end := start + 8 + int.from_bytes(data[start : start + 4], "big")) + 4 <= len(data):
        data = data[:end] + zlib.crc32(data[start + 4 : end]).to_bytes(4, "big") + data[end + 4 :]
        start = end + 4
    return data


def pictures(folder, ending, modes, **options):
    exif = Image.Exif()
    exif[274] = 6
    for mode in modes:
        picture = Image.fromarray(files.noise((5, 7, 3)))
        picture = picture.quantize(3) if mode == "P" else picture.convert(mode)
        picture.save(folder / f"{mode}.{ending}", exif=exif, **options)


def tiffs(folder):
    pictures(folder, "tif", ["1", "P", "RGBA"], compression="tiff_lzw")
    files.tiff(folder / "tiles.tif", VALUES.astype(">f4"), tile=(16, 16), compression="zlib")
    files.imagej(folder / "imagej.tif", VALUES, (0.5, 0.5), truncate=True, unit="um", spacing=2)
    files.tiff(folder / "ome.tif", VALUES, ome=True, metadata={"axes": "ZYX", "PhysicalSizeX": 2})
    tifffile.imwrite(folder / "planes.tif", VALUES, photometric="rgb", planarconfig=2, bigtiff=True)


def encodings(write, ending, **options):
    def write_all(folder):
        for encoding in ("raw", "packed", "text"):
            write(folder / f"{encoding}.{ending}", VALUES, encoding, **options)

    return write_all


def arrays(folder):
    files.npy(folder / "a.npy", np.asfortranarray(VALUES, ">u2"))
    files.npz(folder / "a.npz", VALUES)


def netcdfs(folder):
    files.netcdf(
        folder / "classic.nc", VALUES.astype("i2"), "NETCDF3_CLASSIC", voxel_size_xyz=[1, 2, 3]
    )
    files.netcdf(folder / "hdf5.nc", VALUES)


def matlabs(folder):
    for encoding in ("raw", "packed"):
        files.matlab(folder / f"{encoding}.mat", VALUES, encoding)
    files.matlab_73(folder / "hdf5.mat", VALUES)


def archives(folder):
    member = files.npy(folder / "a.npy", VALUES)
    for ending in ("zip", "tar", "tar.gz"):
        files.archive(folder / f"a.{ending}", {"scan/1.npy": member, "scan/2.npy": member})
    member.unlink()


def detached(folder):
    """Their data lie in a folder of their own, which is not changed."""
    (folder / "data").mkdir()
    for number, page in enumerate(VALUES):
        files.raw(folder / "data" / f"{number:02}.raw", page)
    listed = "".join(f"data/{number:02}.raw\n" for number in range(3))
    meta = "# A comment\n" * 20 + "DimSize = 7 5 3\nElementType = MET_UCHAR\nElementDataFile = "
    nrrd = "NRRD0004\ntype: uint8\nsizes: 1 7 5 3\nencoding: raw\naxis mins: 0 0 0 0\n"
    (folder / "pattern.mhd").write_text(meta + "data/%02d.raw 0 2 1\n")
    (folder / "list.nhdr").write_text(nrrd + "axis maxs: 1 7 5 3\ndata file: LIST\n" + listed)


def bare(folder):
    files.raw(folder / "7x5x3.raw", VALUES)
    files.raw(folder / "7x5x3.gz", VALUES)
    (folder / "7x5x3.dat").write_bytes(files.as_text(VALUES))


STEPS = ["space directions: (1,0,0) (0,1,0) (0,0,1)", "byte skip: 0", "line skip: 0", "units: m"]
SAMPLES = {
    "TIFF": tiffs,
    "PNG": lambda folder: pictures(folder, "png", ["1", "P", "LA", "RGB"]),
    "JPEG": lambda folder: pictures(folder, "jpg", ["L", "RGB"]),
    "BMP": lambda folder: pictures(folder, "bmp", ["1", "P", "RGB"]),
    "MetaImage": encodings(files.metaimage, "mha", ElementSpacing="1 2 3", HeaderSize=0),
    "NRRD": encodings(files.nrrd, "nrrd", lines=STEPS),
    "Amira": encodings(files.amira, "am"),
    # VTK allocates what the header of compressed data claims. The sanitizer would end the process
    # where the reader catches std::bad_alloc.
    "VTI": encodings(files.vti, "vti", zipped=False),
    "NumPy": arrays,
    "raw and text": bare,
    "lists of files": detached,
    "legacy VTK": encodings(files.legacy_vtk, "vtk"),
    "HDF5": lambda folder: files.hdf5(folder / "a.h5", VALUES, compression="gzip"),
    "netCDF": netcdfs,
    "MATLAB": matlabs,
    "archives": archives,
}


@pytest.mark.parametrize("kind", SAMPLES)
def test_a_file_gives_an_image_or_one_refusal_that_names_it(kind, tmp_path):
    SAMPLES[kind](tmp_path)
    samples = {path: path.read_bytes() for path in sorted(tmp_path.glob("*.*"))}
    reader = simple.LatticeGasScanReader()
    algorithm = reader.GetClientSideObject()

    # Each of these starts two processes, whose libraries no sanitizer sees into.
    share = 0.2 if kind in ("HDF5", "netCDF", "MATLAB") else 1

    @fuzz(st.sampled_from(list(samples)), st.lists(CHANGES, max_size=3), examples=50, share=share)
    def check(path, changes):
        data = mangled(samples[path], changes)
        path.write_bytes(with_checksums_of_png(data) if kind == "PNG" else data)
        messages = Messages()
        reader.FileNames = [os.fspath(path)]
        algorithm.Modified()
        with bounded():
            algorithm.UpdateWholeExtent()
        image = algorithm.GetOutputDataObject(0)
        if refusal := refusal_in(messages.take(), image):
            assert str(tmp_path) in refusal
        else:
            assert files.values_of(image).size > 0
            assert all(0 < edge < np.inf for edge in image.GetSpacing())
        return refusal
