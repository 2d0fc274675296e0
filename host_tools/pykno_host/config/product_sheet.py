"""Reads products from a sheet, a row a product."""

import re
import unicodedata
from decimal import Decimal
from pathlib import Path
from typing import Any

from pykno.errors import Refusal
from pykno.maths.quantity import Quantity
from pykno.plant.products import figures, whole
from pykno_host.config.products import Product, checked_product
from pykno_host.inputs.look_alikes import look_alikes
from pykno_host.inputs.method_fields import SOLID_DENSITY_LABELS
from pykno_host.inputs.standard_names import is_foreign, standard_named
from pykno_host.inputs.typed import scale_named
from pykno_host.sheets import doubts, units
from pykno_host.sheets.headings import Field
from pykno_host.sheets.reading import open_sheet
from pykno_host.sheets.sheet import Row, Sheet

_LABELS = {
    "low": ("min", "minimum", "lsl"),
    "high": ("max", "maximum", "usl"),
    "t_ref": ("reference temperature",),
    "nominal": ("nominal quantity",),
    "tare_s": ("tare's s",),
    "solid_density": SOLID_DENSITY_LABELS,
    "code": ("bar code", "gtin", "ean", "upc"),
}
_PHRASES = {
    "low": ("lower limit? density? tolerance?",),
    "high": ("upper limit? density? tolerance?",),
    "t_ref": ("temperature reference?",),
    "expansion": ("expansion coefficient?",),
    "tool": ("vessel name?",),
    "nominal": ("nominal net|volume|mass?",),
    "tare": ("mass? pack? tare|empty",),
}
_LIMITS = ("low", "high", "target", "tolerance")
_MOST_NAMED = 5


def read_products(path: Path, **options: Any) -> tuple[list[Product], list[str], list[str]]:
    """Return a product for each row, what was read, and warnings. One bad row refuses the whole."""
    found: dict[str, Product] = {}
    with open_sheet(path, _fields(), has_sums=False, **options) as sheet:
        if len(sheet.names) < 2:
            known = ", ".join(column.heading for column in sheet.columns)
            reason = f"beside the names it has no column that a product can use. It has {known}."
            raise Refusal(
                path.name, f"{reason} Choose the column for an input, as in --column low=HEADING."
            )
        for row in sheet.rows():
            place = sheet.place(row.number)
            try:
                product = _product(sheet, row)
            except Refusal as refusal:
                raise Refusal(f"{place}, {refusal.name}", refusal.reason) from None
            if not product["name"] or product["name"] in found:
                reason = "an earlier row has this name" if product["name"] else "no name"
                raise Refusal(place, reason)
            if sum(map(bool, product.values())) == 1:
                raise Refusal(place, "this row has only a name. If the row is a remark, delete it")
            found[product["name"]] = checked_product(place, sheet.shared_values() | product)
        foreign = _foreign_standards(sheet)
    products = list(found.values())
    defaults = {
        n: v for n, v in whole({}).items() if v and n not in [*sheet.names, *sheet.settings]
    }
    defaults = {n: v for n, v in defaults.items() if not any(n in each for each in products)}
    taken = ", ".join(f"{name} = {value}" for name, value in defaults.items())
    account = sheet.account() + [f"Defaults taken: {taken}."] * bool(taken)
    return products, account, _warnings(sheet, products, defaults) + foreign


def _fields() -> list[Field]:
    names = ("name sample?", "sample")
    fields = [Field("name", None, ("product", "product name"), required=True, phrases=names)]
    for figure, _ in figures():
        name, unit = figure.name, figure.unit if isinstance(figure, Quantity) else None
        labels = (figure.label, *_LABELS.get(name, ()))
        unit = units.ANY if name in (*_LIMITS, "nominal") else unit
        phrases = _PHRASES.get(name, ())
        is_shared, has_neighbours = name == "t_ref", name == "standard"
        fields.append(
            Field(
                name,
                unit,
                labels,
                phrases=phrases,
                is_shared=is_shared,
                has_neighbours=has_neighbours,
            )
        )
    target = ("target density?", "nominal density")
    return [
        *fields,
        Field("target", units.ANY, phrases=target, needs=("tolerance",)),
        Field(
            "tolerance",
            units.ANY,
            phrases=("tolerance density?",),
            needs=("target",),
            is_plus_minus=True,
        ),
    ]


