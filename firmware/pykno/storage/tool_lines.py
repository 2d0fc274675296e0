"""Reads the tools and operators from a file of settings."""

import json

from pykno.storage import files
from pykno.storage.settings import LONGEST_LINE, Tool

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


def tools_in(path: str, word: bytes) -> "Iterator[Tool]":
    """Lines that lack the `word` are not even decoded."""
    if files.size(path) is not None:
        for line in files.lines(path, LONGEST_LINE):
            tool = tool_in(line) if word in line else None
            if tool is not None:
                yield tool


def tool_in(line: bytes) -> Tool | None:
    try:
        item = json.loads(line)
        figures = {name: str(text) for name, text in item["figures"].items()}
        return Tool(str(item["kind"]), str(item["name"]), figures)
    except (ValueError, TypeError, KeyError, AttributeError):
        return None
