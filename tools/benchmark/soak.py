"""Works the firmware hard on MicroPython: `python -m tools.benchmark.soak [MEASUREMENTS [SEED]]`.

tests/tiers/micropython/soak.py does the work, and prints a line of JSON for each thing that it
sees. This side builds the firmware, and judges those lines and the records.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from pathlib import Path
from statistics import median_low
from typing import Any

from pykno.methods import catalogue
from pykno.storage import chain
from pykno_host.building.compile import firmware_files, write_files
from tools.micropython import ROOT, SCRIPTS, program, write_bench

_MOST_FAILURES = 10
_MOST_SECONDS_EACH = 1

Seen = dict[str, list[Any]]


def measure(measurements: int = 10_000, seed: int = 1) -> dict[str, Any]:
    """Soak the firmware as it is installed. Each failure is also printed, to stderr."""
    with tempfile.TemporaryDirectory() as name:
        firmware, bench = Path(name, "firmware"), Path(name, "bench")
        write_files(firmware_files(ROOT / "firmware"), firmware)
        write_bench(bench)
        figures = soak(firmware, bench, measurements, seed)
        if figures["soak_crashes"]:
            again = soak(None, bench, measurements, seed, 1)
            figures["soak_failures"] += [
                "With line numbers: " + text for text in again["soak_failures"][:1]
            ]
    for text in figures["soak_failures"]:
        print(text, file=sys.stderr)
    return figures


def soak(
    firmware: Path | None,
    bench: Path,
    measurements: int,
    seed: int,
    most_failures: int = _MOST_FAILURES,
) -> dict[str, Any]:
    """Take the folders of the linked firmware, and of the bench with the firmware's modules.

    With no `firmware` those modules run, and a traceback has their line numbers.
    """
    started = time.monotonic()
    seen = _run(firmware, bench, measurements, seed, most_failures)
    records = _records(seen)
    seen["failure"] += [
        ["wrong result", f"Record {number} {complaint}."]
        for number, truth, tolerance in seen["expect"]
        if (complaint := _complaint(records.get(number), truth, tolerance))
    ]
    results = [record for record in records.values() if _is_measurement(record)]
    failures, [[end]] = Counter(kind for kind, _ in seen["failure"]), seen["end"]
    heap = [(count, live) for count, live, may_cut in seen["heap"] if not may_cut]
    return {
        "soak_measurements": len(results),
        "soak_keys": end["keys"],
        "soak_faults": sum(end["faults"].values()),
        "soak_crashes": failures["crash"],
        "soak_dead_ends": failures["dead end"],
        "soak_heap_growth_bytes": growth([live for _, live in heap]),
        "soak_wrong_results": failures["wrong result"],
        "soak_unfinished": failures["unfinished"],
        "soak_results_checked": len(seen["expect"]),
        "soak_random_keys": end["random_keys"],
        "soak_ways_home": end["ways_home"],
        "soak_work": end["work"],
        "soak_by_method": dict(Counter(record["method"] for record in results)),
        "soak_by_scale": dict(Counter(record["instrument"]["kind"] for record in results)),
        "soak_by_fault": end["faults"],
        "soak_heap_samples": heap,
        "soak_virtual_days": round(end["days"], 1),
        "soak_seconds": round(time.monotonic() - started),
        "soak_seed": seed,
        "soak_failures": [f"Seed {seed}, {kind}: {text}" for kind, text in seen["failure"]],
    }


def growth(samples: list[int]) -> int | None:
    """Return the last quarter's median less the second quarter's. The first is for warming up."""
    quarter = len(samples) // 4
    if not quarter:
        return None
    return median_low(samples[-quarter:]) - median_low(samples[quarter : 2 * quarter])


def _run(
    firmware: Path | None, bench: Path, measurements: int, seed: int, most_failures: int
) -> Seen:
    sources = (path.relative_to(ROOT / "firmware") for path in ROOT.glob("firmware/pykno/**/*.py"))
    modules = sorted(".".join(p.with_suffix("").parts).removesuffix(".__init__") for p in sources)
    with tempfile.TemporaryDirectory() as folder:
        plan = {"methods": catalogue.listing(), "modules": modules, "is_linked": bool(firmware)}
        Path(folder, "plan.json").write_text(json.dumps(plan), "utf-8")
        script = [SCRIPTS / "soak.py", folder]
        process = subprocess.Popen(
            [
                program(),
                "-X",
                "heapsize=8M",
                *map(str, [*script, measurements, seed, most_failures]),
            ],
            cwd=firmware or folder,
            env=os.environ | {"MICROPYPATH": f"{SCRIPTS}:{firmware or folder}:{bench}"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        try:
            printed = process.communicate(timeout=120 + _MOST_SECONDS_EACH * measurements)[0]
        except subprocess.TimeoutExpired:
            process.send_signal(signal.SIGINT)  # It then says where it was.
            printed = process.communicate()[0]
    if process.returncode:
        raise RuntimeError(f"The soak itself failed, with seed {seed}:\n{printed[-1500:]}")
    seen: Seen = defaultdict(list)
    for kind, *values in map(json.loads, printed.splitlines()):
        seen[kind].append(values)
    return seen


def _records(seen: Seen) -> dict[int, dict[str, Any]]:
    """Return all that were ever in flash, by number."""
    data = b"".join(bytes.fromhex(piece) for [piece] in seen["records"])
    lines = (chain.unseal(raw) for raw in set(data.split(b"\n")))
    return {line.number: line.record() or {} for line in lines if line}


def _is_measurement(record: dict[str, Any]) -> bool:
    """A series' mean is a result too, but nothing was measured for it."""
    return record["kind"] == "result" and "series_n" not in record["evidence"]


def _complaint(
    record: dict[str, Any] | None, truth: dict[str, float] | str, tolerance: float
) -> str:
    """The balance has no noise, so its results are held to the scenario's own tolerance."""
    if record is None:
        return "is missing"
    if isinstance(truth, str):
        verdict = record.get("outcome", record)["verdict"]
        return "" if verdict == truth else f"says {verdict}, not {truth}"
    results = {result["name"]: result for result in record["results"]}
    if not _is_measurement(record):  # A series has the mean of just its first result.
        truth = {name: truth[name] for name in truth if name in results}
    for name, true in truth.items():
        value, expanded = (float(results[name][key]) for key in ("value", "U"))
        is_exact = record["instrument"]["kind"] == "balance"
        if abs(value - true) > tolerance * abs(true) + (0 if is_exact else expanded):
            return f"has a {name} of {value} by {record['method']}, not {true}"
    return ""


def main() -> int:
    figures = measure(*map(int, sys.argv[1:3]))
    for key, value in figures.items():
        if key != "soak_failures":
            print(f"{key}: {value}")
    return bool(figures["soak_failures"])


if __name__ == "__main__":
    sys.exit(main())
