"""The firmware, running in real time on the laptop."""

import contextlib
import json
import threading
import traceback
from typing import Any, cast

from pykno.errors import Fault, Refusal
from pykno.station import Station
from pykno.storage import files
from pykno.weighing.dialects import factory_settings
from pykno_host.folder import Folder
from pykno_host.laptop import ports
from pykno_host.laptop.balance_line import BalanceLine
from pykno_host.laptop.board import LaptopBoard
from pykno_host.laptop.disk import sync_to_disk

_PARTS = {"instrument": "balance", "probe": "none", "air_sensor": "off", "clock": "on"}
_NOTES, _FORMAT = "laptop.json", 1


class LaptopStation:
    """Any thread may call it. `make` is a dialect that the user has named for the balance."""

    def __init__(self, folder: Folder, make: str | None) -> None:
        """Raises Refusal."""
        self.lock = threading.RLock()
        self.line = BalanceLine()
        self.board = LaptopBoard(str(folder.flash), self.line)
        self._notes, self._make = folder.path / _NOTES, make
        folder.flash.mkdir(exist_ok=True)
        files.SYNCS[:] = [sync_to_disk]
        self._firmware = Station(cast(Any, self.board))
        self._change(_PARTS)
        self._checked_at = self._firmware.context.last_record

    def connect(self, device: str) -> None:
        """Use the balance on this port. Raises Refusal.

        A request of one make can harm another. So on a port other than the last one, set-up
        runs again, and the station only listens until the user has confirmed the make.
        """
        identity = ports.identity_of(device)
        port, last_byte = ports.open_port(device)
        with self.lock:
            try:
                if self._make is not None:
                    baud, framing = factory_settings(self._make)[0]
                    line = {"dialect": self._make, "baud": baud, "framing": framing}
                    last = self._last_identity(), self._firmware.context.settings.text("dialect")
                    if (identity, self._make) != last:  # These were said of another balance.
                        line |= {"balance_unit": "none", "balance_block": ""}
                    self._change(line | {"balance_mode": "polled", "set_up": "done"})
                elif identity != self._last_identity():
                    self._change({"balance_mode": "print-key", "set_up": "due"})
                self._remember(identity)
            except Refusal:
                port.close()
                raise
            self._make = None  # It was said of this balance only.
            self.line.use(device, identity, port, last_byte)

    def disconnect(self) -> None:
        with self.lock:
            self.line.close()

    def turn(self) -> None:
        with self.lock:
            firmware = self._firmware
            self.line.poll(self.board.clock.now)
            scale = firmware.context.instruments.scale
            if scale.fault is not None and self.line.has_outlived(scale.fault):
                scale.fault = None  # Or it would stay until a print key is pressed.
            firmware.turn()
            if firmware.crash is not None:  # The screen says so too, and the station goes on.
                traceback.print_exception(firmware.crash)
                firmware.crash = None
            if firmware.context.last_record != self._checked_at:  # It may be of a push.
                self._checked_at = firmware.context.last_record
                with contextlib.suppress(Refusal):
                    self._change(_PARTS)

    def close(self) -> None:
        """It keeps the lock, so that no thread writes a file after the folder is given up."""
        self.lock.acquire()
        self.line.close()
        files.SYNCS.clear()

    def _change(self, wanted: dict[str, str]) -> None:
        """Change settings as a push from `pykno config` does."""
        context = self._firmware.context
        changes = {
            name: text for name, text in wanted.items() if context.settings.text(name) != text
        }
        if changes:
            try:
                context.settings.update(changes)
            except Fault as fault:
                raise Refusal(self.board.root, f"the folder cannot be written: {fault}") from None
            context.start_afresh()

    def _last_identity(self) -> object:
        try:
            return json.loads(self._notes.read_bytes())["balance"]
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def _remember(self, identity: str) -> None:
        try:
            notes = json.dumps({"format": _FORMAT, "balance": identity})
            files.replace(str(self._notes), [notes.encode()])
        except OSError as error:
            raise Refusal(
                str(self._notes), f"the file cannot be written: {error.strerror}"
            ) from None
