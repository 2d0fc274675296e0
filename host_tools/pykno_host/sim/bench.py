"""The few verbs that tests and the demo drive a station with."""

from pykno_host.sim.board import Board
from pykno_host.sim.physics import Load
from pykno_host.sim.rig import Rig
from pykno_host.sim.screen import Reader, Screen, as_read

_HOLD_S = 0.1  # A quick press of a finger.
_REDRAW_S = 0.14


class Stuck(Exception):
    """The station did not show what a script was waiting for."""


class Bench:
    """A board and its rig. Nothing happens between calls: all time is virtual."""

    def __init__(self, board: Board, seed: int = 1) -> None:
        self.board = board
        self.rig = Rig(seed, board.wiring)
        self._reader = Reader()

    def power_on(self) -> None:
        """Start the station, or cut its power and start it again. Only flash is kept."""
        self.rig.power_on()
        self.board.power_on(self.rig)
        self.wait(0.5)

    def wait(self, seconds: float) -> None:
        self.board.run(round(seconds * 1e6))

    def skip(self, minutes: float) -> None:
        """Let a long time pass at once."""
        self.board.skip(round(minutes * 60e6))
        self.wait(3)

    def press(self, *keys: str) -> None:
        """Press and release each of "up", "down", "ok", "back" or "pedal" in turn."""
        for key in keys:
            self.hold(key, _HOLD_S)

    def hold(self, key: str, seconds: float) -> None:
        """Hold a key so that it acts. As an operator would, this first wakes a dim display."""
        if self.rig.display.is_dim():
            self.touch("up")
        self.touch(key, seconds)

    def touch(self, key: str, seconds: float = _HOLD_S) -> None:
        """Press a key just once. On a dim display, that only wakes it."""
        self.rig.buttons[key].hold(True)
        self.wait(seconds)
        self.rig.buttons[key].hold(False)
        self.wait(_REDRAW_S)

    def put(self, *loads: Load) -> None:
        """Put these on the pan, in place of what was there. With none, clear it."""
        self.rig.pan.loads = list(loads)
        self.rig.pan.unrest()  # It starts to ring now, not when it is next looked at.

    def screen(self) -> Screen:
        return self._reader.read(self.rig.display.pixels())

    def wait_for(self, words: str, seconds: float = 30) -> Screen:
        """Wait until the screen shows `words`, and return it. Raises Stuck."""
        for _ in range(round(seconds / _REDRAW_S)):
            if words in self.screen():
                self.wait(_REDRAW_S)  # The rest of that screen may still be on its way.
                return self.whole_screen()
            self.wait(_REDRAW_S)
        raise Stuck(f"'{words}' did not appear. The screen shows:\n{self.screen()}")

    def whole_screen(self) -> Screen:
        """Wait until no page is on its way, or a screen could be half old and half new."""
        for _ in range(12):
            before = self.rig.display.pixels()
            self.wait(0.01)
            if self.rig.display.pixels() == before:
                break
        return self.screen()

    def choose(self, *labels: str) -> None:
        """In one menu after another, move to the item that starts with the label and press OK."""
        for label in labels:
            for _ in range(60):
                screen = self.screen()
                if any(screen.rows[row].startswith(as_read(label)) for row in screen.highlighted):
                    break
                self.press("down")
            else:
                raise Stuck(f"No '{label}' in this menu:\n{self.screen()}")
            self.press("ok")
            self._wait_for_change(screen)

    def _wait_for_change(self, old: Screen) -> None:
        """A real board can take a second to load code or write flash."""
        for _ in range(20):
            if self.screen().pixels != old.pixels:
                break
            self.wait(_REDRAW_S)
        self.wait(_REDRAW_S)

    def type_text(self, text: str) -> None:
        """Rub out what the screen for names shows, spell this, and end it. Raises Stuck."""
        self.wait_for("Digits 0-9")
        while self.whole_screen().rows[1] != "_":
            self.press("back")
        for character in text:
            if character.isalpha():
                if ("a-z" in self.whole_screen().rows[4]) != character.islower():
                    self._narrow_down("ok", "A/a")
                self._narrow_down("up", character)
            elif character.isdigit():
                self._narrow_down("down", character)
            else:
                self._narrow_down("ok", "Space" if character == " " else character)
        self.press("ok")
        screen = self.whole_screen()
        self.press("ok")
        self._wait_for_change(screen)

    def _narrow_down(self, first_key: str, wanted: str) -> None:
        """Open one of the keyboard's rows, and choose each row that shows `wanted`."""
        self.press(first_key)
        while True:
            screen = self.whole_screen()
            offers = zip(("up", "ok", "down"), (row[3:] for row in screen.rows[4:7]))
            found = [(key, row) for key, row in offers if wanted in row]
            if not found:
                raise Stuck(f"The keyboard has no '{wanted}':\n{screen}")
            self.press(found[0][0])
            if found[0][1] == wanted:
                return

    def type_number(self, number: str) -> None:
        """Dial decimal text, a date or a time into the keypad, digit by digit, and enter it."""
        for _ in range(20):  # A board that is short of heap can pause in the middle of a screen.
            screen = self.screen()
            if "^^" in screen and screen.large:
                break
            self.wait(_REDRAW_S)
        else:
            raise Stuck(f"This is no keypad:\n{screen}")
        shown = screen.rows[screen.large[0]].split()[0]
        is_date = shown.count("-") == 2 or ":" in shown
        for have, want in zip(shown, number if is_date else in_cells(number, shown)):
            if have == "." or (have in "-:" and is_date):
                continue
            turns = int(have != want) if have in "+-" else (int(want) - int(have)) % 10
            self.press(*(["up"] * turns if turns <= 5 else ["down"] * (10 - turns)))
            screen = self.screen()
            self.press("ok")
        self._wait_for_change(screen)


def in_cells(number: str, shown: str) -> str:
    """Write a number with as many digits, and the sign, that the keypad has."""
    sign = ("-" if number[0] == "-" else "+") if shown[0] in "+-" else ""
    whole, _, fraction = (number.lstrip("-") if sign else number).partition(".")
    shown_whole, point, shown_fraction = shown[len(sign) :].partition(".")
    if len(whole) > len(shown_whole) or len(fraction) > len(shown_fraction):
        raise Stuck(f"{number} does not fit the keypad's {shown}")
    whole = "0" * (len(shown_whole) - len(whole)) + whole
    return sign + whole + point + fraction + "0" * (len(shown_fraction) - len(fraction))
