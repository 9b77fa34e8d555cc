"""Finds the plugin, loads it, and makes its proxies."""

import os
from pathlib import Path
from typing import Any, Iterator

from paraview import servermanager, simple

from .ranks import rank_count, text_of_first_rank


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
    """Makes a proxy that stays out of the user's pipeline, and ignores saved defaults."""
    load_plugin()
    group = "filters" if "Input" in properties else "sources"
    proxy = servermanager._getPyProxy(servermanager.CreateProxy(group, name))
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
    is_shared = rank_count() > 1
    if is_shared:
        load_plugin()
        gathered = servermanager._getPyProxy(
            servermanager.CreateProxy("latticegas_internal", "LatticeGasGather")
        )
        gathered.Input = servermanager.OutputPort(source, port)
        source = gathered
    errors: list[str] = []

    def note(_algorithm: Any, _event: str, text: str) -> None:
        errors.append(text.split("): ", 1)[-1].strip())

    note.CallDataType = "string0"  # type: ignore[attr-defined]
    last = source.GetClientSideObject()
    watched = [(one, one.AddObserver("ErrorEvent", note)) for one in _upstream(last)]
    try:
        source.UpdatePipeline(step)
    finally:
        for algorithm, observer in watched:
            algorithm.RemoveObserver(observer)
    if error := text_of_first_rank(errors[0] if errors else ""):
        raise ValueError(error)
    return last.GetOutputDataObject(0).GetBlock(0) if is_shared else last.GetOutputDataObject(port)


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
