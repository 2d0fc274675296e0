"""Names each part as found or missing."""

from pykno.app.context import TAKEN, Context
from pykno.app.screen import BACK, DOWN, OK, UP
from pykno.errors import Fault
from pykno.hints import TypeAlias
from pykno.ui import Flow
from pykno.ui.shared.air import read_weather
from pykno.ui.toolkit.keys import PEDAL
from pykno.ui.toolkit.layout import frame, plain, spread
from pykno.ui.toolkit.widgets import message
from pykno.weighing.reading import Sensor

Finding: TypeAlias = "str | Fault"


def self_test(context: Context) -> Flow[bool]:
    """A foot switch and a buzzer cannot be sensed, so the operator tries them."""
    settings, instruments = context.settings, context.instruments
    scale = "Balance" if settings.text("instrument") == "balance" else "Load cell"
    air, pedal = (yield from find_air(context)), "held down"
    while True:
        if pedal == "held down" and not context.board.buttons.read() & PEDAL:
            pedal = "try it"
        parts = [
            (scale, _state(instruments.scale)),
            ("Probe", _state(instruments.thermometer) if instruments.has_probe else "none"),
            ("Air sensor", air),
            ("Clock", find_clock(context)),
            ("Foot switch", pedal),
            ("Buzzer", "↑ to try it"),
        ]
        faults = [found for _, found in parts if isinstance(found, Fault)]
        body = plain([spread(name, _word(found)) for name, found in parts])
        corner = settings.text("display").upper()
        key = yield frame("Self-test", corner, body, "↓ Why" if faults else "", "OK=Done")
        if key == OK and pedal != "held down" and context.board.buttons.read() & PEDAL:
            pedal = "found"
        elif key in (OK, BACK):
            return key == OK
        elif key == UP:
            context.board.buzzer.play(TAKEN)
        elif key == DOWN:
            for fault in faults:
                yield from message(fault.title, fault.advice)
            air = yield from find_air(context)


def find_air(context: Context) -> Flow[Finding]:
    try:
        _, _, humidity = yield from read_weather(context)
    except Fault as fault:
        return fault
    return "BMP280" if humidity is None else "BME280"


def find_clock(context: Context) -> Finding:
    try:
        return context.board.ds3231().read()[11:]
    except Fault as fault:
        return fault


def is_missing(found: Finding) -> bool:
    return isinstance(found, Fault) and (found.title[:3] == "No " or found.title[-6:] == "silent")


def _state(sensor: Sensor) -> Finding:
    waiting = "press PRINT" if sensor.needs_print else "waiting"
    return sensor.fault or ("found" if sensor.reading else waiting)


def _word(found: Finding) -> str:
    return found if isinstance(found, str) else "missing" if is_missing(found) else "FAULT"