def _product(sheet: Sheet, row: Row) -> Product:
    product = sheet.values(row)
    for name in ("name", "tool", "code"):  # These keep their capitals.
        if column := sheet.column(name):
            product[name] = " ".join(unicodedata.normalize("NFC", row.cell(column)).split())
    if re.fullmatch(r"\d([.,]\d+)?E\+\d+", product.get("code", ""), re.IGNORECASE):
        reason = f"the spreadsheet has rounded it to {product['code']}. Format the column as text"
        raise Refusal("code", reason)
    if (standard := product.pop("standard", "")) and not is_foreign(standard):
        product["standard"] = standard_named(standard)
    stated = {}
    for name in product.keys() & {*_LIMITS, "nominal"}:
        product[name], _, stated[name] = product[name].partition(" ")
    is_relative = stated.get("tolerance") == "%"
    scales = [product.get("unit"), *(stated.get(name) for name in _LIMITS[: 4 - is_relative])]
    if named := sorted({scale_named(scale) for scale in scales if scale}):
        if len(named) > 1:
            raise Refusal("unit", f"the row has both {' and '.join(named)}. Use one unit")
        product["unit"] = named[0]
    if "target" in product or "tolerance" in product:
        _limits_from_target(product, is_relative)
    if product.get("unit") == "kg/m3":
        for name in product.keys() & {"low", "high"}:
            Quantity(name, "", "kg/m³", "10 25000").read(product[name])
    if unit := stated.get("nominal"):
        _nominal_in(product, unit)
    return product


def _limits_from_target(product: Product, is_relative: bool) -> None:
    target, tolerance = product.pop("target", ""), product.pop("tolerance", "")
    if not (target and tolerance):
        if not product.keys() & {"low", "high"}:
            raise Refusal(
                "tolerance" if target else "target",
                "this cell is empty, and limits need both a target and a tolerance",
            )
        return
    middle = Decimal(str(Quantity("target", "", "", "-9999 99999").read(target)))
    reach = Decimal(str(Quantity("tolerance", "", "", "0 99999").read(tolerance)))
    reach = abs(middle) * reach / 100 if is_relative else reach
    for name, limit in (("low", middle - reach), ("high", middle + reach)):
        if Decimal(product.setdefault(name, f"{limit:f}")) != limit:
            raise Refusal(
                name, f"the limit is {product[name]}, but target and tolerance give {limit:f}"
            )


def _nominal_in(product: Product, unit: str) -> None:
    sold_by = "ml" if units.fits(unit, "ml") else "g"
    if product.setdefault("nominal_unit", sold_by) != sold_by:
        raise Refusal(
            "nominal",
            f"this quantity is in {unit}, but the product is sold by {product['nominal_unit']}",
        )
    try:
        product["nominal"] = units.converted(product["nominal"], unit, sold_by)
    except ValueError as error:
        raise Refusal("nominal", str(error)) from None


def _foreign_standards(sheet: Sheet) -> list[str]:
    column = sheet.column("standard")
    cells = {row.cell(column).strip() for row in sheet.rows()} if column else set()
    foreign = sorted(cell[:40] for cell in cells if cell and is_foreign(cell.lower()))[:_MOST_NAMED]
    return [f"Pykno has no standard '{text}', so its products get none." for text in foreign]


def _warnings(sheet: Sheet, products: list[Product], defaults: dict[str, str]) -> list[str]:
    join = "Read this column with --column INPUT=HEADING."
    advice = {name: f"It could give {name}, and the default was taken. {join}" for name in defaults}
    if "t_ref" in defaults:
        advice["t"] = advice["t_ref"]
    if "unit" in defaults:
        advice[doubts.UNIT] = "It could give the unit of the limits, and g/cm3 was taken."
    bare = [product["name"] for product in products if not product.keys() & {"low", "high"}]
    if bare or (not {"low", "high"} <= {*sheet.names} and "target" not in sheet.names):
        limit = "It could give limits. Limits need low and high, or target and tolerance."
        advice = dict.fromkeys((doubts.LIMIT, "density"), limit) | advice
    warnings = sheet.warnings(advice)
    if not sheet.has_unit("t_ref"):
        for t_ref in sorted({product.get("t_ref", "20") for product in products}):
            warnings += look_alikes({"t_ref": t_ref})
    if bare:
        more = f" and {len(bare) - _MOST_NAMED} more" * (len(bare) > _MOST_NAMED)
        names = ", ".join(bare[:_MOST_NAMED]) + more
        warnings.append(f"These products have no limits, so they get no verdict: {names}.")
    return warnings
