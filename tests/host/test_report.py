"""PDF test reports, read back as text, and the recomputation that they rest on."""

import os
import random
import re
from decimal import Decimal
from functools import partial

import pypdfium2
import pytest
from reportlab.platypus import Spacer

from pykno.errors import Refusal
from pykno.methods import catalogue
from pykno.methods.calculation import calculate
from pykno.methods.series import Series, mean_outcome, statistics_of
from pykno.storage import chain
from pykno.storage.results import make_record
from pykno_host.archive.entry import Entry
from pykno_host.archive.recompute import recompute
from pykno_host.laboratory import usual_file
from pykno_host.laboratory.details import Laboratory
from pykno_host.notes import NOTES
from pykno_host.reports import styles
from pykno_host.reports.page import render
from pykno_host.reports.report import Issue, Report
from pykno_host.reports.writing import write_report
from pykno_host.sim import scenarios
from tests.support import runs
from tests.support.cases import METHOD_IDS, draw, expected
from tests.support.paths import ROOT
from tests.support.station import stored

HASH = "0123456789abcdef" * 4
BALANCE = {"kind": "balance", "dialect": "sics", "probe": "ds18b20"}
# OIML G 14's example, with the README's uncertainty.
OIML = "empty=733.95 full=859.94 c_full=-0.02 volume=99.75 u_volume=0.01"
BRICK = "dry=200 immersed=120 soaked=220 u_dry=0.01 u_soaked=0.02 solid_density=2.6 t=20 u_t=0.1"
VOID = {"number": 9, "reason": "Bubble under the lid", "operator": "Operator B"}


def record_of(method_id="pycnometer", inputs=OIML, evidence=None, **more):
    given = dict(pair.split("=") for pair in inputs.split()) if isinstance(inputs, str) else inputs
    outcome = calculate(catalogue.load(method_id), given)
    return make_record(outcome, evidence or {}, dict(BALANCE)) | more


def series_of(method_id, repeats):
    series = Series()
    for number, inputs in enumerate(repeats, 1):
        series.add(record_of(method_id, inputs), {}, number)
    evidence = {"series_" + name: text for name, text in statistics_of(series).items()}
    evidence["series_records"] = " ".join(number for number, _, _ in series.repeats)
    return make_record(mean_outcome(series, catalogue.load(method_id)), evidence, BALANCE)


def entry_of(record, number=7, **more):
    return Entry("e6614103", "Goods inward", number, HASH, record, **more)


def squeezed(text):
    return "".join(text.split())


@pytest.fixture
def path(tmp_path):
    return tmp_path / "report.pdf"


@pytest.fixture
def pages(path):
    """Writes a report, checks that its text keeps to the margins, and returns each page's."""

    def write(*entries, laboratory="", paper="a4"):
        write_report(entries, path, Issue(Laboratory(usual_file(), laboratory), paper=paper))
        found = []
        with pypdfium2.PdfDocument(path) as document:
            for page in document:
                text, (width, height) = page.get_textpage(), page.get_size()
                for index in range(text.count_rects()):
                    left, bottom, right, top = text.get_rect(index)
                    if top - bottom < 30:  # Not the stamp.
                        assert 45 < left <= right < width - 45
                        assert 20 < bottom <= top < height - 20
                found.append(" ".join(text.get_text_range().split()))
        return found

    return write


@pytest.fixture
def read(pages):
    return lambda record, **options: " ".join(pages(entry_of(record), **options))


def test_oiml_example_is_one_page_to_sign(pages):
    evidence = {
        "pycnometer": "Steel 1",
        "bath_minutes": "20",
        "full": "860.01",
        "full_zero": "0.07",
    }
    who = {"sample": "Paint 4", "operator": "Operator A", "time": "2027-03-04T14:05:00"}
    record = record_of(evidence=evidence, kind="result", **who)
    (text,) = pages(entry_of(record), laboratory="Works laboratory")
    for part in (
        "Works laboratory Address not stated",
        "Sample Paint 4",
        "Pycnometer. Source: OIML G 14 (2011), 5.1 A",
        "2027-03-04 14:05:00 Operator Operator A Station Goods inward (e6614103)",
        "Density 1.26387 ± 0.00025 g/cm³ 2.00 20.0 °C",
        "about 95 %",
        "Warnings none",
        "Steel 1: volume at 20 °C 99.75 ml (u = 0.01 ml)",
        "Time in the bath 20 min",
        "Full 0.07 860.01 859.94 -0.02",
        # (1.26387 - 0.0012) / 99.75 for each ml.
        "Volume at 20 °C 0.01 ml ∞ -0.01266 0.000127 100.0 %",
        f"Hash of record 7 {HASH}",
        "does not prove",
        "no legal type approval",
        "name and function Signature Date",
        "page 1 of 1",
    ):
        assert part in text
    assert "VOID" not in text
    assert "NOT VALID" not in text


