"""Lots and products' results in the archive: verified, listed, exported and reported."""

import csv
import json
import random
import sqlite3

import pypdfium2
import pytest

from pykno.maths.number import parse, scaled
from pykno.methods import catalogue
from pykno.methods.calculation import calculate
from pykno.methods.series import Series, mean_outcome, statistics_of
from pykno.plant.lots import assess_lot, per_gram
from pykno.plant.verdict import density_at, judge
from pykno.storage import chain
from pykno.storage.results import make_record
from pykno_host.archive.store import Archive, StationRow
from pykno_host.archive.summaries import summary
from pykno_host.cli import main
from pykno_host.reports.control import Control, broken_rules, control_of, cpk
from pykno_host.reports.histogram import Histogram
from pykno_host.reports.lot_findings import LotFindings
from tests.support.archives import pdf_text
from tests.support.lots import sample

BALANCE = {"kind": "balance", "dialect": "sics", "probe": "ds18b20"}
COLA = dict(unit="g/cm3", t_ref="20", low="1.04", high="1.046", rule="guard")
# The flow rates of the NIST/SEMATECH e-Handbook of Statistical Methods, 6.3.2.2.
FLOW = ["49.6", "47.6", "49.9", "51.3", "47.8", "51.2", "52.6", "52.4", "53.6", "52.1"]


def judged(record, day=4, **specification):
    stamp = {"time": f"2027-03-{day:02}T08:00:00"} if day else {}
    record = record | stamp | {"product": "Cola", "batch": "B7"}
    return record | {"verdict": judge(record, COLA | specification)}


def result(density=1.043, t="20", method="pycnometer", **more):
    """A cup of 100 ml, weighed so as to give this true density."""
    full = f"{50 + (density - 0.0012) * 100 / 0.99985:.9f}"
    inputs = dict(empty="50", full=full, volume="100", u_volume="0.01", t=t)
    return judged(make_record(calculate(catalogue.load(method), inputs), {}, BALANCE), **more)


def mean_of(repeats, dropped=None, **more):
    series = Series()
    for number, record in repeats.items():
        series.add(record, {}, number)
    if dropped is not None:
        series.leave_out(dropped)
    evidence = {"series_" + name: text for name, text in statistics_of(series).items()}
    evidence["series_records"] = " ".join(number for number, _, _ in series.repeats)
    outcome = mean_outcome(series, catalogue.load("pycnometer"))
    return judged(make_record(outcome, evidence, BALANCE), **more)


def lot(gross=("545",) * 30, density="1.043", **more):
    inputs = {"density": density, "u_density": "0.0001", "air_density": "0.0012"} if density else {}
    record = dict(kind="lot", firmware="0.3.0", time="2027-03-04T09:00:00", product="Cola")
    record |= dict(batch="B7", nominal="500", unit="ml" if density else "g", lot_size=400)
    record |= dict(gross=list(gross), tare="22", taken_back=[], inputs=inputs, U="0.4")
    record |= dict(per_gram=per_gram(inputs)[0], instrument=BALANCE, warnings=[])
    record |= ({"density_record": 1} if density else {}) | more
    return record | {"outcome": assess_lot(record)}


def by_weight(contents, **more):
    return lot(contents, density="", **{"tare": "0"} | more)


def void(number):
    return dict(kind="void", record=number, reason="Bubble")


def write_archive(path, records):
    path.unlink(missing_ok=True)
    with Archive(path, True) as archive:
        archive.put_station(StationRow("e661", "Line 1", len(records), 0))
        previous = chain.NO_HASH
        for number, record in enumerate(records, 1):
            line = chain.unseal(chain.seal(record, number, previous))
            archive.add("e661", line)
            previous = line.hash()
        archive.commit()


