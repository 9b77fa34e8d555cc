"""What a long run needs: its MPI rank, a progress bar, and a way to stop cleanly."""

import signal
import sys
import threading
import time
from contextlib import closing, contextmanager
from typing import Any, Callable, Iterator

from tqdm import tqdm

from . import ranks

Progress = Callable[[float, str], None]  # It takes the fraction that is done, and a status line.


def is_first_rank(comm: Any = None) -> bool:
    """Whether this is rank 0 of `comm`, or else of ParaView. Only it reports and writes files."""
    return ranks.is_first_rank() if comm is None else getattr(comm, "rank", 0) == 0


def on_first_rank(comm: Any, job: Callable[[], Any]) -> None:
    """Calls `job` on rank 0. If that fails, all ranks raise its error, so none is left waiting."""
    failure = None
    try:
        if is_first_rank(comm):
            job()
    except (Exception, KeyboardInterrupt) as error:
        failure = error
    if failure := ranks.from_first_rank(failure) if comm is None else comm.bcast(failure):
        raise failure


@contextmanager
def signals_deferred() -> Iterator[list[int]]:
    """Defers SIGINT (Ctrl-C) and SIGTERM (a batch queue) until the context ends. Meanwhile they are
    appended to the yielded list, which the caller can poll."""
    caught: list[int] = []
    is_main = threading.current_thread() is threading.main_thread()
    handlers = {
        number: signal.signal(number, lambda number, _frame: caught.append(number))
        for number in (signal.SIGINT, signal.SIGTERM)
        if is_main and signal.getsignal(number) not in (None, signal.SIG_IGN)
    }
    try:
        yield caught
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
    if caught:
        signal.raise_signal(caught[0])


def spelled_duration(seconds: float) -> str:
    unit, length = ("s", 1) if seconds < 100 else ("min", 60) if seconds < 6000 else ("h", 3600)
    return f"{max(1, round(seconds / length))} {unit}"


class Bar:
    """Shows progress as a bar on a terminal or in a notebook, and as occasional lines in a log."""

    def __init__(self, name: str, comm: Any = None) -> None:
        self.name = name
        self.is_shown = is_first_rank(comm)
        self.is_on_terminal = getattr(sys.stderr, "isatty", bool)() or "ipykernel" in sys.modules
        self.started = time.monotonic()
        self.next_line = 2.0
        self.bar = tqdm(
            desc=name,
            total=1,
            bar_format="{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}",
            leave=False,
            position=0,  # A notebook cannot move the cursor up to an outer bar.
            delay=0.5,
            miniters=0,
            smoothing=0,
            disable=not (self.is_on_terminal and self.is_shown),
        )

    def show(self, share: float, status: str) -> None:
        if self.is_on_terminal:
            self.bar.set_postfix_str(status, refresh=False)
            self.bar.update(max(0, share - self.bar.n))
        elif self.is_shown and (elapsed := time.monotonic() - self.started) >= self.next_line:
            print(f"{self.name} {share:4.0%} after {elapsed:.0f} s: {status}", file=sys.stderr)
            self.next_line = min(1.5 * elapsed, elapsed + 60)

    def close(self) -> None:
        self.bar.close()


@contextmanager
def progress_of(label: str | Progress, comm: Any = None) -> Iterator[Progress]:
    """Yields `label` if it is a progress callback, and otherwise that of a new bar of this name."""
    if callable(label):
        yield label
    else:
        with closing(Bar(label, comm)) as bar:
            yield bar.show
