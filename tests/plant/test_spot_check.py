"""Verdicts on the station, and what it questions."""

import pytest

from pykno.storage.settings import Settings
from pykno.storage.tools import Tool
from pykno_host.sim import scenarios, shift
from pykno_host.sim.physics import standard_weight
from pykno_host.sim.scripts import WATER_AT_20
from pykno_host.sim.shift import cup


class PowerCut(Exception):
    pass


def word(screen):
    return screen.rows[screen.large[0]].strip()


def test_a_known_products_verdict_takes_at_most_three_presses_and_the_next_none(floor):
    bench, names = floor.bench, ["Paint C", "Paint B", "Paint A"]
    floor.change(ask_sample="on")
    for name in names:
        floor.product(name=name)
        bench.choose("Spot check", name, "No name")
        if "EMPTY" in bench.wait_for("on the pan"):
            floor.place(cup())
        bench.press("back")
        bench.put()
    presses = []
    for name in reversed(names):  # Each is further down, since those before it are more recent.
        floor.change()
        bench.choose(name)
        assert word(floor.place(cup(1.265))) == "PASS"
        presses.append(floor.presses)
        assert [word(floor.place(cup(d))) for d in (1.29, 1.2502)] == ["FAIL", "TOO CLOSE"]
        assert floor.presses == presses[-1]
    assert presses == [1, 2, 3]
    assert [record["product"] for record in floor.records()] == sorted(names * 3)


@pytest.mark.parametrize(
    ("rule", "words"),
    [("guard", ["TOO CLOSE", "TOO CLOSE", "FAIL"]), ("simple", ["PASS", "FAIL", "FAIL"])],
)
def test_the_rule_decides_near_a_limit_and_is_stored(floor, rule, words):
    floor.product(rule=rule)
    floor.start_spot_check()
    assert [word(floor.place(cup(density))) for density in (1.2796, 1.2804, 1.282)] == words
    assert {record["verdict"]["rule"] for record in floor.records()} == {rule}


def test_the_last_verdict_shows_only_while_the_pan_is_clear(floor):
    bench = floor.bench
    floor.start_spot_check()
    assert word(floor.place(cup(1.265))) == "PASS"
    bench.put()
    bench.wait(3)
    assert "Last cup: PASS" in bench.screen()
    bench.put(cup(1.29))
    bench.wait_for("Hold still")
    while "Hold still" in bench.screen():
        assert "PASS" not in bench.screen()
        bench.wait(0.1)
    assert "PASS" not in bench.wait_for("FAIL")


@pytest.mark.parametrize("is_lifted", [False, True])
def test_a_new_batch_does_not_show_the_verdict_of_the_old_one(floor, is_lifted):
    bench = floor.bench
    floor.change(ask_sample="on")
    bench.choose("Spot check", "Primer", "No name")
    floor.place(cup())
    assert word(floor.place(cup(1.265))) == "PASS"
    if is_lifted:
        bench.put()
        bench.wait_for("Last cup: PASS")
    bench.board.station.context.next_sample = "B2"
    bench.press("down")
    bench.choose("Batch", "B2")
    bench.wait(2)
    assert "B2" in bench.screen()
    assert "PASS" not in bench.screen()


def test_each_verdict_has_its_own_sound(floor):
    floor.start_spot_check()
    heard = set()
    for density in (1.265, 1.28, 1.29):
        floor.bench.rig.tones.clear()
        floor.place(cup(density))
        heard.add(frozenset(floor.bench.rig.tones))
    assert len(heard) == 3


@pytest.mark.parametrize("has_cell", [False, True])
def test_a_warm_sample_is_judged_at_the_reference_in_the_products_unit(floor, has_cell):
    if has_cell:
        floor.operator.set_up_load_cell(500)
    floor.product(unit="kg/m3", low="1200", high="1330")
    floor.bench.rig.room.probe_t = 30.0
    floor.bench.skip(2)
    floor.start_spot_check()
    floor.bench.wait(8)
    floor.place(cup(1.265 / 1.007, 30.0))
    floor.bench.wait_for("PASS")
    verdict = floor.records()[0]["verdict"]
    assert abs(float(verdict["value"]) - 1265) < float(verdict["U"]) < (15 if has_cell else 3)


