"""A laboratory's details, its instruments and its report numbers, as they come out in a PDF."""

import datetime
import re
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image

from pykno_host.laboratory.details import read_laboratory
from pykno_host.laboratory.instruments import Instrument, Use, matches
from tests.host.test_plant_reports import has, keep, lot, report, result  # noqa: F401
from tests.support.archives import pdf_text
from tests.support.paths import ROOT

# ruff: noqa: F811

FORMAT_1 = (ROOT / "tests/storage/laboratory_1.toml").read_text("utf-8")
TODAY = datetime.date.today().isoformat()
ORDER = {
    "--customer": ("Drinks <Ltd>\n1 Quay", "Customer Drinks <Ltd> 1 Quay"),
    "--item": ("One bottle, sealed", "Item One bottle, sealed"),
    "--received": ("2026-03-02", "Received on 2026-03-02"),
    "--sampling": ("By the customer", "Sampling By the customer"),
    "--sampled": ("2026-03-01", "Sampled on 2026-03-01"),
    "--deviations": ("none", "Deviations none"),
    "--remarks": ("=1+1", "Remarks =1+1"),
    "--from-customer": ("The batch", "From the customer The batch The laboratory is not resp"),
    "--replaces": ("QC-7", "This report replaces report QC-7."),
}


@pytest.fixture(autouse=True)
def file(tmp_path, monkeypatch, keep):
    monkeypatch.setenv("PYKNO_LABORATORY", str(tmp_path / "lab" / "laboratory.toml"))
    keep(result() | {"evidence": {"pycnometer": "Steel 100", "t": "20.06"}}, lot())
    return tmp_path / "lab" / "laboratory.toml"


@pytest.fixture
def filled(file):
    file.parent.mkdir()
    file.write_text(FORMAT_1, "utf-8")
    Image.new("RGB", (300, 100), "navy").save(file.with_name("logo.png"))
    return file


def numbers(told, *words):
    told("report", *words, "-o", "out.pdf")
    return re.findall(r"End of report (\S+)", pdf_text("out.pdf"))


@pytest.mark.parametrize("subject", [["1"], ["2", "--packer", "Works 2"], ["--product", "Cola"]])
def test_each_kind_of_report_has_every_detail(filled, told, subject):
    flags = [word for flag, (text, _) in ORDER.items() for word in (flag, text)]
    said = told("report", *subject, *flags, "-o", "out.pdf").err
    (number,) = re.fullmatch(r"pykno: note: The report's number is (QC-\S+)\.\n", said).groups()
    text = pdf_text("out.pdf")
    has(
        text,
        *(shown for _, shown in ORDER.values()),
        "Prüflabor Süd Hauptstraße 1, 79100 Freiburg lab@example.org",
        f"Report number {number} Date of issue {TODAY}",
        "Place of test Room 12",
        "Balance XS204 0012345 K-2027-1 2027-01-15 2028-01-15",
        "Probe DS18B20 P 7 K-2027-2",
        "Pycnometer or cup: Steel 100 Model 290 77 K-2027-3",
        "relate only to the",
        "Our terms apply.",
        "Operator B, head Authorised by",
    )
    assert text.endswith(f"End of report {number} \N{EM DASH}")
    assert not re.search("not stated|accredit|17025|Oven|Other balance", text)
    pages = list(pypdfium2.PdfDocument("out.pdf"))
    assert text.count(f"No. {number}") == len(pages)
    (logo,) = [shape for shape in pages[0].get_objects() if shape.type == 3]
    left, bottom, right, top = logo.get_bounds()
    assert (right - left) / (top - bottom) == pytest.approx(3)


def test_a_lot_names_its_packer_and_how_its_density_was_found(report):
    has(
        report("2", "--packer", "Works 2"),
        "Packer Works 2 Product Cola Batch B7",
        "Density found by Pycnometer. Source: OIML G 14 (2011), 5.1 A. Pycnometer or cup: "
        "Steel 100. Measured: 1.04300 ± 0.00021 g/cm³",
    )


