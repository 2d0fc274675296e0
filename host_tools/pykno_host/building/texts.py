"""Keeps the firmware's texts from taking more of a board's heap than they must.

A sentence stays in flash, and is read when it is wanted. Of a short text the compiler makes a
name, which is never freed, and of a longer one an object, which goes with its part. So for short
texts that few parts use it is shown long stand-ins, which are swapped back in what it writes.
"""

import ast
import re
from collections import Counter

_LONGEST_NAME = 10
_FEW_PARTS = 2
_LENGTHS = range(20, 4096)  # Bytes.
_SMALL_TABLE = range(160, 400)  # Such a one is searched often, and is worth its room.
_STAND_IN = re.compile(rb"\x05\x18\x7f([0-9a-f]+) *\x00")  # In a .mpy: a text, of 24 bytes.


class Sentences:
    """`stored` goes at the end of the firmware's file."""

    def __init__(self) -> None:
        self.stored = b""

    def place(self, value: object) -> int | None:
        """Store it if it is a sentence, and return what linked_modules.text finds it by."""
        data = value.encode() if isinstance(value, str) else b""
        is_wordy = b" " in data and data.lower() != data.upper()
        if not is_wordy or len(data) not in _LENGTHS or len(data) in _SMALL_TABLE:
            return None
        if data not in self.stored:
            self.stored = data + self.stored
        return len(self.stored) - self.stored.rindex(data) << 12 | len(data)


def passing_texts(parts: list[list[ast.AST]]) -> set[str]:
    """Take all the nodes of each part. What the first has stays in any case."""
    texts = [
        {node.value for node in nodes if isinstance(node, ast.Constant) and _is_short(node.value)}
        for nodes in parts
    ]
    users = Counter(str(text) for found in texts for text in found)
    return {text for text in users if users[text] <= _FEW_PARTS and text not in texts[0]}


def stand_in(text: str) -> str:
    return "\x7f" + text.encode().hex().ljust(23)


def swapped_back(code: bytes) -> bytes:
    def original(found: re.Match[bytes]) -> bytes:
        text = bytes.fromhex(found[1].decode())
        return bytes((5, len(text))) + text + b"\x00"

    return _STAND_IN.sub(original, code)


def _is_short(value: object) -> bool:
    """A single character is made a name whenever a text is taken apart."""
    return isinstance(value, str) and len(value) > 1 and len(value.encode()) <= _LONGEST_NAME
