"""Keeps the page up to date with a station, and passes on what the operator does there."""

import contextlib
import datetime
import json
import re
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from pykno.errors import Refusal
from pykno_host.laptop import ports
from pykno_host.laptop.station import LaptopStation
from pykno_host.panel.relay import relay
from pykno_host.panel.results import TodaysResults
from pykno_host.panel.screens import step_of
from pykno_host.serving import UsbServer
from pykno_host.station.checkup import clock_finding
from pykno_host.station.link import Link, Silence
from pykno_host.web.server import PageServer

_TURN_S, _REFRESH_S, _LOST_S = 0.025, 0.2, 1.0
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_LOST = "The station does not answer. Check its USB cable. The page goes on when it answers again."
_FIELDS = {"key": ("key", "choice", "mark"), "type": ("text", "cancel", "mark")}


class PanelServer(PageServer):
    """The station is a box on `link`, or else the `laptop`, which the link leads to as well."""

    def __init__(self, port: int) -> None:
        """Raises OSError."""
        super().__init__("pykno station", "pykno_host.panel", port)
        self._refreshing, self._reporting = threading.RLock(), threading.Lock()
        self._about: dict[str, Any] | None = None
        self._results: TodaysResults | None = None
        self._results_of = ""
        self._results_version = self._last = 0
        self._ports: tuple[float, list[tuple[str, str]]] = (-_LOST_S, [])

    def run(self, link: Link, laptop: LaptopStation | None, usb: UsbServer, folder: Path) -> None:
        """Serve until `stop`."""
        self._link, self._laptop = link, laptop
        self._addresses: dict[str, Any] = {"port": usb.url, "folder": str(folder)}
        turning = self._repeating(laptop.turn, _TURN_S) if laptop else contextlib.nullcontext()
        with self.serving(), turning, self._repeating(lambda: relay(usb, link), 0):
            while not self.is_stopping:
                is_answering = self._refresh()
                is_catching_up = is_answering and self._update_results()
                time.sleep(0.01 if is_catching_up else _REFRESH_S if is_answering else _LOST_S)

    def act(self, request: dict[str, Any]) -> dict[str, Any]:
        do, laptop = request.get("do"), self._laptop
        if self.is_stopping:
            raise Refusal(self.command, "this command has been stopped")
        if do in ("key", "type"):
            try:
                self._link.ask(do, **{n: request[n] for n in _FIELDS[do] if n in request})
            except Silence:
                raise Refusal("", _LOST) from None
            except Refusal as refusal:
                self._refresh()
                lead = "the screen: " if refusal.name == "screen" else "not accepted: "
                raise Refusal("", lead + refusal.reason) from None
        elif laptop and do == "connect":
            laptop.connect(self._offered(request.get("port")))
        elif laptop and do == "disconnect":
            laptop.disconnect()
        elif laptop and do == "dismiss":
            laptop.line.notices = []
        else:
            raise Refusal("request", "this page has no such action")
        self._refresh()
        return self.view_after(-1)

    def download(self, path: str) -> tuple[bytes, str] | None:
        if path == "/heard.bin":
            heard = self._link.read_file("heard.bin")
            if heard is None:
                raise Refusal("", "set-up has not saved anything that it heard from the balance")
            return heard, "application/octet-stream"
        report = re.fullmatch(r"/report(?:-([0-9]{1,9}))?\.pdf", path)
        if not report and path not in ("/results.json", "/results.xlsx"):
            return None
        with self._reporting:
            if self._results is None:
                raise Refusal("", _LOST)
            if report:
                return self._results.pdf(int(report[1]) if report[1] else None), "application/pdf"
            if path == "/results.xlsx":
                return self._results.xlsx(), _XLSX
            return json.dumps(self._results.view()).encode(), "application/json"

    @contextlib.contextmanager
    def _repeating(self, work: Callable[[], None], rest_s: float) -> Iterator[None]:
        """Do the work again and again in a thread. If it fails, the whole command stops."""

        def repeat() -> None:
            try:
                while not self.is_stopping:
                    work()
                    time.sleep(rest_s)
            finally:
                self.stop()

        thread = threading.Thread(target=repeat, daemon=True)
        thread.start()
        try:
            yield
        finally:
            self.stop()
            thread.join(2)

    def _refresh(self) -> bool:
        """Publish the station's screen, and return whether it answered."""
        with self._refreshing:
            try:
                screen = self._link.ask("screen")
                # A new record may be of a new name, or of the clock being set.
                if self._about is None or screen["last"] != self._last:
                    self._about = self._greet()
            except Refusal as refusal:
                is_old = refusal.name == "do"
                lost = "The station's firmware is too old for this page. Run pykno flash."
                self._about = None
                self.publish(self._own_view() | {"lost": lost if is_old else _LOST})
                return False
            self._last = screen["last"]
            # Its notices are read after the screen, so that a fault never comes without its own.
            view = self._own_view() | {name: screen[name] for name in ("scale", "probe")}
            view |= {name: self._about.get(name) for name in ("name", "board", "virtual", "clock")}
            self.publish(view | {"step": step_of(screen), "results": self._results_version})
            return True

    def _greet(self) -> dict[str, Any]:
        """A box with no clock is told the time, so that its results can be today's."""
        about = self._link.ask("hello")
        clock = self._link.ask("parts")["time"]
        found = clock_finding(clock)
        about["clock"] = found.remedy and f"The station's clock: {found.state}. {found.remedy}"
        if clock == {"value": None}:
            with contextlib.suppress(Refusal):
                self._link.ask("time", time=datetime.datetime.now().isoformat(timespec="seconds"))
        if about["station"] != self._results_of:  # Another box may be on the same cable now.
            with self._reporting:
                self._results = TodaysResults(self._link)
                self._results_of = about["station"]
                self._results_version += 1
        return about

    def _update_results(self) -> bool:
        """Return whether they changed. While a report is being made, they wait."""
        if self._results is None or not self._reporting.acquire(blocking=False):
            return False
        try:
            has_changed = self._results.update(self._last)
        except Silence:
            has_changed = False
        finally:
            self._reporting.release()
        self._results_version += has_changed
        return has_changed

    def _own_view(self) -> dict[str, Any]:
        if self._laptop is None:
            return self._addresses | {"device": self._link.device}
        line, buzzer = self._laptop.line, self._laptop.board.buzzer
        if not line.device and time.monotonic() - self._ports[0] > _LOST_S:
            self._ports = (time.monotonic(), ports.listed())
        return self._addresses | {
            "is_laptop": True,
            "device": line.device,
            "ports": None if line.device else self._ports[1],
            "notices": line.notices,
            "sound": [buzzer.count, *buzzer.notes],
            "has_heard": Path(self._laptop.board.root, "heard.bin").exists(),
        }

    def _offered(self, device: object) -> str:
        """The page may name a port of its list or a network address, and no other file."""
        if isinstance(device, str) and (ports.is_network(device) or device in dict(ports.listed())):
            return device
        raise Refusal("", "choose a listed port, or type an address such as 192.168.1.50:8001")
