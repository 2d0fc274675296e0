"""Stores a finished lot test, and shows its verdict."""

from pykno.storage import work
from pykno.ui.canvas import INVERSE
from pykno.ui.context import TAKEN, Context
from pykno.ui.events import describe
from pykno.ui.job import Job
from pykno.ui.keys import DOWN
from pykno.ui.layout import frame, plain, spread, warnings_alert
from pykno.ui.plant.verdict_page import SOUNDS, centred
from pykno.ui.storing import store_record
from pykno.ui.widgets import message, next_key

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pykno.ui import Flow


def finish_lot(context: Context, test: "dict[str, Any]") -> "Flow[None]":
    """One that flash will not take stays, to be carried on with."""
    job = Job("", {})
    job.record = test["lot"]
    source = job.record.get("density_record")
    if source in context.records().notes["void"]:
        job.record["warnings"].append(f"The density, No. {source}, is void.")
    job.kept_after = test["last"]
    yield from store_record(context, job)
    if job.number is not None:
        work.drop(context.board.root, work.LOT)

    lot, corner = job.record, "NOT SAVED" if job.number is None else f"No. {job.number}"
    found, count = lot["outcome"], len(lot["warnings"])
    word = {"accept": "PASS", "reject": "FAIL"}.get(found["verdict"], "")
    context.sound(SOUNDS.get(word, TAKEN))
    lines = describe(lot)
    body = centred(found["verdict"].upper() if word else "NO VERDICT")
    body += plain([f"{found['defective']} short of {found['weighed']}", spread(lines[4])])
    body += [(INVERSE, f"! {found['below_2t']} below 2T")] * (found["below_2t"] > 0)
    body += [(INVERSE, warnings_alert(count))] * (count > 0)
    while (yield from next_key(frame(lot["product"], corner, body, "↓ More", "OK=Done"))) == DOWN:
        yield from message("Lot test", "\n".join(lines + lot["warnings"]), corner=corner)
