"""`pykno lot`: the e-mark reference test, from a sheet of weighed packs."""

import argparse
import re
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pykno.errors import Refusal
from pykno.maths.number import Number, parse
from pykno.maths.quantity import Quantity
from pykno.maths.rounding import significant
from pykno.plant.loading import Load
from pykno.plant.lots import lot_cautions, per_gram
from pykno.plant.sampling import Sampling
from pykno_host.commands import Commands, add_json_flag, add_sheet_flags, print_notes, sheet_options
from pykno_host.inputs import pack_checks
from pykno_host.inputs.look_alikes import look_alikes
from pykno_host.inputs.packs import FIELDS, TARE_LIMITS, Packs, read_packs
from pykno_host.inputs.sheet_station import SheetStation, add_config_flag
from pykno_host.inputs.typed import Typing
from pykno_host.laboratory.order import OF_A_SHEET_OF_PACKS, add_report_flags, issue_if_pdf
from pykno_host.outputs import check_output, write_output
from pykno_host.reports.lot_findings import LotFindings
from pykno_host.reports.lot_printout import as_json, as_text, spare_below_2t
from pykno_host.sheets import units
from pykno_host.sheets.numbers import take_apart
from pykno_host.sheets.reading import open_sheet
from pykno_host.terminal import print_json, printable

if TYPE_CHECKING:
    from pykno_host.reports.report import Issue


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "lot",
        help="run the e-mark reference test on a spreadsheet of packs",
        description="Run the reference test of Directive 76/211/EEC on a spreadsheet. Give one row "
        "for each pack, in the order in which you took the packs. The spreadsheet needs "
        "a column gross or net, and may have a column tare. The exit status is 0 for any "
        "verdict.",
        epilog="Example: pykno lot day.csv --nominal 50cl --lot-size 400 --density 1.043 --tare 22",
    )
    parser.add_argument("file", metavar="FILE", type=Path, help="a .csv, .xlsx, .xls or .ods file")
    parser.add_argument(
        "--nominal",
        metavar="Q",
        required=True,
        help="the quantity on the label, such as 500g or 33cl. A number without a unit is in "
        "g, or in ml if you give --density",
    )
    parser.add_argument(
        "--lot-size", metavar="N", required=True, help="the number of packs in the whole lot"
    )
    parser.add_argument(
        "--density",
        metavar="D",
        help="the product's true density at 20 °C, in g/cm³. Leave it out for packs that are "
        "sold by weight",
    )
    parser.add_argument("--tare", metavar="G", help="the mean weight of an empty pack, in g")
    parser.add_argument(
        "--tare-s",
        metavar="G",
        help="the standard deviation of the weights of the empty packs, in g",
    )
    parser.add_argument(
        "--destructive",
        action="store_true",
        help="use the sampling plan for a test that opens the packs",
    )
    add_config_flag(parser)
    parser.add_argument(
        "--readability",
        metavar="G",
        help="with --config: the balance's readability (its smallest step), in g",
    )
    parser.add_argument(
        "--u-density",
        metavar="D",
        help="with --config: the density's standard uncertainty, in g/cm³",
    )
    add_json_flag(parser)
    parser.add_argument("-o", "--out", type=Path, metavar="FILE", help="also write a .pdf report")
    add_sheet_flags(parser)
    add_report_flags(parser, OF_A_SHEET_OF_PACKS)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    name, out = arguments.file.name, arguments.out
    if out:
        if out.suffix.lower() != ".pdf":
            raise Refusal(str(out), "a report's name must end in .pdf")
        check_output(out, [arguments.file])
    issue = issue_if_pdf(arguments, out)
    station = _station(arguments, issue.detail("tested") if issue else "")
    typing = Typing([arguments.nominal, arguments.density, arguments.tare, arguments.tare_s])
    lot, tare = _lot_from_options(arguments, typing), _grams(typing, "--tare", arguments.tare)
    given = [] if tare is None else ["tare"]
    with open_sheet(arguments.file, FIELDS, given=given, **sheet_options(arguments)) as sheet:
        packs = read_packs(sheet, tare, name)
    lot |= {"gross": packs.grosses, "tare": packs.tares}
    if (scatter := _grams(typing, "--tare-s", arguments.tare_s)) is not None:
        if packs.is_net or "tare" in sheet.names:
            raise Refusal("--tare-s", "This option works only with one mean tare for all packs.")
        lot["tare_s"] = str(scatter)
    about_u = _add_uncertainty(lot, station, arguments, typing) if station else []
    found, rows = LotFindings(lot), [row.number for row in packs.rows]
    pack_checks.check_count(found, sheet, name)
    has_tare = packs.is_net or any(parse(each) > 0 for each in packs.tares)
    warnings = [
        *pack_checks.check_middle(found, bool(_unit_of(arguments.nominal)), name),
        *pack_checks.pack_warnings(lot, found, packs),
        *sheet.contradictions({} if tare is None else {"tare": str(tare)}),
        *pack_checks.tare_warnings(found, packs, sheet, tare),
        *pack_checks.unread_warnings(found, sheet, has_tare),
        *typing.warnings,
        *map(str, lot_cautions(lot)),
        *(_left_out_of_u(lot, packs, "tare" in sheet.names) if station else ()),
        *(station.balance_warnings(found.nominal / parse(lot["per_gram"])) if station else ()),
    ]
    notes = sheet.account() + _default_notes(arguments, found) + _spare_notes(found, rows)
    notes += about_u
    print_notes(notes)
    if issue:
        tare_of_all = {} if "tare" in sheet.names and not packs.is_net else {"tare": packs.tares[0]}
        whole = lot | tare_of_all | {"outcome": found.outcome, "warnings": warnings}
        _write_report(whole, station, issue, arguments)
    if arguments.json:
        more = {"warnings": warnings, "notes": notes} | ({"U": lot["U"]} if station else {})
        print_json(as_json(found, rows, lot["per_gram"]) | more)
    else:
        print(as_text(found, rows, _basis(lot, packs), warnings))
        if out:
            print(f"Wrote {printable(str(out))}")


