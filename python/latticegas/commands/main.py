"""Reads the command line, and turns what goes wrong into a message and an exit status."""

import argparse
import functools
import json
import os
import re
import signal
import sys
import warnings
from typing import Any, NoReturn

from .. import _engine
from ..adapter.watching import is_first_rank
from ..analysis.estimates import PremiseFailed
from . import info
from .measurements import MEASUREMENTS

JOBS: dict[str, Any] = {"info": info, **MEASUREMENTS}
_DESCRIPTION = (
    "Measures the permeability, capillary pressure and relative permeabilities of a segmented "
    "micro-CT scan. For the options of a command, run: latticegas COMMAND --help"
)
_PREMISE_FAILED, _BAD_INPUT, _INTERRUPTED = 1, 2, 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message[0].upper()}{message[1:]}. See {self.prog} --help.")

    def print_help(self, file: Any = None) -> None:
        if is_first_rank(_mpi_world()):
            super().print_help(file)


def main(arguments: list[str] | None = None) -> int:
    parser = _Parser(prog="latticegas", description=_DESCRIPTION)
    version = f"latticegas {_engine.VERSION}, back end {_engine.BACKEND}"
    parser.add_argument(
        "--version", action="version", version=version, help="print the version and the back end"
    )
    jobs = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, job in JOBS.items():
        options = jobs.add_parser(name, help=job.summary, description=job.summary)
        job.add_options(options)
        options.add_argument(
            "--json", action="store_true", help="print the results as one JSON object"
        )
        options.set_defaults(job=job)
    # SIGTERM is how mpirun and batch queues ask a program to stop.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    args = argparse.Namespace()
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        args.comm = _mpi_world()
        # A space keeps values such as -1000:0 or -1,0 from being taken for an option.
        parser.parse_args([re.sub(r"^(?=-[\d.][-\d.e]*[:,])", " ", one) for one in arguments], args)
        with warnings.catch_warnings():
            warnings.simplefilter("always", UserWarning)
            warnings.showwarning = lambda message, *_where, **_more: _show_note(str(message))
            report = args.job.run(args)
    except PremiseFailed as error:
        return _fail(_PREMISE_FAILED, str(error))
    except (ValueError, OSError, MemoryError) as error:
        return _fail(_BAD_INPUT, str(error) or "The memory ran out. Use a part of the scan.")
    except KeyboardInterrupt:
        resumes = getattr(args, "output", None)
        return _fail(_INTERRUPTED, "Stopped." + (" The same command resumes." if resumes else ""))
    if is_first_rank(_mpi_world()):
        print(json.dumps(report.data, allow_nan=False) if args.json else report.text, flush=True)
    return 0


@functools.cache
def _mpi_world() -> Any:
    """MPI_COMM_WORLD, or None unless an MPI launcher has started this process. MPI is not
    initialised otherwise, since that takes time and may fail."""
    if not any(name in os.environ for name in ("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_RANK")):
        return None
    try:
        from mpi4py import MPI
    except ImportError:
        sys.exit("latticegas: To share a lattice among ranks, install mpi4py.")
    return MPI.COMM_WORLD


@functools.cache  # The cache makes each note appear only once.
def _show_note(message: str) -> None:
    if is_first_rank(_mpi_world()):
        print(f"Note: {message}", file=sys.stderr, flush=True)


def _fail(status: int, message: str) -> int:
    if is_first_rank(_mpi_world()):
        print(f"latticegas: {message}", file=sys.stderr, flush=True)
    return status
