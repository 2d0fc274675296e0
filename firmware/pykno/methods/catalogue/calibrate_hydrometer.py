"""A hydrometer's correction at one mark, by weighing it immersed to that mark."""

from pykno.maths.number import Number
from pykno.maths.quantity import Quantity
from pykno.methods.common_steps import liquid_temperature, pick, pick_liquid, pick_tension
from pykno.methods.declaration import DENSITY, SOME_WEIGHT, Method, Output, Weighing
from pykno.methods.steps import Enter, Instruct, Steps, Weigh, Zero
from pykno.methods.terms import Inputs

READING = Quantity("reading", "Mark", "g/cm³", "0.1 25", None, "0.00000")
IN_AIR = Weighing("in_air", "In air", limits=SOME_WEIGHT)
IN_LIQUID = Weighing("in_liquid", "In liquid", "<in_air")


def calibrate_hydrometer(x: Inputs) -> dict[str, Number]:
    """Cuckow's method: what floats it at the mark, against what lifts it there."""
    k = x.buoyancy_factor
    floating = k * x.in_air + x.meniscus_pull(x.surface_tension_cal)
    if x.surface_tension_cal > 0 and x.surface_tension == 0:
        x.warn("The reference liquid's surface tension is taken as zero.")
    lift = k * (x.in_air - x.in_liquid) + x.meniscus_pull(x.surface_tension)
    grown = floating * x.tool_growth(x.t_liquid)
    density = x.density_against_liquid(grown, lift, "in_air") + x.scatter
    return {"density": density, "correction": density - x.reading}


def _steps() -> Steps:
    return (
        pick("hydrometer", calibrated=True),
        pick_liquid(),
        pick_tension(),
        Enter(READING, "Mark to check: a density above that of the liquid.").once(),
        Zero("Leave the clamp under the balance empty."),
        Weigh(IN_AIR, "Hang the clean, dry hydrometer from it, in air."),
        liquid_temperature(),
        Instruct(
            "Raise the liquid until its level cuts the mark. Keep the stem dry above, "
            "and the bulb free of bubbles."
        ).named("lower"),
        Weigh(IN_LIQUID, "Leave it immersed to the mark, clear of the wall.").watched(),
    )


METHOD = Method(
    "calibrate-hydrometer",
    inputs=(
        READING,
        Quantity("surface_tension_cal", "Tension made for", "mN/m", "0 1000"),
        IN_AIR,
        IN_LIQUID,
    ),
    outputs=(DENSITY, Output("correction", "Correction", "g/cm3")),
    steps=_steps,
    formula=calibrate_hydrometer,
    at="20",
    saves="hydrometer",
)
