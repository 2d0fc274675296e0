"""The table of today's results, fed by the firmware's own answers to the link's requests."""

import csv
import datetime
import io
import json
import random
from types import SimpleNamespace

import openpyxl
import pypdfium2
import pytest

from pykno.errors import Fault, Refusal
from pykno.link.fetching import REQUESTS
from pykno.methods import catalogue
from pykno.methods.calculation import calculate
from pykno.storage.records import Records
from pykno.storage.results import make_record
from pykno_host.panel import results as module
from pykno_host.panel.results import TodaysResults
from pykno_host.station.link import Silence
from tests.host import test_plant_reports as plant
from tests.support.cases.plausible import draw
from tests.support.records import forged, lines_of, result, write_lines
from tests.support.trays import porous_tray

TODAY, YESTERDAY = "2027-03-04", "2027-03-03"


class Station:
    """A link to records in a folder. `asked` lists the requests, and `trouble` fails the next."""

    def __init__(self, flash):
        self.flash, self.records = flash, Records(str(flash))
        self.about = {"station": "a1", "name": "Line 2"}
        self.asked, self.trouble = [], None

    def ask(self, do, **fields):
        self.asked.append(do)
        if self.trouble:
            trouble, self.trouble = self.trouble, None
            raise trouble
        if do == "hello":
            return self.about | {"last": self.records.last, "freed": self.records.notes["freed"]}
        try:
            return REQUESTS[do](SimpleNamespace(records=lambda: self.records), fields)
        except Fault as fault:
            raise Refusal(fault.title, fault.advice) from None

    def add(self, count=1, day=TODAY, **more):
        """Store OIML G 14's example, whose density is 1.26387 g/cm³."""
        time = {"time": f"{day}T09:30:00"} if day else {}
        for _ in range(count):
            self.records.append(result(0, sample="Paint") | time | more)

    def tamper(self, number, change):
        lines = lines_of(self.flash / "records.bin")
        lines[number - 1] = change(lines[number - 1])
        write_lines(self.flash / "records.bin", lines)
        self.records = Records(str(self.flash))


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(day=TODAY)
    monkeypatch.setattr(module, "_today", lambda: clock.day)
    return clock


@pytest.fixture
def station(flash, clock):
    return Station(flash)


@pytest.fixture
def table(station, tmp_path):
    return TodaysResults(station)


def settled(table, station):
    """Update until the table is complete, and return its rows by number."""
    for _ in range(1000):
        before, view = len(station.asked), table.view()
        assert table.update(station.records.last) == (table.view() != view)
        assert len(station.asked) - before <= 2
        if table.view()["is_complete"]:
            assert set(station.asked) <= {"hello", "record"}
            return {row["number"]: row for row in json.loads(json.dumps(table.view()))["rows"]}
    raise AssertionError("the table never became complete")


def pasted(table, mark="point"):
    return list(csv.DictReader(io.StringIO(table.view()["copy"][mark]), delimiter="\t"))


def sheet(table):
    header, *rows = openpyxl.load_workbook(io.BytesIO(table.xlsx())).active.values
    return [dict(zip(header, row)) for row in rows]


def pages(pdf):
    return [" ".join(p.get_textpage().get_text_range().split()) for p in pypdfium2.PdfDocument(pdf)]


def test_a_result_is_a_row_with_its_budget_and_has_a_report_to_sign(station, table):
    station.add(500, YESTERDAY)
    station.add(2)
    rows = settled(table, station)
    assert list(rows) == [502, 501]
    assert len(station.asked) < 40
    number, time, sample, method, figures, status = rows[501]["cells"]
    assert (number, time, sample, method, status) == ("501", "09:30", "Paint", "Pycnometer", "")
    assert figures.startswith("1.26387 ± ")
    density = rows[501]["details"][0]
    assert density["text"].endswith("g/cm³ (k = 2.00) at 20.0 °C")
    assert sum(float(line["percent"]) for line in density["budget"]) == pytest.approx(100, abs=0.3)

    point, comma = pasted(table)[0], pasted(table, "comma")[0]
    assert (point["No."], point["Value"], point["Unit"]) == ("501", "1.26387", "g/cm³")
    assert (comma["Value"], comma["Time"]) == ("1,26387", "2027-03-04 09:30:00")
    assert [(row["status"], row["number"]) for row in sheet(table)] == [("ok", 501), ("ok", 502)]
    (page,) = pages(table.pdf(501))
    assert ("1.26387" in page, "Signature" in page, "Warnings none" in page) == (True, True, True)
    assert "The records up to No. 502 were checked" in page
    assert len(pages(table.pdf(None))) == 2

    station.asked.clear()
    assert (table.update(502), station.asked) == (False, [])