@pytest.fixture
def keep(tmp_path, monkeypatch):
    """Makes the default archive hold just these records, from No. 1 on."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYKNO_ARCHIVE", raising=False)
    return lambda *records: write_archive(tmp_path / "pykno.sqlite", records)


@pytest.fixture
def report(pykno, tmp_path):
    """Returns a report's text, once it is seen to keep to the margins."""

    def read(*words):
        (tmp_path / "out.pdf").unlink(missing_ok=True)
        pykno("report", *words, "-o", "out.pdf")
        pages = []
        with pypdfium2.PdfDocument(tmp_path / "out.pdf") as document:
            for page in document:
                text, (width, height) = page.get_textpage(), page.get_size()
                for left, bottom, right, top in map(text.get_rect, range(text.count_rects())):
                    assert 45 < left <= right < width - 45 or top - bottom > 60  # Or the stamp.
                    assert 20 < bottom <= top < height - 20
                pages.append(" ".join(text.get_text_range().split()))
        assert "[U+" not in "".join(pages)
        return " ".join(pages)

    return read


@pytest.fixture
def problems(capsys):
    def verify():
        status = main(["records", "verify", "--json"])
        found = json.loads(capsys.readouterr().out)[0]["problems"]
        assert status == bool(found)
        return " ".join(found)

    return verify


def has(text, *parts):
    for part in parts:
        assert part in text


def test_the_published_individuals_chart():
    values = [parse(value) for value in FLOW]
    control = control_of(values)
    figures = (control.mean, control.sigma * parse("1.128"), control.lower, control.upper)
    assert [figure.fixed(4) for figure in figures] == ["50.8100", "1.8778", "45.8159", "55.8041"]
    assert broken_rules(values, control) == {}


@pytest.mark.parametrize(
    ("low", "high", "index"),
    [("8", "20", "0.6667"), ("8", "", "1.3333"), ("", "20", "0.6667"), ("17", "", "-0.1667")],
)
def test_the_published_capability(low, high, index):
    """The first three are the same handbook's, from 6.1.6."""
    limits = [parse(limit) if limit else None for limit in (low, high)]
    assert cpk(Control(scaled(16), scaled(2)), *limits).fixed(4) == index


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("tenths", "broken"),
    [
        ([0, 31], {1: [1]}),
        ([0, 30], {}),
        ([21, 0, 21, 0], {2: [2]}),
        ([21, 21, 0], {1: [2]}),
        ([21, 0, 0, 21], {}),
        ([21, -21, 20], {}),
        ([11, 11, 0, 11, 11], {4: [3]}),
        ([11, 11, 0, 0, 11, 11], {}),
        ([1] * 9, {7: [4], 8: [4]}),
        ([1] * 7 + [0] + [1] * 7, {}),
        ([0] * 9, {}),
        ([25, 31], {1: [1, 2]}),
    ],
)
def test_each_rule_at_its_edge(tenths, broken, sign):
    values = [scaled(sign * each, 1) for each in tenths]
    assert broken_rules(values, Control(scaled(0), scaled(1))) == broken


def test_a_lot_report_has_all_that_is_signed_for(keep, report):
    gross = sample(30, 2, "545", "526") + sample(30, 1, "546.5", "510")
    keep(result(), lot(gross, taken_back=["1090.2"], tare_s="0.21", tare_count=10), void(9))
    text = report()
    has(
        text,
        *("Lot report", "Record 2", "Product Cola Batch B7", "ACCEPT Both tests pass."),
        "1 pack is below Q - 2T = 470 ml, and may not bear the e-mark: pack 60.",
        "Lot of 400, non-destructive: 30 packs, and 30 more",
        "2 of 30 (accept up to 1, reject from 3): undecided.",
        "3 of 60 (accept up to 4, reject from 5): passes.",
        # 0.99985 / 1.0418 ml a gram, with 28 packs of 523 g and 2 of 504 g.
        "500.72 ml, of the first 30, with standard deviation s = 4.626 ml "
        "(mean limit Q - 0.503 s = 497.67 ml): passes.",
        *("Q - 2T 470", "Q - T 485", "Q 500", "22 g, the mean of 10 empty packs, with s = 0.21 g"),
        *("1.043 g/cm³ at 20 °C", "No. 1: product Cola; batch B7", "taken back 1090.2 g"),
        "0.4 ml (k = 2), within the directive's T/5 = 3 ml",
        *("30 526 22 483.71 defective", "60 510 22 468.35 below Q - 2T", "Warnings none"),
    )
    assert text.index("Hash of record 2") < text.index("Signature") < text.index("page 2 of")


