"""Tells the caller what makes a result doubtful."""

import inspect
import warnings
from typing import Iterable

_PACKAGE = __name__.partition(".")[0]


def warn(text: str, category: type[Warning] = UserWarning) -> None:
    """The warning points at the line that called this package."""
    frame, level, outermost = inspect.currentframe(), 1, 1
    while frame is not None:
        if frame.f_globals.get("__name__", "").partition(".")[0] == _PACKAGE:
            outermost = level
        frame, level = frame.f_back, level + 1
    warnings.warn(text, category, stacklevel=outermost + 1)


class Doubts:
    """Warns of each once, as soon as it is known: the run may be long, and in vain."""

    def __init__(self, is_quiet: bool = False) -> None:
        self.is_quiet = is_quiet
        self.notes: list[str] = []
        self.answered: tuple[str, ...] = ()  # The first words of those that no longer apply.

    def add(self, text: str) -> None:
        if text not in self.notes and not self.is_quiet and not text.startswith(self.answered):
            warn(text)
            self.notes.append(text)

    def extend(self, texts: Iterable[str]) -> None:
        for text in texts:
            self.add(text)
