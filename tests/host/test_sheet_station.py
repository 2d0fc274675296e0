"""A station's config file gives a sheet the U that the station gave for the same readings."""

import json
from pathlib import Path

import pytest

from pykno.methods import catalogue
from pykno.storage.records import Records
from pykno.storage.settings import Settings
from pykno_host.config.snapshot import Snapshot
from pykno_host.config.writing import as_toml
from pykno_host.sim import scenarios, shift
from pykno_host.sim.scripts import Operator
from tests.support import runs
from tests.support.archives import pdf_text
from tests.support.station import stored

CERTIFIED_PROBE = dict(probe_t1="25", probe_c1="0", probe_u="0.05")
TESTED = dict(test_instrument="balance sics", test_record="7", test_digit="0.001", test_span="40")
TESTED |= dict(test_repeatability="0.003", test_linearity="0.004", test_off_centre="15")
TESTED |= dict(test_range="2000", test_minimum="200")
CUP = """
[station]
instrument = "balance"
name = "Line 1"
[thermometer]
probe = "none"
typed_tolerance = 0.3
[[tools]]
kind = "pycnometer"
name = "Steel"
volume = 100
U = 0.02
due = 2026-01-31
"""


@pytest.fixture(autouse=True)
def _in_a_folder(default_archive):
    Path("cup.toml").write_text(CUP)
    Path("cups.csv").write_text("Sample,empty,full,t\nA,50.01,150.03,20\nB,50.1,150.234,20\n")


def pull_config(flash):
    settings = Settings(str(flash))
    snapshot = Snapshot(settings.values, tools=list(settings.tools()))
    Path("station.toml").write_text(as_toml(snapshot, "e661"), "utf-8")
    return ["--config", "station.toml", *(f"--tool={name}" for name in settings.tool_names())]


def write_readings(records):
    """Only what an operator would note: the weights and the temperatures."""
    inputs, method = records[0]["inputs"], catalogue.load(records[0]["method"])
    names = [w.name for w in method.weighings] + ["t", "t_liquid"]
    names = [name for name in names if name in inputs]
    rows = [["A", *(record["inputs"][name] for name in names)] for record in records]
    Path("day.csv").write_text("\n".join(map(",".join, [["Sample", *names], *rows])))


def figures(results):
    return {name: (result["value"], result["U"], result["k"]) for name, result in results.items()}


def of_record(record):
    return figures({result["name"]: result for result in record["results"]})


def to_three_places(scenario):
    scenario.decimals = 3


@pytest.mark.parametrize(
    ("method_id", "settings", "typed"),
    [
        (
            "pycnometer",
            dict(balance_capacity="2200", air_density="0.00115", **CERTIFIED_PROBE),
            "expansion",
        ),
        ("buoyancy", dict(balance_repeatability="2.5", balance_span="90"), "preload"),
        ("plunger", dict(gravity="9.79"), "surface_tension"),
        ("pycnometer", TESTED, "expansion"),
        ("hydrometer", {}, "reading meniscus"),
    ],
)
def test_a_sheet_gets_the_stations_own_result(bench, flash, pykno, method_id, settings, typed):
    Settings(str(flash)).update(settings)
    bench.power_on()
    runs.play_on(bench, method_id, to_three_places)
    bench.wait(2)
    record = stored(bench)
    write_readings([record])
    words = [f"{name}={record['inputs'][name]}" for name in typed.split()]
    words += ["readability=0.001"] * ("readability" in record["inputs"]) + pull_config(flash)
    (row,) = pykno("batch", method_id, "day.csv", *words, "--json")
    assert figures(row["results"]) == of_record(record)
    assert row["warnings"] == record["warnings"]


def test_a_sheets_mean_is_the_stations_own(bench, flash, pykno):
    runs.play_on(bench, "porous", to_three_places)
    again = scenarios.find("Solids", "porous")
    again.weighings[2][1].append(shift.Solid(0.02, 1.0))  # A drop that was not wiped off.
    scenarios.repeat_and_finish(bench, again)
    bench.wait(2)
    write_readings([stored(bench, 1), stored(bench, 2)])
    words = ["solid_density=2.6", "u_solid_density=0.001", "readability=0.001", "--mean"]
    words.append("preload=" + stored(bench)["inputs"]["preload"])
    (mean,) = pykno("batch", "porous", "day.csv", *words, *pull_config(flash), "--json")
    assert figures(mean["results"]) == of_record(stored(bench, 3))
    assert float(mean["s"]) > 0


