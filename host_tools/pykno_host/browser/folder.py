"""The folder that keeps a virtual station's flash between runs. Nothing in it is ever deleted."""

import itertools
import sqlite3
from pathlib import Path

from pykno.errors import Refusal

_LOCK = "pykno-sim.lock"


class Folder:
    """Holds the folder for this process alone until it is closed. Raises Refusal."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.flash = path / "flash"
        try:
            path.mkdir(parents=True, exist_ok=True)
            if any(path.iterdir()) and not (path / _LOCK).exists():
                raise Refusal(str(path), "it holds other files. Name a new or empty --folder")
        except FileExistsError:
            raise Refusal(str(path), "it is a file, not a folder") from None
        except OSError as error:
            raise Refusal(str(path), f"cannot be used: {error.strerror}") from None
        try:
            # SQLite's lock works on every system, and ends with the process however that ends.
            self._lock = sqlite3.connect(path / _LOCK, timeout=0, check_same_thread=False)
            self._lock.execute("PRAGMA journal_mode = OFF")
            self._lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            is_held = error.sqlite_errorcode == sqlite3.SQLITE_BUSY
            reason = "another pykno sim is using it. Stop that one, or name another --folder"
            raise Refusal(str(path), reason if is_held else f"cannot be used: {error}") from None

    def set_flash_aside(self) -> Path | None:
        """Return where it has gone, if there was any."""
        if not self.flash.exists():
            return None
        names = (self.path / f"earlier-flash-{number}" for number in itertools.count(1))
        return self.flash.rename(next(name for name in names if not name.exists()))

    def close(self) -> None:
        self._lock.close()
