"""Mettler Toledo's MT-SICS, and Kern's KCP, which follows it."""

from pykno.weighing.frame import BUSY, FAULT, OTHER, REFUSED, Dialect, Frame, out_of_range, weight


def decode(line: str) -> Frame | None:
    fields = line.split()
    if line.rstrip() in ("ES", "ET", "EL", "S L"):
        return Frame(REFUSED, line.rstrip())
    if line.rstrip() in ("S +", "S -", "S I"):
        return Frame(BUSY) if line[2] == "I" else out_of_range(line[2])
    if line[:4] not in ("S S ", "S D "):
        # Answers to T and TA also carry a weight, under their own ID, and are not readings.
        is_answer = len(fields) > 1 and fields[0] in ("I2", "I3", "I4", "T", "TA", "TI", "Z", "ZI")
        return Frame(OTHER) if is_answer and fields[1] in ("A", "S", "D") else None
    if len(fields) > 2 and fields[2] == "Error":
        return Frame(FAULT, "".join(fields[3:]))
    return weight(fields[2], fields[3], line[2] == "S") if len(fields) == 4 else None


DIALECT = Dialect(decode, (b"SI\r\n",))