@pytest.mark.parametrize(
    ("record", "parts"),
    [
        (by_weight(sample(30, 3)), ["REJECT Too many", "sold by weight"]),
        (by_weight(sample(30, 2)), ["SECOND SAMPLE NEEDED"]),
        (by_weight(["503"], lot_size=1), ["NO VERDICT", "Annex, every pack"]),
        (by_weight(sample(99, 3), lot_size=99), ["NO VERDICT", "3 of 99"]),
        (by_weight(sample(80, 4) * 2, lot_size=5000), ["ACCEPT", "8 of 160", "160 484.9"]),
        (by_weight(["523"] * 20, tare=["20"] * 20, destructive=True), ["own", "20 523 20 503.00"]),
        (by_weight(sample(30, 1, bad="484.999")), ["484.999 defective"]),
        (by_weight(sample(31, 1, bad="400")), ["Beyond the sample, but below Q - 2T: pack 31"]),
        (by_weight(sample(30, 1, bad="5030")), ["hollow bar"]),
        (by_weight(sample(30, 0), U="3.1", tare_s="4"), ["OVER", "a fifth of T", "tare varies"]),
        (by_weight(sample(30, 0), product="<b>&", warnings=["Odd."]), ["Product <b>&", "Odd."]),
        (lot(density_record=77), ["No. 77, which is not in this archive"]),
    ],
)
def test_other_lots(keep, report, problems, record, parts):
    keep(record)
    assert problems() == ""
    has(report("1"), "Signature", *parts)


def test_a_pack_on_a_limit_is_in_the_bar_above_it():
    record = by_weight(["485", "484.99", "470", "469.99", "500", "1"], lot_size=6)
    assert Histogram(LotFindings(record)).bars == dict.fromkeys([-5, -6, -10, -11, 0, -26], 1)


def test_a_void_lot_cannot_be_signed(keep, report):
    keep(result(), lot(), void(2))
    text = report("2")
    has(text, "VOID", "Verdict as stored, not to be used", "must not be signed")
    assert "Signature" not in text


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"gross": ["500"] * 30}, "verdict is stored as accept but computes as reject"),
        ({"inputs": {"density": "1.05"}}, "per_gram is stored as"),
        ({"inputs": {"density": "1043"}}, "refused"),
        ({"unit": "g"}, "inputs give ml"),
        ({"tare": ["22"] * 31}, "30 gross weights and 31 tares"),
        ({"lot_size": 501}, "needs 50"),
        ({"gross": ["545"] * 30 + ["x"]}, "unreadable"),
        *[({key: None}, "unreadable") for key in ("gross", "tare", "outcome", "inputs", "U")],
    ],
)
def test_a_forged_lot_is_found_and_marked_everywhere(keep, problems, report, pykno, changes, said):
    keep(result(), lot() | changes)
    has(problems(), "No. 2: ", said)
    text = report()
    assert ("NOT VALID" in text, "Signature" in text) == (True, False)
    assert "PROBLEM" in pykno("records", "list").splitlines()[-1]
    assert "1 of them are void or have a problem" in pykno("records", "export", "out.csv")


