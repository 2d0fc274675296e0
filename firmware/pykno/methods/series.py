"""A series is the repeats of one measurement. This module has its statistics and its mean."""

from pykno import ON_LAPTOP
from pykno.hints import Any
from pykno.maths.number import Number, parse, scaled
from pykno.maths.rounding import in_full, places_for, significant
from pykno.maths.uncertainty import coverage_factor, deviation, median
from pykno.methods.calculation import Outcome, calculate
from pykno.methods.declaration import FOLLOWING, Method
from pykno.methods.inputs import subject_of
from pykno.methods.progress import from_stored
from pykno.methods.warning_kinds import LEFT_OUT, OFF_REFERENCE, REPEAT_DISAGREES

LONGEST = 30

_MOST_WARNINGS = 8
_EXPANSION = ("expansion", "u_expansion", "t_ref")


class Series:
    """`repeats` has the record number, first result and temperature of each repeat that counts.

    `inputs` and `noise` come from the latest repeat that agreed with the others. `expansion` has
    the latest expansion that the operator gave.
    """

    def __init__(self) -> None:
        self.repeats: list[tuple[str, str, str]] = []
        self.left_out: list[str] = []
        self.warnings: list[str] = []
        self.inputs: dict[str, str] = {}
        self.noise: dict[str, str] = {}
        self.expansion: dict[str, str] = {}

    if ON_LAPTOP:

        def add(self, record: dict[str, Any], known: dict[str, str], number: int | None) -> None:
            """This is `add_repeat` for a program that has `Progress.known()`."""
            self.add_repeat(record, from_stored(known).noise, number)

    def add_repeat(self, record: dict[str, Any], noise: dict[str, str], n: int | None) -> None:
        """`n` is the record's number, or None if it was not saved."""
        first, inputs = record["results"][0], record["inputs"]
        self.repeats.append(("unsaved" if n is None else str(n), first["value"], first["t"]))
        if "expansion" in inputs:
            self.expansion = {name: inputs[name] for name in _EXPANSION if name in inputs}
        if not REPEAT_DISAGREES.is_in(record["warnings"]):
            self.inputs, self.noise = inputs, noise
        for warning in record["warnings"]:
            if warning not in self.warnings and len(self.warnings) < _MOST_WARNINGS:
                self.warnings.append(warning)

    def leave_out(self, index: int) -> None:
        self.left_out.append(self.repeats.pop(index)[0])
        self.warnings = REPEAT_DISAGREES.removed_from(self.warnings)


def statistics_of(series: Series) -> dict[str, str]:
    """Return n, mean, s, minimum and maximum, and the mean temperature that they hold at."""
    t = _mean_t(series)
    values = _values_at(series, t, series.expansion)
    s = deviation(values)
    places = min(places_for(s, 2), 8)
    return {
        "n": str(len(values)),
        "mean": _mean(values).fixed(places),
        "s": s.fixed(places),
        "minimum": min(values).fixed(places),
        "maximum": max(values).fixed(places),
        "t": t.fixed(1),
    }


def disagrees(series: Series, outcome: Outcome, kept: dict[str, str]) -> bool:
    """Tell whether a repeat lies further from the mean than chance explains.

    That is three times what its own readings contribute (its whole u, if it has none), or from
    the fourth repeat on, 1.5 k s if that is more. `kept` holds the inputs that all repeats share.
    """
    first, inputs = outcome.results[0], outcome.inputs
    values = _values_at(series, first.t, inputs if "expansion" in inputs else series.expansion)
    n, estimate = len(values), first.estimate
    own = [name for name in estimate.ranking if not _is_shared(name, kept)]
    limit = 3 * (estimate.u_from(own) if own else estimate.u)
    if n >= 3:
        limit = max(limit, coverage_factor(n - 1) * deviation(values) * 3 / 2)
    return abs(estimate.value - _mean(values)) > limit * (scaled(n + 1) / n).sqrt()


def odd_one_out(series: Series) -> int:
    """Return the index of the repeat furthest from the median, which need not be the latest."""
    values = _values_at(series, _mean_t(series), series.expansion)
    middle = median(values)
    return max(range(len(values)), key=lambda index: abs(values[index] - middle).raw)


