"""A result's uncertainty budget: a table whose last column is its bar chart."""

from typing import NamedTuple

from reportlab.platypus import Flowable

from pykno.maths.number import Number
from pykno.maths.rounding import places_for
from pykno.methods.calculation import Result
from pykno_host.reports import styles
from pykno_host.reports.stored import Stored, shown_unit, titled, with_unit

_MANY_DOF = 1_000_000
_ROW = 12  # Points, to tell whether a budget fits on what is left of a page.


class BudgetLine(NamedTuple):
    """One input's part of a budget. All but `percent` are text, as a report prints them."""

    label: str
    u: str
    dof: str
    sensitivity: str
    contribution: str
    share: str
    percent: Number


class _Bar(Flowable):
    """A bar against a scale of 0 to 100 %, which has a tick at each quarter."""

    def __init__(self, percent: Number) -> None:
        super().__init__()
        self._fraction = float(str(percent)) / 100

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width, self.height = width, 7
        return self.width, self.height

    def draw(self) -> None:
        canvas, left = self.canv, 4
        length = self.width - left
        canvas.setFillColor(styles.RULE)
        for quarter in range(5):
            canvas.rect(left + length * quarter / 4 - 0.2, -2.4, 0.4, 11.7, stroke=0, fill=1)
        canvas.setFillColor(styles.ACCENT)
        canvas.rect(left, 0, length * self._fraction, self.height, stroke=0, fill=1)


def budget_lines(stored: Stored, result: Result) -> list[BudgetLine]:
    """An input with no effect is left out."""
    lines = []
    for term in result.estimate.budget:
        if term.contribution > 0:
            share = result.estimate.share(term)
            lines.append(
                BudgetLine(
                    stored.label(term.name),
                    with_unit(str(term.u), stored.unit(term.name)),
                    _dof(term.dof),
                    _digits(term.sensitivity, 4, most_places=9),
                    _digits(term.contribution, 3),
                    ("< 0.1" if share * 10 < 1 else share.fixed(1)) + " %",
                    share,
                )
            )
    return lines


def budget_section(title: str, stored: Stored, result: Result, width: float) -> list[Flowable]:
    estimate, unit = result.estimate, shown_unit(result.output.unit)
    label = stored.result_label(result.output.name) + (", in air" if result.in_air else "")
    title = f"{title}: {label}"
    rows: list[list[styles.Cell]] = [
        [*line[:-1], _Bar(line.percent)] for line in budget_lines(stored, result)
    ]
    if not rows:
        return styles.section(title, width, [styles.paragraph("No input has an uncertainty.")])

    columns = (
        ("Input", "<", 104),
        ("u of the input", ">", 86),
        ("dof", ">", 32),
        ("Sensitivity", ">", 62),
        (titled("Contribution", unit), ">", 76),
        ("Share", ">", 40),
        ("  of the variance, 0 to 100 %", "<", 104),
    )
    total = (
        f"Combined standard uncertainty {with_unit(_digits(estimate.u, 3), unit)}; effective "
        f"degrees of freedom (dof) {_dof(estimate.dof)}; k = {estimate.k.fixed(2)}."
    )
    blocks = [styles.grid(columns, rows, width), styles.paragraph(total, styles.NOTE)]
    return styles.section(title, width, blocks, room=_ROW * (len(rows) + 4))


def _digits(number: Number, digits: int, most_places: int = 12) -> str:
    """Tiny figures get an exponent: a row of zeros is easily miscounted, and would wrap."""
    places = places_for(number, digits)
    text = number.fixed(places)
    return f"{float(text):.{digits - 1}e}" if places > most_places else text


def _dof(dof: Number | int | None) -> str:
    return "∞" if dof is None or dof >= _MANY_DOF else str(dof)