def test_a_warm_sample_with_no_expansion_gets_no_verdict(floor):
    floor.product(expansion="")
    floor.bench.rig.room.probe_t = 30.0
    floor.bench.skip(2)
    floor.start_spot_check()
    floor.place(cup(1.265))
    assert "The density holds at 30" in floor.bench.wait_for("NO VERDICT")


@pytest.mark.parametrize(
    ("tool_u", "expansion", "remedy"),
    [("0.5", "0.0001", "Calibrate the tool"), ("0.001", "", "Certify the probe")],
)
def test_a_u_too_large_for_the_limits_is_named_with_its_remedy(floor, tool_u, expansion, remedy):
    figures = {"volume": "100", "U": tool_u, "k": "2", "tool_expansion": "0.000048"}
    Settings(floor.bench.board.flash).put_tool(Tool("pycnometer", "Cup 100", figures))
    floor.product(low="1.2645", high="1.2655", expansion=expansion)
    floor.start_spot_check()
    assert "! U is too large" in floor.place(cup(1.265))
    floor.bench.press("ok")
    assert "U is too large for the limits ever to give PASS" in floor.bench.screen()
    assert remedy in floor.records()[0]["warnings"][0]


def test_an_empty_pan_an_unlifted_cup_and_a_far_load_are_not_recorded(floor):
    bench = floor.bench
    floor.start_spot_check()
    bench.put()
    bench.wait(5)
    bench.press("ok")
    assert "The pan is empty" in bench.screen()
    bench.press("ok")
    assert "The cup is empty" in floor.place(cup())
    bench.press("ok")
    assert "About 1.00 g/cm³ is far" in floor.place(cup(1.0))
    bench.choose("Leave it out")
    assert floor.records() == []

    floor.place(cup(1.265))
    bench.wait(30)
    bench.put(cup(1.27))
    assert "Not recorded" in bench.wait_for("Clear the pan")
    assert len(floor.records()) == 1
    floor.place(cup(1.0))
    bench.choose("Record it")
    assert word(bench.wait_for("Lift it")) == "FAIL"


def test_the_empty_weight_outlasts_the_power_and_is_asked_for_when_old(floor):
    bench = floor.bench
    floor.start_spot_check()
    floor.change()
    bench.choose("Primer")
    assert word(floor.place(cup(1.265))) == "PASS"
    bench.put()
    bench.skip(8 * 60)
    assert "too old" in floor.place(cup(1.265))
    bench.press("ok")
    assert "it weighed 200" in floor.place(cup(1.265))
    bench.choose("Leave it out")
    floor.place(cup())
    floor.place(cup(1.265))
    bench.wait_for("PASS")
    assert len(floor.records()) == 2


def test_with_no_clock_nothing_is_known_to_be_fresh_after_a_power_cut(floor):
    floor.change(clock="off")
    floor.start_spot_check()
    floor.change()
    floor.bench.choose("Primer")
    assert "EMPTY" in floor.bench.wait_for("on the pan")


def test_batch_and_operator_are_chosen_once_and_kept(floor):
    bench = floor.bench
    Settings(bench.board.flash).put_tool(Tool("operator", "A", {}))
    floor.change(ask_sample="on")
    bench.choose("Spot check", "A", "Primer", "Type a name")
    bench.type_text("B7")
    floor.place(cup())
    bench.press("back")
    bench.choose("Primer")
    floor.place(cup(1.265))
    bench.press("down")
    bench.choose("Batch", "B8")
    floor.place(cup(1.265))
    assert [(r["batch"], r["operator"]) for r in floor.records()] == [("B7", "A"), ("B8", "A")]


