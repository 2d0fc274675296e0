"""Counts a result into its series, and takes out again what is void or left out."""

from pykno.errors import Fault
from pykno.methods.series import DISAGREES, Series
from pykno.ui.context import Context
from pykno.ui.job import Job
from pykno.ui.widgets import confirm

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.ui import Flow


def count_in(context: Context, job: Job) -> "Flow[None]":
    """One that disagrees with its series has been stored too, but may be left out of it."""
    series = job.series
    series.add(job.record, job.progress.known(), job.number)
    job.progress, job.outline = job.progress.repeat(), ""
    if len(series.repeats) > 1:
        context.keep_job()
    else:
        context.drop_job(is_shown=True)
    if not job.product:
        context.remember("method", job.method_id)
    # Of two that disagree, nobody can tell which is wrong.
    if DISAGREES in job.record["warnings"] and len(series.repeats) > 2:
        from pykno.methods.series_maths import odd_one_out

        index = odd_one_out(series)
        text = f"No. {series.repeats[index][0]} is far from the others. Bubbles, or separation?"
        if (yield from confirm("One disagrees", text, "Leave it out", "Count it")):
            series.leave_out(index)
        recount(context, series)
        context.keep_job()


def recount(context: Context, series: Series) -> None:
    """What is taken out takes with it all that it had brought in."""
    if not series.repeats:
        return
    records = context.records()
    for index in range(len(series.repeats) - 1, -1, -1):
        if series.repeats[index][0] in [str(number) for number in records.notes["void"]]:
            series.leave_out(index)
    if not series.left_out:
        return
    rest = Series()
    for number, _, _ in series.repeats:
        try:
            record = records.read(int(number))
        except (Fault, ValueError):
            continue  # Its value still counts.
        record["warnings"] = [text for text in record["warnings"] if text != DISAGREES]
        rest.add(record, {}, None)
    if rest.repeats or not series.repeats:
        series.inputs, series.expansion = rest.inputs, rest.expansion
        series.warnings = rest.warnings
