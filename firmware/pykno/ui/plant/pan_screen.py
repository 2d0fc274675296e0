"""The screen that waits for the next load, and takes it with no key."""

from pykno.app.context import TAKEN, WRONG, Context
from pykno.app.screen import BACK, DOWN, INVERSE, OK, Rows, Screen
from pykno.maths.number import Number, scaled
from pykno.plant.loading import LIFTING, LOAD, SETTLING, ZERO, Load, Pan
from pykno.ui import Flow
from pykno.ui.shared.capture import temperature
from pykno.ui.toolkit.canvas import COLUMNS
from pykno.ui.toolkit.layout import frame, large, plain, spread, wrap
from pykno.ui.toolkit.widgets import confirm, message

_LIFT = "Lift it off the pan."


class PanScreen:
    """`title`, `corner` and the line of `status` are the caller's, and `alert` stands out.

    `while_clear` is an alert about the last load. It shows only while nothing is on the pan.
    Down is offered if there is a `menu`. After None from `next_load`, `key` says why.
    """

    corner = status = alert = while_clear = menu = key = ""

    def __init__(self, context: Context, title: str) -> None:
        self._context = context
        self.title = title
        self.pan = Pan(context.instruments.feed.counts is not None)
        self._was_wrong = False

    def next_load(
        self, step_id: str, prompt: str, least: Number, held: tuple[str, Rows] | None = None
    ) -> Flow[Load | None]:
        """`least` is the lightest likely load. `held` shows while the last is on the pan."""
        pan, context, slack = self.pan, self._context, min(least / 4, scaled(5))
        while True:
            pan.slack = min(pan.slack, slack) if pan.state == LIFTING else slack
            load = self.update()
            if load is not None:
                context.sound(TAKEN)
                return load
            if pan.moved is not None:
                text = f"By {pan.moved.fixed(2)} g. The last weighing may be wrong by that amount."
                pan.moved, self.alert = None, "! The zero moved"
                context.sound(WRONG)
                yield from message("The zero moved", text + " Void it, or take it back.")
            scale, context.should_collect = context.instruments.scale, pan.state == SETTLING
            if held and pan.is_same and not pan.was_swapped:
                key = yield self._titled("clear_pan", held[0], held[1], "Lift it", "OK=More")
                is_left = key in (BACK, DOWN, OK)
            else:
                key = yield self._frame(step_id, prompt)
                is_left = key == BACK or (key == DOWN and bool(self.menu))
            if key and is_left:
                self.key = key
                return None
            if key == OK and self._is_off_zero():
                text = "The reading is not zero. Is the pan really empty?"
                if (yield from confirm("Zero", text, "It is empty", "No")) and scale.reading:
                    pan.take_as_zero(scale.reading)
            elif key == OK and pan.state in (LOAD, LIFTING):
                context.sound(WRONG)
                again = "This load is already weighed. " + _LIFT
                text = "The pan is empty. " + prompt if pan.state == LOAD else again
                yield from message("Not recorded", text)

    def update(self) -> Load | None:
        context = self._context
        scale = context.instruments.scale
        load = self.pan.update(scale.reading, scale.fault is not None, context.now)
        is_wrong = self.pan.was_swapped or scale.fault is not None
        if is_wrong and not self._was_wrong:
            context.sound(WRONG)
        self._was_wrong = is_wrong
        return load

    def question(self, text: str) -> Flow[bool]:
        """Return whether a load that looks wrong is to count all the same."""
        self._context.sound(WRONG)
        return confirm("Is this right?", text, "Record it", "Leave it out")

    def _is_off_zero(self) -> bool:
        """Return whether the station waits for an empty pan, and the reading shows a load."""
        pan, scale = self.pan, self._context.instruments.scale
        return pan.state == ZERO and not pan.is_clear and scale.reading is not None

    def _titled(self, step_id: str, corner: str, body: Rows, left: str, right: str) -> Screen:
        """The display shows a long name a part at a time."""
        room = COLUMNS - len(corner) - 1
        parts = (len(self.title) + room - 1) // room
        start = min(self._context.now // 1500 % parts * room, max(len(self.title) - room, 0))
        shown = frame(self.title[start : start + room], corner, body, left, right)
        shown.title, shown.step_id = self.title, step_id
        return shown

    def _frame(self, step_id: str, prompt: str) -> Screen:
        pan, scale = self.pan, self._context.instruments.scale
        if scale.fault is not None:
            body = plain([""]) + [(INVERSE, scale.fault.title)] + plain(wrap(scale.fault.advice))
            return frame(self.title, self.corner, body, "Back", "Retrying…")
        if pan.was_swapped:
            step_id, prompt = "clear_pan", "Not recorded. Clear the pan, and wait."
        elif pan.state == SETTLING or (pan.state == ZERO and pan.is_clear):
            step_id, prompt = "", "Wait for the zero…" if pan.state == ZERO else "Hold still…"
        elif pan.state != LOAD:
            step_id, prompt = "clear_pan", "Clear the pan." if pan.state == ZERO else _LIFT
        reading, zero = scale.reading, pan.zero
        net = (
            (reading.value - (zero.value if zero else 0)).fixed(reading.places) if reading else "--"
        )
        body = plain(wrap(prompt)[:2], 2) + large(net, "g")
        body += plain([spread(self.status, temperature(self._context))])
        alert = self.alert or (self.while_clear if reading and pan.is_clear else "")
        body += [(INVERSE, alert)] if alert else []
        hint = "↓ " + self.menu if self.menu else ""
        if scale.needs_print:
            hint = "Press PRINT"
        elif self._is_off_zero():
            hint = "OK=Set zero"
        return self._titled(step_id, self.corner, body, "Back", hint)
