"""Reads a user's table of density against concentration."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from pykno.errors import Refusal
from pykno.maths.number import Number, parse
from pykno.maths.quantity import Quantity
from pykno.reference.water import water_density
from pykno_host.sheets import doubts, units
from pykno_host.sheets.columns import Column
from pykno_host.sheets.headings import Field, without_unit
from pykno_host.sheets.numbers import Notation, take_apart
from pykno_host.sheets.reading import open_sheet
from pykno_host.sheets.sheet import Sheet
from pykno_host.sheets.vocabulary import meanings

TEMPERATURE = Quantity("t", "", "°C", "-100 500")

_DENSITY = Field("density", "g/cm³", required=True, phrases=("density|gravity mass? density?",))
_CONCENTRATION = Field("concentration", units.ANY, required=True, phrases=("concentration mass?",))
_FIELDS = (
    _DENSITY,
    _CONCENTRATION,
    Field("t", "°C", phrases=("temperature reference?",), is_shared=True),
)
# The densities of solutions, in g/cm³ and in kg/m³.
_LIKELY = ((0.4, 3.5), (400, 3500))
_AT = re.compile(r"(\d+(?:[.,]\d+)?)\s*[°º]\s*([CF])")
_SAME_TEMPERATURES = re.compile(r"(\d\d)\D{0,3}/\s*\1")


class Table(NamedTuple):
    """`points` are (density in g/cm³, concentration), and hold at `t` °C."""

    points: list[tuple[Number, Number]]
    t: str
    notes: list[str]
    warnings: list[str]


def read_points(path: Path) -> list[tuple[Number, Number]]:
    """Return (density, concentration) for each row, for programs that want no more."""
    return read_table(path).points


def read_table(path: Path, t: str | None = None, **options: Any) -> Table:
    """`t` is the table's temperature if the user gave it. `options` are those of `open_sheet`."""
    with open_sheet(path, _FIELDS, has_sums=False, choose=_choose, **options) as sheet:
        column = sheet.column("density")
        assert column is not None
        sheet.notation = _notation(sheet, column)
        points, temperatures = [], set()
        for row in sheet.rows():
            try:
                given = sheet.shared_values() | sheet.values(row)
                points.append(_point(given))
                temperatures |= {str(TEMPERATURE.read(given["t"]))} if "t" in given else set()
            except Refusal as refusal:
                raise Refusal(f"{path.name}, {sheet.place(row.number)}", str(refusal)) from None
    if at := _AT.search(column.heading):
        temperatures.add(str(parse(units.converted(at[1].replace(",", "."), at[2], "°C"))))
    temperatures |= {t} if t else set()
    if len(temperatures) > 1:
        reason = (
            f"A table holds at one temperature, but it has {' and '.join(sorted(temperatures))}"
        )
        raise Refusal(path.name, f"{reason} °C. Check the table and --table-t.")
    table = Table(points, next(iter(temperatures), "20"), sheet.account(), [])
    if not temperatures:
        table.notes.append("Default taken: the table holds at 20 °C.")
    table.warnings.extend(_unread(sheet, bool(temperatures)))
    return _from_gravities(table, column)


def _notation(sheet: Sheet, density: Column) -> Notation:
    """A density in g/cm³ has no thousands, so even 1,034 shows the decimal mark."""
    figures = filter(None, (take_apart(row.cell(density)) for row in sheet.rows()))
    marks = {
        figure.mark
        for figure in figures
        if figure.mark and not units.is_multiple(figure.unit or density.unit, "g/cm³")
    }
    is_shown = len(marks) == 1 and not sheet.notation.stated
    return Notation(marks.pop()) if is_shown else sheet.notation


def _point(given: dict[str, str]) -> tuple[Number, Number]:
    for name in ("density", "concentration"):
        if name not in given:
            raise Refusal(
                name, "this cell is empty, and each row needs a density and a concentration"
            )
    try:
        density, concentration = parse(given["density"]), parse(given["concentration"].split()[0])
    except ValueError as error:
        raise Refusal("a figure", str(error)) from None
    if density <= 0 or density > 25:
        reason = f"{density} is not a density in g/cm³. Put its unit in the heading, as in (kg/m3)"
        raise Refusal("density", reason)
    return density, concentration


def _choose(columns: list[Column]) -> None:
    """Tell the density from the concentration by their units and figures, where that is clear."""
    free = [c for c in columns if c.contents.units and not (c.field or c.is_exempt)]
    free = [column for column in free if meanings(column.heading) != {"number"}]
    wanted = [field for field in _FIELDS[:2] if all(c.field is not field for c in columns)]
    if len(free) != len(wanted):
        return
    if len(free) == 2:
        free.sort(key=_is_density, reverse=True)  # If neither stands out, the density is first.
    for column, field in zip(free, wanted):
        column.field = field
        if unit := _unit_of(column):
            column.state_unit(unit)


def _unit_of(column: Column) -> str:
    is_only_a_unit = len(column.heading) > 1 and units.is_unit(column.heading)
    return column.heading if is_only_a_unit else without_unit(column.heading)[1]


def _is_density(column: Column) -> tuple[bool, bool]:
    unit, contents = _unit_of(column), column.contents
    is_named = bool(meanings(column.heading) & {"density", "gravity"})
    is_likely = any(low <= contents.least <= contents.most <= high for low, high in _LIKELY)
    return is_named, is_likely and units.fits(unit, "g/cm³")


def _from_gravities(table: Table, column: Column) -> Table:
    """A specific gravity is a density divided by that of water, at 4 °C or at the same warmth."""
    if "gravity" not in meanings(column.heading) or column.unit:
        return table
    has_water_at_1 = any(density == 1 and share == 0 for density, share in table.points)
    if not (has_water_at_1 or _SAME_TEMPERATURES.search(column.heading)):
        table.warnings.append(
            f"The {column} is taken against water at 4 °C, and so as g/cm³. "
            "If it is against water at 20 °C, put 20/20 in its heading."
        )
        return table
    water = water_density(parse(table.t), "--table-t")
    table.warnings.append(
        f"The {column} is taken against water at {table.t} °C, which has {water.fixed(6)} g/cm³."
    )
    return table._replace(points=[(gravity * water, share) for gravity, share in table.points])


def _unread(sheet: Sheet, has_t: bool) -> list[str]:
    advice = {doubts.UNIT: "It could give the unit of the densities. Put that in their heading."}
    if not has_t:
        advice["t"] = "It could give the table's temperature, and 20 °C was taken. Use --table-t."
    return sheet.warnings(advice)
