"""A density cup on the plant floor. Its empty weight is kept, so a sample takes one weighing."""

from pykno.app import floor
from pykno.app.context import WRONG, Context
from pykno.app.job import Job
from pykno.app.results import calculate_measurement
from pykno.app.screen import BACK, DOWN
from pykno.errors import Fault, Refusal
from pykno.maths.number import Number, parse
from pykno.maths.uncertainty import in_quadrature
from pykno.methods import catalogue, tools
from pykno.methods.captures import measured
from pykno.plant.loading import LIFTING, Load
from pykno.ui import Flow
from pykno.ui.plant.pan_screen import PanScreen
from pykno.ui.shared.air import take_air
from pykno.ui.shared.capture import temperature, type_temperature
from pykno.ui.shared.tools import cautions_about
from pykno.ui.toolkit.layout import frame, large, plain, wrap
from pykno.ui.toolkit.widgets import menu, message, report
from pykno.weighing.reading import Reading

_TYPED_LASTS_MS = 600_000


class Cup:
    """`known` has the cup's inputs from the tool library, and `empty` those of its empty weighing.

    `typed` is the last temperature that was typed. It holds for ten minutes.
    """

    def __init__(
        self, context: Context, screen: PanScreen, known: dict[str, str], cautions: list[str]
    ) -> None:
        self._context = context
        self.screen = screen
        self.known = known
        self._cautions = cautions
        self._topic = "cup " + known["_pycnometer"]
        self.volume = parse(known["volume"])
        self.empty: dict[str, str] = {}
        self.typed: Reading | None = None

    def recall_empty(self) -> bool:
        """Read the empty weight that was kept, and return whether it may still be used."""
        hours = int(self._context.settings.number("cup_hours").fixed(0))
        empty, is_fresh = floor.recall(self._context, self._topic, hours)
        self.empty = empty or {}
        return is_fresh

    def weigh_empty(self) -> Flow[bool]:
        """A change beyond three standard uncertainties is questioned: it may be dirt."""
        screen, old = self.screen, self.empty.get("empty")
        while True:
            load = yield from screen.next_load(
                "empty_cup", "Put the clean, EMPTY cup on the pan.", self.volume / 10
            )
            if load is None:
                return False
            is_usual = old is None or abs(load.value - parse(old)) <= 3 * in_quadrature(
                load.error.u, parse(self.empty["u_empty"])
            )
            if is_usual or (
                yield from screen.question(
                    f"The empty cup weighs {load.grams} g. Last time it weighed {old} g."
                )
            ):
                break
        # The span may move before the filled cup is weighed, and then no longer cancels.
        instruments = self._context.instruments
        self.empty = load.inputs("empty", instruments.tested_range(), instruments.u_drift())
        try:
            floor.keep(self._context, self._topic, self.empty)
        except Fault as fault:
            yield from report(fault)
        return True

    def rough_density(self, load: Load) -> Number:
        return (load.value - parse(self.empty["empty"])) / self.volume

    def is_filled(self, load: Load) -> Flow[bool]:
        if 20 * self.rough_density(load) < 1:
            self._context.sound(WRONG)
            yield from message(
                "Not recorded", "The cup is empty, or it is a different, lighter cup."
            )
            return False
        return True

    def measure(self, method_id: str, load: Load, product: dict[str, str]) -> Flow[Job | None]:
        """Take the temperature and calculate. Return the job with its result, if there is one."""
        context = self._context
        reading = yield from self._temperature()
        if reading is None:
            return None
        job = Job(method_id, context.site_inputs())
        job.operator, job.product = context.operator(), product
        job.progress.cautions = list(self._cautions)
        t = measured("t", reading.value.fixed(reading.places), reading.error())
        full = load.inputs("full", context.instruments.tested_range(), Number(0))
        for part in (self.known, self.empty, full, t):
            job.progress.start.update(part)
        job.progress.learn("_t", reading.raw)
        job.progress.learn("readability", context.instruments.feed.readability())
        yield from take_air(context, job)
        try:
            calculate_measurement(context, job, catalogue.load(method_id))
        except Refusal as refusal:
            yield from report(refusal)
            return None
        return job

    def _temperature(self) -> Flow[Reading | None]:
        """Wait for a steady probe, for as long as the cup stays on the pan."""
        context, screen = self._context, self.screen
        probe = context.instruments.thermometer
        while context.instruments.has_probe:
            if probe.reading and probe.reading.stable:
                return probe.reading
            text = probe.fault.title if probe.fault else "Waiting for the probe to be steady."
            body = plain(wrap(text), 3) + large(
                temperature(context)[:-3] if probe.reading else "--", "°C"
            )
            key = yield frame(screen.title, "", body, "Back", "↓ Type it in" * bool(probe.fault))
            screen.update()
            if screen.pan.state != LIFTING or screen.pan.was_swapped:
                context.sound(WRONG)
                yield from message("Not recorded", "The load changed before the probe was steady.")
                return None
            if key == BACK:
                return None
            if key == DOWN and probe.fault:
                self.typed = None
                break
        if self.typed is None or context.now - self.typed.since > _TYPED_LASTS_MS:
            prompt = "The sample's temperature. It is used for 10 minutes."
            self.typed = yield from type_temperature(context, prompt, "")
        return self.typed


def choose_cup(context: Context, name: str, title: str) -> Flow[Cup | None]:
    """Take a cup from the tool library. With no `name`, the operator chooses one."""
    names = context.settings.tool_names("pycnometer")
    if not names or (name and name not in names):
        yield from message("No cup", f"{name or 'A pycnometer'} must be added in Settings, Tools.")
        return None
    if not name:
        chosen = (yield from menu("Pick cup", names)) if len(names) > 1 else 0
        if chosen is None:
            return None
        name = names[chosen]
    tool, kind = context.settings.tool(name), tools.load("pycnometer")
    assert tool is not None
    try:
        known = kind.supplies(kind.numbers(tool.figures))
    except Refusal as refusal:
        yield from message(name, f"The tool's {refusal}. Change it in Settings.")
        return None
    today, cautions = yield from cautions_about(context, tool)
    known.update({"_pycnometer": name, "_date": today or ""})
    return Cup(context, PanScreen(context, title), known, cautions)
