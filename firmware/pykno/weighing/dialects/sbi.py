"""Sartorius SBI: 16 characters with the ending, or 22 with an ID in front."""

from pykno.weighing.frame import BUSY, FAULT, OTHER, OVERLOAD, UNDERLOAD, Dialect, Frame, weight

_ID = 6
_WIDTH = 14


def decode(line: str) -> Frame | None:
    if line[:4] == "Stat" or len(line) == _WIDTH:
        status = _status((line[4:] if line[:4] == "Stat" else line).strip())
        if status is not None or line[:4] == "Stat":
            return status or Frame(OTHER)
    label = ""
    if len(line) > _WIDTH:
        label, line = line[:_ID].rstrip(), line[_ID:]
        if not label[:1].strip():
            return None
    # A unit that lacks its padding is whole only if no other unit starts with it.
    if len(line) != _WIDTH and line[10:] != " GN":
        return None
    if line[10] not in " ]" or (line[11] == " " and line[11:].strip()):
        return None
    unit = line[11:].replace("gr ", "GN")
    frame = weight(line[1:11], unit, line[11] != " ", line[0], label[0] == "G" if label else None)
    # Tares, counts, totals and statistics come in the same columns, under other IDs.
    return frame if frame is None or label in ("", "N", "N1", "G", "G#") else Frame(OTHER)


def _status(text: str) -> Frame | None:
    if text in ("H", "High", "L", "Low"):
        return Frame(OVERLOAD if text[0] == "H" else UNDERLOAD)
    if text[:3] in ("Err", "ERR") or text[-4:] == ".ERR":
        return Frame(FAULT, text[3:].strip() if text[0] == "E" else text[:3])
    if text in ("C", "Cal.Ext.", "Cal.Int.", "OFF", "--"):
        return Frame(BUSY)
    return Frame(OTHER) if text in ("HH", "LL") else None


# As it leaves the factory, it answers only once the load is stable.
DIALECT = Dialect(decode, (b"\x1bP\r\n",), patience=10_000)
