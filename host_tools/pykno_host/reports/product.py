"""The report of a product over time: its verdicts, control chart and capability."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from reportlab.platypus import Flowable

from pykno.maths.number import Number, parse
from pykno.maths.rounding import places_for, significant
from pykno.plant.verdict import FAIL, NO_VERDICT, PASS, TOO_CLOSE
from pykno_host.archive.entry import UNCONFIRMED, VIRTUAL, Entry
from pykno_host.archive.trends import Period, Trend
from pykno_host.archive.verdicts import judged_value, limits_of, verdict_word
from pykno_host.reports import styles
from pykno_host.reports.control import (
    ENOUGH,
    FEWEST,
    RULE_WORDS,
    Control,
    broken_rules,
    control_of,
    cpk,
    mean_of,
)
from pykno_host.reports.control_chart import MOST_POINTS, ControlChart
from pykno_host.reports.density import SCOPE, method_with_source
from pykno_host.reports.report import Report
from pykno_host.reports.standing import VIRTUAL_BANNER, hash_blocks, station_of
from pykno_host.reports.stored import as_text, recorded, recorded_time
from pykno_host.reports.styles import paragraph, section
from pykno_host.reports.uses import uses_of
from pykno_host.reports.verdict import RULES

_MOST_NAMED = 30
_FEWEST_STEPS = 4
# These keep the report on years of results to a length that somebody will read.
_MOST_LISTED, _MOST_ROWS, _MOST_CHARTS = 500, 30, 6
_SHORTER = "Choose fewer days with --since and --until to see the others."
_EXPORT = "For every result, use pykno records export --layout samples."
_UNCONFIRMED_BANNER = (
    f"{UNCONFIRMED}: Records are missing that may have voided some of the results."
)
_BANDS = (
    "The results are too many to draw one by one. Each bar goes from the lowest to the highest of "
    "a group of successive results, and the line joins the means of the groups. Only the points "
    "beyond 3 sigma have a square."
)
_CHANGED = (
    "The limits, unit or reference temperature changed within this range. Each period has its own "
    "chart and figures."
)
_GAPS = "This archive lacks some of the station's records. They may be of this product."
_HOW = (
    "Sigma is the mean moving range divided by 1.128. The control limits LCL and UCL lie 3 sigma "
    "from the mean. The control limits and Cpk come from all the points shown. A square marks a "
    "point out of control. Cpk assumes a normal distribution, and leaves out any error that all "
    "the results share."
)


class _Charted(NamedTuple):
    """A period with its statistics, which are computed once for both passes of the layout."""

    period: Period
    control: Control | None
    broken: dict[int, list[int]]


def product_report(trend: Trend) -> Report:
    footer = f"{trend.product}, at station {station_of(trend.entries[0])}"
    stamp, banner = (UNCONFIRMED, _UNCONFIRMED_BANNER) if trend.unconfirmed else ("", "")
    stamp, banner = (VIRTUAL, VIRTUAL_BANNER) if trend.is_virtual else (stamp, banner)
    story = partial(_story, trend, list(map(_charted, trend.periods[-_MOST_CHARTS:])))
    closing, uses = partial(_closing, trend.entries[-1]), uses_of(trend.entries)
    return Report("Product report", trend.product, footer, story, stamp, banner, closing, uses=uses)


def _closing(last: Entry, width: float) -> list[Flowable]:
    return [*hash_blocks(last, width), paragraph(SCOPE)]


def _charted(period: Period) -> _Charted:
    values = period.values()
    control = control_of(values)
    return _Charted(period, control, broken_rules(values, control) if control else {})


def _story(trend: Trend, charts: list[_Charted], width: float) -> list[Flowable]:
    count = len(trend.periods)
    earlier, is_long = trend.periods[: -len(charts)], len(trend.entries) > _MOST_LISTED
    alerts = {
        _CHANGED: count > 1,
        f"Only the last {len(charts)} of the {count} periods have a chart. {_SHORTER}": earlier,
        _GAPS: trend.has_gaps,
        _unconfirmed(trend): trend.unconfirmed,
    }
    story = styles.pairs(_head(trend), width)
    story += styles.alerts([sentence for sentence, applies in alerts.items() if applies])
    tables = section("Earlier periods", width, _earlier(earlier, width), 70)
    for index, (period, control, broken) in enumerate(charts, len(earlier) + 1):
        which = f", period {index} of {count}" * (count > 1)
        chart = _chart(period, control, broken, width)
        story += section(f"Control chart{which}", width, chart, 330)
        story += section(f"Out of control{which}", width, _signals(period, broken, is_long, width))
        for title, listed in _listed(period, is_long).items():
            rows = _results(period, listed, broken, is_long, width)
            tables += section(title + which, width, rows, 70)
    return story + tables


def _listed(period: Period, is_long: bool) -> dict[str, dict[int, Entry]]:
    """Return the entries of each table of results by its title, each by its place in the period.

    A long report has a table for FAIL alone, or the many that are TOO CLOSE would push those out.
    """
    if not is_long:
        return {"Results": dict(enumerate(period.entries))}
    titles = {FAIL: "Results that failed", TOO_CLOSE: "Results that were too close to a limit"}
    return {
        title: {at: e for at, e in enumerate(period.entries) if verdict_word(e.record) == word}
        for word, title in titles.items()
    }


def _unconfirmed(trend: Trend) -> str:
    named = _named([entry for entry in trend.entries if entry.unconfirmed])
    return f"A missing record may have voided {trend.unconfirmed} of the results: {named}."


def _earlier(periods: list[Period], width: float) -> list[Flowable]:
    columns = [("Records", "<", 70), ("Limits", "<", 150), ("Verdicts", "<", 200)]
    rows = [
        [f"{p.entries[0].number} to {p.entries[-1].number}", _limits(p), _verdicts(p.entries)]
        for p in periods[-_MOST_ROWS:]
    ]
    return _table(columns, rows, len(periods), _SHORTER, width)


def _table(
    columns: Sequence[tuple[str, str, float]],
    rows: Sequence[Sequence[styles.Cell]],
    total: int,
    advice: str,
    width: float,
) -> list[Flowable]:
    """Return a table that says so if it has only the last of `total` rows."""
    cut = paragraph(f"This table shows the last {len(rows)} of {total}. {advice}", styles.NOTE)
    return [cut] * (len(rows) < total) + [styles.grid(columns, rows, width)] if rows else []


def _verdicts(entries: list[Entry]) -> str:
    words = Counter(verdict_word(entry.record) for entry in entries)
    # "0 NO VERDICT" would deny the results that are left out for having no value.
    shown = [PASS, TOO_CLOSE, FAIL] + [NO_VERDICT] * (NO_VERDICT in words)
    return ", ".join(f"{words[word]} {word}" for word in shown)


def _limits(period: Period) -> str:
    limits = limits_of(period.entries[0].record["verdict"])
    holds = f"{period.specification.unit} at {period.specification.t_ref} °C"
    return f"{limits} {holds}" if limits else f"none; values are in {holds}"


def _head(trend: Trend) -> list[tuple[str, styles.Cell]]:
    entries = trend.entries
    days = [f"from {trend.since}"] * bool(trend.since) + [f"to {trend.until}"] * bool(trend.until)
    left_out = [f"{len(some)} {reason} ({_named(some)})" for reason, some in trend.left_out.items()]
    left_out += [f"{trend.undated} with no time"] * bool(trend.undated)
    methods = dict.fromkeys(as_text(entry.record.get("method")) for entry in entries)
    rules = dict.fromkeys(recorded(entry.record["verdict"].get("rule")) for entry in entries)
    return [
        ("Product", paragraph(trend.product, styles.STRONG)),
        *[("Method", method_with_source(method)) for method in methods],
        ("Station", station_of(entries[0])),
        ("Days", " ".join(days) or "all in the archive"),
        ("Verdicts", paragraph(f"{_verdicts(entries)}, of {len(entries)} charted", styles.STRONG)),
        *[("Decision rule", RULES.get(rule, rule)) for rule in rules],
        ("Left out", "; ".join(left_out) or "none"),
    ]


def _named(entries: list[Entry]) -> str:
    more = " and more" * (len(entries) > _MOST_NAMED)
    return "No. " + ", ".join(str(entry.number) for entry in entries[:_MOST_NAMED]) + more


def _chart(
    period: Period, control: Control | None, broken: dict[int, list[int]], width: float
) -> list[Flowable]:
    values, unit = period.values(), period.specification.unit
    first, last = period.entries[0], period.entries[-1]
    places = _places(period, control)
    rows: list[tuple[str, styles.Cell]] = [
        ("First", f"No. {first.number}, {recorded_time(first.record.get('time'))}"),
        ("Last", f"No. {last.number}, {recorded_time(last.record.get('time'))}"),
        ("Limits", _limits(period)),
        ("Mean", f"{mean_of(values).fixed(places)} {unit}, n = {len(values)}"),
    ]
    if control:
        rows += [
            ("Sigma", f"{significant(control.sigma, 3)} {unit}"),
            ("Control limits", f"{control.lower.fixed(places)} to {control.upper.fixed(places)}"),
            ("Out of control", f"{len(broken)} of {len(values)}" if broken else "none"),
        ]
    rows.append(("Cpk", paragraph(_capability(period, control), styles.STRONG)))
    return [
        *styles.pairs(rows, width, 2),
        *styles.alerts(_cautions(values, control, bool(broken))),
        ControlChart(period, control, broken, places),
        *([paragraph(_HOW, styles.NOTE)] if control else []),
        *([paragraph(_BANDS, styles.NOTE)] if len(values) > MOST_POINTS else []),
    ]


def _places(period: Period, control: Control | None) -> int:
    """Two digits of sigma, or failing that of U."""
    verdict = period.entries[0].record["verdict"]
    scale = control.sigma if control else parse(verdict["U"])
    return min(max(places_for(scale, 2), 0), 9) if scale > 0 else 6


def _capability(period: Period, control: Control | None) -> str:
    _, _, low, high = period.specification
    index = cpk(control, low, high) if control else None
    if index is None:
        return "not given" + ": there are no limits" * (low is None and high is None)
    side = "lower" if high is None else "upper" if low is None else ""
    text = index.fixed(2) + f", one-sided ({side} limit)" * bool(side)
    return text + ", from too few results" * (len(period.entries) < ENOUGH)


def _cautions(values: list[Number], control: Control | None, has_signals: bool) -> list[str]:
    count, steps = len(values), len({value.raw for value in values})
    if count < FEWEST:
        return [f"Too few results for control limits or Cpk, which need at least {FEWEST}."]
    if control is None:
        return ["The results are all the same, so they give no sigma, control limits or Cpk."]
    cautions = {
        f"{count} results are too few for reliable control limits or Cpk. They need {ENOUGH} or "
        "more results.": count < ENOUGH,
        f"The results take only {steps} different values. The instrument's step hides their "
        "scatter, so sigma, the control limits and Cpk are unreliable.": steps < _FEWEST_STEPS,
        "Chance alone marks 1 or 2 points in 100. If the marked points have a cause, the process "
        "is not in control, and Cpk does not predict later results.": has_signals,
    }
    return [sentence for sentence, applies in cautions.items() if applies]


def _signals(
    period: Period, broken: dict[int, list[int]], is_long: bool, width: float
) -> list[Flowable]:
    columns = [*_leading(period), ("Rule that it breaks", "<", 215)]
    rows = [
        [*_cells(period.entries[index]), "; ".join(f"{n}: {RULE_WORDS[n]}" for n in rules)]
        for index, rules in list(broken.items())[-_MOST_ROWS if is_long else 0 :]
    ]
    return _table(columns, rows, len(broken), _SHORTER, width)


def _results(
    period: Period,
    listed: dict[int, Entry],
    broken: dict[int, list[int]],
    is_long: bool,
    width: float,
) -> list[Flowable]:
    """`listed` has the entries by their place in the period."""
    columns = [*_leading(period), ("Verdict", "<", 55), ("Rule", "<", 56), ("Remarks", "<", 104)]
    rows: list[list[styles.Cell]] = []
    for index, entry in list(listed.items())[-_MOST_ROWS if is_long else 0 :]:
        record, word = entry.record, verdict_word(entry.record)
        repeats = record.get("evidence", {}).get("series_n")
        remarks = ["out of control"] * (index in broken) + [f"mean of {repeats}"] * bool(repeats)
        remarks += ["has a warning"] * bool(record.get("warnings"))
        remarks += ["unconfirmed"] * bool(entry.unconfirmed)
        verdict = paragraph(word, styles.BODY if word == PASS else styles.WARNING)
        rule = recorded(record["verdict"].get("rule"))
        rule = "guard band" if rule == "guard" else rule
        rows.append([*_cells(entry), verdict, rule, ", ".join(remarks)])
    return _table(columns, rows, len(listed), _EXPORT, width) or [paragraph(f"None. {_EXPORT}")]


def _leading(period: Period) -> list[tuple[str, str, float]]:
    value = f"Value ± U ({period.specification.unit})"
    return [("No.", ">", 32), ("Time", "<", 86), ("Batch", "<", 70), (value, "<", 96)]


def _cells(entry: Entry) -> list[str]:
    record = entry.record
    time, batch = recorded_time(record.get("time")), as_text(record.get("batch"))
    return [str(entry.number), time, batch, judged_value(record["verdict"])]