@pytest.mark.parametrize("method", [method for _, method, _ in catalogue.listing()])
def test_every_method_has_a_row_with_a_budget(station, table, method):
    outcome = calculate(catalogue.load(method), draw(method, random.Random(1)))
    station.add(**make_record(outcome, {}, {}))
    row = settled(table, station)[1]
    assert row["cells"][-1] in ("", "warning")
    assert [detail["label"] for detail in row["details"][len(outcome.results) :]] == ["To lower U"]
    assert row["details"][0]["budget"]


def test_the_day_is_the_laptops():
    assert module._today() == f"{datetime.datetime.now():%Y-%m-%d}"


def test_midnight_empties_the_table(station, table, clock):
    station.add()
    assert list(settled(table, station)) == [1]
    clock.day = "2027-03-05"
    assert (table.update(1), table.view()["rows"]) == (True, [])


def test_a_record_with_no_time_counts_only_if_it_is_new(station, table):
    station.add()
    station.add(5, day=None)
    station.add(5, day="2000-01-01")
    settled(table, station)
    station.add(day=None)
    assert list(settled(table, station)) == [12, 1]


def test_a_void_shows_everywhere_even_before_the_next_update(station, table):
    station.records.append(plant.result())
    assert settled(table, station)[1]["verdict"] == "PASS"
    (copied,) = pasted(table, "comma")
    assert (copied["Value judged"][:6], copied["Unit judged"]) == ("1,0430", "g/cm³ at 20 °C")
    station.records.void(1, "Bubbles")
    assert all("VOID" in page and "Signature" not in page for page in pages(table.pdf(1)))
    assert table.update(1)
    row = settled(table, station)[1]
    assert (row["is_void"], row["cells"][-1], row["verdict"]) == (True, "VOID", "")
    assert "Bubbles" in row["warnings"][0]
    assert (pasted(table)[0]["Status"], sheet(table)[0]["status"]) == ("VOID", "VOID")


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("=1+1", "'=1+1"),
        (" -2", "' -2"),
        ('"a', "'\"a"),
        ('3" pipe', '3" pipe'),
        ("a\tb\nc", "a\\tb\\nc"),
        ("007", "'007"),
        ("1/3", "'1/3"),
        ("1E5", "'1E5"),
        ("true", "'true"),
        ("B24-1.5", "B24-1.5"),
    ],
)
def test_a_name_stays_text_when_it_is_pasted(station, table, name, cell):
    station.add(sample=name)
    assert settled(table, station)[1]["cells"][2] == name
    (row,) = pasted(table, "comma")
    assert (row["Sample"], row["Value"]) == (cell, "1,26387")


def test_a_damaged_record_shows_as_such_and_may_have_been_a_void(station, table):
    station.add(3, YESTERDAY)
    station.add(3)
    for number in (2, 5):
        station.tamper(number, lambda raw: raw[:40] + b"??" + raw[42:])
    rows = settled(table, station)
    assert [row["cells"][-1] for row in rows.values()] == ["warning", "DAMAGED", "UNCONFIRMED"]
    assert [row["status"] for row in sheet(table)] == ["UNCONFIRMED", "SUSPECT", "ok"]
    before, damaged, after, _ = " ".join(pages(table.pdf(None))).split("End of report")
    assert "No. 5 cannot be read, so a void may have been missed." in before
    assert ("Signature" in before, "Signature" in after) == (False, True)
    assert ("NOT VALID" in damaged, "the chain was not checked" in after) == (True, True)
    with pytest.raises(Refusal, match="cannot be read"):
        table.pdf(5)


def test_a_changed_record_is_not_valid(station, table):
    station.add(2)
    station.add(results=[result(0)["results"][0] | {"value": "1.3"}])
    station.add(results="none")
    station.tamper(1, lambda raw: forged(raw, sample="Other"))
    rows = settled(table, station)
    assert [row["cells"][-1] for row in rows.values()] == ["NOT VALID"] * 4
    assert "The chain breaks between No. 1 and No. 2" in rows[1]["warnings"][0]
    assert rows[3]["details"][0]["budget"] == []
    assert {row["status"] for row in sheet(table)} == {"SUSPECT"}
    assert all("NOT VALID" in page for page in pages(table.pdf(None)))


def test_a_series_is_not_valid_once_a_repeat_is_void(station, table):
    repeats = {1: plant.result(1.043), 2: plant.result(1.044)}
    for record in (*repeats.values(), plant.mean_of(repeats)):
        station.records.append(record)
    cells = settled(table, station)[3]["cells"]
    assert (cells[2], cells[4][:6], "mean of 2" in cells[4]) == ("Cola, B7", "1.0435", True)
    station.records.void(1, "Spilt")
    assert settled(table, station)[3]["cells"][-1] == "NOT VALID"


