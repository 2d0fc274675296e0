"""Writes the job in hand to flash, so that it outlasts a power cut or can be parked."""

from pykno.errors import Fault
from pykno.methods.keeping import plain, plain_series
from pykno.storage import work
from pykno.ui.context import Context
from pykno.ui.job import Job


def keep(context: Context, job: Job) -> Fault | None:
    """Return the fault if flash does not take it. The measurement can go on all the same."""
    time = context.time_if_known()
    document = {
        "method_id": job.method_id,
        "sample": job.sample,
        "operator": job.operator,
        "instrument": job.instrument,
        "outline": job.outline,
        "heard": job.heard,
        "bath_left": job.bath_left,
        "product": job.product,
        "series": plain_series(job.series),
        "progress": plain(job.progress, context.now),
        "time": time,
        "last": context.last_record,
    }
    try:
        work.keep(context.board.root, document)
    except Fault as fault:
        return fault
    return None


def park(context: Context, job: Job) -> Fault | None:
    root = context.board.root
    free = [n for n in range(1, work.MOST_PARKED + 1) if n not in work.places(root)]
    if not free:
        return Fault("Eight are parked", "Finish one of them first.")
    try:
        fault = keep(context, job)
        if fault is not None:
            raise fault
        work.move(root, work.IN_HAND, free[0])
    except Fault as error:
        return error
    context.parked_at[free[0]], job.is_parked = context.now, True
    return None
