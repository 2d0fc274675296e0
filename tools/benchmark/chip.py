"""Speed and memory on the emulated Pico: `python -m tools.benchmark.chip [TASK...]`.

`PICO_UF2` names its MicroPython. All times are emulated ones.
"""

import base64
import json
import os
import statistics
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor, as_completed
from functools import partial
from pathlib import Path
from typing import Any

from pykno.link import lines
from pykno.methods import catalogue
from pykno.storage.diagnostics import CRASHES
from pykno_host.sim import scenarios, shift
from pykno_host.sim.bench import Bench
from pykno_host.sim.scripts import Operator
from pykno_host.station.crashes import crashes_in
from tools.benchmark.stocked_pico import stocked_pico
from tools.benchmark.stopwatch import TimedBench

_CELL = {"instrument": "load-cell", "daily_check": "off"}
_BY_CELL = ("pycnometer", "porous")  # The commonest, and the one that takes most memory.
_EIGHTY_A_SECOND_US = 12_500
_BRISK_MS = 80
_SERIES = "series"  # It is no method, so its time counts only among the tasks.
SMALL_HEAP = 160_000  # About what a Pico W or a plain ESP32 has.


def measure(uf2: Path, only: list[str] | None = None) -> dict[str, Any]:
    """The times are those of a stock Pico. The heap is weighed on one whose heap is cut."""
    with ProcessPoolExecutor() as pool:
        runs = [pool.submit(run, uf2, size, only) for size in (0, SMALL_HEAP)]
        for each in as_completed(runs):  # If one run fails, the other's figures are still printed.
            print(each.exception() or json.dumps(each.result()), file=sys.stderr)
    stock, small = (each.result() for each in runs)
    return {name: stock[name] for name in ("boot_ms", "key_ms", "result_ms")} | {
        "heap_bytes": small["heap_bytes"],
        **{name: stock[name] + small[name] for name in ("crashes", "lost_keys", "lost_samples")},
        "chip_detail": stock,
        "small_heap_detail": small,
    }


def run(uf2: Path, heap_size: int, only: list[str] | None = None) -> dict[str, Any]:
    """One Pico does a shift and every method without a restart. Another has a load cell."""
    with (
        stocked_pico(uf2, {}) as by_balance,
        stocked_pico(uf2, _CELL) as by_cell,
        ThreadPoolExecutor() as pool,
    ):
        benches = (by_balance, by_cell)
        for bench in benches:
            bench.pico.heap_size, bench.is_hasty = heap_size, heap_size > 0
        weighing = pool.submit(_weigh_by_cell, by_cell)
        boot_ms, lost_keys = _work(by_balance, only)
        made, taken = weighing.result()
        lost_keys += _lost_keys(by_cell)
        crashes = [text for bench in benches for text in crashes_of(bench)]
    tasks, keys = by_balance.tasks + by_cell.tasks, sorted(by_balance.keys + by_cell.keys)
    for task in tasks:
        if not (task["result_ms"] or heap_size) and task["task"] not in ("daily-check", "lot"):
            raise RuntimeError(f"no result of {task['task']} was seen")
    times = [milliseconds for milliseconds, _ in keys]
    return {
        "boot_ms": round(boot_ms),
        "key_ms": round(statistics.quantiles(times, n=100, method="inclusive")[98]),
        "result_ms": max(task["result_ms"] for task in tasks if task["task"] != _SERIES),
        "heap_bytes": max(task["heap_bytes"] for task in tasks),
        "crashes": len(crashes),
        "lost_keys": lost_keys,
        "lost_samples": abs(made - taken),
        "tracebacks": crashes,
        "tasks": tasks,
        "samples": made,
        "least_gap_bytes": min(bench.pico.least_gap for bench in benches),
        "keys": len(keys),
        "keys_while_saving": by_balance.hasty_taps + by_cell.hasty_taps,
        "unanswered_keys": by_balance.unanswered + by_cell.unanswered,
        "key_median_ms": round(statistics.median(times)),
        "slow_keys": [f"{ms:.0f} ms: {title}" for ms, title in keys if ms > _BRISK_MS],
    }


def _work(bench: TimedBench, only: list[str] | None) -> tuple[float, int]:
    """Return the time that it took to start, and how many presses it lost."""
    bench.power_on()
    boot_ms = bench.boot_ms()
    for name, work in tasks_on(bench).items():
        if only is None or name in only or name == "daily-check":
            bench.time(name, work)
    lost_keys = _lost_keys(bench)
    if only is None or "lot" in only:  # The lot has a power cut, which starts the counts again.
        bench.time("lot", partial(shift.lot_test, Operator(bench)))
        lost_keys += _lost_keys(bench)
    return boot_ms, lost_keys


def tasks_on(bench: Bench) -> dict[str, Callable[[], None]]:
    """Return the work that comes before the lot, in its order."""
    operator = Operator(bench)
    tasks: dict[str, Callable[[], None]] = {
        "daily-check": partial(shift.daily_check, operator),
        "spot-checks": partial(shift.spot_checks, operator),
        "product": partial(shift.drink_density, operator),
    }
    tasks |= {method: partial(_measure, bench, method) for _, method, _ in catalogue.listing()}
    return tasks | {_SERIES: partial(_measure, bench, "porous", True)}


def _measure(bench: Bench, method_id: str, is_twice: bool = False) -> None:
    group, _, title = next(entry for entry in catalogue.listing() if entry[1] == method_id)
    scenario = scenarios.find(group, method_id)
    scenario.answers.insert(0, "No name")
    scenarios.start(bench, scenario, group, title)
    scenarios.play(bench, scenario)
    if is_twice:
        scenarios.repeat_and_finish(bench, scenarios.find(group, method_id))
        bench.wait_for("OK=Next")
    bench.press("ok")
    bench.choose("Done")
    bench.put()


def _weigh_by_cell(bench: TimedBench) -> tuple[int, int]:
    """Return how many conversions the HX711 made, and how many of them the station took."""
    bench.rig.cell.period_us = _EIGHTY_A_SECOND_US
    bench.power_on()
    before = _samples(bench)
    for method_id in _BY_CELL:
        bench.time(method_id + " by load cell", partial(_measure, bench, method_id))
    after = _samples(bench)
    return after[0] - before[0], after[1] - before[1]


def _samples(bench: TimedBench) -> tuple[int, int]:
    """Hold the HX711 still, and return its count of conversions and the station's."""
    cell = bench.rig.cell
    cell.due_us += 1_000_000
    made = cell.conversions
    bench.wait(0.2)
    return made, _ask(bench, "readings")["samples"]


def _lost_keys(bench: TimedBench) -> int:
    """Compare the presses that were made with those that the station's screens were sent."""
    bench.wait(1)
    return abs(bench.pressed - int(_ask(bench, "readings")["presses"]))


def crashes_of(bench: TimedBench) -> list[str]:
    data = b""
    while piece := base64.b64decode(_ask(bench, "read", file=CRASHES, at=len(data))["data"]):
        data += piece
    return [crash.readable() for crash in crashes_in(data)]


def _ask(bench: TimedBench, do: str, **fields: object) -> dict[str, Any]:
    usb = bench.rig.usb
    usb.printed, usb.typed = b"", lines.encode({"id": 1, "do": do} | fields)
    bench.wait(0.6)
    (answer,) = filter(None, map(lines.decode, usb.printed.splitlines()))
    bench.wait(4)  # Until the station has closed the link's session.
    return answer


if __name__ == "__main__":
    print(json.dumps(measure(Path(os.environ["PICO_UF2"]), sys.argv[1:] or None), indent=1))
