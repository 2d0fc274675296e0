"""The look of every report: colours, type, and the blocks that a story is made of.

Each block takes plain text. None lets markup through, so no caller has to escape anything.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, HRFlowable, Paragraph, Spacer, Table

from pykno_host.reports import NO_BREAK
from pykno_host.reports.text import BOLD, REGULAR, visible

Pair: TypeAlias = tuple[str, str]
Cell: TypeAlias = str | Flowable

INK = HexColor("#16191d")
MUTED = HexColor("#555d66")
RULE = HexColor("#c5cbd2")
ACCENT = HexColor("#1d4468")
ACCENT_TINT = HexColor("#e3ebf3")
ALERT = HexColor("#b3141c")
ALERT_TINT = HexColor("#fae6e6")

BODY = ParagraphStyle("body", fontName=REGULAR, fontSize=8.2, leading=10.2, textColor=INK)
LABEL = ParagraphStyle("label", BODY, textColor=MUTED)
STRONG = ParagraphStyle("strong", BODY, fontName=BOLD)
NOTE = ParagraphStyle("note", LABEL, fontSize=7.2, leading=9, spaceBefore=3, spaceAfter=2)
WARNING = ParagraphStyle("warning", STRONG, textColor=ALERT, spaceBefore=2)
STRONG_RIGHT = ParagraphStyle("strong right", STRONG, alignment=TA_RIGHT)
LARGE = ParagraphStyle("large", STRONG, fontSize=11.5, leading=14.5)
LARGE_ALERT = ParagraphStyle("large alert", LARGE, textColor=ALERT)

_HEADING = ParagraphStyle("heading", STRONG, fontSize=9.2, leading=12, textColor=ACCENT)
_COLUMN = ParagraphStyle("column", LABEL, fontSize=7.2, leading=9)
_RIGHT = ParagraphStyle("right", BODY, alignment=TA_RIGHT)
_COLUMN_RIGHT = ParagraphStyle("column right", _COLUMN, alignment=TA_RIGHT)
_LABEL_WIDTH = 86
_LONG_TEXT = 250  # Characters. Fewer always fit on a page, even in a narrow column.


def paragraph(text: str, style: ParagraphStyle = BODY) -> Paragraph:
    return Paragraph(_markup(text), style)


def lines(text: str, style: ParagraphStyle = BODY) -> Paragraph:
    """Return a paragraph that keeps the text's line breaks, as an address needs."""
    return Paragraph("<br/>".join(map(_markup, text.split("\n"))), style)


def alerts(sentences: Sequence[str]) -> list[Flowable]:
    return [paragraph(sentence, WARNING) for sentence in sentences]


def section(
    title: str, width: float, blocks: Sequence[Flowable], room: float = 66
) -> list[Flowable]:
    """Return blocks under a heading, which starts a new page unless `room` points are left."""
    if not blocks:
        return []
    return [CondPageBreak(room), heading(title, width), *blocks]


def heading(title: str, width: float) -> Table:
    table = _table(
        [[paragraph(title, _HEADING)]], [width], [("LINEBELOW", (0, 0), (-1, 0), 0.7, ACCENT)]
    )
    table.spaceBefore, table.spaceAfter = 6, 1.5
    return table


def pairs(rows: Sequence[tuple[str, Cell]], width: float, across: int = 1) -> list[Flowable]:
    """Return labels with their values, `across` of them to a line."""
    cells = [[paragraph(label, LABEL), _cell(value, BODY)] for label, value in rows]
    cells += [[paragraph(""), paragraph("")]] * (-len(cells) % across)
    across_page = [
        [cell for pair in cells[start : start + across] for cell in pair]
        for start in range(0, len(cells), across)
    ]
    widths = [_LABEL_WIDTH, width / across - _LABEL_WIDTH] * across
    return [_table(across_page, widths, [])] if cells else []


