"""Serves the page on loopback, to the one browser tab that has this run's token."""

import hmac
import json
import os
import secrets
import socketserver
import threading
import time
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib import resources
from typing import Any

from pykno.errors import Refusal
from pykno_host.browser.session import Session
from pykno_host.serving import UsbServer

_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Frame-Options": "DENY",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}
_LARGEST_BODY = 1024
_MOST_CONNECTIONS = 32
_TICK_S, _LAPTOP_TICK_S = 0.05, 0.005
_LONGEST_TICK_S = 0.25  # After the laptop has slept, the station does not race to catch up.
_POLL_S = 15.0


class BenchServer(socketserver.ThreadingTCPServer):
    """`url` opens the page. One thread at a time is on the bench: the one that holds `_turn`."""

    daemon_threads = True
    request_queue_size = _MOST_CONNECTIONS
    allow_reuse_address = os.name != "nt"  # There it would let two servers share a port.

    def __init__(self, port: int = 0) -> None:
        """Raises OSError."""
        super().__init__(("127.0.0.1", port), _Handler)
        self.token = secrets.token_urlsafe(16)
        self.hosts = [f"{name}:{self.server_address[1]}" for name in ("127.0.0.1", "localhost")]
        self.url = f"http://{self.hosts[0]}/#{self.token}"
        page = resources.files(__package__) / "page"
        self.files = {"/" + file.name: file.read_bytes() for file in page.iterdir()}
        self._places = threading.BoundedSemaphore(_MOST_CONNECTIONS)
        self._turn = threading.Condition()
        self._view: dict[str, Any] = {}
        self._version = 0
        self._is_stopping = False

    def run(self, session: Session, usb: UsbServer) -> None:
        """Serve, with the station in real time, until `stop` or Ctrl-C."""
        self._session, self._usb = session, usb
        threading.Thread(target=self.serve_forever, args=(0.2,), daemon=True).start()
        last, owed, shown = time.monotonic(), 0.0, None
        try:
            while not self._is_stopping:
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
        finally:
            self.shutdown()
            with self._turn:  # An action that is under way ends first, and no other begins.
                self._is_stopping = True
                self._turn.notify_all()

    def stop(self) -> None:
        self._is_stopping = True

    def act(self, request: dict[str, Any]) -> dict[str, Any]:
        """Raises Refusal."""
        with self._turn:
            if self._is_stopping:
                raise Refusal("pykno sim", "it has been stopped")
            self._session.act(request)
            self._publish()
            return self.view_after(-1)

    def view_after(self, version: int) -> dict[str, Any]:
        """Wait a while for one that is newer than this."""
        with self._turn:
            self._turn.wait_for(
                lambda: self._is_stopping or self._version not in (0, version), _POLL_S
            )
            return self._view | {"version": self._version}

    def process_request(self, request: Any, client_address: Any) -> None:
        if self._places.acquire(blocking=False):
            super().process_request(request, client_address)
        else:
            self.shutdown_request(request)

    def process_request_thread(self, request: Any, client_address: Any) -> None:
        try:
            super().process_request_thread(request, client_address)
        finally:
            self._places.release()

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
        view = session.view() | {"port": self._usb.url, "folder": str(session.folder.path)}
        if view != self._view:
            self._view, self._version = view, self._version + 1
            self._turn.notify_all()


class _Handler(BaseHTTPRequestHandler):
    """The page's own files hold no secret. All else needs the token, in a header.

    Another site cannot send that header without asking first, and is never given leave.
    """

    server: BenchServer
    timeout = 5

    def handle(self) -> None:
        try:
            super().handle()
        except ConnectionError:
            pass  # The tab was closed.

    def do_GET(self) -> None:
        path, _, version = self.path.partition("?after=")
        path = "/index.html" if path == "/" else path
        if not self._is_allowed(needs_token=path not in self.server.files):
            return
        if path in self.server.files:
            self._send(HTTPStatus.OK, self.server.files[path], _TYPES[path.rpartition(".")[2]])
        elif path == "/view" and len(version) < 12 and (version or "0").isdecimal():
            self._answer(HTTPStatus.OK, self.server.view_after(int(version or 0)))
        else:
            self._refuse(HTTPStatus.NOT_FOUND, "There is no such page.")

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        if not self._is_allowed(needs_token=True):
            return
        if self.path != "/do":
            return self._refuse(HTTPStatus.NOT_FOUND, "There is no such page.")
        if not (length.isdecimal() and len(length) < 12 and int(length) <= _LARGEST_BODY):
            text = f"A request must give its length, of at most {_LARGEST_BODY} bytes."
            return self._refuse(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, text)
        try:
            request = json.loads(self.rfile.read(int(length)))
        except (ValueError, RecursionError):
            request = None
        if not isinstance(request, dict):
            return self._refuse(HTTPStatus.BAD_REQUEST, "A request is one JSON object.")
        try:
            self._answer(HTTPStatus.OK, self.server.act(request))
        except Refusal as refusal:
            name = refusal.name[:1].upper() + refusal.name[1:]
            self._refuse(HTTPStatus.BAD_REQUEST, f"{name}: {refusal.reason}.")

    def end_headers(self) -> None:
        for name, value in _HEADERS.items():
            self.send_header(name, value)
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        pass

    def _is_allowed(self, needs_token: bool) -> bool:
        """The check on Host stops a site that points its own name at this machine."""
        host, token = self.headers.get("Host"), self.headers.get("X-Pykno-Token", "")
        own = f"http://{host}"
        if host not in self.server.hosts or self.headers.get("Origin", own) != own:
            self._refuse(HTTPStatus.FORBIDDEN, "Only the bench's own page may use it.")
        elif needs_token and not hmac.compare_digest(token.encode(), self.server.token.encode()):
            self._refuse(HTTPStatus.FORBIDDEN, "Open the whole address that pykno sim printed.")
        else:
            return True
        return False

    def _refuse(self, status: HTTPStatus, reason: str) -> None:
        self._answer(status, {"error": reason})

    def _answer(self, status: HTTPStatus, message: dict[str, Any]) -> None:
        self._send(status, json.dumps(message).encode(), "application/json")

    def _send(self, status: HTTPStatus, body: bytes, kind: str) -> None:
        self.send_response(status)
        self.send_header("Content-Type", kind + "; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)