@pytest.mark.parametrize("more", [{}, dict(sample="", operator=" ", time=None)])
def test_what_is_missing_is_not_invented(read, more):
    text = read(record_of(**more))
    for label in ("Sample", "Operator", "clock)", "Temperature", "Room air"):
        assert f"{label} not recorded" in text
    assert "Laboratory not stated" in text


@pytest.mark.parametrize("method_id", METHOD_IDS)
def test_every_method(read, method_id):
    given = draw(method_id, random.Random(method_id))
    record = record_of(method_id, given)
    assert recompute(record)[1] == []
    text = read(record)
    assert NOTES[method_id].source in text
    assert "Signature" in text
    assert "[U+" not in text
    assert text.lower().count("uncertainty budget:") == len(record["results"])
    for warning in record["warnings"]:
        assert warning in text
    for name, value in record["inputs"].items():
        assert name.startswith(("dof_", "u_")) or value in text, name

    shown = [Decimal(value) for value in re.findall(r"(\S+) ± ", text.split("Holds at")[1])]
    for truth in expected(method_id, given).values():
        places = [(value, value.as_tuple().exponent) for value in shown]
        assert any(abs(float(value) - truth) <= 0.501 * 10.0**last for value, last in places)


def test_budget_and_its_bars_are_largest_first(read, path):
    # Each g moves the density by 0.99985 / 99.75, so the variances are as 9 to 16.
    text = read(record_of(inputs="empty=733.95 u_empty=0.03 full=859.92 u_full=0.04 volume=99.75"))
    assert "Full 0.04 g ∞ 0.01002 0.000401 64.0 % Empty 0.03 g ∞ -0.01002 0.000301 36.0 %" in text
    with pypdfium2.PdfDocument(path) as document:
        boxes = [shape.get_bounds() for shape in document[0].get_objects() if shape.type == 2]
    upper, lower = sorted((b for b in boxes if round(b[3] - b[1]) == 7), key=lambda b: -b[1])
    assert (upper[2] - upper[0]) / (lower[2] - lower[0]) == pytest.approx(64 / 36, rel=0.001)


def test_reference_temperature_comes_first(read):
    text = read(record_of(inputs=OIML + " t=25 u_t=0.1 expansion=0.001"))
    # 1.263868 · 1.005, by the guide's equation 1.
    first = r"Holds at Density at reference temperature 1\.27019 ± \S+ g/cm³ 2\.00 20\.0 °C"
    second = r" Density at test temperature 1\.26387 ± \S+ g/cm³ 2\.00 25\.0 °C"
    assert re.search(first + second, text)


def test_density_in_air_is_marked(read):
    text = read(record_of("defined-volume", "empty=100 full=200 volume=100 u_volume=0.1"))
    assert "Density, in air 1.0000 ± 0.0020 g/cm³" in text
    assert "is not the true density" in text


def test_exact_inputs_claim_no_uncertainty(read):
    text = read(record_of(inputs=OIML.replace(" u_volume=0.01", "")))
    assert "1.26387 g/cm³, U not evaluated" in text


def test_a_computed_density_is_not_called_exact(read):
    liquid = "liquid_density_ref=0.8 u_liquid_density_ref=0.001 liquid_expansion=0.001"
    text = read(record_of("water", liquid + " t=20 u_t=0.1"))
    assert "Liquid density 0.800000 g/cm³ (computed)" in text
    assert "Taken as exact: Liquid expansion." in text


def test_the_water_table_has_its_source(read):
    assert "Water table cipm (Tanaka" in read(record_of("porous", BRICK + " water_model=cipm"))


def test_the_end_mark_is_never_alone_on_a_page():
    """The annex's last line moves down in steps of 3 points, past the first page's end."""

    def annex(gaps, width):
        return [*(Spacer(0, 3) for _ in range(gaps)), styles.paragraph("Last line", styles.NOTE)]

    counts = set()
    for gaps in range(150, 200):
        report = Report("Title", "", "", lambda _: [], annex=partial(annex, gaps))
        with pypdfium2.PdfDocument(render({"7": report}, Issue(Laboratory(usual_file())))) as pdf:
            text = pdf[len(pdf) - 1].get_textpage().get_text_range()
            counts.add(len(pdf))
        assert "Last line" in text
        assert "End of report 7" in text
    assert counts == {1, 2}


