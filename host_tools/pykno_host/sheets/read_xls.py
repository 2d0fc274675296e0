"""Reads the cells of an Excel 97 to 2003 workbook as text."""

import io
from functools import partial
from pathlib import Path
from typing import Any

import xlrd

from pykno.errors import Refusal
from pykno_host.sheets.cells import Grid, Moment, Rows
from pykno_host.sheets.workbooks import as_refusal, as_shown, check_size, chosen_sheets, trimmed

# Excel keeps an XLSX file that has a password inside a container of the old kind.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def xls_grids(path: Path, sheet_name: str | None) -> list[Grid]:
    """Return the named worksheet, or else all that are not hidden."""
    with as_refusal(path):
        check_size(path)
        content = path.read_bytes()
        if _ENCRYPTED in content:
            raise Refusal(
                path.name, "this is a workbook with a password; save it without the password"
            )
        # xlrd would print its remarks on standard output, among the results.
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    is_visible = {sheet.name: sheet.visibility == 0 for sheet in book.sheets()}
    names = chosen_sheets(is_visible, sheet_name, path)
    return [Grid(partial(_rows, book, name, path), name) for name in names]


def _rows(book: Any, name: str, path: Path) -> Rows:
    with as_refusal(path):
        for number, cells in enumerate(book.sheet_by_name(name).get_rows(), 1):
            if texts := trimmed([_text(book, cell) for cell in cells]):
                yield number, texts


def _text(book: Any, cell: Any) -> str:
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return as_shown(cell.value, style.format_str if style and style.format_str else "General")
    if cell.ctype == xlrd.XL_CELL_DATE:
        moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.value < 1:
            return str(moment.time())
        return Moment(moment.isoformat().removesuffix("T00:00:00"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value)).upper()
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return str(cell.value)
