"""Writes scans without the plugin's help. All values are indexed [z, y, x], with y up."""

import gzip
import itertools
import tarfile
import zipfile
import zlib

import h5py
import latticegas
import netCDF4
import numpy as np
import scipy.io
import tifffile
from paraview import simple
from PIL import Image
from support import array, image_data, output
from vtkmodules.vtkIOLegacy import vtkStructuredPointsWriter
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

TYPES = ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f4", "f8"]
META_TYPES = "UCHAR CHAR USHORT SHORT UINT INT ULONG_LONG LONG_LONG FLOAT DOUBLE".split()
AMIRA_TYPES = {"u1": "byte", "u2": "ushort", "i2": "short", "i4": "int", "f4": "float"}


def noise(shape=(3, 5, 7), dtype="u1", seed=1):
    """Over the whole range of a type."""
    draw, kind = np.random.default_rng(seed), np.dtype(dtype).newbyteorder("=")
    if kind.kind == "f":
        return draw.normal(0, 1e3, shape).astype(dtype)
    limits = np.iinfo(kind)
    return draw.integers(limits.min, limits.max, shape, kind, endpoint=True).astype(dtype)


def smooth(shape, seed=1, grain=3.0):
    """A random field with a mean of 0 and a variance of 1."""
    waves = np.meshgrid(*map(np.fft.fftfreq, shape), indexing="ij")
    damping = np.exp(-sum(wave**2 for wave in waves) * (np.pi * grain) ** 2)
    field = np.fft.ifftn(np.fft.fftn(noise(shape, "f8", seed)) * damping).real
    return (field - field.mean()) / field.std()


def rock(shape, seed=1, grain=3.0):
    return (smooth(shape, seed, grain) > -0.7).astype(np.uint8)


def read(path, **arguments):
    """A copy of the image that load_scan gives."""
    reader = latticegas.load_scan(path, **arguments)
    image = output(reader)
    simple.Delete(reader)
    return image


def values_of(image):
    return array(image, "Values").reshape(image.GetDimensions()[::-1])


def texts_of(image, name):
    texts = image.GetFieldData().GetAbstractArray(name)
    return [texts.GetValue(index) for index in range(texts.GetNumberOfValues())]


def sizes_of(values):
    return " ".join(map(str, values.shape[::-1]))


def code_of(values):
    return values.dtype.str[1:]


def is_big(values):
    return values.dtype.str[0] == ">"


def as_text(values):
    return "\n".join(" ".join(map(repr, row.tolist())) for page in values for row in page).encode()


def tiff(path, values, **options):
    options = {"photometric": "minisblack", "metadata": None, **options}
    tifffile.imwrite(path, values[:, ::-1], **options)
    return path


def imagej(path, values, resolution=None, truncate=False, **metadata):
    options = {"imagej": True, "resolution": resolution, "truncate": truncate}
    tifffile.imwrite(path, values[..., ::-1, :], metadata={"axes": "ZYX", **metadata}, **options)
    return path


def picture(path, page, **options):
    Image.fromarray(page[::-1]).save(path, **options)
    return path


def slices(folder, values, name="slice{}.png", first=1):
    folder.mkdir(exist_ok=True)
    for number, page in enumerate(values, first):
        picture(folder / name.format(number), page)
    return folder


def raw(path, values):
    path.write_bytes(gzip.compress(values.tobytes()) if path.suffix == ".gz" else values.tobytes())
    return path


def with_header(path, lines, data, data_file=None, end="\n"):
    path.write_bytes("".join(line + end for line in lines).encode() + (b"" if data_file else data))
    if data_file:
        path.with_name(data_file).write_bytes(data)
    return path


def metaimage(path, values, encoding="raw", end="\n", **fields):
    data_file = f"{path.stem}.raw" if path.suffix.lower() == ".mhd" else None
    fields = {
        "ObjectType": "Image",
        "NDims": 3,
        "BinaryData": encoding != "text",
        "BinaryDataByteOrderMSB": is_big(values),
        "CompressedData": encoding == "packed",
        "DimSize": sizes_of(values),
        "ElementType": "MET_" + META_TYPES[TYPES.index(code_of(values))],
        **fields,
        "ElementDataFile": data_file or "LOCAL",
    }
    data = as_text(values) if encoding == "text" else values.tobytes()
    data = zlib.compress(data) if encoding == "packed" else data
    return with_header(path, [f"{k} = {v}" for k, v in fields.items()], data, data_file, end)


def nrrd(path, values, encoding="raw", end="\n", lines=()):
    data_file = f"{path.stem}.raw" if path.suffix == ".nhdr" else None
    header = [
        "NRRD0004",
        "# A comment: with a colon",
        "type: " + {"f4": "float", "f8": "double"}.get(code_of(values), values.dtype.name),
        "dimension: 3",
        f"sizes: {sizes_of(values)}",
        f"endian: {'big' if is_big(values) else 'little'}",
        "encoding: " + {"raw": "raw", "packed": "gzip", "text": "ascii"}[encoding],
        *lines,
        f"data file: {data_file}" if data_file else "",
    ]
    data = as_text(values) if encoding == "text" else values.tobytes()
    data = gzip.compress(data) if encoding == "packed" else data
    return with_header(path, header, data, data_file, end)