def test_what_is_missing_shows_on_the_page_and_is_told(told):
    said = told("report", "2").err
    has(said, "name and address. Run 'pykno laboratory'", "Balance, Probe, Pyc", "--packer")
    has(
        pdf_text("report-2.pdf"),
        *(f"{label} not stated" for label in ("Laboratory", "Address", "Customer", "Packer")),
        "Balance not stated not stated not stated",
    )


def test_details_that_do_not_fit_the_record_are_questioned(keep, told):
    keep(result() | {"time": "2026-03-01T08:00:00"})
    has(told("report", "--received=2026-03-02", "--packer=X").err, "dated before", "no effect")
    assert "dated before" not in told("report", "--received=2026-03-01").err


def test_a_record_without_a_time_takes_the_day_that_is_given(filled, keep, report):
    filled.write_text(FORMAT_1.replace("2027-01-15", "2026-01-15"), "utf-8")
    keep(result(day=0))
    has(report(), "Tested on not stated", "The test has no date")
    has(report("--tested", "2026-01-14"), "Tested on 2026-01-14", "from after the test")


def test_the_command_makes_a_file_that_invents_nothing_and_then_checks_it(pykno, file):
    assert f"Wrote {file}" in pykno("laboratory")
    assert read_laboratory() == type(read_laboratory())(file)
    example = re.search(r"# \[\[instruments]]\n(# .*\n)+", file.read_text())[0]
    edited = file.read_text().replace('name = ""', 'name = "Ours"') + example.replace("# ", "")
    file.write_text(edited)
    has(pykno("laboratory"), "has no errors", "Ours", "Balance", "2028-01-15")
    assert file.read_text() == edited


def test_a_flag_outranks_the_file(filled, report):
    filled.parent.rename("moved")
    words = ("--laboratory-file", "moved/laboratory.toml", "--laboratory", "Van 2")
    has(report("1", *words, "--place", "On site"), "Van 2 Hauptstraße", "Place of test On site")


def test_numbers_count_up_and_never_repeat(filled, told, refused):
    given = numbers(told, "1-2") + numbers(told, "1")
    assert [number[:-5] for number in given] == [f"QC-{TODAY[:4]}-000{n}" for n in (1, 2, 3)]
    assert numbers(told, "1", "--number", "A/7") == ["A/7"]
    assert numbers(told, "1-2", "--number", "B") == ["B/1", "B/2"]
    for number in ("a/7", "B/2", given[0]):
        assert "An earlier report has" in refused("report", "1", "--number", number)
    refused("report", "1", "--number", "C", "-o", "no folder/out.pdf")
    assert numbers(told, "1", "--number", "C") == ["C"]
    filled.with_name("report-numbers.txt").unlink()
    assert not set(numbers(told, "1-2")) & set(given)


def test_a_list_of_numbers_that_cannot_be_written_costs_no_report(file, told):
    file.parent.write_text("This file is in the way.")
    assert "number was not added" in told("report", "1").err
    assert "End of report" in pdf_text("report-1.pdf")


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("format = 1", "format = 2\nnews = 1", "needs a newer Pykno"),
        ("address", "adress", "adress: this is not a known key. Did you mean address?"),
        ('"Room 12"', "Room 12", "not valid TOML"),
        ("'logo.png'", r'"C:\Users\logo.png"', "single quotes"),
        ("logo.png", "none.png", "none.png does not exist"),
        ("logo.png", "laboratory.toml", "not a PNG or JPEG picture"),
        ("logo.png", ".", "cannot be read"),
        ("logo.png", "cut.png", "truncated"),
        ("logo.png", "white.png", "cannot be seen on white paper"),
        ('"QC-"', '"=QC"', "number_prefix"),
        ('"probe"', '"prob"', "instruments[3].kind"),
        ('name = "steel 100"', "", "instruments[4].name: It is missing"),
        ('"porous"', '"porus"', "Did you mean porous?"),
        ("2028-01-15", '"15/01/2028"', "not a date"),
        ("2028-01-15", "2026-01-15", "before the day of the calibration"),
        ('"Line 2"\ncalibrated = 2027-01-01', '"line 1"\ncalibrated = 2027-01-15', "as block 1"),
        ('model = "UN30"', 'contact = "x"', "Move it above the first [[instruments]]"),
    ],
)
def test_a_bad_file_or_logo_is_named_and_nothing_is_written(filled, refused, old, new, reason):
    filled.with_name("cut.png").write_bytes(filled.with_name("logo.png").read_bytes()[:120])
    Image.new("RGBA", (9, 9), (0, 0, 0, 0)).save(filled.with_name("white.png"))
    filled.write_text(FORMAT_1.replace(old, new), "utf-8")
    for words in (["laboratory"], ["report", "1"]):
        has(refused(*words), "laboratory.toml", reason)
    assert not Path("report-1.pdf").exists()


