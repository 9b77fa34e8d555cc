"""The folder that gets a measurement's results."""

import filecmp
import itertools
import os
import shutil
from contextlib import suppress
from pathlib import Path
from typing import Any, Callable, Iterable


class ResultFolder:
    """A folder that never loses a file: one that would be replaced moves to `earlier-N`.

    The caller must hold the lock of its job.
    """

    def __init__(self, path: Path, job: str) -> None:
        self.path, self.staging = path, path / f".{job}.part"
        self.earlier: Path | None = None

    def publish(self, write: Callable[[Path], Any], stale: Iterable[str]) -> None:
        """Calls `write` on an empty staging folder, and then moves its files into place, so that a
        full disk leaves no partial file among the results. Files named in `stale` that it has not
        written are set aside, since they would pass for this run's."""
        try:
            shutil.rmtree(self.staging, ignore_errors=True)
            self.staging.mkdir()
            write(self.staging)
            self._set_aside(name for name in stale if not (self.staging / name).exists())
            for new in sorted(self.staging.iterdir()):
                old = self.path / new.name
                if not (old.is_file() and filecmp.cmp(new, old, shallow=False)):
                    self._set_aside([new.name])
                    new.rename(old)
        except OSError as error:
            raise OSError(
                f"The results cannot be written to the folder {self.path}: "
                f"{os.strerror(error.errno) if error.errno else error}. Make room there, or allow "
                "writing, and start the same command again: it resumes."
            ) from None
        finally:
            shutil.rmtree(self.staging, ignore_errors=True)

    def _set_aside(self, names: Iterable[str]) -> None:
        for name in names:
            if os.path.lexists(self.path / name):
                (self.path / name).rename(self._earlier_folder() / name)

    def _earlier_folder(self) -> Path:
        numbers = itertools.count(1)
        while self.earlier is None:
            with suppress(FileExistsError):
                (folder := self.path / f"earlier-{next(numbers)}").mkdir()
                self.earlier = folder
        return self.earlier