def test_a_pulled_cable_is_named_and_costs_no_wrong_sample(floor):
    bench = floor.bench
    floor.start_spot_check()
    bench.put()
    bench.rig.balance.plugged = False
    bench.wait_for("Balance silent")
    bench.put(cup(1.265))
    bench.rig.balance.plugged = True
    bench.wait_for("Clear the pan")
    bench.wait(5)
    assert floor.records() == []
    assert word(floor.place(cup(1.265))) == "PASS"


def test_with_no_probe_the_temperature_is_typed_once(floor):
    floor.change(probe="none")
    floor.start_spot_check()
    floor.bench.put()
    assert "Probe" not in floor.bench.wait_for("Put the full cup")
    assert "used for 10 minutes" in floor.place(cup(1.265))
    floor.bench.type_number("20")
    assert word(floor.place(cup(1.265))) == "PASS"
    assert [record["evidence"]["t"] for record in floor.records()] == ["typed"] * 2


def test_a_voided_result_leaves_the_screen_and_the_trend(floor):
    bench = floor.bench
    floor.start_spot_check()
    for density in (1.2601, 1.2701):
        floor.place(cup(density))
    bench.press("ok", "ok")
    bench.choose("Void it", "Bubbles", "Void it")
    bench.press("ok")
    assert "PASS" not in bench.screen()
    bench.press("down")
    bench.choose("Trend")
    assert "n=1" in bench.wait_for("Last 1.260")


def test_the_trend_shows_each_result_on_its_side_of_the_limits(floor):
    floor.start_spot_check()
    for density in (1.24, 1.265, 1.29):
        floor.place(cup(density))
    floor.bench.press("back")
    floor.bench.choose("Trend", "Primer")
    screen = floor.bench.wait_for("n=3")
    high, low = (y for y in range(8, 48) if screen.is_lit(1, y))
    blocks = [
        min(y for y in range(8, 48) if screen.is_lit(x, y) and screen.is_lit(x + 1, y))
        for x in (110, 116, 122)
    ]
    assert blocks[2] < high < blocks[1] < low < blocks[0]


def test_another_method_is_led_through_and_keeps_its_product_over_a_power_cut(floor):
    bench, scenario = floor.bench, scenarios.find("Solids", "buoyancy")
    floor.product(name="Casting", method="buoyancy", tool="", low="0.1", high="0.2")
    bench.choose("Spot check", "Casting")

    def cut_once(screen):
        if "dry sample" in screen:
            raise PowerCut

    with pytest.raises(PowerCut):
        scenarios.play(bench, scenario, cut_once)
    bench.power_on()
    bench.choose("Carry on")
    assert word(scenarios.play(bench, scenario)) == "FAIL"
    assert floor.records()[0]["product"] == "Casting"


def check(floor, weight=200.0, water=WATER_AT_20):
    floor.bench.choose("Daily check")
    for load in (standard_weight(weight), cup(), cup(water)):
        floor.place(load)
    screen = floor.bench.wait_for("water off by")
    floor.bench.press("ok")
    return word(screen)


@pytest.mark.parametrize("wrong", [{"weight": 200.1}, {"water": 0.9995}])
def test_a_failed_or_overdue_check_flags_results_until_one_passes(floor, wrong):
    def warnings():
        floor.bench.choose("Spot check", "Primer")
        floor.place(cup(1.265))
        floor.bench.wait_for("PASS")
        floor.bench.press("back")
        return floor.records()[-1]["warnings"]

    floor.change(daily_check="flag", cup_hours="99")
    assert check(floor, **wrong) == "FAIL"
    floor.change()
    assert warnings() == ["The daily check has failed."]
    assert check(floor) == "PASS"
    assert warnings() == []
    floor.bench.skip(24 * 60)
    assert warnings() == ["The daily check is overdue."]
    assert [record["verdict"] for record in floor.records("check")] == ["failed", "passed"]


def test_a_site_can_block_all_but_calibrations(floor):
    bench = floor.bench
    floor.change(daily_check="block")
    for path in (["Spot check"], ["Net contents"], ["Measure", "Liquids", "Pycnometer"]):
        bench.choose(*path)
        assert "Blocked" in bench.screen()
        bench.press("ok")
    bench.choose("Measure", "Calibration", "Cal. pyc")
    assert "PICK" in bench.screen()


