"""The page itself, in headless Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.desk import opened
from tools import sim_picture

expect.set_options(timeout=30_000)


@pytest.fixture
def sim(tmp_path):
    with sim_picture.running_sim(tmp_path) as running:
        yield running


@pytest.fixture
def page(browser, sim):
    with opened(browser, sim.url) as desk:
        see(desk.page, "Spot check")
        yield desk.page


def see(page, words):
    expect(page.get_by_role("group", name="The station's screen")).to_contain_text(words)


def click(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).click()


def test_do_all_steps_stops_at_the_result(page):
    page.locator("#sample").select_option("Paint")
    page.locator("#exercise").select_option("spot-check")
    click(page, "Do all steps")
    expect(page.locator("#do-all")).to_have_text("Stop")
    expect(page.locator("#do-all")).to_have_text("Do all steps", timeout=90_000)
    see(page, "PASS")


def test_a_pycnometer_measurement_by_clicking(page):
    page.locator("#sample").select_option("Cola")
    click(page, "Down", "Down", "Down", "Down", "OK", "Down", "OK", "OK")
    for prompt, *clicks in (
        ["Trainee"],
        ["Cup 100"],
        ["Clean it"],
        ["Clear the pan"],
        ["empty pycnometer", "Put it on the pan"],
        ["Fill it", "Put it on the shelf", "Fill with the sample", "Stand it in the bath"],
        ["Time left", "Skip 20 min"],
    ):
        see(page, prompt)
        click(page, *clicks, "OK")
    expect(page.get_by_role("img", name="The bench")).to_have_accessible_name(
        re.compile("Pycnometer cup: in the bath, 102 ml of cola")
    )
    see(page, "Keep the probe")
    click(page, "OK", "Skip 30 s")
    for prompt, *clicks in (
        ["Take it out", "Put it on the shelf", "Close the lid, and wipe it"],
        ["Clear the pan"],
        ["full pycnometer", "Put it on the pan"],
    ):
        see(page, prompt)
        click(page, *clicks, "OK")
    see(page, "±")

    result = page.locator("#result")
    expect(result).to_contain_text("±")
    value, expanded = re.search(r"([\d.]+) ± ([\d.]+) g/cm³", result.inner_text()).groups()
    assert abs(float(value) - 1.0412) <= float(expanded) < 0.0005
    see(page, value)
    assert "True" not in result.inner_text()
    page.get_by_label("Reveal the true value").check()
    expect(result).to_contain_text(re.compile(r"True: 1\.04120 g/cm³.*within U"))


def test_keys_pixels_and_errors_at_a_phones_width(page, sim):
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    def is_lit(row):
        """The left margin is lit in a menu's bar."""
        read = "y => document.querySelector('canvas').getContext('2d').getImageData(0, y, 1, 1)"
        return page.evaluate(f"y => ({read})(y).data[3] > 0", 8 * row + 4)

    page.keyboard.press("ArrowDown")
    see(page, "Selected: Net contents")
    assert [is_lit(row) for row in (1, 2, 3)] == [False, True, False]
    expect(page.locator("#screen-news")).to_have_text("Selected: Net contents")

    # A click leaves Enter to the station.
    click(page, "Put it on the pan", "Down", "Down", "Down")
    page.keyboard.press("Enter")
    see(page, "Liquids")
    page.keyboard.press("Escape")
    see(page, "PYKNO")

    with page.expect_request(lambda request: "hold:up" in (request.post_data or "")):
        page.keyboard.down("ArrowUp")
    with page.expect_request(lambda request: "release:up" in (request.post_data or "")):
        page.keyboard.up("ArrowUp")

    page.locator("#sample").select_option("own")
    page.get_by_label("True density").fill("<b>abc</b>")
    click(page, "Use it")
    expect(page.get_by_role("alert")).to_contain_text("'<b>abc</b>' is not a number")
    page.get_by_label("True density").fill("1.5")
    click(page, "Use it", "Fill with the sample")
    expect(page.locator("#state")).to_contain_text("ml of your own liquid")
    expect(page.get_by_role("alert")).to_be_empty()

    page.get_by_label("Display").uncheck()
    see(page, "The screen is dark")
    expect(page.locator("#commands")).to_contain_text("--port " + sim.port)
    sim.process.terminate()
    expect(page.get_by_role("alert")).to_contain_text("pykno sim has stopped")


def test_a_scan_starts_a_spot_check_and_its_ticket_is_shown(page):
    page.get_by_label("Guide me through").select_option("spot-check")
    click(page, "Primer grey, batch B24-1187/3")
    see(page, "Trainee")
    sim_picture.follow_hints(page, "Batch: B24-1187/3")
    expect(page.get_by_role("img", name=re.compile("QR code: pykno:1:"))).to_be_visible()
    page.get_by_label("Another code").fill("X" * 50)
    click(page, "Scan it")
    see(page, "The code is too long")
