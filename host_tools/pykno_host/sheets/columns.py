"""Settles what each column is, from its heading and all that it holds, or refuses the sheet."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

from pykno.errors import Refusal
from pykno_host.sheets import units
from pykno_host.sheets.cells import Figure, Uncomputed, column_letters
from pykno_host.sheets.headings import Field, Headings, locate, without_unit
from pykno_host.sheets.numbers import take_apart, without_plus_minus
from pykno_host.sheets.vocabulary import UNKNOWN, meanings, words

# What a spreadsheet shows again just as it was written. 007 and 1e5 are somebody's codes.
_PLAIN = re.compile(r"-?(?:0|[1-9][0-9]*)(?:[.,][0-9]+)?")
_MOST_DIGITS = 15
_MOST_SPELLINGS = 100


@dataclass
class Contents:
    """What a column's cells have shown. `units` counts its numbers by their unit, or by ""."""

    is_filled: bool = False
    is_plain: bool = True
    marks: set[str] = field(default_factory=set)
    units: Counter[str] = field(default_factory=Counter)
    first_words: set[str] = field(default_factory=set)
    least: float = math.inf
    most: float = -math.inf

    def add(self, cell: str) -> None:
        if not cell.strip():
            return
        self.is_filled = True
        if self.is_plain and not isinstance(cell, Figure):
            self.is_plain = len(cell) <= _MOST_DIGITS and bool(_PLAIN.fullmatch(cell))
        written = take_apart(cell) or take_apart(without_plus_minus(cell))
        if isinstance(cell, Uncomputed):
            self.units[""] += 1
        elif written is None or (written.unit and not units.is_unit(written.unit)):
            if len(self.first_words) < _MOST_SPELLINGS:
                self.first_words.add(cell.strip()[:40])
        else:
            if written.unit in self.units or len(self.units) < _MOST_SPELLINGS:
                self.units[written.unit] += 1
            if written.mark and not written.is_open:
                self.marks.add(written.mark)
            value = float(written.digits)
            self.least, self.most = min(self.least, value), max(self.most, value)


class Column:
    """`field` is None for a column that is only kept. `unit` is what the header states.

    `passed_over` is the field that a kept column names, but does not give.
    """

    def __init__(self, index: int, heading: str, place: str = "") -> None:
        self.index = index
        self.heading = heading.strip()
        self.place = place or f"column {column_letters(index)}"
        self.field: Field | None = None
        self.passed_over: Field | None = None
        self.unit = ""
        self.is_exempt = False
        self.is_joined = False
        self.contents = Contents()

    def __str__(self) -> str:
        heading = " ".join(self.heading.split())
        return f"{self.place} '{heading[:60]}'" if heading else self.place

    def state_unit(self, unit: str, is_late: bool = False) -> None:
        """A unit that `is_late` stands below some samples, so it must not change their unit."""
        wanted = self.field.unit if self.field else units.ANY
        if wanted is None:
            return
        if wanted != units.ANY:
            try:
                one = units.converted("1", unit, wanted)
            except ValueError as error:
                raise Refusal(str(self), str(error)) from None
            if (self.unit or is_late) and units.converted("1", self.unit, wanted) != one:
                raise Refusal(str(self), f"the row below the heading says {unit}")
        self.unit = unit

    def pass_over(self) -> None:
        self.field, self.passed_over = None, self.field


def name_columns(
    cells: list[str],
    headings: Headings,
    keep: Collection[str],
    given: Collection[str] = (),
    place: Callable[[int], str] = lambda index: "",
    below: Sequence[list[str]] = (),
) -> list[Column]:
    """Give each heading its field. Those in `keep` get none, whatever they look like.

    The user's --column outranks a field's own name, which outranks a usual phrase. The fields in
    `given` have a value from the command line, which also outranks a usual phrase. `below` has
    the first rows of the table.
    """
    columns = [Column(index, cell, place(index)) for index, cell in enumerate(cells)]
    for name, wanted in headings.joins.items():
        _join(columns, headings.by_name[name], wanted)
    exempt = [words(heading) for heading in keep]
    rivals: dict[str, list[Column]] = defaultdict(list)
    for column in columns:
        if column.is_joined:
            continue
        column.is_exempt = words(column.heading) in exempt or words(column.place) in exempt
        found = [] if column.is_exempt else headings.match(column.heading)[0]
        if found and not headings.is_own(column.heading):
            found = _fitting(found, [row[column.index] for row in below if row[column.index :]])
        if len(found) > 1:
            names = " or ".join(candidate.name for candidate in found)
            raise Refusal(str(column), f"this column may be {names}. Say which, with --column")
        if found:
            column.field = found[0]
            rivals[found[0].name].append(column)
    for name, named in rivals.items():
        best = [column for column in named if headings.is_own(column.heading)]
        best = [] if name in headings.joins else best or ([] if name in given else named)
        if len(best) > 1:
            advice = f'Choose one, as in --column "{name}={column_letters(best[0].index)}"'
            raise Refusal(f"{best[0]} and {best[1]}", f"both give {name}. {advice}")
        for column in named:
            if column not in best:
                column.pass_over()
            elif unit := headings.match(column.heading)[1]:
                column.state_unit(unit)
    return columns


