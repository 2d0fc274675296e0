"""A&D's standard format, its CSV variant, and the two headers of its indicators."""

from pykno.weighing.frame import (
    BUSY,
    FAULT,
    NO_MASS,
    OTHER,
    REFUSED,
    Dialect,
    Frame,
    out_of_range,
    split_unit,
    weight,
)

_READINGS = ("", "OK", "HI", "LO", "--", "N", "NT", "G", "GS")


def decode(line: str) -> Frame | None:
    header, comma, rest = line[:2], line[2:3], line[3:]
    if comma not in (",", ";"):
        return None
    if header == "EC":
        return Frame(BUSY if rest == "E02" else REFUSED if rest[:2] == "E0" else FAULT, rest)
    label = ""
    if comma in rest[1:3] and not rest[1].isdigit():
        label, _, rest = rest.partition(comma)
        label = label.strip()
    sign = rest[:1]
    if sign not in ("+", "-"):
        return None
    if header == "OL":  # What follows can look just like a weight.
        return out_of_range(sign)

    figure, unit = split_unit(rest[1:])
    if figure[-1:] == comma or unit[:1] == comma:
        figure, unit = figure.rstrip(comma), unit.lstrip(comma)
    # Eight characters, or nine on the finest balances. Indicators send seven and a shorter unit.
    shape = (len(figure), len(unit))
    if shape not in ((8, 3), (9, 3)) and not (label in ("GS", "NT", "TR") and shape == (7, 2)):
        return None
    if unit[-1] == " ":
        return None
    unit = "tol" if unit.strip() == "t" else unit
    gross = label[0] == "G" if label[:1] in ("G", "N") else None
    frame = weight(figure, unit, header == "ST", sign, gross)
    if frame is None or (header in ("ST", "US") and label in _READINGS):
        return frame
    return Frame(NO_MASS if header == "QT" else OTHER)


DIALECT = Dialect(decode, (b"Q\r\n",))