def test_five_results_are_signed_on_their_own_page(pages):
    first, *annex = pages(entry_of(record_of("porous", BRICK)))
    assert re.search(r"Open porosity 20\.000 ± \S+ % .* Absorption 10\.000 ± ", first)
    assert "Signature" in first
    assert "Annex, uncertainty budget: Closed porosity" in annex[-1]


def test_load_cell_from_the_first_format(read):
    lines = (ROOT / "tests/storage/format_1/records/000001.txt").read_bytes().splitlines()
    text = read(chain.unseal(lines[1]).record())
    assert "Density 7.858 ± 0.078 g/cm³" in text
    assert "calibration weight 500 g; zero 84001.6875 counts; span 1074012.625 counts" in text
    assert "Raw zero (counts) Raw load (counts) Net (g)" in text
    assert "In air 235488.25 1550468.375 612.18 0.292" in text
    assert "Probe not recorded" in text
    assert "Liquid density 0.998207 g/cm³" in text  # Tanaka's table.
    assert "linearity" not in text


def test_record_from_a_station_with_every_part(read, flash):
    _, record = runs.on_cpython("oil_with_every_part", flash)
    text = read(record)
    assert record["time"].replace("T", " ") in text
    assert "Room air " + record["evidence"]["weather"] in text
    assert "Sartorius" in text
    assert "Probe PT100 Pycnometer" in text
    assert f"raw {record['evidence']['t']} °C" in text


def test_checks_typed_temperatures_and_unknown_evidence_are_shown(read):
    evidence = {"t": "typed", "full_standard": "850", "full_check": "850.02", "shelf": "B 12"}
    text = read(record_of(inputs=OIML + " t=20.2 u_t=0.3", evidence=evidence))
    assert "20.2 °C (u = 0.3 °C; typed in)" in text
    assert "DS18B20; no reading of it is recorded" in text
    assert "Check with 850 g 850.02" in text
    assert "shelf B 12" in text


def test_series_statistics(read):
    cup = "empty=100 volume=100 u_volume=0.001 t=20 u_t=0.1 full="
    text = read(series_of("defined-volume", [cup + full for full in ("200", "201", "202")]))
    assert "n = 3: records 1, 2, 3 Mean 1.010 g/cm³ Std. deviation s 0.010 g/cm³" in text
    assert "Minimum 1.000 g/cm³ Maximum 1.020 g/cm³" in text
    # Student's t for two degrees of freedom is 4.53 (GUM, table G.2), and u is 0.01 / √3.
    assert "1.010 ± 0.026 g/cm³ 4.53" in text
    assert "one repeat's readings" in text
    assert "Signature" in text


def test_series_gives_only_the_results_that_it_stores(read):
    """An older firmware's mean has no porosity, since it kept no scatter for that."""
    record = series_of("porous", [BRICK, BRICK.replace("soaked=220", "soaked=220.1")])
    outcome, differences = recompute(record)
    names = [result.output.name for result in outcome.results]
    assert (names, differences) == (["density", "true_density"], [])
    assert "porosity" not in read(record)


def test_a_series_report_has_the_mean_porosity(read, flash):
    bench, _, _ = runs.play("porous", flash)
    scenarios.repeat_and_finish(bench, scenarios.find("Solids", "porous"))
    bench.wait(2)
    text = read(stored(bench, 3))
    assert "n = 2: records 2, 3" in text
    assert "Open porosity" in text
    assert "scatter_" not in text


@pytest.mark.parametrize(
    ("key", "text"), dict(value="1.2639", U="0.0001", k="3", t="25", unit="kg/m3").items()
)
def test_each_stored_figure_is_recomputed(key, text):
    record = record_of()
    record["results"][0][key] = text
    outcome, (sentence,) = recompute(record)
    assert outcome.results[0].text() == "1.26387 ± 0.00025 g/cm³"
    assert f"{key} is stored as {text} but" in sentence


def test_lost_added_and_mislabelled_results_are_found():
    record = record_of("porous", BRICK)
    record["results"][0]["in_air"] = True
    record["results"][2]["name"] = "colour"
    assert recompute(record)[1] == [
        "The density differs when computed again: it is wrongly marked as in air.",
        "The stored colour is not a result of the stored inputs.",
        "The inputs give open_porosity, which is not stored.",
    ]


def test_refused_inputs_give_no_outcome():
    record = record_of()
    record["inputs"]["full"] = "1"
    outcome, (sentence,) = recompute(record)
    assert outcome is None
    assert "refused (full: " in sentence


