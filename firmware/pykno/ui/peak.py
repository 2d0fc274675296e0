"""The screen that follows a pull, and captures its highest reading."""

from pykno.ui.capture import Capture
from pykno.ui.keys import BACK, OK
from pykno.ui.layout import wrap
from pykno.ui.widgets import message
from pykno.weighing.reading import Reading

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.ui import Flow


class PeakCapture(Capture):
    def peak(self, prompt: str) -> "Flow[Reading | None]":
        """On OK, return the highest stable reading, once it has been passed. None is Back."""
        if self._sensor.needs_print:
            text = "A peak cannot be found from prints. The balance must be polled, or stream."
            yield from message("No live reading", text)
            return None
        asking, since = wrap(prompt), self._context.now
        highest: Reading | None = None
        while True:
            reading = self._sensor.captured_after(since)
            if self._sensor.fault is not None:
                highest = None
            elif reading is not None and (highest is None or reading.value > highest.value):
                highest = reading
            passed = highest is not None and self._has_fallen_from(highest)
            status = "Peak " + self._shown(highest) if highest else ""
            key = yield self._frame(asking, "OK=Take peak" if passed else "Pass the peak", status)
            if key == BACK or (key == OK and passed):
                return highest if key == OK else None

    def _has_fallen_from(self, highest: Reading) -> bool:
        """Until the reading has dropped by a hundredth, the true peak may be still to come."""
        now = self._sensor.reading
        return now is not None and 100 * (highest.value - now.value) > highest.value - self._offset
