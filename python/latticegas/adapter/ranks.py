"""What a script must know of ParaView's MPI.

Under `pvbatch` the first rank runs the script and drives the others. With `--symmetric` every rank
runs it, and each must then come to the same results and the same errors.
"""

import os
import pickle
import sys
from contextlib import contextmanager
from typing import Any, Iterator

import numpy as np

from . import numpy_support, require, servermanager, vtk


def _process() -> Any:
    """ParaView's process module, or None outside ParaView."""
    is_batch = os.path.basename(os.path.realpath("/proc/self/exe")).startswith("pvbatch")
    is_inside = is_batch or "paraview.servermanager" in sys.modules
    return servermanager.vtkProcessModule.GetProcessModule() if is_inside else None


def rank_count() -> int:
    """The number of MPI ranks in this process's own job. A remote server's ranks do not count."""
    return int(process.GetNumberOfLocalPartitions()) if (process := _process()) else 1


def is_first_rank() -> bool:
    return rank_count() == 1 or bool(_process().GetPartitionId() == 0)


@contextmanager
def alone() -> Iterator[None]:
    """Filters that are made in this context run serially, as if there were no other ranks."""
    parallel = require("vtkmodules.vtkParallelCore")
    controllers, lone = parallel.vtkMultiProcessController, parallel.vtkDummyController()
    shared = controllers.GetGlobalController()
    controllers.SetGlobalController(lone)
    try:
        yield
    finally:
        controllers.SetGlobalController(shared)


def from_first_rank(value: Any) -> Any:
    """Broadcasts a value from rank 0, if every rank runs the script."""
    if rank_count() == 1 or not _process().GetSymmetricMPIMode():
        return value
    data = vtk.vtkUnsignedCharArray()
    if is_first_rank():
        data = numpy_support.numpy_to_vtk(np.frombuffer(pickle.dumps(value), np.uint8), deep=True)
    _process().GetGlobalController().Broadcast(data, 0)
    return value if is_first_rank() else pickle.loads(memoryview(data))