def mean_outcome(
    series: Series, method: Method, others: dict[str, list[Number]] | None = None
) -> Outcome:
    """Return the mean, as one repeat's inputs with a `scatter` that moves the result there.

    `others` has the repeats' values of results such as a porosity, by the result's name. Each
    gets a scatter of its own. Such a result is left out unless every repeat has a value for it.

    Whatever the repeats share keeps its whole uncertainty. Only the weighings' noise is
    averaged down, and it stays in the budget in case the repeats happen to read alike.
    """
    t, inputs = _mean_t(series), dict(series.inputs)
    values = _values_at(series, t, series.expansion)
    n = len(values)
    inputs.update(series.expansion)
    if method.at != "20":
        inputs["air_t" if method.at == "air_t" else "t"] = str(t)
    for name, noise in series.noise.items():
        u, averaged = parse(inputs["u_" + name]), parse(noise)
        steady = max(u.squared() - averaged.squared(), Number(0))
        inputs["u_" + name] = significant((steady + averaged.squared() / n).sqrt(), 3)
    inputs.update(_scatter("scatter", values, _values_of(method, inputs)[0][1]))

    others = {name: found for name, found in (others or {}).items() if len(found) == n}
    for name, value in _values_of(method, inputs) if others else ():
        if name in others:
            inputs.update(_scatter("scatter_" + name, others[name], value))
    outcome = calculate(method, inputs)
    kept = FOLLOWING + tuple(others)
    outcome.results[1:] = [r for r in outcome.results[1:] if r.output.name in kept]
    for warning in OFF_REFERENCE.removed_from(series.warnings):
        if warning not in outcome.warnings:
            outcome.warnings.append(warning)
    if series.left_out:
        outcome.warnings.append(LEFT_OUT.text(", ".join(series.left_out)))
    return outcome


def _values_of(method: Method, inputs: dict[str, str]) -> list[tuple[str, Number]]:
    """Return only each result's name and value. A board has no room for two whole outcomes."""
    exact = {name: text for name, text in inputs.items() if subject_of(name) == name}
    results = calculate(method, exact).results
    return [(result.output.name, result.estimate.value) for result in results]


def _scatter(name: str, values: list[Number], value: Number) -> dict[str, str]:
    """Return the input that moves a result's value to the mean of the values, with a u of s/√n."""
    return {
        name: in_full(_mean(values) - value),
        "u_" + name: significant(deviation(values) / scaled(len(values)).sqrt(), 4),
        "dof_" + name: str(len(values) - 1),
    }


def _mean_t(series: Series) -> Number:
    return parse(_mean([parse(t) for _, _, t in series.repeats]).fixed(2))


def _values_at(series: Series, t: Number, inputs: dict[str, str]) -> list[Number]:
    """Return the repeats' values, brought to one temperature if `inputs` has an expansion."""
    expansion, t_ref = parse(inputs.get("expansion", "0")), parse(inputs.get("t_ref", "20"))
    return [
        parse(value) * (1 + expansion * (parse(own_t) - t_ref)) / (1 + expansion * (t - t_ref))
        for _, value, own_t in series.repeats
    ]


def _mean(values: list[Number]) -> Number:
    return sum(values, Number(0)) / len(values)


def _is_shared(name: str, kept: dict[str, str]) -> bool:
    """Tell whether all repeats have the same error in this input. A `reading` is always new."""
    is_steady = name in ("t", "t_liquid", "bow", "s_bend")
    return is_steady or ("u_" + name in kept and name != "reading")


def plain_series(series: Series) -> dict[str, Any]:
    """Return the series as data for a work file."""
    return {
        "repeats": series.repeats,
        "left_out": series.left_out,
        "warnings": series.warnings,
        "inputs": series.inputs,
        "noise": series.noise,
        "expansion": series.expansion,
    }


def restored_series(document: dict[str, Any]) -> Series:
    series = Series()
    series.repeats, series.left_out = document["repeats"], document["left_out"]
    series.warnings, series.inputs = document["warnings"], document["inputs"]
    series.noise, series.expansion = document["noise"], document["expansion"]
    return series
