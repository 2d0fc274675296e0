"""Warnings about equipment that does not meet OIML G 14. They use the inputs known so far."""

from pykno.maths.number import Number, parse
from pykno.methods.declaration import Lookup

NO_TENSION = "The surface tension is not known. That is worth up to 0.0007 g/cm³."
_SMALL = 50  # Plungers are of 10 or 100 ml.


def figure(known: Lookup, name: str) -> Number | None:
    text = known(name)
    return None if text is None else parse(text)


def needs_readability(known: Lookup, needed: str) -> list[str]:
    readability = figure(known, "readability")
    if readability is None or readability <= parse(needed):
        return []
    return [f"The weighing is good to {readability} g. This method needs {needed} g."]


def pycnometer_cautions(known: Lookup) -> list[str]:
    """OIML G 14 has rules for 25 and 100 ml. Over 40 ml, this uses the rule for 100 ml."""
    volume = figure(known, "volume")
    if volume is None:
        return []
    found = needs_readability(known, "0.01" if volume > 40 else "0.001")
    if volume < 24:  # One marked 25 ml may hold a little less.
        found.append("A pycnometer under 25 ml is too small to be accurate.")
    return found


def container_cautions(known: Lookup) -> list[str]:
    capacity = figure(known, "capacity")
    water, empty = figure(known, "with_water"), figure(known, "empty")
    if capacity is None and water is not None and empty is not None:
        capacity = water - empty
    if capacity is None:
        return []
    return needs_readability(known, "0.01" if capacity <= 500 else "0.1")


def plunger_cautions(known: Lookup) -> list[str]:
    found = needs_readability(known, "0.01")
    volume = figure(known, "volume")
    if volume is not None and volume < _SMALL:
        found.append("A small plunger has a large error from surface tension. Use one of 100 ml.")
    if known("_tension") == "unknown":
        found.append(NO_TENSION)
    return found
