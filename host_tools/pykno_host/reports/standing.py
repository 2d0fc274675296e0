"""What any report of one record says of the record itself: its origin, and whether it stands."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from reportlab.platypus import Flowable

from pykno_host.archive.entry import UNCONFIRMED, VIRTUAL, Entry
from pykno_host.archive.gaps import void_check
from pykno_host.laboratory.order import OF_A_SHEET
from pykno_host.reports import styles
from pykno_host.reports.report import Blocks, Report, no_blocks
from pykno_host.reports.stored import recorded, recorded_time, voiding_of
from pykno_host.reports.styles import paragraph
from pykno_host.reports.uses import uses_of

VIRTUAL_BANNER = f"{VIRTUAL}: these figures come from the virtual bench. Nothing was measured."

_TYPED_BANNER = "From typed readings. No station recorded them."
_FILE_HASH = "The hash shows whether a copy of the file is the one that this report was made from."
_UNCONFIRMED = "A missing record may have voided this record. Do not sign."
_REMEDY = "Pull the records, and make the report from an archive that holds the missing ones."
_HASH = (
    "Compared with a copy kept elsewhere, the hash shows whether the record has changed since; it "
    "does not prove who made the record, when, or that the measurement was right."
)


class Standing:
    """`differences` are what does not come out again. `reasons` are all those against its use."""

    def __init__(self, entry: Entry, differences: list[str]) -> None:
        self._entry = entry
        self._differs = bool(differences)
        problems = list(dict.fromkeys(entry.problems + differences))
        self.reasons = ([] if entry.void is None else [voiding_of(entry)]) + problems

    def report(
        self,
        title: str,
        story: Blocks,
        scope: str = "",
        annex: Blocks = no_blocks,
        parts: Sequence[Entry] = (),
    ) -> Report:
        """`scope` says what the results hold for. `parts` are the records that it rests on."""
        stamp = banner = ""
        if self._entry.void is not None:
            stamp, banner = "VOID", "VOID: this record was withdrawn. Do not use its results."
        elif self.reasons:
            why = "does not recompute" if self._differs else "failed verification"
            stamp, banner = "NOT VALID", f"NOT VALID: this record {why}. Do not use its results."
        elif self._entry.unconfirmed:
            stamp, banner = UNCONFIRMED, f"{UNCONFIRMED}: {_UNCONFIRMED}"
        if self._entry.is_virtual:
            banner = f"{VIRTUAL} and {banner}" if stamp else VIRTUAL_BANNER
            stamp = stamp or VIRTUAL
        reference = f"Record {self._entry.number}"
        footer = f"{reference} of station {station_of(self._entry)}"
        # A station without a clock does not record the day.
        details: Sequence[str] = () if self._entry.record.get("time") else ("tested",)
        if sheet := self._entry.sheet:
            reference, footer, details = sheet, f"Typed readings from {sheet}", OF_A_SHEET
            banner = banner or _TYPED_BANNER
        closing = partial(_closing, self._entry, scope)
        uses = uses_of([self._entry, *parts])
        return Report(title, reference, footer, story, stamp, banner, closing, annex, uses, details)


def unreadable_report(entry: Entry) -> Report:
    """Return a page that holds the place of a record that cannot be read."""
    standing = Standing(entry, [])
    return standing.report("Unreadable record", lambda width: styles.alerts(standing.reasons))


def doubts_section(entry: Entry, width: float) -> list[Flowable]:
    sentences = [*entry.unconfirmed, _REMEDY] if entry.unconfirmed else []
    return styles.section("Why this record is not confirmed", width, styles.alerts(sentences))


def product_and_batch(record: dict[str, Any]) -> list[tuple[str, styles.Cell]]:
    return [
        ("Product", paragraph(recorded(record.get("product")), styles.STRONG)),
        ("Batch", paragraph(recorded(record.get("batch")), styles.STRONG)),
    ]


def origin(entry: Entry) -> list[styles.Pair]:
    record = entry.record
    if entry.sheet:
        row = f", row {entry.number}" if entry.number else ""
        basis = f"what was typed, and the settings of station {station_of(entry)}"
        return [
            ("Readings", f"typed, in {entry.sheet}{row}"),
            ("Uncertainties from", basis if record.get("instrument") else "what was typed"),
        ]
    return [
        ("Time (station's clock)", recorded_time(record.get("time"))),
        ("Operator", recorded(record.get("operator"))),
        ("Station", station_of(entry)),
        ("Firmware", recorded(record.get("firmware"))),
    ]


def hash_blocks(entry: Entry, width: float) -> list[Flowable]:
    blocks = styles.pairs([(f"Hash of record {entry.number}", recorded(entry.hash))], width)
    if entry.checked_through:
        blocks.append(paragraph(void_check(entry.checked_through, entry.pulled)))
    return blocks


def _closing(entry: Entry, scope: str, width: float) -> list[Flowable]:
    if entry.sheet:
        hashed = styles.pairs([("SHA-256 of the file", entry.hash)], width)
        return [*hashed, paragraph(_FILE_HASH, styles.NOTE), paragraph(scope)]
    blocks = [*hash_blocks(entry, width), paragraph(_HASH, styles.NOTE), paragraph(scope)]
    if entry.is_virtual:
        blocks += styles.alerts(["This record comes from the virtual bench. Nothing was measured."])
    return blocks


def station_of(entry: Entry) -> str:
    name, station = entry.station_name, recorded(entry.station)
    return f"{name} ({station})" if name and name != station else station


def numbered_as(entry: Entry) -> str:
    """Return what an entry's number counts."""
    return "Row" if entry.sheet else "Record"
