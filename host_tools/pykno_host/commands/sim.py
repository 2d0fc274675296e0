"""`pykno sim`: the virtual bench in a browser."""

import argparse
import contextlib
import errno
import os
import signal
import sys
import threading
from collections.abc import Iterator
from pathlib import Path

from pykno.errors import Refusal
from pykno_host.commands import Commands


def register(commands: Commands) -> None:
    parser = commands.add_parser("sim", help="work a virtual station and its bench in a browser")
    parser.add_argument(
        "--folder", type=Path, help="keeps the station's flash (default: ~/.pykno-sim)"
    )
    parser.add_argument(
        "--new",
        choices=("balance", "load-cell", "blank"),
        help="start with a new station, set up for this or blank; the old one is kept aside",
    )
    for flag, what in (("--http-port", "the page"), ("--usb-port", "other commands' --port")):
        parser.add_argument(
            flag, type=port, default=0, metavar="N", help=f"for {what} (default: any free one)"
        )
    parser.add_argument("--no-browser", action="store_true", help="only print the page's address")
    parser.set_defaults(run=run)


def port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 65536):
        raise argparse.ArgumentTypeError(f"{text[:20]!r} is not a port from 0 to 65535")
    return int(text)


def run(arguments: argparse.Namespace) -> None:
    from pykno_host.browser.folder import Folder
    from pykno_host.browser.server import BenchServer
    from pykno_host.browser.session import Session
    from pykno_host.serving import UsbServer
    from pykno_host.sim.chips.usb import UsbModel

    with contextlib.ExitStack() as stack:
        # The ports come first, so that a refusal leaves the folder as it was.
        with _listening("--http-port", arguments.http_port):
            server = stack.enter_context(BenchServer(arguments.http_port))
        with _listening("--usb-port", arguments.usb_port):
            usb = stack.enter_context(contextlib.closing(UsbServer(UsbModel(), arguments.usb_port)))
        path = (arguments.folder or Path("~/.pykno-sim")).expanduser().absolute()
        session = Session(stack.enter_context(contextlib.closing(Folder(path))), arguments.new)

        # A signal must not break into the firmware, which may be writing a file.
        for number in (signal.SIGINT, signal.SIGTERM):
            stack.callback(signal.signal, number, signal.signal(number, lambda *_: server.stop()))
        if session.set_aside:
            print(f"The old station's flash is now {session.set_aside}")
        print(f"The bench is at  {server.url}")
        print(f"Other commands   --port {usb.url}")
        print(f"Its flash is in  {session.folder.flash}")
        print("Ctrl-C stops it.", flush=True)
        if not arguments.no_browser:
            _open_browser(server.url)
        server.run(session, usb)
    print("\nStopped. The station's flash is kept.")


@contextlib.contextmanager
def _listening(flag: str, number: int) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        why = "is in use" if error.errno == errno.EADDRINUSE else f"failed ({error.strerror})"
        raise Refusal(flag, f"port {number} {why}. Name another, or leave it out") from None


def _open_browser(url: str) -> None:
    """With no desktop, Python would start a text browser, which cannot show the page."""
    import webbrowser

    names = ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    if sys.platform in ("win32", "darwin") or any(os.environ.get(name) for name in names):
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