@pytest.mark.parametrize(("is_void", "status"), [(False, "ACCEPT"), (True, "NOT VALID")])
def test_a_lots_density_from_an_earlier_day_is_checked(station, table, is_void, status):
    station.records.append(plant.result(day=1))
    if is_void:
        station.records.void(1, "Bubbles")
    station.add(100, YESTERDAY)
    station.records.append(plant.lot())
    (row,) = settled(table, station).values()
    # 523 g net, at 1.043 g/cm³ in air of 0.0012 g/cm³, is 523 × 0.99985 / 1.0418 ml.
    assert row["cells"][3:] == ["Lot test", "mean 501.94 ml; 0 of 30 defective", status]
    assert ("Signature" in " ".join(pages(table.pdf(row["number"])))) is not is_void


def test_a_density_too_far_back_is_said_to_be_unchecked(station, table):
    station.records.append(plant.result(day=1))
    station.add(700, YESTERDAY)
    station.records.append(plant.lot())
    (row,) = settled(table, station).values()
    assert "No. 1, which the page has not read or checked" in " ".join(row["warnings"])
    assert (row["verdict"], sheet(table)[0]["status"]) == ("", "UNCONFIRMED")
    text = " ".join(pages(table.pdf(702)))
    assert ("not checked" in text, "Signature" in text) == (True, False)


def test_a_void_counts_though_its_record_is_too_far_back_to_read(station, table):
    station.records.append(plant.result(day=1))
    station.add(700, YESTERDAY)
    station.records.append(plant.lot())
    station.records.void(1, "Bubbles")
    assert settled(table, station)[702]["cells"][-1] == "NOT VALID"


def test_a_void_that_was_changed_into_another_record_leaves_a_doubt(station, table):
    station.records.append(plant.result())
    station.records.void(1, "Bubbles")
    station.add()
    station.tamper(2, lambda raw: forged(raw, record=99))
    assert settled(table, station)[1]["cells"][-1] == "UNCONFIRMED"
    assert (pasted(table)[0]["Status"], pasted(table)[0]["Verdict"]) == ("UNCONFIRMED", "")


@pytest.mark.parametrize("trouble", [Silence("port", "lost"), Refusal("request", "it failed")])
def test_it_carries_on_after_a_request_fails(station, table, trouble):
    station.add(5)
    table.update(5)
    station.trouble = trouble
    with pytest.raises(Silence):
        table.update(5)
    assert [row["cells"][-1] for row in settled(table, station).values()] == [""] * 5


def test_another_station_starts_the_table_again(station, table, tmp_path):
    station.add(2)
    settled(table, station)
    station.records, station.about = Records(str(tmp_path)), {"station": "b2", "name": ""}
    station.add(3, sample="Oil")
    assert [row["cells"][2] for row in settled(table, station).values()] == ["Oil"] * 3


def test_records_that_were_freed_are_not_called_damaged(station, table):
    station.add(400)
    station.records.note(archived=400)
    station.records.free()
    rows = settled(table, station)
    assert min(rows) == station.records.notes["freed"] + 1
    assert {row["cells"][-1] for row in rows.values()} == {""}
    assert "has deleted its records up to" in table.view()["notes"][0]
    notes = openpyxl.load_workbook(io.BytesIO(table.xlsx()))["Missing records"]
    assert "has deleted its records up to" in notes["A2"].value


def test_a_download_is_refused_with_its_reason(station, table):
    with pytest.raises(Refusal, match="none yet"):
        table.xlsx()
    station.add(1, YESTERDAY)
    station.add(60)
    with pytest.raises(Refusal, match="still reading"):
        table.pdf(None)
    settled(table, station)
    with pytest.raises(Refusal, match="not one of today's"):
        table.pdf(1)


@pytest.mark.parametrize("who", ["record", "station"])
def test_a_virtual_record_says_so_everywhere(station, table, who):
    station.about["virtual"] = who == "station"
    station.add(**{"virtual": True} if who == "record" else {})
    row = settled(table, station)[1]
    assert (row["is_virtual"], row["cells"][-1]) == (True, "VIRTUAL")
    assert (pasted(table)[0]["Status"], sheet(table)[0]["virtual"]) == ("VIRTUAL", "VIRTUAL")
    (page,) = pages(table.pdf(1))
    assert ("VIRTUAL" in page, "Signature" in page) == (True, False)


def test_a_tray_has_one_report_which_stands_for_its_results(station, table):
    for record in porous_tray({"Gear": [68, 68.2], "Cam": [70]}, time=f"{TODAY}T09:00:00"):
        station.records.append(record)
    station.add()
    settled(table, station)
    tray, everything = (" ".join(pages(table.pdf(number))) for number in (5, None))
    assert ("1 Gear 2 6.81" in tray, "2 Cam 1 7.0000" in tray, "Signature" in tray) == (True,) * 3
    assert (tray.count("End of report"), everything.count("End of report")) == (1, 2)
