"""Terms that few measurements need: a liquid of the user's own, and air from the weather."""

from pykno.errors import Refusal
from pykno.maths.number import Number, parse
from pykno.reference import air

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.methods.terms import Inputs

_LINEAR_WITHIN = 10  # Kelvins over which one expansion coefficient describes a liquid.


def own_liquid(x: "Inputs", t: Number) -> Number:
    x.require("a liquid of your own needs it", "liquid_expansion")
    warming = t - x.liquid_t_ref
    if abs(warming) > _LINEAR_WITHIN:
        x.warn(f"The liquid is over {_LINEAR_WITHIN} K from where its density is known.")
    growth = 1 + x.liquid_expansion * warming
    if growth < parse("0.5"):
        raise Refusal("liquid_expansion", "too large for this change of temperature")
    return x.liquid_density_ref / growth


def moist_air(x: "Inputs") -> Number:
    x.require(
        "the air's density takes air_t, air_p and air_rh together", "air_t", "air_p", "air_rh"
    )
    if x.has("air_density"):
        raise Refusal("air_density", "give it, or air_t, air_p and air_rh, but not both")
    if not air.is_in_stated_range(x.air_t, x.air_p):
        x.warn("CIPM-2007 is stated only for 15 to 27 °C and 600 to 1100 hPa.")
    return air.air_density(x.air_t, x.air_p, x.air_rh)
