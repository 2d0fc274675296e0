"""What every report has around its story: the laboratory, the order, and the end mark.

The contents follow ISO/IEC 17025:2017, 7.8.2. A report does not name that standard, because a
reader could take that for a claim of accreditation.
"""

from collections.abc import Sequence
from io import BytesIO

from reportlab.platypus import Flowable, Image, KeepTogether

from pykno import __version__
from pykno_host.laboratory.details import Laboratory
from pykno_host.laboratory.instruments import Match, Use, matches
from pykno_host.laboratory.order import DETAILS, flag_of
from pykno_host.reports import styles
from pykno_host.reports.report import Issue, Report
from pykno_host.reports.styles import lines, paragraph, section

NOT_STATED = "not stated"

_LOGO = (170, 46)  # The most points that it takes, across and down.
_HEAD = ("customer", "place", "item", "received", "sampling", "sampled")
_IDENTITY = {"model": "Model", "serial": "Serial number", "certificate": "Certificate"}
_INSTRUMENT_COLUMNS = (
    ("Instrument", "<", 86),
    *[(title, "<", share) for title, share in zip(_IDENTITY.values(), (104, 80, 128))],
    ("Calibrated", "<", 51),
    ("Due", "<", 51),
)
_CUSTOMERS_DATA = (
    "The laboratory is not responsible for the data from the customer. An error in those data can "
    "affect the results."
)
_TERMS = (
    "Pykno has no legal type approval. Copy this report only in full, unless the laboratory "
    f"agrees otherwise. Made by Pykno {__version__}."
)
_DO_NOT_SIGN = "This report must not be signed, or used to release or reject goods."


def framed(report: Report, issue: Issue, number: str, width: float) -> list[Flowable]:
    """Return the blocks of the whole report."""
    head: list[tuple[str, styles.Cell]] = [
        ("Report number", paragraph(number, styles.STRONG)),
        ("Date of issue", issue.day),
        *_details(issue, _HEAD),
    ]
    replaced = issue.detail("replaces")
    instruments = matches(_dated(report, issue), issue.laboratory.instruments)
    return [
        _letterhead(issue.laboratory, width),
        *styles.pairs(head, width, 2),
        *styles.alerts([f"This report replaces report {replaced}."] if replaced else []),
        styles.rule(width),
        *styles.pairs(_details(issue, report.details), width),
        *report.story(width),
        *section("Instruments", width, _instruments(instruments, width)),
        *section("Deviations and remarks", width, _remarks(issue, width)),
        KeepTogether(_signing(report, issue, width)),
        *report.annex(width),
        styles.EndMark(f"End of report {number}"),
    ]


def notes_for_user(reports: Sequence[Report], issue: Issue) -> list[str]:
    """Return a sentence for each kind of thing that the reports lack, or that looks wrong."""
    laboratory = issue.laboratory
    names = [*_HEAD, "deviations", *(name for report in reports for name in report.details)]
    names += ["authorised_by"] * any(not report.stamp for report in reports)
    flags = [flag_of(name) for name in dict.fromkeys(names) if not issue.detail(name)]
    lacks = [key for key in ("name", "address") if not getattr(laboratory, key)]
    uses = [use for report in reports for use in _dated(report, issue)]
    found = matches(uses, laboratory.instruments)
    unused = issue.order.keys() - names
    latest = max(issue.detail("received"), issue.detail("sampled"))
    unknown = dict.fromkeys(match.label for match in found if not _is_identified(match))
    remedy = f"Add them to {laboratory.path}."
    if not laboratory.path.exists():
        remedy = "Run 'pykno laboratory' to enter them once."
    sentences = {
        f"The report does not state the laboratory's {' and '.join(lacks)}. {remedy}": lacks,
        "The report lacks a model, serial number or certificate for these instruments: "
        f"{', '.join(unknown)}. {remedy}": unknown,
        f"The report says '{NOT_STATED}' for the details that these options give: "
        f"{', '.join(flags)}.": flags,
        "A test is dated before its item was received or sampled. Check those days.": any(
            use.day and use.day < latest for use in uses
        ),
        "--packer has no effect, since there is no lot.": "packer" in unused,
        "--tested has no effect, since the records have their own time.": "tested" in unused,
    }
    return [sentence for sentence, applies in sentences.items() if applies] + _doubts(found)


def _dated(report: Report, issue: Issue) -> list[Use]:
    day = issue.detail("tested") if "tested" in report.details else ""
    return [use._replace(day=use.day or day) for use in report.uses]


def _letterhead(laboratory: Laboratory, width: float) -> Flowable:
    name = laboratory.name or f"Laboratory {NOT_STATED}"
    address = laboratory.address.replace("\n", ", ").replace(",,", ",")
    text: list[Flowable] = [
        lines(name, styles.LARGE),
        paragraph(address or f"Address {NOT_STATED}"),
        *([lines(laboratory.contact)] if laboratory.contact else []),
    ]
    logo = Image(BytesIO(laboratory.logo), *_LOGO, kind="proportional") if laboratory.logo else None
    return styles.letterhead(text, logo, _LOGO[0] if logo else 0, width)


def _details(issue: Issue, names: Sequence[str]) -> list[tuple[str, styles.Cell]]:
    return [(DETAILS[name].label, _stated(issue.detail(name))) for name in names]


def _stated(text: str) -> Flowable:
    return lines(text) if text else paragraph(NOT_STATED, styles.LABEL)


def _instruments(found: list[Match], width: float) -> list[Flowable]:
    rows: list[list[styles.Cell]] = []
    for label, listed, _ in found:
        identity = [_stated(getattr(listed, key, "")) for key in _IDENTITY]
        rows.append([label, *identity, *((listed.calibrated, listed.due) if listed else ("", ""))])
    table = [styles.grid(_INSTRUMENT_COLUMNS, rows, width)] if rows else []
    return [*table, *styles.alerts(_doubts(found))]


def _is_identified(match: Match) -> bool:
    return all(getattr(match.instrument, key, "") for key in _IDENTITY)


def _doubts(found: list[Match]) -> list[str]:
    return [f"{match.label}: {match.doubt}" for match in found if match.doubt]


def _remarks(issue: Issue, width: float) -> list[Flowable]:
    given = [name for name in ("remarks", "from_customer") if issue.detail(name)]
    blocks = styles.pairs(_details(issue, ["deviations", *given]), width)
    return blocks + [paragraph(_CUSTOMERS_DATA, styles.NOTE)] * ("from_customer" in given)


def _signing(report: Report, issue: Issue, width: float) -> list[Flowable]:
    """These are kept together, so that nobody signs a page that does not bear the hash."""
    blocks = [styles.heading("Authorisation", width), *report.closing(width)]
    blocks.append(paragraph(_TERMS, styles.NOTE))
    if issue.laboratory.statement:
        blocks.append(lines(issue.laboratory.statement))
    if report.stamp:
        blocks += styles.alerts([_DO_NOT_SIGN])
    else:
        blocks.append(styles.signature(issue.detail("authorised_by"), width))
    return blocks
