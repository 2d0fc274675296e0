"""Reads a text file in whichever encoding an editor or a spreadsheet saved it."""

import codecs
import re
from pathlib import Path

from pykno.errors import Refusal

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_SAMPLE = 4096
_LINE_END = re.compile(r"\r\n?|\n")


def read_text(path: Path, largest: int, encoding: str | None = None) -> tuple[str, str | None]:
    """Return a file's text, and a note for the user if a code page had to be assumed.

    `largest` is in bytes. A byte-order mark outranks `encoding`. Line endings are left alone.
    """
    data = _read_bytes(path, largest)
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    known = marked or encoding or _wide_encoding(data[:_SAMPLE])
    note = None
    try:
        text = data.decode(known or "UTF-8")
    except LookupError:
        raise Refusal(
            str(encoding), "this is not an encoding; try utf-8, cp1252 or cp1251"
        ) from None
    except UnicodeError as error:
        if known or _is_mostly_utf8(data):
            known = known or "UTF-8"
            reason = f"a character here is not valid {known}"
            raise Refusal(_place(path, data, known, error), reason) from None
        text = data.decode("cp1252", errors="replace")
        note = f"{path.name} is not UTF-8, so it was read as Windows-1252 (Western European)."
    if "\0" in text:
        raise Refusal(path.name, "this is not a text file")
    # DOS programs end a file with Ctrl-Z.
    return text.lstrip("\ufeff").removesuffix("\x1a"), note


def _read_bytes(path: Path, largest: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(largest + 1)
    except OSError as error:
        raise Refusal(str(path), error.strerror or "cannot be read") from None
    if len(data) > largest:
        raise Refusal(path.name, f"this file is too large; the limit is {largest:,} bytes")
    return data


def _wide_encoding(start: bytes) -> str | None:
    """Recognise UTF-16 or UTF-32 without a mark, by where ASCII characters leave zeros."""
    if len(start) < 8:
        return None
    zeros = [start[offset::4].count(0) / len(start[offset::4]) for offset in range(4)]
    if zeros[2] > 0.9 and zeros[3] == 1 and zeros[0] < 0.5:
        return "UTF-32-LE"
    if zeros[1] > 0.9 and zeros[0] == 1 and zeros[3] < 0.5:
        return "UTF-32-BE"
    even, odd = (zeros[0] + zeros[2]) / 2, (zeros[1] + zeros[3]) / 2
    if max(even, odd) > max(0.1, 5 * min(even, odd)):
        return "UTF-16-LE" if odd > even else "UTF-16-BE"
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    """One stray byte is damage, and no reason to garble every other letter."""
    text = data.decode(errors="replace")
    beyond_ascii = len(text) - len(text.encode("ascii", errors="ignore"))
    return beyond_ascii > 2 * text.count("\ufffd")


def _place(path: Path, data: bytes, encoding: str, error: UnicodeError) -> str:
    if not isinstance(error, UnicodeDecodeError):
        return path.name
    before = data[: error.start].decode(encoding, errors="ignore")
    return f"{path.name}, line {len(_LINE_END.findall(before)) + 1}"
