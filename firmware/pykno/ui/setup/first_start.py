"""Leads through set-up, on the station alone. Each step returns whether to go on, or back."""

from pykno.app.context import Context
from pykno.ui import Flow
from pykno.ui.setup import store
from pykno.ui.setup.calibrate import calibrate_cell
from pykno.ui.setup.clock import set_time
from pykno.ui.setup.display import choose_display
from pykno.ui.setup.edit import edit
from pykno.ui.setup.find_balance import find_balance
from pykno.ui.setup.probe import choose_probe
from pykno.ui.setup.self_test import find_air, find_clock, is_missing, self_test
from pykno.ui.toolkit.widgets import confirm, menu, message

_WELCOME = "A few questions set the station up."
_KEYS = " Choose with Up and Down. Confirm with OK. Return with Back."
_DONE = "The uncertainty U uses typical figures. To measure your own, open Settings, Guided tests."


def first_start(context: Context) -> Flow[None]:
    """Backing out of the first screen puts set-up off until the next start."""
    steps = [_welcome, choose_display, _scale, choose_probe, _extras]
    if context.board.is_laptop:
        steps = [_welcome, _balance, _typed_temperatures]
    at = 0
    while 0 <= at < len(steps):
        context.is_busy = at > 0  # Until then a laptop may do the setting up.
        at += 1 if (yield from steps[at](context)) else -1
    if at > 0 and (yield from store(context, {"set_up": "done"})):
        yield from message("Ready", _DONE)


def _welcome(context: Context) -> Flow[bool]:
    text = _WELCOME if context.board.is_laptop else _WELCOME + _KEYS
    return message("Welcome to Pykno", text, "OK=Set up", "Back=Later")


def _scale(context: Context) -> Flow[bool]:
    while True:
        chosen = yield from menu("Weigh with", ["Balance", "Load cell", "Set it up later"])
        if chosen is None or chosen == 2:
            return chosen is not None
        instrument, set_up = (("balance", _balance), ("load-cell", _load_cell))[chosen]
        if (yield from store(context, {"instrument": instrument})) and (yield from set_up(context)):
            return True


def _balance(context: Context) -> Flow[bool]:
    return (yield from find_balance(context)) and (yield from edit(context, "balance_capacity"))


def _load_cell(context: Context) -> Flow[bool]:
    return (yield from edit(context, "cell_capacity")) and (yield from calibrate_cell(context))


def _typed_temperatures(context: Context) -> Flow[bool]:
    return edit(context, "typed_tolerance")


def _extras(context: Context) -> Flow[bool]:
    """Take up the optional parts that are there, and then show them all."""
    air = yield from find_air(context)
    yield from store(context, {"air_sensor": "on" if isinstance(air, str) else "off"})
    if air == "BMP280":
        yield from message(
            "BMP280 found",
            "It does not measure humidity, so the uncertainty U allows for any humidity.",
        )
    if not is_missing(find_clock(context)) and context.settings.text("clock") == "off":
        text = "With a clock, each record has the date and time."
        if (yield from confirm("Clock found", text, "Set it", "Do not use it")):
            yield from set_time(context)
    return (yield from self_test(context))
