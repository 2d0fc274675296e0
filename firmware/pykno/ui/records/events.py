"""Describes records that are not results, such as voids and checks. The laptop uses it too."""

from pykno.hints import Any
from pykno.maths.number import parse
from pykno.ui.records.guided_tests import describe_test


def describe(record: dict[str, Any]) -> list[str]:
    if record["kind"] == "void":
        return [f"No. {record['record']} is void: {record['reason']}"]
    if record["kind"] == "freed":
        return [f"Records to No. {record['through']} were archived, and deleted here"]
    if record["kind"] == "lot":
        return _lot(record)
    if record["kind"] == "tray":
        skipped = sum(1 for item in record["samples"] if "record" not in item)
        measured = len(record["samples"]) - skipped
        return [f"Tray {record['tray']}", f"{measured} measured", f"{skipped} skipped"]
    if record["kind"].endswith("-test"):
        return describe_test(record)
    if record["kind"] == "abandoned":
        counts = f"{record['weighed']} weighed, {record['defective']} defective"
        return [f"A lot test of {record['product']} was given up: {counts}"]
    if record["kind"] == "check":
        parts = [(name, record[name]) for name in ("weight", "water")]
        lines = [f"{n} {p['found']} for {p['expected']} ± {p['limit']}" for n, p in parts]
        return ["Daily check " + record["verdict"]] + lines
    changes = record.get("changes", {})
    return [
        f"{name}: {_shown(changes[name][0])} > {_shown(changes[name][1])}"
        for name in sorted(changes)
    ]


def _lot(lot: dict[str, Any]) -> list[str]:
    found, unit = lot["outcome"], lot["unit"]
    word = "no verdict" if found["verdict"] == "none" else found["verdict"].upper()
    lines = [f"{lot['product']}: {word}", f"{found['weighed']} of {lot['lot_size']} weighed"]
    lines += [f"{found['defective']} defective", f"{found['below_2t']} below 2T"]
    for name, label in (("mean", "mean"), ("limit", "mean limit"), ("s", "s")):
        lines += [f"{label} {parse(found[name]).fixed(2)} {unit}"] if name in found else []
    if lot.get("taken_back"):
        lines.append(f"{len(lot['taken_back'])} taken back")
    if "density_record" in lot:
        lines.append(f"density from No. {lot['density_record']}")
    return lines


def _shown(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{name} {value[name]}" for name in sorted(value))
    return str(value or "none")
