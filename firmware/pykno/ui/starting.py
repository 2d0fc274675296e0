"""Takes a new context through power-on: flash, the settings, the pins and the instruments."""

from pykno.errors import Refusal
from pykno.modules import Scope
from pykno.storage.settings import Settings
from pykno.ui.context import Context


def start(context: Context) -> None:
    board, notices = context.board, context.notices
    with Scope():
        from pykno.storage.starting import tidy_up

        context.follow(tidy_up(board.root, notices))
    context.last_at_start = context.last_record
    settings = context.settings = Settings(board.root, context.log)
    if board.was_hung:
        notices.append(("Restarted", "The station had hung. Records are kept."))
    if settings.notice:
        notices.append(("Settings not read", settings.notice))
    pins = _checked_pins(context)
    context.troubles = list(notices)
    board.wire(pins, settings.text("display"))
    context.apply_settings()


def _checked_pins(context: Context) -> dict[str, int]:
    pins = context.settings.pins()
    if pins:
        from pykno.instruments.pins import check_at_power_on

        try:
            check_at_power_on(context.board, pins)
        except Refusal as refusal:
            context.notices.append(("Usual pins in use", f"{refusal}."))
            return {}
    return pins
