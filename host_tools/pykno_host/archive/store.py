"""The archive's SQLite file. Each record is kept byte for byte, and as JSON for other programs."""

import datetime
import json
import sqlite3
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from types import TracebackType
from typing import Any

from pykno.errors import Refusal
from pykno.storage.chain import Line
from pykno_host.archive.index import TABLES, TRIGGERS, Index
from pykno_host.outputs import is_read_only
from pykno_host.terminal import printable

FORMAT = 2

# Findings that the check of the chain treats apart from the others.
DAMAGED = "A line in its place is damaged on the station."
GONE = "It is no longer whole on the station, which had not freed it."
OTHER = "The station now has another record with its number."
ELSEWHERE = "Freed before this archive had it, through No. "

_APPLICATION = int.from_bytes(b"PYKN", "big")
_FORMAT_1 = f"""
CREATE TABLE IF NOT EXISTS stations (
    id TEXT PRIMARY KEY, name TEXT NOT NULL, last INTEGER NOT NULL, closed INTEGER NOT NULL);
CREATE TABLE IF NOT EXISTS records (
    station TEXT NOT NULL, number INTEGER NOT NULL, raw BLOB NOT NULL, json TEXT NOT NULL,
    PRIMARY KEY (station, number));
CREATE TABLE IF NOT EXISTS findings (
    station TEXT NOT NULL, number INTEGER NOT NULL, problem TEXT NOT NULL, raw BLOB NOT NULL,
    UNIQUE (station, number, problem, raw));
PRAGMA application_id = {_APPLICATION};
"""
# Format 2 only adds to format 1. The `time` of a pull is empty until the pull has ended.
_FORMAT_2 = f"""
CREATE TABLE IF NOT EXISTS pulls (
    station TEXT PRIMARY KEY, last INTEGER NOT NULL, time TEXT NOT NULL);
{TABLES.format(schema="main")}
{TRIGGERS}
PRAGMA user_version = 2;
"""
# An archive gets this table when it first needs it.
_VIRTUAL_SCHEMA = """
CREATE TABLE IF NOT EXISTS virtual_stations (id TEXT PRIMARY KEY, through INTEGER NOT NULL)
"""


@dataclass(frozen=True)
class StationRow:
    """`last` is its newest number so far, and `closed` that of the last full file pulled."""

    id: str
    name: str
    last: int
    closed: int

    def __str__(self) -> str:
        return f"{self.name} ({self.id})" if self.name else self.id