def test_a_lot_falls_with_its_density_record(keep, problems, report):
    forged = result() | {"inputs": result(1.05)["inputs"]}
    for source, later, said in (
        (result(), [void(1)], "is void"),
        (forged, [], "has a problem"),
        (result(1.043001), [], "gives 1.043001 g/cm³, but the lot used 1.043000"),
        (result(t="25"), [], "gives no true density at 20 °C"),
        (void(9), [], "is not a result"),
    ):
        keep(source, lot(), *later)
        assert f"No. 2: No. 1, this lot's density record, {said}." in problems()
        assert "NOT VALID" in report("2")
    keep(result(), lot(), void(1), void(2))
    assert problems() == ""


def test_a_damaged_density_record_is_not_taken_for_an_absent_one(keep, problems):
    keep(result(), lot())
    with sqlite3.connect("pykno.sqlite") as database:
        database.execute("UPDATE records SET raw = substr(raw, 2) WHERE number = 1")
    assert "this lot's density record, cannot be read" in problems()


def test_a_lot_is_valid_with_the_density_that_the_station_gives_it(keep, problems):
    keep(result(1.04271247), lot(density="1.0427125"))
    assert problems() == ""


def test_a_lot_is_valid_if_its_product_has_another_reference_temperature(keep, problems):
    """1.043 g/cm³ at 23 °C, at 0.0003 a kelvin, is 1.043 · 1.0009 at 20 °C."""
    inputs = result(t="23")["inputs"] | {"expansion": "0.0003", "t_ref": "23"}
    source = make_record(calculate(catalogue.load("pycnometer"), inputs), {}, BALANCE)
    keep(judged(source, t_ref="23"), lot(density="1.0439387"))
    assert problems() == ""


def test_a_lot_takes_the_true_density_to_six_decimals(keep, problems):
    source = result(1.0431234, method="defined-volume")
    keep(source, lot(density=density_at(source, scaled(20), True)[0].fixed(6)))
    assert problems() == ""
    keep(source, lot(density=source["results"][0]["value"]))
    assert "but the lot used" in problems()


@pytest.mark.parametrize("forged", [{"word": "PASS"}, {"value": "1.043"}, {"unit": "x"}, None])
def test_a_forged_verdict_is_found(keep, problems, report, pykno, forged):
    record = result(1.05)
    keep(record | {"verdict": record["verdict"] | forged if forged else "PASS"})
    assert "No. 1: The verdict" in problems()
    assert "NOT VALID" in report()
    assert "PROBLEM" in pykno("records", "list")


@pytest.mark.parametrize(
    ("record", "parts"),
    [
        (result(), ["Verdict PASS", "1.04300 ± 0.00021 g/cm³ at 20 °C", "1.04 to 1.046", "Guard"]),
        (result(1.046001, rule="simple"), ["Verdict FAIL", "judged 1.046001 ±", "Simple accept"]),
        (result(unit="brix", low="10", high=""), ["°Bx", "at least 10"]),
        (result(t="25"), ["NO VERDICT", "needs its expansion"]),
        (result(low="1.0429", high="1.0431"), ["TOO CLOSE Value", "cannot give a PASS"]),
    ],
)
def test_a_results_report_has_its_verdict(keep, report, record, parts):
    keep(record)
    has(report(), "Product Cola Batch B7", "Signature", *parts)


def test_lists_and_exports_have_lots_and_verdicts(keep, pykno, tmp_path):
    plain = {k: v for k, v in result().items() if k not in ("product", "batch", "verdict")}
    keep(result(), lot(sample(30, 1, "545", "500"), batch="=1+1"), plain, void(9))
    header, _, first, second, _ = pykno("records", "list").splitlines()
    has(header, "product", "batch", "verdict")
    has(first, "Cola", "B7", "PASS")
    has(second, "Cola", "=1+1", "1 below 2T", "ACCEPT")
    listed = pykno("records", "list", "--product", "COL", "--json")
    assert [(entry["number"], entry["verdict"]) for entry in listed] == [(1, "PASS"), (2, "ACCEPT")]

    pykno("records", "export", "out.csv", "--product", "cola")
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    keys = ("product", "batch", "verdict", "name", "unit", "below_2t")
    assert [[row[key] for key in keys] for row in rows] == [
        ["Cola", "B7", "PASS", "density", "g/cm3", ""],
        ["Cola", "'=1+1", "ACCEPT", "mean", "ml", "1"],
    ]
    keep(plain)
    assert "verdict" not in pykno("records", "list")


