"""The one state machine that takes any method from its first step to its last."""

from pykno.errors import Refusal
from pykno.maths.number import Number, parse
from pykno.methods.declaration import Method
from pykno.methods.progress import Entry, Progress
from pykno.methods.steps import Bath, Enter, Instruct, Step, TakeTemperature, Weigh, Zero, pairs
from pykno.weighing.reading import Reading

_MINUTE_MS = 60_000
_LOOK_BACK_MS = 150_000


class Procedure:
    """A measurement in progress. It does no I/O: readings and the time are handed to it.

    Each kind of step is answered by one method below. An answer that is refused leaves the
    procedure on the same step, with all earlier ones kept. When the last is accepted,
    `progress` is done, and holds what the calculation takes.
    """

    def __init__(self, method: Method, progress: Progress, now: int) -> None:
        self.method = method
        self.progress = progress
        self.known = progress.known
        self._entries = progress.entries
        self._steps = [s for s in method.steps if not (progress.is_repeat and s.is_set_up)]
        if "__check" in progress.known():
            from pykno.methods.balance_check import check_steps

            self._steps += check_steps(method.weighings)
        if "__drifts" in progress.known():
            from pykno.methods.zero_check import with_zero_checks

            self._steps = with_zero_checks(self._steps)
        if not self._entries:
            self._go_on(-1, now)

    @property
    def step(self) -> Step:
        return self._steps[self._entries[-1].index]

    def position(self) -> tuple[int, int]:
        """Return this step's number, and how many there are as far as is known."""
        known, here = self.known(), len(self._entries)
        ahead = self._steps[self._entries[-1].index + 1 :]
        return here, here + sum(1 for step in ahead if _applies(step, known))

    def outline(self) -> str:
        """Return a letter for each step. Progress made under another outline does not fit."""
        return "".join(step.kind[0] for step in self._steps)

    def renew_zero(self) -> None:
        """After a break, go back to a zero that nothing has been weighed against yet."""
        if isinstance(self.step, Weigh) and len(self._entries) > 1:
            before = self._steps[self._entries[-2].index]
            if isinstance(before, Zero) and before.check is None:
                self.back()

    def has_step(self, kind: str) -> bool:
        return any(step.kind == kind for step in self._steps)

    def cautions(self) -> list[str]:
        """Return what is known so far against the equipment, to be heard before more work."""
        known = self.known()
        found = self.method.cautions(known.get) if self.method.cautions else []
        return found + self.progress.warnings(of_set_up=True)

    def zero(self) -> Reading | None:
        """Return the latest reading of the unloaded pan."""
        zeros = [entry.zero for entry in self._entries if entry.zero is not None]
        return zeros[-1] if zeros else None

    def bath_left(self, now: int) -> int:
        """Return the milliseconds of the bath that remain."""
        step = self.step
        assert isinstance(step, Bath)
        return max(0, self._entries[-1].started + step.minutes * _MINUTE_MS - now)

    def watch(self, reading: Reading) -> None:
        """Take the probe's reading during a bath, to compare later with one minutes older."""
        seen = self.progress.seen
        if not seen or reading.since - seen[-1][0] >= _LOOK_BACK_MS:
            self.progress.seen = seen[-1:] + [(reading.since, reading.value)]

    def check_temperature(self, t: Number | None) -> None:
        """Take the probe's reading just before a watched step is answered, if it has one."""
        from pykno.methods import captures

        known = self.known()
        taken = parse(known.get("t_liquid") or known["t"])
        unknown = ["The probe gave no reading, so the temperature may have moved."]
        self._entries[-1].warnings = unknown if t is None else captures.temperature_moved(taken, t)

    def confirm(self, now: int) -> None:
        step = self.step
        assert isinstance(step, Instruct)
        self._accept(pairs(step.supplies), [], now)

    def choose(self, known: dict[str, str], warnings: list[str], now: int) -> None:
        self._accept(known, warnings, now)

    def take_zero(self, reading: Reading, now: int) -> None:
        from pykno.methods import captures

        step, entry, last = self.step, self._entries[-1], self.zero()
        assert isinstance(step, Zero)
        known = self.known()
        doubts = captures.zero_moved(reading, last, known)
        self._question(doubts, "Unload the pan")
        found = captures.readability(reading, known)
        if step.closes is not None and last is not None:
            doubts += captures.closed(step.closes.name, reading, last, known, found)
        if step.check is not None and last is not None:
            doubts += step.check(reading, last, known, found)
        entry.zero = reading
        self._accept(found, doubts, now)

    def weigh(self, reading: Reading, now: int) -> None:
        from pykno.methods import captures

        step, zero = self.step, self.zero()
        assert isinstance(step, Weigh)
        assert zero is not None, "a Weigh step needs a Zero step before it"
        found, warnings = captures.weighed(step, reading, zero, self.known())
        doubts = [found.pop("__doubt")] if "__doubt" in found else []
        self._question(doubts, "Go back to put it right")
        self._accept(found, warnings + doubts, now)

    def take_temperature(self, reading: Reading, now: int) -> None:
        from pykno.methods import captures

        step, known = self.step, self.known()
        assert isinstance(step, TakeTemperature)
        text = reading.value.fixed(reading.places)
        if step.check is not None:
            step.check(parse(text), known)
        earlier = [t for then, t in self.progress.seen if now - then < 4 * _LOOK_BACK_MS]
        if step.name in known:
            earlier = [parse(known[step.name])]
        warnings = captures.temperature_moved(earlier[0], parse(text)) if earlier else []
        self.progress.seen = []
        found = captures.measured(step.name, text, reading.error())
        found["_" + step.name] = reading.raw
        self._accept(found, warnings, now)

    def enter(self, value: Number, now: int) -> None:
        step = self.step
        assert isinstance(step, Enter)
        name = step.quantity.name
        step.quantity.read(str(value))
        found = {name: str(value), "u_" + name: step.u} if step.u else {name: str(value)}
        self._accept(step.supplies(value, self.known()) if step.supplies else found, [], now)

    def end_bath(self, now: int) -> None:
        step = self.step
        assert isinstance(step, Bath)
        minutes = (now - self._entries[-1].started) // _MINUTE_MS
        short = [f"The bath was cut short: {minutes} of {step.minutes} minutes."]
        least = min(minutes, int(self.known().get("_bath_minutes", minutes)))
        self._accept({"_bath_minutes": str(least)}, short if minutes < step.minutes else [], now)

    def weighing_behind(self) -> tuple[str, str] | None:
        """Return the label and grams of the weighing that going back would throw away."""
        if len(self._entries) > 1:
            step = self._steps[self._entries[-2].index]
            if isinstance(step, Weigh):
                return step.weighing.label, self._entries[-2].known["__load"]
        return None

    def back(self) -> bool:
        """Undo one step, or return False on the first. A bath returned to keeps its timer."""
        if len(self._entries) < 2:
            return False
        self._entries.pop()
        self._entries[-1].clear()
        return True

    def _question(self, doubts: list[str], remedy: str) -> None:
        """Refuse a doubtful reading once. Offered again, it is taken, with a warning."""
        entry = self._entries[-1]
        if doubts and not entry.questioned:
            entry.questioned = True
            raise Refusal("reading", f"{doubts[0]} {remedy}, or read it again to keep it")

    def _accept(self, known: dict[str, str], warnings: list[str], now: int) -> None:
        entry = self._entries[-1]
        if known:
            entry.known = known
        if warnings:
            entry.warnings = entry.warnings + warnings
        self._go_on(entry.index, now)

    def _go_on(self, done: int, now: int) -> None:
        known = self.known() if done + 1 < len(self._steps) else {}
        for index in range(done + 1, len(self._steps)):
            if _applies(self._steps[index], known):
                self._entries.append(Entry(index, self._steps[index].is_set_up, now))
                return
        self.progress.is_done = True


def _applies(step: Step, known: dict[str, str]) -> bool:
    """A condition on something that is not known yet is not met."""
    try:
        return step.condition is None or step.condition(known)
    except KeyError:
        return False
