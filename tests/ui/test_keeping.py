"""Names, voids, the PIN, and measurements that outlast the power or are parked."""

import json
import shutil

import pytest

from pykno.storage import files
from pykno.storage.records import Records
from pykno.storage.settings import Settings
from pykno.storage.tools import Tool
from pykno.ui.shared.supervisor import pin_digest
from pykno_host.sim import scenarios
from tests.support import runs
from tests.support.paths import ROOT
from tests.support.records import fill
from tests.support.station import numbered, read_on, stored
from tests.support.walk import Walk


def change(bench, **values):
    Settings(bench.board.flash).update(values)
    bench.power_on()


def newest(bench):
    records = Records(bench.board.flash)
    return records.read(records.last)


def test_a_record_names_its_operator_and_sample_and_the_next_is_counted_on(bench, operator):
    for name in ("Operator A", "Operator É"):
        Settings(bench.board.flash).put_tool(Tool("operator", name, {}))
    change(bench, ask_sample="on")
    walk = Walk(operator)
    bench.choose("Operator É", "Type a name")
    bench.type_text("B 09")
    walk.finish()
    assert "sample B 09" in read_on(bench)
    bench.press("back")
    assert "Operator Operator É" in bench.screen()

    walk.start()
    assert "B 10 B 09 Type a name No name" in bench.screen()
    bench.choose("B 10")
    walk.finish()
    assert [(stored(bench, n)["operator"], stored(bench, n)["sample"]) for n in (1, 2)] == [
        ("Operator É", "B 09"),
        ("Operator É", "B 10"),
    ]
    bench.press("back")
    bench.skip(8 * 60)
    walk.start()
    assert "OPERATOR" in bench.screen()


def test_operators_are_added_and_deleted_on_the_keypad_and_are_no_tools(bench, flash):
    bench.choose("Settings", "People", "Operators", "New operator")
    bench.type_text("A1")
    assert (Settings(str(flash)).tool_names("operator"), Settings(str(flash)).tool_names()) == (
        ["A1"],
        [],
    )
    bench.choose("A1", "Delete")
    assert Settings(str(flash)).tool_names("operator") == []


def test_changes_go_into_the_chain_and_conveniences_do_not(bench, operator):
    bench.choose("Settings", "Site", "Gravity")
    bench.type_number("9.79")
    bench.press("back", "back")
    assert newest(bench)["changes"] == {"gravity": ["9.81", "9.79"]}
    bench.choose("Records", "1")
    assert "gravity: 9.81 > 9.79 keypad" in bench.screen()
    bench.press("back", "back")

    operator.set_up_load_cell()
    entry = newest(bench)
    assert (entry["kind"], entry["changes"]["calibration"][1]["weight"]) == ("calibration", "500")
    Walk(operator)
    assert newest(bench)["changes"]["tool Pycnometer 1"][1]["volume"] == "100"


def test_a_change_that_cannot_be_recorded_is_not_made(bench, flash):
    (flash / "records.bin").mkdir()
    bench.choose("Settings", "Site", "Water table", "OIML")
    assert "Flash write failed" in bench.screen()
    bench.power_on()
    assert Settings(str(flash)).text("water_model") == "cipm"


@pytest.mark.parametrize("is_fresh", [True, False])
def test_a_mistake_is_voided_with_a_reason_and_never_erased(bench, operator, flash, is_fresh):
    Walk(operator).finish()
    before = stored(bench)
    if not is_fresh:
        bench.press("back")
        bench.choose("Records", "2")
    bench.press("ok")
    bench.choose("Void it", "Bubbles", "Void it")
    assert {"kind": "void", "record": 2, "reason": "Bubbles"}.items() <= newest(bench).items()
    assert stored(bench) == before

    # As if the power had gone before the note of it was written.
    Records(str(flash)).note(void=[])
    bench.power_on()
    bench.choose("Records")
    assert "3 (void) 2 VOID" in bench.screen()
    bench.choose("2")
    assert "! VOID" in bench.screen()


def test_a_repeat_that_is_voided_leaves_its_series(bench):
    scenario, _ = runs.play_on(bench, "water")
    for action in ("Repeat", "Repeat"):
        bench.press("ok")
        bench.choose(action)
        scenarios.play(bench, scenario)
    bench.press("ok")
    bench.choose("Void it", "Practice", "Void it")
    bench.press("ok")
    scenarios.play(bench, scenario)
    bench.press("ok")
    bench.choose("Finish the series")
    assert newest(bench)["evidence"]["series_records"] == "1 2 5"


