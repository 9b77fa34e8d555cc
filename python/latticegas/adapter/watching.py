"""What a long run needs: its ranks, a progress bar, and a way to stop in good order."""

import signal
import sys
import threading
import time
from contextlib import closing, contextmanager
from typing import Any, Callable, Iterator

from tqdm import tqdm

from . import ranks

Progress = Callable[[float, str], None]  # It takes the share that is done, and a line of text.


def is_first_rank(comm: Any = None) -> bool:
    """Of an mpi4py communicator, or else of ParaView. Only that one reports and writes files."""
    return ranks.is_first_rank() if comm is None else getattr(comm, "rank", 0) == 0


def on_first_rank(comm: Any, job: Callable[[], Any]) -> None:
    """If it fails there, all ranks raise its error, and none is left waiting."""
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
    """Ctrl-C, and the signal of a batch queue, only go into the list until the end."""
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
    """On a terminal or in a notebook a bar, and in a log a line now and then."""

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
    """That of a new bar, if it is given a name."""
    if callable(label):
        yield label
    else:
        with closing(Bar(label, comm)) as bar:
            yield bar.show
