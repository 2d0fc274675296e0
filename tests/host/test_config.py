import datetime
import json

import pytest

from pykno.errors import Refusal
from pykno.methods import tools
from pykno.storage.options import options
from pykno.storage.records import Records
from pykno.storage.settings import Settings
from pykno.storage.settings_changes import IN_PASSING
from pykno.storage.tools import Tool
from pykno.ui.shared.supervisor import pin_digest
from pykno_host.config import SECTIONS
from pykno_host.config.merging import merged
from pykno_host.config.reading import read_config
from pykno_host.config.snapshot import Snapshot, differences
from pykno_host.config.writing import as_toml
from tests.support import runs
from tests.support.paths import ROOT
from tests.support.station import stored
from tests.support.walk import Walk

KEPT = ROOT / "tests/storage/config_1.toml"
TEXT = KEPT.read_text("utf-8")


def meaning(path, **options):
    new, _ = merged(Snapshot(), "0a0b0c0d", read_config(path, **options), True, False)
    return [json.loads(line) for line in new.checked_file().splitlines()]


@pytest.fixture
def saved(saver):
    return saver("station.toml")


def test_a_file_of_format_1_still_means_the_same():
    head, *rest = meaning(KEPT)
    assert head["values"] == {
        "name": "Labor Süd",
        "supervisor_pin": pin_digest("0419"),
        "dialect": "sics",
        "balance_mode": "polled",
        "probe_t1": "20",
        "probe_c1": "-0.12",
        "air_density": "0.00115",
        "gravity": "9.8066",
        "pin_probe": "28",
        "set_up": "done",
    }
    assert head["calibration"]["span"] == "2147176.28"
    assert [tool["name"] for tool in rest] == [
        "Operator A",
        "=1+1",
        "Steel 100",
        "Toluol für Proben",
    ]
    assert rest[2]["figures"] == {
        "volume": "100",
        "U": "0.002",
        "k": "2",
        "tool_expansion": "0.000048",
        "basis": "calibrated",
        "due": "2099-12-31",
    }


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.replace("\n", "  \n\n"),
        TEXT.replace("9.8066", "9,8066").replace("0.00115", '"0,00115"'),
        TEXT.replace("0.00115", "1.15e-3").replace("-0.12", '"\u22120.12"'),
        TEXT.replace("[site]", "[Site]").replace("gravity", "GRAVITY").replace('"sics"', '"SICS"'),
        TEXT.replace("U =", "u =").replace("2099-12-31", '"2099-12-31"').replace("kind", "Kind"),
    ],
    ids=range(11),
)
def test_each_ordinary_way_of_saving_it_means_the_same(saved, content):
    assert meaning(saved(content)) == meaning(KEPT)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("9.8066", "98.066", "site.gravity: 98.066 m/s² is outside"),
        ("9.8066", "9,807", "site.gravity: 9,807 may have a decimal comma"),
        ("9.8066", "nan", "site.gravity: 'nan' is not a number"),
        ("9.8066", "[1]", "site.gravity: this key must be one value"),
        ("gravity", "gravty", "site.gravty: this is not a known key. Did you mean gravity?"),
        ("gravity", "baud", "site.baud: this is not a known key. It belongs under [balance]"),
        ("gravity =", "gravity = 9.8\nGravity =", "site.Gravity: this key is given twice"),
        ('"sics"', '"mettler"', "balance.dialect: 'mettler' is not one of"),
        ('"sics"', "\u201csics\u201d", "use straight quotes"),
        ('"sics"', '"generic"', "balance_mode: the generic dialect"),
        ('"sics"', '"sics"\nbalance_block = "2"', "balance.balance_block: it must be"),
        ('"sics"', '"sics"\nbalance_unit = "gr"', "balance.balance_unit: 'gr' is not one of"),
        ('"0419"', "419", "station.supervisor_pin: it must be four digits"),
        ("probe = 28", "probe = 2.5", "pins.probe"),
        ("probe_c1 = -0.12", "", "probe_c1: this setting needs probe_t1"),
        ("span = 2147176.28", "span = 5", "calibration.weight: the reading hardly moved"),
        ("volume = 100", "", "tools[1] (Steel 100).volume: this figure is missing"),
        ("volume = 100", "volum = 100", "Did you mean volume?"),
        ("2099-12-31", '"31.12.2099"', "tools[1] (Steel 100).due: 31.12.2099 is not a date"),
        ('"pycnometer"', '"jug"', "tools[1].kind: 'jug' is not one of"),
        ("Toluol für Proben", "Steel 100", "tool Steel 100: two entries have this name"),
        ("Operator A", "x" * 41, "1 to 40 characters"),
        ("format = 1", "format = 2", "needs a newer pykno"),
        ("[site]", "[site", "not valid TOML"),
        ("[site]", "#" * 300_000, "station.toml"),
    ],
    ids=lambda value: value[:20],
)
def test_an_error_names_the_key_and_the_cause(saved, refused, old, new, said):
    assert old in TEXT
    assert said in refused("config", "check", str(saved(TEXT.replace(old, new))))


def test_the_file_has_every_setting():
    listed = " ".join(SECTIONS.values()).split()
    assert sorted(listed + list(IN_PASSING)) == sorted(option.name for option in options())


