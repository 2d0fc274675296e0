"""A job from choosing the method to its last result.

Each part is imported inside its own Scope, so no two of them are in memory together.
"""

from pykno.errors import Refusal
from pykno.methods.series import DISAGREES
from pykno.modules import Scope
from pykno.ui.context import Context
from pykno.ui.job import Job
from pykno.ui.widgets import confirm, message

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.ui import Flow


def measure(context: Context) -> "Flow[None]":
    with Scope():
        yield from _begin(context)
    if context.job is not None:
        method_id = context.job.method_id
        yield from carry_on(context, context.job)
        context.remember_later("method", method_id)


def resume(context: Context, is_parked: bool) -> "Flow[None]":
    if context.job is None:
        with Scope():
            yield from _take_up(context, is_parked)
    if context.job is not None:
        _recount(context, context.job)
        yield from carry_on(context, context.job)


def carry_on(context: Context, job: Job) -> "Flow[None]":
    """Measure, and repeat for as long as the operator wants."""
    again = True
    while again and (yield from _measure_once(context, job)):
        with Scope():
            again = yield from _review(context, job, True)
        if again:
            _recount(context, job)
            again = bool(job.series.repeats)
    if job.is_parked:
        context.job = None
        return
    if len(job.series.repeats) > 1:
        with Scope():
            _calculate_series(context, job)
        yield from _store(context, job)
        context.drop_job(is_shown=True)
        yield from _review(context, job, False)
    context.drop_job()


def _measure_once(context: Context, job: Job) -> "Flow[bool]":
    """Return True once it is stored, or False if it is backed out of.

    One that disagrees with its series is stored too, but may be left out of it.
    """
    if context.settings.text("air_sensor") == "on" and not (
        context.has_todays_air() or job.progress.entries
    ):
        with Scope():
            yield from _take_air(context, job)
    while True:
        with Scope():
            has_result = yield from _gather(context, job)
            job.method = None
        if has_result:
            break
        if not job.wants_tool:
            return False
        with Scope():
            yield from _make_tool(context, job)

    yield from _store(context, job)
    job.series.add(job.record, job.progress.known(), job.number)
    job.progress, job.outline = job.progress.repeat(), ""
    if len(job.series.repeats) > 1:
        context.keep_job()
    else:
        context.drop_job(is_shown=True)
    # Of two that disagree, nobody can tell which is wrong.
    if DISAGREES in job.record["warnings"] and len(job.series.repeats) > 2:
        with Scope():
            yield from _question_series(job)
        _recount(context, job)
        context.keep_job()
    return True


def _gather(context: Context, job: Job) -> "Flow[bool]":
    """Take the steps, and return whether they led to a result."""
    from pykno.methods import catalogue

    job.method = catalogue.load(job.method_id)
    while True:
        with Scope():
            is_done = yield from _run_steps(context, job)
        if not is_done:
            return False
        context.session = None  # The calculation needs its memory, and the laptop asks again.
        with Scope():
            refusal = _calculate(context, job)
        if refusal is None:
            return True
        job.progress.reopen()
        yield from message("No result", str(refusal).replace("_", " ") + ".")


def _recount(context: Context, job: Job) -> None:
    if job.series.repeats:
        with Scope():
            from pykno.ui.recounting import recount

            recount(context, job.series)


def _question_series(job: Job) -> "Flow[None]":
    from pykno.methods.series_maths import odd_one_out

    index = odd_one_out(job.series)
    text = f"No. {job.series.repeats[index][0]} is far from the others. Bubbles, or separation?"
    if (yield from confirm("One disagrees", text, "Leave it out", "Count it")):
        job.series.leave_out(index)


def _store(context: Context, job: Job) -> "Flow[None]":
    with Scope():
        from pykno.ui.storing import store_result

        yield from store_result(context, job)


def _begin(context: Context) -> "Flow[None]":
    from pykno.ui.method_menu import pick_method
    from pykno.ui.names import ask_names, warn_if_filling

    yield from warn_if_filling(context)
    while True:
        method_id = yield from pick_method(context)
        if method_id is None:
            return
        # A failed check may be cured by a calibration.
        if context.settings.text("daily_check") == "block" and "calibrate" not in method_id:
            from pykno.ui.plant.blocking import is_blocked

            if (yield from is_blocked(context)):
                return
        job = Job(method_id, context.site_inputs())
        job.instrument = context.instruments.description
        if (yield from ask_names(context, job)):
            context.job = job
            return


def _take_up(context: Context, is_parked: bool) -> "Flow[None]":
    from pykno.ui.resuming import choose_parked, take_up

    place = (yield from choose_parked(context)) if is_parked else 0
    if place is not None:
        yield from take_up(context, place)


def _make_tool(context: Context, job: Job) -> "Flow[None]":
    from pykno.ui.tool_editor import edit_tool, new_tool

    tool, job.wants_tool = new_tool(context, job.wants_tool), ""
    if (yield from context.may_change()) and (yield from edit_tool(context, tool)):
        job.new_tool = tool.name


def _take_air(context: Context, job: Job) -> "Flow[None]":
    from pykno.ui.air import take_air

    return take_air(context, job)


def _run_steps(context: Context, job: Job) -> "Flow[bool]":
    from pykno.ui.steps import run_steps

    return run_steps(context, job)


def _calculate(context: Context, job: Job) -> Refusal | None:
    from pykno.ui.calculate import calculate_measurement

    return calculate_measurement(context, job)


def _calculate_series(context: Context, job: Job) -> None:
    from pykno.ui.calculate import calculate_series

    calculate_series(context, job)


def _review(context: Context, job: Job, may_repeat: bool) -> "Flow[bool]":
    from pykno.ui.review import review

    return review(context, job, may_repeat)
