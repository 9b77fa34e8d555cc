"""States and fields as NumPy arrays."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .. import _engine
from ..analysis.estimates import Array
from .lattices import FCHC, ROW_HEIGHT, WITH_REST, Lattice, lattice_named

# ParaView's own arrays have at most 9 components, so a longer third index must count columns.
_MOST_COMPONENTS = 9


@dataclass
class Image:
    """Holds a lattice state or coarse-grained fields as NumPy arrays.

    `image["Density"]` gets or sets an array. A two-dimensional array is indexed [row, column], and
    a three-dimensional one [z, y, x]. A vector or tensor has its component as a further, last
    index. docs/filters.md describes the arrays of a state and of fields.

    Attributes
    ----------
    arrays : dict of arrays
        The arrays with one entry per site or block, by name.
    field_data : dict of arrays
        The data about the whole image, such as `Step`, `Seed` and `Lattice`.
    origin : three floats
        The position of the first point, in the unit of `spacing`.
    spacing : three floats
        The distance between points along x, y and z. The default suits a hexagonal lattice, and
        becomes (1, 1, 1) for a volume.
    direction : nine floats
        The matrix, row by row, that rotates the image's axes in space.
    is_volume : bool or None
        Whether three indices mean [z, y, x] or [row, column, component]. With None they mean a
        volume if the last index has more than 9 values.
    """

    arrays: dict[str, Array]
    field_data: dict[str, Array] = field(default_factory=dict)
    origin: tuple[float, ...] = (0, 0, 0)
    spacing: tuple[float, ...] = (1, ROW_HEIGHT, 1)
    direction: tuple[float, ...] = (1, 0, 0, 0, 1, 0, 0, 0, 1)
    is_volume: bool | None = None

    def __getitem__(self, name: str) -> Array:
        if name not in self.arrays:
            raise KeyError(f"There is no array {name}. There are {', '.join(self.arrays)}.")
        return self.arrays[name]

    def __setitem__(self, name: str, values: Array) -> None:
        self.arrays[name] = values

    @property
    def step(self) -> int:
        """The time step of this state or of these fields."""
        return int(self.field_data["Step"][0])

    @property
    def lattice(self) -> Lattice:
        """The geometry of the lattice, with its `channels` and their `velocities`.

        Both hexagonal lattices are reported as the one with a rest channel.
        """
        return lattice_named(FCHC if _is_on_fchc(self) else WITH_REST)

    def occupation(self, name: str = "WaterChannels") -> Array:
        """Unpacks the channels of one fluid in a state.

        Parameters
        ----------
        name : str
            "WaterChannels", "OilChannels" or "SurfactantChannels".

        Returns
        -------
        array
            The occupation numbers, 0 or 1, indexed by site and then by channel.
        """
        lattice = self.lattice
        parts = self[name].astype(f"<{lattice.dtype}")[..., None].view(np.uint8)
        return np.unpackbits(parts, -1, lattice.channels, bitorder="little")

    def plot(self, name: str, axes: Any = None, **style: Any) -> Any:
        """Draws an array with Matplotlib. A vector is shown by its magnitude, and a volume by its
        middle slice along z.

        Parameters
        ----------
        name : str
            The array to draw, such as "OrderParameter".
        axes : Matplotlib Axes
            Where to draw. The default is the current axes.
        **style : arguments of imshow
            Options such as `cmap` or `vmax`.

        Returns
        -------
        AxesImage
            The picture as `imshow` returns it, for a colour bar or for `.figure.savefig`.
        """
        from matplotlib import pyplot

        (columns, rows, slices), _, (dx, dy, _), *_ = parts_of(self)
        values = self[name].reshape(slices, rows, columns, -1)[slices // 2]
        shown = values[..., 0] if values.shape[-1] == 1 else np.linalg.norm(values, axis=-1)
        if name in ("Color", "OrderParameter"):
            style = {"cmap": "RdYlBu", "vmin": -abs(shown).max(), "vmax": abs(shown).max()} | style
        axes = axes or pyplot.gca()
        axes.set_title(name)
        return axes.imshow(shown, origin="lower", extent=(0, columns * dx, 0, rows * dy), **style)


def make_state(
    water: Array,
    oil: Array | None = None,
    solid: Array | None = None,
    lattice: str = WITH_REST,
    seed: int = 1,
    *,
    surfactant: Array | None = None,
    dipoles: Array | None = None,
) -> Image:
    """Builds a state from arrays that say which channels are occupied.

    The state has periodic boundary conditions and is at step 0. To draw the particles at random
    instead, use `draw_state`.
    """
    if (surfactant is None) != (dipoles is None):
        raise ValueError("Only one of surfactant and dipoles is given. Give both, or neither.")
    fluids = {"WaterChannels": water} | ({} if oil is None else {"OilChannels": oil})
    if surfactant is not None:
        fluids = {"OilChannels": np.zeros_like(water), **fluids, "SurfactantChannels": surfactant}
    arrays = {name: _packed(name, np.asarray(values), lattice) for name, values in fluids.items()}
    shape = arrays["WaterChannels"].shape
    arrays["Solid"] = np.zeros(shape, np.uint8) if solid is None else np.array(solid)
    if dipoles is not None:
        arrays["Dipoles"] = np.array(dipoles)
    gas = {"Lattice": lattice, "Fluids": ("One", "Two", "Three")[len(fluids) - 1], "Seed": seed}
    sample = make_source(Size=[1, 2, 1], **gas)
    return Image(arrays, sample.field_data, spacing=sample.spacing)


def make_source(**properties: Any) -> Image:
    """Returns the state that LatticeGasSource makes with these properties."""
    return image_of_parts(_engine.make_source(properties))


def water_shares(state: Image) -> Array:
    """The fraction of water at each site, from Color and Mass. An empty site gets 1/2."""
    return np.asarray(0.5 + 0.5 * state["Color"] / np.maximum(state["Mass"], np.float32(1)))


def image_of_parts(parts: Any) -> Image:
    """Converts the engine's tuple to an Image. One slice is indexed as 2D on any lattice."""
    size, origin, spacing, direction, points, fields = parts
    shape = tuple(size[2 if size[2] > 1 else 1 :: -1])
    arrays = {name: one.reshape(shape + one.shape[1:]) for name, one in as_arrays(points).items()}
    return Image(arrays, as_arrays(fields), origin, spacing, tuple(direction), size[2] > 1)


