"""The lot test: it weighs pack after pack with no key, and keeps the test in flash after each."""

from pykno.app.context import TAKEN, WRONG, Context
from pykno.app.floor import check_warnings
from pykno.app.job import Job
from pykno.app.screen import BACK, DOWN, INVERSE
from pykno.errors import Fault, Refusal
from pykno.hints import Any
from pykno.maths.number import Number, parse
from pykno.methods.warning_kinds import SCALE_CHANGED
from pykno.plant.loading import Load
from pykno.plant.lots import SECOND_SAMPLE
from pykno.plant.sampling import DONE, EMPTIES, EMPTY, FULL, MOST_TAKEN_BACK, Sampling
from pykno.storage import work
from pykno.ui import Flow
from pykno.ui.measure.result import store_record
from pykno.ui.plant.lot_set_up import set_up_lot
from pykno.ui.plant.pan_screen import PanScreen
from pykno.ui.plant.product_choice import begin_work
from pykno.ui.records.events import describe
from pykno.ui.records.ticket import print_copy
from pykno.ui.records.verdict import SOUNDS, centred
from pykno.ui.shared.capture import temperature
from pykno.ui.shared.preparation import is_blocked, sign_in
from pykno.ui.toolkit.canvas import COLUMNS
from pykno.ui.toolkit.layout import frame, plain, record_corner, spread, warnings_alert
from pykno.ui.toolkit.widgets import confirm, menu, message, next_key, report

_TAKE_BACK, _GIVE_UP = "Take back the last", "Give the test up"


def new_lot_test(context: Context) -> Flow[None]:
    product = yield from begin_work(context)
    if product is None:
        return
    test: dict[str, Any] = {}
    if not (yield from set_up_lot(context, product, test)):
        return
    sampling, reading = Sampling(test), context.instruments.scale.reading
    if reading is not None:
        load = Load(reading, reading, Number(0))
        sampling.expect(load.u_for_pack(context.instruments.tested_range()))
    text = "\n".join(sampling.warnings())
    if not text or (yield from message("Before you go on", text, "OK=Go on", "Back")):
        yield from _weigh_packs(context, sampling)


def resume_lot_test(context: Context) -> Flow[None]:
    if (yield from is_blocked(context)) or not (yield from sign_in(context)):
        return
    sampling = yield from _take_up(context)
    if sampling is not None:
        yield from _weigh_packs(context, sampling)


def _weigh_packs(context: Context, sampling: Sampling) -> Flow[None]:
    """Weigh until the sample is complete, and then give the verdict."""
    screen = PanScreen(context, sampling.lot["product"])
    screen.menu = "Options"
    while True:
        if sampling.wanted() == DONE:
            text = f"The last weighing was {sampling.last()} g. If it was wrong, press Back."
            if (yield from message("Sample complete", text, "OK=Verdict", "Back")):
                sampling.lot["warnings"] = sampling.warnings()
                yield from _finish(context, sampling.test)
                return
        elif (yield from _weigh(context, sampling, screen)):
            continue
        elif screen.key == BACK:
            return
        if not (yield from _options(context, sampling)):
            return


def _take_up(context: Context) -> Flow[Sampling | None]:
    """Read the test that is in flash."""
    try:
        sampling = Sampling(work.read(context.board.root, work.LOT))
        lot = sampling.lot
        if lot["instrument"] != context.instruments.description:
            SCALE_CHANGED.add_to(lot["warnings"])
        if context.operator():
            lot["operator"] = context.with_operator(lot.get("operator", ""))
        if sampling.last() and sampling.wanted() != DONE:
            text = f"{lot['outcome']['weighed']} packs count so far. The last weighing was"
            yield from message(lot["product"], f"{text} {sampling.last()} g: do not repeat it.")
        return sampling
    except (Fault, Refusal, KeyError, TypeError, ValueError):
        fault = work.unreadable()
    if (yield from confirm(fault.title, fault.advice, "Throw it away", "Keep it")):
        work.drop(context.board.root, work.LOT)
    return None


