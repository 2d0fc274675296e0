"""The pages of a result: value, budget, warnings and inputs. New and stored results look alike."""

from pykno.app.context import Context
from pykno.app.job import Budgets
from pykno.app.screen import BACK, DOWN, INVERSE, OK, Rows
from pykno.errors import Refusal
from pykno.hints import Any
from pykno.maths.number import parse
from pykno.maths.rounding import with_uncertainty
from pykno.methods import catalogue, standards
from pykno.ui import Flow
from pykno.ui.records.guided_tests import known_body_rows
from pykno.ui.records.units import converted
from pykno.ui.records.verdict import verdict_rows
from pykno.ui.toolkit.layout import (
    BODY_ROWS,
    frame,
    large,
    plain,
    record_corner,
    sentence,
    spread,
    warnings_alert,
    wrap,
)
from pykno.ui.toolkit.widgets import message, next_key

_DIFFERS = "This firmware does not get the stored result from the stored inputs."
_STATISTICS = ("n", "mean", "s", "minimum", "maximum", "t")


def show_record(
    context: Context,
    record: dict[str, Any],
    number: int | None,
    budgets: Budgets,
    ok: str,
    series: dict[str, str] | None = None,
    is_void: bool = False,
) -> Flow[bool]:
    """Show what the record says, and return False for Back.

    Empty `budgets` mean that the inputs did not give the result again. `series` is still open.
    """
    warnings = record["warnings"] + ([] if budgets else [_DIFFERS])
    alert = warnings_alert(len(warnings))
    pages = _result_pages(context, record, budgets, "! VOID" if is_void else alert)
    evidence = record["evidence"]
    if "series_n" in evidence:
        series = {name: evidence["series_" + name] for name in _STATISTICS}
    if series:
        lines = [line for name in _STATISTICS for line in _pair_lines(name, series[name])]
        first_budget = sum(1 for title, _ in pages[1:3] if title == "Budget")
        # The statistics are those of the method's own result, so they do not follow a standard's.
        at = len(pages) if "standard" in record["inputs"] else 1 + first_budget
        pages[at:at] = _paged("Series", lines)
    if "error_over_U" in evidence:
        pages.insert(0, ("Known body", known_body_rows(record)))
    if "verdict" in record:
        pages.insert(0, (record["product"], verdict_rows(record, is_void)))
    pages += _paged("Warnings", wrap("\n".join(warnings)) if warnings else [])
    about = ("product", "batch", "tray", "sample", "operator", "time")
    names = {name: record[name] for name in about if name in record}
    if "time" in names:
        names["time"] = names["time"].replace("T", " ")
    for title, pairs in (("Sample", names), ("Inputs", record["inputs"]), ("Evidence", evidence)):
        pages += _paged(title, [line for n in sorted(pairs) for line in _pair_lines(n, pairs[n])])

    if warnings:
        yield from message("Warning", "\n".join(warnings), "OK=Result")
    corner = record_corner(number, is_void)
    index, last = 0, len(pages) - 1
    while True:
        title, body = pages[index]
        following = pages[index + 1][0] if index < last else ""
        is_named = len(following) < 12 and following != title
        below = "↓ " + (following if is_named else "More") if following else "↑"
        key = yield from next_key(frame(title, corner, body, below, ok))
        if key in (OK, BACK):
            return key == OK
        index = min(max(index + (1 if key == DOWN else -1), 0), last)


def _result_pages(
    context: Context, record: dict[str, Any], budgets: Budgets, alert: str
) -> list[tuple[str, Rows]]:
    results, reason = in_order(context, record)
    not_converted = wrap(sentence(reason)) if reason else []
    alert = alert or "Not in your unit: ↓" * bool(reason)
    pages = []
    for stored in results:
        label, shares, advice = budgets.get(stored["name"], (stored["name"], [], []))
        lines = [spread(name, f"{share or '<1'}%") for name, share in stored.get("shares", shares)]
        pages.append((label, value_rows(record, stored, alert)))
        pages += _paged("Budget", lines) + _paged("Unit", not_converted)
        if advice and stored in record["results"]:  # The advice is not in another unit.
            pages += _paged("To lower U", wrap("\n".join(advice)))
        not_converted = []
    return pages


def _pair_lines(name: str, value: str) -> list[str]:
    line = spread(name, value[:21])
    return [line] if line.startswith(name + " ") and len(value) <= 21 else wrap(name + "\n" + value)


def _paged(title: str, lines: list[str]) -> list[tuple[str, Rows]]:
    return [(title, plain(lines[top : top + BODY_ROWS])) for top in range(0, len(lines), BODY_ROWS)]


def headline_first(results: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Return the results, with any density at the reference temperature first."""
    first = [item for item in results if item["name"] == "density_ref"]
    return first + [item for item in results if item["name"] != "density_ref"]


def rounded(stored: dict[str, Any]) -> tuple[str, str, str]:
    """Return a stored result's value, U and unit as they are shown."""
    value, expanded = with_uncertainty(parse(stored["value"]), parse(stored["U"]))
    return value, expanded, stored["unit"].replace("cm3", "cm³")


def in_order(context: Context, record: dict[str, Any]) -> tuple[list[dict[str, Any]], str]:
    """Return the results, the first in the operator's unit, or else why it cannot be.

    A standard's results come before the method's own.
    """
    results = [item for item in record["results"] if "rounded" in item]
    results += headline_first([item for item in record["results"] if "rounded" not in item])
    if context.settings.text("scale") != "g/cm3":
        try:
            return converted(context, record) + results, ""
        except Refusal as refusal:
            return results, refusal.reason
    return results, ""


def value_rows(record: dict[str, Any], stored: dict[str, Any], alert: str) -> Rows:
    evidence = record["evidence"]
    heading = catalogue.title(record["method"]) or record["method"]
    count = "n=" + evidence["series_n"] if "series_n" in evidence else ""
    value, expanded, unit = rounded(stored)
    conditions = f"at {parse(stored['t']).fixed(1)} °C"
    figure, below = large(value), f"± {expanded} {unit}"
    if "rounded" in stored:  # U belongs to the value in full, and not to the standard's digits.
        listed = standards.find(record["inputs"].get("standard", ""))
        heading = listed.title if listed else heading
        figure, below = large(stored["rounded"], unit), f"{value} ± {expanded}"
    rows = plain([spread("Weighed in air" if stored.get("in_air") else heading, count)])
    rows += figure + plain([spread("", line) for line in wrap(below)])
    rows += plain([spread("k=" + parse(stored["k"]).fixed(2), conditions)])
    # Where there is no room for everything, the heading goes.
    return (rows + ([(INVERSE, alert)] if alert else []))[-BODY_ROWS:]
