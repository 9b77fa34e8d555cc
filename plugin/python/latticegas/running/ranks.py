"""What a script must know of MPI.

Under `pvbatch` the first rank runs the script and drives the others. With `--symmetric` every rank
runs it, and each must then come to the same results and the same errors.
"""

from contextlib import contextmanager
from typing import Iterator

from paraview import servermanager
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray
from vtkmodules.vtkParallelCore import vtkDummyController, vtkMultiProcessController


def rank_count() -> int:
    """In this process's own job. Those of a server do not count."""
    return int(servermanager.vtkProcessModule.GetProcessModule().GetNumberOfLocalPartitions())


def is_first_rank() -> bool:
    """Only that one shows progress and writes files."""
    return bool(servermanager.vtkProcessModule.GetProcessModule().GetPartitionId() == 0)


@contextmanager
def alone() -> Iterator[None]:
    """Filters that are made meanwhile take this process for the only one."""
    shared, lone = vtkMultiProcessController.GetGlobalController(), vtkDummyController()
    vtkMultiProcessController.SetGlobalController(lone)
    try:
        yield
    finally:
        vtkMultiProcessController.SetGlobalController(shared)


def text_of_first_rank(text: str) -> str:
    process = servermanager.vtkProcessModule.GetProcessModule()
    if not process.GetSymmetricMPIMode() or rank_count() == 1:
        return text
    letters = vtkUnsignedCharArray()
    for letter in b" " + text.encode(errors="surrogateescape"):
        letters.InsertNextValue(letter)
    process.GetGlobalController().Broadcast(letters, 0)
    return bytes(memoryview(letters))[1:].decode(errors="surrogateescape")


@contextmanager
def failing_together() -> Iterator[None]:
    """If the first rank cannot write a file, all raise OSError, and none is left waiting."""
    try:
        yield
    except OSError as error:
        text_of_first_rank(str(error))
        raise
    if failure := text_of_first_rank(""):
        raise OSError(failure)