def _station(arguments: argparse.Namespace, day: str) -> SheetStation | None:
    for flag, text in (
        ("--readability", arguments.readability),
        ("--u-density", arguments.u_density),
    ):
        if text is not None and not arguments.config:
            raise Refusal(flag, "This option works only with --config.")
    if arguments.u_density is not None and arguments.density is None:
        raise Refusal("--u-density", "This option works only with --density.")
    return SheetStation(arguments.config, day=day) if arguments.config else None


def _add_uncertainty(
    lot: dict[str, Any], station: SheetStation, arguments: argparse.Namespace, typing: Typing
) -> list[str]:
    """Give the lot the U of one pack, as the station's own lot test does. Return notes."""
    site, inputs = station.instruments.inputs(), lot["inputs"]
    inputs |= {name: site[name] for name in site if inputs and "air_density" in name}
    inputs["u_span"] = site["u_span"]
    if arguments.u_density is not None:
        u_density = Quantity("--u-density", "", "g/cm³", "0 1")
        inputs["u_density"] = typing.read(u_density, arguments.u_density).text
    lot["per_gram"], relative = per_gram(inputs)
    step = _grams(typing, "--readability", arguments.readability)
    note = station.set_readability(None if step is None else str(step), lot["gross"])
    heaviest = station.reading(max(map(parse, lot["gross"])))
    load = Load(heaviest, station.reading(Number(0)), Number(0))
    u_pack = load.u_for_pack(station.instruments.tested_range())
    Sampling({"lot": lot, "relative": significant(relative, 3)}).expect(u_pack)
    return [f"U comes from {station.path.name}.", note]


def _left_out_of_u(lot: dict[str, Any], packs: Packs, has_own_tares: bool) -> list[str]:
    lacks = {
        "the density's uncertainty. Give --u-density": lot["unit"] == "ml"
        and "u_density" not in lot["inputs"],
        "how much the tare varies. Give --tare-s": not (
            packs.is_net or has_own_tares or "tare_s" in lot
        ),
    }
    return [f"U does not include {what}." for what, applies in lacks.items() if applies]