def _runs(data):
    """Each 100 bytes as runs, or as they are."""
    for start in range(0, len(data), 100):
        part = data[start : start + 100]
        if start % 200:
            yield bytes([128 + len(part)]) + part
        else:
            yield from (bytes([len(list(run)), value]) for value, run in itertools.groupby(part))


def amira(path, values, encoding="raw", end="\n", box="0 1 0 1 0 1", others=()):
    form = "ASCII" if encoding == "text" else "BINARY" + "-LITTLE-ENDIAN" * (not is_big(values))
    lines = [f"# AmiraMesh {form} 2.1", "", f"define Lattice {sizes_of(values)}", "Parameters {"]
    lines += [f"    BoundingBox {box},", '    CoordType "uniform"', "}"]
    body = b""
    for number, (name, one) in enumerate([*others, ("Data", values)], 1):
        data, note = as_text(one) if encoding == "text" else one.tobytes(), ""
        if encoding == "packed":
            is_byte = one.itemsize == 1
            data = b"".join(_runs(data)) if is_byte else zlib.compress(data)
            note = f"({'HxByteRLE' if is_byte else 'HxZip'},{len(data)})"
        lines.append(f"Lattice {{ {AMIRA_TYPES[code_of(one)]} {name} }} @{number}{note}")
        body += f"@{number}{end}".encode() + data + end.encode()
    return with_header(path, [*lines, "# Data section follows"], body, end=end)


def npy(path, values):
    np.save(path, values)
    return path


def npz(path, values, encoding="packed"):
    (np.savez_compressed if encoding == "packed" else np.savez)(path, rock=values)
    return path


def vti(path, values, encoding="raw", cells=False, spacing=(1, 1, 1), zipped=True):
    image = image_data(values.astype(values.dtype.newbyteorder("=")), cells, first=(2, -3, 4))
    image.SetSpacing(spacing)
    writer = vtkXMLImageDataWriter()
    writer.SetInputData(image)
    writer.SetFileName(str(path))
    writer.SetDataMode({"text": 0, "packed": 1, "raw": 2}[encoding])
    writer.SetCompressorType(int(zipped))
    writer.EncodeAppendedDataOff()
    assert writer.Write()
    return path


def legacy_vtk(path, values, encoding="raw", cells=False, spacing=(1, 1, 1)):
    image = image_data(values.astype(values.dtype.newbyteorder("=")), cells)
    image.SetSpacing(spacing)
    writer = vtkStructuredPointsWriter()
    writer.SetInputData(image)
    writer.SetFileName(str(path))
    writer.SetFileType(1 if encoding == "text" else 2)
    assert writer.Write()
    return path


def hdf5(path, values, name="scan/rock", **options):
    with h5py.File(path, "w") as file:
        file.create_dataset(name, data=values, **options)
        file["energies"] = np.arange(5)
    return path


def netcdf(path, values, form="NETCDF4", axes="zyx", **attributes):
    with netCDF4.Dataset(path, "w", format=form) as file:
        for axis, count in zip(axes, values.shape):
            file.createDimension(axis, count)
        file.createVariable("rock", code_of(values), tuple(axes), zlib=True)[:] = values
        file.setncatts(attributes)
    return path


def matlab(path, values, encoding="packed"):
    scipy.io.savemat(path, {"rock": values, "edge": 5.3}, do_compression=encoding == "packed")
    return path


def matlab_73(path, values):
    with h5py.File(path, "w", userblock_size=512) as file:
        file["rock"] = values.T
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
    return path


def archive(path, members):
    """`members` are files, by their names within it."""
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as packed:
            for name, file in members.items():
                packed.writestr(name, file.read_bytes())
    else:
        with tarfile.open(path, "w:" + path.suffix[1:].replace("tar", "")) as packed:
            for name, file in members.items():
                packed.add(file, name)
    return path


def one_of_each(folder, values):
    """Files of a volume of bytes that need no arguments, by their names."""
    size = "x".join(map(str, values.shape[::-1]))
    (folder / f"text_{size}.dat").write_bytes(as_text(values))
    paths = [
        tiff(folder / "strips.tif", values, rowsperstrip=2, compression="zlib"),
        tiff(folder / "tiles.tif", values, tile=(16, 16), bigtiff=True),
        imagej(folder / "imagej.tif", values, (0.5, 0.5), truncate=True, unit="um", spacing=2),
        tiff(folder / "ome.tif", values, ome=True, metadata={"axes": "ZYX"}),
        raw(folder / f"raw_{size}.raw", values),
        raw(folder / f"raw_{size}.raw.gz", values),
        folder / f"text_{size}.dat",
        metaimage(folder / "header.mhd", values, ElementSpacing="2 2 2"),
        metaimage(folder / "packed.mha", values, "packed"),
        nrrd(folder / "a.nrrd", values, "packed", lines=["spacings: 2 2 2"]),
        amira(folder / "a.am", values, "packed"),
        npy(folder / "fortran.npy", np.asfortranarray(values)),
        npz(folder / "a.npz", values),
        vti(folder / "a.vti", values),
        legacy_vtk(folder / "a.vtk", values),
        hdf5(folder / "a.h5", values, compression="gzip"),
        netcdf(folder / "a.nc", values),
        matlab(folder / "a.mat", values),
        archive(folder / "a.zip", {"scan/a.npy": folder / "fortran.npy"}),
        slices(folder / "png", values),
        slices(folder / "bmp", values, "{}.bmp"),
    ]
    return {path.name: path for path in paths}
