"""Times `pykno batch` as a user runs it: `python -m tools.benchmark.batch [ROWS]`."""

import csv
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from openpyxl import Workbook

# The middle of each column. Every row differs, so nothing is gained by remembering one.
_SHEETS = {
    "pycnometer": {"empty": 733.95, "full": 859.94, "volume": 99.75, "t": 20.1},
    # A slow one: five results, each with the density of water and of moist air.
    "porous": {"dry": 250.0, "immersed": 152.0, "soaked": 268.0, "t": 20.1},
}
_CONSTANTS = {
    "pycnometer": [],
    "porous": ["solid_density=2.7", "air_t=21", "air_p=990", "air_rh=45"],
}
_CASES = {
    "CSV to text": ("pycnometer", ".csv", []),
    "CSV to JSON": ("pycnometer", ".csv", ["--json"]),
    "CSV to CSV": ("pycnometer", ".csv", ["-o", "out.csv"]),
    "XLSX to JSON": ("pycnometer", ".xlsx", ["--json"]),
    "XLSX to XLSX": ("pycnometer", ".xlsx", ["-o", "out.xlsx"]),
    "porous, CSV to JSON": ("porous", ".csv", ["--json"]),
    "porous, XLSX to XLSX": ("porous", ".xlsx", ["-o", "out.xlsx"]),
}


def measure(rows: int = 10_000) -> dict[str, float]:
    """Return each case's seconds by the clock, from starting Python to its exit."""
    seconds = {}
    with tempfile.TemporaryDirectory() as folder:
        for name, (method, suffix, options) in _CASES.items():
            sheet = Path(folder, method + suffix)
            if not sheet.exists():
                write_sample(sheet, method, rows)
            options = [str(Path(folder, o)) if o.startswith("out.") else o for o in options]
            command = ["batch", method, str(sheet), *_CONSTANTS[method], *options]
            start = time.perf_counter()
            subprocess.run(
                [sys.executable, "-m", "pykno_host", *command],
                stdout=subprocess.DEVNULL,
                check=True,
            )
            seconds[name] = time.perf_counter() - start
    return seconds


def write_sample(path: Path, method: str, rows: int) -> None:
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(_rows(_SHEETS[method], rows))
        return
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet()
    for row in _rows(_SHEETS[method], rows):
        sheet.append(row)
    workbook.save(path)


def _rows(middles: dict[str, float], count: int) -> Iterator[list[object]]:
    rng = random.Random(1)
    yield ["sample", *middles, *("u_" + name for name in middles)]
    for number in range(count):
        values = [round(middle + rng.uniform(-0.3, 0.3), 4) for middle in middles.values()]
        yield [f"S-{number}", *values, *(round(rng.uniform(0.005, 0.02), 4) for _ in middles)]


def main() -> None:
    rows = int(sys.argv[1]) if sys.argv[1:] else 10_000
    for name, seconds in measure(rows).items():
        print(f"{name:20} {seconds:6.1f} s for {rows:,} rows")


if __name__ == "__main__":
    main()
