"""Lists the plugin's proxies and their properties."""

from paraview import servermanager, simple
from support import small_source

PROXIES = sorted(name for name in vars(simple) if name.startswith("LatticeGas"))
FILTERS = [name for name in PROXIES if hasattr(servermanager.filters, name)]
SCAN_FILTERS = [
    f"LatticeGas{name}" for name in "Drainage Permeability RelativePermeability RockCurves".split()
]
IMAGE_FILTERS = sorted(["LatticeGasFromImage", *SCAN_FILTERS])


def with_defaults(kind):
    return getattr(simple, kind)(**({"Input": small_source()} if kind in FILTERS else {}))


def settable(proxy):
    """The names of the properties that hold values."""
    held = {name: proxy.SMProxy.GetProperty(name) for name in proxy.ListProperties()}
    values = (name for name in held if held[name].IsA("vtkSMVectorProperty"))
    return [name for name in values if not held[name].GetInformationOnly()]


def elements(proxy, name):
    held = proxy.SMProxy.GetProperty(name)
    return [held.GetElement(index) for index in range(held.GetNumberOfElements())]
