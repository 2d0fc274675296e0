"""Runs the virtual bench in real time, behind its page."""

import time
from typing import Any

from pykno.errors import Refusal
from pykno_host.browser.session import Session
from pykno_host.serving import UsbServer
from pykno_host.web.server import PageServer

_TICK_S, _LAPTOP_TICK_S = 0.05, 0.005
_LONGEST_TICK_S = 0.25  # After the laptop has slept, the station does not race to catch up.


class BenchServer(PageServer):
    """One thread at a time is on the bench: the one that holds `_turn`."""

    def __init__(self, port: int = 0) -> None:
        """Raises OSError."""
        super().__init__("pykno sim", "pykno_host.browser", port)

    def run(self, session: Session, usb: UsbServer) -> None:
        """Serve, with the station in real time, until `stop` or Ctrl-C."""
        self._session, self._usb = session, usb
        last, owed, shown = time.monotonic(), 0.0, None
        with self.serving():
            while not self.is_stopping:
                with self._turn:
                    station, now = session.station, time.monotonic()
                    clock, owed = station.bench.rig.time, min(owed + now - last, _LONGEST_TICK_S)
                    last, before = now, clock.seconds
                    self._serve_laptop()
                    session.run(owed)
                    owed -= clock.seconds - before
                    # Things cool and records come with no change on the screen, hence the second.
                    old, shown = shown, (station.screen().pixels, int(now))
                    if shown != old:
                        self._publish()
                time.sleep(_LAPTOP_TICK_S if usb.usb.connected else _TICK_S)

    def act(self, request: dict[str, Any]) -> dict[str, Any]:
        """Raises Refusal."""
        with self._turn:
            if self.is_stopping:
                raise Refusal("pykno sim", "this command has been stopped")
            self._session.act(request)
            self._publish()
            return self.view_after(-1)

    def _serve_laptop(self) -> None:
        station, usb = self._session.station, self._usb
        if usb.usb is not station.bench.rig.usb:  # It is a new station.
            usb.hang_up()
            usb.usb = station.bench.rig.usb
        if station.is_on and station.is_plugged("usb"):
            usb.pump()
        else:
            usb.turn_away()

    def _publish(self) -> None:
        session = self._session
        self.publish(session.view() | {"port": self._usb.url, "folder": str(session.folder.path)})