def _weigh(context: Context, sampling: Sampling, screen: PanScreen) -> Flow[bool]:
    """Take the next load. Return False if a key was pressed first."""
    lot, wanted = sampling.lot, sampling.wanted()
    found, content = lot["outcome"], sampling.last_content()
    if wanted == EMPTY:
        prompt = "Put an EMPTY pack on the pan."
        screen.corner = f"{len(sampling.test['empties'])}/{EMPTIES}"
    else:
        prompt = f"Put pack {found['weighed'] + 1} on the pan" + (
            "." if wanted == FULL else ", EMPTIED."
        )
        screen.corner = f"{found['weighed']}/{found['needed']}"
    last = "" if content is None else f"Last {content.fixed(1)} {lot['unit']}"
    fits = len(last + temperature(context)) < COLUMNS  # They share one row.
    screen.status = last if fits else last.replace("Last ", "")
    count = f"{found['defective']} defective" * (found["defective"] > 0)
    warned = (", warning" if count else "! warning") * bool(sampling.warnings())
    screen.alert = count + warned
    load = yield from screen.next_load("pack: " + wanted, prompt, sampling.least())
    if load is None:
        return False
    doubt = sampling.doubt(load.value)
    if doubt and not (yield from screen.question(doubt)):
        return True
    sampling.add(load.grams, load.u_for_pack(context.instruments.tested_range()))
    cautions = check_warnings(context)
    tested = context.instruments.tested
    if tested is not None:
        cautions += tested.warnings(context.today(), parse(lot["nominal"]) / parse(lot["per_gram"]))
    lot["warnings"] += [text for text in cautions if text not in lot["warnings"]]
    yield from _keep(context, sampling)
    after = lot["outcome"]
    if wanted == EMPTY and sampling.wanted() != EMPTY and sampling.warnings():
        context.sound(WRONG)
        yield from message("Before you go on", "\n".join(sampling.warnings()))
    if after["verdict"] == SECOND_SAMPLE and after["weighed"] > found["weighed"]:
        context.sound(WRONG)
        text = f"{after['defective']} of {after['weighed']} packs are defective."
        text += " A second sample is needed."
        yield from message(
            "Second sample", f"{text} Draw {after['needed'] - after['weighed']} more."
        )
    return True


def _options(context: Context, sampling: Sampling) -> Flow[bool]:
    """Return whether to go on."""
    lot = sampling.lot
    may_take_back = bool(sampling.last()) and len(lot["taken_back"]) < MOST_TAKEN_BACK
    options = [_TAKE_BACK] * may_take_back + ["Warnings"] * bool(sampling.warnings())
    options += ["Go on later", _GIVE_UP]
    chosen = yield from menu("Options", options)
    option = "" if chosen is None else options[chosen]
    text = f"{sampling.last()} g will not count. The record lists it."
    if option == _TAKE_BACK and (
        yield from confirm("Last weighing", text, "Take it back", "Keep it")
    ):
        sampling.take_back()
        yield from _keep(context, sampling)
    if option == "Warnings":
        yield from message("Warnings", "\n".join(sampling.warnings()))
    text = "A record will say how many packs were weighed."
    if option == _GIVE_UP and (yield from confirm("Lot test", text, "Give it up", "Keep it")):
        record = {name: lot["outcome"][name] for name in ("weighed", "defective")}
        try:
            context.log(dict(record, kind="abandoned", product=lot["product"]))
        except Fault as fault:
            yield from report(fault)
            return True
        work.drop(context.board.root, work.LOT)
        return False
    return option != "Go on later"


def _keep(context: Context, sampling: Sampling) -> Flow[None]:
    sampling.test["last"] = context.last_record
    try:
        work.keep(context.board.root, sampling.test, work.LOT)
    except Fault as fault:
        yield from message(fault.title, "The test goes on, but a power cut would end it.")


def _finish(context: Context, test: dict[str, Any]) -> Flow[None]:
    """Store the lot and show its verdict. If flash fails, the test can be taken up again."""
    job = Job("", {})
    job.record = test["lot"]
    source = job.record.get("density_record")
    if source in context.records().notes["void"]:
        job.record["warnings"].append(f"The density, No. {source}, is void.")
    job.kept_after = test["last"]
    yield from store_record(context, job)
    if job.number is not None:
        work.drop(context.board.root, work.LOT)
    context.print_ticket(job.number)

    lot, corner = job.record, record_corner(job.number)
    found, count = lot["outcome"], len(lot["warnings"])
    word = {"accept": "PASS", "reject": "FAIL"}.get(found["verdict"], "")
    context.sound(SOUNDS.get(word, TAKEN))
    lines = describe(lot)
    body = centred(found["verdict"].upper() if word else "NO VERDICT")
    body += plain([f"{found['defective']} of {found['weighed']} defective", spread(lines[4])])
    body += [(INVERSE, f"! {found['below_2t']} below 2T")] * (found["below_2t"] > 0)
    body += [(INVERSE, warnings_alert(count))] * (count > 0)
    while (yield from next_key(frame(lot["product"], corner, body, "↓ More", "OK=Done"))) == DOWN:
        text = "\n".join(lines + lot["warnings"])
        if job.number is None or not context.has_printer():
            yield from message("Lot test", text, corner=corner)
        elif (yield from message("Lot test", text, "OK=Print copy", "Back", corner)):
            yield from print_copy(context, job.number)