class Archive:
    """What is added counts only once it is committed. SQLite's errors come out as Refusals.

    An archive of format 1 becomes format 2. One that cannot be written stays as it is, and is read
    through a temporary index. `may_create` is for a caller that adds records.
    """

    def __init__(self, path: Path, may_create: bool = False) -> None:
        if not (may_create or path.exists()):
            raise Refusal(str(path), "there is no such archive. 'pykno records pull' makes one")
        self._path, self._is_read_only = path, is_read_only(path)
        if may_create and self._is_read_only:
            raise Refusal(str(path), "The archive is read-only, so no record can be added.")
        try:
            self._database = sqlite3.connect(path, timeout=15)
            self.index = Index(self._database)
            self._check(may_create)
        # SQLite's message about a damaged table may itself have a damaged character.
        except (sqlite3.Error, UnicodeDecodeError) as error:
            raise Refusal(str(path), f"this file is not usable as an archive: {error}") from None

    def __enter__(self) -> "Archive":
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._database.close()
        if isinstance(error, sqlite3.Error):
            raise Refusal(str(self._path), str(error)) from None

    def commit(self) -> None:
        self._database.commit()

    def check_file(self) -> None:
        """Refuse a file in which SQLite itself finds damage. This reads the whole file."""
        if self._database.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
            raise Refusal(str(self._path), "The file is damaged. Restore it from a backup.")

    def update_index(self, checks_all: bool = False) -> None:
        if checks_all and self._is_read_only:
            self._use_temporary_index()
        try:
            self.index.update(checks_all)
        except sqlite3.OperationalError:  # The archive is read-only or locked, or its disk is full.
            self._use_temporary_index()
            self.index.update()

    def stations(self) -> list[StationRow]:
        rows = self._database.execute(
            "SELECT id, name, last, closed FROM stations UNION SELECT DISTINCT station, '', 0, 0"
            " FROM records WHERE station NOT IN (SELECT id FROM stations) ORDER BY 2, 1"
        )
        return [
            StationRow(station, name, self._number(last), self._number(closed))
            for station, name, last, closed in rows
        ]

    def put_station(self, station: StationRow) -> None:
        self._database.execute(
            "INSERT OR REPLACE INTO stations VALUES (?, ?, ?, ?)",
            (station.id, station.name, station.last, station.closed),
        )

    def note_pull(self, station: str, last: int, has_ended: bool) -> None:
        """`last` is the newest number that the station says it has."""
        time = datetime.datetime.now().isoformat(timespec="seconds") if has_ended else ""
        row = (station, max(last, self.last_pull(station)[0]), time)
        self._database.execute("INSERT OR REPLACE INTO pulls VALUES (?, ?, ?)", row)

    def last_pull(self, station: str) -> tuple[int, str]:
        """Return the number and the time that `note_pull` kept, or 0 and no time."""
        query = "SELECT last, time FROM pulls WHERE station = ?"
        row = self._has_table("pulls") and self._database.execute(query, (station,)).fetchone()
        return row or (0, "")

    def mark_virtual(self, station: str, through: int) -> None:
        """Keep that a station's records are from the virtual bench. Its older ones do not say."""
        self._database.execute(_VIRTUAL_SCHEMA)
        row = (station, max(through, self.virtual_through(station)))
        self._database.execute("INSERT OR REPLACE INTO virtual_stations VALUES (?, ?)", row)

    def virtual_through(self, station: str) -> int:
        """Return the number that `mark_virtual` was given, or 0."""
        if not self._has_table("virtual_stations"):
            return 0
        query = "SELECT through FROM virtual_stations WHERE id = ?"
        row = self._database.execute(query, (station,)).fetchone()
        return 0 if row is None else int(row[0])

    def row(self, station: str, number: int) -> tuple[bytes, bytes] | None:
        """Return a record's sealed line and its JSON."""
        query = """SELECT CAST(raw AS BLOB), CAST(json AS BLOB) FROM records
            WHERE station = ? AND number = ?"""
        row = self._database.execute(query, (station, number)).fetchone()
        return None if row is None else (row[0], row[1])

    def raw(self, station: str, number: int) -> bytes | None:
        row = self.row(station, number)
        return None if row is None else row[0]

    def add(self, station: str, line: Line) -> None:
        row = (station, line.number, line.raw, as_json(line))
        self._database.execute("INSERT OR REPLACE INTO records VALUES (?, ?, ?, ?)", row)

    def rows(self, station: str, after: int = 0) -> Iterator[tuple[int, bytes, str]]:
        query = """SELECT number, CAST(raw AS BLOB), json FROM records
            WHERE station = ? AND number > ? ORDER BY number"""
        return self._database.execute(query, (station, after))

    def numbers(self, station: str, after: int) -> set[int]:
        query = "SELECT number FROM records WHERE station = ? AND number > ?"
        return {number for (number,) in self._database.execute(query, (station, after))}

    def newest_number(self, station: str) -> int:
        query = "SELECT max(number) FROM records WHERE station = ?"
        return self._number(self._database.execute(query, (station,)).fetchone()[0] or 0)

    def absent(self, station: str, last: int, first: int = 1) -> list[tuple[int, int]]:
        """Return the first and last number of each run of numbers that have no row."""
        query = "SELECT count(*) FROM records WHERE station = ? AND number BETWEEN ? AND ?"
        (count,) = self._database.execute(query, (station, first, last)).fetchone()
        if count > last - first:
            return []
        if count == 0:
            return [(first, last)]
        middle = (first + last) // 2
        before, after = self.absent(station, middle, first), self.absent(station, last, middle + 1)
        if before and after and before[-1][1] + 1 == after[0][0]:
            after[0] = (before.pop()[0], after[0][1])
        return before + after

    def add_finding(self, station: str, number: int, problem: str, raw: bytes = b"") -> None:
        """Keep what a pull saw to be wrong, with the bytes that it saw."""
        row = (station, number, problem, raw)
        self._database.execute("INSERT OR IGNORE INTO findings VALUES (?, ?, ?, ?)", row)

    def findings(self, station: str) -> list[tuple[int, str]]:
        query = "SELECT DISTINCT number, problem FROM findings WHERE station = ? ORDER BY number"
        return self._database.execute(query, (station,)).fetchall()

    def _check(self, may_create: bool) -> None:
        def value(query: str) -> int:
            return int(self._database.execute(query).fetchone()[0])

        is_empty = not value("SELECT count(*) FROM sqlite_master")  # It fails if that is damaged.
        if may_create and is_empty:
            self._database.executescript(f"BEGIN IMMEDIATE; {_FORMAT_1} {_FORMAT_2} COMMIT;")
        if value("PRAGMA application_id") != _APPLICATION:
            raise Refusal(str(self._path), "this file is not a Pykno archive")
        if value("PRAGMA user_version") > FORMAT:
            raise Refusal(str(self._path), "this archive needs a newer pykno")
        if value("PRAGMA user_version") < FORMAT:
            self._upgrade(must_succeed=may_create)
        elif self._is_read_only and not self.index.is_complete():
            self._use_temporary_index()

    def _upgrade(self, must_succeed: bool) -> None:
        if self._is_read_only:
            self._use_temporary_index()
            return
        try:
            self._database.executescript(f"BEGIN IMMEDIATE; {_FORMAT_2} COMMIT;")
        except sqlite3.OperationalError:
            if must_succeed:
                raise
            self._use_temporary_index()
            return
        name = printable(str(self._path))
        print(f"pykno: {name} now has format 2. An older Pykno cannot open it.", file=sys.stderr)

    def _use_temporary_index(self) -> None:
        """SQLite looks for a table among the temporary ones first."""
        self._database.rollback()
        self._database.executescript(TABLES.format(schema="temp"))

    def _number(self, value: object) -> int:
        """SQLite lets another program put text into a column of numbers."""
        if not isinstance(value, int | float):
            reason = f"A record's number was changed to {value!r}. Restore the file from a backup."
            raise Refusal(str(self._path), reason)
        return int(value)

    def _has_table(self, name: str) -> bool:
        return bool(self._database.execute(f"PRAGMA table_info({name})").fetchall())


def as_json(line: Line) -> str:
    return record_as_json(line.record())


def record_as_json(record: dict[str, Any] | None) -> str:
    return json.dumps(record, sort_keys=True, ensure_ascii=False)
