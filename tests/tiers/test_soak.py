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


@pytest.fixture
def plant(path, tmp_path):
    """Return a copy of the bench and the firmware's modules, with a line added to the latter."""

    def with_bug(line):
        copy = shutil.copytree(path[1], tmp_path / "bench")
        _rewrite(copy, "firmware", "pykno/station", lambda text: text + PLANTED.format(line))
        return copy

    return with_bug


def _rewrite(copy, folder, name, change):
    (copy / f"{name}.mpy").unlink()
    source = (ROOT / folder / f"{name}.py").read_text("utf-8")
    (copy / f"{name}.py").write_text(change(source), "utf-8")


def test_a_short_soak_finds_nothing(path):
    figures = soak.soak(*path, measurements=16, seed=3)

    assert figures["soak_failures"] == []
    assert figures["soak_heap_growth_bytes"] < HEAP_NOISE
    assert figures["soak_measurements"] >= 16
    assert figures["soak_results_checked"] >= 10
    assert figures["soak_faults"] >= 3
    assert figures["soak_random_keys"] >= 100
    assert set(figures["soak_by_scale"]) == {"balance", "load-cell"}


def test_a_crash_is_told_with_its_seed_keys_screen_and_line(plant):
    bench = plant("1 // (key != 'down')")

    figures = soak.soak(None, bench, measurements=5, seed=2, most_failures=1)

    assert figures["soak_crashes"] == 1
    for words in ("Seed 2", " down\n| ", "PYKNO", 'station.py", line', "ZeroDivisionError"):
        assert words in figures["soak_failures"][0]


def test_a_screen_that_cannot_be_left_is_a_dead_end(plant):
    bench = plant("key = None if key == 'back' else key")

    figures = soak.soak(None, bench, measurements=5, seed=2, most_failures=1)

    assert (figures["soak_dead_ends"], figures["soak_crashes"]) == (1, 0)


def test_a_leak_and_a_balance_that_is_off_by_10_ppm_both_show(plant):
    bench = plant("_kept.extend([bytes(100)] if key else [])")
    spoilt = ("self.span_error = 0.0", "self.span_error = 1e-5")
    _rewrite(bench, "host_tools", "pykno_host/sim/chips/balance", lambda t: t.replace(*spoilt))

    figures = soak.soak(None, bench, measurements=10, seed=1)

    assert figures["soak_heap_growth_bytes"] > 2 * HEAP_NOISE
    assert figures["soak_wrong_results"] == len(figures["soak_failures"]) > 0
