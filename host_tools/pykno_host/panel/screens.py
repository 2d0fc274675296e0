"""Turns the link's `screen` into what the page shows: paragraphs, figures and buttons."""

import re
from typing import Any

Block = dict[str, Any]

_GAP = re.compile(" {2,}")
_FIGURE = re.compile(r"([-+]?[\d.:]+|--)(?: +|$)(.*)")
_STATES = ("Stable", "Unstable", "No reading yet")
_SENTENCE_END = (".", "?", "…", "!")


def step_of(screen: dict[str, Any]) -> dict[str, Any]:
    """A menu, a message and a field come whole. Any other screen is read from its rows."""
    choices, field = screen["choices"], screen["field"]
    if choices or field:
        blocks = [{"kind": "text", "text": text} for text in _prompt(screen).split("\n") if text]
    else:
        blocks = _blocks(screen)
    # The page has its own place for the live weight, and for whether that is stable.
    weights = [block for block in blocks if block.get("unit") == "g"]
    blocks = [b for b in blocks if b not in weights and not (weights and b.get("text") in _STATES)]
    buttons, status = _buttons(screen)
    if choices:
        choices = choices | {
            "labels": [_GAP.split(label.strip(), 1) for label in choices["labels"]]
        }
    step = {name: screen[name] for name in ("mark", "title", "corner", "field")}
    step["weight"] = weights[0]["text"] if weights else None
    return step | {"blocks": blocks, "choices": choices, "buttons": buttons, "status": status}


def _prompt(screen: dict[str, Any]) -> str:
    """A box's display has room for only the short prompt, which is written for its own probe."""
    text: str = screen["text"]
    if screen["field"] and screen["title"] == "Temperature":
        return (
            text.replace("probe", "thermometer")
            + "\nType the temperature that your thermometer shows."
        )
    return text


def _blocks(screen: dict[str, Any]) -> list[Block]:
    blocks: list[Block] = [{"kind": "plot", "rows": screen["pixels"]}] if screen["pixels"] else []
    lines: list[str] = []
    for row, style in list(zip(screen["rows"], screen["styles"]))[1:-1]:
        text, columns = row.strip(), _GAP.split(row)
        if text and style == "plain" and len(columns) == 1:
            lines.append(text)
            continue
        blocks += _paragraphs(lines)
        lines = []
        if style == "large":
            figure = _FIGURE.fullmatch(text)
            value, unit = figure.groups() if figure else (text, "")
            blocks.append({"kind": "figure", "text": value, "unit": unit})
        elif style == "inverse":
            blocks.append({"kind": "alert", "text": text.removeprefix("! ")})
        elif len(columns) == 2:
            blocks.append({"kind": "pair", "text": columns[0], "right": columns[1]})
        elif text:
            blocks.append({"kind": "line", "text": row})
    return blocks + _paragraphs(lines)


def _paragraphs(lines: list[str]) -> list[Block]:
    """Join again the rows that sentences were cut into. The rows after them are a list."""
    end = max((n for n, line in enumerate(lines, 1) if line.endswith(_SENTENCE_END)), default=0)
    joined = [{"kind": "text", "text": " ".join(lines[:end])}] if end else []
    return joined + [{"kind": "line", "text": line} for line in lines[end:]]


def _buttons(screen: dict[str, Any]) -> tuple[list[dict[str, str]], str]:
    """Read the last row, such as `↓ Park    OK=Next`. What names no key there is the status."""
    if screen["field"] and not screen["choices"]:
        return [{"key": "back", "label": "Back"}], ""
    buttons, status = [], []
    for hint in [screen["left"]] if screen["choices"] else [screen["right"], screen["left"]]:
        words = hint.lstrip("↑↓ ")
        key, _, label = words.partition("=")
        arrows = hint[: len(hint) - len(words)].strip()
        if key in ("OK", "Back"):
            buttons.append({"key": key.lower(), "label": label or key})
            words = ""
        for arrow in arrows:
            name, usual = ("up", "Previous") if arrow == "↑" else ("down", "Next")
            buttons.append({"key": name, "label": f"{arrow} {words or usual}"})
        if words and not arrows:
            status.append(words)
    return buttons, " ".join(status)
