"""A report or an export says only what the archive can vouch for."""

import json
import re
from pathlib import Path

import openpyxl
import pytest

from pykno.storage import chain
from pykno.storage.records import Records
from pykno_host.archive.store import OTHER, Archive
from tests.host.test_plant_reports import lot, mean_of, result, void, write_archive
from tests.support.archives import change, csv_rows, pdf_text, query
from tests.support.records import fill, forged, lines_of, write_lines


@pytest.fixture
def statuses(default_archive, told):
    def export():
        told("records", "export", "out.json")
        return {e["number"]: e["status"] for e in json.loads(Path("out.json").read_text())}

    return export


def test_a_void_that_went_to_a_second_archive_leaves_nothing_to_sign(laptop, flash):
    Records(str(flash)).append(result())
    laptop.run("records", "pull")
    Records(str(flash)).void(1, "Bubbles")
    fill(flash, 240)
    laptop.run("records", "pull", "--free", "--archive", "second.sqlite")

    # The first archive cannot know of the void yet. Its report says how far it reaches.
    laptop.run("report", "1")
    reach = r"up to No\. 1, pulled on 2\d{3}-\d\d-\d\d \d\d:\d\d, were checked for withdrawn"
    assert re.search(reach, pdf_text(laptop.folder / "report-1.pdf"))
    assert re.search(reach, laptop.run("records", "export", "out.csv"))

    laptop.run("records", "pull")
    assert "No. 1 is unconfirmed, and cannot be signed" in laptop.run("report", "1")
    text = pdf_text(laptop.folder / "report-1.pdf")
    assert re.search(r"UNCONFIRMED: .* No\. 2 to \d+ went to another archive", text)
    assert ("Signature" in text, "must not be signed" in text) == (False, True)
    assert "1 of them are marked UNCONFIRMED" in laptop.run("records", "export", "out.csv")
    first, *later = csv_rows(laptop.folder / "out.csv")
    assert (first["status"], "another archive" in first["warnings"]) == ("UNCONFIRMED", True)
    assert {row["status"] for row in later} == {"ok"}
    assert "UNCONFIRMED" in laptop.run("records", "list", "--product", "Cola")
    assert laptop.run("records", "verify", "--json")[0]["unconfirmed"] == 1
    assert "No. 1 is void" in laptop.run("report", "1", "--archive", "second.sqlite")


def test_a_damaged_newest_record_may_have_been_a_void(laptop, flash):
    fill(flash, 1).void(1, "Bubbles")
    first, last = lines_of(flash / "records.bin")
    write_lines(flash / "records.bin", [first, last[:-9] + b"y" + last[-8:]])
    laptop.run("records", "pull", status=1)
    assert [entry["status"] for entry in laptop.run("records", "list", "--json")] == ["UNCONFIRMED"]


@pytest.mark.parametrize(
    "statement",
    [
        "DELETE FROM records WHERE number = 2",
        "UPDATE records SET raw = substr(raw, 2) WHERE number = 2",
        f"INSERT INTO findings VALUES ('e661', 2, '{OTHER}', '')",
        # A failing disk changes a record, and no trigger sees it.
        "DROP TRIGGER changed; UPDATE records SET raw = substr(raw, 2) WHERE number = 2",
    ],
)
def test_a_record_that_cannot_be_seen_casts_doubt_only_backwards(
    default_archive, statuses, told, statement
):
    write_archive(default_archive, [result(), void(9 if OTHER in statement else 1), result()])
    assert statuses()[3] == "ok"
    change(default_archive, statement)
    told("report", "1")
    assert "Signature" not in pdf_text("report-1.pdf")
    assert statuses() == {1: "UNCONFIRMED", 3: "ok"}