def parts_of(image: Image) -> tuple[Any, ...]:
    """Converts an Image to the engine's tuple, without copying the arrays where possible."""
    arrays = {name: np.asarray(values) for name, values in image.arrays.items()}
    axes = _count_axes(image, list(arrays.values()))
    shapes = {values.shape[:axes] for values in arrays.values()}
    if len(shapes) != 1 or not all(values.ndim - axes in (0, 1) for values in arrays.values()):
        found = ", ".join(f"{name} {values.shape}" for name, values in arrays.items()) or "none"
        alike = "slices, rows and columns" if axes == 3 else "rows and columns"
        raise ValueError(f"The arrays are {found}. Give all the same {alike}.")
    (shape,) = shapes
    is_cubic = (axes == 3 or _is_on_fchc(image)) and image.spacing is Image.spacing
    return (
        (*shape[::-1], 1)[:3],
        image.origin,
        (1, 1, 1) if is_cubic else image.spacing,
        image.direction,
        {
            name: _in_engine_format(values.reshape(-1, *values.shape[axes:]))
            for name, values in arrays.items()
        },
        {
            name: _in_engine_format(np.atleast_1d(values))
            for name, values in image.field_data.items()
        },
    )


def as_arrays(named: dict[str, Any]) -> dict[str, Array]:
    """Converts the lists of strings among the values to arrays."""
    return {k: np.array(v, object) if isinstance(v, list) else v for k, v in named.items()}


def _in_engine_format(values: Array) -> Any:
    if values.dtype.kind in "OU":
        return list(map(str, values))
    if values.dtype.kind == "f" and values.itemsize not in (4, 8):
        values = values.astype(float)
    values = np.ascontiguousarray(values, values.dtype.newbyteorder("="))
    if values.dtype != bool:
        return values
    # NumPy keeps the bytes that it was given, so a True may be stored as 255.
    stored = values.view(np.uint8)
    return stored if stored.max(initial=0) <= 1 else np.minimum(stored, 1)


def _is_on_fchc(image: Image) -> bool:
    return FCHC in map(str, np.ravel(image.field_data.get("Lattice", [])))


def _count_axes(image: Image, arrays: list[Array]) -> int:
    fewest = min((values.ndim for values in arrays), default=2)
    if fewest != 3:
        return 2 if fewest < 3 else 3
    if "WaterChannels" in image.arrays and _is_on_fchc(image):
        return 3
    if image.is_volume is not None:
        return 3 if image.is_volume else 2
    return 3 if min(values.shape[2] for values in arrays) > _MOST_COMPONENTS else 2


def _packed(name: str, values: Array, lattice: str) -> Array:
    is_volume = lattice == FCHC
    counts = (24,) if is_volume else (6, 7)
    fits = values.ndim in (3, 3 + is_volume) and values.shape[-1] in counts
    is_by_channel = fits and not ((values != 0) & (values != 1)).any()
    # A volume of 24 columns looks like the channels of one slice, but for its type or its values.
    is_packed_volume = is_volume and values.ndim == 3 and values.dtype != bool
    if values.ndim == 2 or is_packed_volume and (values.dtype == np.uint32 or not is_by_channel):
        return values.copy()
    if not is_by_channel:
        site, kind = ("z, y, x", "number") if is_volume else ("row, column", "byte")
        raise ValueError(
            f"{name} has the shape {values.shape}. Give a {kind} for each [{site}], or 0 or 1 "
            f"for each [{site}, channel] with {' or '.join(map(str, counts))} channels."
        )
    parts = np.moveaxis(np.packbits(values != 0, -1, bitorder="little"), -1, 0)
    dtype = lattice_named(lattice).dtype
    return np.asarray(sum(part.astype(dtype) << 8 * k for k, part in enumerate(parts)), dtype)
