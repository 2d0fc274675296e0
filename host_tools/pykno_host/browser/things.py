"""The solid things on the bench, and what a hand can do to each.

Masses are true masses in g, volumes are in ml, and lengths are in mm.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pykno_host.browser.samples import AIR_DENSITY, ROOM_T, WARM_T, WATER, Sample
from pykno_host.sim.physics import GRAVITY, Solid, filling, joined

WAX_DENSITY = 0.9
RING_RADIUS, RING_WIRE = 9.55, 0.185

# The most that a liquid pulls on that ring, over 4π times its radius and the tension, by the
# liquid's capillary length. The tests derive it from the Young-Laplace equation.
RING_PULLS = (
    (1.1, 1.21912),
    (1.4, 1.17032),
    (1.7, 1.13632),
    (2.0, 1.11032),
    (2.3, 1.08895),
    (2.6, 1.07035),
    (2.9, 1.05339),
)
_RING_STEPS = (0.0, 0.6, 0.9, 1.0, 0.97, 0.8)  # Only the peak is computed. Then the film breaks.
_FILM = 0.08
_BUBBLES = 0.05
_WAX = 3.0
_SOAKS_IN = 0.7  # The part of the open pores that fills without a vacuum.


@dataclass(frozen=True)
class Action:
    """One that `is_open` can be done now, and would change something."""

    label: str
    is_open: bool
    do: Callable[[], object]


@dataclass
class Supply:
    """The sample in its jar."""

    sample: Sample
    is_warm: bool = False

    @property
    def t(self) -> float:
        return WARM_T if self.is_warm and self.sample.flows else ROOM_T


class Thing:
    """`shape` tells the page how to draw it. It starts on the shelf, and may go to its `places`."""

    places: tuple[str, ...] = ("pan",)

    def __init__(self, name: str, shape: str, body: Solid) -> None:
        self.name = name
        self.shape = shape
        self.place = "shelf"
        self._body = body

    def body(self) -> Solid:
        """Return it with all that it holds or that clings to it."""
        return self._body

    def under(self, liquid: Sample) -> Solid:
        """Return as much of it as is below the surface, once it is lowered into a liquid."""
        return self._body

    def meet(self, liquid: Sample) -> None:
        """It has gone under."""

    def actions(self, supply: Supply) -> dict[str, Action]:
        """Return what can be done to it, apart from moving it."""
        return {}

    def looks(self) -> dict[str, Any]:
        """Return what the page shows of its state. `notes` are in words."""
        return {}


class Sunk(Thing):
    """One that goes into the holder's basket."""

    places = ("pan", "top", "basket")


class Piece(Sunk):
    """A piece of a solid sample. Dry, it takes bubbles down with it. Wet, it carries a film."""

    def __init__(self, name: str, sample: Sample) -> None:
        self._sample = sample
        self._pores = sample.volume * sample.open_pores
        solid = sample.volume * (1 - sample.open_pores - sample.closed_pores)
        mass = solid * sample.density
        shape = "brick" if self._pores else "part"
        super().__init__(name, shape, Solid(mass, mass / (sample.volume - self._pores)))
        self._is_wet = self._has_bubbles = self._is_coated = False
        self._soaked, self._liquid = 0.0, WATER

    def body(self) -> Solid:
        return joined(self._wiped(), filling(_FILM if self._is_wet else 0, WATER.density))

    def under(self, liquid: Sample) -> Solid:
        return joined(self._wiped(), filling(_BUBBLES * self._has_bubbles, AIR_DENSITY))

    def meet(self, liquid: Sample) -> None:
        self._has_bubbles = self._has_bubbles or not (self._is_wet or self._soaked == 1)
        self._is_wet = True
        if not self._is_coated and self._pores and not self._soaked:
            self._soaked, self._liquid = _SOAKS_IN, liquid

    def actions(self, supply: Supply) -> dict[str, Action]:
        is_out = self.place != "basket"
        is_used = self._is_wet or self._is_coated or self._soaked > 0
        found = {
            "wet": Action(
                "Wet it, free of bubbles", self._has_bubbles or not self._is_wet, self._wet
            ),
            "wipe": Action("Wipe it", self._is_wet and is_out, self._wipe),
            "dry": Action("Clean it, and dry it in the oven", is_used and is_out, self._renew),
            "coat": Action("Coat it with wax", not self._is_coated and is_out, self._coat),
        }
        if self._pores:
            can_soak = self._soaked < 1 and not self._is_coated and is_out
            found["soak"] = Action("Soak it under vacuum", can_soak, self._soak)
        return found

    def looks(self) -> dict[str, Any]:
        states = {
            "wet": self._is_wet,
            "with bubbles": self._has_bubbles and self.place == "basket",
            "soaked": self._soaked == 1,
            "partly soaked": 0 < self._soaked < 1,
            "waxed": self._is_coated,
        }
        return {"colour": self._sample.colour, "notes": [s for s in states if states[s]]}

    def _wiped(self) -> Solid:
        return joined(
            self._body,
            filling(self._pores * self._soaked, self._liquid.density),
            filling(self._pores * (1 - self._soaked), AIR_DENSITY),
            filling(_WAX * self._is_coated, WAX_DENSITY),
        )

    def _renew(self) -> None:
        self._wipe()
        self._is_coated, self._soaked = False, 0.0

    def _wet(self) -> None:
        self._is_wet = True
        self.meet(WATER)
        self._has_bubbles = False

    def _wipe(self) -> None:
        self._is_wet = self._has_bubbles = False

    def _coat(self) -> None:
        self._is_coated = True

    def _soak(self) -> None:
        self._soaked, self._liquid, self._is_wet, self._has_bubbles = 1.0, WATER, True, False


