"""The things that hold a liquid. Volumes are in ml."""

import math
from typing import Any

from pykno_host.browser.samples import BATH_T, LOT, ROOM_T, WATER, Sample
from pykno_host.browser.things import Action, Supply, Thing
from pykno_host.sim import shift
from pykno_host.sim.physics import Solid, filling, joined

_FILM = 0.3  # What pouring leaves behind.
_DRIPS = 0.15  # What the bath leaves on the outside.
_UNDER_THE_LID = 1.02  # A lid that lies on loosely has still to press a little out.
_POWDER_G = 10.0
_IN_BATH_S, _IN_AIR_S = 120.0, 1800.0  # Time constants of cooling.

# One of the first 30 is short, so the first sample decides.
_FILLINGS = shift.volumes()[30:] + shift.volumes()[:30]


class Vessel(Thing):
    """It holds `capacity` at 20 °C, up to its brim or its mark. `layers` has each content's mass.

    It and its contents have one temperature, `t`. A sample comes `packed` to that part of it.
    """

    places: tuple[str, ...] = ("pan", "bath")
    packed = 1.0

    def __init__(
        self, name: str, shape: str, body: Solid, capacity: float, expansion: float
    ) -> None:
        super().__init__(name, shape, body)
        self.capacity = capacity
        self._expansion = expansion
        self.clean()

    def clean(self) -> None:
        self.layers: dict[Sample, float] = {}
        self.t = ROOM_T
        self.is_wet_outside = False

    def volume(self) -> float:
        return sum(mass / what.density_at(self.t) for what, mass in self.layers.items())

    def density(self) -> float:
        return sum(self.layers.values()) / self.volume()

    def room(self) -> float:
        return self.capacity * (1 + self._expansion * (self.t - 20))

    def content(self) -> Sample | None:
        """Return what it mostly holds, unless that is just a film."""
        is_filled = self.volume() > 2 * _FILM
        return max(self.layers, key=self.layers.__getitem__) if is_filled else None

    def body(self) -> Solid:
        contents = [Solid(mass, what.density_at(self.t)) for what, mass in self.layers.items()]
        return joined(self._body, filling(_DRIPS * self.is_wet_outside, WATER.density), *contents)

    def cool(self, seconds: float) -> None:
        around, lag = (BATH_T, _IN_BATH_S) if self.place == "bath" else (ROOM_T, _IN_AIR_S)
        left = (self.t - around) * math.exp(-seconds / lag)
        self.t = around + (left if abs(left) > 0.001 else 0)

    def actions(self, supply: Supply) -> dict[str, Action]:
        sample = supply.sample.poured()
        can_fill = self._takes(sample) and not self._is_filled_with(sample, self.packed)
        return {
            "fill": Action(
                "Fill with the sample", can_fill, lambda: self._fill(sample, supply.t, self.packed)
            ),
            "water": Action(
                "Fill with water", not self._is_filled_with(WATER, 1), lambda: self._fill(WATER)
            ),
            **self._own_actions(supply),
            "wipe": self._wiping(),
            "pour": Action("Pour it out", self.content() is not None, self._pour),
            "clean": Action("Clean and dry it", bool(self.layers), self._clean_in_place),
        }

    def looks(self) -> dict[str, Any]:
        room, content = self.room(), self.content()
        held = [what for what in self.layers if self._held(what) > 2 * _FILM]
        names = " and ".join("cola" if what == LOT else what.name.lower() for what in held)
        states = {
            f"{self.volume():.0f} ml of {names}": bool(held),
            "empty and dry": not self.layers,
            "wet inside": bool(self.layers) and content is None,
            "lid loose": self.volume() > 1.001 * room and isinstance(self, Pycnometer),
            "wet outside": self.is_wet_outside,
            f"at {self.t:.0f} °C": abs(self.t - ROOM_T) > 0.5,
        }
        densest_first = sorted(self.layers, key=lambda what: -what.density)
        parts = {what: self._held(what) / room for what in densest_first}
        # So little powder would not show.
        layers = [[w.colour, max(round(parts[w], 3), 0.2 * (w.form == "powder"))] for w in parts]
        return {"layers": layers, "notes": [state for state in states if states[state]]}

    def _own_actions(self, supply: Supply) -> dict[str, Action]:
        return {}

    def _takes(self, sample: Sample) -> bool:
        return sample.form == "liquid"

    def _wiping(self) -> Action:
        return Action("Wipe it", self.is_wet_outside and self.place != "bath", self._wipe)

    def _topping_up(self) -> Action:
        is_heaped = any(what.form == "heap" for what in self.layers)
        has_room = self.volume() < 0.999 * self.room() and not is_heaped
        return Action("Top up with water", has_room, lambda: self._add(WATER, ROOM_T, 1))

    def _held(self, what: Sample) -> float:
        return self.layers.get(what, 0) / what.density_at(self.t)

    def _is_filled_with(self, what: Sample, part: float) -> bool:
        return self._held(what) > 0.97 * part * self.room()

    def _fill(self, what: Sample, t: float = ROOM_T, part: float = 1) -> None:
        self._pour()
        self._add(what, t, part)

    def _add(self, what: Sample, t: float, part: float) -> None:
        """Pour in up to that part of its room."""
        share = self.volume() / (part * self.room())
        self.t = share * self.t + (1 - share) * t
        mass = (part * self.room() - self.volume()) * what.density_at(self.t)
        self.layers[what] = self.layers.get(what, 0) + max(mass, 0)

    def _pour(self) -> None:
        left = min(_FILM / self.volume(), 1) if self.layers else 0
        self.layers = {what: mass * left for what, mass in self.layers.items()}

    def _wipe(self) -> None:
        self.is_wet_outside = False

    def _clean_in_place(self) -> None:
        self.clean()
        self.is_wet_outside = self.place == "bath"