@pytest.mark.parametrize(
    "settings", [{"balance_repeatability": "30"}, TESTED | {"test_linearity": "0.9"}]
)
def test_a_sheet_of_packs_gets_the_stations_own_u(new_bench, flash, pykno, settings):
    shift.set_up_plant(new_bench, str(flash))
    Settings(str(flash)).update({"daily_check": "off"} | settings)
    new_bench.power_on()
    shift.drink_density(Operator(new_bench))
    shift.lot_test(Operator(new_bench))
    records = Records(str(flash))
    lot = records.read(records.last)
    Path("packs.csv").write_text("\n".join(["gross", *lot["gross"]]))
    words = f"packs.csv --nominal {lot['nominal']} --lot-size 400 --tare {lot['tare']} --tare-s "
    words += "{tare_s} --density {density} --u-density {u_density}".format(**lot, **lot["inputs"])
    found = pykno("lot", *words.split(), *pull_config(flash)[:2], "--json")
    assert (found["U"], found["mean"]) == (lot["U"], lot["outcome"]["mean"])


def test_the_balances_step_comes_from_the_digits_and_a_given_u_stands(told):
    said = told("batch", "pycnometer", "cups.csv", "--config=cup.toml", "--tool=Steel", "--json")
    assert "the balance reads to 0.01 g" in said.err  # One weight has a digit too many.
    budget = json.loads(said.out)[0]["results"]["density"]["budget"]
    found = {term["input"]: float(term["u"]) for term in budget}
    # One step of repeatability and the rounding, in the zero and the load; two steps of linearity.
    assert found["full"] == pytest.approx(0.01 * (2 * (1 + 1 / 12) + 4 / 3) ** 0.5, rel=0.005)
    assert (found["volume"], found["t"]) == pytest.approx((0.01, 0.3 / 3**0.5), rel=0.005)

    words = ["volume=99", "u_full=0.5", "air_density=0.0011", "--config=cup.toml", "--json"]
    said = told("batch", "pycnometer", "cups.csv", *words)
    row = json.loads(said.out)[0]
    found = {term["input"]: term["u"] for term in row["results"]["density"]["budget"]}
    assert (found["full"], {"volume", "air_density"} <= set(row["exact"])) == ("0.5", True)
    assert "unless --tool names one: Steel" in said.err


@pytest.mark.parametrize(("day", "is_overdue"), [("2026-01-31", False), ("2026-02-01", True)])
def test_the_report_names_the_station_and_its_tool(told, day, is_overdue):
    words = ["--config=cup.toml", "--tool=Steel", "--tested", day, "-o", "out.pdf"]
    told("batch", "pycnometer", "cups.csv", *words)
    text = pdf_text("out.pdf")
    assert "the settings of station Line 1" in text
    assert "Thermometer not stated not stated not stated Pycnometer or cup: Steel" in text
    assert ("Steel was due for calibration" in text) == is_overdue


@pytest.mark.parametrize(
    ("words", "change", "reason"),
    [
        ("pycnometer --tool Steal", ("", ""), "Did you mean Steel?"),
        ("pycnometer --tool Steel --tool Steel", ("", ""), "no use for this pycnometer"),
        ("pycnometer --tool Steel volume=99", ("", ""), "--tool Steel gives it too"),
        ("pycnometer --tool Steel readability=0", ("", ""), "more than 0 g"),
        ("pycnometer volume=99", ('"balance"', '"load-cell"'), "has a load cell"),
        ("pycnometer volume=99", ('instrument = "balance"', ""), "does not name the instrument"),
    ],
)
def test_what_cannot_be_supplied_is_refused(told, words, change, reason):
    Path("cup.toml").write_text(CUP.replace(*change))
    method, *rest = words.split()
    said = told("batch", method, "cups.csv", "--config", "cup.toml", *rest, status=2)
    assert (reason in said.err, said.out) == (True, "")


def test_a_balance_test_gives_the_step_and_the_minimum_weight(told):
    test = "".join(
        f'{name} = "{text}"\n' for name, text in (TESTED | {"test_digit": "0.1"}).items()
    )
    Path("cup.toml").write_text(f'{CUP}[balance]\ndialect = "sics"\n[balance_test]\n{test}')
    said = told("batch", "pycnometer", "cups.csv", "volume=99", "--config=cup.toml")
    assert ("reads to 0.1 g" in said.err, "minimum weight of 200 g" in said.out) == (True, True)


def test_computed_weights_do_not_pass_for_a_microbalances(told):
    Path("cups.csv").write_text("empty,full\n50.3333333333,150.6666666667\n")
    said = told("batch", "pycnometer", "cups.csv", "volume=99", "--config=cup.toml", status=2)
    assert "do not show the balance's step" in said.err
