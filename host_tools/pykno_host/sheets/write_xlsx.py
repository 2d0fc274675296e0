"""Writes a workbook in which text is always text. Importing this loads openpyxl."""

import datetime
import math
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.writer.excel import ExcelWriter

from pykno.errors import Refusal
from pykno_host.sheets.cells import Figure, Moment, Struck, column_letters, legible

_MOST_ROWS = 1_048_576
_LONGEST_CELL = 32_767
_CUT = " [cut short]"
_LOOKS_ESCAPED = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")  # Excel reads _x0041_ as A.
_BOLD = Font(name="Calibri", size=11, bold=True)
_STRUCK = Font(name="Calibri", size=11, strike=True, color="FFC00000")


def write_workbook(file: IO[bytes], header: list[str], rows: Iterable[list[str]]) -> None:
    write_sheets(file, [("Results", header, rows)])


def write_sheets(
    file: IO[bytes], sheets: Iterable[tuple[str, list[str], Iterable[list[str]]]]
) -> None:
    """Write a worksheet for each name, header and rows. They are taken one after the other."""
    workbook = Workbook(write_only=True)
    for name, header, rows in sheets:
        sheet = workbook.create_sheet(name)
        try:
            _fill(sheet, header, rows)
            sheet.close()
        except BaseException:
            _abandon(sheet)
            raise
    # Workbook.save leaves its ZIP file open on a full disk, and that later prints a traceback.
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        ExcelWriter(workbook, archive).save()


def _fill(sheet: Any, header: list[str], rows: Iterable[list[str]]) -> None:
    sheet.freeze_panes = "A2"
    for index, heading in enumerate(header):
        # A date and time that does not fit shows as ####.
        sheet.column_dimensions[column_letters(index)].width = min(max(len(heading) + 2, 21), 40)
    headings = [_cell(sheet, heading, _BOLD) for heading in header]
    for cell in headings:  # Text stands at a column's left, and numbers at its right.
        cell.alignment = Alignment(horizontal="center")
    sheet.append(headings)
    for number, row in enumerate(rows, 2):
        if number > _MOST_ROWS:
            raise Refusal("XLSX", f"this format holds only {_MOST_ROWS:,} rows; write CSV instead")
        font = _STRUCK if isinstance(row, Struck) else None
        sheet.append([_cell(sheet, text, font) if text else None for text in row])


def _abandon(sheet: Any) -> None:
    """Close openpyxl's two writers. Left open, each prints a traceback when it is collected."""
    for name in ("_rows", "_writer"):
        with suppress(Exception):  # On a full disk, closing fails too.
            getattr(sheet, name).close()


def _cell(sheet: Any, text: str, font: Font | None) -> Any:
    if isinstance(text, Figure) and math.isfinite(number := float(text)):
        decimals = text.partition(".")[2]
        ends_in_zero = decimals.endswith("0") and decimals.isdigit()
        if not ends_in_zero and font is None:
            return number
        cell = WriteOnlyCell(sheet, number)
        if ends_in_zero:
            cell.number_format = "0." + "0" * len(decimals)
    elif isinstance(text, Moment):
        cell = WriteOnlyCell(sheet, datetime.datetime.fromisoformat(text))
        cell.number_format = "yyyy-mm-dd hh:mm:ss" if "T" in text else "yyyy-mm-dd"
    else:
        shown = _LOOKS_ESCAPED.sub("_x005F_", legible(text))
        if len(shown) > _LONGEST_CELL:
            shown = shown[: _LONGEST_CELL - len(_CUT)] + _CUT
        if shown[:1] not in "=+-@#" and font is None:
            return shown
        cell = WriteOnlyCell(sheet, shown)
        cell.data_type = "s"  # openpyxl would make =1+1 a formula, and #N/A an error.
        cell.quotePrefix = shown[:1] in "=+-@"  # So it stays text if somebody edits the cell.
    if font is not None:
        cell.font = font
    return cell
