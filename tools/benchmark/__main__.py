"""Runs the benchmarks, prints their figures beside the targets, and writes build/benchmark.json.

`python -m tools.benchmark [PART...]`. A figure that was not measured is null.
"""

import json
import os
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor, as_completed
from functools import partial
from pathlib import Path
from typing import Any

from tabulate import tabulate

from tools.benchmark import (
    archive,
    batch,
    capture,
    chip,
    coverage,
    coverage_tested,
    soak,
    station,
    tray,
)

Figures = dict[str, Any]

# Each key's least and most.
TARGETS: dict[str, tuple[float | None, float | None]] = {
    "coverage_min": (0.94, None),
    "coverage_max": (None, 0.99),
    "tested_coverage_min": (0.94, None),
    "tested_coverage_max": (None, 0.99),
    "small_steel_U": (None, 0.004),
    "small_steel_coverage": (0.94, None),
    "capture_ratio": (None, 0.7),
    "noise_ratio": (None, 1.2),
    "false_captures": (None, 0),
    "boot_ms": (None, 1500),
    "key_ms": (None, 80),
    "result_ms": (None, 200),
    "heap_bytes": (None, 130_000),
    "tray_heap_bytes": (None, 130_000),
    "tray_standard_heap_bytes": (None, 130_000),
    "crashes": (None, 0),
    "lost_keys": (None, 0),
    "lost_samples": (None, 0),
    "soak_measurements": (10_000, None),
    "soak_crashes": (None, 0),
    "soak_dead_ends": (None, 0),
    "soak_wrong_results": (None, 0),
    "soak_unfinished": (None, 0),
    "soak_heap_growth_bytes": (None, 256),  # Samples scatter by as much.
    "batch_s": (None, 10),
    **archive.TARGETS,
    "station_idle_percent": (None, 5),
    "kill_lost_records": (None, 0),
    "kill_missing_offers": (None, 0),
    "kill_wrong_records": (None, 0),
}


def _on_the_chip(measure: Callable[[Path], Figures]) -> Figures:
    image = os.environ.get("PICO_UF2")
    if not image:
        print("PICO_UF2 names no MicroPython for the emulated Pico.", file=sys.stderr)
    return measure(Path(image)) if image else {}


def _batch() -> Figures:
    seconds = {name: round(time, 1) for name, time in batch.measure().items()}
    return {"batch_s": max(seconds.values()), "batch_detail": seconds}


# The longest comes first. These count in virtual time or CPU time, so they may share the machine.
_SIDE_BY_SIDE: dict[str, Callable[[], Figures]] = {
    "chip": partial(_on_the_chip, chip.measure),
    "soak": soak.measure,
    "archive": archive.measure,
    "capture": capture.measure,
    "tested": coverage_tested.measure,
    "coverage": coverage.measure,
    "tray": partial(_on_the_chip, tray.measure),
}
_ALONE: dict[str, Callable[[], Figures]] = {"batch": _batch, "station": station.measure}
PARTS = [*_SIDE_BY_SIDE, *_ALONE]


def ended(parts: list[str]) -> Iterator[tuple[str, Future[Figures]]]:
    """Run these parts, and yield each one as it ends."""
    for works, workers in ((_SIDE_BY_SIDE, None), (_ALONE, 1)):
        with ProcessPoolExecutor(workers) as pool:
            running = {pool.submit(work): name for name, work in works.items() if name in parts}
            for future in as_completed(running):
                yield running[future], future


def table(figures: Figures) -> str:
    rows = []
    for key, (least, most) in TARGETS.items():
        figure, target = figures[key], f"≤ {most}" if least is None else f"≥ {least}"
        if figure is None:
            rows.append((key, "", target, "not measured"))
        else:
            is_met = figure <= most if least is None else figure >= least
            rows.append((key, str(figure), target, "met" if is_met else "MISSED"))
    return tabulate(rows, ("Key", "Measured", "Target", ""), disable_numparse=True)


def main() -> None:
    parts = sys.argv[1:] or PARTS
    for unknown in sorted(set(parts) - set(PARTS)):
        sys.exit(f"{unknown} is none of {', '.join(PARTS)}.")
    figures: Figures = dict.fromkeys(TARGETS)
    failed, start = [], time.monotonic()
    Path("build").mkdir(exist_ok=True)
    for name, future in ended(parts):
        if error := future.exception():  # The other parts go on, since they take hours.
            traceback.print_exception(error)
            failed.append(name)
        else:
            figures |= future.result()
        Path("build/benchmark.json").write_text(json.dumps(figures, indent=1) + "\n", "utf-8")
        print(f"{name} ended after {(time.monotonic() - start) / 60:.0f} minutes.", file=sys.stderr)
    print(table(figures))
    if failed:
        sys.exit(f"These parts failed: {', '.join(failed)}.")


if __name__ == "__main__":
    main()