def test_the_pin_guards_settings_tools_and_voids_but_not_measuring(bench, operator, flash):
    walk = Walk(operator)
    walk.finish()
    change(bench, supervisor_pin=pin_digest("2019"))
    for path in (
        ("Settings",),
        ("Measure", "Last", "New pycnometer"),
        ("Records", "2", "", "Void it"),
    ):
        bench.power_on()
        for label in path:
            bench.choose(label) if label else bench.press("ok")
        assert "supervisor's PIN" in bench.screen()

    bench.power_on()
    bench.choose("Settings")
    for _ in range(3):
        bench.type_number("1000")
        operator.follow("Wrong PIN", "")
    operator.follow("Wait a minute", "")
    bench.skip(1)
    bench.choose("Settings")
    bench.type_number("2019")
    bench.choose("People", "Supervisor PIN", "Set a new")
    bench.type_number("1111")
    bench.type_number("1111")
    assert Settings(str(flash)).text("supervisor_pin") == pin_digest("1111")
    assert pin_digest("1111") not in json.dumps(newest(bench))
    bench.press("back", "back")
    bench.choose("Settings")
    assert "supervisor's PIN" in bench.screen()


@pytest.mark.parametrize("has_cell", [False, True])
def test_the_power_may_go_at_every_step(bench, operator, flash, has_cell):
    if has_cell:
        operator.set_up_load_cell(400, 250, 100)
    walk, cut_at = Walk(operator), set()
    walk.step()
    while not walk.is_done():
        title = bench.whole_screen().rows[0]
        if "/" in title and title not in cut_at:
            cut_at.add(title)
            bench.power_on()
            bench.choose("Carry on")
        walk.step()
    assert len(cut_at) >= 9
    assert walk.is_right()
    assert stored(bench)["evidence"]["bath_minutes"] == "20"
    assert not any("cut off" in warning for warning in stored(bench)["warnings"])
    bench.power_on()
    assert ("Carry on" in bench.screen(), len(numbered(flash))) == (False, 1)


def test_a_weighing_on_a_zero_from_before_the_cut_is_questioned(bench):
    class Cut(Exception):
        pass

    def watch(screen):
        if "Leave it immersed" in screen:
            raise Cut

    scenario = scenarios.find("Liquids", "plunger")
    scenarios.start(bench, scenario, "Liquids", "Plunger")
    with pytest.raises(Cut):
        scenarios.play(bench, scenario, watch)
    bench.power_on()
    bench.choose("Carry on")
    scenario.weighings *= 2
    scenarios.play(bench, scenario)
    assert "zero may have changed" in stored(bench)["warnings"][-1]
    assert float(stored(bench)["results"][0]["value"]) == pytest.approx(
        scenario.truth["density"], rel=1e-6
    )


def test_a_result_stored_just_before_the_cut_is_not_stored_twice(
    bench, operator, flash, monkeypatch
):
    walk = Walk(operator)
    with monkeypatch.context() as patch:
        patch.setattr("os.remove", lambda path: None)
        walk.finish()
    bench.power_on()
    bench.choose("Carry on")
    assert ("No. 2" in bench.wait_for("±"), len(numbered(flash))) == (True, 1)


def test_a_series_outlasts_the_power(bench):
    scenario, _ = runs.play_on(bench, "water")
    bench.press("ok")
    bench.choose("Repeat")
    scenarios.play(bench, scenario)
    bench.power_on()
    bench.choose("Carry on")
    scenarios.play(bench, scenario)
    bench.press("ok")
    bench.choose("Finish the series")
    assert newest(bench)["evidence"]["series_n"] == "3"


@pytest.mark.parametrize(("has_clock", "left"), [(False, "16 min"), (True, "5 min")])
def test_only_time_that_is_known_to_have_passed_counts_for_the_bath(
    bench, operator, has_clock, left
):
    if has_clock:
        bench.rig.clock.plugged = True
        bench.rig.clock.registers[6], bench.rig.clock.registers[0x0F] = 0x27, 0
        change(bench, clock="on")
    Walk(operator).go_to("Time left")
    bench.skip(4.1)
    bench.rig.time.us += 11 * 60 * 10**6
    bench.power_on()
    bench.choose("Carry on")
    bench.press("down")
    bench.choose("Parked (1)")
    assert left in bench.screen()


def test_eight_can_be_parked_each_with_its_own_weighings_and_time(bench, operator, flash):
    change(bench, ask_sample="on")
    walk = Walk(operator)
    bench.choose("Type a name")
    bench.type_text("1")
    for number in range(1, 10):
        walk.go_to("Time left")
        bench.press("down")
        if number < 9:
            bench.skip(2)
            walk.start()
            bench.choose(str(number + 1))
    operator.follow("Eight are parked", "")
    bench.skip(3.5)
    bench.power_on()
    bench.choose("Throw it away", "Parked (8)", "3")
    walk.finish()
    assert (stored(bench)["sample"], walk.is_right()) == ("3", True)
    bench.press("back")
    assert "Parked (7)" in bench.screen()


def test_a_parked_bath_runs_on(bench, operator):
    walk = Walk(operator)
    walk.go_to("Time left")
    bench.press("down")
    bench.skip(21)
    bench.choose("Parked")
    assert "ready" in bench.screen()
    bench.press("ok")
    assert "0:00 Ready" in bench.whole_screen()


