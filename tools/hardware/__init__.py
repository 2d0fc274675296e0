"""Regenerates what `hardware/` takes from the product and from its own data files."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent
HARDWARE = ROOT / "hardware"


class Problem(Exception):
    """Something that the person who runs this must put right."""


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in (headings, *rows)]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:]])


def filled(page: Path, **parts: str) -> str:
    """Return the page with each part between its `<!-- hardware: NAME -->` and `<!-- end -->`."""
    text = page.read_text("utf-8")
    for name, part in parts.items():
        found = re.search(f"<!-- hardware: {name} -->\n(.*?)<!-- end -->", text, re.DOTALL)
        if found is None:
            raise Problem(f"{page.name} has no <!-- hardware: {name} --> with its <!-- end -->")
        text = f"{text[: found.start(1)]}{part}\n{text[found.end(1) :]}"
    return text
