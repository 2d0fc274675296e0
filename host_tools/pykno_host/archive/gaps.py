"""Records that cannot be seen, and the results that those records may have voided."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from pykno_host.archive.entry import MEASURED, Entry
from pykno_host.archive.plant_checks import sources_of

UNREAD = "cannot be read"
CHANGED = "may have been changed"

_MOST_NAMED = 3


class Gap(NamedTuple):
    """Records from `first` to `last`. `cause` goes on from their numbers: "cannot be read"."""

    first: int
    last: int
    cause: str

    def numbers(self) -> str:
        return f"No. {self.first}" + f" to {self.last}" * (self.last > self.first)

    def __str__(self) -> str:
        return f"{self.numbers()} {self.cause}"


def chain_break(number: int) -> Gap:
    """Return the gap for a record that does not hold the hash of the record before it."""
    return Gap(number - 1, number, CHANGED)


def void_check(through: int, pulled: str) -> str:
    """Say how far the records reach. No report or export can know of a void made after that."""
    when = f", pulled on {pulled[:16].replace('T', ' ')}," if pulled else ""
    checked = f"The records up to No. {through}{when} were checked for withdrawn (void) results."
    return checked + " A later withdrawal is not shown."


def mark_unconfirmed(
    entries: Iterable[Entry], gaps: Iterable[Gap], freeings: Iterable[tuple[int, int]]
) -> None:
    """Mark each result or lot that a record in a gap may have voided, or whose sources it may have.

    `freeings` has the number of each `freed` record, with the last number that it freed. A station
    cannot void a record that it has freed, so a gap casts no doubt on the years before it.
    """
    ordered, freed = sorted(gaps, key=lambda gap: gap.last), sorted(freeings)
    if not ordered:
        return

    def gaps_after(number: int) -> list[Gap]:
        """Return the first few gaps that lie between a record and the record that freed it."""
        at = bisect_left(freed, number, key=lambda freeing: freeing[1])
        is_freed = at < len(freed) and freed[at][1] >= number
        freed_by = freed[at][0] if is_freed else ordered[-1].last
        start = bisect_right(ordered, number, key=lambda gap: gap.last)
        return [gap for gap in ordered[start : start + _MOST_NAMED] if gap.first <= freed_by]

    for entry in entries:
        if entry.kind not in MEASURED or entry.void is not None:
            continue
        doubts = dict.fromkeys(gaps_after(entry.number), "This record")
        for source in sources_of(entry):
            for gap in gaps_after(source):
                doubts.setdefault(gap, f"No. {source}, which this record rests on,")
        entry.unconfirmed = [
            f"{gap}, so a void may have been missed. {subject} may be void."
            for gap, subject in doubts.items()
        ]
