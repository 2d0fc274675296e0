"""Reads a TOML file as people save it. Each refusal names its key."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Float

from pykno.errors import Refusal
from pykno_host.suggestions import suggestion
from pykno_host.text_files import read_text

_LARGEST = 262_144
_DECIMAL_COMMA = re.compile(r"^(\s*\w+\s*=\s*)([-+]?\d+,\d+)(?=\s*(#.*)?$)", re.MULTILINE)


def read_toml(path: Path, encoding: str | None = None) -> tuple[Mapping[str, Any], str | None]:
    """Return the document, and a note for the user if a code page had to be assumed."""
    text, note = read_text(path, _LARGEST, encoding)
    text = unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\u00a0", " ")
    try:
        return tomlkit.parse(_DECIMAL_COMMA.sub(r'\1"\2"', text)), note
    except (TOMLKitError, RecursionError) as error:
        hint = "; use straight quotes" if re.search("[\u201c\u201d\u201e]", text) else ""
        if re.search(r'=\s*"[^"\n]*\\', text):
            hint += "; put a path with \\ in single quotes"
        raise Refusal(path.name, f"this file is not valid TOML: {error}{hint}") from None


def table_of(
    item: object, place: str, known: list[str], hint: Callable[[str], str] = lambda _: ""
) -> dict[str, Any]:
    """Return a table by its known keys, whatever their case. `hint` may explain another key."""
    if not isinstance(item, Mapping):
        raise Refusal(place, "this key must be a table, with its name in brackets")
    spelt = {name.lower(): name for name in known}
    found: dict[str, Any] = {}
    for key, value in item.items():
        name, label = spelt.get(key.strip().lower()), f"{place}.{key}".lstrip(".")
        if name is None:
            raise Refusal(label, "this is not a known key." + (hint(key) or suggestion(key, known)))
        if name in found:
            raise Refusal(label, "this key is given twice")
        found[name] = value
    return found


def text_of(item: object, place: str) -> str:
    """Return a value as it was written, so that no number passes through a float."""
    if isinstance(item, Mapping | list):
        raise Refusal(place, "this key must be one value")
    if isinstance(item, bool):
        return "on" if item else "off"
    return item.as_string().replace("_", "") if isinstance(item, Float) else str(item)
