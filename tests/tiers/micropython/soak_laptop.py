"""MicroPython only: a laptop that speaks the link as docs/link.md describes it."""

import binascii
import hashlib
import json
import os

from soak_bench import ROOT, say

from pykno_host.sim.bench import Stuck

_PIECE = 120
_FILES = ("settings", "products")


def _read(path):
    with open(path, "rb") as file:
        return file.read()


def _digest(data, size=8):
    return binascii.hexlify(hashlib.sha256(data).digest()[:size]).decode()


class Laptop:
    """It keeps its copies in `folder`, where they take none of the heap that is measured."""

    def __init__(self, bench, folder):
        self._bench = bench
        self._usb = bench.rig.usb
        self._folder = folder
        self._usb.connected = True
        self._id = 0

    def send(self, do, **request):
        self._id += 1
        body = json.dumps(dict(request, do=do, id=self._id), separators=(",", ":")).encode()
        self._usb.take()
        self._usb.typed += f"\nP1 {binascii.crc32(body):08x} ".encode() + body + b"\n"

    def ask(self, do, **request):
        """Raises Stuck if it is refused or not answered."""
        self.send(do, **request)
        for _ in range(2000):
            self._bench.turn()
            if self._usb.printed.endswith(b"\n") and self._usb.printed.rstrip().endswith(b"}"):
                reply = json.loads(self._usb.take().rstrip().split(b"\n")[-1].split(b" ", 2)[2])
                if reply["id"] == self._id and "error" in reply:
                    raise Stuck(f"'{do}' was refused: {reply}")
                if reply["id"] == self._id:
                    return reply
        raise Stuck(f"'{do}' was not answered.")

    def remember(self, names=_FILES[:1]):
        """Take the station's settings as those to go back to."""
        for name in names:
            with open(f"{self._folder}/{name}", "wb") as file:
                file.write(_read(f"{ROOT}/{name}.jsonl"))

    def put_back(self):
        """Push whatever has been changed since. Return whether anything was."""
        old, new = (
            [_read(pattern.format(name)) for name in _FILES]
            for pattern in (ROOT + "/{}.jsonl", self._folder + "/{}")
        )
        if _essence(old[0]) == _essence(new[0]) and old[1] == new[1]:
            return False
        request = {"digest": _digest(new[0]), "replaces": _digest(old[0])}
        self._put(new[0], False)
        if old[1] != new[1]:
            request["products"] = [_digest(new[1]), _digest(old[1])]
            self._put(new[1], True)
        self.ask("commit", **request)
        return True

    def pull(self):
        """Take the records, and have the station free them."""
        print_records()
        last = self.ask("hello")["last"]
        line = binascii.a2b_base64(self.ask("record", number=last)["data"])
        self.ask("archived", through=last, hash=_digest(line, 16))
        self.ask("free")

    def _put(self, data, is_products):
        for at in range(0, len(data), _PIECE):
            piece = binascii.b2a_base64(data[at : at + _PIECE]).decode().strip()
            self.ask("put", at=at, data=piece, products=is_products)


def print_records():
    """They are read straight from flash, which is many times quicker than by the link."""
    names = os.listdir(ROOT)
    closed = os.listdir(ROOT + "/records") if "records" in names else []
    for name in ["records/" + name for name in closed] + ["records.bin"] * ("records.bin" in names):
        with open(f"{ROOT}/{name}", "rb") as file:
            while piece := file.read(4096):
                say("records", binascii.hexlify(piece).decode())


def tools():
    """Return the station's tools."""
    return [json.loads(line) for line in _read(ROOT + "/settings.jsonl").split(b"\n")[1:-1]]


def _essence(settings):
    head, _, rest = settings.partition(b"\n")
    head = json.loads(head)
    head["values"].pop("method", "")
    return head, rest
