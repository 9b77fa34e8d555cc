"""Halves a scan of two values along each axis. Usage: halve_scan.py SCAN PORE_VALUE HALVED.npy

In the halved scan 0 is pore.
"""

import sys

import numpy as np
from scipy import ndimage

import latticegas

scan, pore_value, target = sys.argv[1:]
is_pore = latticegas.to_numpy(latticegas.load_scan(scan))["Values"] == float(pore_value)
blurred = ndimage.gaussian_filter(is_pore.astype(float), 0.6)
slices, rows, columns = (length // 2 for length in blurred.shape)
cubes = blurred[: 2 * slices, : 2 * rows, : 2 * columns].reshape(slices, 2, rows, 2, columns, 2)
np.save(target, (cubes.mean(axis=(1, 3, 5)) <= 0.5).astype(np.uint8))
