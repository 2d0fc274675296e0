"""How large a sheet may be. docs/sheets.md states these."""

from pykno.errors import Refusal

FILE_BYTES = 50_000_000
UNPACKED_BYTES = 250_000_000
ROWS = 250_000
COLUMNS = 256
LINE_CHARACTERS = 100_000
CELL_CHARACTERS = 10_000
HEADER_WITHIN = 50


def too_many_rows(file_name: str) -> Refusal:
    return Refusal(file_name, f"this file has too many rows; the limit is {ROWS:,}")


def check_row(file_name: str, number: int, cells: list[str]) -> None:
    if any(cells[COLUMNS:]):
        raise Refusal(f"{file_name}, row {number}", f"too many columns; the limit is {COLUMNS}")
    if max(map(len, cells)) > CELL_CHARACTERS:
        reason = f"a cell is too long; the limit is {CELL_CHARACTERS:,} characters"
        raise Refusal(f"{file_name}, row {number}", reason)
