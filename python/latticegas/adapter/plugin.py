"""Finds the plugin, loads it, and makes its proxies."""

import ctypes
import functools
import os
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, Callable, Iterator

import numpy as np

from .. import _engine
from ..states.arguments import require_known
from . import is_proxy, require, servermanager, simple, vtk
from .ranks import alone, from_first_rank, rank_count
from .watching import Bar, signals_deferred


def load_plugin(namespace: dict[str, Any] | None = None) -> None:
    """Loads the ParaView plugin if it is not yet loaded, and adds its filters to `paraview.simple`.

    It looks for the plugin at the path in the environment variable `LATTICEGAS_PLUGIN`, or else
    where it was installed with this package.
    """
    names = vars(require("paraview.simple"))
    definitions = servermanager.ActiveConnection.Session.GetProxyDefinitionManager()
    if not definitions.HasDefinition("sources", "LatticeGasSource"):
        beside = Path(__file__).absolute().parents[3] / "LatticeGas.so"
        path = Path(os.environ.get("LATTICEGAS_PLUGIN") or beside)
        if not path.is_file():
            raise FileNotFoundError(
                f"There is no plugin at {path}. Set LATTICEGAS_PLUGIN to its LatticeGas.so."
            )
        if servermanager.ActiveConnection.IsRemote():
            simple.LoadPlugin(str(path), remote=False, ns=names)
        simple.LoadPlugin(str(path), ns=names)
    _require_same_build()
    if namespace is not None:
        namespace.update({k: v for k, v in names.items() if k.startswith("LatticeGas")})


@functools.cache
def _require_same_build() -> None:
    plugins = servermanager.vtkPVPluginTracker.GetInstance()
    for index in range(plugins.GetNumberOfPlugins()):
        if plugins.GetPluginName(index) == "LatticeGas" and plugins.GetPluginLoaded(index):
            path = plugins.GetPluginFileName(index)
            digest = getattr(ctypes.CDLL(path), "latticegasDigestOfSources", None)
            if digest is not None:
                digest.restype = ctypes.c_char_p
            if digest is None or digest().decode() != _engine.DIGEST:
                raise ImportError(
                    f"The plugin {path} and the Python package {Path(__file__).parents[1]} are "
                    "built from different sources, so install both from one version."
                )


def create(name: str, **properties: Any) -> Any:
    """Makes a proxy that stays out of the user's pipeline, and ignores saved defaults.

    Under MPI it runs in this process alone, since a picture may be too small to decompose.
    """
    if rank_count() == 1:
        return create_shared(name, **properties)
    load_plugin()
    source: Any = properties.get("Input")
    if _is_shared(source) and source.GetClientSideObject().GetNumberOfInputPorts() > 0:
        properties["Input"] = create("TrivialProducer")
        properties["Input"].GetClientSideObject().SetOutput(compute(source))
    with alone():
        return _new_proxy(name, properties, servermanager.vtkPVSession.CLIENT)


def create_shared(name: str, **properties: Any) -> Any:
    """As `create`, but all ranks share the work."""
    load_plugin()
    return _new_proxy(name, properties)


def _new_proxy(name: str, properties: dict[str, Any], location: int | None = None) -> Any:
    require_utf8(*properties.get("FileNames", []), properties.get("ResumeFolder", ""))
    group = "filters" if "Input" in properties else "sources"
    made = servermanager.CreateProxy(group, name)
    if location is not None:
        made.SetLocation(location)
    proxy = servermanager._getPyProxy(made)
    require_known(name, properties, proxy.ListProperties())
    for key, value in properties.items():
        try:
            proxy.SetPropertyWithName(key, value)
        except (TypeError, OverflowError) as error:
            usual = proxy.GetPropertyValue(key)
            raise ValueError(f"{key} is {value!r}. Use a value such as {usual!r}.") from error
    proxy.UpdateVTKObjects()
    return proxy


def require_utf8(*paths: str) -> None:
    for path in paths:
        if path.encode(errors="ignore").decode() != path:
            raise ValueError(f"The name {path!a} is not UTF-8, which ParaView needs. Rename it.")


def _is_shared(source: Any) -> bool:
    is_here = not is_proxy(source) or source.GetLocation() == servermanager.vtkPVSession.CLIENT
    return rank_count() > 1 and not is_here


