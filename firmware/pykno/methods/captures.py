"""Turns captured readings into inputs, and finds the readings that look like mistakes."""

from pykno import ON_LAPTOP
from pykno.errors import Refusal
from pykno.maths.number import Number, parse, scaled
from pykno.maths.rounding import significant
from pykno.maths.uncertainty import Uncertainty, combine, in_quadrature, rectangular
from pykno.methods.progress import Findings, Progress
from pykno.methods.steps import Known, Weigh
from pykno.weighing.reading import Reading

_CLEARLY = 4  # Standard uncertainties by which two readings must differ to be different.
_EACH_SHAPE = parse("0.408")  # √(1/6). The bow and the S each take half of a limit's a²/3.
_ROUGH = 4  # Each weighing keeps a quarter of the linearity limit, for steps and hysteresis.
_MANY_DOF = 1000  # Beyond this k is within 0.2 % of 2, and a record need not hold the figure.
_ZERO_MINUTES = 5  # Cheap load cells are reported to drift by grams in a quarter of an hour.
_STEADY = parse("0.2")  # Kelvins: the tolerance of OIML G 14's bath.


def measured(name: str, value: str, error: Uncertainty) -> Known:
    """Return the inputs for a value, its standard uncertainty and its degrees of freedom."""
    few = error.dof is not None and error.dof < _MANY_DOF
    return {
        name: value,
        "u_" + name: significant(error.u, 3),
        "dof_" + name: str(error.dof) if few else "",
    }


def readability(reading: Reading, known: Known) -> Known:
    """Return the input `readability`, if this reading is the coarsest so far."""
    digit = significant(reading.digit or scaled(1, reading.places), 2)
    return {"readability": digit} if parse(digit) > parse(known.get("readability", "0")) else {}


def take_weighing(step: Weigh, reading: Reading, zero: Reading, progress: Progress) -> Findings:
    """Raises Refusal."""
    name, known = step.weighing.name, progress.gathered()
    net, error = reading.value - zero.value, reading.error_net_of(zero)
    noise, margin = reading.noise_net_of(zero), _CLEARLY * error.u
    if not step.may_vanish and net <= margin:
        raise Refusal(name, "nothing was added to the pan since the zero")

    found = Findings(readability(reading, known))
    found.load = net.fixed(max(reading.kept_places(), zero.kept_places()))
    found.known.update({"_" + name: reading.raw, f"_{name}_zero": zero.raw})
    if reading.outages != zero.outages:
        found.doubt = "The readings stopped for a while. The zero may have changed."
    minutes = (reading.since - zero.since) // 60_000
    if minutes >= _ZERO_MINUTES:
        found.warnings.append(f"The zero for {name} was {minutes} minutes old.")
    if step.take is not None:
        step.take(net, noise, progress, found)
        return found

    if step.is_paired:
        noise = reading.noise
    elif noise.dof is not None and noise.dof >= 2:
        # The two weighings of a difference rest on one estimate of repeatability.
        noise = Uncertainty(noise.u, noise.dof / 2)
    limit = share_linearity(reading, zero, progress.scale.curve_range, known, found.known)
    own = Uncertainty(rectangular(limit))
    found.known.update(measured(name, found.load, combine([noise, own])))
    found.noise[name] = significant(noise.u, 3)
    if step.weighing.wet:
        found.known["u_meniscus_" + name] = known.get("u_each_meniscus", "")
        found.known["dof_meniscus_" + name] = known.get("dof_each_meniscus", "")

    def weight(other: str) -> Number | None:
        text = found.known.get(other) or known.get(other)
        return parse(text) if text else None

    step.weighing.check_order(weight, margin)
    if abs(net) <= margin:
        found.warnings.append(f"{name} is next to nothing. Check that the sample was in place.")
    return found


def share_linearity(
    reading: Reading, zero: Reading, curve_range: str, known: Known, found: Known
) -> Number:
    """Add the inputs of the linearity curve to `found`. Return the limit that the weighing keeps.

    Outside its range the curve is not known, so the weighing keeps its whole limit.
    """
    whole, limit = parse(curve_range or "0"), reading.limit
    low, high = min(zero.value, reading.value), max(zero.value, reading.value)
    if whole == 0 or 20 * low < -whole or 20 * high > 21 * whole:
        return limit
    u = significant(max(limit * _EACH_SHAPE, parse(known.get("u_bow", "0"))), 3)
    found.update({"u_bow": u, "u_s_bend": u, "weighing_range": curve_range})
    found["preload"] = zero.value.fixed(0)
    return limit / _ROUGH


def doubt_about_zero(reading: Reading, last: Reading | None, load: str) -> str:
    """If the zero has moved by over half of the last `load`, that load may still be on the pan."""
    if last is None or not load:
        return ""
    moved = abs(reading.value - last.value)
    if moved <= _CLEARLY * reading.error_net_of(last).u or 2 * moved <= abs(parse(load)):
        return ""
    return f"The zero has moved by {moved.fixed(reading.places)} g."


def correct_for_drift(
    name: str, after: Reading, before: Reading, progress: Progress, found: Findings
) -> list[str]:
    """Make a weighing net of the mean of the zeros before and after it. Return any warning."""
    drift = after.value - before.value
    widen(name, abs(drift) / 2, after, progress, found)
    found.known[name] = (parse(found.known[name]) - drift / 2).fixed(after.kept_places() + 1)
    if abs(drift) <= _CLEARLY * combine([after.noise, before.noise]).u:
        return []
    return [f"The tare changed by {drift.fixed(after.places)} g during the weighing."]


def widen(name: str, limit: Number, after: Reading, progress: Progress, found: Findings) -> None:
    """Add a drift of up to `limit` to a weighing's uncertainty. The zero `after` it showed that."""
    known, more = progress.gathered(), Uncertainty(rectangular(limit))
    dof = known.get("dof_" + name)
    own = Uncertainty(parse(known["u_" + name]), parse(dof) if dof else None)
    found.known.update(measured(name, known[name], combine([own, more])))
    found.known[f"_{name}_zero_after"] = after.raw
    found.noise[name] = significant(in_quadrature(parse(progress.noise()[name]), more.u), 3)


def temperature_moved(before: Number, after: Number) -> list[str]:
    if abs(after - before) <= _STEADY:
        return []
    return [f"The temperature moved from {before.fixed(1)} to {after.fixed(1)} °C."]


if ON_LAPTOP:
    from pykno_host.old_methods import closed, weighed, widened, zero_moved  # noqa: F401
