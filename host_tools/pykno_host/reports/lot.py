"""The report of a lot's reference test, for an inspector to sign."""

from dataclasses import replace
from functools import partial
from typing import Any

from reportlab.platypus import Flowable

from pykno.maths.number import parse
from pykno.plant.lots import ACCEPT, lot_cautions
from pykno_host.archive.entry import Entry
from pykno_host.archive.plant_checks import plant_differences
from pykno_host.archive.verdicts import verdict_word
from pykno_host.reports import styles
from pykno_host.reports.density import method_with_source
from pykno_host.reports.histogram import Histogram
from pykno_host.reports.lot_findings import LotFindings, Pack
from pykno_host.reports.particulars import TOOL_TITLES, data_format
from pykno_host.reports.report import Report, no_blocks
from pykno_host.reports.results import result_figures
from pykno_host.reports.standing import Standing, doubts_section, origin, product_and_batch
from pykno_host.reports.stored import NOT_RECORDED, Stored, as_list, recorded_time
from pykno_host.reports.styles import paragraph, section

_TEST = "The reference test of Directive 76/211/EEC, Annex II"
_SCOPE = (
    "The results relate only to the packs tested. The verdict holds for the lot only if those "
    "packs were drawn from it at random."
)
_PACK_COLUMNS = (
    ("Pack", ">", 20),
    ("Gross (g)", ">", 36),
    ("Tare (g)", ">", 32),
    ("Contents ({})", ">", 46),
    ("", "<", 44),
)
_ROW = 12  # Points, to tell whether a sample's table fits on what is left of a page.


def lot_report(entry: Entry, source: Entry | None) -> Report:
    """`source` is its density record, if the archive has that."""
    differences = plant_differences(entry.record)
    standing = Standing(entry, differences)
    found = None if differences else LotFindings(entry.record)
    story = partial(_story, entry, source, found, standing.reasons)
    annex = partial(_annex, entry.record, found) if found else no_blocks
    report = standing.report("Lot report", story, _SCOPE, annex, [source] if source else [])
    details = ["packer", *(["product", "batch"] if entry.sheet else []), *report.details]
    details += ["density_from"] if entry.sheet and entry.record["unit"] == "ml" else []
    return replace(report, details=details)


def _story(
    entry: Entry, source: Entry | None, found: LotFindings | None, reasons: list[str], width: float
) -> list[Flowable]:
    """`found` is None unless the record bears it out."""
    lot = entry.record
    names = [] if entry.sheet else product_and_batch(lot)
    story = [
        *styles.pairs([*names, ("Test", _TEST)], width),
        *styles.pairs(origin(entry), width, 2),
        *section("Why this record must not be used", width, styles.alerts(reasons)),
        *doubts_section(entry, width),
    ]
    if found is None:
        stored = [(key, ", ".join(map(str, as_list(value)))) for key, value in lot.items()]
        title = "The record as stored, not to be used"
        return [*story, *section(title, width, styles.pairs(stored, width))]
    warnings = lot_warnings(lot) + entry.unchecked
    tests = lot_tests(found) + ([] if warnings else [("Warnings", "none")])
    is_usable = not reasons and not entry.unconfirmed
    verdict = "Verdict" if is_usable else "Verdict as stored, not to be used"
    return [
        *story,
        *section(verdict, width, _verdict(found, is_usable)),
        *section("Warnings", width, styles.alerts(warnings)),
        *section("Tests", width, styles.pairs(tests, width)),
        *section("Measurement", width, styles.pairs(_measurement(entry, found, source), width)),
    ]


def lot_warnings(lot: dict[str, Any]) -> list[str]:
    return list(dict.fromkeys([*map(str, as_list(lot.get("warnings"))), *lot_cautions(lot)]))


def _verdict(found: LotFindings, is_usable: bool) -> list[Flowable]:
    style = styles.LARGE if found.outcome["verdict"] == ACCEPT else styles.LARGE_ALERT
    short = []
    if found.below_2t():
        short.append(f"{found.below_2t()}: {_named([p for p in found.packs if p.is_below_2t])}.")
    if spare := [pack for pack in found.spare if pack.is_below_2t]:
        short.append(f"Beyond the sample, but below Q - 2T: {_named(spare)}.")
    word = paragraph(found.verdict(), style if is_usable else styles.STRONG)
    return [word, paragraph(found.reason()), *styles.alerts(short)]


def _named(packs: list[Pack]) -> str:
    return f"pack{'s' * (len(packs) > 1)} " + ", ".join(str(pack.place) for pack in packs)


def lot_tests(found: LotFindings) -> list[styles.Pair]:
    first, *second = found.count_test()
    return [
        ("Plan", found.sampling()),
        ("Limits", found.limits()),
        ("Defective packs", first),
        *[("With second sample", line) for line in second],
        ("Mean", found.mean_test()),
        ("Packs below Q - 2T", str(found.outcome["below_2t"] or "none")),
    ]


def _measurement(
    entry: Entry, found: LotFindings, source: Entry | None
) -> list[tuple[str, styles.Cell]]:
    """A sheet has no density record, and does not show weights that were taken back."""
    lot = entry.record
    rows: list[tuple[str, styles.Cell]] = [
        _instrument(lot.get("instrument")),
        ("Tare", _tare(entry)),
    ]
    rows += _density(lot) if found.unit == "ml" else [("Density", "none: sold by weight")]
    if found.unit == "ml" and not entry.sheet:
        rows.append(("Density record", _source(lot, source)))
        rows.append(("Density found by", _how_found(source) if source else NOT_RECORDED))
    rows.append(("U of one pack", _uncertainty(lot, found)))
    taken_back = [f"{weight} g" for weight in as_list(lot.get("taken_back"))]
    return (
        rows if entry.sheet else [*rows, ("Readings taken back", ", ".join(taken_back) or "none")]
    )


