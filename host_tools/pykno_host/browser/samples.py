"""What there is to measure, with its true figures."""

import re
from dataclasses import dataclass, replace

from pykno.errors import Refusal
from pykno_host.methods.common import WATER_TENSION
from pykno_host.sim.scenarios import WATER as WATER_TABLE
from pykno_host.sim.scripts import STEEL_DENSITY
from pykno_host.sim.shift import COLA_DENSITY, PAINT_DENSITIES

AIR_DENSITY = 0.0012
ROOM_T = BATH_T = 20.0
WARM_T = 35.0

_PACKING = 0.4  # The part of a poured powder that is grains.


@dataclass(frozen=True)
class Sample:
    """`density` holds at 20 °C, and is that of the solid itself where there are pores or grains.

    `expansion` is cubic, per K, and `tension` is in mN/m. A piece of it has `volume` ml in all, of
    which the parts `open_pores` and `closed_pores` are pores.
    """

    id: str
    name: str
    form: str
    density: float
    colour: str
    expansion: float = 0.0
    tension: float = 0.0
    volume: float = 30.0
    open_pores: float = 0.0
    closed_pores: float = 0.0

    def density_at(self, t: float) -> float:
        return self.density / (1 + self.expansion * (t - 20))

    @property
    def flows(self) -> bool:
        return self.form in ("liquid", "paste")

    def poured(self) -> "Sample":
        """Return it as it lies in a cup. A powder has air between its grains."""
        if self.form != "powder":
            return self
        bulk = _PACKING * self.density + (1 - _PACKING) * AIR_DENSITY
        return replace(self, form="heap", density=bulk)


_WATER_EXPANSION = (WATER_TABLE[20.0] / WATER_TABLE[25.0] - 1) / 5
WATER = Sample(
    "water", "Water", "liquid", WATER_TABLE[20.0], "#6dbbea", _WATER_EXPANSION, WATER_TENSION
)
_PAINT = Sample("paint", "Paint", "liquid", PAINT_DENSITIES[0], "#66788e", 0.0007, 40.0)
_COLA = Sample("cola", "Cola", "liquid", COLA_DENSITY, "#5b2a14", 0.00025, 71.5)
LOT = replace(_COLA, id="lot", name="A lot of cola bottles")
MELT = Sample("melt", "Aluminium melt", "solid", 2.65, "#c9ced6")
GASSY_MELT = replace(MELT, density=2.47)

SAMPLES = {
    sample.id: sample
    for sample in (
        _PAINT,
        replace(_PAINT, id="bad-paint", name="Paint, a bad batch", density=PAINT_DENSITIES[-1]),
        _COLA,
        Sample("solvent", "Solvent", "liquid", 0.7851, "#e6d27a", 0.0011, 24.0),
        WATER,
        Sample("putty", "Putty", "paste", 1.618, "#c9a869", 0.0005),
        Sample("steel", "A steel part", "solid", STEEL_DENSITY, "#6b7785"),
        Sample("brick", "Brick", "solid", 2.6, "#b5533c", 0, 0, 100.0, 0.2, 0.04),
        MELT,
        Sample("powder", "Powder", "powder", 3.97, "#d8cbb2"),
        LOT,
    )
}

# For each form, the sample that lends its other figures, and the densities that it may have.
OWN_FORMS = {
    "liquid": ("paint", 0.5, 3.0),
    "paste": ("putty", 0.5, 5.0),
    "solid": ("steel", 0.1, 23.0),
    "powder": ("powder", 1.0, 23.0),
}


def own(form: str, density: str) -> Sample:
    """Return a sample of the density that the user has typed. Raises Refusal."""
    if form not in OWN_FORMS:
        raise Refusal("form", "the form must be one of " + ", ".join(OWN_FORMS))
    like, least, most = OWN_FORMS[form]
    text = density.strip().replace(",", ".")
    if not re.fullmatch(r"-?([0-9]+\.?[0-9]*|\.[0-9]+)", text):
        raise Refusal("density", f"'{density[:20]}' is not a number. Type one such as 1.25")
    if not least <= float(text) <= most:
        raise Refusal("density", f"a {form} on this bench has {least:g} to {most:g} g/cm³")
    name = f"Your own {form}"
    return replace(SAMPLES[like], id="own", name=name, density=float(text), colour="#8f6fd0")