@pytest.mark.parametrize(
    ("tree", "sound", "damaged"),
    [
        ("by_kind", b"void", b"voie"),
        ("record_index", b"void", b"voie"),
        ("sqlite_autoindex_records_1", b"e661\x02\x02", b"e661\x03\x02"),
    ],
)
def test_a_failing_disk_cannot_hide_a_void(default_archive, told, refused, tree, sound, damaged):
    """One bit changes in the page of the file that holds one of SQLite's trees."""
    write_archive(default_archive, [result(), void(1), result()])
    told("records", "list")
    [(page,)] = query(default_archive, f"SELECT rootpage FROM sqlite_master WHERE name = '{tree}'")
    [(size,)] = query(default_archive, "PRAGMA page_size")
    content = bytearray(default_archive.read_bytes())
    at = content.index(sound, (page - 1) * size, page * size)
    content[at : at + len(sound)] = damaged
    default_archive.write_bytes(content)
    told("report", "1")
    assert "must not be signed" in pdf_text("report-1.pdf")
    assert "The file is damaged" in refused("records", "verify")


def test_a_void_that_was_rewritten_with_a_sound_checksum(default_archive, statuses):
    write_archive(default_archive, [result(), void(1), result(), result()])
    with Archive(default_archive) as archive:
        archive.add("e661", chain.unseal(forged(archive.raw("e661", 2), record=9)))
        archive.commit()
    assert statuses() == {1: "UNCONFIRMED", 3: "SUSPECT", 4: "ok"}


def test_a_void_holds_when_its_json_is_edited(default_archive, statuses):
    write_archive(default_archive, [result(), void(1)])
    change(default_archive, "UPDATE records SET json = '{}' WHERE number = 2")
    assert statuses() == {1: "VOID"}


def test_a_pull_that_stopped_early_leaves_a_doubt(default_archive, statuses, told):
    write_archive(default_archive, [result()])
    with Archive(default_archive) as archive:
        archive.note_pull("e661", 5, has_ended=False)
        archive.commit()
    assert statuses() == {1: "UNCONFIRMED"}
    assert "No. 2 to 5 did not reach this archive" in told("records", "verify").out


def test_a_record_that_was_freed_before_the_gap_cannot_have_been_voided(default_archive, statuses):
    freed = {"kind": "freed", "through": 2}
    write_archive(default_archive, [result(), result(), result(), freed, void(3), result()])
    change(default_archive, "DELETE FROM records WHERE number = 5")
    assert statuses() == {1: "ok", 2: "ok", 3: "UNCONFIRMED", 6: "ok"}


@pytest.mark.parametrize("last", [lot(), mean_of({1: result(), 3: result(1.0431)})])
def test_a_lot_or_a_mean_shares_the_doubt_on_its_source(default_archive, statuses, told, last):
    write_archive(default_archive, [result(), void(1), result(1.0431), last])
    change(default_archive, "DELETE FROM records WHERE number = 2")
    assert statuses()[4] == "UNCONFIRMED"
    told("report", "4")
    text = pdf_text("report-4.pdf")
    assert "No. 1, which this record rests on, may be void" in text
    assert "Signature" not in text


@pytest.mark.parametrize("last", [lot(), mean_of({1: result(), 3: result(1.0431)})])
def test_a_void_counts_though_its_record_is_in_another_archive(default_archive, statuses, last):
    write_archive(default_archive, [result(), void(1), result(1.0431), last])
    change(default_archive, "DELETE FROM records WHERE number = 1")
    assert statuses() == {3: "ok", 4: "SUSPECT"}


def test_a_workbook_and_a_product_report_name_what_is_missing(default_archive, told):
    write_archive(default_archive, [result(), result(), void(1), result()])
    told("records", "export", "whole.xlsx")
    assert openpyxl.load_workbook("whole.xlsx").sheetnames == ["Results"]
    change(default_archive, "DELETE FROM records WHERE number = 3")
    assert "records are missing" in told("records", "export", "out.xlsx").err
    assert "No. 3 cannot be found" in openpyxl.load_workbook("out.xlsx").worksheets[1]["A2"].value
    assert "2 of them are UNCONFIRMED" in told("report", "--product", "Cola").out
    assert "may have voided 2 of the results: No. 1, 2." in pdf_text("product-Cola.pdf")