def _instrument(stored: object) -> styles.Pair:
    figures = {str(k): str(v) for k, v in stored.items()} if isinstance(stored, dict) else {}
    figures.pop("probe", "")  # No temperature goes into a lot.
    title = {"balance": "Balance", "load-cell": "Load cell"}.get(figures.pop("kind", ""))
    dialect = figures.pop("dialect", "")
    parts = [data_format(dialect)] if dialect else []
    parts += [f"{name.replace('_', ' ')} {figure}" for name, figure in figures.items()]
    return title or "Weighing instrument", "; ".join(parts) or NOT_RECORDED


def _tare(entry: Entry) -> str:
    lot = entry.record
    if not isinstance(lot["tare"], str):
        return "each pack's own, as in the annex"
    count = lot.get("tare_count")
    basis = f"the mean of {count} empty packs" if count else "an average not weighed for this lot"
    if entry.sheet:
        basis = (
            "as typed for all packs" if parse(lot["tare"]) > 0 else "so the weights count as net"
        )
    return f"{lot['tare']} g, {basis}" + (
        f", with s = {lot['tare_s']} g" if "tare_s" in lot else ""
    )


def _density(lot: dict[str, Any]) -> list[tuple[str, styles.Cell]]:
    inputs = lot["inputs"]
    u = f" (u = {inputs['u_density']} g/cm³)" if "u_density" in inputs else ""
    air = f" of {inputs['air_density']} g/cm³" if "air_density" in inputs else ""
    factor = parse(lot["per_gram"]).fixed(6)
    return [
        ("Density", f"{inputs['density']} g/cm³ at 20 °C{u}"),
        ("Volume of a net gram", f"{factor} ml, with the buoyancy of air{air} (OIML G 14, 3.3)"),
    ]


def _source(lot: dict[str, Any], source: Entry | None) -> styles.Cell:
    """Its product, batch and time let the inspector see whether it stands for this lot."""
    if source is None:
        number = lot.get("density_record")
        missing = f"No. {number}, which is not in this archive and so was not checked"
        return paragraph(missing if number else NOT_RECORDED, styles.WARNING)
    record = source.record
    facts = {key: record.get(key) for key in ("product", "batch")}
    facts |= {"time": recorded_time(record.get("time")), "verdict": verdict_word(record)}
    mark = " (virtual)" if source.is_virtual else ""
    return f"No. {source.number}{mark}: " + "; ".join(f"{k} {v}" for k, v in facts.items() if v)


def _how_found(source: Entry) -> str:
    stored = Stored(source.record)
    parts = [method_with_source(stored.method_id)]
    parts += [
        f"{TOOL_TITLES[k]}: {name}" for k, name in stored.evidence.items() if k in TOOL_TITLES
    ]
    if stored.results:
        value, k, t = result_figures(stored.results[0])
        mean = f", the mean of {stored.evidence['series_n']}" if stored.is_series else ""
        air = " in air" if stored.results[0].get("in_air") else ""
        parts.append(f"Measured: {value}{air}{f' (k = {k})' * bool(k)} at {t}{mean}")
    return ". ".join(part.rstrip(".") for part in parts)


def _uncertainty(lot: dict[str, Any], found: LotFindings) -> str:
    allowed = found.shortfall / 5
    limit = f"T/5 = {allowed} {found.unit}"
    if "U" not in lot:
        return f"{NOT_RECORDED}; the directive allows {limit}"
    side = "OVER" if parse(lot["U"]) > allowed else "within"
    return f"{lot['U']} {found.unit} (k = 2), {side} the directive's {limit}"


def _annex(lot: dict[str, Any], found: LotFindings, width: float) -> list[Flowable]:
    first = found.plan.stages[0][0]
    parts = {
        "first sample" if found.has_criteria else "every pack": found.packs[:first],
        "second sample": found.packs[first:],
        "packs beyond the plan, which do not count": found.spare,
    }
    columns = [(text.format(found.unit), side, share) for text, side, share in _PACK_COLUMNS] * 2
    chart = Histogram(found)
    caption = paragraph(chart.caption(), styles.NOTE)
    blocks = section("Annex, contents", width, [chart, caption], room=200)
    for title, packs in parts.items():
        cells, half = [_cells(lot, found, pack) for pack in packs], (len(packs) + 1) // 2
        cells.append([""] * len(_PACK_COLUMNS))
        rows = [cells[index] + cells[index + half] for index in range(half)]
        table = [styles.grid(columns, rows, width)] if rows else []
        blocks += section(f"Annex, {title}", width, table, room=_ROW * (min(half, 50) + 3))
    return blocks


def _cells(lot: dict[str, Any], found: LotFindings, pack: Pack) -> list[styles.Cell]:
    index, tare = pack.place - 1, lot["tare"]
    mark = "below Q - 2T" if pack.is_below_2t else "defective" if pack.is_defective else ""
    return [
        str(pack.place),
        lot["gross"][index],
        tare if isinstance(tare, str) else tare[index],
        found.content(pack),
        paragraph(mark, styles.WARNING),
    ]
