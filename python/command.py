#!@Python_EXECUTABLE@
"""Starts the command `latticegas`, from a build or an installation."""

import signal
import sys
from pathlib import Path

# Until the command runs, there is nothing to stop in good order.
signal.signal(signal.SIGINT, signal.SIG_DFL)
sys.path[0] = str(Path(__file__).resolve().parents[1] / "lib/LatticeGas/python")

from latticegas.commands.main import main  # noqa: E402

sys.exit(main())
