"""Pastes and packed products of known density."""

from pykno_host.sim.physics import Hanging, Solid, filling, joined
from pykno_host.sim.scenarios import CERTIFIED, WATER, Scenario


def pycnometer_paste() -> Scenario:
    flask, paste = Solid(45.0, 2.23), filling(58.0, 1.4321)
    third, rest = filling(33.0, WATER[20.0]), filling(100.12 - 58 - 33, WATER[20.0])
    return Scenario(
        f"New pycnometer|100.12|0.01|2|0.00001|{CERTIFIED}|Distilled",
        {"density": 1.4321},
        (
            ("empty", [flask]),
            ("third", [flask, third]),
            ("paste", [flask, third, paste]),
            ("full", [flask, third, paste, rest]),
        ),
    )


def putty() -> Scenario:
    """Weighed in a liquid of the user's own, 5 K from where its density is known."""
    strip, liquid = Solid(12.0, 8.5), 0.805 / (1 + 0.0013 * 5)
    loaded = joined(strip, Solid(25.0, 1.618))
    return Scenario(
        "New hanger|1|0.0005|0|0000-00-00|New liquid|0.805|0.0001|2|20|0.0013|0",
        {"density": 1.618},
        (
            ("dry strip", [strip]),
            ("strip is fully", [Hanging(strip, liquid, 0.18, 24)]),
            ("loaded strip", [loaded]),
            ("all the putty", [Hanging(loaded, liquid, 0.18, 24)]),
        ),
        temperatures=(25.0,),
    )


def marked_bottle() -> Scenario:
    bottle = Solid(928.0, 2.5)
    drink, water = filling(1001.0, 1.0428), filling(1001.0 * (1 + 25e-6 * 5), WATER[25.0])
    return Scenario(
        "1000|22",
        {"density": 1.0428},
        (("closed", [bottle, drink]), ("of water", [bottle, water]), ("empty", [bottle])),
        temperatures=(20.0, 25.0),
        tolerance=1.3e-4,
        approximation="the bottle's expansion",
    )


def brim_container() -> Scenario:
    can, soup = Solid(94.5, 7.0), filling(808.0, 1.0435)
    return Scenario(
        "850|99",
        {"density": 1.0435},
        (
            ("lid beside", [can, soup]),
            ("topped up", [can, soup, filling(875.0 - 808, WATER[20.0])]),
            ("empty", [can]),
            ("full of water", [can, filling(875.0, WATER[20.0])]),
        ),
    )


def quantity() -> Scenario:
    bottle, oil = Solid(31.0, 1.38), filling(998.4, 0.9163)
    return Scenario(
        "New liquid|0.9163|0.0002|2|20|0.0007|In its pack",
        {"volume": 998.4, "mass": oil.mass},
        (("product", [bottle, oil]), ("emptied", [bottle])),
    )
