"""Whole measurements by key press, against true values that come from forces."""

import random

import pytest

from pykno.methods import catalogue
from pykno.methods.calculation import calculate
from pykno_host.sim import scripts
from pykno_host.sim.bench import Bench
from pykno_host.sim.board import HostedBoard
from pykno_host.sim.physics import Holder, Solid
from tests.support.boards import on_every_board
from tests.support.station import hanger, make_perfect, pycnometer, result, stored


def test_paint_by_pycnometer_on_the_balance(bench, operator):
    screen = scripts.paint_by_pycnometer(operator)

    value, expanded = result(bench)
    assert abs(value - scripts.PAINT_DENSITY) < expanded < 0.001
    assert f"{value:.5f} ± {expanded:.5f} g/cm³" in screen
    assert "at 20.1 °C" in screen
    assert {command for command, _ in bench.rig.balance.traffic} == {b"SI"}


@on_every_board
@pytest.mark.parametrize(
    ("script", "truth"),
    [
        (scripts.paint_by_pycnometer, scripts.PAINT_DENSITY),
        (scripts.steel_by_buoyancy, scripts.STEEL_DENSITY),
        (scripts.oil_with_every_part, scripts.OIL_DENSITY),
    ],
)
def test_each_board_measures_from_a_first_start_to_a_record(new_bench, script, truth):
    new_bench.power_on()
    script(scripts.Operator(new_bench))

    value, expanded = result(new_bench)
    assert abs(value - truth) < expanded < 0.01 * truth


def test_the_record_holds_what_is_needed_to_compute_it_again(bench, operator):
    screen = scripts.paint_by_pycnometer(operator)

    record = stored(bench)
    assert calculate(catalogue.load(record["method"]), record["inputs"]).results[0].text() in screen
    evidence = record["evidence"]
    net = float(evidence["full"]) - float(evidence["full_zero"])
    assert float(record["inputs"]["full"]) == pytest.approx(net, abs=1e-9)
    assert (evidence["pycnometer"], evidence["bath_minutes"]) == ("Pycnometer 1", "20")


def test_a_record_reads_back_after_a_power_cut(bench, operator):
    screen = scripts.paint_by_pycnometer(operator)
    bench.power_on()
    bench.choose("Records", "2")
    assert bench.screen().rows[:-1] == screen.rows[:-1]
    pages = []
    for _ in range(12):
        bench.press("down")
        pages.append(bench.screen().text)
    # In mg², each weighing has 2 (100 + 100/12) + 25/3 = 225, the volume 160 and the rest about 15.
    assert pages[0].startswith("Budget No. 2 Empty 36% Full 36% Volume")
    assert "volume 99.75" in " ".join(pages)
    assert "Pycnometer 1" in " ".join(pages)


def test_steel_on_the_load_cell(bench, operator):
    scripts.steel_by_buoyancy(operator)

    value, expanded = result(bench)
    assert abs(value - scripts.STEEL_DENSITY) < expanded < 0.1
    volume, expanded = result(bench, "volume")
    assert abs(volume - 612.3 / scripts.STEEL_DENSITY) < expanded
    assert stored(bench)["instrument"]["weight"] == "1000"
    assert bench.rig.cell.power_downs == 0


@pytest.mark.parametrize("seed", range(6))
def test_steel_on_a_good_cell_comes_within_a_tight_u(flash, seed):
    rng = random.Random(seed)
    bench = Bench(HostedBoard(str(flash)), seed)
    bench.rig.cell.bow = rng.uniform(-0.02, 0.02)
    bench.rig.cell.counts_per_gram *= rng.choice([-1, 1]) * rng.uniform(0.8, 1.2)
    bench.rig.probe.offset = rng.uniform(-0.4, 0.4)
    part = Solid(rng.uniform(300, 800), rng.uniform(7.6, 8.0))
    operator, holder = scripts.Operator(bench), Holder(scripts.WATER_AT_20)
    bench.power_on()
    operator.first_start(weights=scripts.WEIGHTS)
    hanger(operator)

    operator.weigh_in_air(holder, part)
    operator.weigh_in_water(holder, part)

    bench.wait_for("±")
    value, expanded = result(bench)
    assert abs(value - part.density) < expanded < 0.04


@pytest.mark.parametrize("air", ["0.0012", "0.001"])
def test_without_noise_the_pycnometer_gives_the_true_density(bench, operator, air):
    make_perfect(bench)
    bench.rig.room.air_density = float(air)
    bench.rig.balance.adjust()
    bench.choose("Settings", "Site", "Air density")
    bench.type_number(air)
    bench.press("back", "back")
    vessel = pycnometer(operator)

    operator.weigh_empty(vessel)
    operator.fill_and_warm(vessel, 0.85, t=25.0)
    bench.wait_for("expansion?")
    bench.type_number("0.0008")
    operator.weigh_full(vessel)

    assert "at 20.0 °C" in bench.wait_for("Ref. density")
    assert result(bench)[0] == pytest.approx(0.85, rel=1e-7)
    assert result(bench, "density_ref")[0] == pytest.approx(0.85 * 1.004, rel=1e-7)
    assert stored(bench)["warnings"] == []


@pytest.mark.parametrize("density", [7.85, 1.05, 0.6])
def test_without_noise_buoyancy_gives_the_true_density(bench, operator, density):
    make_perfect(bench)
    holder, sample = Holder(scripts.WATER_AT_20), Solid(25.0, density)
    hanger(operator)

    operator.weigh_in_air(holder, sample)
    operator.weigh_in_water(holder, sample)

    bench.wait_for("±")
    assert result(bench)[0] == pytest.approx(density, rel=1e-6)
    assert result(bench, "volume")[0] == pytest.approx(sample.volume, rel=1e-6)


def test_a_zero_that_drifts_during_the_bath_does_no_harm(bench, operator):
    vessel = pycnometer(operator)
    operator.set_up_load_cell()
    operator.weigh_empty(vessel)
    bench.wait_for("Fill it")
    bench.rig.cell.drift = 5  # Nearly 3 g over the bath.
    operator.fill_and_warm(vessel, 1.1)
    operator.weigh_full(vessel)

    bench.wait_for("The weighing is good to 0.5 g")
    assert result(bench)[0] == pytest.approx(1.1, abs=0.001)


@pytest.mark.parametrize("moves_at", ["full pycnometer", "check the zero"])
def test_u_covers_a_zero_that_jumps_just_before_a_weighing_or_just_after(bench, operator, moves_at):
    vessel = pycnometer(operator)
    operator.set_up_load_cell(*scripts.WEIGHTS)
    operator.weigh_empty(vessel)
    operator.fill_and_warm(vessel, 1.1)
    operator.follow("Take it out", "")
    operator.capture("Clear the pan", "")
    for words, loads in (("full pycnometer", [vessel]), ("check the zero", [])):
        bench.wait_for(words)
        bench.rig.cell.offset += 2148 * (words == moves_at)  # 1 g, or 0.01 g/cm³.
        operator.capture(words, "", *loads)

    bench.wait_for("The zero moved by")
    value, expanded = result(bench)
    assert abs(value - 1.1) < expanded < 0.007
