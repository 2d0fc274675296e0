"""Products as a station's file holds them, and as a spreadsheet gives them."""

from pathlib import Path
from typing import Any

from pykno.errors import Refusal
from pykno.link.pushing import LARGEST_PRODUCTS
from pykno.plant.products import CUP_METHODS, checked, whole
from pykno.storage.product_changes import ProductChecker, order_of
from pykno.storage.products import HEAD, line_of
from pykno.storage.tools import OPERATOR, Tool

Product = dict[str, str]


def products_file(products: list[Product]) -> bytes:
    """Return the file, having checked it as the station will. Raises Refusal."""
    lines = [HEAD, *map(line_of, sorted(products, key=lambda item: order_of(item["name"])))]
    checker = ProductChecker()
    for line in lines:
        checker.take(line)
    if sum(map(len, lines)) > LARGEST_PRODUCTS:
        raise Refusal(
            "products", f"all products together can have at most {LARGEST_PRODUCTS} bytes"
        )
    return b"".join(lines)


def checked_product(place: str, product: Product) -> Product:
    try:
        return checked(product)
    except Refusal as refusal:
        raise Refusal(f"{place}, {refusal.name}", refusal.reason) from None


def tool_notes(products: list[Product], tools: list[Tool]) -> list[str]:
    """Name the products whose tool the station would not have."""
    kinds, notes = {tool.name: tool.kind for tool in tools}, []
    for product in map(whole, products):
        kind = kinds.get(product["tool"])
        if product["tool"] and (
            not kind or (product["method"] in CUP_METHODS and kind != "pycnometer")
        ):
            notes.append(f"{product['name']} needs '{product['tool']}'")
    more = f", and {len(notes) - 5} more" * (len(notes) > 5)
    return [f"The station has no such tool: {'; '.join(notes[:5])}{more}."] if notes else []


def with_known_tools(products: list[Product], tools: list[Tool]) -> list[Product]:
    """Return the products with each tool's name spelt as the station has it: cup 100 is Cup 100."""
    names = [tool.name for tool in tools if tool.kind != OPERATOR]
    found = []
    for product in products:
        typed = product.get("tool", "")
        alike = [name for name in names if _plain(name) == _plain(typed)]
        found.append(product | {"tool": alike[0]} if len(alike) == 1 else product)
    return found


def lost_limits(old: list[Product], new: list[Product]) -> list[str]:
    """Return a sentence for each product that has a limit now, and would be left without it."""
    after, notes = {product["name"]: product for product in new}, []
    for product in old:
        kept = after.get(product["name"], {})
        lost = [
            f"the {side} limit {product[key]}"
            for key, side in (("low", "lower"), ("high", "upper"))
            if key in product and key not in kept
        ]
        if lost:
            notes.append(f"A push REMOVES {' and '.join(lost)} of {product['name']}.")
    return notes


def read_product_sheet(path: Path, **options: Any) -> tuple[list[Product], list[str]]:
    """Return a product for each row, and notes. One bad row refuses the whole."""
    from pykno_host.config.product_sheet import read_products

    products, notes, warnings = read_products(path, **options)
    return products, notes + warnings


def _plain(name: str) -> str:
    return "".join(name.casefold().split())