class Pycnometer(Vessel):
    """It is filled a little over, and its lid or stopper presses the rest out."""

    def _own_actions(self, supply: Supply) -> dict[str, Action]:
        sample = supply.sample
        has_room = self.volume() < 0.4 * self.room() and self._held(sample) < _FILM
        return {
            "third": Action(
                "Fill a third with water",
                self.content() is None,
                lambda: self._add(WATER, ROOM_T, 1 / 3),
            ),
            "add": Action(
                "Add paste or powder",
                has_room and sample.form in ("paste", "powder"),
                lambda: self._spoon_in(sample, supply.t),
            ),
            "top-up": self._topping_up(),
        }

    def _takes(self, sample: Sample) -> bool:
        return sample.form != "solid"

    def _wiping(self) -> Action:
        is_due = self.is_wet_outside or self.volume() > self.room() + 1e-6
        return Action("Close the lid, and wipe it", is_due and self.place != "bath", self._wipe)

    def _add(self, what: Sample, t: float, part: float) -> None:
        super()._add(what, t, _UNDER_THE_LID if part == 1 else part)

    def _spoon_in(self, sample: Sample, t: float) -> None:
        if sample.form == "paste":
            self._add(sample, t, 0.9)
        else:
            self.layers[sample] = self.layers.get(sample, 0) + _POWDER_G

    def _wipe(self) -> None:
        """What lies on top comes out. Liquids have mixed."""
        super()._wipe()
        filled = [what for what in self.layers if self._held(what) > _FILM]
        is_mixed = all(what.form == "liquid" for what in self.layers)
        spilt = list(self.layers) if is_mixed or WATER not in filled else [WATER]
        excess = self.volume() - self.room()
        if excess > 0:
            kept = 1 - excess / sum(self._held(what) for what in spilt)
            self.layers.update({what: self.layers[what] * kept for what in spilt})


class Beaker(Vessel):
    places = ("pan", "bridge", "bath")


class Can(Vessel):
    """A pack with room above its product, and a clear lid to fill it to."""

    packed = 0.9

    def _own_actions(self, supply: Supply) -> dict[str, Action]:
        return {"top-up": self._topping_up()}

    def _takes(self, sample: Sample) -> bool:
        return sample.flows


class Bottle(Vessel):
    """Its `capacity` is to the line on its neck, which an earlier user has drawn too low."""

    _AS_SOLD = 331.0

    def _own_actions(self, supply: Supply) -> dict[str, Action]:
        is_off = self.content() is not None and abs(self.volume() - self.room()) > 0.001
        return {"mark": Action("Mark the level", is_off, self._mark)}

    def _fill(self, what: Sample, t: float = ROOM_T, part: float = 1) -> None:
        super()._fill(what, t, part if what == WATER else self._AS_SOLD / self.capacity)

    def _mark(self) -> None:
        self.capacity *= self.volume() / self.room()


class Crate(Thing):
    """The bottles of a lot, of which one is in hand. `drawn` has the volume of each full one."""

    def __init__(self) -> None:
        super().__init__("Pack from the lot", "bottle", Solid(210.069, 2.5))
        self.drawn: list[float] = []
        self._count = 0
        self._volume = 0.0

    def body(self) -> Solid:
        """Its glass weighs 210 g in air, give or take a third of a gram."""
        glass = Solid(self._body.mass + (self._count * 3 % 5 - 2) / 6, self._body.density)
        return joined(glass, filling(self._volume, LOT.density))

    def actions(self, supply: Supply) -> dict[str, Action]:
        is_free = self.place == "shelf"
        return {
            "next": Action("Put the next bottle on the pan", is_free, lambda: self._draw(True)),
            "next-empty": Action("Put an empty one on the pan", is_free, self._draw),
            "empty": Action("Empty and dry it", is_free and self._volume > 0, self._empty),
        }

    def looks(self) -> dict[str, Any]:
        note = f"number {len(self.drawn)}" if self._volume else "empty"
        return {"layers": [[LOT.colour, round(self._volume / 330, 3)]], "notes": [note]}

    def _draw(self, is_full: bool = False) -> None:
        self._count, self._volume, self.place = self._count + 1, 0.0, "pan"
        if is_full:
            self._volume = _FILLINGS[len(self.drawn) % len(_FILLINGS)]
            self.drawn.append(self._volume)

    def _empty(self) -> None:
        self._volume = 0.0
