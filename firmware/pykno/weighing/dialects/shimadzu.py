"""Shimadzu's standard format. Only the answer to D07 says whether it is stable."""

from pykno.weighing.frame import Dialect, Frame, out_of_range, split_unit, weight


def decode(line: str) -> Frame | None:
    stable = None
    if line[:1] in ("S", "U"):
        stable, line = line[0] == "S", line[1:]
    if line[:1] not in (" ", "-"):
        return None
    if line[1:].lower().split() in (["ol"], ["ol", "g"], ["olg"]):
        return out_of_range(line[0])

    figure, rest = split_unit(line[1:])
    unit = rest.strip()
    # The sign, a value of eight or nine columns, and a unit of two, or three if it needs them.
    width = len(line) - 1 - max(len(unit), 2) - 2 * ("[" in figure)
    if (
        width not in (8, 9)
        or not unit
        or rest[-max(len(unit), 2) :][0] == " "
        or len(rest) < 2
        or rest[:2] == "  "
    ):
        return None
    # Four decimals of a gram come only in nine columns, so this one has lost its sign.
    if width == 8 and unit == "g" and len(figure.strip("]").replace("[", "").partition(".")[2]) > 3:
        return None
    return weight(figure, unit, stable, line[0])


DIALECT = Dialect(decode, (b"D07\r", b"D05\r"), width=0)
