"""The daily check: a check weight and a cup of water, each against its tolerance.

A failure counts from the moment that it is seen, so backing out does not undo it.
A pass counts only once it is on record.
"""

from pykno.app.context import Context
from pykno.app.floor import note_check
from pykno.app.job import Job
from pykno.errors import Fault, Refusal
from pykno.maths.number import parse
from pykno.plant.verdict import is_within
from pykno.reference.liquids import built_in_density
from pykno.ui import Flow
from pykno.ui.measure.result import store_record
from pykno.ui.plant.cup import Cup, choose_cup
from pykno.ui.plant.pan_screen import PanScreen
from pykno.ui.records.verdict import SOUNDS, centred
from pykno.ui.shared.preparation import sign_in
from pykno.ui.toolkit.layout import frame, plain, record_corner, spread
from pykno.ui.toolkit.widgets import next_key, report


def daily_check(context: Context) -> Flow[None]:
    if not (yield from sign_in(context)):
        return
    try:
        cup = yield from choose_cup(context, "", "Daily check")
        if cup is None:
            return
        weight = yield from _weigh_check_weight(context, cup.screen)
        if weight is None:
            return
        job = yield from _weigh_water(cup, context.instruments.has_probe)
        if job is not None:
            yield from _conclude(context, job, weight)
    except (Fault, Refusal) as error:
        yield from report(error)


def _weigh_check_weight(context: Context, screen: PanScreen) -> Flow[dict[str, str] | None]:
    mass, limit = (context.settings.number(n) for n in ("check_weight", "check_weight_limit"))
    while True:
        load = yield from screen.next_load("weight", f"Put the {mass} g weight on the pan.", mass)
        if load is None:
            return None
        text = f"{load.grams} g is far from {mass} g."
        if 10 * abs(load.value - mass) < mass or (yield from screen.question(text)):
            break
    weight = {"expected": str(mass), "found": load.grams, "limit": str(limit)}
    if not is_within(weight):
        screen.alert = "! The weight failed"
        note_check(context, False)
    return weight


def _weigh_water(cup: Cup, has_probe: bool) -> Flow[Job | None]:
    """Weigh the cup empty and then full of water, and return the job that has its density."""
    cup.recall_empty()
    if not (yield from cup.weigh_empty()):
        return None
    prompt = "Put the cup of pure water on the pan."
    if has_probe:
        prompt = "Probe in pure water. Full cup on the pan."
    while True:
        load = yield from cup.screen.next_load("water_cup", prompt, cup.volume)
        if load is None:
            return None
        if not (yield from cup.is_filled(load)):
            continue
        text = f"About {cup.rough_density(load).fixed(2)} g/cm³ is far from the density of water."
        if 10 * abs(cup.rough_density(load) - 1) < 1 or (yield from cup.screen.question(text)):
            job = yield from cup.measure("pycnometer", load, {})
            if job is not None:
                return job


def _conclude(context: Context, job: Job, weight: dict[str, str]) -> Flow[None]:
    """Store the check, and show how it came out. Raises Fault or Refusal."""
    found = job.record["results"][0]
    water = {
        "expected": built_in_density("water", "cipm", parse(found["t"]), "t").fixed(5),
        "found": parse(found["value"]).fixed(5),
        "limit": context.settings.text("check_water_limit"),
        "t": found["t"],
        "tool": job.record["evidence"]["pycnometer"],
    }
    has_passed = is_within(weight) and is_within(water)
    if not has_passed:
        note_check(context, False)
    job.record = {name: job.record[name] for name in ("inputs", "instrument")}
    job.record.update(kind="check", weight=weight, water=water)
    job.record["verdict"] = "passed" if has_passed else "failed"
    yield from store_record(context, job)
    if has_passed and job.number is not None:
        note_check(context, True)

    word, lines = "PASS" if has_passed else "FAIL", []
    for name, part in (("weight", weight), ("water", water)):
        lines.append(spread(name + " off by", str(parse(part["found"]) - parse(part["expected"]))))
        lines.append(spread(" limit " + part["limit"], "ok" if is_within(part) else "OVER"))
    context.sound(SOUNDS[word])
    body = centred(word) + plain(lines)
    yield from next_key(frame("Daily check", record_corner(job.number), body, "", "OK"))
