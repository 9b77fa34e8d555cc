"""Finds the plugin, loads it, and makes its proxies."""

import os
from pathlib import Path
from typing import Any, Callable, Iterator

from paraview import servermanager, simple

from .ranks import alone, rank_count, text_of_first_rank

_THIS_PROCESS = servermanager.vtkPVSession.CLIENT
_INTERNAL = ("LatticeGasGather", "LatticeGasPoreSurvey", "LatticeGasScanPores")


def load_plugin(namespace: dict[str, Any] | None = None) -> None:
    """Loads the plugin unless it is loaded, and adds its filters to `paraview.simple`.

    After `from paraview.simple import *`, pass `globals()` to get them there too.
    """
    definitions = servermanager.ActiveConnection.Session.GetProxyDefinitionManager()
    if not definitions.HasDefinition("sources", "LatticeGasSource"):
        beside = Path(__file__).absolute().parents[3] / "LatticeGas.so"
        path = Path(os.environ.get("LATTICEGAS_PLUGIN") or beside)
        if not path.is_file():
            raise FileNotFoundError(
                f"There is no plugin at {path}. Set LATTICEGAS_PLUGIN to its LatticeGas.so."
            )
        if servermanager.ActiveConnection.IsRemote():
            simple.LoadPlugin(str(path), remote=False, ns=vars(simple))
        simple.LoadPlugin(str(path), ns=vars(simple))
    if namespace is not None:
        namespace.update({k: v for k, v in vars(simple).items() if k.startswith("LatticeGas")})


def create(name: str, **properties: Any) -> Any:
    """Makes a proxy that stays out of the user's pipeline, and ignores saved defaults.

    Under MPI it runs in this process alone. Most measurements use lattices so small that ranks
    would only wait for each other.
    """
    if rank_count() == 1:
        return create_shared(name, **properties)
    load_plugin()
    source: Any = properties.get("Input")
    if _is_shared(source) and source.GetClientSideObject().GetNumberOfInputPorts() > 0:
        properties["Input"] = create("TrivialProducer")
        properties["Input"].GetClientSideObject().SetOutput(compute(source))
    with alone():
        return _new_proxy(name, properties, _THIS_PROCESS)


def create_shared(name: str, **properties: Any) -> Any:
    """As `create`, but all ranks share the work."""
    load_plugin()
    return _new_proxy(name, properties)


def _new_proxy(name: str, properties: dict[str, Any], location: int | None = None) -> Any:
    group = "filters" if "Input" in properties else "sources"
    made = servermanager.CreateProxy("latticegas_internal" if name in _INTERNAL else group, name)
    if location is not None:
        made.SetLocation(location)
    proxy = servermanager._getPyProxy(made)
    for key, value in properties.items():
        if proxy.GetProperty(key) is None:
            known = ", ".join(proxy.ListProperties())
            raise ValueError(f"{name} has no property {key}. It has {known}.")
        try:
            proxy.SetPropertyWithName(key, value)
        except (TypeError, OverflowError) as error:
            usual = proxy.GetPropertyValue(key)
            raise ValueError(f"{key} is {value!r}. Use a value such as {usual!r}.") from error
    proxy.UpdateVTKObjects()
    return proxy


def _is_shared(source: Any) -> bool:
    is_proxy = isinstance(source, servermanager.SourceProxy)
    return is_proxy and rank_count() > 1 and source.SMProxy.GetLocation() != _THIS_PROCESS


def compute(source: Any, step: float | None = None, port: int | None = None) -> Any:
    """Returns all that a source gives at a step, also where ranks share it. Raises ValueError with
    its message if it refuses."""
    if not isinstance(source, servermanager.SourceProxy):
        raise ValueError(f"The source is {source!r}. Give a source or filter of ParaView.")
    if servermanager.ActiveConnection.IsRemote():
        raise RuntimeError(
            "latticegas needs the lattice in its own process. Use pvpython without a server, or "
            "pvbatch."
        )
    port = source.Port if port is None else port
    if _is_shared(source):
        whole = create_shared("LatticeGasGather", Input=servermanager.OutputPort(source, port))
        if error := text_of_first_rank(_update(whole, step)):
            raise ValueError(error)
        return whole.GetClientSideObject().GetOutputDataObject(0).GetBlock(0)
    if error := _update(source, step):
        raise ValueError(error)
    return source.GetClientSideObject().GetOutputDataObject(port)


def listen(algorithm: Any, event: str, hear: Callable[[str], None]) -> int:
    """Takes the texts of its errors or warnings from the console. Returns the observer's tag."""

    def observe(_algorithm: Any, _event: str, text: str) -> None:
        hear(text.split("): ", 1)[-1].strip())

    observe.CallDataType = "string0"  # type: ignore[attr-defined]
    return int(algorithm.AddObserver(event, observe))


def _update(source: Any, step: float | None) -> str:
    """Returns the first error of it or upstream, or nothing."""
    errors: list[str] = []
    last = source.GetClientSideObject()
    watched = [(one, listen(one, "ErrorEvent", errors.append)) for one in _upstream(last)]
    try:
        if rank_count() == 1 or _is_shared(source):
            source.UpdatePipeline(step)
        elif step is None:  # The proxy would call on the other ranks.
            last.UpdatePiece(0, 1, 0)
        else:
            last.UpdateTimeStep(step, 0, 1, 0)
    finally:
        for algorithm, observer in watched:
            algorithm.RemoveObserver(observer)
    return errors[0] if errors else ""


def rows_of(table: Any) -> list[dict[str, Any]]:
    """Of a vtkTable of numbers and texts."""
    columns = [table.GetColumn(index) for index in range(table.GetNumberOfColumns())]
    return [
        {column.GetName(): column.GetValue(row) for column in columns}
        for row in range(table.GetNumberOfRows())
    ]


def _upstream(algorithm: Any) -> Iterator[Any]:
    yield algorithm
    for port in range(algorithm.GetNumberOfInputPorts()):
        for index in range(algorithm.GetNumberOfInputConnections(port)):
            yield from _upstream(algorithm.GetInputAlgorithm(port, index))
