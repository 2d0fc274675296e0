"""The laptop's end of the link."""

import base64
import json
import random
import time
from types import TracebackType
from typing import Any

import serial

from pykno.errors import Refusal
from pykno.link import lines
from pykno_host.station.ports import close_port, find_port, open_port

_TRIES = 4
_LONGEST_REPLY = 16_384
_LARGEST_FILE = 1 << 20


class Silence(Refusal):
    """The station did not answer. `heard` is the last that came instead."""

    def __init__(self, device: str, reason: str, heard: bytes = b"") -> None:
        super().__init__(device, reason)
        self.heard = heard


class Unplugged(Silence):
    """The port itself has gone."""


class Link:
    """`patience` is the seconds that a request may take. Every request is safe to send twice."""

    def __init__(self, port: str | None, patience: float = 10) -> None:
        self.device = find_port(port)
        self._port = self._open()
        self._patience = patience
        self._id = random.randrange(10_000)  # So that an answer to an earlier run is passed over.
        self._received = self._heard = b""

    def __enter__(self) -> "Link":
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        close_port(self._port)

    def ask(self, do: str, slowness: int = 1, **fields: object) -> dict[str, Any]:
        """Return the reply. Raises Refusal with the station's reason, or Silence."""
        self._id = self._id % 99_999 + 1
        body = json.dumps(
            {"id": self._id, "do": do} | fields, separators=(",", ":"), ensure_ascii=False
        )
        line = lines.signed(body.encode(errors="replace"))
        if len(line) > lines.LONGEST_REQUEST:
            raise Refusal(do, f"a request has at most {lines.LONGEST_REQUEST} bytes")
        reply = self.exchange(line, self._id, slowness)
        if "error" in reply:
            raise Refusal(str(reply["error"]), str(reply.get("reason")))
        return reply

    def exchange(self, line: bytes, request_id: object, slowness: int = 1) -> dict[str, Any]:
        """Send a request's line, and return the reply, which may be a refusal. Raises Silence."""
        try:
            for _ in range(_TRIES):
                self._port.write(b"\n" + line)
                deadline = time.monotonic() + slowness * self._patience / _TRIES
                reply = self._reply(request_id, deadline)
                if reply is not None:
                    return reply
        except OSError:
            raise Unplugged(self.device, "the connection was lost") from None
        raise Silence(self.device, "no station answers. See 'pykno doctor'", self._heard)

    def read_file(self, name: str) -> bytes | None:
        """Return None if the station has no such file."""
        data = b""
        while len(data) <= _LARGEST_FILE:
            reply = self.ask("read", file=name, at=len(data))
            if reply["size"] is None:
                return None
            piece = base64.b64decode(reply["data"])
            data += piece
            if not piece or len(data) >= reply["size"]:
                return data
        raise Refusal(name, "this file is larger than any that a station writes")

    def _open(self) -> serial.Serial:
        return open_port(self.device)

    def _reply(self, request_id: object, deadline: float) -> dict[str, Any] | None:
        """Return None if the request is to be sent again."""
        while time.monotonic() < deadline:
            line, ending, rest = self._received.partition(b"\n")
            if not ending:
                piece = self._port.read(self._port.in_waiting or 1)
                self._received = (self._received + piece)[-_LONGEST_REPLY:]
                self._heard = (self._heard + piece)[-200:]
                continue
            self._received = rest
            try:
                reply = lines.decode(line)
            except Refusal as refusal:
                if refusal.name == "version":
                    raise Refusal(
                        self.device, "the station's firmware needs a newer pykno"
                    ) from None
                continue
            # A console with no station behind it echoes the request, which has `do`.
            if reply is not None and reply.get("id") == request_id and "do" not in reply:
                return reply
            if reply is not None and reply.get("error") == "checksum":
                return None
        return None
