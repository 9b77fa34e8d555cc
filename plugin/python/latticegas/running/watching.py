"""Shows the progress of a long filter, and lets Ctrl-C stop it."""

import signal
import sys
import threading
import time
from contextlib import contextmanager, suppress
from typing import Any, Iterator

from tqdm import tqdm

from .doubts import Doubts
from .plugin import listen
from .ranks import is_first_rank, text_of_first_rank

_STOPPING = (signal.SIGINT, signal.SIGTERM)


@contextmanager
def watched(source: Any, name: str, doubts: Doubts, tells_time: bool = False) -> Iterator[None]:
    """Python sees a signal only when the filter reports. The filter then ends in good order, and
    the signal does what it would have done. The filter's warnings go to `doubts`. If its
    status `tells_time`, the bar makes no guess of its own at the time left."""
    algorithm = source.GetClientSideObject()
    bar = Bar(name, tells_time)
    caught: list[int] = []

    def report(*_event: Any) -> None:
        # An abort modifies the filter, so after its end it would make the next update run again.
        if (share := algorithm.GetProgress()) >= 1:
            return
        if caught:
            algorithm.SetAbortExecute(1)
        elif share > 0:
            bar.show(share, algorithm.GetProgressText())

    def doubt(text: str) -> None:
        # Where warnings are errors, none can pass through the filter. The caller repeats it.
        with suppress(Warning):
            doubts.add(text)

    observers = [
        algorithm.AddObserver("ProgressEvent", report),
        listen(algorithm, "WarningEvent", doubt),
    ]
    is_main = threading.current_thread() is threading.main_thread()
    handlers = {
        number: signal.signal(number, lambda number, _frame: caught.append(number))
        for number in _STOPPING
        if is_main and signal.getsignal(number) not in (None, signal.SIG_IGN)
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for observer in observers:
            algorithm.RemoveObserver(observer)
        bar.close()
    # Any rank may have been the one to get the signal.
    was_stopped = text_of_first_rank("stopped" if algorithm.GetAbortOutput() else "")
    if caught:
        signal.raise_signal(caught[0])
    if was_stopped:
        raise KeyboardInterrupt


class Bar:
    """On a terminal a bar, and in a log a line now and then."""

    def __init__(self, name: str, tells_time: bool = False) -> None:
        times = "{elapsed}" if tells_time else "{elapsed}<{remaining}"
        self.name = name
        self.is_on_terminal = bool(getattr(sys.stderr, "isatty", bool)())
        self.started = time.monotonic()
        self.next_line = 2.0
        self.bar = tqdm(
            desc=name,
            total=1,
            bar_format="{desc} {percentage:3.0f}%|{bar}| " + times + "{postfix}",
            leave=False,
            delay=0.5,
            miniters=0,
            smoothing=0,
            disable=not (self.is_on_terminal and is_first_rank()),
        )

    def show(self, share: float, status: str) -> None:
        if self.is_on_terminal:
            self.bar.set_postfix_str(status, refresh=False)
            self.bar.update(max(0, share - self.bar.n))
        elif is_first_rank() and (elapsed := time.monotonic() - self.started) >= self.next_line:
            print(f"{self.name} {share:4.0%} after {elapsed:.0f} s: {status}", file=sys.stderr)
            self.next_line = min(1.5 * elapsed, elapsed + 60)

    def close(self) -> None:
        self.bar.close()