def own_output(source: Any, step: float | None = None, port: int | None = None) -> Any:
    """Returns this rank's piece of a source's output at a step. If the source reports an error,
    every rank raises it."""
    if not is_proxy(source):
        raise ValueError(f"The source is {source!r}. Give a source or filter of ParaView.")
    if servermanager.ActiveConnection.IsRemote():
        raise RuntimeError("latticegas needs the lattice in its own process, so use no server.")
    port, updated = source.Port if port is None else port, source
    if _is_shared(source) and source.GetNumberOfOutputPorts() > 1:
        # A proxy would update each of its outputs in turn, and ranks without input would hang.
        updated = create_shared("PassThrough", Input=servermanager.OutputPort(source, port))
    error = _update(updated, step)
    if error := from_first_rank(error) if _is_shared(source) else error:
        raise _engine.error_for(error)
    return source.GetClientSideObject().GetOutputDataObject(port)


def compute(source: Any, step: float | None = None, port: int | None = None) -> Any:
    """As `own_output`, but an image that is distributed over ranks is gathered on all of them."""
    own = own_output(source, step, port)
    if not (_is_shared(source) and own.IsA("vtkImageData")):
        return own
    output = servermanager.OutputPort(source, source.Port if port is None else port)
    to_all_ranks = {"ReductionMode": 2, "PostGatherHelperName": "vtkMultiBlockDataGroupFilter"}
    blocks = own_output(create_shared("ReductionFilter", Input=output, **to_all_ranks), step)
    every = map(blocks.GetBlock, range(blocks.GetNumberOfBlocks()))
    pieces = [piece for piece in every if piece and piece.GetNumberOfPoints()]
    # ParaView sends a piece's origin, spacing and direction with too few digits.
    place = from_first_rank((own.GetOrigin(), own.GetSpacing(), own.GetDirectionMatrix().GetData()))
    return _assembled_image(pieces, *place) if pieces else own


def _assembled_image(pieces: list[Any], origin: Any, spacing: Any, direction: Any) -> Any:
    whole = vtk.vtkImageData()
    ends = np.array([piece.GetExtent() for piece in pieces]).reshape(-1, 3, 2)
    whole.SetExtent(np.ravel([ends[..., 0].min(axis=0), ends[..., 1].max(axis=0)], "F").tolist())
    whole.SetOrigin(origin)
    whole.SetSpacing(spacing)
    whole.SetDirectionMatrix(direction)
    whole.GetFieldData().ShallowCopy(pieces[0].GetFieldData())
    arrays = whole.GetPointData()
    arrays.CopyAllocate(pieces[0].GetPointData(), whole.GetNumberOfPoints())
    arrays.SetNumberOfTuples(whole.GetNumberOfPoints())
    for piece in pieces:
        arrays.CopyStructuredData(piece.GetPointData(), piece.GetExtent(), whole.GetExtent())
    arrays.RemoveArray("vtkGhostType")
    return whole


def listen(algorithm: Any, event: str, hear: Callable[[str], None]) -> int:
    """Sends an algorithm's errors or warnings to `hear` instead of the console. Returns the
    observer's tag."""

    def observe(_algorithm: Any, _event: str, text: str) -> None:
        hear(text.split("): ", 1)[-1].strip())

    observe.CallDataType = "string0"  # type: ignore[attr-defined]
    return int(algorithm.AddObserver(event, observe))


def _update(source: Any, step: float | None) -> str:
    """Updates the source. Returns the first error that it or a filter upstream reports, or ""."""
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


@contextmanager
def watched(source: Any) -> Iterator[None]:
    """Shows the progress of a source and of all filters upstream, and lets Ctrl-C abort them."""
    is_here = is_proxy(source) and not servermanager.ActiveConnection.IsRemote()
    algorithms = set(_upstream(source.GetClientSideObject())) if is_here else set()
    failure = None
    # VTK would end the process if an observer raised KeyboardInterrupt.
    with signals_deferred() as caught, closing(Bar("Pipeline")) as bar:

        def report(algorithm: Any, _event: str) -> None:
            # Aborting marks the filter as modified, so an abort after it has finished would make
            # the next update run it again.
            if (share := algorithm.GetProgress()) < 1 and caught:
                algorithm.SetAbortExecute(1)
            elif 0 < share < 1:
                bar.show(share, algorithm.GetClassName().removeprefix("vtk"))

        observers = {one: one.AddObserver("ProgressEvent", report) for one in algorithms}
        try:
            yield
        except ValueError as refusal:  # A filter may refuse what an aborted one has left.
            failure = refusal
        finally:
            for algorithm, observer in observers.items():
                algorithm.RemoveObserver(observer)
    if failure is not None:
        raise failure


def _upstream(algorithm: Any) -> Iterator[Any]:
    yield algorithm
    for port in range(algorithm.GetNumberOfInputPorts()):
        for index in range(algorithm.GetNumberOfInputConnections(port)):
            yield from _upstream(algorithm.GetInputAlgorithm(port, index))
