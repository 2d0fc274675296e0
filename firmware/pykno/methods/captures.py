"""Turns captured readings into inputs, and questions the ones that look like slips."""

from pykno.errors import Refusal
from pykno.maths.number import Number, parse, scaled
from pykno.maths.rounding import significant
from pykno.maths.uncertainty import Uncertainty, combine, in_quadrature, rectangular
from pykno.weighing.reading import Reading

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.methods.steps import Known, Weigh

_CLEARLY = 4  # Standard uncertainties by which two readings must differ to be different.
_EACH_SHAPE = parse("0.408")  # A limit's variance, a²/3, is shared between a bow and an S.
_ROUGH = 4  # A quarter of that limit is left to each weighing, for steps and hysteresis.
_MANY_DOF = 1000  # Beyond this k is within 0.2 % of 2, and a record need not hold the figure.
_ZERO_MINUTES = 5  # Cheap load cells are reported to drift by grams in a quarter of an hour.
_STEADY = parse("0.2")  # Kelvins: the tolerance of OIML G 14's bath.


def measured(name: str, value: str, error: Uncertainty) -> "Known":
    few = error.dof is not None and error.dof < _MANY_DOF
    return {
        name: value,
        "u_" + name: significant(error.u, 3),
        "dof_" + name: str(error.dof) if few else "",
    }


def readability(reading: Reading, known: "Known") -> "Known":
    """Note the reading's last digit, if it is the coarsest so far."""
    digit = significant(reading.digit or scaled(1, reading.places), 2)
    return {"readability": digit} if parse(digit) > parse(known.get("readability", "0")) else {}


def weighed(
    step: "Weigh", reading: Reading, zero: Reading, known: "Known"
) -> "tuple[Known, list[str]]":
    """Return what a weighing yields, and its warnings. Raises Refusal."""
    name = step.weighing.name
    net, error = reading.value - zero.value, reading.error_net_of(zero)
    noise, margin = combine([reading.noise, zero.noise]), _CLEARLY * error.u
    if not step.may_vanish and net <= margin:
        raise Refusal(name, "nothing was added to the pan since the zero")

    grams = net.fixed(max(reading.kept_places(), zero.kept_places()))
    found = readability(reading, known)
    found.update({"__load": grams, "_" + name: reading.raw, f"_{name}_zero": zero.raw})
    if reading.outages != zero.outages:
        found["__doubt"] = "The scale was cut off since the zero, which may have changed."
    minutes = (reading.since - zero.since) // 60_000
    warnings = (
        [f"The zero for {name} was {minutes} minutes old."] if minutes >= _ZERO_MINUTES else []
    )
    if step.supplies is not None:
        supplied = step.supplies(net, noise, known)
        doubts = [found.get("__doubt"), supplied.get("__doubt")]
        found.update(supplied)
        if all(doubts):
            found["__doubt"] = f"{doubts[0]} {doubts[1]}"
        return found, warnings

    if step.is_paired:
        noise = reading.noise
    elif noise.dof is not None and noise.dof >= 2:
        # The two weighings of a difference rest on one estimate of repeatability.
        noise = Uncertainty(noise.u, noise.dof / 2)
    own = Uncertainty(rectangular(_off_the_curve(reading, zero, known, found)))
    found.update(measured(name, grams, combine([noise, own])))
    found["__noise_" + name] = significant(noise.u, 3)
    if step.weighing.wet:
        found["u_meniscus_" + name] = known.get("__meniscus", "")

    def weight(other: str) -> Number | None:
        text = found.get(other) or known.get(other)
        return parse(text) if text else None

    step.weighing.check_order(weight, margin)
    vanishing = [f"{name} is next to nothing. Check that the sample was in place."]
    return found, warnings + (vanishing if abs(net) <= margin else [])


def _off_the_curve(reading: Reading, zero: Reading, known: "Known", found: "Known") -> Number:
    """Put the linearity that weighings share into `found`, and return the limit of the rest.

    Without a range that holds the load, nothing says how steep the curve is, so none is shared.
    """
    whole, limit = parse(known.get("__range", "0")), reading.limit
    low, high = min(zero.value, reading.value), max(zero.value, reading.value)
    if whole == 0 or 20 * low < -whole or 20 * high > 21 * whole:
        return limit
    u = significant(max(limit * _EACH_SHAPE, parse(known.get("u_bow", "0"))), 3)
    found.update({"u_bow": u, "u_s_bend": u, "weighing_range": known["__range"]})
    found["preload"] = zero.value.fixed(0)
    return limit / _ROUGH


def zero_moved(reading: Reading, last: Reading | None, known: "Known") -> list[str]:
    """A zero may drift, but by half of the last load it is more likely the load, still there."""
    if last is None or "__load" not in known:
        return []
    moved = abs(reading.value - last.value)
    if moved <= _CLEARLY * reading.error_net_of(last).u or 2 * moved <= abs(parse(known["__load"])):
        return []
    return [f"The zero has moved by {moved.fixed(reading.places)} g."]


def closed(name: str, after: Reading, before: Reading, known: "Known", found: "Known") -> list[str]:
    """Make a weighing net of the mean of the zeros around it, in `found`. Return any warning."""
    drift = after.value - before.value
    grams = (parse(known[name]) - drift / 2).fixed(after.kept_places() + 1)
    found.update(widened(name, grams, abs(drift) / 2, after, known))
    if abs(drift) <= _CLEARLY * combine([after.noise, before.noise]).u:
        return []
    return [f"The tare changed by {drift.fixed(after.places)} g during the weighing."]


def widened(name: str, grams: str, limit: Number, after: Reading, known: "Known") -> "Known":
    """Return a weighing whose uncertainty has grown by a `limit` that the zero `after` showed."""
    dof, more = known.get("dof_" + name), Uncertainty(rectangular(limit))
    own = Uncertainty(parse(known["u_" + name]), parse(dof) if dof else None)
    found = measured(name, grams, combine([own, more]))
    noise = in_quadrature(parse(known["__noise_" + name]), more.u)
    found.update({"__noise_" + name: significant(noise, 3), f"_{name}_zero_after": after.raw})
    return found


def temperature_moved(before: Number, after: Number) -> list[str]:
    if abs(after - before) <= _STEADY:
        return []
    return [f"The temperature moved from {before.fixed(1)} to {after.fixed(1)} °C."]
