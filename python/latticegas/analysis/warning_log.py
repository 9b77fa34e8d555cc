"""Warns the caller of what makes a result unreliable."""

import inspect
import warnings
from typing import Iterable

_PACKAGE = __name__.partition(".")[0]


def warn(text: str, category: type[Warning] = UserWarning) -> None:
    """Gives a warning that points at the user's line which called this package."""
    frame, level, outermost = inspect.currentframe(), 1, 1
    while frame is not None:
        if frame.f_globals.get("__name__", "").partition(".")[0] == _PACKAGE:
            outermost = level
        frame, level = frame.f_back, level + 1
    warnings.warn(text, category, stacklevel=outermost + 1)


class WarningLog:
    """Collects the notes of a result. Each is also given as a warning, once and as soon as it is
    known, so that the user can stop a long run that would be in vain."""

    def __init__(self, is_quiet: bool = False) -> None:
        self.is_quiet = is_quiet
        self.notes: list[str] = []
        self.superseded: tuple[str, ...] = ()  # Notes that start with one of these no longer apply.

    def add(self, text: str) -> None:
        if text not in self.notes and not self.is_quiet and not text.startswith(self.superseded):
            warn(text)
            self.notes.append(text)

    def extend(self, texts: Iterable[str]) -> None:
        for text in texts:
            self.add(text)