def test_a_summary_starts_with_the_verdict():
    assert summary(result(1.05)) == "Cola, batch B7: FAIL; 1.05000 ± 0.00021 g/cm³ at 20 °C"
    assert summary(result(unit="brix", low="10", high="12")).endswith(" °Bx")
    assert summary(lot()).startswith("Cola, batch B7: ACCEPT; 30 of 400 weighed; 0 defective")


def steady(count, **more):
    noise = random.Random(3)
    return [result(noise.gauss(1.043, 0.0004), **more) for _ in range(count)]


def test_a_product_report_gives_the_published_figures(keep, report):
    limits = dict(unit="kg/m3", low="1044", high="1060")
    keep(*[result(1 + float(value) / 1000, **limits) for value in FLOW])
    has(
        report("--product", "Cola"),
        *("Mean 1050.8 kg/m³, n = 10", "Sigma 1.66 kg/m³", "Control limits 1045.8 to 1055.8"),
        *("Cpk 1.36, from too few results", "10 PASS, 0 TOO CLOSE, 0 FAIL", "Out of control none"),
        *("Lower limit 1044", "Upper limit 1060", "UCL 1055.8", "Left out none"),
        "PASS guard band",
    )


def test_points_out_of_control_are_listed_with_their_rule(keep, report):
    keep(*steady(29), result(1.0465))
    text = report("--product", "Cola")
    has(text, "B7 1.04650 ± 0.00021 1: beyond 3 sigma", "not in control", "29 PASS", "1 FAIL")
    assert "too few" not in text


def test_what_is_left_out_is_counted(keep, report):
    repeats = {4: result(), 5: result(1.0431), 6: result(1.06)}
    keep(
        *(result(1.2), result(1.2) | {"inputs": result()["inputs"]}, result(t="25")),
        *(*repeats.values(), mean_of(repeats, dropped=2), void(1)),
        *(result(1.2) | {"product": "Cola Zero"}, lot(density_record=7)),
    )
    has(
        report("--product", "cola"),
        "1 void (No. 1); 1 not valid (No. 2); 1 without a value (No. 3); "
        "3 repeats in a series (No. 4, 5, 6)",
        *("Mean 1.04305 g/cm³, n = 1", "mean of 2"),
    )


def test_repeats_count_once_and_only_if_their_mean_does_not(keep, report, refused):
    repeats = {1: result(), 2: result(1.0431)}
    keep(*repeats.values(), mean_of(repeats), void(3))
    assert "of 2 charted" in report("--product", "Cola")
    keep(*repeats.values(), mean_of(repeats, day=5))
    assert "series: 2" in refused("report", "--product", "Cola", "--until", "2027-03-04")


def test_a_product_report_says_that_records_are_missing(keep, report):
    keep(*steady(3))
    assert "lacks some" not in report("--product", "Cola")
    with sqlite3.connect("pykno.sqlite") as database:
        database.execute("DELETE FROM records WHERE number = 2")
    assert "lacks some" in report("--product", "Cola")


def test_a_range_of_days_holds_both_its_ends(keep, report):
    keep(*[result(day=day) for day in (1, 2, 3, 4, None)])
    text = report("--product", "Cola", "--since", "2027-03-02", "--until", "2027-03-03")
    has(text, "from 2027-03-02 to 2027-03-03", "of 2 charted", "1 with no time")
    assert "of 5 charted" in report("--product", "Cola")


