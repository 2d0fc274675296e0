"""The first screen, and where the station recovers to."""

from pykno import __version__
from pykno.modules import Scope
from pykno.ui.context import Context
from pykno.ui.widgets import menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.ui import Flow


def home(context: Context, crash: Exception | None = None) -> "Flow[None]":
    """Never returns. After a `crash` or a power cut, the measurement can be taken up again."""
    with Scope():
        yield from _greet(context, crash)
    if context.settings.text("set_up") == "due":
        yield from _run("Set-up", context)
    with Scope():
        is_carrying_on = yield from _offer_job(context)
    if is_carrying_on:
        yield from _run("Carry on", context)

    labels: list[str] = []
    while True:
        context.is_busy, context.unlocked_until = False, 0
        if labels:  # It takes several files to find out that they are still the same.
            yield from context.meanwhile(next(_menu(labels)))
        with Scope():
            entries = _entries(context)
        labels = [label for label, _, _ in entries]
        chosen = yield from _menu(labels)
        if chosen is not None:
            yield from _run(entries[chosen][1], context, entries[chosen][2])


def _menu(labels: list[str]) -> "Flow[int | None]":
    return menu("Pykno", labels, corner=__version__, back="")


def _greet(context: Context, crash: Exception | None) -> "Flow[None]":
    from pykno.ui.greeting import greet

    return greet(context, crash)


def _offer_job(context: Context) -> "Flow[bool]":
    from pykno.ui.greeting import offer_job

    return offer_job(context)


def _entries(context: Context) -> list[tuple[str, str, str]]:
    from pykno.ui.entries import entries

    return entries(context)


def _run(entry: str, context: Context, product: str = "") -> "Flow[None]":
    """Each entry's code is in memory only while it runs."""
    context.is_busy = entry != "Set-up"
    if entry in ("Settings", "Set-up") and not (yield from context.may_change()):
        return
    with Scope():
        with Scope():
            yield from _start(entry, context, product)
        if entry == "Spot check" and context.job is not None:
            yield from _start("Carry on", context, "")


def _start(entry: str, context: Context, product: str) -> "Flow[object]":
    if entry in ("Measure", "Parked", "Carry on"):
        from pykno.ui.measure import measure, resume

        return measure(context) if entry == "Measure" else resume(context, entry == "Parked")
    if entry == "Records":
        from pykno.ui.records import browse_records

        return browse_records(context)
    if entry == "Operator":
        from pykno.ui.names import choose_operator

        return choose_operator(context)
    if entry == "Set-up":
        from pykno.ui.setup.first_start import first_start

        return first_start(context)
    if entry == "Settings":
        from pykno.ui.settings import change_settings

        return change_settings(context)
    from pykno.ui.plant import run

    return run(context, entry, product)
