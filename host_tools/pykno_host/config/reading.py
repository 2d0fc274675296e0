"""Reads a TOML file of settings as people save it. Each refusal names its key."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pykno.errors import Refusal
from pykno.maths.number import parse
from pykno.maths.quantity import Choice, Quantity
from pykno.methods import tools
from pykno.plant import products as plant
from pykno.storage.checking import check_name, check_tool
from pykno.storage.options import PIN, option
from pykno.storage.tools import OPERATOR, Tool, key_of
from pykno.ui.shared.supervisor import pin_digest
from pykno.weighing.calibration import FIGURES, Calibration
from pykno_host.config import FORMAT, KEEP_PIN, SECTIONS
from pykno_host.config.product_sheet import read_products
from pykno_host.config.products import Product, checked_product, products_file
from pykno_host.inputs.standard_names import standard_named
from pykno_host.inputs.typed import scale_named
from pykno_host.sim.wiring import PICO
from pykno_host.toml_files import read_toml, table_of, text_of

_SHEETS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
_TOP = [
    "format",
    "from_station",
    "operators",
    "pins",
    "calibration",
    "tools",
    "liquids",
    "products",
]
_TOP += SECTIONS


@dataclass
class Wanted:
    """What a file says. `values` has every setting that it names.

    `account` says which columns of a sheet were read.
    """

    station: str = ""
    values: dict[str, str] = field(default_factory=dict)
    has_pins: bool = False
    calibration: dict[str, str] | None = None
    tools: list[Tool] = field(default_factory=list)
    products: list[Product] = field(default_factory=list)
    is_sheet: bool = False
    notes: list[str] = field(default_factory=list)
    account: list[str] = field(default_factory=list)


def read_config(path: Path, encoding: str | None = None, **for_sheet: Any) -> Wanted:
    """A spreadsheet gives products, and nothing else."""
    if path.suffix.lower() in _SHEETS:
        products, account, warnings = read_products(path, encoding=encoding, **for_sheet)
        return Wanted(products=products, is_sheet=True, notes=warnings, account=account)
    parsed, note = read_toml(path, encoding)
    document = _table(parsed, "", _TOP)
    if not document:
        raise Refusal(path.name, "the file holds no settings")
    if text_of(document.get("format", FORMAT), "format") != str(FORMAT):
        raise Refusal(
            "format", f"this pykno reads format {FORMAT}; a later one needs a newer pykno"
        )

    wanted = Wanted(
        text_of(document.get("from_station", ""), "from_station"), notes=[note] if note else []
    )
    for section, names in SECTIONS.items():
        for name, item in _table(document.get(section, {}), section, names.split()).items():
            wanted.values[name] = _setting(f"{section}.{name}", name, item)
    wanted.has_pins = "pins" in document
    for name, item in _table(document.get("pins", {}), "pins", list(PICO.pins)).items():
        wanted.values[PIN + name] = _figure(f"pins.{name}", Quantity("", "", "", "0 48"), item)
        _named(f"pins.{name}", option(PIN + name).read, wanted.values[PIN + name])
    if "calibration" in document:
        figures = _table(document["calibration"], "calibration", [name for name, _, _ in FIGURES])
        wanted.calibration = {n: _decimal(f"calibration.{n}", item) for n, item in figures.items()}
        try:
            Calibration(wanted.calibration)
        except Refusal as refusal:
            raise Refusal(f"calibration.{refusal.name}", refusal.reason) from None
    for item in _list(document, "operators"):
        wanted.tools.append(Tool(OPERATOR, text_of(item, "operators").strip(), {}))
    for key in ("tools", "liquids"):
        wanted.tools += [
            _tool(f"{key}[{n}]", item) for n, item in enumerate(_list(document, key), 1)
        ]
    for n, item in enumerate(_list(document, "products"), 1):
        wanted.products.append(_product(f"products[{n}]", item))
    products_file(wanted.products)
    keys = [key_of(tool) for tool in wanted.tools]
    for tool in wanted.tools:
        check_tool(tool)
        if keys.count(key_of(tool)) > 1:
            raise Refusal(key_of(tool), "two entries have this name")
    return wanted


def _table(item: object, place: str, known: list[str]) -> dict[str, Any]:
    return table_of(item, place, known, _home_of)


def _home_of(key: str) -> str:
    homes = [section for section, names in SECTIONS.items() if key.lower() in names.split()]
    return f" It belongs under [{homes[0]}]." if homes else ""


def _list(document: dict[str, Any], key: str) -> list[object]:
    if not isinstance(document.get(key, []), list):
        form = '["Ann", "Bob"]' if key == "operators" else f"[[{key}]] makes"
        raise Refusal(key, f"this key must be a list, such as {form}")
    return list(document.get(key, []))


def _decimal(place: str, item: object) -> str:
    text = text_of(item, place).strip().replace("\u2212", "-")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        raise Refusal(
            place, f"{text} may have a decimal comma or a thousands comma; use a point, or neither"
        )
    try:
        return str(parse(text.replace(",", ".")))
    except ValueError as error:
        raise Refusal(place, str(error)) from None


def _figure(place: str, figure: Quantity | Choice | tools.Date, item: object) -> str:
    text = text_of(item, place).strip()
    if isinstance(figure, Quantity):
        text = text and _decimal(place, item)
    elif isinstance(figure, Choice):
        text = {word.lower(): word for word in figure.words.split()}.get(text.lower(), text)
    if text or figure.default != "":
        _named(place, figure.read, text)
    return text


def _named(place: str, check: Any, text: str) -> None:
    try:
        check(text)
    except Refusal as refusal:
        raise Refusal(place, refusal.reason) from None


def _setting(place: str, name: str, item: object) -> str:
    text = _figure(place, option(name), item)
    if name == "name" and text:
        check_name(place, text)
    if name == "balance_block" and not re.fullmatch(r"((w[w-]*)?W([w-]*w)?)?", text):
        raise Refusal(place, 'it must be "", or a pattern such as "ww--Ww". Find balance sets it')
    if name != "supervisor_pin" or text in ("", KEEP_PIN):
        return text
    if not re.fullmatch(r"[0-9]{4}", text):
        raise Refusal(place, f'it must be four digits in quotes, "" or "{KEEP_PIN}"')
    return pin_digest(text)


def _product(place: str, item: object) -> Product:
    known = {figure.name: figure for figure, _ in plant.figures()}
    table = _table(item, place, ["name", *known])
    if "name" not in table:
        raise Refusal(place, "this entry needs a name")
    product = {"name": text_of(table.pop("name"), f"{place}.name").strip()}
    place = f"{place} ({product['name'][:40]})"
    if "unit" in table:
        table["unit"] = scale_named(text_of(table["unit"], f"{place}.unit"))
    if "standard" in table:
        table["standard"] = standard_named(text_of(table["standard"], f"{place}.standard"))
    product |= {name: _figure(f"{place}.{name}", known[name], table[name]) for name in table}
    return checked_product(place, product)


def _tool(place: str, item: object) -> Tool:
    """Figures that are left out get their defaults, as the keypad would give them."""
    given = {key.lower(): value for key, value in item.items()} if isinstance(item, Mapping) else {}
    if "name" not in given or not ("kind" in given or place.startswith("liquids")):
        raise Refusal(place, "this entry needs a " + ("name" if "name" not in given else "kind"))
    kind_name = _figure(f"{place}.kind", Choice("", "", tools.KINDS), given.get("kind", "liquid"))
    name, kind = text_of(given["name"], f"{place}.name").strip(), tools.load(kind_name)
    place = f"{place} ({name[:40]})"
    table = _table(item, place, ["kind", "name"] + [figure.name for figure, _ in kind.figures])
    figures: dict[str, str] = {}
    for figure, _ in kind.figures:
        if figure.name in table:
            figures[figure.name] = _figure(f"{place}.{figure.name}", figure, table[figure.name])
        elif kind.wanted(figure.name, figures) and figure.default is None:
            raise Refusal(f"{place}.{figure.name}", "this figure is missing")
        elif kind.wanted(figure.name, figures) and figure.default:
            figures[figure.name] = figure.default
    return Tool(kind_name, name, figures)
