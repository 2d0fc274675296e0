"""Today's results, for the page's table and its downloads."""

import datetime
from io import BytesIO
from itertools import islice
from typing import Any

from pykno.errors import Refusal
from pykno_host.archive.entry import Entry
from pykno_host.archive.exports import export_workbook
from pykno_host.archive.trays import without_members
from pykno_host.archive.verifying import compute_again
from pykno_host.panel.results_checking import cross_checked, entries_of
from pykno_host.panel.results_fetching import RecentRecords
from pykno_host.panel.results_rows import COLUMNS, PASTED_COLUMNS, Row, row_of
from pykno_host.reports.report import Issue
from pykno_host.reports.writing import issued, reports_of
from pykno_host.sheets.writing import pasted_text
from pykno_host.station.link import Link

_REQUESTS_AN_UPDATE = 2
_REQUESTS_A_DOWNLOAD = 20


class TodaysResults:
    """It only reads from the station, and keeps nothing on disk."""

    def __init__(self, link: Link) -> None:
        self._link = link
        self._recent: RecentRecords | None = None
        self._start: int | None = None
        self._last: int | None = None
        self._day = _today()
        self._is_complete = False
        self._rows: dict[int, tuple[Entry, Row]] = {}
        self._view = self._announced = self._new_view([], [])

    def update(self, last: int) -> bool:
        """Read a little more, and return whether the view has changed. Raises Silence."""
        if self._start is None:
            self._start = last
        if self._recent is None or last != self._last:
            self._read(self._greet(), _REQUESTS_AN_UPDATE - 1)
            self._last = last
        elif not self._is_complete or self._day != _today():
            self._read(self._recent, _REQUESTS_AN_UPDATE)
        has_changed = self._view is not self._announced and self._view != self._announced
        self._announced = self._view
        return has_changed

    def view(self) -> dict[str, Any]:
        return self._view

    def xlsx(self) -> bytes:
        """Raises Refusal."""
        entries, _ = self._for_download()
        compute_again(entries)
        file = BytesIO()
        export_workbook(entries, file, lambda: self._view["notes"])
        return file.getvalue()

    def pdf(self, number: int | None) -> bytes:
        """Return the report of one record, or with None those of all. Raises Refusal.

        Among all, a tray's report stands for its results.
        """
        entries, known = self._for_download()
        chosen = [entry for entry in entries if number in (None, entry.number)]
        if not chosen:
            raise Refusal(
                f"No. {number}", "this record is not one of today's results, trays or lots"
            )
        if number is not None and not chosen[0].hash:
            raise Refusal(f"No. {number}", "the record cannot be read, so it has no report")
        file, reports = BytesIO(), reports_of(without_members(chosen, known), known)
        issued(reports, Issue(), file.write, chosen[0].station)
        return file.getvalue()

    def _greet(self) -> RecentRecords:
        """Start again if the station is another one, or has fewer records than it had."""
        about, recent = self._link.ask("hello"), self._recent
        if recent is None:
            recent = RecentRecords(about, about["last"] if self._start is None else self._start)
        elif about["station"] != recent.about["station"] or about["last"] < recent.about["last"]:
            recent = RecentRecords(about, about["last"])
        recent.about, self._recent = about, recent
        return recent

    def _read(self, recent: RecentRecords, most_requests: int) -> None:
        self._day, self._is_complete = _today(), False
        wanted = recent.wanted(self._day)
        try:
            for number in islice(wanted, most_requests):
                recent.fetch(self._link, number)
            self._is_complete = next(wanted, None) is None
        finally:  # A void that came just before a silence must show too.
            self._refresh(recent)

    def _refresh(self, recent: RecentRecords) -> None:
        entries = entries_of(self._day, recent, cross_checked(recent))
        self._rows = {entry.number: (entry, self._row(entry)) for entry in entries}
        freed, notes = recent.about["freed"], []
        if self._is_complete and _may_lack_freed(recent, self._day):
            notes.append(
                f"The station has deleted its records up to No. {freed}, after they were pulled. "
                "If some of them are from today, use 'pykno records' to see them."
            )
        self._view = self._new_view([row for _, row in self._rows.values()], notes)

    def _row(self, entry: Entry) -> Row:
        """A row is made again only if its entry has changed, since that takes a calculation."""
        before = self._rows.get(entry.number)
        return before[1] if before and before[0] == entry else row_of(entry)

    def _new_view(self, rows: list[Row], notes: list[str]) -> dict[str, Any]:
        pasted = [PASTED_COLUMNS, *(row.pasted for row in rows)]
        return {
            "is_complete": self._is_complete,
            "notes": notes,
            "columns": COLUMNS,
            "rows": [row.shown for row in reversed(rows)],
            "copy": {"point": pasted_text(pasted, "."), "comma": pasted_text(pasted, ",")},
        }

    def _for_download(self) -> tuple[list[Entry], dict[int, Entry]]:
        """Return today's entries, and all that were read. It first asks for any new void."""
        recent = self._greet()
        self._read(recent, _REQUESTS_A_DOWNLOAD)
        if not self._is_complete:
            raise Refusal("today's results", "the page is still reading them. Try again soon")
        known = cross_checked(recent)
        entries = entries_of(self._day, recent, known)
        if not entries:
            raise Refusal("today's results", "there are none yet")
        return entries, known


def _may_lack_freed(recent: RecentRecords, day: str) -> bool:
    """Tell whether the day was already under way at the first record that the station kept."""
    freed = recent.about["freed"]
    first = recent.entries.get(freed + 1)
    is_freed_read = recent.lines.get(freed) is not None
    return bool(freed) and not is_freed_read and first is not None and recent.is_of(day, first)


def _today() -> str:
    return datetime.date.today().isoformat()