@pytest.mark.parametrize(
    ("mode", "colour", "name"),
    [("I;16", 32896, "a.png"), ("CMYK", (127, 127, 127, 0), "a.jpg"), ("LA", (0, 127), "a.png")],
)
def test_a_grey_logo_stays_grey(filled, mode, colour, name):
    Image.new(mode, (40, 20), colour).save(filled.with_name(name))
    filled.write_text(FORMAT_1.replace("logo.png", name), "utf-8")
    Path("seen.png").write_bytes(read_laboratory().logo)
    with Image.open("seen.png") as seen:
        assert seen.getpixel((5, 5)) == pytest.approx((128, 128, 128), abs=2)


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("--received 1/2/2026", "not a date"),
        ("--received 2999-01-01", "in the future"),
        ("--received 2026-01-01 --sampled 2026-01-02", "before the day of --sampled"),
        ("--number =1", "letters, digits"),
        ("--laboratory-file none.toml", "none.toml: No such file"),
    ],
)
def test_a_bad_detail_is_refused(refused, words, reason):
    assert reason in refused("report", "1", *words.split())


@pytest.mark.parametrize(
    ("day", "certificate", "doubt"),
    [
        ("2025-12-31", None, "only calibrations from after the test"),
        ("2026-01-01", "old", ""),
        ("2026-06-30", "old", ""),
        ("2026-07-01", "old", "was due on 2026-06-30"),
        ("2027-01-01", "new", ""),
        ("", None, "no date"),
    ],
)
def test_a_test_gets_the_certificate_of_its_day(day, certificate, doubt):
    listed = [
        Instrument("balance", certificate="new", calibrated="2027-01-01"),
        Instrument("balance", certificate="old", calibrated="2026-01-01", due="2026-06-30"),
    ]
    (match,) = matches([Use("balance", "Balance", day=day)], listed)
    assert getattr(match.instrument, "certificate", None) == certificate
    assert (doubt in match.doubt, bool(match.doubt)) == (True, bool(doubt))


def test_a_typed_temperature_does_not_claim_the_probes_certificate(filled, keep, report):
    keep(result() | {"evidence": {"t": "typed"}})
    text = report("1")
    assert ("Thermometer not stated" in text, "K-2027-2" in text) == (True, False)


def test_the_end_mark_is_never_alone_on_a_page(told):
    for rows in range(1, 16):
        told("report", "--product", "Cola", "--remarks", "x\n" * rows, "-o", "out.pdf")
        last = list(pypdfium2.PdfDocument("out.pdf"))[-1].get_textpage().get_text_range()
        assert "Signature" in last


def test_the_manuals_example_of_two_instruments_is_accepted(filled):
    example = (ROOT / "docs/reports.md").read_text("utf-8").split("```toml")[1].split("```")[0]
    filled.write_text("format = 1\n" + example, "utf-8")
    assert [each.serial for each in read_laboratory(filled).instruments] == ["B-1234", "T-77"]
