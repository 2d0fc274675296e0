"""A histogram of a lot's sample, with Q, Q - T and Q - 2T."""

from collections import Counter

from reportlab.lib.colors import white
from reportlab.platypus import Flowable

from pykno.maths.number import scaled
from pykno_host.reports import styles
from pykno_host.reports.lot_findings import LotFindings
from pykno_host.reports.plotting import Axis, frame, label, line

_HEIGHT = 160
_BARS_TO_T = 5  # A whole number, so that no bar straddles a limit.
_REACH = 5  # In T, either side of Q. One wild pack must not squeeze the rest into a bar.


class Histogram(Flowable):
    """A bar has the packs from its left edge up to its right, so one on a limit is not below it."""

    def __init__(self, found: LotFindings) -> None:
        super().__init__()
        self._found = found
        self._step = found.shortfall / _BARS_TO_T
        places = [(pack.content - found.nominal).raw // self._step.raw for pack in found.packs]
        self._end = _REACH * _BARS_TO_T
        self.bars = Counter(min(max(place, -self._end - 1), self._end) for place in places)

    def caption(self) -> str:
        found = self._found
        text = (
            f"The {len(found.packs)} packs that were judged, in steps of {self._step} {found.unit}."
        )
        beyond = self.bars[-self._end - 1] + self.bars[self._end]
        return (
            text
            + f" A hollow bar holds all packs that are more than {_REACH}T from Q: {beyond}."
            * bool(beyond)
        )

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width, self.height = width, _HEIGHT
        return self.width, self.height

    def draw(self) -> None:
        canvas, found, step = self.canv, self._found, self._step
        first = min(*self.bars, -2 * _BARS_TO_T) - 2
        last = max(*self.bars, _BARS_TO_T - 1) + 3
        x = Axis(found.nominal + step * first, found.nominal + step * last, 30, self.width - 12)
        y = Axis(scaled(0), scaled(max(self.bars.values()) + 1), 26, self.height - 26)
        titles = f"Contents ({found.unit})", "Packs"
        frame(canvas, x, y, x.ticks(12), y.ticks(6, is_whole=True), titles)
        for place, count in self.bars.items():
            left, right = (x.at(found.nominal + step * edge) for edge in (place, place + 1))
            colour = styles.ALERT if place < -_BARS_TO_T else styles.ACCENT
            canvas.setStrokeColor(colour)
            canvas.setFillColor(colour if -self._end <= place < self._end else white)
            canvas.rect(left + 1, y.start, right - left - 2, y.at(count) - y.start, fill=1)
        marks = {"Q - 2T": found.q_less_2t, "Q - T": found.q_less_t, "Q": found.nominal}
        for name, value in marks.items():
            at, colour = x.at(value), styles.INK if name == "Q" else styles.ALERT
            line(canvas, (at, y.start, at, y.end + 3), colour, 0.8, () if name == "Q" else (3, 2))
            label(canvas, at, y.end + 18, name, "^", colour)
            label(canvas, at, y.end + 9, str(value), "^", colour)
