"""What the readers of XLSX, XLS and ODS workbooks share.

python-calamine reads all three formats, but it gives only values. It reads a cell that shows
"20100 mg" as 20100, and a cell with #DIV/0! or with a formula that has no saved value as empty.
The first would be taken as grams, and the others as an input that takes its default.
"""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

from pykno.errors import Refusal
from pykno_host.sheets import limits, units
from pykno_host.sheets.cells import Figure
from pykno_host.sheets.numbers import shifted

_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


@contextmanager
def as_refusal(path: Path) -> Iterator[None]:
    try:
        yield
    except Refusal:
        raise
    except Exception as error:  # The libraries let through whatever a damaged part causes.
        raise Refusal(path.name, f"this is a damaged workbook ({error})") from None


def check_size(path: Path) -> None:
    if path.stat().st_size > limits.FILE_BYTES:
        raise Refusal(
            path.name, f"this file is too large; the limit is {limits.FILE_BYTES:,} bytes"
        )


def packed_parts(path: Path) -> list[str]:
    """Return the names of the parts of an XLSX or ODS file, if it is not too large."""
    with as_refusal(path), zipfile.ZipFile(path) as archive:
        check_size(path)
        if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:
            reason = f"too large unpacked; the limit is {limits.UNPACKED_BYTES:,} bytes"
            raise Refusal(path.name, reason)
        return archive.namelist()


def chosen_sheets(is_visible: dict[str, bool], wanted: str | None, path: Path) -> list[str]:
    """Return the name of the wanted worksheet, or else the names of all that are not hidden."""
    if wanted is None:
        return [name for name in is_visible if is_visible[name]]
    found = [name for name in is_visible if name.strip().casefold() == wanted.strip().casefold()]
    if not found:
        raise Refusal(wanted, f"not a sheet of {path.name}, which has {', '.join(is_visible)}")
    return found


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1].strip():
        cells.pop()
    return cells


def as_shown(number: float, number_format: str) -> str:
    """Keep what a format says beyond rounding: a percentage, a unit, or a code's zeros."""
    # repr gives the shortest decimal that is this float, which is what somebody typed.
    digits = repr(number).removesuffix(".0")
    if number_format == "General":
        return Figure(digits)
    is_percentage, unit = _meaning(number_format)
    if is_percentage:
        return shifted(digits, "100") + " %"
    if unit:
        # A leading zero tells the reader of text that 01.234 has no thousands.
        return re.sub(r"^(-?)(?=[1-9]\d{0,2}\.\d{3}$)", r"\g<1>0", digits) + " " + unit
    if digits.isdigit() and not number_format.strip("0") and len(number_format) > len(digits):
        return digits.zfill(len(number_format))
    return Figure(digits)


@lru_cache(maxsize=256)
def _meaning(number_format: str) -> tuple[bool, str]:
    positive = number_format.partition(";")[0]
    unit = "".join(quoted + escaped for quoted, escaped in _LITERAL.findall(positive)).strip()
    return "%" in _LITERAL.sub("", positive), unit if units.is_unit(unit) else ""
