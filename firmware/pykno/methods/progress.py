"""What a measurement has gathered so far.

It refers to no method and no step, so their code can leave memory while it stays.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.maths.number import Number
    from pykno.weighing.reading import Reading


class Entry:
    """A step that has been reached, and what it has yielded once it is done.

    Most keep the class's values, which take no memory. Those are replaced, and never changed.
    """

    is_set_up = questioned = False
    known: dict[str, str] = {}  # noqa: RUF012
    warnings: list[str] = []  # noqa: RUF012
    zero: "Reading | None" = None

    def __init__(self, index: int, is_set_up: bool, now: int) -> None:
        self.index = index
        self.started = now
        if is_set_up:
            self.is_set_up = True

    def clear(self) -> None:
        self.known, self.warnings, self.zero = {}, [], None


class Progress:
    """It starts from what is `known`, and any `cautions` about that.

    A repeat skips the steps that set a series up. `seen` has the probe's readings in a bath.
    """

    def __init__(
        self, known: dict[str, str], cautions: list[str] | None = None, is_repeat: bool = False
    ) -> None:
        self.entries: list[Entry] = []
        self.seen: list[tuple[int, Number]] = []
        self.is_repeat = is_repeat
        self.is_done = False
        self.start = known
        self.cautions = cautions or []

    def known(self, of_set_up: bool = False) -> dict[str, str]:
        """Return the inputs and notes so far. A step withdraws one by making it empty."""
        known = self.start.copy()
        for entry in self.entries:
            if entry.known and (entry.is_set_up or not of_set_up):
                known.update(entry.known)
        for name in [name for name in known if not known[name]]:
            del known[name]
        return known

    def learn(self, name: str, text: str) -> None:
        """Add to what the measurement started from."""
        self.start[name] = text

    def evidence(self) -> dict[str, str]:
        """Return what stands behind the inputs: raw readings, tools, the time in the bath."""
        found = {}
        for known in [self.start] + [entry.known for entry in self.entries]:
            for name in known:
                if name.startswith("_") and not name.startswith("__"):
                    found[name[1:]] = known[name]
        return {name: found[name] for name in found if found[name]}

    def warnings(self, of_set_up: bool = False) -> list[str]:
        found = list(self.cautions)
        for entry in self.entries:
            if entry.is_set_up or not of_set_up:
                found += entry.warnings
        return found

    def reopen(self) -> None:
        """Undo the last answer, when the whole turns out to give no result."""
        self.entries[-1].clear()
        self.is_done = False

    def repeat(self) -> "Progress":
        """Return the start of the next measurement of a series."""
        return Progress(self.known(of_set_up=True), self.warnings(of_set_up=True), True)
