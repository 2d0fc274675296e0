"""What the linker puts in the place of `modules`. On a board, code is loaded in numbered parts."""

import binascii
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NAME = "pykno_part"  # Every name that is imported is kept for ever, so all parts have this one.

# The linker fills it in. First, each part's distance from the end of the file, in three bytes.
# Then, for each module that has a member, three bytes of its name's CRC and one for its part.
_index = bytes(0), bytes(0)
_parts: "dict[int, Any]" = {}
_order: list[int] = []
_file: "Any" = sys.modules["pykno_file"]


def announce() -> None:
    """Part 0 stands for the modules that main.py imports."""
    _parts[0] = sys.modules["pykno.boards"] = sys.modules["pykno.station"] = sys.modules["pykno"]


def part(number: int) -> "Any":
    module = _parts.get(number)
    if module is None:
        _file.seek(-int.from_bytes(_index[0][3 * number : 3 * number + 3], "big"), 2)
        sys.modules.pop(_NAME, None)  # That of the part which is asking for this one.
        module = _parts[number] = __import__(_NAME)
        sys.modules.pop(_NAME, None)
        _order.append(number)
    return module


def text(place: int) -> str:
    """Return a sentence, by its distance from the end of the file, and below that its length."""
    _file.seek(-(place >> 12), 2)
    return str(_file.read(place & 4095), "utf-8")


def member(module: str, name: str, is_kept: bool = True) -> "Any":
    key = (binascii.crc32(module.encode()) & 0xFFFFFF).to_bytes(3, "big")
    number = _index[1][_index[1].index(key) + 3]
    found = getattr(part(number), name)
    if not is_kept:
        del _parts[number]
        _order.remove(number)
    return found


class Scope:
    def __enter__(self) -> None:
        self._depth = len(_order)

    def __exit__(self, error: object = None, *_: object) -> None:
        while error is not GeneratorExit and len(_order) > self._depth:
            del _parts[_order.pop()]
