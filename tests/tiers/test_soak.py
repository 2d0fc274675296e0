"""A short soak on MicroPython, and planted bugs that show that each of its checks can fail."""

import shutil

import pytest

from tests.support import micropython
from tests.support.paths import ROOT
from tools.benchmark import soak

# With so few samples, a buffer that comes and goes can lift all that a quarter has.
HEAP_NOISE = 2000

# This goes at the end of station.py, and sees each key before the screens do.
PLANTED = """
_update, _kept = Keys.update, []

def _planted(*arguments):
    key = _update(*arguments)
    {}
    return key

Keys.update = _planted
"""


@pytest.fixture(scope="module", autouse=True)
def _needs_micropython():
    micropython.output("flash_image.py")


@pytest.fixture(scope="module")
def traceable(tmp_path_factory):
    return soak.traceable(ROOT / "firmware", tmp_path_factory.mktemp("traceable"))


@pytest.fixture
def plant(traceable, tmp_path):
    def with_bug(line):
        copy = shutil.copytree(traceable, tmp_path / "firmware")
        source = (ROOT / "firmware/pykno/station.py").read_text("utf-8")
        (copy / "pykno/station.mpy").unlink()
        (copy / "pykno/station.py").write_text(source + PLANTED.format(line), "utf-8")
        return copy

    return with_bug


def test_a_short_soak_finds_nothing(path):
    figures = soak.soak(*path, measurements=16, seed=3)

    assert figures["soak_failures"] == []
    assert figures["soak_heap_growth_bytes"] < HEAP_NOISE
    assert figures["soak_measurements"] >= 16
    assert figures["soak_results_checked"] >= 10
    assert figures["soak_faults"] >= 3
    assert figures["soak_random_keys"] >= 100
    assert set(figures["soak_by_scale"]) == {"balance", "load-cell"}


def test_a_crash_is_told_with_its_seed_keys_screen_and_line(plant, path):
    firmware = plant("1 // (key != 'down')")

    figures = soak.soak(firmware, path[1], measurements=5, seed=2, most_failures=1)

    assert figures["soak_crashes"] == 1
    for words in ("Seed 2", " down\n| ", "PYKNO", 'station.py", line', "ZeroDivisionError"):
        assert words in figures["soak_failures"][0]


def test_a_screen_that_cannot_be_left_is_a_dead_end(plant, path):
    firmware = plant("key = None if key == 'back' else key")

    figures = soak.soak(firmware, path[1], measurements=5, seed=2, most_failures=1)

    assert (figures["soak_dead_ends"], figures["soak_crashes"]) == (1, 0)


def test_a_leak_and_a_balance_that_is_off_by_10_ppm_both_show(plant, path, tmp_path):
    firmware = plant("_kept.extend([bytes(100)] if key else [])")
    bench = shutil.copytree(path[1], tmp_path / "bench")
    source = (ROOT / "host_tools/pykno_host/sim/chips/balance.py").read_text("utf-8")
    (bench / "pykno_host/sim/chips/balance.mpy").unlink()
    (bench / "pykno_host/sim/chips/balance.py").write_text(
        source.replace("self.span_error = 0.0", "self.span_error = 1e-5"), "utf-8"
    )

    figures = soak.soak(firmware, bench, measurements=10, seed=1)

    assert figures["soak_heap_growth_bytes"] > 2 * HEAP_NOISE
    assert figures["soak_wrong_results"] == len(figures["soak_failures"]) > 0
