"""Water, air and surface tension, as they are published."""

from pykno_host.sim.physics import Pull, Solid, conventional
from pykno_host.sim.scenarios import WATER, Scenario

WATER_TENSION = 72.74  # mN/m at 20 °C (IAPWS).

# The most that water pulls on a ring of 9.55 mm radius and 0.185 mm wire, in mN.
# The tests derive it from the Young-Laplace equation.
RING_PULL = 9.2795


def water() -> Scenario:
    return Scenario("Distilled", {"density": WATER[25.0]}, temperatures=(25.0,))


def air() -> Scenario:
    """The value is CIPM-2007's, worked out apart from Pykno."""
    return Scenario("1013.25|50", {"density": 0.001199314})


def air_by_weights() -> Scenario:
    scenario = Scenario(
        "New weights|200.0003|2.7|199.9998|8|0.0001|2|0000-00-00",
        {"density": 0.00113},
        (("aluminium", [conventional(200.0003, 2.7)]), ("steel", [conventional(199.9998, 8.0)])),
    )
    scenario.air_density, scenario.decimals = 0.00113, 8
    return scenario


def ring_tension() -> Scenario:
    ring = Solid(1.4, 21.5)
    pulls = tuple(("highest", [ring, Pull(RING_PULL * part)]) for part in (0.6, 0.95, 1, 0.97))
    return Scenario(
        "New ring|9.55|0.185|0000-00-00|0.998",
        {"surface_tension": WATER_TENSION},
        pulls,
        [ring],
        tolerance=7e-3,
        approximation="the empirical fit",
    )
