"""The curve that a measurement's weighings share, against true curves that a limit allows."""

import itertools
import math

import pytest

from pykno.maths.number import Number, parse
from pykno.maths.uncertainty import Uncertainty
from pykno.methods import catalogue
from pykno.methods.calculation import calculate
from pykno.methods.captures import weighed
from pykno.methods.steps import Weigh
from pykno.weighing.reading import Reading

METHOD = catalogue.load("pycnometer")
CURVES = {
    "bow": lambda f: 4 * f * (1 - f),
    "S": lambda f: math.sin(2 * math.pi * f),
    "kink": lambda f: 1 - abs(2 * f - 1),
}


def reading(grams):
    exact = Uncertainty(Number(0))
    value = parse(str(grams))
    return Reading(value, 2, stable=True, since=0, raw="", noise=exact, limit=parse("0.5"))


def difference_u(empty, full, whole="1000", preload=0):
    """Return the standard uncertainty, in g, of full - empty on a scale that is linear to 0.5 g."""
    known = {"__range": whole, "volume": "1", "air_density_cal": "0"}
    for weighing, grams in zip(METHOD.weighings, (empty, full)):
        known |= weighed(Weigh(weighing, ""), reading(grams), reading(preload), known)[0]
    inputs = {name: text for name, text in known.items() if text and name[0] != "_"}
    return float(str(calculate(METHOD, inputs).results[0].estimate.u))


@pytest.mark.parametrize("name", CURVES)
@pytest.mark.parametrize("preload", [0, 300])
def test_u_covers_a_curve_of_one_shape_at_three_quarters_of_the_limit_anywhere(name, preload):
    for empty, full in itertools.combinations(range(preload + 20, 1001, 70), 2):
        error = 0.375 * (CURVES[name](full / 1000) - CURVES[name](empty / 1000))
        assert abs(error) <= 2 * difference_u(empty, full, preload=preload), (empty, full)


def test_close_loads_keep_only_what_is_left_for_steps():
    assert difference_u(500, 502) == pytest.approx(0.5 / 4 * (2 / 3) ** 0.5, rel=0.01)


@pytest.mark.parametrize("whole", ["0", "200"])
def test_without_a_range_that_holds_the_loads_their_errors_are_independent(whole):
    assert difference_u(500, 502, whole) == pytest.approx(0.5 * (2 / 3) ** 0.5, rel=0.01)


def test_the_curve_is_not_carried_on_to_a_load_beyond_its_range():
    assert 0.5 / 3**0.5 < difference_u(50, 900, "100") < 1


def test_a_known_curve_is_a_correction():
    inputs = {"empty": "100", "full": "400", "volume": "1", "air_density": "0"}
    inputs |= {"air_density_cal": "0", "weighing_range": "1000", "preload": "100"}
    outcome = calculate(METHOD, inputs | {"bow": "0.2", "s_bend": "-0.1"})

    def curve(f):
        return 0.2 * 4 * f * (1 - f) - 0.1 * 6 * 3**0.5 * f * (1 - f) * (1 - 2 * f)

    want = 300 + curve(0.5) - curve(0.2)
    assert float(str(outcome.results[0].estimate.value)) == pytest.approx(want, abs=1e-5)
