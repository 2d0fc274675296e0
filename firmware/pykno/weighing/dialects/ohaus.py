"""Ohaus. The columns differ from model to model, so a line is read by its words."""

from pykno.weighing.frame import (
    FAULT,
    OTHER,
    OVERLOAD,
    REFUSED,
    UNDERLOAD,
    Dialect,
    Frame,
    split_unit,
    weight,
)

_NARROWEST = 9  # Columns up to the last digit, on any model.
_NET = ("N", "NET", "Net", "Net:")
_GROSS = ("G", "B/G", "Gross", "Gross:")
# Any other legend may mark a tare, a total or a mean, so its figure is no reading.
_HARMLESS = ("?", "WET", "DRY", "AIR", "WT", "ACCEPT", "UNDER", "OVER")


def decode(line: str) -> Frame | None:
    words = line.split()
    if words in (["ES"], ["OK!"]):
        return Frame(REFUSED, "ES") if words == ["ES"] else Frame(OTHER)
    if len(words) == 2 and words[0] in ("Err", "Error") and words[1][0].isdigit():
        return Frame({"8.3": OVERLOAD, "8.4": UNDERLOAD}.get(words[1], FAULT), words[1])

    legends, sign = [], ""
    if words and words[0][-1] == ":":
        legends, line = words[:1], line[line.find(":") + 1 :]
    if line[:2] == "- ":  # The Defender's sign stands in the first column.
        sign, line = "-", " " + line[1:]
    figure, rest = split_unit(line)
    width, words = len(line) - len(rest), rest.replace("?", " ? ").split()
    if rest[:1] != " " or not words or words[0] == "?":
        return None
    # A narrower figure has lost its start, unless it has the Defender's sign and trailing legend.
    is_defender = width in (_NARROWEST - 1, _NARROWEST) and words[-1] in _NET + _GROSS + ("T",)
    if sign and not is_defender:
        return None
    if not (legends or is_defender or (_NARROWEST <= width <= 12 and line[0] in " -")):
        return None
    if is_defender and (line[0] != " " or len(rest) < 8):
        return None

    legends += [word for word in words[1:] if word.count(":") != 2 and word not in _HARMLESS]
    is_gross = any(word in _GROSS for word in legends) if legends else None
    frame = weight(figure, words[0], "?" not in words, sign, is_gross)
    return frame if frame is None or all(w in _NET + _GROSS for w in legends) else Frame(OTHER)


# The Scout Pro and the Traveler have no IP.
DIALECT = Dialect(decode, (b"IP\r\n", b"P\r\n"), width=0)
