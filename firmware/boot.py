"""Lets MicroPython import the firmware from the one file that it is installed as.

As files of their own, its modules would each fill a 4 kB block of flash and take 30 ms to find,
and could not be replaced all at once. The file starts with `pykno`, which finds the rest.
"""

import io
import sys

import vfs

FILE = sys.modules["pykno_file"] = open("pykno.bin", "rb")  # noqa: SIM115


class Module(io.IOBase):
    """Reads on from where the file stands, and leaves it open."""

    def readinto(self, buffer: bytearray) -> object:
        return FILE.readinto(buffer)

    def ioctl(self, request: int, _: int) -> int:
        return 255 if request == 11 else 0  # How much to read at a time.


class Bundle:
    """As much of a read-only file system as `import` needs."""

    def stat(self, path: str) -> tuple[int, ...]:
        if not path.startswith("/pykno") or path.endswith(".py"):
            raise OSError(2)
        return (0x8000, 0, 0, 0, 0, 0, 0, 0, 0, 0)

    def open(self, *_: object) -> Module:
        return Module()

    def ilistdir(self, path: str) -> object:
        return iter(())

    mount = umount = open


# A Pico has imported this, and only a load cell needs it.
sys.modules.pop("rp2", None)
globals().pop("rp2", None)

vfs.mount(Bundle(), "/firmware")
sys.path[:] = ["/firmware", ".frozen"]  # Each other place would be searched for every import.
