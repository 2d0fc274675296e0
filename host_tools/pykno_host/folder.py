"""The folder that keeps a station's files between runs. Nothing in it is ever deleted."""

import contextlib
import itertools
import sqlite3
from pathlib import Path

from pykno.errors import Refusal

_ADDRESS = "address.txt"


class Folder:
    """Holds the folder for this process alone until it is closed. Raises Refusal.

    A folder belongs to one `command`, so that virtual records never lie among real ones.
    """

    def __init__(self, path: Path, command: str = "sim") -> None:
        lock = path / f"pykno-{command}.lock"
        self.path = path
        self.flash = path / "flash"
        try:
            path.mkdir(parents=True, exist_ok=True)
            if any(path.iterdir()) and not lock.exists():
                raise Refusal(
                    str(path), "this folder holds other files. Name a new or empty --folder"
                )
        except FileExistsError:
            raise Refusal(str(path), "this is a file, not a folder") from None
        except OSError as error:
            raise Refusal(str(path), f"the folder cannot be used: {error.strerror}") from None
        try:
            # SQLite's lock works on every system, and ends with the process however that ends.
            self._lock = sqlite3.connect(lock, timeout=0, check_same_thread=False)
            self._lock.execute("PRAGMA journal_mode = OFF")
            self._lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            is_held = error.sqlite_errorcode == sqlite3.SQLITE_BUSY
            reason = f"another pykno {command} is using it. Stop that one, or name another --folder"
            raise Refusal(
                str(path), reason if is_held else f"the folder cannot be used: {error}"
            ) from None

    def set_flash_aside(self) -> Path | None:
        """Return where it has gone, if there was any."""
        if not self.flash.exists():
            return None
        names = (self.path / f"earlier-flash-{number}" for number in itertools.count(1))
        return self.flash.rename(next(name for name in names if not name.exists()))

    def announce(self, url: str, box: str) -> None:
        """Leave the address at which other commands reach this station, and the port of its box."""
        with contextlib.suppress(OSError):  # They can still be given the address.
            (self.path / _ADDRESS).write_text(f"{url}\n{box}", "utf-8")

    def close(self) -> None:
        self._lock.close()


def usual_folder() -> Path:
    """Return where `pykno station` keeps its data, unless it is told otherwise."""
    import platformdirs

    return platformdirs.user_data_path("pykno", appauthor=False) / "station"


def running_station() -> tuple[str, str]:
    """Return what the `pykno station` that holds the usual folder has announced, if one does."""
    folder = usual_folder()
    try:
        url, _, box = (folder / _ADDRESS).read_text("utf-8").partition("\n")
        with contextlib.closing(sqlite3.connect(folder / "pykno-station.lock", timeout=0)) as lock:
            lock.execute("PRAGMA schema_version")
    except OSError:
        pass
    except sqlite3.Error as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            return url, box
    return "", ""
