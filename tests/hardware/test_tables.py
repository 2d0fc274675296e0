"""The figures on the hardware pages are current, and `make hardware` says what is wrong."""

import re
from decimal import Decimal

import pytest

from tools.hardware import Problem, filled, parts, uncertainty
from tools.hardware.__main__ import main
from tools.hardware.instruments import INSTRUMENTS

HEADINGS = "group,pico-cell,estimated_usd_each,estimated_usd_clone\n"


def test_the_totals_are_current():
    for path, text in parts.files().items():
        assert path.read_text("utf-8") == text, "run make hardware STEPS=parts"


def test_a_total_counts_its_own_group_and_takes_a_clone_where_there_is_one(tmp_path):
    sheet = tmp_path / "parts.csv"
    sheet.write_text(HEADINGS + "station,4,0.60,\nstation,1,10,2.5\nstation,0,7,1\noptions,1,15,\n")
    assert parts.total(sheet, "pico-cell", "station", False) == Decimal("12.40")
    assert parts.total(sheet, "pico-cell", "station", True) == Decimal("4.90")


@pytest.mark.parametrize(
    ("row", "words"), [("staton,1,1,", "no group"), ("station,one,1,", "no number")]
)
def test_a_bad_row_of_parts_is_named(tmp_path, row, words):
    sheet = tmp_path / "parts.csv"
    sheet.write_text(HEADINGS + row)
    with pytest.raises(Problem, match=f"line 2: .*{words}"):
        parts.total(sheet, "pico-cell", "station", False)


@pytest.mark.parametrize("instrument", INSTRUMENTS, ids=lambda instrument: instrument.name)
def test_the_table_of_u_is_current(instrument):
    text = uncertainty.PAGE.read_text("utf-8")
    lines = re.findall(r"^\| ((?:Method|`).*) \|$", text, re.MULTILINE)
    columns = [list(column) for column in zip(*(line.split(" | ") for line in lines))]
    advice = "run make hardware STEPS=uncertainty"
    assert columns[1][1:] == [job.sample for job in uncertainty.JOBS], advice
    assert [instrument.name, *uncertainty.column(instrument)] in columns, advice


def test_a_missing_program_and_an_unknown_step_are_named(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(["models"]) == 2
    assert "need OpenSCAD" in capsys.readouterr().err
    assert main(["stl"]) == 2
    assert "no step 'stl'" in capsys.readouterr().err


def test_a_page_that_has_lost_its_marks_is_refused(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("<!-- hardware: totals -->\n")
    with pytest.raises(Problem, match="has no <!-- hardware: totals"):
        filled(page, totals="")
