import os

import pytest

from pykno_host.building.compile import firmware_files, write_files
from pykno_host.sim.bench import Bench
from pykno_host.sim.board import HostedBoard
from pykno_host.sim.scripts import Operator, set_up_for_mettler
from pykno_host.sim.wiring import ALL_BOARDS, BOARDS, PICO
from tests.support.paths import ROOT
from tools import sim_picture


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """Many tests wait for a real process in real time, so one more worker keeps the cores busy."""
    return int(os.environ.get("PYTEST_XDIST_AUTO_NUM_WORKERS") or (os.cpu_count() or 1) + 1)


@pytest.fixture
def flash(tmp_path):
    folder = tmp_path / "flash"
    folder.mkdir()
    return folder


@pytest.fixture(params=BOARDS)
def wiring(request):
    """A test that asks for this runs on a Pico and an ESP32. `on_every_board` adds the others."""
    return ALL_BOARDS[request.param]


@pytest.fixture
def new_bench(flash, request):
    """A station with nothing in flash, not yet switched on. A Pico, unless `wiring` is in use."""
    board = request.getfixturevalue("wiring") if "wiring" in request.fixturenames else PICO
    return Bench(HostedBoard(str(flash), wiring=board))


@pytest.fixture
def bench(new_bench, flash):
    """A station that is set up for a Mettler balance, showing its menu."""
    set_up_for_mettler(str(flash))
    new_bench.power_on()
    return new_bench


@pytest.fixture
def operator(bench):
    return Operator(bench)


@pytest.fixture(scope="session")
def compiled_firmware(tmp_path_factory):
    folder = tmp_path_factory.mktemp("firmware")
    write_files(firmware_files(ROOT / "firmware"), folder)
    return folder


@pytest.fixture(scope="module")
def browser():
    program = sim_picture.find_chromium()
    if program is None:
        if os.environ.get("CI"):
            pytest.fail("CI must run the browser's tests, and " + sim_picture.NO_CHROMIUM)
        pytest.skip(sim_picture.NO_CHROMIUM)
    with sim_picture.chromium(program) as opened:
        yield opened


@pytest.fixture(scope="session", autouse=True)
def _away_from_the_users_own_station(tmp_path_factory):
    """Commands with no --port find a running `pykno station` by its usual folder."""
    os.environ["XDG_DATA_HOME"] = str(tmp_path_factory.mktemp("user-data"))
    # A test's reports must not use up the user's own report numbers.
    os.environ["PYKNO_LABORATORY"] = os.path.join(os.environ["XDG_DATA_HOME"], "laboratory.toml")
