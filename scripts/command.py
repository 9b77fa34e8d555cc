#!@Python3_EXECUTABLE@
"""Starts the command `latticegas`, from a build or an installation."""

import os
import signal
import sys
from pathlib import Path

# Until the command runs, there is nothing to stop in good order.
signal.signal(signal.SIGINT, signal.SIG_DFL)
sys.path[0] = str(Path(__file__).resolve().parents[1] / "lib/LatticeGas/python")

import paraview  # noqa: E402

# Starting MPI takes time and may fail, so it needs a launcher's word.
if any(name in os.environ for name in ("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_RANK")):
    paraview.options.batch = paraview.options.symmetric = True

from latticegas.commands.main import main  # noqa: E402

sys.exit(main(sys.argv[1:], "@PROJECT_VERSION@, back end @LATTICEGAS_BACKEND@"))
