import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests" / "python"))

# Open MPI refuses root, and more ranks than cores, unless it is told otherwise.
PRELUDE = """
unset DISPLAY PV_PLUGIN_PATH PYTHONPATH LATTICEGAS_PLUGIN
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_btl=^tcp
export OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
sudo() { DEBIAN_FRONTEND=noninteractive "$@"; }
set -x
"""


@pytest.fixture
def shell():
    """Runs a script in the checkout, as root, and leaves no trace of it."""

    def run(script, *arguments):
        bash = ["bash", "-euo", "pipefail", "-c", PRELUDE + script, "bash", *arguments]
        command = [ROOT / "scripts" / "throwaway", "timeout", "600", *bash]
        assert subprocess.run(command, stdin=subprocess.DEVNULL).returncode == 0

    return run
