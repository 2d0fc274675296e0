"""Choosing a balance's make and mode by hand. Nothing is sent before the make is confirmed."""

from pykno.app.context import Context
from pykno.ui import Flow
from pykno.ui.setup import store
from pykno.ui.setup.edit import ask
from pykno.ui.toolkit.widgets import confirm, menu, message
from pykno.weighing import dialects


def may_poll(dialect_id: str) -> Flow[bool]:
    make = dict(dialects.makes())[dialect_id]
    text = "Say Yes only if this make is right. Other makes can misread a request for a weight."
    return confirm(make + "?", text, "Yes: ask it", "Only listen")


def choose_make(context: Context) -> Flow[bool]:
    makes, settings = dialects.makes(), context.settings
    now = [name for name, _ in makes].index(settings.text("dialect"))
    chosen = yield from menu("Make", [make for _, make in makes], now)
    if chosen is None or chosen == now:
        return False
    name, mode = makes[chosen][0], settings.text("balance_mode")
    if mode != "streaming":
        mode = "polled" if name != "generic" and (yield from may_poll(name)) else "print-key"
    changes = {"dialect": name, "balance_mode": mode, "balance_unit": "none", "balance_block": ""}
    return (yield from store(context, changes))


def choose_mode(context: Context) -> Flow[bool]:
    name, now = context.settings.text("dialect"), context.settings.text("balance_mode")
    mode = yield from ask("balance_mode", now)
    if mode is None or mode == now:
        return False
    if mode.startswith("polled") and name == "generic":
        yield from message(
            "Make not known", "Choose the balance's make first. No request is safe for all makes."
        )
        return False
    if mode.startswith("polled") and not (yield from may_poll(name)):
        return False
    return (yield from store(context, {"balance_mode": mode}))
