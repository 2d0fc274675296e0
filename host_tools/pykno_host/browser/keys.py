"""Works out from the screen which key leads on, in a menu or on the keypad."""

from pykno_host.sim.bench import Stuck, in_cells
from pykno_host.sim.screen import Screen


def selected(screen: Screen) -> int:
    """Return the row of a menu's bar."""
    return screen.highlighted[-1] if screen.highlighted else 0


def row_of(screen: Screen, label: str) -> int | None:
    return next((row for row in range(1, 7) if screen.rows[row].startswith(label)), None)


class Search:
    """Notices when a menu has been seen from its first page to its last, without an item."""

    def __init__(self) -> None:
        self._sought = ("", "")
        self._ends: set[str] = set()

    def is_in_vain(self, screen: Screen, label: str) -> bool:
        is_in_sight = row_of(screen, label) is not None
        if self._sought != (screen.rows[0], label) or is_in_sight:
            self._sought, self._ends = ("", "") if is_in_sight else (screen.rows[0], label), set()
        self._ends |= {arrow for arrow in "↑↓" if arrow not in screen.rows[-1]}
        return len(self._ends) == 2 and not is_in_sight


def towards_item(screen: Screen, label: str) -> str:
    """An item that is not in sight is further down, since a menu wraps round."""
    row = row_of(screen, label) if label else selected(screen)
    return (
        "down"
        if row is None or row > selected(screen)
        else "up"
        if row < selected(screen)
        else "ok"
    )


def towards_number(screen: Screen, number: str) -> str | None:
    """Return None if the keypad cannot take that number."""
    if not screen.large:
        return None
    line = screen.rows[screen.large[0]]
    shown = line.split()[0]
    # A large character is two columns wide, and its row is read back so that it ends in its place.
    start = line.index(shown) - len(shown) + 1
    at = (screen.rows[screen.large[0] + 1].find("^^") - start) // 2
    try:
        wanted = in_cells(number, shown)
    except Stuck:
        return None
    if not 0 <= at < len(shown):
        return None
    if shown[:at] != wanted[:at]:
        return "back"
    if shown[at] == wanted[at]:
        return "ok"
    return "up" if shown[at] in "+-" or (int(wanted[at]) - int(shown[at])) % 10 <= 5 else "down"