def _fitting(fields: list[Field], cells: list[str]) -> list[Field]:
    """Over numbers, "Fluid" is a weight in the liquid. Over words, it is the liquid's name."""
    is_number = [bool(re.match(r"\W*\d|=", cell)) for cell in cells if cell.strip()]
    if not is_number:
        return fields[:1]
    if any(is_number) and len(fields) == 1:
        return fields  # A name may be a number.
    return [field for field in fields if (field.unit is not None) == any(is_number)]


def _join(columns: list[Column], field: Field, wanted: str) -> None:
    found, unit = locate(wanted, [column.heading for column in columns])
    flag = f"--column {field.name}={wanted}"
    if len(found) != 1:
        known = ", ".join(str(columns[at]) for at in found or range(len(columns)))
        fault = "Several columns have this heading. Give the letter of one" if found else ""
        raise Refusal(flag, f"{fault or 'No column has this heading. The sheet has'}: {known}")
    column = columns[found[0]]
    if column.field:
        raise Refusal(flag, f"The {column} already gives {column.field.name}.")
    column.field, column.is_joined = field, True
    for stated in filter(None, (without_unit(column.heading)[1], unit)):
        # A last letter, as in "Mass C", is more often a name than a unit.
        if len(stated) > 1 or units.fits(stated, field.unit) or column.heading[-1:] in ")]":
            column.state_unit(stated)


def check_columns(columns: list[Column], headings: Headings, given: Collection[str] = ()) -> None:
    """Refuse a misspelt heading, and numbers that may be taken in the wrong unit."""
    used = [(column, column.field) for column in columns if column.field]
    supplied = {*given, *(wanted.name for _, wanted in used)}
    for column in columns:
        if not (column.field or column.passed_over or column.is_exempt):
            _check_spelling(column, headings, supplied)
            _check_unit_column(column, {f.unit for c, f in used if f.unit and not c.unit})
    for column, wanted in used:
        if wanted.unit and not column.unit and column.contents.units[""]:
            # A weighing in kg casts doubt on the others. An uncertainty in mg does not.
            peers = [c for c, f in used if c is column or (f.required and f.unit == wanted.unit)]
            if wanted.unit != units.ANY:
                _check_bare_numbers(column, peers, wanted.unit)


def _check_spelling(column: Column, headings: Headings, supplied: set[str]) -> None:
    is_a_word = UNKNOWN not in meanings(without_unit(column.heading)[0])
    if column.contents.is_filled and not is_a_word:
        for meant in headings.misspelt(column.heading, bool(column.contents.units)):
            if meant.name not in supplied:
                join = f'--column "{meant.name}={column_letters(column.index)}"'
                reason = f"it is close to the input {meant.name}. Read it with {join}, or --keep it"
                raise Refusal(str(column), reason)


def _check_unit_column(column: Column, bare_units: set[str]) -> None:
    """A column that holds only units, under any heading, says what the numbers beside it are in."""
    found = sorted(column.contents.first_words)
    is_named = not column.heading or {"unit", "units", "uom", "einheit"} & {*words(column.heading)}
    if is_named or all(len(word) > 1 and units.is_unit(word) for word in found):
        for word in found:
            if any(units.is_multiple(word, unit) for unit in bare_units):
                reason = f"its '{word}' would be ignored. Put units in headings, or --keep it as is"
                raise Refusal(str(column), reason)


def _check_bare_numbers(column: Column, peers: list[Column], unit: str) -> None:
    for peer in peers:
        typed = peer.contents.units
        usual = peer.unit or max(typed, key=lambda name: (typed[name], name), default="")
        if units.is_multiple(usual, unit):
            reason = f"its numbers may be in {unit}, or in {usual} as in {peer}"
            raise Refusal(str(column), f"{reason}. Put the unit in its heading")
