"""Every exercise through the page's own actions, against what the bench was built with."""

import math

import pytest

from pykno.methods import catalogue
from pykno_host.browser import things
from pykno_host.browser.exercises import EXERCISES
from pykno_host.browser.samples import SAMPLES
from tests.support import ring
from tests.support.hands import figure

PAINT, COLA, STEEL, BRICK = 1.2639, 1.0412, 7.8541, 0.76 * 2.6

# By method: a sample, a result, and its true value.
TRUE = {name: each.of_method.expected for name, each in EXERCISES.items() if each.of_method}


def weighs(method_id):
    return any(step.kind == "weigh" for step in catalogue.load(method_id).steps)


def measure(hands, method_id):
    sample, label, true = TRUE[method_id]
    hands.do("sample:" + sample, "exercise:" + method_id)
    result = hands.finish()
    value, expanded = figure(result, label)
    assert abs(value - true) <= expanded
    row = next(row for row in result["rows"] if row["label"].startswith(label))
    assert (float(row["true"]), row["is_within"]) == (pytest.approx(true, abs=expanded / 9), True)
    return result


def test_every_method_that_weighs_is_an_exercise():
    weighing = {name for _, name, _ in catalogue.listing() if weighs(name)}
    assert weighing == set(TRUE) == set(EXERCISES) - {"spot-check", "daily-check", "lot", "cell"}


@pytest.mark.parametrize("method_id", sorted(set(TRUE) - {"porous"}))
def test_a_method_finds_the_true_value(hands, method_id):
    result = measure(hands, method_id)
    assert result["notes"] == []
    assert all(row["is_within"] for row in result["rows"])


def test_a_porous_solids_true_bulk_density_is_right_and_the_standards_is_off_by_air(hands):
    result = measure(hands, "porous")
    value, expanded = figure(result, "EN 993 bulk")
    # The dry and the soaked weighing lose the upthrust on 80 and 100 ml of air.
    in_air = 0.9982067 * (100 * BRICK - 80 * 0.0012) / (100 * (0.9982067 - 0.0012))
    assert abs(value - in_air) <= expanded < abs(value - BRICK)
    value, expanded = figure(result, "True bulk")
    assert abs(value - BRICK) <= expanded
    assert result["notes"] == []


@pytest.mark.parametrize("station", ["load-cell"])
@pytest.mark.parametrize("method_id", ["pycnometer", "buoyancy", "plunger"])
def test_with_a_load_cell(hands, station, method_id):
    assert hands.view["has_cell"]
    measure(hands, method_id)


@pytest.mark.parametrize("station", ["blank"])
def test_from_a_first_start_to_a_result(hands, station):
    assert "Welcome" in hands.screen
    measure(hands, "pycnometer")
    hands.do("exercise:spot-check")
    hands.follow("PYKNO")
    assert hands.view["hint"]["text"].startswith("This station has no “Spot check”")


@pytest.mark.parametrize(
    ("form", "text", "true"),
    [("liquid", " 0,62", 0.62), ("paste", "2.4", 2.4), ("solid", ".3", 0.3), ("powder", "19", 19)],
)
def test_a_density_of_ones_own(hands, form, text, true):
    hands.session.act({"do": "own", "form": form, "density": text})
    value, expanded = figure(hands.finish(), "Density")
    assert abs(value - true) <= expanded < true / 50


def test_the_daily_check(hands):
    hands.do("exercise:daily-check")
    result = hands.finish()
    assert result["title"] == "Daily check: passed"
    assert figure(result, "Check weight")[0] == pytest.approx(200, abs=0.003)
    assert figure(result, "Water")[0] == pytest.approx(0.9982067, abs=0.0002)


def test_spot_checks_of_a_good_batch_and_a_bad_one(hands):
    hands.do("exercise:spot-check")
    for sample, word, true in (("paint", "PASS", PAINT), ("bad-paint", "FAIL", 1.2871)):
        hands.do("sample:" + sample)
        result = hands.finish()
        value, expanded = figure(result, "Density")
        assert (result["title"], abs(value - true) <= expanded) == ("Primer grey: " + word, True)
        names = [row["label"].partition(" (")[0] for row in result["rows"]]
        assert names == ["Density at reference temperature", "Density at test temperature"]
        hands.do("cup:shelf", "time:moment")


def test_the_guide_leads_out_of_one_exercise_and_into_the_next(hands):
    for name, title in (
        ("spot-check", "Primer grey: PASS"),
        ("hydrostatic-volume", "Body's volume"),
    ):
        hands.do("exercise:" + name)
        assert hands.finish()["title"] == title
    hands.do("sample:steel")
    assert hands.finish()["title"] == "Buoyancy"


def test_a_lot_of_bottles_after_its_density(hands):
    hands.do("sample:lot")
    value, expanded = figure(hands.finish(), "Density")
    assert abs(value - COLA) <= expanded
    result = hands.finish()
    drawn = hands.session.world.things["crate"].drawn
    mean, expanded = figure(result, "Mean content")
    assert (result["title"], len(drawn)) == ("Cola 330: ACCEPT", 30)
    assert abs(mean - sum(drawn) / 30) <= expanded
    assert figure(result, "Defective")[0] == sum(volume < 330 - 9.9 for volume in drawn) == 1
    assert [float(row["true"]) for row in result["rows"]] == [round(sum(drawn) / 30, 2), 1]


def test_changing_to_the_load_cell_and_calibrating_it(hands):
    hands.do("exercise:cell")
    assert figure(hands.finish(), "Span")[0] == pytest.approx(2147.5 * 0.99985, rel=1e-4)
    hands.follow("Calibrated")
    hands.do("key:ok", "key:back", "key:back", "sample:steel")
    value, expanded = figure(hands.finish(), "Density")
    assert (hands.view["has_cell"], abs(value - STEEL) <= expanded) == (True, True)


def test_the_guide_follows_a_method_that_is_chosen_at_the_station(hands):
    hands.follow("Liquids")
    hands.do(*["key:down"] * 3, "key:ok", "key:ok", "key:ok")
    view = hands.follow(lambda view: view["hint"]["action"] == "sample:steel")
    assert view["exercise"] == "buoyancy"
    assert hands.finish()["rows"][0]["true"] == str(STEEL)


def test_the_pull_on_the_ring_is_that_of_young_and_laplace():
    hanging = things.Ring()
    hanging.step = 3
    solvent = SAMPLES["solvent"]
    density = 0.0012 + solvent.tension / 2.15**2 / 9.81  # Between two lines of the table.
    exact = ring.most_pull(solvent.tension / 1000, (density - 0.0012) * 9.81e-3, 9.55, 0.185)
    assert math.isclose(hanging.pull(solvent, density), exact, rel_tol=1e-3)
