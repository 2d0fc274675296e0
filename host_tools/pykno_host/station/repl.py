"""MicroPython's raw REPL, through mpremote."""

import contextlib
import io
import struct
from collections.abc import Callable, Iterator
from typing import Any

from pykno.errors import Refusal
from pykno_host.station.images import DOWNLOADS
from pykno_host.station.ports import close_port, open_port

_CORRUPTED = "filesystem appears to be corrupted"  # An ESP32 repeats this, and does nothing else.
_OFFER_TO_ERASE = (
    "MicroPython cannot read the files on this ESP32. If the board held other firmware, or if "
    "pykno flash has just saved its files, flash again with --image FILE --erase. Otherwise "
    "--erase destroys its records: flash again with the image that it had before"
)


class NoAnswer(Refusal):
    """The port is there, but no code can be run on the board."""


@contextlib.contextmanager
def raw_repl(
    device: str, patience: float, to_bootloader: bool = False
) -> Iterator[Callable[[str], bytes]]:
    """Stop what the board is running, and give a way to run code there.

    Afterwards the board restarts, or if all went well, it can go `to_bootloader`.
    """
    from mpremote.transport import TransportError
    from mpremote.transport_serial import SerialTransport

    close_port(open_port(device))  # For a better message than mpremote's.
    try:
        transport = SerialTransport(device)
    except TransportError:
        raise Refusal(device, "this port cannot be opened") from None
    transport.serial.timeout = patience

    def run(code: str) -> bytes:
        printed, complaint = transport.exec_raw(code, timeout=6 * patience)
        if complaint:
            cause = complaint.decode(errors="replace").strip().splitlines()[-1]
            raise Refusal("board", "its flash is full" if cause.endswith(" 28") else cause)
        return bytes(printed)

    try:
        _enter(transport, device)
        try:
            yield run
        except Refusal:
            _restart(transport)
            raise
        if to_bootloader:
            with contextlib.suppress(TransportError, OSError):  # The port goes with it.
                transport.exec_raw_no_follow("import machine; machine.bootloader()")
        else:
            _restart(transport)
    except (TransportError, OSError, struct.error):
        raise Refusal(device, "the connection was lost. No data is lost: flash again") from None
    finally:
        with contextlib.suppress(OSError):
            transport.close()


def _restart(transport: Any) -> None:
    transport.exit_raw_repl()
    transport.serial.write(b"\x04")  # A soft reset, which keeps the USB connection.
    transport.read_until(1, b"soft reboot", timeout=5)  # Closing sooner can lose what was sent.


def _enter(transport: Any, device: str) -> None:
    """A board that is just starting can miss the first Ctrl-C."""
    from mpremote.transport import TransportError

    heard = io.StringIO()  # mpremote prints what came in place of the prompt.
    for _ in range(2):
        with contextlib.suppress(TransportError), contextlib.redirect_stdout(heard):
            transport.enter_raw_repl()
            return
        if _CORRUPTED in heard.getvalue():
            raise NoAnswer(device, _OFFER_TO_ERASE)
    raise NoAnswer(device, f"no MicroPython answers. If the board is blank, {DOWNLOADS}")
