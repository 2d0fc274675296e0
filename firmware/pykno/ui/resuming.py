"""Takes up a measurement that was parked, or that a power cut broke off."""

from pykno.errors import Fault
from pykno.maths.calendar import seconds_of
from pykno.methods import catalogue
from pykno.methods.restoring import restored, restored_series
from pykno.storage import work
from pykno.ui.context import Context
from pykno.ui.job import Job
from pykno.ui.layout import shortened, spread
from pykno.ui.widgets import confirm, menu, message

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pykno.ui import Flow

_RECALIBRATED = "The load cell was calibrated again in the middle of this measurement."
_NAME_FITS = 14


def choose_and_take_up(context: Context, is_parked: bool) -> "Flow[None]":
    place = (yield from _choose_parked(context)) if is_parked else work.IN_HAND
    if place is not None:
        yield from take_up(context, place)


def _choose_parked(context: Context) -> "Flow[int | None]":
    places = [place for place in work.places(context.board.root) if place != work.IN_HAND]
    chosen = yield from menu("Parked", [_summary(context, place) for place in places])
    return None if chosen is None else places[chosen]


def take_up(context: Context, place: int) -> "Flow[None]":
    """Make it the context's job, unless that cannot be."""
    root = context.board.root
    try:
        job = _job(context, place)
        if place != work.IN_HAND and len(job.sample) > _NAME_FITS:
            is_wanted = yield from message("This sample?", job.sample, "OK=Yes", "Back")
            if not is_wanted:
                return
        yield from _add_operator(context, job)
        if place != work.IN_HAND:
            work.move(root, place, work.IN_HAND)
            context.parked_at.pop(place, None)
        context.job = job
        context.keep_job()  # With the time that has passed, in case the power goes again.
    except Fault as fault:
        if (yield from confirm(fault.title, fault.advice, "Throw it away", "Keep it")):
            work.drop(root, place)
        elif place == work.IN_HAND:  # Or the next measurement would overwrite it.
            for free in [n for n in range(1, work.MOST_PARKED + 1) if n not in work.places(root)][
                :1
            ]:
                work.move(root, place, free)


def _add_operator(context: Context, job: Job) -> "Flow[None]":
    """The record names whoever began it, and whoever took it up last."""
    if job.operator and not context.operator():
        from pykno.ui.names import choose_operator

        yield from choose_operator(context)
    first = job.operator.split(" + ")[0]
    if context.operator() not in ("", first):
        job.operator = first + " + " * bool(first) + context.operator()


def _job(context: Context, place: int) -> Job:
    document = work.read(context.board.root, place)
    try:
        job = Job(document["method_id"], {})
        job.sample, job.operator = document["sample"], document["operator"]
        job.instrument, job.outline = document["instrument"], document["outline"]
        job.heard, job.bath_left = document["heard"], document["bath_left"]
        job.product = dict(document.get("product", {}))
        job.series = restored_series(document["series"])
        then = context.now - _away(context, place, document)
        job.progress = restored(document["progress"], then, context.now)
        job.kept_after = document["last"] if place == work.IN_HAND else context.last_record
        old, new = job.instrument, context.instruments.description
        is_same = all(old.get(name) == new.get(name) for name in ("kind", "dialect"))
    except (KeyError, TypeError, ValueError, AttributeError):
        raise work.unreadable() from None
    if catalogue.title(job.method_id) is None:
        raise work.unreadable()
    if not is_same:
        raise Fault("Other instrument", "It was begun on another. Change back to carry on.")
    if old.get("span") != new.get("span") and _RECALIBRATED not in job.progress.cautions:
        job.progress.cautions.append(_RECALIBRATED)
    return job


def _away(context: Context, place: int, document: "dict[str, Any]") -> int:
    """Return the milliseconds since it was written. What is not known to have passed is none."""
    if place in context.parked_at:
        return context.now - context.parked_at[place]
    now = context.time_if_known()
    then = document["time"]
    return 1000 * max(0, seconds_of(now) - seconds_of(then)) if now and then else 0


def _summary(context: Context, place: int) -> str:
    try:
        document = work.read(context.board.root, place)
        left = document["bath_left"] - _away(context, place, document)
        name = document["sample"] or document.get("product", {}).get("name", "")
        name = shortened(name, _NAME_FITS) or f"{place} {catalogue.title(document['method_id'])}"
        return spread(name, f"{(left + 59_999) // 60_000} min" if left > 0 else "ready")
    except (Fault, KeyError, TypeError, ValueError):
        return spread(str(place), "unreadable")
