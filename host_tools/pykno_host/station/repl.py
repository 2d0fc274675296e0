"""MicroPython's raw REPL, through mpremote."""

import contextlib
import io
import struct
from collections.abc import Callable, Iterator
from typing import Any

from pykno.errors import Refusal
from pykno_host.station.images import DOWNLOADS
from pykno_host.station.ports import close_port, open_port


@contextlib.contextmanager
def raw_repl(device: str, patience: float) -> Iterator[Callable[[str], bytes]]:
    """Stop what the board is running, and give a way to run code there. It restarts afterwards."""
    from mpremote.transport import TransportError
    from mpremote.transport_serial import SerialTransport

    close_port(open_port(device))  # For a better message than mpremote's.
    try:
        transport = SerialTransport(device)
    except TransportError:
        raise Refusal(device, "cannot be opened") from None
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
        _restart(transport)
    except (TransportError, OSError, struct.error):
        raise Refusal(device, "the connection was lost. Nothing is harmed: flash again") from None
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

    for _ in range(2):
        with contextlib.suppress(TransportError), contextlib.redirect_stdout(io.StringIO()):
            transport.enter_raw_repl()
            return
    raise Refusal(device, f"no MicroPython answers. If the board is blank, {DOWNLOADS}")
