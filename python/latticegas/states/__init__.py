"""States, fields and images as arrays and files."""

from .arguments import FilePath, engine_seed, whole
from .arrays import Image, image_of_parts, make_source, parts_of, water_shares
from .fluid import SPLIT, Fluid
from .lattices import ROW_HEIGHT, wave_vectors
from .scans import Scan, ScanFiles, files_of
from .starts import draw_state, positions
