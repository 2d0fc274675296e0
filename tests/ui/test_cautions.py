"""Warnings on the station. Those about the equipment come before any work."""

import pytest

from pykno_host.sim import scenarios
from pykno_host.sim.physics import Solid
from pykno_host.sim.scripts import NO_DATE
from tests.support import runs
from tests.support.station import result, stored


def told_before_work(bench, method_id, words, change):
    """Run a method. The words must come before anything is weighed, bathed or typed as read."""
    _, screens = runs.play_on(bench, method_id, change)
    first = next(n for n, screen in enumerate(screens) if words in screen)
    assert "Before you go on" in screens[first]
    assert not any("OK=Zero" in screen or "Time left" in screen for screen in screens[:first])
    return any(words in warning for warning in stored(bench)["warnings"])


def swapping(old, new):
    def change(scenario):
        scenario.answers = "|".join(scenario.answers).replace(old, new, 1).split("|")

    return change


@pytest.mark.parametrize(
    ("method_id", "old", "new", "words"),
    [
        ("pycnometer", "99.75", "10", "under 25 ml"),
        ("pycnometer", "calibrated", "nominal", "is nominal"),
        ("pycnometer", NO_DATE, "2026-12-19|2026-12-20", "was due for calibration on 2026-12-19"),
        ("plunger", "100.04", "10", "A small plunger"),
        ("plunger", "Paint", "Not known", "0.0007"),
        ("marked-bottle", "22", "40", "over 35 mm"),
        ("density-meter", "1.043|20|1.031|1.044", "1.3|20|1.3", "0.7 to 1.2"),
    ],
)
def test_unsuitable_equipment(bench, method_id, old, new, words):
    assert told_before_work(bench, method_id, words, swapping(old, new))


@pytest.mark.parametrize(
    ("method_id", "decimals", "needed"),
    [
        ("pycnometer", 1, "0.01"),
        ("plunger", 1, "0.01"),
        ("putty", 2, "0.001"),
        ("marked-bottle", 0, "0.1"),
    ],
)
def test_a_coarse_balance(bench, method_id, decimals, needed):
    def coarsen(scenario):
        scenario.decimals = decimals

    assert told_before_work(bench, method_id, f"This method needs {needed} g", coarsen)


def test_a_tool_due_today_is_not_overdue_and_the_date_is_asked_once_a_shift(bench):
    runs.play_on(bench, "defined-volume", swapping(NO_DATE, "2026-12-20|2026-12-20"))
    assert (stored(bench)["warnings"], stored(bench)["evidence"]["date"]) == ([], "2026-12-20")
    bench.press("back")
    bench.choose("Measure", "Last: Density cup", "Pycnometer 1")
    assert "Clear the pan" in bench.screen()

    bench.power_on()
    bench.choose("Throw it away", "Measure", "Last", "Pycnometer 1", "A new day")
    bench.type_number("2026-12-21")
    assert "was due" in bench.screen()
    bench.press("back")
    assert "PICK CUP" in bench.screen()


def test_a_temperature_that_moves_between_two_baths(bench):
    def warm_the_second(scenario):
        scenario.temperatures = [20.0, 20.25]

    runs.play_on(bench, "powder", warm_the_second)
    assert stored(bench)["warnings"] == ["The temperature moved from 20.0 to 20.3 °C."]


@pytest.mark.parametrize(
    ("method_id", "words"), [("buoyancy", "Wet the sample"), ("plunger", "Keep the probe")]
)
def test_a_temperature_that_moves_during_the_work(bench, method_id, words):
    def drift(screen):
        if "Ready" in screen:
            bench.wait(15)
        if words in screen:
            scenario.temperatures = [scenario.temperatures[0] + 0.5]
            bench.rig.room.probe_t += 0.5
            bench.wait(20)

    group, title = ("Solids", "Buoyancy") if method_id == "buoyancy" else ("Liquids", "Plunger")
    scenario = scenarios.find(group, method_id)
    bench.rig.room.probe_t = scenario.temperatures[0]
    scenarios.start(bench, scenario, group, title)
    scenarios.play(bench, scenario, drift)
    assert any("temperature moved" in warning for warning in stored(bench)["warnings"])


def test_a_tare_that_drifts_is_halved_counted_and_warned_of(bench):
    def drift(screen):
        if "check the tare" in screen:
            scenario.zero = [*scenario.zero, Solid(0.01, 8.0)]

    scenario = scenarios.find("Calibration", "hydrostatic-volume")
    scenarios.start(bench, scenario, "Calibration", "Body's volume")
    scenarios.play(bench, scenario, drift)

    volume, expanded = result(bench, "volume")
    assert volume == pytest.approx(17.2 + 0.005, abs=5e-5)
    assert expanded > 2 * 0.005 / 3**0.5
    assert "tare changed by 0.010000 g" in stored(bench)["warnings"][0]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("0.998|", "0.997|0.998|", "adjust the meter and try again"),
        ("0.001|", "0.003|0.001|", "A dry cell reads"),
        ("1.044", "1.02|1.044", "No two fillings agree"),
    ],
)
def test_the_density_meters_checks_stop_the_work_until_they_pass(bench, old, new, words):
    _, screens = runs.play_on(bench, "density-meter", swapping(old, new))
    assert any(words in screen for screen in screens)
    assert result(bench)[0] == 1.0437


def test_a_rings_pull_is_not_taken_before_its_peak_is_passed(bench):
    def stop_short(scenario):
        del scenario.weighings[2:]

    with pytest.raises(IndexError):  # The operator is asked for more than was planned.
        runs.play_on(bench, "ring-tension", stop_short)
    assert "Pass the peak" in bench.screen()


@pytest.mark.parametrize(
    ("mishap", "warning"),
    [
        (lambda bench: bench.skip(30), "The zero for in_liquid was 30 minutes old."),
        (lambda bench: bench.rig.probe.set_plugged(False), "The probe gave no reading"),
    ],
)
def test_what_may_have_changed_before_the_last_weighing(bench, mishap, warning):
    scenario = scenarios.find("Solids", "buoyancy")
    scenarios.start(bench, scenario, "Solids", "Buoyancy")
    scenarios.play(bench, scenario, lambda screen: "Wet the sample" in screen and mishap(bench))
    assert [warning in text for text in stored(bench)["warnings"]] == [True]


def test_a_warm_tool_without_an_expansion(bench):
    runs.play_on(bench, "calibrate-pycnometer", swapping("0.00001", "0"))
    assert "expansion is taken as zero" in stored(bench)["warnings"][0]


def test_a_coarse_balance_that_is_switched_on_late(bench):
    bench.rig.balance.decimals = 1
    bench.rig.balance.set_plugged(False)
    bench.wait(6)
    bench.choose("Measure", "Pastes", "Putty")
    bench.rig.balance.set_plugged(True)
    bench.wait(4)
    bench.choose("New hanger")
    for answer in ("1", "0.003", "0", NO_DATE):
        bench.type_number(answer)
    assert "This method needs 0.001 g" in bench.screen()
