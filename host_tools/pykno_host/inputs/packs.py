"""Reads the weights of a lot's packs from a sheet."""

from typing import NamedTuple

from pykno.errors import Refusal
from pykno.maths.number import Number
from pykno.maths.quantity import Quantity
from pykno_host.reports.lot_printout import named
from pykno_host.sheets.cells import column_letters
from pykno_host.sheets.headings import Field
from pykno_host.sheets.sheet import Row, Sheet

FIELDS = (
    Field(
        "gross",
        "g",
        ("Gross weight", "Gross mass"),
        required=True,
        phrases=("mass? pack? gross|full", "mass pack|sample|total|reading?"),
        hints=("mass",),
        or_else="net",
        advice="Gross weights also need --tare or a column of tares. If the weights are net, "
        "write net= in place of gross=",
    ),
    Field(
        "tare",
        "g",
        ("Tare weight", "Tare mass"),
        phrases=("mass? mean? pack|vessel? tare|empty", "mass wrapper|vessel", "wrapper"),
        is_shared=True,
    ),
    Field("net", "g", phrases=("mass? pack|sample? net",)),
)
TARE_LIMITS = "0 1000000"

_GROSS = Quantity("gross", "", "g", "-1000000000 1000000000")
_TARE = Quantity("tare", "", "g", TARE_LIMITS)


class Packs(NamedTuple):
    """Each list has an item for each pack. `basis` says how the contents are found."""

    rows: list[Row]
    grosses: list[str]
    tares: list[str]
    basis: str
    is_net: bool
    # By row: how much the sheet's own net weight is above gross less tare.
    net_gaps: dict[int, Number]


def read_packs(sheet: Sheet, typed_tare: Number | None, file_name: str) -> Packs:
    """One bad row refuses the sheet, because to skip it would bias the sample."""
    column = sheet.column("tare")
    if column and typed_tare is not None:
        reason = (
            f"given both by {column} and by --tare. Remove --tare, or use --keep to leave the "
            "column unread"
        )
        raise Refusal("tare", reason)
    tare = typed_tare
    if tare is None and "tare" in sheet.settings:
        tare = _TARE.read(sheet.shared_values()["tare"])
    has_tare = column is not None or tare is not None
    is_net = "net" in sheet.names and not ("gross" in sheet.names and has_tare and tare != 0)
    if not (is_net or has_tare):  # A light pack's tare would otherwise pass for contents.
        raise Refusal("tare", f"give --tare or a column of tares. {if_net(sheet)}")
    basis = f"Gross minus a tare of {tare} g" if column is None else "Gross minus each pack's tare"
    packs = Packs([], [], [], "Net weights" if is_net else basis, is_net, {})
    bad: list[tuple[int, Refusal]] = []
    for row in _filled_rows(sheet):
        try:
            weights = _weights(sheet, row, Number(0) if is_net else tare, is_net)
        except Refusal as refusal:
            bad.append((row.number, refusal))
            continue
        if not is_net and (net := _net(sheet, row)) is not None:
            packs.net_gaps[row.number] = net - weights[0] + weights[1]
        packs.rows.append(row)
        packs.grosses.append(str(weights[0]))
        packs.tares.append(str(weights[1]))
    if bad:
        (number, first), *others = bad
        more = f". Also bad: {named([n for n, _ in others])}" if others else ""
        if column and first.name == "tare":
            more += f'. To use one mean tare, give --tare and --keep "{column.place}"'
        raise Refusal(f"{file_name}, {sheet.place(number)}", f"{first}{more}")
    for unused in map(sheet.column, ("gross", "tare") if is_net else ("net",)):
        if unused:
            unused.pass_over()
    return packs


def if_net(sheet: Sheet) -> str:
    """Return the advice for a column that is read as gross weights, but may hold net ones."""
    gross = sheet.column("gross")
    assert gross is not None
    return f"If the weights are net, read them with --column net={column_letters(gross.index)}."


def _net(sheet: Sheet, row: Row) -> Number | None:
    try:
        return _GROSS.read(sheet.values(row, ["net"])["net"])
    except (KeyError, Refusal):
        return None  # The column is only a check on the tare.


def _filled_rows(sheet: Sheet) -> list[Row]:
    """A form often has more numbered rows than the plan needs, and the last ones stay empty."""
    rows, read = list(sheet.rows()), [column for column in sheet.columns if column.field]
    while len(rows) > 1 and not any(rows[-1].cell(column).strip() for column in read):
        rows.pop()
    return rows


def _weights(sheet: Sheet, row: Row, tare: Number | None, is_net: bool) -> tuple[Number, Number]:
    if row.number in sheet.strangers:
        raise Refusal(
            "no pack", f"{row.doubt} Give the row a number if it is a pack, or delete the row"
        )
    name = "net" if is_net else "gross"
    needed = [name] + ["tare"] * (tare is None)
    given = sheet.values(row, needed)
    for each in needed:
        if each not in given:
            raise Refusal(each, "this cell is empty, and no pack may be left out")
    gross = _GROSS.read(given[name])
    tare = _TARE.read(given["tare"]) if tare is None else tare
    if gross <= tare:
        reason = f"{gross} g with a tare of {tare} g leaves no contents. Was the pan empty?"
        raise Refusal(name, reason)
    return gross, tare
