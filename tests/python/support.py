"""NumPy views of pipeline data, written without the plugin's help."""

import contextlib
import os
import socket
import subprocess
from pathlib import Path

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

ROOT = Path(__file__).resolve().parents[2]
ROW_HEIGHT = np.sqrt(3) / 2
VELOCITIES = np.array(
    [(np.cos(i * np.pi / 3), np.sin(i * np.pi / 3)) for i in range(6)] + [(0, 0)]
)
FCHC_VELOCITIES = np.array(
    [
        np.eye(4)[first] * (1 - (signs & 2)) + np.eye(4)[second] * (1 - 2 * (signs & 1))
        for first, second in [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3)]
        for signs in range(4)
    ]
)
FCHC = {"Lattice": "FCHC", "Fluids": "One", "Density": 0.5}


def output(source, time=None, port=0):
    """A copy of what a filter gives at a time."""
    source.UpdatePipeline(time)
    data = source.GetClientSideObject().GetOutputDataObject(port)
    copy = data.NewInstance()
    copy.DeepCopy(data)
    return copy


def array(data, name):
    """A point array; that of an image is indexed [row, column], or [z, y, x]."""
    values = vtk_to_numpy(data.GetPointData().GetArray(name))
    if not data.IsA("vtkImageData"):
        return values
    columns, rows, slices = data.GetDimensions()
    return values.reshape(*[slices] * (slices > 1), rows, columns, *values.shape[1:])


def column(table, name):
    return vtk_to_numpy(table.GetColumnByName(name))


def set_array(data, name, values):
    replacement = numpy_to_vtk(np.ascontiguousarray(values).ravel(), deep=True)
    replacement.SetName(name)
    data.GetPointData().AddArray(replacement)


def field(data, name):
    return data.GetFieldData().GetAbstractArray(name).GetValue(0)


def occupation(state, name):
    """With the channel as a last index. One fluid has no oil."""
    if not state.GetPointData().HasArray(name):
        return 0 * occupation(state, "WaterChannels")
    channels = 24 if field(state, "Lattice") == "FCHC" else 7
    return array(state, name)[..., None].astype(int) >> np.arange(channels) & 1


def water(state):
    return occupation(state, "WaterChannels")


def oil(state):
    return occupation(state, "OilChannels")


def particles(state):
    """All that makes two states the same, in a form that compares."""
    return field(state, "Step"), water(state).tobytes(), oil(state).tobytes()


def point_arrays(data):
    names = map(data.GetPointData().GetArrayName, range(data.GetPointData().GetNumberOfArrays()))
    return {name: array(data, name).tobytes() for name in names if name != "vtkGhostType"}


def everything(data):
    """Point arrays and field data, in a form that compares."""
    fields = data.GetFieldData()
    entries = map(fields.GetAbstractArray, range(fields.GetNumberOfArrays()))
    return point_arrays(data), {
        entry.GetName(): [repr(entry.GetValue(k)) for k in range(entry.GetNumberOfValues())]
        for entry in entries
    }


def image_data(values, cells=False, first=(0, 0, 0)):
    """From values indexed [z, y, x], or [y, x]."""
    values = values.reshape(-1, *values.shape[-2:])
    image = vtkImageData()
    ends = [f + n - (not cells or n == 1) for f, n in zip(first, values.shape[::-1])]
    image.SetExtent(*(end for pair in zip(first, ends) for end in pair))
    pixels = numpy_to_vtk(np.ascontiguousarray(values).ravel(), deep=True)
    pixels.SetName("Pixels")
    (image.GetCellData() if cells else image.GetPointData()).AddArray(pixels)
    return image


def producer(data):
    """Puts data into the pipeline."""
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    source.UpdatePipelineInformation()
    return source


def start_afresh():
    """ResetSession takes a second, and keeps the active view with all that it shows."""
    simple.SetActiveView(None)
    simple.SetActiveSource(None)
    servermanager.ProxyManager().UnRegisterProxies()
    session = servermanager.ActiveConnection.Session
    servermanager.vtkSMParaViewPipelineController().InitializeSession(session)


def small_source(**properties):
    return simple.LatticeGasSource(**{"Size": [37, 24, 1], **properties})


def small_volume(**properties):
    grains = {"Obstacles": "Disc pack", "ObstacleRadius": 3, "Porosity": 0.7}
    return simple.LatticeGasSource(**{"Size": [21, 12, 11], **FCHC, **grains, **properties})


def environment_of_child():
    """Without what MPI left in that of pvpython, and with Open MPI's settings for a machine that
    may be small, busy and run by root."""
    prefixes = ("OMPI_", "ORTE_", "PMIX_", "PRTE_")
    kept = {k: v for k, v in os.environ.items() if not k.startswith(prefixes)}
    return {
        **kept,
        "OMPI_ALLOW_RUN_AS_ROOT": "1",
        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
        "OMPI_MCA_btl": "^tcp",
        "OMPI_MCA_hwloc_base_binding_policy": "none",
        "OMPI_MCA_mpi_yield_when_idle": "1",
        "OMPI_MCA_rmaps_base_oversubscribe": "1",
        "PRTE_MCA_hwloc_default_binding_policy": "none",
        "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
    }


def launcher(ranks):
    """What goes before a command, so that it runs on so many ranks."""
    if ranks == 1:
        return []
    # By its name alone, since a path in LD_PRELOAD can hold no space.
    library = Path(os.environ["LATTICEGAS_SLEEPING_YIELD"])
    folders = os.pathsep.join(filter(None, [str(library.parent), os.getenv("LD_LIBRARY_PATH")]))
    preload = ["env", f"LD_LIBRARY_PATH={folders}", f"LD_PRELOAD={library.name}"]
    return ["mpiexec", "-n", str(ranks), *preload]


def command_of(program, ranks=1):
    """Starts one of ParaView's programs."""
    return [*launcher(ranks), os.environ[f"LATTICEGAS_{program.upper()}"], "--dr"]


def run_program(program, *arguments, display=False, ranks=1, **environment):
    # Inside the display's script, so that a program that hangs takes its display with it.
    command = ["timeout", "100", *command_of(program, ranks), *arguments]
    if display:
        command.insert(0, ROOT / "scripts" / "with-display")
        environment["DISPLAY"] = ""
    environment = {**environment_of_child(), **environment}
    return subprocess.run(command, env=environment, capture_output=True, text=True)


@contextlib.contextmanager
def pvserver(ranks=1, **environment):
    """Yields the process of a server that waits for one client, and its port."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = str(probe.getsockname()[1])
    command = ["timeout", "200", *command_of("pvserver", ranks), f"--server-port={port}"]
    environment = {**environment_of_child(), **environment}
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(command, env=environment, **streams) as server:
        try:
            assert any("Accepting connection" in line for line in server.stdout)
            yield server, port
        finally:
            server.terminate()


def plugin_folder():
    return str(Path(os.environ["LATTICEGAS_PLUGIN"]).parent)
