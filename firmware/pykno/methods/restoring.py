"""Undoes what `keeping` does."""

from pykno.maths.number import parse
from pykno.maths.uncertainty import Uncertainty
from pykno.methods.progress import Entry, Progress
from pykno.methods.series import Series
from pykno.weighing.reading import Reading

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def restored(document: "dict[str, Any]", then: int, now: int) -> Progress:
    """`then` is when it was made plain, on today's clock."""
    progress = Progress(dict(document["start"]), list(document["cautions"]), document["is_repeat"])
    progress.is_done = document["is_done"]
    for index, is_set_up, age, known, warnings, zero in document["entries"]:
        entry = Entry(index, is_set_up, then - age)
        entry.known, entry.warnings = dict(known), list(warnings)
        entry.zero = _zero(zero, now) if zero else None
        progress.entries.append(entry)
    return progress


def restored_series(document: "dict[str, Any]") -> Series:
    series = Series()
    series.repeats, series.left_out = document["repeats"], document["left_out"]
    series.warnings, series.inputs = document["warnings"], document["inputs"]
    series.noise, series.expansion = document["noise"], document["expansion"]
    return series


def _zero(figures: "list[Any]", now: int) -> Reading:
    value, u, dof, limit, digit = (text and parse(text) for text in figures[2:])
    zero = Reading(
        value,
        figures[0],
        stable=True,
        since=now,
        raw=figures[1],
        noise=Uncertainty(u, dof),
        limit=limit,
    )
    zero.digit = digit
    zero.outages = -1  # Nobody has watched the instrument since, so a weighing on it is questioned.
    return zero
