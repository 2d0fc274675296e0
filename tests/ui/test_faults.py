"""Every fault is named, gives no value, and lets the measurement go on once it is cleared."""

import pytest

from pykno.storage.settings import Settings
from pykno_host.sim.bench import Bench
from pykno_host.sim.board import HostedBoard
from pykno_host.sim.scripts import Operator, set_up_for_mettler
from tests.support.station import stored, use_balance
from tests.support.walk import Walk


def progress(bench):
    return bench.board.station.context.job.progress.known()


def suffer(walk, part, attribute, value, title):
    """Break the part with OK just pressed on a stable reading, and mend it."""
    bench = walk.bench
    bench.wait(9)
    bench.wait_for("Stable")
    known, sound = progress(bench), getattr(part, attribute)
    setattr(part, attribute, value)
    bench.press("ok")
    assert "Stable" not in bench.wait_for(title)
    assert bench.rig.tones[-1] < 1000
    bench.press("ok")
    bench.wait(12)
    assert title in bench.screen()

    setattr(part, attribute, sound)
    bench.wait(12)
    bench.wait_for("Stable")
    assert progress(bench) == known
    walk.finish()
    assert walk.is_right()


@pytest.mark.parametrize(
    ("make", "attribute", "value", "title"),
    [
        ("mettler", "plugged", False, "Balance silent"),
        ("mettler", "is_deaf", True, "Balance silent"),
        ("mettler", "baud", 2400, "Balance garbled"),
        ("mettler", "framing", "7E1", "Balance garbled"),
        ("mettler", "capacity", 100, "Balance overloaded"),
        ("mettler", "answer", b"S -", "Balance underloaded"),
        ("mettler", "answer", b"S I", "Balance busy"),
        ("mettler", "answer", b"ET", "Balance error"),
        ("mettler", "answer", b"S S  Error 10b", "Balance fault 10b"),
        ("mettler", "answer", b"ST,+0013.538  g", "Balance garbled"),
        ("mettler", "unit", "%", "Not a unit of mass"),
        ("sartorius-cp", "capacity", 100, "Balance overloaded"),
        ("sartorius-cp", "framing", "7E1", "Balance silent"),
        ("sartorius-quintix", "answer", b"Stat     Cal.Int.", "Balance busy"),
        ("sartorius-quintix", "answer", b"Stat     Err 054    ", "Balance fault 054"),
        ("sartorius-quintix", "answer", b"Stat       OFF      ", "Balance busy"),
        ("a-and-d", "capacity", 100, "Balance overloaded"),
        ("a-and-d", "answer", b"OL,+9999999E+19", "Balance overloaded"),
        ("a-and-d", "answer", b"QT,+00012345 PC", "Not a unit of mass"),
        ("a-and-d", "answer", b"EC,E11", "Balance fault E11"),
        ("ohaus", "answer", b"ES", "Balance error"),
        ("ohaus", "answer", b"     207.80 g TOTAL", "Balance garbled"),
        ("kern-pcb", "answer", b"           Error", "Balance fault"),
        ("kern-pcb", "capacity", 100, "Balance overloaded"),
        ("radwag", "capacity", 100, "Balance overloaded"),
        ("shimadzu", "capacity", 100, "Balance overloaded"),
        ("adam", "answer", b"!EU", "Balance error"),
    ],
)
def test_balance(bench, operator, make, attribute, value, title):
    use_balance(bench, make)
    walk = Walk(operator)
    walk.go_to("the full pyc")
    suffer(walk, bench.rig.balance, attribute, value, title)


@pytest.fixture(scope="module")
def calibrated(tmp_path_factory):
    """The settings of a station whose load cell has been calibrated."""
    flash = tmp_path_factory.mktemp("calibrated")
    set_up_for_mettler(str(flash))
    bench = Bench(HostedBoard(str(flash)))
    bench.power_on()
    Operator(bench).set_up_load_cell(400, 250, 100)
    return (flash / "settings.jsonl").read_bytes()


@pytest.fixture
def on_cell(bench, flash, calibrated):
    (flash / "settings.jsonl").write_bytes(calibrated)
    bench.power_on()


