"""Builds the browser's bench, and sets a new station up on it."""

import datetime
import tempfile
from pathlib import Path

from pykno.errors import Fault, Refusal
from pykno.storage import files, products
from pykno.storage.records import Records
from pykno.storage.settings import Settings
from pykno.storage.tools import OPERATOR, Tool
from pykno_host.browser import kit
from pykno_host.browser.accessories import COLA_CODE, PAINT_CODE
from pykno_host.browser.samples import WATER
from pykno_host.folder import Folder
from pykno_host.sim import scripts, shift
from pykno_host.sim.bench import Bench
from pykno_host.sim.board import HostedBoard
from pykno_host.sim.physics import filling, joined, standard_weight

STATIONS = {
    "balance": "Set up, with a balance",
    "load-cell": "Set up, with a load cell",
    "blank": "Blank, at its first start",
}

_SETTINGS = {"name": "Virtual bench", "clock": "on", "daily_check": "flag", "check_hours": "999"}
_SETTINGS |= {"scanner": "on", "printer": "on"}
_CELL_LIMITS = {"check_weight_limit": "0.5", "check_water_limit": "0.005"}


def new_bench(flash: Path) -> Bench:
    """Return one with every part plugged in and a balance that reads to 1 mg, not yet on."""
    bench = Bench(HostedBoard(str(flash)))
    rig = bench.rig
    rig.balance.decimals, rig.balance.repeatability = 3, 0.0004
    rig.cell.bow = 0.05
    rig.air_sensor.plugged = rig.clock.plugged = True
    rig.clock.set_time(_now(flash))
    return bench


def commission(folder: Folder, station: str) -> Path | None:
    """Give the folder the flash of one of `STATIONS`, whole or not at all. Raises Refusal.

    Return where its old flash has gone, if it had one.
    """
    try:
        with tempfile.TemporaryDirectory(prefix="new-", dir=folder.path) as draft:
            new = Path(draft, "flash")
            new.mkdir()
            if station != "blank":
                _set_up(new, station == "load-cell")
            old = folder.set_flash_aside()
            new.rename(folder.flash)
    except (OSError, Fault) as error:
        raise Refusal(str(folder.path), f"the folder cannot be written: {error}") from None
    return old


def _set_up(flash: Path, has_cell: bool) -> None:
    """The calibration and the first daily check are really made, by key presses."""
    root = str(flash)
    scripts.set_up_for_mettler(root)
    settings = Settings(root)
    settings.update(_SETTINGS | (_CELL_LIMITS if has_cell else {}))
    for tool in kit.TOOLS:
        settings.put_tool(Tool(*tool))
    coded = (shift.COLA | {"code": COLA_CODE}, shift.PAINT | {"code": PAINT_CODE})
    lines = [products.line_of(product) for product in coded]
    files.write(f"{root}/{products.NAME}", [products.HEAD, *lines])

    bench = new_bench(flash)
    bench.power_on()
    operator = scripts.Operator(bench)
    if has_cell:
        operator.set_up_load_cell(*scripts.WEIGHTS)
    cup = kit.equipment()["cup"].body()
    bench.choose("Daily check")
    for load in (standard_weight(200), cup, joined(cup, filling(kit.CUP_ML, WATER.density))):
        shift.place(operator, load)
    bench.wait_for("PASS", 60)
    Settings(root).put_tool(Tool(OPERATOR, "Trainee", {}))


def _now(flash: Path) -> str:
    """Skipped waits put the station's clock ahead of the laptop's, and it must not run back."""
    now = datetime.datetime.now().isoformat(timespec="seconds")
    records = Records(str(flash))
    try:
        return max(now, str(records.read(records.last).get("time", "")))
    except Fault:
        return now
