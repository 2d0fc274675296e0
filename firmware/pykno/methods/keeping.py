"""A measurement's progress as plain data, so that it can outlast the power."""

from pykno.methods.progress import Progress
from pykno.methods.series import Series
from pykno.weighing.reading import Reading

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def plain(progress: Progress, now: int) -> "dict[str, Any]":
    return {
        "start": progress.start,
        "cautions": progress.cautions,
        "is_repeat": progress.is_repeat,
        "is_done": progress.is_done,
        "entries": [
            [e.index, e.is_set_up, now - e.started, e.known, e.warnings, e.zero and _plain(e.zero)]
            for e in progress.entries
        ],
    }


def plain_series(series: Series) -> "dict[str, Any]":
    return {
        "repeats": series.repeats,
        "left_out": series.left_out,
        "warnings": series.warnings,
        "inputs": series.inputs,
        "noise": series.noise,
        "expansion": series.expansion,
    }


def _plain(zero: Reading) -> list[object]:
    figures = (zero.value, zero.noise.u, zero.noise.dof, zero.limit, zero.digit)
    return [zero.places, zero.raw] + [None if figure is None else str(figure) for figure in figures]
