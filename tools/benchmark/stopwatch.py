"""Times an emulated station from outside: by its buttons, its buzzer and its display's bus."""

from pykno_host.sim.bench import Bench
from pykno_host.sim.screen import Reader, Screen
from tools.emulator.board import EmulatedPico

_PAGE = 128
_GAP_US = 30_000  # Pages further apart than this belong to two redraws.
_DEBOUNCE_US = 10_000  # A redraw that begins sooner after a press was not caused by it.
_PATIENCE_S = 3


class TimedBench(Bench):
    """Its operator waits to see what a key did before pressing the next.

    `keys` has the milliseconds from each press to its redrawn screen, and that screen's title.
    """

    def __init__(self, pico: EmulatedPico) -> None:
        super().__init__(pico)
        self.pico = pico
        self.keys: list[tuple[float, str]] = []
        self._presses: list[int] = []
        self._read = Reader().read

    def hold(self, key: str, seconds: float) -> None:
        pressed = self.rig.time.us
        self._presses.append(pressed)
        super().hold(key, seconds)
        while self.rig.time.us - pressed < _PATIENCE_S * 1e6:
            redraws = self._redraws(pressed + _DEBOUNCE_US)
            if redraws and self.rig.time.us - redraws[0][0] > _GAP_US:
                end, pixels = redraws[0]
                self.keys.append(((end - pressed) / 1000, self._read(pixels).rows[0]))
                return
            self.wait(0.05)

    def boot_ms(self) -> float:
        """Return the time from the latest power-on to the first whole screen."""
        start = self.pico.powered_at
        lit = next(at for at, pixels in self.pico.drawn if at > start and any(pixels))
        return (lit - start) / 1000

    def result_ms(self, since: int) -> list[float]:
        """For each result after a time, return how long it came after the last capture or key."""
        found, was_result = [], False
        for end, pixels in self._redraws(since):
            is_result = _is_result(self._read(pixels))
            if is_result and not was_result:
                # A verdict has a sound of its own, which comes with its screen.
                causes = self._presses + [at for at in self.pico.sounds if at < end - 2 * _GAP_US]
                found.append((end - max(at for at in causes if at < end)) / 1000)
            was_result = is_result
        return found

    def _redraws(self, since: int) -> list[tuple[int, bytes]]:
        """Return the end and the pixels of each that began after a time. None repeats a page."""
        drawn = self.pico.drawn
        first = len(drawn)
        while first > 1 and drawn[first - 1][0] > since - 1_000_000:
            first -= 1
        redraws: list[tuple[int, int, bytes]] = []
        sent: set[int] = set()
        for (before, old), (at, new) in zip(drawn[first - 1 :], drawn[first:]):
            pages = {
                x for x in range(0, len(new), _PAGE) if old[x : x + _PAGE] != new[x : x + _PAGE]
            }
            if not redraws or at - before > _GAP_US or pages & sent:
                redraws.append((at, at, new))
                sent = set()
            redraws[-1] = (redraws[-1][0], at, new)
            sent |= pages
        return [(end, pixels) for start, end, pixels in redraws if start >= since]


def _is_result(screen: Screen) -> bool:
    return " ± " in " " + screen.text and "Saving" in screen.rows[-1]
