"""Opens a CSV, XLSX, XLS or ODS sheet, and checks the whole of it before any row is used."""

import pickle
import tempfile
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from itertools import islice
from pathlib import Path
from typing import IO

from pykno.errors import Refusal
from pykno_host.sheets import limits, read_ods
from pykno_host.sheets.body import Body
from pykno_host.sheets.cells import Grid, Rows
from pykno_host.sheets.columns import Column, Contents, check_columns, name_columns
from pykno_host.sheets.doubts import find_doubts
from pykno_host.sheets.header import Header, find_header
from pykno_host.sheets.headings import Field, Headings
from pykno_host.sheets.lines import Line, Setting, settings_in
from pykno_host.sheets.missing import missing_columns
from pykno_host.sheets.numbers import Notation, take_apart
from pykno_host.sheets.read_csv import text_grids
from pykno_host.sheets.read_xlsx import workbook_grids
from pykno_host.sheets.sheet import Sheet
from pykno_host.sheets.workbooks import packed_parts
from pykno_host.text_files import read_text

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_SPOOL_IN_MEMORY = 4_000_000
_ROWS_AT_ONCE = 200


@contextmanager
def open_sheet(
    path: Path,
    fields: Sequence[Field],
    *,
    sheet_name: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    keep: Collection[str] = (),
    joins: Mapping[str, str] | None = None,
    given: Collection[str] = (),
    command: Sequence[str] = (),
    has_sums: bool = True,
    choose: Callable[[list[Column]], None] | None = None,
) -> Iterator[Sheet]:
    """Yield the sheet that has columns for `fields`, or refuse it.

    `decimal` is "." or ",", and `keep` has headings that are no field, whatever they look like.
    `joins` has the user's heading for a field. `given` names the fields that `command`, the user's
    command line, gives a value. Without `has_sums`, only its name makes a row a summary.
    `choose` may give fields to the columns by what they hold, if their headings are not enough.
    """
    headings = _headings(fields, joins or {})
    notes: list[str] = []
    # The rows are gone through more than once, and a workbook is too slow to parse again.
    with tempfile.SpooledTemporaryFile(_SPOOL_IN_MEMORY) as spool:
        with ExitStack() as stack:
            grids = _grids(path, sheet_name, encoding, notes, stack)
            header = find_header(grids, headings, path.name)
            _spool(header, spool, path.name)
        below = [cells for _, cells in islice(_replay(spool), _ROWS_AT_ONCE)]
        columns = name_columns(header.cells, headings, keep, given, header.grid.column_place, below)
        if header.grid.name and len(grids) > 1:
            notes.append(f"Of {len(grids)} sheets, only '{header.grid.name}' was read.")
        if choose and not header.is_complete:
            _choose(choose, columns, spool)
        body = Body(header, columns, headings, path.name, has_sums)
        sheet = _settle(header, columns, body, spool, notes)
        lines = _lines(header, columns, body)
        _share(sheet, lines, headings, set(given), path.name)
        if missing := headings.missing({*sheet.names, *sheet.settings}):
            raise missing_columns(missing, columns, headings, command)
        check_columns(columns, headings, [*given, *sheet.settings])
        if next(sheet.source(), None) is None:
            raise Refusal(
                path.name, f"there are no rows below the header in {sheet.place(header.number)}"
            )
        sheet.notation = Notation(decimal, True) if decimal else _notation(sheet, header)
        sheet.doubts = find_doubts(columns, lines + body.bad_lines + _name_line(header), headings)
        yield sheet


def _headings(fields: Sequence[Field], joins: Mapping[str, str]) -> Headings:
    names = [field.name for field in fields]
    for name in joins:
        if name not in names:
            main = [field.name for field in fields if field.required or field.phrases]
            raise Refusal("--column", f"'{name}' is not an input. Some are: {', '.join(main)}.")
    return Headings(fields, joins)


def _grids(
    path: Path, sheet_name: str | None, encoding: str | None, notes: list[str], stack: ExitStack
) -> list[Grid]:
    start = _signature(path)
    if start == _ZIP and read_ods.CONTENT in packed_parts(path):
        return read_ods.ods_grids(path, sheet_name)
    if start == _ZIP:
        return stack.enter_context(workbook_grids(path, sheet_name))
    if start == _OLD_OFFICE:
        from pykno_host.sheets.read_xls import xls_grids

        return xls_grids(path, sheet_name)
    text, note = read_text(path, limits.FILE_BYTES, encoding)
    if text.lstrip()[:9].lower().startswith(("<?xml", "<html", "<!doctype", "<table")):
        raise Refusal(path.name, "a web page or XML; open it in a spreadsheet, and save it as XLSX")
    if sheet_name is not None:
        raise Refusal("--sheet", f"{path.name} is a text file, which has only one")
    if note:
        notes.append(f"{note} If names look wrong, give --encoding.")
    return text_grids(text, path.name)


def _signature(path: Path) -> bytes:
    try:
        # A pipe can be read only once, and is taken as text.
        if path.is_file():
            with path.open("rb") as file:
                return file.read(4)
    except OSError:
        pass  # read_text gives the reason.
    return b""


