"""Draws an individuals control chart, with the specification's limits."""

from collections.abc import Collection
from itertools import pairwise
from typing import NamedTuple

from reportlab.lib.colors import Color
from reportlab.platypus import Flowable

from pykno.maths.number import Number, scaled
from pykno_host.archive.trends import Period
from pykno_host.reports import styles
from pykno_host.reports.control import Control, mean_of
from pykno_host.reports.plotting import TYPE_SIZE, Axis, frame, label, line

_HEIGHT = 205
_MOST_TICKS = 12
_BARS = 200

MOST_POINTS = 1000


class _Level(NamedTuple):
    value: Number
    text: str
    colour: Color
    dashes: tuple[float, ...] = ()


class ControlChart(Flowable):
    """`flagged` are the indices of points out of control. A square marks them, even in grey."""

    def __init__(
        self, period: Period, control: Control | None, flagged: Collection[int], places: int
    ) -> None:
        super().__init__()
        self._period, self._flagged, self._values = period, flagged, period.values()
        if control and len(self._values) > MOST_POINTS:
            inside = {at for at in flagged if control.lower <= self._values[at] <= control.upper}
            self._flagged = set(flagged) - inside
        limits = {"Lower": period.specification.low, "Upper": period.specification.high}
        self._levels = [
            _Level(value, f"{name} limit {value}", styles.ALERT)
            for name, value in limits.items()
            if value is not None
        ]
        if control:
            lines = {"LCL": control.lower, "Mean": control.mean, "UCL": control.upper}
            self._levels += [
                _Level(
                    value, f"{name} {value.fixed(places)}", styles.INK, (3, 2) * (name != "Mean")
                )
                for name, value in lines.items()
            ]

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width, self.height = width, _HEIGHT
        return self.width, self.height

    def draw(self) -> None:
        canvas, entries = self.canv, self._period.entries
        x = Axis(scaled(-1), scaled(len(entries)), 52, self.width - 84)
        shown = self._values + [level.value for level in self._levels]
        low, high = min(shown), max(shown)
        room = (high - low) / 14 if high > low else abs(high) / 1000 + scaled(1, 4)
        y = Axis(low - room, high + room, 26, self.height - 8)
        every = -(-len(entries) // _MOST_TICKS)
        numbers = [(x.at(i), str(entries[i].number)) for i in range(0, len(entries), every)]
        frame(canvas, x, y, numbers, y.ticks(8), ("Record", self._period.specification.unit))
        if len(entries) > MOST_POINTS:
            self._draw_groups(x, y)
            self._draw_levels(x, y)
        else:
            self._draw_levels(x, y)
            self._draw_points([(x.at(at), y.at(value)) for at, value in enumerate(self._values)])
        canvas.setStrokeColor(styles.ALERT)
        canvas.setLineWidth(1)
        for at in self._flagged:
            canvas.rect(x.at(at) - 3.5, y.at(self._values[at]) - 3.5, 7, 7)

    def _draw_groups(self, x: Axis, y: Axis) -> None:
        """A bar reaches the extremes of its group, so that no single result is hidden."""
        size, means = -(-len(self._values) // _BARS), []
        for start in range(0, len(self._values), size):
            group = self._values[start : start + size]
            at = x.at(start + len(group) // 2)
            line(self.canv, (at, y.at(min(group)), at, y.at(max(group))), styles.RULE, 1.4)
            means.append((at, y.at(mean_of(group))))
        for before, after in pairwise(means):
            line(self.canv, (*before, *after), styles.ACCENT, 0.7)

    def _draw_levels(self, x: Axis, y: Axis) -> None:
        levels = sorted(self._levels, key=lambda level: level.value)
        heights = _spread([y.at(level.value) for level in levels], y.end)
        for level, height in zip(levels, heights):
            at = y.at(level.value)
            line(self.canv, (x.start, at, x.end, at), level.colour, 0.7, level.dashes)
            line(self.canv, (x.end, at, x.end + 7, height), level.colour, 0.3)
            label(self.canv, x.end + 9, height, level.text, colour=level.colour)

    def _draw_points(self, points: list[tuple[float, float]]) -> None:
        canvas, radius = self.canv, 1.7 if len(points) <= 100 else 0.8
        for before, after in pairwise(points):
            line(canvas, (*before, *after), styles.ACCENT, 0.3 * radius)
        canvas.setFillColor(styles.ACCENT)
        for x, y in points:
            canvas.circle(x, y, radius, stroke=0, fill=1)


def _spread(heights: list[float], top: float) -> list[float]:
    """Move rising labels apart, and keep them below the top."""
    gap, moved = TYPE_SIZE + 1, list(heights)
    for index in range(1, len(moved)):
        moved[index] = max(moved[index], moved[index - 1] + gap)
    return [min(height, top - gap * (len(moved) - 1 - i)) for i, height in enumerate(moved)]