class Hung(Thing):
    """It hangs from the balance's hook or from a stand. `stem` is what crosses the surface.

    `dry` is the part that stays in the air. Once it has been in a liquid, it carries a film.
    """

    places = ("hook", "stand")

    def __init__(
        self, name: str, shape: str, body: Solid, stem: float, dry: Solid | None = None
    ) -> None:
        super().__init__(name, shape, body)
        self.stem = stem
        self.is_lowered = False
        self.dry = dry
        self._film: Sample | None = None

    def body(self) -> Solid:
        film = [filling(_FILM, self._film.density)] if self._film else []
        return joined(self.under(WATER), *film)

    def meet(self, liquid: Sample) -> None:
        self._film = liquid

    def actions(self, supply: Supply) -> dict[str, Action]:
        can_dry = self._film is not None and not self.is_lowered
        return {"dry": Action("Clean and dry it", can_dry, self._dry)}

    def looks(self) -> dict[str, Any]:
        return {"is_lowered": self.is_lowered, "notes": ["wet"] * (self._film is not None)}

    def _dry(self) -> None:
        self._film = None


class Strip(Hung):
    """A thin brass strip on a fine line, for a putty."""

    def __init__(self) -> None:
        super().__init__("Strip", "strip", Solid(12.0, 8.5), 0.18)
        self._putty: Sample | None = None

    def under(self, liquid: Sample) -> Solid:
        return joined(self._body, *([filling(15.0, self._putty.density)] if self._putty else []))

    def actions(self, supply: Supply) -> dict[str, Action]:
        sample, is_up = supply.sample, not self.is_lowered
        can_spread = is_up and sample.form == "paste" and self._putty != sample
        return super().actions(supply) | {
            "spread": Action("Spread the sample on it", can_spread, lambda: self.carry(sample)),
            "scrape": Action("Scrape it bare", is_up and bool(self._putty), self.carry),
        }

    def looks(self) -> dict[str, Any]:
        return super().looks() | {"colour": self._putty and self._putty.colour}

    def carry(self, putty: Sample | None = None) -> None:
        self._putty = putty


class Ring(Hung):
    """A Du Noüy ring. Lowered, it lies in the surface, and `step` counts how far it is drawn."""

    def __init__(self) -> None:
        super().__init__("Ring", "ring", Solid(1.4, 21.5), 0.0)
        self.step = 0

    def pull(self, liquid: Sample, density: float) -> float:
        """Return mN."""
        capillary = math.sqrt(liquid.tension / ((density - AIR_DENSITY) * GRAVITY))
        spans = list(pairwise(RING_PULLS))
        (x0, y0), (x1, y1) = next((span for span in spans if capillary < span[1][0]), spans[-1])
        factor = y0 + (y1 - y0) * (capillary - x0) / (x1 - x0)
        return _RING_STEPS[self.step] * factor * 4 * math.pi * RING_RADIUS * liquid.tension / 1000

    def meet(self, liquid: Sample) -> None:
        """So thin a wire keeps next to nothing."""

    def actions(self, supply: Supply) -> dict[str, Action]:
        return {"draw": Action("Lower the liquid a step", self.is_lowered, self._draw)}

    def looks(self) -> dict[str, Any]:
        return super().looks() | {"step": self.step}

    def _draw(self) -> None:
        self.step = (self.step + 1) % len(_RING_STEPS)
        self.is_lowered = self.step > 0
