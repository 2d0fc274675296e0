"""Offers a virtual bench's USB port to the laptop's commands, on loopback."""

import re
import select
import socket
import time

from pykno_host.sim.chips.usb import UsbModel

# A web page can open a connection to any port, and chooses the body of its request. It cannot
# choose the first bytes, which are an HTTP method or the header of TLS or STUN. The link and
# mpremote start with a line's ending, or with a message.
_OPENING = re.compile(rb"[\r\n]|P\d")
_SILENT_S = 1.0
_STALLED_S = 5.0
_MOST_WAITING = 65_536


class UsbServer:
    """Commands reach it as `--port` `url`, one at a time. It moves bytes only when it is pumped."""

    def __init__(self, usb: UsbModel, port: int = 0) -> None:
        self.usb = usb
        self._listener = socket.create_server(("127.0.0.1", port))
        self._client: socket.socket | None = None
        self._opening: bytes | None = None  # Held back until it shows that a laptop is there.
        self._accepted_at = 0.0
        self.url = f"socket://127.0.0.1:{self._listener.getsockname()[1]}"

    def pump(self, wait: float = 0) -> None:
        """Wait up to that many seconds for the laptop to say something."""
        client = self._client
        try:
            printed = self.usb.take() if client else b""
            if client and printed:
                client.sendall(printed)
            if client and len(self.usb.typed) > _MOST_WAITING:
                return
            # A browser opens connections that it never uses, so a silent one gives way.
            is_silent = (
                self._opening is not None and time.monotonic() - self._accepted_at > _SILENT_S
            )
            watched = [client or self._listener] + [self._listener] * is_silent
            ready = select.select(watched, [], [], 0 if printed else wait)[0]
            if client and client in ready:
                self._take(client.recv(4096))
            elif ready:
                self._accept()
        except OSError:
            self.hang_up()

    def turn_away(self) -> None:
        """In place of `pump`, while the cable is out or the board is off."""
        self.pump()
        self.hang_up()
        self.usb.typed = b""

    def hang_up(self) -> None:
        if self._client is not None:
            self._client.close()
        self._client, self._opening, self.usb.connected = None, None, False
        self.usb.take()

    def close(self) -> None:
        self.hang_up()
        self._listener.close()

    def _accept(self) -> None:
        self.hang_up()
        self._client, self.usb.connected = self._listener.accept()[0], True
        self._client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._client.settimeout(_STALLED_S)
        self._opening, self._accepted_at = b"", time.monotonic()

    def _take(self, data: bytes) -> None:
        if not data:
            self.hang_up()
        elif self._opening is None:
            self.usb.typed += data
        elif self._opening + data == b"P":
            self._opening = b"P"
        elif _OPENING.match(self._opening + data):
            self.usb.typed += self._opening + data
            self._opening = None
        else:
            self.hang_up()
