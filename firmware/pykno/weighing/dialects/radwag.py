"""Radwag's answers, which start with the command's name, and the lines of its print key."""

from pykno.weighing.frame import BUSY, OTHER, OVERLOAD, REFUSED, UNDERLOAD, Dialect, Frame, weight

_COMMANDS = ("S", "SI", "SU", "SUI")
_STATUS = {"^": OVERLOAD, "v": UNDERLOAD, "I": BUSY, "E": BUSY, "A": OTHER}


def decode(line: str) -> Frame | None:
    words = line.split()
    if words == ["ES"]:
        return Frame(REFUSED, "ES")
    if len(words) == 2 and words[0] in _COMMANDS and words[1] in _STATUS:
        return Frame(_STATUS[words[1]])
    if len(line) in (19, 20) and line[:-16].rstrip() in _COMMANDS:
        line = line[-16:]
    elif len(line) != (18 if "[" in line else 16):
        return None
    marker = line[0]
    if marker not in " ?^v" or line[1] + line[-4] != "  " or line[-3] == " " or line[2] == "+":
        return None
    unit = line[-3:].replace("gr ", "GN")
    frame = weight(line[3:-4], unit, marker == " ", line[2]) if line[-5] != " " else None
    # A line that is out of range can carry a mass of zero.
    return Frame(_STATUS[marker]) if frame is not None and marker in "^v" else frame


DIALECT = Dialect(decode, (b"SI\r\n",))
