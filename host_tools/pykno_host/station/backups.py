"""Copies of a board's files, kept on the laptop while an image may wipe them. None is deleted.

A copy is *pending* until its board is seen to hold the files again. The firmware goes on only
after that. So a board with a pending copy and no firmware has stored nothing newer than the copy.
"""

import datetime
import io
import itertools
import json
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path

from pykno.errors import Refusal
from pykno_host.folder import usual_folder
from pykno_host.outputs import failure_cause, write_output
from pykno_host.station import installing
from pykno_host.station.board_files import BLOCK, BoardFiles, counting, digest_of, flash_for
from pykno_host.terminal import Progress

FORMAT = 1

_CONTENTS, _FILES = "backup.json", "files/"
_DRAFT = "restoring.new"
_LARGEST = 32 << 20  # No board has more flash.
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError)
_MALFORMED = (KeyError, ValueError, TypeError, AttributeError)


class Backups:
    """The copies of one board. Each method may raise Refusal."""

    def __init__(self, board: BoardFiles, say: Callable[[str], None]) -> None:
        self._board = board
        self._say = say
        self._folder = usual_folder().with_name("backups")
        self._mark = self._folder / f"{board.serial}.pending"

    def save(self, firmware: dict[str, bytes]) -> None:
        """Make a pending copy, unless an earlier one is still to be put back.

        A station that is too full for the firmware is refused, since its files could not go back.
        """
        if self._pending() and not self._has_firmware():
            self._say(f"The station's files are still saved in {self._pending()}.")
        elif self._stored():
            installing.check_room(self._board, firmware)
            self._set_pending(self._copy())

    def restore_if_wiped(self, firmware: dict[str, bytes]) -> None:
        """Settle the pending copy, if there is one."""
        path = self._pending()
        if path is None:
            return
        try:
            saved = read_backup(path)
        except Refusal as refusal:
            way_on = f"To go on without this board's saved files, delete {self._mark}"
            raise Refusal(refusal.name, f"{refusal.reason}. {way_on}") from None
        if not self._has_firmware():
            self.restore(path, firmware)
            return
        if self._digests() == _digests(saved):
            self._say("The station's files were kept.")
        else:
            self._say(
                "The station's files have changed since they were saved, so they are left as they "
                f"are. If any are missing, run: pykno flash --restore {path}"
            )
        self._set_pending(None)

    def restore(self, path: Path, firmware: dict[str, bytes]) -> None:
        """Make the board hold just the copy's files. Any others are first saved themselves."""
        board, saved, held = self._board, read_backup(path), self._digests()
        wanted = _digests(saved)
        lacking = {name: data for name, data in saved.items() if held.get(name) != wanted[name]}
        others = [name for name in held if held[name] != wanted.get(name)]
        kept = saved.keys() - lacking.keys()
        freed = sum(size for name, size in board.sizes().items() if name not in kept)
        folders = 2 * BLOCK * len({name.rpartition("/")[0] for name in lacking})
        if board.room() + freed < flash_for(lacking) + folders + flash_for(firmware):
            raise Refusal(
                "flash",
                "this MicroPython has too little room for the station's files. The files are "
                f"safe in {path}. Flash again with the image that the board had before, and the "
                "files are restored",
            )
        if set(others) - {"boot.py"}:  # A new ESP32 writes that file itself.
            self._copy()
        # With no firmware, the station cannot start on half of its files.
        self._set_pending(path)
        board.remove(installing.PROGRAM, installing.FOLDER, *installing.DRAFTS, *others)
        advance = counting(sum(map(len, lacking.values())), Progress("Putting back"))
        for name, data in lacking.items():
            board.write(_DRAFT, data, advance)
            board.rename(_DRAFT, name)
        self._set_pending(None)
        self._say(f"The station's {len(saved)} files were put back, and verified.")

    def _copy(self) -> Path:
        sizes = self._stored()
        advance = counting(sum(sizes.values()), Progress("Saving"))
        files = {name: self._board.read(name, advance) for name in sizes}
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            about = {"format": FORMAT, "board": self._board.description, "sha256": _digests(files)}
            archive.writestr(_CONTENTS, json.dumps(about, indent=1))
            for name, data in files.items():
                archive.writestr(_FILES + name, data)
        stem = f"{self._board.serial}-{datetime.date.today()}"
        paths = (self._folder / f"{stem}-{number}.zip" for number in itertools.count(1))
        path = next(path for path in paths if not path.exists())
        self._make_folder()
        write_output(path, packed.getvalue())
        if read_backup(path) != files:
            raise Refusal(
                str(path), "the saved copy does not read back as it was written. Check the disk"
            )
        self._say(f"The board's {len(files)} files are saved in {path}, and verified.")
        return path

    def _stored(self) -> dict[str, int]:
        """Return the size of each file that an installation would not write again."""
        return {
            name: size
            for name, size in self._board.sizes().items()
            if not installing.is_program(name) and name not in (_DRAFT, *installing.DRAFTS)
        }

    def _digests(self) -> dict[str, str | None]:
        return {name: self._board.digest(name) for name in self._stored()}

    def _has_firmware(self) -> bool:
        return any(map(installing.is_program, self._board.sizes()))

    def _pending(self) -> Path | None:
        return Path(self._mark.read_text("utf-8")) if self._mark.exists() else None

    def _set_pending(self, path: Path | None) -> None:
        if path is None:
            self._mark.unlink()
        elif path.absolute() != self._pending():
            self._make_folder()
            self._mark.unlink(missing_ok=True)
            write_output(self._mark, str(path.absolute()).encode())

    def _make_folder(self) -> None:
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise Refusal(str(self._folder), failure_cause(error)) from None


def read_backup(path: Path) -> dict[str, bytes]:
    """Return a copy's files, by their paths on the board. Raises Refusal."""
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(item.file_size for item in archive.infolist()) <= _LARGEST:
                about = json.loads(archive.read(_CONTENTS))
                if about["format"] > FORMAT:
                    raise Refusal(str(path), "this copy needs a newer pykno")
                files = {name: archive.read(_FILES + name) for name in about["sha256"]}
                if files and _digests(files) == about["sha256"]:
                    return files
    except OSError as error:
        raise Refusal(str(path), f"this copy cannot be read: {error.strerror}") from None
    except (*_UNREADABLE, *_MALFORMED):
        pass
    raise Refusal(str(path), "this file is damaged, or is not a copy that pykno flash made")


def _digests(files: dict[str, bytes]) -> dict[str, str]:
    return {name: digest_of(data) for name, data in files.items()}
