"""The page of `pykno station`, in headless Chromium."""

import csv
import io
import os
import sys

import openpyxl
import pytest
from playwright.sync_api import expect

from pykno.storage.product_changes import put_product
from pykno.storage.settings import Settings
from pykno.storage.tools import Tool
from pykno_host.folder import Folder
from pykno_host.sim import shift
from tests.support import desk as desks
from tests.support.desk import opened
from tests.support.installing import pip, wheel
from tests.support.station import numbered, stored
from tools.sim_picture import running_sim
from tools.station.client import Client


@pytest.mark.parametrize("wire", ["pty", "socket"])
def test_from_a_wheel_through_set_up_to_a_pdf(wire, browser, new_bench, flash, tmp_path):
    desks.set_up_like_the_laptop(flash)
    desks.measure_by_keys(new_bench)
    expected, site = stored(new_bench), tmp_path / "site"
    pip("install", "--target", site, wheel(tmp_path / "wheel"))
    installed = dict(
        pykno=[sys.executable, site / "bin/pykno"], env=os.environ | {"PYTHONPATH": site}
    )

    link = tmp_path / "tty" if wire == "pty" else None
    record, pdf = desks.measure_in_the_page(browser, tmp_path / "data", link, expected, **installed)

    assert (record["inputs"], record["results"]) == (expected["inputs"], expected["results"])
    assert float(record["results"][0]["value"]) == pytest.approx(7.85, abs=0.003)
    assert (record["sample"], "virtual" in record, "time" in record) == (desks.SAMPLE, False, True)
    assert desks.SAMPLE in pdf
    assert "VIRTUAL" not in pdf


def test_the_example_of_oiml_g14_with_its_balance_check(browser, polling, balance):
    """OIML G 14 (2011), 5.1. Its check is the empty pycnometer and 130 g, which read 863.97 g."""
    permissions = ["clipboard-read", "clipboard-write"]
    with opened(browser, polling.url, balance, permissions=permissions) as desk:
        page = desk.page
        desk.click("Settings", "Balance", "Balance check", "After", "Back", "Back")
        desk.click("Measure", "Liquids", "Pycnometer")
        desk.enter("Type or scan", "=1+1")
        desk.click("New pycnometer")
        figures = {"Volume": "99,75", "Its U": "0.02", "Its k": "2", "Tool expansion": "0"}
        for words, text in figures.items():
            desk.enter(words, text)
        desk.click("calibrated")
        desk.enter("Due", "0000-00-00")
        desk.follow("Clean it")
        desk.weigh("Clear the pan", "0.00")
        desk.weigh("empty pycnometer", "733.95")
        desk.follow("Fill it")
        desk.click("End early", "End it now")
        desk.enter("Temperature", "20")
        desk.follow("Take it out")
        desk.weigh("Clear the pan", "0.00")
        desk.weigh("full pycnometer", "859.94")
        desk.enter("near 734 g", "0")
        desk.enter("near 860 g", "863.95")
        desk.weigh("Unload", "0.00")
        desk.weigh("those standard weights", "863.97")
        desk.click("Result")
        desk.see("1.26387")
        desk.see("1.26387", "#table")

        page.get_by_role("button", name="Budget of No.").click()
        expect(page.locator(".budget").first).to_contain_text("Volume")
        page.get_by_role("button", name="Copy rows").click()
        desk.see("copied", "#results")
        pasted = io.StringIO(page.evaluate("navigator.clipboard.readText()"))
        _, row = csv.reader(pasted, delimiter="\t")
        assert "1.26387" in row
        assert not any(cell.startswith("=") for cell in row)
        with page.expect_download() as download:
            page.get_by_role("button", name="Download XLSX").click()
        sheet = openpyxl.load_workbook(io.BytesIO(download.value.path().read_bytes())).active
        assert pytest.approx(1.263867714) in [cell.value for cell in sheet[2]]


@pytest.mark.parametrize("wire", ["socket"])
def test_with_the_keyboard_alone_and_a_scan_that_no_field_takes(wire, browser, start, balance):
    with start("--make", "sics") as station, opened(browser, station.url, balance) as desk:
        page, keys = desk.page, desk.page.keyboard
        desk.see("Which port", "#ports")
        page.focus("#address")
        keys.type("/etc/passwd\n")
        desk.see("listed port", "#error")
        page.fill("#address", balance.port.removeprefix("socket://"))
        keys.press("Enter")
        expect(page.locator(":focus")).to_have_text("Measure")
        keys.type("4006381333931 A\n")
        desk.see("scanned text was not used", "#error")
        page.wait_for_timeout(500)
        expect(page.locator("#title")).to_have_text("Pykno")

        keys.press("ArrowUp")  # The last entry is Trays.
        keys.press("ArrowUp")
        desk.follow("Settings")
        expect(page.locator("#spoken")).to_have_text("Settings.")
        keys.press("Escape")
        expect(page.locator("#title")).to_have_text("Pykno")
        for line in page.locator("body").aria_snapshot().splitlines():
            if line.lstrip(" -").startswith(("button", "textbox", "combobox", "region")):
                assert '"' in line, "a screen reader would have no name for it"

        desk.see("Stable", "#live")
        station.process.kill()
        desk.see("has stopped", "#lost")
        expect(page.locator("#weight")).to_have_text("--")


def test_a_spot_check_with_a_scanned_batch(browser, start, balance, tmp_path):
    folder = Folder(tmp_path / "data", "station")
    folder.close()
    folder.flash.mkdir()
    settings = Settings(str(folder.flash))
    cup = {"volume": "100", "U": "0.02", "k": "2", "basis": "calibrated"}
    settings.put_tool(Tool("pycnometer", shift.PAINT["tool"], cup))
    put_product(settings, shift.PAINT["name"], shift.PAINT)
    batch = "(01)04006381333931(10)B24-1187/3 line 12"
    with (
        start("--balance", balance.port, "--make", "sics") as station,
        opened(browser, station.url, balance) as desk,
    ):
        desk.click("Spot check", "Primer")
        desk.enter("Type or scan", batch)
        desk.see("EMPTY")
        balance.show("200.00")
        desk.see("Lift")
        balance.show("0.00")
        desk.see("Put the full cup")
        balance.show("326.40")
        desk.enter("Temperature", "20")
        desk.see("PASS")
        desk.see("PASS", "#table")
    assert [record["batch"] for record in numbered(folder.flash).values()] == [batch]


def test_the_same_page_works_a_box_and_outlives_its_cable(browser, start, tmp_path):
    with (
        running_sim(tmp_path / "sim") as box,
        start("--port", box.port, "--timeout", "30") as station,
        opened(browser, station.url) as desk,
    ):
        desk.see("virtual bench", "#virtual")
        desk.click("Measure")
        desk.see("Which method?")
        bench = Client(box.url)
        assert "MEASURE" in bench.wait(lambda view: "MEASURE" in view["rows"])["rows"]
        bench.act("pull:usb")
        desk.see("does not answer", "#lost")
        expect(desk.page.locator("#weight")).to_have_text("--")
        bench.act("plug:usb")
        desk.click("Back")
        desk.see("Records")