def test_one_begun_on_another_instrument_is_kept_until_that_is_back(bench, operator):
    walk = Walk(operator)
    walk.go_to("Time left")
    change(bench, instrument="load-cell")
    bench.choose("Carry on")
    assert "Other instrument" in bench.screen()
    bench.choose("Keep it")
    change(bench, instrument="balance")
    bench.choose("Parked", "1")
    walk.finish()
    assert walk.is_right()


@pytest.mark.parametrize("content", ["", "[]", '{"format": 1}', '{"format": 9}'])
def test_a_damaged_one_is_named_and_can_be_thrown_away(bench, flash, content):
    (flash / "work").mkdir()
    (flash / "work/0.json").write_text(content)
    bench.power_on()
    bench.choose("Carry on")
    assert "Cannot carry on" in bench.screen()
    bench.choose("Throw it away")
    assert list((flash / "work").iterdir()) == []


def test_a_stored_measurement_of_format_1_can_still_be_finished(bench, operator, flash):
    walk = Walk(operator)
    shutil.copytree(ROOT / "tests/storage/work_1", flash / "work", dirs_exist_ok=True)
    bench.power_on()
    bench.choose("Parked", "1")
    walk.finish()
    assert walk.is_right()


def test_the_operator_is_warned_before_flash_is_full(bench, flash, monkeypatch):
    monkeypatch.setattr(files, "room", lambda _: 137_712)
    fill(flash, 220)
    bench.power_on()
    bench.choose("Measure")
    assert "room for about 19" in bench.screen()


class InBath(Exception):
    pass


def stop_in_bath(screen):
    if "Time left" in screen:
        raise InBath


def test_parked_samples_that_read_alike_each_get_a_record_and_their_whole_name(bench, flash):
    scenario, names = scenarios.find("Liquids", "hydrometer"), [f"Lot 2027-03-04 {n}" for n in "AB"]
    for name in names:
        bench.board.station.context.next_sample = name
        scenarios.start(bench, scenario, "Liquids", "Hydrometer")
        bench.press("ok")
        with pytest.raises(InBath):
            scenarios.play(bench, scenario, stop_in_bath)
        bench.press("down")
        scenario.answers = ["Hydrometer 1", "Tension 1", "Clear"]
        scenario.tools = []
    bench.skip(20)
    for name in names:
        bench.choose("Parked", "Lot 20…03-04 " + name[-1])
        assert name in bench.screen()
        bench.press("ok")
        scenario.answers = ["0.99787"]
        scenarios.play(bench, scenario)
        bench.press("back")
    assert [record["sample"] for record in numbered(flash).values()] == names


def test_whoever_finishes_anothers_measurement_is_named_too(bench, operator):
    for name in "AB":
        Settings(bench.board.flash).put_tool(Tool("operator", name, {}))
    walk = Walk(operator)
    bench.choose("A")
    walk.go_to("Time left")
    bench.press("down")
    bench.choose("Operator", "B", "Parked", "1")
    walk.finish()
    assert stored(bench)["operator"] == "A + B"


def test_one_with_other_steps_than_this_firmwares_is_kept_unless_thrown_away(
    bench, operator, flash
):
    Walk(operator).go_to("Time left")
    bench.press("down")
    path = flash / "work/1.json"
    path.write_text(path.read_text().replace('"outline": "', '"outline": "i'))
    bench.choose("Parked", "1", "Keep it", "Parked", "1", "Throw it away")
    assert not path.exists()


def test_a_tool_does_not_stay_calibrated_by_a_void_result(bench, flash):
    runs.play_on(bench, "calibrate-pycnometer")
    bench.press("ok")
    bench.choose("Save as")
    while "Saved" not in bench.whole_screen():
        bench.choose("Replace it") if "Replace it" in bench.screen() else bench.press("ok")
    assert Settings(str(flash)).tool("Pycnometer 1").figures["basis"] == "calibrated"
    bench.press("ok", "ok")
    bench.choose("Void it", "Bubbles", "Void it")
    assert "Pycnometer 1 has this result" in bench.screen()
    assert Settings(str(flash)).tool("Pycnometer 1").figures["basis"] == "nominal"


def test_the_pin_is_asked_for_again_after_a_while(bench, operator):
    walk = Walk(operator)
    change(bench, supervisor_pin=pin_digest("2019"))
    bench.choose("Carry on") if "Carry on" in bench.screen() else walk.start()
    bench.choose("New pycnometer")
    bench.type_number("2019")
    bench.press("back")
    walk.finish()
    bench.press("ok")
    bench.choose("Void it")
    assert "supervisor's PIN" in bench.screen()


def test_voids_outlast_the_file_that_lists_them(bench, flash):
    fill(flash, 3).void(2, "Bubbles")
    fill(flash, 1)
    (flash / "records.json").write_text('{"form')
    bench.power_on()
    assert "New station id" in bench.screen()
    assert Records(str(flash)).notes["void"] == [2]


def test_unreadable_records_do_not_cost_the_station_its_id(bench, flash):
    before = (flash / "records.json").read_text()
    (flash / "records.bin").mkdir()
    bench.power_on()
    assert "Records not read" in bench.screen()
    assert (flash / "records.json").read_text() == before