def grid(
    columns: Sequence[tuple[str, str, float]], rows: Sequence[Sequence[Cell]], width: float
) -> Table:
    """Return a ruled table. A column is its title, "<" or ">" to align it, and a relative width."""
    total = sum(share for _, _, share in columns)
    cells: list[list[Flowable]] = [
        [paragraph(title, _COLUMN_RIGHT if side == ">" else _COLUMN) for title, side, _ in columns]
    ]
    styles = [_RIGHT if side == ">" else BODY for _, side, _ in columns]
    cells += [[_cell(cell, style) for cell, style in zip(row, styles)] for row in rows]
    rules = [("LINEBELOW", (0, 0), (-1, -1), 0.3, RULE), ("VALIGN", (0, 0), (-1, -1), "MIDDLE")]
    return _table(cells, [width * share / total for _, _, share in columns], rules, header=1)


def table_gap() -> list[Flowable]:
    """Return what parts a table from the one before it, and keeps its head with its first rows."""
    return [Spacer(0, 8), CondPageBreak(60)]


def rule(width: float) -> Flowable:
    return HRFlowable(width, 0.4, color=RULE, spaceBefore=3, spaceAfter=3)


def letterhead(text: list[Flowable], logo: Flowable | None, room: float, width: float) -> Table:
    """Return the text, with any logo in the `room` at its right."""
    style = [("ALIGN", (1, 0), (1, 0), "RIGHT"), ("RIGHTPADDING", (1, 0), (1, 0), 0)]
    table = _table([[text, logo or ""]], [width - room, room], style)
    table.spaceAfter = 5
    return table


def signature(name: str, width: float) -> Table:
    """Return lines to write a signature and a date on, and the name unless it is known."""
    titles = ("Authorised by: name and function", "", "Signature", "", "Date")
    captions = [paragraph(text, _COLUMN) for text in titles]
    rules = [("LINEABOVE", (n, 1), (n, 1), 0.6, INK) for n in (0, 2, 4)]
    widths = [width * share for share in (0.38, 0.04, 0.36, 0.04, 0.18)]
    style = [*rules, ("VALIGN", (0, 0), (-1, 0), "BOTTOM"), ("TOPPADDING", (0, 0), (-1, 0), 18)]
    return _table([[lines(name or NO_BREAK), "", "", "", ""], captions], widths, style)


class EndMark(Flowable):
    """A line that hangs into the margin of a full page, so that it is never alone on a new one."""

    _ZEROSIZE = True  # ReportLab then places it even where no room is left.

    def __init__(self, text: str) -> None:
        super().__init__()
        self._text = visible(f"\N{EM DASH} {text} \N{EM DASH}")

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width, self.height = width, min(height, 4)
        return self.width, self.height

    def draw(self) -> None:
        self.canv.setFillColor(INK)
        self.canv.setFont(BOLD, BODY.fontSize)
        self.canv.drawCentredString(self.width / 2, -9, self._text)


def _markup(text: str) -> str:
    # A paragraph would close up runs of spaces, and so make two names look alike.
    return escape(visible(text)).replace("  ", " " + NO_BREAK)


def _cell(cell: Cell, style: ParagraphStyle) -> Flowable:
    return paragraph(cell, style) if isinstance(cell, str) else cell


def _table(
    rows: list[list[Any]], widths: list[float], more: Sequence[Any], header: int = 0
) -> Table:
    every = (0, 0), (-1, -1)
    style = [
        ("FONTNAME", *every, REGULAR),
        ("VALIGN", *every, "TOP"),
        ("LEFTPADDING", *every, 0),
        ("RIGHTPADDING", *every, 5),
        ("TOPPADDING", *every, 0.6),
        ("BOTTOMPADDING", *every, 0.9),
        *more,
    ]
    # A row is split only if it must be: a user's text can be longer than a page.
    is_tall = any(_length(cell) > _LONG_TEXT for row in rows for cell in row)
    return Table(rows, widths, style=style, repeatRows=header, splitInRow=int(is_tall))


def _length(cell: object) -> int:
    return sum(map(_length, cell)) if isinstance(cell, list) else len(getattr(cell, "text", ""))
