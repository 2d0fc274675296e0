"""Adds up the parts list."""

import csv
from decimal import Decimal, InvalidOperation
from pathlib import Path

from tools.hardware import HARDWARE, Problem, filled, table

PARTS = HARDWARE / "parts.csv"
BUILDS = {
    "pico-balance": "Pico, balance",
    "esp32-balance": "ESP32, balance",
    "pico-cell": "Pico, load cell",
    "esp32-cell": "ESP32, load cell",
}
# Each line's heading, its group, and whether it takes a clone where there is one.
_LINES = (
    ("**The station, with the parts named**", "station", False),
    ("The same, with the cheapest clones", "station", True),
    ("Bridge, hanger and beaker, for solids", "weighing in liquid", False),
    ("Weights and a flask, for the acceptance test", "acceptance test", False),
)
_GROUPS = {group for _, group, _ in _LINES} | {"options"}


def total(parts: Path, build: str, group: str, takes_clones: bool) -> Decimal:
    dollars = Decimal(0)
    with parts.open(encoding="utf-8", newline="") as file:
        for line, row in enumerate(csv.DictReader(file), 2):
            if row["group"] not in _GROUPS:
                raise Problem(f"{parts.name}, line {line}: no group is called {row['group']}")
            price = (takes_clones and row["estimated_usd_clone"]) or row["estimated_usd_each"]
            try:
                dollars += Decimal(row[build]) * Decimal(price) * (row["group"] == group)
            except (InvalidOperation, TypeError):
                raise Problem(f"{parts.name}, line {line}: a count or price is no number") from None
    return dollars


def files() -> dict[Path, str]:
    rows = [
        [heading, *(f"{total(PARTS, build, group, takes_clones):.0f}" for build in BUILDS)]
        for heading, group, takes_clones in _LINES
    ]
    page = HARDWARE / "README.md"
    return {page: filled(page, totals=table(["Estimate, US dollars", *BUILDS.values()], rows))}
