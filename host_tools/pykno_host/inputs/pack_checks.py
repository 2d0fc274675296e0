"""What speaks against the verdict on a sheet of packs: a wrong count, a wrong unit, or a slip."""

from typing import Any

from pykno.errors import Refusal
from pykno.maths.number import Number, parse
from pykno.maths.rounding import significant
from pykno.plant.lots import ACCEPT, SMALLEST_LOT
from pykno_host.inputs.packs import Packs, if_net
from pykno_host.reports.lot_findings import LotFindings, Pack
from pykno_host.reports.lot_printout import MOST_NAMED, named, rows_of
from pykno_host.sheets import doubts
from pykno_host.sheets.sheet import Sheet

# In multiples of T: how far from Q a pack, and the middle of the sample, may lie unremarked.
_FAR_PACK, _FAR_SAMPLE = 3, 2
# In multiples of the median distance from the middle, which is two thirds of s.
_OUTLIER = 9
# Few empty packs weigh less than this part of their contents. A tare in kg does.
_LIGHTEST_TARE = 300


def check_count(found: LotFindings, sheet: Sheet, file_name: str) -> None:
    count, needed = len(found.packs) + len(found.spare), found.outcome["needed"]
    if not found.has_criteria and count != needed:
        why = (
            f"every pack of a lot of under {SMALLEST_LOT} must be weighed, so this lot needs "
            f"exactly {needed}"
        )
    elif found.outcome["verdict"] is not None:
        return
    elif needed == found.plan.stages[0][0]:
        why = f"the plan for a lot of {found.lot_size} needs {needed}"
    else:
        why = f"the first sample does not decide, and with the second the plan needs {needed}"
    why += f": {needed - count} more" if count < needed else ""
    if sheet.summaries:
        why += f". The {sheet.summaries[0]} is a summary of other rows, and not a pack"
    raise Refusal(file_name, f"this file has {count} pack{'s' * (count != 1)}, but {why}")


def check_middle(found: LotFindings, has_unit: bool, file_name: str) -> list[str]:
    """Refuse a wrong unit, and warn of what may be one. One mistyped pack moves no median."""
    middle = _median([pack.content for pack in found.packs])
    holds = f"packs hold about {significant(middle, 4)} {found.unit}"
    doubt = (
        f"{holds}, but the nominal quantity is {found.nominal} {found.unit}. "
        "Check --nominal, --density, the tare and their units"
    )
    if middle * 2 < found.nominal or middle > found.nominal * 2:
        raise Refusal(file_name, f"its {doubt}")
    if abs(middle - found.nominal) > found.shortfall * _FAR_SAMPLE:
        return [f"The {doubt} before you use this verdict."]
    if found.unit == "g" and not has_unit and (middle - found.nominal) * 2 > found.shortfall:
        return [
            f"The {holds}, well over {found.nominal} g. If the label is in ml, give "
            f"--nominal {found.nominal}ml and --density. If it is in g, give {found.nominal}g."
        ]
    return []


def tare_warnings(found: LotFindings, packs: Packs, sheet: Sheet, tare: Number | None) -> list[str]:
    """`tare` is the one that was typed."""
    if packs.is_net:
        unused = tare is not None and tare > 0
        return [f"The {sheet.column('net')} has net weights, so --tare is not taken off."] * unused
    if differing := [n for n, gap in packs.net_gaps.items() if abs(gap) * 5 > found.shortfall]:
        return [
            f"The file's net weight is not gross minus tare in {named(differing)}. Check the tare."
        ]
    heaviest = max(map(parse, packs.tares))
    if heaviest == 0:
        return [
            f"No tare is taken off the {sheet.column('gross')}, so the empty pack counts as "
            f"contents. Give its weight with --tare. {if_net(sheet)}"
        ]
    if heaviest * _LIGHTEST_TARE < found.nominal:
        return [
            f"A tare of {heaviest} g is very light for a pack of {found.nominal} {found.unit}. "
            f"If the figure is in kg, write {heaviest}kg."
        ]
    return []


def unread_warnings(found: LotFindings, sheet: Sheet, has_tare: bool) -> list[str]:
    """The verdict looks sound without such a column or line, though it was meant to count."""
    by_volume = "If the packs are sold by volume, give --nominal in ml and --density."
    advice = {
        "nominal": "Only --nominal gives Q.",
        doubts.UNIT: "It could give the unit of the weights. Put that unit in the headings.",
        doubts.CORRECTION: "It could be a correction, and none was made from it.",
        doubts.rival_of("tare"): "It names the tare, but another tare was taken.",
        "gross": "It could hold weights of packs too. Put all the packs in one column.",
    }
    if found.unit == "g":
        advice = {"density": by_volume, doubts.VOLUME: by_volume} | advice
    if not has_tare:
        advice["tare"] = "It could give the tare. Use --tare, or --column tare=HEADING."
    return sheet.warnings(advice)


def pack_warnings(lot: dict[str, Any], found: LotFindings, packs: Packs) -> list[str]:
    rows = [row.number for row in packs.rows]
    far = [p for p in found.packs if abs(p.content - found.nominal) > found.shortfall * _FAR_PACK]
    warnings = _hanging(lot, found, far, rows) + [
        f"The pack in row {rows[pack.place - 1]} holds {found.content(pack)} {found.unit}, far "
        "from the nominal quantity. The test includes this pack, so check its weight."
        for pack in far[:MOST_NAMED]
    ]
    if far[MOST_NAMED:]:
        warnings.append(f"Also far from it: {named(rows_of(far[MOST_NAMED:], rows))}.")
    counted = packs.rows[: len(found.packs)]
    warnings += [
        f"{row.doubt} The test includes this row, so check that it is a pack."
        for row in counted
        if row.doubt
    ]
    if len(rows) > found.lot_size:
        warnings.append(f"The file has {len(rows)} packs, more than the lot. Check --lot-size.")
    return warnings


def _hanging(
    lot: dict[str, Any], found: LotFindings, far: list[Pack], rows: list[int]
) -> list[str]:
    """Warn if the verdict would be another with a usual pack in the place of each odd one.

    One mistyped weight raises s, and a larger s lets a lower mean pass.
    """
    middle = _median([pack.content for pack in found.packs])
    usual = _median([abs(pack.content - middle) for pack in found.packs])
    reach = max(usual * _OUTLIER, found.shortfall / 2)
    odd = [pack for pack in found.packs if abs(pack.content - middle) > reach]
    if found.outcome["verdict"] != ACCEPT:  # A short pack is no slip just because it fails a lot.
        odd = [pack for pack in odd if pack in far]
    if not odd:
        return []
    typical = min(found.packs, key=lambda pack: abs(pack.content - middle)).place - 1
    mended = lot | {"gross": list(lot["gross"]), "tare": list(lot["tare"])}
    for pack in odd:
        for key in ("gross", "tare"):
            mended[key][pack.place - 1] = lot[key][typical]
    other = LotFindings(mended)
    if other.outcome["verdict"] in (None, found.outcome["verdict"]):
        return []
    which = f"the pack{'s' * (len(odd) > 1)} in {named(rows_of(odd, rows))}"
    return [
        f"The verdict depends on {which}. With a usual weight there, the verdict would be "
        f"{other.verdict()}. Weigh again before you use this verdict."
    ]


def _median(values: list[Number]) -> Number:
    ordered = sorted(values)
    return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2