def test_every_kind_of_tool_that_the_keypad_makes_comes_back_from_the_file(tmp_path, saved):
    made = {}
    for method in [
        "plunger",
        "sinker",
        "hydrometer",
        "hydrostatic-liquid",
        "buoyancy",
        "ring-tension",
        "air-by-weights",
        "u-tube",
    ]:
        (tmp_path / method).mkdir()
        runs.play(method, tmp_path / method)
        made |= {tool.name: tool for tool in Settings(str(tmp_path / method)).tools()}
    table = {
        "t": "20",
        "points": "2",
        "density_1": "1",
        "value_1": "0",
        "density_2": "1.1",
        "value_2": "14",
    }
    old = Snapshot({"name": 'a "b" \\ é'}, None, [*made.values(), Tool("table", "Brine", table)])
    assert {tool.kind for tool in old.tools} >= set(tools.KINDS.split()) - {
        "pycnometer",
        "tension",
        "liquid",
    }

    new, notes = merged(old, "id", read_config(saved(as_toml(old, "id"))), False, True)

    assert (differences(old, new), notes) == ([], [])


def test_another_stations_file_carries_no_calibration_or_name_unasked():
    own = Snapshot(
        {"name": "Mine"}, {"weight": "500", "zero": "1", "span": "1000000", "u_span": "5"}
    )
    new, notes = merged(own, "ffffffff", read_config(KEPT), False, False)
    assert (new.calibration, new.text("name"), new.text("probe_c1")) == (
        own.calibration,
        "Mine",
        "",
    )
    assert sum("NOT pushed" in note for note in notes) == 2
    new, notes = merged(own, "ffffffff", read_config(KEPT), True, False)
    assert (new.calibration["weight"], new.text("probe_c1")) == ("1000", "-0.12")
    assert "that of station 0a0b0c0d, and is pushed" in notes[0]


def test_what_a_file_leaves_out_stays(saved):
    old = Snapshot({"t_ref": "15", "supervisor_pin": "ab"}, None, [Tool("operator", "A", {})])
    wanted = read_config(saved('[site]\ngravity = 9.8\n[station]\nsupervisor_pin = "keep"'))
    assert differences(old, merged(old, "", wanted, False, False)[0]) == [
        ("gravity", "9.81", "9.8")
    ]
    assert merged(old, "", wanted, False, True)[0].tools == []


def test_too_many_tools_are_refused():
    with pytest.raises(Refusal, match="at most 30"):
        Snapshot(tools=[Tool("operator", str(n), {}) for n in range(31)]).checked_file()


@pytest.mark.usefixtures("wiring")
def test_a_new_station_is_set_up_from_a_file_and_then_measures(bench, operator, laptop, flash):
    (flash / "settings.jsonl").unlink()
    bench.power_on()
    (laptop.folder / "site.toml").write_text(TEXT.replace("probe = 28", ""), "utf-8")
    assert "gravity" in laptop.run("config", "diff", "site.toml", status=1)

    said = laptop.run("config", "push", "site.toml")

    assert ("Applied" in said, "NOT pushed" in said, "Measure Records" in bench.screen()) == (
        True,
    ) * 3
    assert Records(str(flash)).read(1)["by"] == "laptop"
    laptop.run("config", "pull", "now.toml")
    assert "exists" in laptop.run("config", "pull", "now.toml", status=2)
    assert "Nothing differs" in laptop.run("config", "diff", "now.toml")
    assert "0419" not in (laptop.folder / "now.toml").read_text("utf-8")

    walk = Walk(operator, has_tool=True)
    bench.choose("=1+1", "No name")
    walk.finish()
    record = stored(bench)
    assert (record["operator"], record["evidence"]["pycnometer"]) == ("=1+1", "Steel 100")
    age = datetime.datetime.fromisoformat(record["time"]) - datetime.datetime.now()
    assert 19 < age.total_seconds() / 60 < 40  # The bench's own time runs fast, and skips the bath.
    assert "in use" in laptop.run("config", "push", "site.toml", "--calibration", status=2)


def test_the_clock_chip_is_set_and_taken_into_use(bench, laptop, flash):
    bench.rig.clock.plugged = True
    assert "switched off" not in laptop.run("config", "clock")
    bench.power_on()
    assert bench.board.station.context.time()[:4] == str(datetime.date.today().year)
    assert Records(str(flash)).read(2)["kind"] == "clock"


def test_another_kind_of_probe_inherits_nothing_from_the_old(saved):
    old = Snapshot({"probe_t1": "20", "probe_c1": "0.4"})
    text = as_toml(old, "0a0b0c0d").replace('probe = "ds18b20"', 'probe = "pt100"')

    def push(text):
        return merged(old, "0a0b0c0d", read_config(saved(text)), False, False)[0]

    with pytest.raises(Refusal, match="the old probe's; empty it"):
        push(text)
    with pytest.raises(Refusal, match=r"0\.5 is the old probe's"):
        push('[thermometer]\nprobe = "pt100"\nprobe_tolerance = 0.5')
    new = push('[thermometer]\nprobe = "pt100"')
    assert (new.text("probe_c1"), new.text("probe_tolerance")) == ("", "0.8")


def test_a_name_is_pushed_with_no_escapes_which_micropython_would_misread(saved):
    new, _ = merged(Snapshot(), "", read_config(saved('operators = ["𠮷田"]')), False, False)
    assert "𠮷田".encode() in new.checked_file()


def test_a_balance_test_is_pushed_only_with_the_calibration(saved):
    tested = Snapshot({"test_instrument": "balance sics", "test_repeatability": "0.012"})
    own, untested = (read_config(saved(as_toml(each, "ab"))) for each in (tested, Snapshot()))
    assert merged(tested, "ab", own, False, False)[1] == []
    for old, file in ((Snapshot(), own), (tested, untested)):
        new, notes = merged(old, "ab", file, False, False)
        assert (differences(old, new), "NOT pushed" in notes[0]) == ([], True)
    assert merged(Snapshot(), "cd", own, True, False)[0].text("test_repeatability") == "0.012"