@pytest.mark.usefixtures("on_cell", "wiring")
@pytest.mark.parametrize(
    ("attribute", "value", "title"),
    [
        ("plugged", False, "No load cell"),
        ("broken", "data-low", "Load cell fault"),
        ("broken", "clock", "Load cell fault"),
        ("offset", 10**7, "Cell out of range"),
        ("offset", -(10**7), "Cell out of range"),
        ("offset", 3 * 10**6, "Cell overloaded"),
        ("bad_words", [-1] * 999, "No load cell"),
        ("bad_words", [0] * 999, "Load cell frozen"),
        ("bad_words", [0x3FFFF] * 999, "Load cell frozen"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_load_cell(bench, operator, attribute, value, title):
    walk = Walk(operator)
    walk.go_to("the full pyc")
    suffer(
        walk, bench.rig.cell, attribute, value.copy() if attribute == "bad_words" else value, title
    )


@pytest.mark.usefixtures("on_cell", "wiring")
@pytest.mark.parametrize("period_us", [100_000, 12_500])
def test_glitches_large_and_small_leave_no_trace(bench, operator, period_us):
    cell = bench.rig.cell
    cell.period_us, gap = period_us, [0] * (900_000 // period_us)
    walk = Walk(operator)
    cell.spikes = [
        step for size in [9400, -400, 300, -715_000, 18_900] * 40 for step in [*gap, size]
    ]
    walk.finish()
    assert float(stored(bench)["inputs"]["full"]) == pytest.approx(309.896, abs=0.03)
    assert walk.is_right(within=0.003)


@pytest.mark.usefixtures("on_cell")
def test_drift_of_the_zero_enters_the_budget_and_is_warned_of(bench, operator):
    bench.rig.cell.noise = 5
    walk = Walk(operator)
    walk.go_to("the full pyc")
    bench.rig.cell.offset += round(0.9 * bench.rig.cell.counts_per_gram)
    walk.finish()
    record = stored(bench)
    assert float(record["inputs"]["u_full"]) == pytest.approx(0.9 / 2 / 3**0.5, rel=0.03)
    assert float(record["inputs"]["u_empty"]) < 0.05
    moved = record["warnings"][-1].removeprefix("The zero moved by ").split()[0]
    assert float(moved) == pytest.approx(0.9, abs=0.015)
    assert walk.is_right(within=0.006)


@pytest.mark.parametrize(
    ("probe", "attribute", "value", "title"),
    [
        ("ds18b20", "plugged", False, "No thermometer"),
        ("ds18b20", "stuck_low", True, "Thermometer fault"),
        ("ds18b20", "read", lambda: 0xFF, "Thermometer fault"),
        ("ds18b20", "is_starved", True, "Probe lost power"),
        ("pt100", "plugged", False, "No thermometer"),
        ("pt100", "broken", "open", "Probe wire open"),
        ("pt100", "broken", "force-open", "Probe wire open"),
        ("pt100", "broken", "short", "Probe shorted"),
        ("pt100", "broken", "low-side-grounded", "Probe shorted"),
        ("pt100", "broken", "overvoltage", "Probe voltage fault"),
        ("pt100", "is_frozen", True, "Probe reading frozen"),
        ("pt100", "nominal", 1000, "Probe wire open"),
        ("pt100", "reference", 4300, "Probe shorted"),
    ],
)
def test_thermometer(bench, operator, flash, probe, attribute, value, title):
    Settings(str(flash)).set("probe", probe)
    bench.power_on()
    walk = Walk(operator)
    walk.go_to("Keep the probe")
    suffer(walk, bench.rig.rtd if probe == "pt100" else bench.rig.probe, attribute, value, title)
    assert float(stored(bench)["inputs"]["t"]) == pytest.approx(20, abs=0.03)


@pytest.mark.parametrize("power_on_t", [85, 25])
def test_a_probe_that_keeps_restarting_never_gives_its_power_on_value(bench, operator, power_on_t):
    walk, probe = Walk(operator), bench.rig.probe
    walk.go_to("Keep the probe")
    probe.power_on_t, reset = power_on_t, probe.reset
    suffer(walk, probe, "reset", lambda: probe.power_on() or reset(), "Probe lost power")


def pull_at_every_step(bench, operator, cable, title, needs, needed_at):
    """Pull it at each step in turn, in one measurement."""
    walk, steps, blocked = Walk(operator), set(), 0
    while not walk.is_done():
        screen = bench.whole_screen()
        if "/" in screen.rows[0] and screen.rows[0] not in steps:
            steps.add(screen.rows[0])
            walk.load()
            bench.wait(9)
            known = progress(bench)
            cable.set_plugged(False)
            if any(keys in screen for keys in needs):
                blocked += 1
                bench.press("ok")
                bench.wait(12)
            assert "Stable" not in bench.wait_for(title) or not any(k in screen for k in needs)
            cable.set_plugged(True)
            bench.wait(12)
            assert title not in bench.screen()
            assert progress(bench) == known
        walk.step()
    assert (len(steps) >= 10, blocked) == (True, needed_at)
    assert walk.is_right()


@pytest.mark.usefixtures("wiring")
@pytest.mark.parametrize("stream_us", [0, 100_000])
def test_the_balances_cable_at_every_step(bench, operator, stream_us):
    use_balance(bench, "a-and-d", "streaming" if stream_us else "polled")
    pull_at_every_step(bench, operator, bench.rig.balance, "Balance silent", ("=Zero", "=Weigh"), 4)
    assert "zero may have changed" in stored(bench)["warnings"][0]


@pytest.mark.usefixtures("on_cell", "wiring")
def test_the_load_cells_cable_at_every_step(bench, operator):
    pull_at_every_step(bench, operator, bench.rig.cell, "No load cell", ("=Zero", "=Weigh"), 6)


@pytest.mark.usefixtures("wiring")
@pytest.mark.parametrize("probe", ["ds18b20", "pt100"])
def test_the_probes_cable_at_every_step(bench, operator, flash, probe):
    Settings(str(flash)).set("probe", probe)
    bench.power_on()
    cable = bench.rig.rtd if probe == "pt100" else bench.rig.probe
    pull_at_every_step(bench, operator, cable, "No thermometer", ("=Read",), 1)


@pytest.mark.usefixtures("wiring")
def test_the_displays_cable_at_every_step(bench, operator):
    """With no screen to name it on, the keys do nothing but sound the buzzer."""
    walk = Walk(operator)
    while not walk.is_done():
        title, known = bench.screen().rows[0], progress(bench)
        bench.rig.display.set_plugged(False)
        bench.wait(0.3)
        bench.rig.tones.clear()
        bench.press("ok")
        bench.wait(2)
        bench.rig.display.set_plugged(True)
        bench.wait(1)
        assert (bench.screen().rows[0], progress(bench)) == (title, known)
        assert max(bench.rig.tones) < 1000
        walk.step()
    assert walk.is_right()


def test_a_weighing_after_an_outage_is_questioned_and_a_new_zero_clears_it(bench, operator):
    walk = Walk(operator)
    walk.go_to("the full pyc")
    bench.rig.balance.set_plugged(False)
    bench.wait(4)
    bench.rig.balance.set_plugged(True)
    bench.wait(4)
    walk.step()
    operator.follow("zero may have changed", "")
    bench.press("back")
    walk.finish()
    assert stored(bench)["warnings"] == []


@pytest.mark.parametrize("step", ["Clear the pan", "the empty pyc", "Time left", "Keep the probe"])
@pytest.mark.parametrize("instrument", ["balance", "cell"])
def test_the_tick_counter_may_wrap_at_any_step(bench, operator, request, instrument, step):
    if instrument == "cell":
        request.getfixturevalue("on_cell")
    wrap_us = 1000 << 30
    bench.rig.time.us = wrap_us - (1500 if step == "Keep the probe" else 200) * 10**6
    bench.power_on()
    walk = Walk(operator)
    walk.go_to(step)
    if step != "Time left":
        bench.board.skip(wrap_us - bench.rig.time.us - 200_000)
    assert bench.rig.time.us < wrap_us
    walk.finish()
    assert walk.is_right()
    assert stored(bench)["evidence"]["bath_minutes"] == "20"
