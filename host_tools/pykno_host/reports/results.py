"""The table of results, as the record stores them and the station rounds them."""

from reportlab.platypus import Flowable

from pykno.maths.number import parse
from pykno.maths.rounding import significant, with_uncertainty
from pykno_host.reports import styles
from pykno_host.reports.stored import Stored, recorded, shown_unit

_COLUMNS = (("Quantity", "<", 36), ("Value ± U", "<", 40), ("k", ">", 10), ("Holds at", ">", 14))
_MEANING = (
    "U is the expanded uncertainty: the combined standard uncertainty times the coverage factor k, "
    "for a coverage probability of about 95 % (JCGM 100:2008). It covers only the budget's "
    "inputs, and leaves out handling, the method's own approximations, and how well the sample "
    "stands for its batch."
)
_TWO_DENSITIES = (
    "The U at the reference temperature includes the correction from the test temperature, so the "
    "two U can differ at equal temperatures."
)
_FIGURES = ("value", "U", "k", "t")
_DIGITS_WITHOUT_U = 6  # About those that a good balance gives.
_POINTS = "The U of a percentage is in percentage points."
_IN_AIR = "A density in air has no correction for the air's buoyancy, and is not the true density."


def headline_first(stored: Stored) -> list[dict[str, str]]:
    """The station's order: whoever gave an expansion wants the reference temperature."""
    return sorted(stored.results, key=lambda result: result.get("name") != "density_ref")


def results_table(stored: Stored, width: float) -> list[Flowable]:
    rows: list[list[styles.Cell]] = []
    for result in headline_first(stored):
        if stored.standard and "rounded" in result:
            continue  # It is in the standard's own section.
        label = stored.result_label(recorded(result.get("name")))
        value, k, t = result_figures(result)
        figure = styles.paragraph(value, styles.STRONG if rows else styles.LARGE)
        rows.append([label + (", in air" if result.get("in_air") else ""), figure, k, t])
    if not rows:
        return [styles.paragraph("The record holds no result.")]
    notes = styles.paragraph(" ".join(notes_on([stored])), styles.NOTE)
    return [styles.grid(_COLUMNS, rows, width), notes]


def notes_on(records: list[Stored]) -> list[str]:
    """Return what a reader must know to understand the results of these records."""
    results = [result for stored in records for result in stored.results]
    notes = {
        _MEANING: True,
        _TWO_DENSITIES: any(stored.has_reference_density for stored in records),
        _POINTS: any(result.get("unit") == "%" for result in results),
        _IN_AIR: any(result.get("in_air") for result in results),
    }
    return [note for note, applies in notes.items() if applies]


def exact_note(labels: list[str]) -> list[Flowable]:
    """It stands with the results, since a U that lacks the balance looks better than it is."""
    note = f"Taken as exact: {'; '.join(labels).rstrip('.')}. U has no term for these inputs."
    return [styles.paragraph(note, styles.NOTE)] if labels else []


def result_figures(result: dict[str, str]) -> tuple[str, str, str]:
    """This is `figures_in_full`, with any standard's digits in front."""
    text, k, t = figures_in_full(result)
    return f"{with_standards_digits(result)} ({text})" if "rounded" in result else text, k, t


def with_standards_digits(result: dict[str, str]) -> str:
    return f"{result['rounded']} {shown_unit(result.get('unit', ''))}".strip()


def figures_in_full(result: dict[str, str]) -> tuple[str, str, str]:
    """Return the value with its U and unit, then k, then the temperature."""
    unit = shown_unit(result.get("unit", ""))
    try:
        value, expanded, k, t = rounded_figures(result)
    except ValueError:
        value, expanded, k, t = (recorded(result.get(key)) for key in _FIGURES)
        return f"{value} ± {expanded} {unit}", k, t
    text = f"{value} ± {expanded} {unit}" if expanded else f"{value} {unit}"
    return text.strip() + ", U not evaluated" * (not expanded), k, f"{t} °C"


def rounded_figures(result: dict[str, str]) -> tuple[str, str, str, str]:
    """Return the value, U, k and °C. U and k are empty if no input has an uncertainty."""
    value, expanded, k, t = (parse(recorded(result.get(key))) for key in _FIGURES)
    if expanded == 0:
        return significant(value, _DIGITS_WITHOUT_U), "", "", t.fixed(1)
    return *with_uncertainty(value, expanded), k.fixed(2), t.fixed(1)