def _write_report(
    lot: dict[str, Any], station: SheetStation | None, issue: "Issue", arguments: argparse.Namespace
) -> None:
    from pykno_host.reports.typed import TypedReadings
    from pykno_host.reports.writing import issued

    report = TypedReadings(arguments.file, station).lot_report(lot)
    print_notes(issued([report], issue, partial(write_output, arguments.out)))


def _lot_from_options(arguments: argparse.Namespace, typing: Typing) -> dict[str, Any]:
    """Return a lot as a station records it, but for its weights."""
    unit = _sold_by(arguments.nominal, arguments.density is not None)
    try:
        nominal = typing.read(Quantity("--nominal", "", unit, "5 10000"), arguments.nominal).value
    except Refusal as refusal:
        raise Refusal(
            "--nominal", f"the directive covers 5 to 10000 g or ml: {refusal.reason}"
        ) from None
    # Not int(), which takes 1_000. A point or a comma may be for thousands, and is refused too.
    if not re.fullmatch(r"0*[1-9][0-9]{0,8}", arguments.lot_size.strip()):
        reason = (
            f"'{arguments.lot_size[:40]}' is not a number of packs. Write digits only, such as 1200"
        )
        raise Refusal("--lot-size", reason)
    inputs = {}
    if arguments.density is not None:
        try:
            density = typing.read(Quantity("--density", "", "g/cm³", "0.01 25"), arguments.density)
        except Refusal as refusal:
            raise Refusal("--density", f"{refusal.reason}. Water is 0.998, or 998kg/m3") from None
        inputs["density"] = density.text
        typing.warnings += [] if density.has_unit else look_alikes(inputs)
    return {
        "nominal": str(nominal),
        "unit": unit,
        "lot_size": int(arguments.lot_size),
        "destructive": arguments.destructive,
        "per_gram": per_gram(inputs)[0],
        "inputs": inputs,
    }


def _sold_by(nominal: str, has_density: bool) -> str:
    """Return "g" or "ml". Only the density tells for a nominal quantity without a unit."""
    unit = _unit_of(nominal)
    if unit and units.fits(unit, "ml") and not has_density:
        reason = f"{nominal} is a volume, so it needs a density. Give --density, as in 1.043."
        raise Refusal("--nominal", reason)
    if unit and units.fits(unit, "g") and has_density:
        reason = (
            f"{nominal} is a weight, so --density has no use. Remove --density, or give a volume."
        )
        raise Refusal("--nominal", reason)
    return "ml" if has_density else "g"


def _unit_of(text: str) -> str:
    written = take_apart(text)
    return written.unit if written else ""


def _grams(typing: Typing, name: str, text: str | None) -> Number | None:
    return None if text is None else typing.read(Quantity(name, "", "g", TARE_LIMITS), text).value


def _default_notes(arguments: argparse.Namespace, found: LotFindings) -> list[str]:
    is_bare = not _unit_of(arguments.nominal)
    return [f"Default taken: --nominal has no unit, so it is in {found.unit}."] * is_bare


def _spare_notes(found: LotFindings, rows: list[int]) -> list[str]:
    if not found.spare:
        return []
    note = (
        f"The plan uses the first {len(found.packs)} of the {len(rows)} packs. "
        f"Those from row {rows[len(found.packs)]} on do not count."
    )
    return [f"{note} {spare_below_2t(found, rows)}".strip()]


def _basis(lot: dict[str, Any], packs: Packs) -> str:
    """Say what was assumed, since a forgotten option still gives a verdict."""
    factor, basis = parse(lot["per_gram"]), f"{packs.basis}; sold by weight."
    if lot["unit"] == "ml":
        basis = (
            f"{packs.basis}; {factor.fixed(6)} ml a gram, from {lot['inputs']['density']} g/cm³."
        )
    if "U" in lot:
        basis += f" One pack has a U of {lot['U']} {lot['unit']} (k = 2)."
    elif "tare_s" in lot:
        # One pack differs from the mean tare by the whole of s, and not by s over the root of n.
        share = significant(2 * parse(lot["tare_s"]) * factor, 2)
        basis += f" The tare's scatter alone gives one pack a U of {share} {lot['unit']} (k = 2)."
    return basis