@pytest.mark.parametrize(
    ("fault", "stamp", "reason"),
    [
        (dict(void=VOID), "VOID:", "record 9 (operator: Operator B; time: not recorded)"),
        (dict(void=VOID, problems=["No. 6 is missing."]), "VOID:", "lid No. 6 is missing."),
        (dict(problems=["Its hash is wrong."]), "NOT VALID:", "Its hash is wrong."),
        ({}, "NOT VALID:", "value is stored as 2.1 but"),
    ],
)
def test_unusable_record_is_stamped_on_every_page(pages, fault, stamp, reason):
    record = record_of("porous", BRICK, sample="long " * 1500)
    if not fault:
        record["results"][0]["value"] = "2.1"
    texts = pages(entry_of(record, **fault))
    assert len(texts) > 1
    assert all(stamp in text and "Signature" not in text for text in texts)
    assert reason in " ".join(texts)
    assert ("Sensitivity" in " ".join(texts)) == bool(fault)


@pytest.mark.parametrize("key", ["method", "inputs", "results"])
@pytest.mark.parametrize("junk", [None, "<b>", [], [1], [{}], {"full": 5}, [{"name": []}]], ids=str)
def test_damaged_record_is_reported_as_not_valid(read, key, junk):
    text = read(record_of() | {key: junk})
    assert "NOT VALID:" in text
    assert "Signature" not in text


def test_the_curve_of_linearity_stands_with_the_balance(read):
    text = read(record_of(inputs=OIML + " weighing_range=2200 u_bow=0.008 u_s_bend=0.008"))
    balance = text.partition("data format sics")[2].partition("Probe")[0]
    assert squeezed("weighing range 2200 g; linearity, bow u = 0.008 g") in squeezed(balance)
    assert "linearity, S" in balance


def test_each_report_counts_its_own_pages(pages):
    brick = entry_of(record_of("porous", BRICK), 2, void=VOID)
    texts = pages(entry_of(record_of(), 1), brick, entry_of(record_of(), 3))
    found = [re.search(r"Record (\d) of .* page (\d) of (\d)", text).groups() for text in texts]
    assert ["".join(numbers) for numbers in found] == ["111", "212", "222", "311"]
    assert ["VOID" in text for text in texts] == [False, True, True, False]


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("<b>", None),
        ("=1+1", None),
        ("&amp; &#65; </para><img src='x'/>", None),
        ("Crème Łódź Việt Ελαιόλαδο Подсолнечное ґї ° ± ³ µ ·", None),
        ("Cre\u0300me", "Crème"),
        ("中 😀 \ud800", "[U+4E2D] [U+1F600] [U+D800]"),
        ("a\0\n\t\x1b\xad\u202eb", "a[U+0000][U+000A][U+0009][U+001B][U+00AD][U+202E]b"),
        ("x\u0301\u0301", "x\u0301[U+0301]"),
    ],
    ids=ascii,
)
def test_text_stays_text(pages, name, shown):
    record = record_of(evidence={"pycnometer": name}, sample=name, operator=name, warnings=[name])
    entry = Entry("e6614103", name, 7, HASH, record, void={"number": 9, "reason": name})
    text = " ".join(pages(entry, laboratory=name))
    assert squeezed(text).count(squeezed(shown or name)) >= 7


@pytest.mark.parametrize("name", ["Ж" * 6000, "Ж Ж" * 3000, "Ж中" * 1000], ids=len)
@pytest.mark.parametrize("field", ["sample", "operator"])
def test_text_longer_than_a_page_is_whole(read, name, field):
    text = read(record_of(**{field: name}))
    assert text.count("Ж") == name.count("Ж")
    assert "1.26387 ± 0.00025" in text


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_paper(read, path, paper, size):
    read(record_of(), paper=paper)
    with pypdfium2.PdfDocument(path) as document:
        assert tuple(round(side) for side in document[0].get_size()) == size


def test_refusals_write_nothing(path):
    good = entry_of(record_of())
    for entries, target, paper, reason in (
        ([good, entry_of({"kind": "void"}, 8)], path, "a4", "record 8: .*not a result"),
        ([], path, "a4", "none to report"),
        ([good], path, "a5", "not a4 or letter"),
        ([good], path.parent, "a4", "not a file"),
        ([good], path / "missing.pdf", "a4", "cannot be written"),
        ([good], path.with_name("x" * 300), "a4", "cannot be written"),
    ):
        with pytest.raises(Refusal, match=reason):
            write_report(entries, target, Issue(paper=paper))
    assert list(path.parent.iterdir()) == []


def test_full_disk_keeps_the_earlier_file(path, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    path.write_bytes(b"earlier")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(Refusal, match="The disk is full"):
        write_report([entry_of(record_of())], path)
    assert [file.read_bytes() for file in path.parent.iterdir()] == [b"earlier"]