@pytest.mark.parametrize(
    "change", [{"high": "1.05"}, {"unit": "brix"}, {"t_ref": "20.3"}, {"method": "defined-volume"}]
)
def test_each_specification_has_its_own_chart(keep, report, change):
    keep(*steady(6), *steady(5, **change))
    has(report("--product", "Cola"), "changed within", "period 2 of 2", "n = 6", "n = 5")


@pytest.mark.parametrize(
    ("records", "parts"),
    [
        ([result()], ["Cpk not given", "Too few results"]),
        ([result(low="", high="")], ["there are no limits", "1 NO VERDICT"]),
        (steady(4), ["Cpk not given", "Too few results"]),
        ([result()] * 30, ["Cpk not given", "all the same"]),
        ([result()] * 29 + [result(1.0431)], ["only 2 different values"]),
        (steady(6, low=""), ["one-sided (upper limit)"]),
        (steady(6, low="", high=""), ["Cpk not given: there are no limits", "UCL"]),
        (steady(3) + steady(3, rule="simple"), ["n = 6", "Guard band", "Simple acceptance"]),
    ],
)
def test_thin_data_give_no_misleading_figure(keep, report, records, parts):
    keep(*records)
    text = report("--product", "Cola")
    has(text, *parts)
    assert ("UCL" in text) != ("Too few results" in text or "all the same" in text)


def test_a_product_reports_name_and_refusals(keep, pykno, refused, tmp_path):
    keep(result() | {"product": "../Cola 1/2 l"})
    assert "Did you mean ../Cola 1/2 l?" in refused("report", "--product", "Cola")
    assert "only with --product" in refused("report", "--since", "2027-03-01")
    name = ("--product", "../Cola 1/2 l")
    assert "either" in refused("report", "1", *name)
    assert "not a date" in refused("report", *name, "--since", "1.3.2027")
    assert "no result to chart" in refused("report", *name, "--since", "2028-01-01")
    assert not list(tmp_path.glob("*.pdf"))
    pykno("report", *name)
    assert [path.name for path in tmp_path.glob("*.pdf")] == ["product-Cola-1-2-l.pdf"]


def test_a_long_product_report_counts_every_result_and_lists_few(keep, told):
    """Values that alternate by 0.0002 have that moving range, so sigma is 0.0002 / 1.128."""
    records = [result(1.0429), result(1.0431)] * 600
    keep(*records)
    told("report", "--product", "Cola")
    text = pdf_text("product-Cola.pdf")
    has(text, "1200 PASS", "Mean 1.04300 g/cm³, n = 1200", "Sigma 0.000177", "Cpk 5.64")
    has(text, "too many to draw", "Results that failed None.", "page 1 of 2")
    keep(*records, *[result(1.05)] * 40)
    told("report", "--product", "Cola")
    text = pdf_text("product-Cola.pdf")
    has(text, "1200 PASS, 0 TOO CLOSE, 40 FAIL", "shows the last 30 of 40", "1240 2027-03-04")
    assert "page 4" not in text


def test_results_that_are_too_close_push_no_failure_out_of_a_long_report(keep, told):
    keep(result(1.05), *[result()] * 470, *[result(1.046)] * 31)
    told("report", "--product", "Cola")
    failed, too_close = pdf_text("product-Cola.pdf").split("Results that ")[1:]
    has(failed, "1 2027-03-04 08:00:00 B7 1.05000 ± 0.00021 FAIL")
    has(too_close, "shows the last 30 of 31")


def test_only_the_last_periods_of_many_have_a_chart(keep, report):
    keep(*[result(high=f"1.0{460 + step}") for step in range(50)])
    text = report("--product", "Cola")
    has(text, "last 6 of the 50 periods", "period 50 of 50", "shows the last 30 of 44", "50 PASS")
    has(text, "44 to 44 1.04 to 1.0503 g/cm³ at 20 °C 1 PASS")
    assert text.count("Control chart") == 6
