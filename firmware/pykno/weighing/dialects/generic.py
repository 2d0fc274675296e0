"""Any line with one figure, a unit of mass, and no word that is not known to be harmless.

It is only listened to, and the station judges stability itself.
"""

from pykno.weighing.frame import NO_UNIT, OTHER, Dialect, Frame, out_of_range, split_unit, weight

_NET = ("N", "NT", "NET")
_GROSS = ("G", "G#", "GS", "GROSS")
_MOVING = ("?", "US", "U", "D", "SD")
_HARMLESS = ("ST", "S", "SI", "W", "WT", "WEIGHT", "OK")
_OUT_OF_RANGE = ("OL", "OVERLOAD", "^")


def decode(line: str) -> Frame | None:
    start = 0
    while start < len(line) and line[start] not in "+-0123456789":
        start += 1
    sign = line[start] if line[start : start + 1] in ("+", "-") else " "
    figure, rest = split_unit(line[start + len(sign.strip()) :])
    before, after = _words(line[:start]), _words(rest)
    if any(word.upper() in _OUT_OF_RANGE for word in before + after):
        return out_of_range(sign)
    if not after or line[:start][-1:] == "." or (line[:start][-1:] == "," and sign == " "):
        return None

    words = [word.upper() for word in before + after[1:]]
    stable = False if any(word in _MOVING for word in words) else None
    gross = any(word in _GROSS for word in words)
    is_marked = gross or any(word in _NET for word in words)
    frame = weight(figure.rstrip(","), after[0], stable, sign, gross if is_marked else None)
    if frame is None or frame.kind == NO_UNIT:
        return None
    if not all(word in _NET + _GROSS + _MOVING + _HARMLESS for word in words):
        return Frame(OTHER)
    # A display full of nines is how several makes say that they are overloaded.
    digits = frame.text.lstrip("-").replace(".", "")
    return out_of_range(sign) if len(digits) > 5 and not digits.strip("9") else frame


def _words(text: str) -> list[str]:
    text = text.replace("lb:oz", "lb_oz").replace("?", " ? ")
    for mark in ",;:.":
        text = text.replace(mark, " ")
    return [word.replace("lb_oz", "lb:oz") for word in text.split()]


DIALECT = Dialect(decode, width=0)
