"""Gives the context a new job: its method, its operator and its sample."""

from pykno.ui.context import Context
from pykno.ui.job import Job
from pykno.ui.method_menu import pick_method
from pykno.ui.names import ask_names, warn_if_filling

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.ui import Flow


def begin(context: Context) -> "Flow[None]":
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
