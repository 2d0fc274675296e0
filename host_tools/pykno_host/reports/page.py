"""Paper, and what stands on every page: the title, the number, any stamp, and the page's number."""

from collections import Counter
from functools import partial
from io import BytesIO

from reportlab.lib.colors import white
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    Flowable,
    Frame,
    NextPageTemplate,
    PageBreak,
    PageTemplate,
)

from pykno import __version__
from pykno.errors import Refusal
from pykno_host.reports.frame import framed
from pykno_host.reports.report import Issue, Report
from pykno_host.reports.styles import ACCENT, ACCENT_TINT, ALERT, ALERT_TINT, INK, MUTED, RULE
from pykno_host.reports.text import BOLD, REGULAR, load_fonts, shortened, visible

PAPERS = {"a4": A4, "letter": LETTER}

_SIDE = 48
_TITLE = 48  # From the top of the paper to the title's baseline.
_FOOT = 23
_BANNER = 22


def render(reports: dict[str, Report], issue: Issue, subject: str = "") -> bytes:
    """Return the reports, which are by their numbers, as one PDF. Each counts its own pages.

    `subject` goes into the file's properties.
    """
    if issue.paper not in PAPERS:
        raise Refusal("paper", f"'{issue.paper}' is not {' or '.join(PAPERS)}")
    load_fonts()
    # How many pages a report has is known only once it has been laid out.
    _, totals = _lay_out(reports, issue, Counter(), subject)
    return _lay_out(reports, issue, totals, subject)[0]


def _lay_out(
    reports: dict[str, Report], issue: Issue, totals: Counter[str], subject: str
) -> tuple[bytes, Counter[str]]:
    size = PAPERS[issue.paper]
    pages: Counter[str] = Counter()

    def start_page(number: str, canvas: Canvas, _: BaseDocTemplate) -> None:
        pages[number] += 1
        canvas.saveState()
        _head(canvas, size, reports[number], number)
        footer = " · ".join(filter(None, (reports[number].footer, issue.laboratory.name)))
        _foot(canvas, size, footer, f"page {pages[number]} of {totals[number]}")
        canvas.restoreState()

    width, bottom = size[0] - 2 * _SIDE, _FOOT + 19  # The end mark may hang below the frame.
    templates = []
    story: list[Flowable] = []
    for number, report in reports.items():
        top = size[1] - _TITLE - 12 - (_BANNER + 2 if report.banner else 0)
        frame = Frame(_SIDE, bottom, width, top - bottom, 0, 0, 0, 0)
        templates.append(PageTemplate(number, [frame], onPage=partial(start_page, number)))
        story += [NextPageTemplate(number), PageBreak()] if story else []
        story += framed(report, issue, number, width)

    file, first = BytesIO(), next(iter(reports.values()))
    BaseDocTemplate(
        file,
        pagesize=size,
        pageTemplates=templates,
        initialFontName=REGULAR,
        title=visible(first.title + (f": {first.reference}" if len(reports) == 1 else "")),
        author=visible(issue.laboratory.name),
        subject=subject,
        creator=f"Pykno {__version__}",
        lang="en",
    ).build(story)
    return file.getvalue(), pages


def _head(canvas: Canvas, size: tuple[float, float], report: Report, number: str) -> None:
    left, right, top = _SIDE, size[0] - _SIDE, size[1] - _TITLE
    if report.stamp:
        _stamp(canvas, size, visible(report.stamp))
    if report.banner:
        _banner(canvas, size, report)
    canvas.setFillColor(ACCENT)
    canvas.setFont(BOLD, 17)
    canvas.drawString(left, top, visible(report.title))
    canvas.rect(left, top - 8, right - left, 1.4, stroke=0, fill=1)
    canvas.setFillColor(INK)
    canvas.setFont(BOLD, 11.5)
    canvas.drawRightString(right, top, visible(f"No. {number}"))


def _foot(canvas: Canvas, size: tuple[float, float], footer: str, page: str) -> None:
    left, right = _SIDE, size[0] - _SIDE
    canvas.setFillColor(RULE)
    canvas.rect(left, _FOOT + 7, right - left, 0.4, stroke=0, fill=1)
    canvas.setFillColor(MUTED)
    canvas.setFont(REGULAR, 7.2)
    canvas.drawString(left, _FOOT, shortened(footer, REGULAR, 7.2, right - left - 80))
    canvas.drawRightString(right, _FOOT, page)


def _stamp(canvas: Canvas, size: tuple[float, float], stamp: str) -> None:
    """The pale word survives a picture of a part of the page."""
    canvas.saveState()
    canvas.translate(size[0] / 2, size[1] / 2)
    canvas.rotate(52)
    canvas.setFillColor(ALERT_TINT)
    height = min(220, 1.15 * size[0] / stringWidth(stamp, BOLD, 1))
    canvas.setFont(BOLD, height)
    canvas.drawCentredString(0, -0.35 * height, stamp)
    canvas.restoreState()


def _banner(canvas: Canvas, size: tuple[float, float], report: Report) -> None:
    """The solid banner survives a photocopier."""
    width, foot = size[0] - 2 * _SIDE, size[1] - _TITLE - 8 - _BANNER
    canvas.setFillColor(ALERT if report.stamp else ACCENT_TINT)
    canvas.rect(_SIDE, foot, width, _BANNER, stroke=0, fill=1)
    canvas.setFillColor(white if report.stamp else ACCENT)
    canvas.setFont(BOLD, 10.5)
    canvas.drawCentredString(size[0] / 2, foot + 7, shortened(report.banner, BOLD, 10.5, width - 8))
