"""Everything that needs ParaView. ParaView itself is imported only on first use."""

import sys
from importlib import import_module
from typing import Any


def require(module: str) -> Any:
    try:
        import_module("paraview.simple")  # It starts the session.
    except ImportError as error:
        raise ImportError(
            "This needs ParaView, so run the script in pvpython, or use read_scan and Simulation, "
            "which work without it."
        ) from error
    return import_module(module)


class _LazyModule:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # Tools that inspect modules ask for such names.
            raise AttributeError(name)
        return getattr(require(self._module), name)


simple = _LazyModule("paraview.simple")
servermanager = _LazyModule("paraview.servermanager")
vtk = _LazyModule("paraview.vtk")
numpy_support = _LazyModule("vtkmodules.util.numpy_support")


def is_proxy(thing: Any) -> bool:
    return "paraview.servermanager" in sys.modules and isinstance(thing, servermanager.SourceProxy)
