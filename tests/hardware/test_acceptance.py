"""First start and the acceptance test, with the keys that hardware/acceptance.md gives."""

import math
import re

import pytest

from pykno_host.sim import scenarios
from pykno_host.sim.bench import Bench
from pykno_host.sim.board import HostedBoard
from pykno_host.sim.physics import Solid, filling, standard_weight
from pykno_host.sim.scenarios import WATER, Scenario
from pykno_host.sim.scripts import WEIGHTS, Operator
from pykno_host.sim.wiring import ESP32, PICO
from tools.hardware import HARDWARE

TEXT = (HARDWARE / "acceptance.md").read_text("utf-8")
ICE, WEIGHT, FLASK, TABLE = (re.findall("`(.*?)`", keys) for keys in re.findall("Keys: .*", TEXT))
CLASS_LIMIT = {200: 0.001, 500: 0.025}  # g, for classes F1 and M1.
ROOM = 25.0


def new_station(flash, wiring=PICO):
    bench = Bench(HostedBoard(str(flash), 20_000, wiring))
    bench.power_on()
    return bench


def measure(bench, keys, *weighings):
    bench.choose(*keys[:3])
    scenario = Scenario("|".join(keys[3:]), {}, weighings, temperatures=(ROOM,))
    scenarios.play(bench, scenario)
    assert (scenario.answers, scenario.weighings) == ([], [])


def read_and_leave(bench):
    value, expanded = re.search(r"([\d.]+) ± ([\d.]+)", bench.whole_screen().text).groups()
    bench.press("back")
    bench.wait_for("Records")
    return float(value), float(expanded)


def ice_passes(bench, probe_error=0.0):
    bench.rig.room.probe_t = probe_error
    bench.choose(*ICE)
    bench.skip(2)
    reading = float(re.search(r"(-?[\d.]+) °C", bench.whole_screen().text)[1])
    bench.press(*["back"] * 6)
    bench.wait_for("Records")
    return abs(reading) <= 0.5


def weight_passes(bench, grams):
    measure(bench, WEIGHT, ("product", [standard_weight(grams)]))
    for _ in range(4):
        if "True mass No." not in bench.whole_screen():
            bench.press("down")
    bench.wait_for("True mass No.")
    mass, expanded = read_and_leave(bench)
    return abs(mass - grams) <= math.hypot(expanded, CLASS_LIMIT[grams])


def water_passes(bench):
    flask = Solid(62.0, 2.23)
    measure(bench, FLASK, ("empty", [flask]), ("full", [flask, filling(100.04, WATER[ROOM])]))
    found, u_found = read_and_leave(bench)
    measure(bench, TABLE)
    table, u_table = read_and_leave(bench)
    assert table == pytest.approx(WATER[ROOM], abs=1e-5)
    assert math.hypot(u_found, u_table) >= 0.0012
    return abs(found - table) <= math.hypot(u_found, u_table)


def test_a_new_balance_build_passes_and_then_fails_when_it_is_wrong(flash):
    bench = new_station(flash)
    Operator(bench).first_start("Mettler")
    assert (ice_passes(bench), weight_passes(bench, 200), water_passes(bench)) == (True,) * 3

    assert not ice_passes(bench, probe_error=1.0)
    bench.rig.balance.span_error = 0.0005
    assert not weight_passes(bench, 200)
    bench.rig.balance.span_error = 0.002
    assert not water_passes(bench)


def test_a_new_cell_build_passes_and_then_fails_when_its_span_moves(flash):
    bench = new_station(flash, ESP32)
    bench.rig.cell.bow, bench.rig.cell.placing = 0.2, 0.05
    Operator(bench).first_start(weights=WEIGHTS)
    assert (ice_passes(bench), weight_passes(bench, 500), water_passes(bench)) == (True,) * 3

    bench.rig.cell.counts_per_gram *= 1.004
    assert not weight_passes(bench, 500)
