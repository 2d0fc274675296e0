"""Sets a stored result beside the figure that the bench was built with."""

from statistics import fmean
from typing import Any

from pykno.methods import catalogue
from pykno.plant.lots import Plan
from pykno.ui.records.pages import headline_first, rounded
from pykno_host.archive.verdicts import verdict_word
from pykno_host.browser.exercises import EXERCISES
from pykno_host.browser.samples import AIR_DENSITY, WATER
from pykno_host.browser.vessels import Crate
from pykno_host.browser.world import World
from pykno_host.reports.stored import Stored
from pykno_host.sim import scenarios
from pykno_host.sim.physics import GRAVITY, standard_weight

Row = dict[str, Any]


def compare(record: dict[str, Any], world: World, counts_per_gram: float) -> dict[str, Any] | None:
    """Return a `title`, `rows` and `notes` for a new record, if it has figures."""
    kind, notes = record["kind"], list(record.get("warnings", []))
    if kind == "result":
        title, rows = _result(record, world, notes)
    elif kind == "lot":
        title, rows = f"{record['product']}: {verdict_word(record)}", _lot(record, world)
    elif kind == "check":
        weight, water = record["weight"], record["water"]
        title = "Daily check: " + record["verdict"]
        rows = [
            _row("Check weight", weight["found"], "", "g", float(weight["expected"])),
            _row("Water", water["found"], "", "g/cm³", WATER.density_at(float(water["t"]))),
        ]
    elif kind == "calibration" and (new := record["changes"].get("calibration", [0, None])[1]):
        span = f"{float(new['span']) / float(new['weight']):.2f}"
        true = counts_per_gram * standard_weight(1.0).force(AIR_DENSITY) / GRAVITY
        title, rows = "Load cell", [_row("Span", span, "", "counts/g", true)]
    else:
        return None
    return {"title": title, "rows": rows, "notes": notes}


def _result(record: dict[str, Any], world: World, notes: list[str]) -> tuple[str, list[Row]]:
    method, stored = record["method"], Stored(record)
    rows = []
    for result in headline_first(record["results"]):
        name, t = result["name"], float(result["t"])
        true = _true_values(method, world, t).get(name.removesuffix("_ref"))
        label = stored.short_label(name) + ", in air" * result.get("in_air", False)
        rows.append(_row(label + f" ({t:g} °C)" * ("density" in name), *rounded(result), true))
    if method not in EXERCISES:
        notes.append(
            "Nothing on this bench was weighed for this result, so there is no true value."
        )
    elif any(row["is_within"] is False for row in rows):
        cause = scenarios.find(EXERCISES[method].group, method).approximation
        notes += [f"The method itself is approximate, because of {cause}."] * bool(cause)
    title = catalogue.title(method) or method
    return f"{record['product']}: {verdict_word(record)}" if "verdict" in record else title, rows


def _true_values(method: str, world: World, t: float) -> dict[str, float]:
    """Return them by the name of the result, for the temperature that the result claims."""
    exercise = EXERCISES[method].of_method if method in EXERCISES else None
    if exercise is None:
        return {}
    if exercise.true_values is not None:
        return exercise.true_values(world, t)
    sample = world.last_liquid if exercise.is_of_liquid else world.supply.sample
    if sample is None:
        return {}
    pores = sample.open_pores + sample.closed_pores
    density = sample.density_at(t) * (1 - pores)
    return {
        "true_density" if method == "porous" else "density": density,
        "volume": sample.volume,
        "surface_tension": sample.tension,
        "open_porosity": 100 * sample.open_pores,
        "closed_porosity": 100 * sample.closed_pores,
        "total_porosity": 100 * pores,
        "absorption": 100 * sample.open_pores * WATER.density / density,
    }


def _lot(record: dict[str, Any], world: World) -> list[Row]:
    """The bottles that were drawn last are taken to be the ones that were weighed."""
    found, crate = record["outcome"], world.things.get("crate")
    drawn = crate.drawn[-found["weighed"] :] if isinstance(crate, Crate) else []
    mean = short = None
    if len(drawn) == found["weighed"] and record["unit"] == "ml":
        mean = fmean(drawn[: Plan(record["lot_size"], "destructive" in record).mean_count])
        short = sum(volume < float(record["nominal"]) - float(found["T"]) for volume in drawn)
    return [
        _row("Mean content", f"{float(found['mean']):.2f}", record["U"], record["unit"], mean),
        _row("Defective packs", str(found["defective"]), "", "", short),
    ]


def _row(label: str, value: str, expanded: str, unit: str, true: float | None) -> Row:
    """`is_within` is None where there is no U, or no true value."""
    row: Row = {"label": label, "value": value, "U": expanded, "unit": unit}
    if true is None:
        return row | {"true": None, "off": None, "is_within": None}
    places, off = len(value.partition(".")[2]), float(value) - true
    is_within = abs(off) <= float(expanded) if expanded else None
    shown_off = f"{round(off, places) + 0.0:+.{places}f}"
    return row | {"true": f"{true:.{places}f}", "off": shown_off, "is_within": is_within}