def test_backing_out_of_a_failing_check_does_not_keep_the_last_pass(floor):
    floor.change(daily_check="block")
    assert check(floor) == "PASS"
    floor.bench.choose("Daily check")
    floor.place(200.2)
    floor.bench.press("back")
    assert "Daily check FAILED" in floor.bench.screen()


def test_the_check_does_not_hold_for_another_calibration(floor):
    floor.change(daily_check="flag")
    shift.daily_check(floor.operator)
    floor.operator.set_up_load_cell(500)
    assert "OVERDUE" in floor.bench.screen()


def test_a_load_that_comes_before_the_zero_has_settled_is_not_recorded(floor):
    """Or a drip from the last cup would count as sample."""
    bench, drip = floor.bench, standard_weight(2)
    floor.start_spot_check()
    bench.put(drip)
    bench.wait(1)
    bench.put(drip, cup(1.245))
    bench.wait_for("Not recorded")
    assert floor.records() == []
    bench.put(drip)
    bench.wait(5)
    bench.put(drip, cup(1.245))
    assert word(bench.wait_for("Lift it OK")) == "FAIL"


def test_with_a_print_key_a_verdict_does_not_stay_up_for_the_next_cup(floor):
    bench = floor.bench
    floor.change(balance_mode="print-key")
    bench.choose("Spot check", "Primer")
    for loads in ((), (cup(),), (), (cup(1.265),)):
        bench.put(*loads)
        bench.wait(4)
        for _ in range(2):
            bench.rig.balance.press_print()
            bench.wait(1)
    assert word(bench.wait_for("Lift it")) == "PASS"
    bench.put(cup(1.30))
    bench.wait(4)
    bench.rig.balance.press_print()
    assert word(bench.wait_for("Press PRINT")) != "PASS"


def test_a_cup_that_changes_while_the_probe_settles_is_not_recorded(floor):
    floor.start_spot_check()
    floor.bench.rig.room.probe_t = 25.0
    assert "Waiting for the probe" in floor.place(cup(1.265))
    floor.bench.put(cup(1.29))
    floor.bench.wait_for("The load changed")
    assert floor.records() == []


def test_a_cells_zero_that_has_moved_is_named(floor):
    floor.operator.set_up_load_cell(500)
    floor.start_spot_check()
    floor.place(cup(1.265))
    floor.bench.wait_for("Lift it OK")
    floor.bench.put(standard_weight(2))
    assert "may be wrong by that amount" in floor.bench.wait_for("The zero moved")


def test_a_dirty_cup_is_questioned(floor):
    floor.start_spot_check()
    floor.bench.press("down")
    floor.bench.choose("Weigh the empty")
    assert "The empty cup weighs" in floor.place(200.3)


def test_long_names_that_differ_in_the_middle_can_be_told_apart(floor):
    for colour in (7035, 9010):
        floor.product(name=f"Acrylic primer RAL {colour}, 5 litre tin", t_ref="20.0")
    floor.bench.choose("Spot check", "Acryl…RAL 9010")
    assert "Acrylic primer RAL 9010, 5 litre tin" in floor.bench.screen()
    floor.bench.press("ok")
    floor.bench.wait_for("9010")


def test_an_empty_pan_that_does_not_read_zero_can_be_taken_as_the_zero(floor):
    bench, offset = floor.bench, standard_weight(20)
    floor.start_spot_check()
    bench.press("back")
    bench.put(offset)
    bench.choose("Spot check", "Primer")
    assert "Clear the pan." in bench.wait_for("OK=Set zero")
    bench.press("ok")
    bench.choose("It is empty")
    assert "OK=Set zero" not in bench.wait_for("on the pan")
    bench.put(offset, cup(1.265))
    assert word(bench.wait_for("Lift it")) == "PASS"  # With the 20 g, it would be 1.465 g/ml.