def _spool(header: Header, spool: IO[bytes], file_name: str) -> None:
    rows = (row for row in header.grid.rows() if row[0] > header.number)
    count = 0
    while some := list(islice(rows, _ROWS_AT_ONCE)):
        for row in some:
            limits.check_row(file_name, *row)
        count += len(some)
        if count > limits.ROWS:
            raise limits.too_many_rows(file_name)
        pickle.dump(some, spool)
    pickle.dump(None, spool)


def _replay(spool: IO[bytes]) -> Rows:
    position = 0
    while True:
        spool.seek(position)
        some = pickle.load(spool)
        if some is None:
            return
        position = spool.tell()
        yield from some


def _choose(
    choose: Callable[[list[Column]], None], columns: list[Column], spool: IO[bytes]
) -> None:
    for _, cells in _replay(spool):
        for column, cell in zip(columns, cells):
            column.contents.add(cell)
    choose(columns)
    for column in columns:
        column.contents = Contents()


def _settle(
    header: Header, columns: list[Column], body: Body, spool: IO[bytes], notes: list[str]
) -> Sheet:
    grid, width = header.grid, len(header.cells)
    lengths: Counter[int] = Counter()
    for _, cells in body.samples(_replay(spool)):
        lengths[len(cells)] += 1
        added = range(len(columns), min(len(cells), limits.COLUMNS))
        columns += [Column(index, "", grid.column_place(index)) for index in added]
        for column, cell in zip(columns, cells):
            column.contents.add(cell)
    is_workbook = bool(grid.name)
    usual = max(width, min(lengths, key=lambda length: (-lengths[length], length), default=0))

    def is_overlong(cells: list[str]) -> bool:
        # A bare decimal comma moves every later cell along, even if the last one is empty.
        is_shifted = grid.delimiter == "," and width > 1 and len(cells) > usual
        return is_shifted or (not is_workbook and bool("".join(cells[width:]).strip()))

    shown = [column for column in columns if column.heading or column.contents.is_filled]
    return Sheet(
        columns=shown,
        titles=_titles(shown),
        notes=notes,
        delimiter=grid.delimiter if is_workbook or width > 1 else ",",
        notation=Notation(""),
        is_workbook=is_workbook,
        source=lambda: (row for row in _replay(spool) if row[0] not in body.skipped),
        is_overlong=is_overlong,
        place=grid.row_place,
        summaries=body.summaries,
        row_doubts=body.doubts,
        strangers=body.strangers,
    )


def _lines(header: Header, columns: list[Column], body: Body) -> list[Line]:
    """Return the text outside the table. A heading over an empty column may be a remark too."""
    lines = [Line(header.grid.row_place(number), cells) for number, cells in header.above]
    for column in columns:
        if column.heading and not (column.field or column.is_exempt or column.contents.is_filled):
            lines.append(Line(column.place, [column.heading]))
    return lines + body.remarks


def _name_line(header: Header) -> list[Line]:
    return [Line("the name of the sheet", [header.grid.name])] if header.grid.name else []


def _share(
    sheet: Sheet, lines: list[Line], headings: Headings, given: set[str], file_name: str
) -> None:
    """Take the inputs that lines give, unless a column or the command line gives them."""
    found: dict[str, tuple[Setting, Line]] = {}
    for line in lines:
        for setting in settings_in(line.cells, headings):
            name = setting.field.name
            if name in given:
                sheet.overruled.append((setting, line))
            elif name not in sheet.names:
                first, first_line = found.setdefault(name, (setting, line))
                if first != setting:
                    place = f"{file_name}, {first_line} and {line}"
                    raise Refusal(place, f"these give two values for {name}. Remove one")
    supplied = {*given, *found, *sheet.names}
    sheet.settings = {n: pair for n, pair in found.items() if supplied >= {*pair[0].field.needs}}
    for column in sheet.columns:
        if column.field and not column.is_joined and not supplied >= {*column.field.needs}:
            column.pass_over()
    read = [line for _, line in sheet.settings.values()]
    sheet.lines = [line for line in lines if line not in read]


def _notation(sheet: Sheet, header: Header) -> Notation:
    numeric = [c for c in sheet.columns if c.field and c.field.unit is not None]
    marks = set().union(*(column.contents.marks for column in numeric))
    if not marks:
        shared = filter(None, (take_apart(setting.cell) for setting, _ in sheet.settings.values()))
        marks = {figure.mark for figure in shared if figure.mark and not figure.is_open}
    if not marks and (len(header.cells) == 1 or header.grid.delimiter in ("", ",")):
        # Where a comma divides cells, or nothing does, there is no sign of another convention.
        return Notation(".")
    return Notation(marks.pop() if len(marks) == 1 else "")


def _titles(columns: list[Column]) -> list[str]:
    titles: list[str] = []
    for column in columns:
        title = column.heading or column.place
        while title in titles:
            title += f" ({column.place})"
        titles.append(title)
    return titles
