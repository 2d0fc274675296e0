"""What the station says before its first menu, at power-on or after a crash."""

from pykno.errors import Fault
from pykno.storage import work
from pykno.ui.context import Context
from pykno.ui.widgets import confirm, message

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.ui import Flow


def greet(context: Context, crash: Exception | None) -> "Flow[None]":
    if crash is not None:
        text = f"Please report this {type(crash).__name__}. Weighings and records are kept."
        yield from message("Internal error", text)
    if context.instruments.tap is not None:
        context.apply_settings()
    while context.notices:
        yield from message(*context.notices.pop(0))


def offer_job(context: Context) -> "Flow[bool]":
    """Return whether there is a measurement that was broken off, and is to be carried on with."""
    if context.job is None and work.IN_HAND not in work.places(context.board.root):
        return False
    context.is_busy = True
    try:
        name = str(work.read(context.board.root, work.IN_HAND).get("sample", ""))
    except Fault:
        name = ""
    text = f"A measurement was under way.\n{name[:21]}\n{name[21:]}"
    if (yield from confirm("Carry on?", text, "Throw it away", "Carry on")):
        context.drop_job()
        return False
    return True
