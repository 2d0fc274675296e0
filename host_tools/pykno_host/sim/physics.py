"""What stands on the pan, and the force that it presses with.

Masses are true masses in g, volumes are in ml, and forces are in mN. Every force is weight
less upthrust, so no density formula appears here, forwards or backwards.
"""

import math

from pykno_host.sim.noise import Noise
from pykno_host.sim.virtual_time import VirtualTime

GRAVITY = 9.81


class Room:
    """`probe_t` is the temperature of whatever the probe is in."""

    def __init__(self) -> None:
        self.air_density = 0.0012
        self.probe_t = 20.0


class Lagging:
    """A probe in its sheath, which takes seconds to follow what it is in."""

    _LAG_S = 4.0

    def __init__(self, room: Room, time: VirtualTime) -> None:
        self._room = room
        self._time = time
        self._t, self._at = room.probe_t, 0.0

    def t(self) -> float:
        left = math.exp(-min((self._time.seconds - self._at) / self._LAG_S, 30))
        self._t = self._room.probe_t + (self._t - self._room.probe_t) * left
        self._at = self._time.seconds
        return self._t


class Load:
    """Anything that can be put on the pan."""

    def force(self, air_density: float) -> float:
        raise NotImplementedError


class Pull(Load):
    """A force that the air does not alter."""

    def __init__(self, force: float) -> None:
        self._force = force

    def force(self, air_density: float) -> float:
        return self._force


class Solid(Load):
    def __init__(self, mass: float, density: float) -> None:
        self.mass = mass
        self.density = density
        self.volume = mass / density

    def force(self, air_density: float) -> float:
        return self.force_in(air_density)

    def force_in(self, fluid_density: float) -> float:
        return GRAVITY * (self.mass - fluid_density * self.volume)


def standard_weight(mass: float) -> Solid:
    """Return a steel weight of the density that conventional mass is defined for."""
    return Solid(mass, 8.0)


def conventional(mass: float, density: float) -> Solid:
    """Return the weight that balances that much steel in air of 0.0012 g/cm³."""
    return Solid(standard_weight(mass).force(0.0012) / Solid(1.0, density).force(0.0012), density)


def filling(volume: float, density: float) -> Solid:
    """Return that volume of a liquid, or of anything else."""
    return Solid(volume * density, density)


def joined(*parts: Solid) -> Solid:
    """Return one body made of these."""
    mass = volume = 0.0
    for part in parts:
        mass, volume = mass + part.mass, volume + part.volume
    return Solid(mass, mass / volume)


def meniscus_force(diameter: float, tension: float) -> float:
    """Return the pull of a liquid that wets a stem, from mm and mN/m."""
    return math.pi * diameter * tension / 1000


class Vessel(Load):
    """A pycnometer that holds `capacity` ml at 20 °C, and is open to the air while empty."""

    def __init__(self, body: Solid, capacity: float, expansion: float = 0.0) -> None:
        self._body = body
        self._capacity = capacity
        self._expansion = expansion
        self._contents: Solid | None = None

    def fill(self, density: float, t: float = 20.0) -> None:
        """Fill it to the brim with a liquid that has `density` at `t`."""
        volume = self._capacity * (1 + self._expansion * (t - 20))
        self._contents = filling(volume, density)

    def force(self, air_density: float) -> float:
        contents = self._contents.force(air_density) if self._contents else 0.0
        return self._body.force(air_density) + contents


class Hanging(Pull):
    """A body that hangs from the pan in a liquid, on a stem through the surface (mm, mN/m)."""

    def __init__(self, body: Solid, liquid: float, stem: float = 0.0, tension: float = 0.0) -> None:
        super().__init__(body.force_in(liquid) + meniscus_force(stem, tension))


class HeldIn(Load):
    """What a beaker on the pan feels of a `volume` that is held in it from outside.

    It takes the reaction to the upthrust, loses the meniscus's pull, and displaces more air.
    """

    def __init__(
        self, volume: float, liquid: float, stem: float = 0.0, tension: float = 0.0
    ) -> None:
        self._volume = volume
        self._liquid = liquid
        self._pull = meniscus_force(stem, tension)

    def force(self, air_density: float) -> float:
        return GRAVITY * (self._liquid - air_density) * self._volume - self._pull


class Holder(Load):
    """A frame on the pan, whose basket hangs by wires in a beaker that stands off the pan.

    Lengths are in mm and `surface_tension` in mN/m.
    """

    def __init__(
        self,
        liquid_density: float,
        surface_tension: float = 72.0,
        wires: int = 2,
        wire_diameter: float = 0.7,
        beaker_diameter: float = 76.0,
    ) -> None:
        self.on_top: Solid | None = None
        self.in_basket: Solid | None = None
        self._liquid_density = liquid_density
        self._frame = Solid(60.0, 2.7)
        self._basket = Solid(12.0, 7.9)
        self._meniscus = wires * meniscus_force(wire_diameter, surface_tension)
        self._wire_area = wires * math.pi * wire_diameter**2 / 400
        self._free_surface = math.pi * beaker_diameter**2 / 400 - self._wire_area

    def force(self, air_density: float) -> float:
        liquid = self._liquid_density
        force = self._frame.force(air_density) + self._basket.force_in(liquid) + self._meniscus
        if self.on_top:
            force += self.on_top.force(air_density)
        if self.in_basket:
            # The sample raises the level, which puts more of the wires under.
            rise = self.in_basket.volume / self._free_surface
            force += self.in_basket.force_in(liquid)
            force -= GRAVITY * (liquid - air_density) * rise * self._wire_area
        return force


class Pan:
    """Rings after every one of its `placements`. `vibration` shakes it by that many mN, RMS."""

    _DECAY_S = 0.12
    _RING_HZ = 6.3

    def __init__(self, room: Room, time: VirtualTime, noise: Noise) -> None:
        self.loads: list[Load] = []
        self.vibration = 0.0
        self.placements = 0
        self._room = room
        self._time = time
        self._noise = noise
        self._steady = 0.0
        self._swing = 0.0
        self._changed = 0.0

    def force(self) -> float:
        """Return the force on the pan at this moment."""
        unrest = self.unrest()
        force = self._steady + unrest * math.cos(2 * math.pi * self._RING_HZ * self._age())
        return force + (self._noise.normal(self.vibration) if self.vibration else 0.0)

    def unrest(self) -> float:
        """Return the signed height that the ringing still reaches."""
        steady = 0.0
        for load in self.loads:
            steady += load.force(self._room.air_density)
        if steady != self._steady:
            self._swing, self._steady = self._steady - steady, steady
            self._changed = self._time.seconds
            self.placements += 1
        decays = self._age() / self._DECAY_S
        return self._swing * math.exp(-decays) if decays < 30 else 0.0

    def _age(self) -> float:
        return max(0.0, self._time.seconds - self._changed)
