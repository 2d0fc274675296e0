"""`pykno lot` with sheets as people bring them. Its verdicts are tested in tests/plant."""

import statistics
from fractions import Fraction

import openpyxl
import pytest

from pykno_host.cli import main
from tests.support.lots import sample
from tests.support.sheets import LAB_SHEETS, Said, save

GOOD = sample(30, 0)


@pytest.fixture
def lot(tmp_path, capsys):
    """Later options replace the usual ones. Row 2 holds the first pack."""

    def run(rows, options="", header="net", has_tare=True):
        path = tmp_path / "lot.csv"
        if isinstance(rows, list):
            path.write_text("\n".join([header, *rows]), "utf-8")
        else:
            path = rows
        if "--tare" not in options and "tare" not in header.lower() and has_tare:
            options += " --tare 0"
        status = main(["lot", str(path), "--nominal", "500", "--lot-size", "400", *options.split()])
        return Said(status, *capsys.readouterr())

    return run


def test_volume_has_the_correction_for_the_air(lot):
    found = lot(["543.5"] * 30, "--density 1.043 --tare 22 --json", "gross").json()
    volume = Fraction("521.5") * Fraction("0.99985") / (Fraction("1.043") - Fraction("0.0012"))
    assert float(found["mean"]) == pytest.approx(float(volume), abs=1e-8)
    assert (found["unit"], found["warnings"]) == ("ml", [])


def test_each_pack_may_have_its_own_tare(lot):
    rows = [f"{n};0,{523 + n}0;{20 + n}" for n in range(30)]
    said = lot(rows, "--json", "Pack;Gross weight (kg);Tare [g]")
    assert (said.json()["mean"], said.json()["s"]) == ("503", "0")


def test_a_workbook(lot, tmp_path):
    book = openpyxl.Workbook()
    for sheet, weight in ((book.active, 490), (book.create_sheet("Late"), 503.5)):
        for row in [["gross"]] + [[weight]] * 30:
            sheet.append(row)
    book.save(tmp_path / "lot.xlsx")
    assert "--sheet" in lot(tmp_path / "lot.xlsx").refusal()
    assert lot(tmp_path / "lot.xlsx", "--sheet Late --json").json()["mean"] == "503.5"


def test_no_tare_and_two_are_refused(lot):
    assert "--column net=A" in lot(GOOD, header="gross", has_tare=False).refusal()
    assert lot(GOOD, "--tare 0").status == 0
    rows = ["523,1"] * 30
    assert "both by column B" in lot(rows, "--tare 20", "gross,tare").refusal()
    assert lot(rows, "--tare 20 --keep tare --json", "gross,tare").json()["mean"] == "503"


@pytest.mark.parametrize(
    ("rows", "options", "said"),
    [
        (GOOD[:29], "", "needs 30: 1 more"),
        (GOOD, "--lot-size 501", "needs 50: 20 more"),
        (sample(79, 0), "--lot-size 3201", "needs 80: 1 more"),
        (GOOD[:19], "--destructive", "needs 20: 1 more"),
        (sample(29, 5), "", "needs 30"),
        (sample(30, 2) + GOOD[:1], "", "needs 60: 29 more"),
        (sample(30, 2) + sample(29, 9), "", "needs 60: 1 more"),
        (GOOD, "--lot-size 31", "needs exactly 31: 1 more"),
        (GOOD, "--lot-size 29", "needs exactly 29\n"),
    ],
)
def test_a_wrong_number_of_packs_is_refused_with_the_number_needed(lot, rows, options, said):
    assert said in lot(rows, options).refusal()


def test_packs_beyond_the_plan_do_not_count_but_a_short_one_is_told(lot):
    rows = [*GOOD, "480", "469.9", "470"]
    said = lot(rows, "--tare 0 --json")
    found = said.json()
    assert [found[key] for key in ("verdict", "defective", "below_2t")] == ["accept", 0, 0]
    assert (found["unused"], found["unused_below_2t_rows"]) == (3, [33])
    assert "from row 32 on do not count" in said.err
    assert "below Q - 2T and not to bear the e-mark: row 33." in said.err
    assert "row 33" in lot(rows).out.splitlines()[1]
    assert "2T" not in lot([*GOOD, "470"]).err
    assert "more than the lot" in lot(sample(101, 0), "--lot-size 100").out


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("a,n/a,20", "not a number"),
        ("a,,20", "gross: this cell is empty"),
        ("a,523,", "tare: this cell is empty"),
        ("a,523,-20", "outside 0"),
        ("a,20,20", "pan empty"),
        ("a,0,0", "pan empty"),
        ("a,-523,20", "pan empty"),
        ("a,1e99,20", "too large"),
        ("a,523,5,20", "more than the header"),
    ],
)
@pytest.mark.parametrize("before", [3, 35])
def test_any_bad_row_refuses_the_sheet(lot, row, said, before):
    rows = ["a,523,20"] * before + [row] + ["a,523,20"] * 30
    message = lot(rows, header="pack,gross,tare").refusal()
    assert f"lot.csv, row {before + 2}: " in message
    assert said in message


def test_further_bad_rows_are_named(lot):
    assert "Also bad: rows 33, 34\n" in lot([*GOOD, "x", "y", "z"]).refusal()


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--density 1043", "--density: 1043 g/cm³ is outside"),
        ("--density 1,043lb/gal", "the unit 'lb/gal' is not g/cm³"),
        ("--density=", "--density: '' is not a number"),
        ("--density 8.7", "Check --nominal, --density"),
        ("--density 0.1043", "Check --nominal, --density"),
        ("--nominal 50", "hold about 503 g"),
        ("--nominal 0.5", "--nominal: the directive covers 5 to 10000"),
        ("--nominal 500ml", "needs a density"),
        ("--tare -1", "--tare"),
        ("--tare 22000 --column gross=net", "row 2"),
        ("--lot-size 0", "--lot-size"),
        ("--lot-size 3.200", "--lot-size"),
    ],
)
def test_wrong_options_and_units_are_refused(lot, options, said):
    assert said in lot(GOOD, options).refusal()


def test_a_forgotten_tare_or_density_is_warned_of_beside_the_verdict(lot):
    lines = lot(["540"] * 30).out.splitlines()
    assert lines[1].startswith("WARNING: The packs hold about 540 g")
    (warning,) = lot(["503,1.04"] * 30, "--json", "net,Density").json()["warnings"]
    assert "'Density' is not read" in warning


def test_a_pack_far_from_nominal_is_warned_of_by_row(lot):
    (warning,) = lot([*GOOD[:4], "5030", *GOOD[5:]], "--json").json()["warnings"]
    assert "row 6 holds 5030.00 g" in warning


def test_text_flags_packs_below_2t_beside_the_verdict(lot):
    rows = [*GOOD[:29], "469.999"]
    assert lot(rows).out.splitlines()[:2] == [
        "ACCEPT. Both tests pass. The packs are judged in grams, against 500 g.",
        "BELOW 2T: 1 pack is below Q - 2T = 470 g, and may not bear the e-mark: row 31.",
    ]
    assert "row 31: 469.999 g" in lot(rows).out
    found = lot(rows, "--json").json()
    assert (found["defective_rows"], found["below_2t_rows"]) == ([31], [31])
    assert "2T" not in lot(GOOD).out


@pytest.mark.parametrize(
    ("rows", "options", "parts"),
    [
        (sample(30, 2), "", ["SECOND SAMPLE NEEDED. Weigh 30 more", "3): undecided"]),
        (sample(30, 2) + sample(30, 3), "", ["REJECT. Too many packs are defective.", "5 of 60"]),
        (sample(30, 2, "490"), "", ["REJECT. The mean is too low.", "undecided"]),
        (sample(30, 3, "490"), "", ["defective and the mean is too low."]),
        (["499.999"] * 30, "", ["499.999 g, of all 30", "= 500.000 g): fails"]),
        (["503"], "--lot-size 1", ["NO VERDICT", "503.00 g"]),
    ],
)
def test_text_gives_the_reason(lot, rows, options, parts):
    said = lot(rows, options)
    assert said.status == 0
    for part in parts:
        assert part in said.out


SHORT = LAB_SHEETS / "lot-short.csv"
WEIGHTS = (LAB_SHEETS / "lot-weight-heading.csv").read_text().splitlines()[1:]
MEAN = statistics.mean(float(line.split(",")[1]) for line in WEIGHTS)


def test_a_mean_is_not_the_thirtieth_pack(lot):
    message = lot(LAB_SHEETS / "lot-29-and-mean.csv", "--tare 22").refusal()
    assert "this file has 29 packs" in message
    assert "row 31 'Mean value 522.78' is a summary" in message


@pytest.mark.parametrize("label", ["Ø", "Ortalama değeri", "", "Tare"])
@pytest.mark.parametrize("places", [1, 2, 6])
def test_a_mean_under_any_name_is_no_pack(lot, label, places):
    mean = statistics.mean(float(line.split(",")[1]) for line in WEIGHTS[:29])
    rows = [*WEIGHTS[:29], f"{label},{mean:.{places}f}"]
    assert "this file has 29 packs" in lot(rows, "--tare 22", "No,Gross").refusal()


def test_a_mean_at_the_end_of_a_bare_column_is_left_out_or_warned_of(lot):
    weights = [line.split(",")[1] for line in WEIGHTS[:29]]
    mean = statistics.mean(map(float, weights))
    assert (
        "this file has 29 packs" in lot([*weights, f"{mean:.2f}"], "--tare 22", "Gross").refusal()
    )
    said = lot([*weights, f"{mean:.1f}"], "--tare 22", "Gross")
    assert "WARNING: Row 31 equals the mean of the rows above it" in said.out


def test_another_figure_below_the_packs_is_no_pack(lot):
    message = lot([*WEIGHTS[:29], "Target,522"], "--tare 22", "No,Gross").refusal()
    assert "Row 31 is named 'Target', unlike the rows above it" in message


def test_a_form_with_statistics_remarks_and_spare_rows(lot):
    rows = [*WEIGHTS, "31,", "32,", f"Mittelwert,{MEAN:.2f}", "s,2.1", "Grenze,498.9", "Visum:,AB"]
    found = lot(rows, "--json", "Tara:,22 g\n\nNr,Brutto", has_tare=False).json()
    assert (float(found["mean"]), found["unused"]) == (pytest.approx(MEAN - 22), 0)


@pytest.mark.parametrize(
    "heading", ["Weight (g)", "Brutto", "Gross wt", "Poids brut", "Bruttogewicht [g]", "Peso"]
)
def test_the_usual_headings_of_gross_weights(lot, heading):
    found = lot(WEIGHTS, "--tare 22 --json", f"No,{heading}").json()
    assert (float(found["mean"]), found["warnings"]) == (pytest.approx(MEAN - 22), [])


@pytest.mark.parametrize("suffix", [".xlsx", ".xls", ".ods"])
def test_every_kind_of_workbook(lot, tmp_path, suffix):
    path = save(tmp_path / f"lot{suffix}", [["Gross", "Tare"]] + [[525.5, 22]] * 30)
    assert lot(path, "--json", has_tare=False).json()["mean"] == "503.5"


def test_no_tare_is_taken_off_net_weights(lot):
    assert lot(["503"] * 30, "--json", "Net (g)", has_tare=False).json()["warnings"] == []
    found = lot(["503"] * 30, "--tare 22 --json", "Net (g)").json()
    assert found["mean"] == "503"
    assert found["warnings"] == [
        "The column A 'Net (g)' has net weights, so --tare is not taken off."
    ]


def test_weights_under_a_plain_heading_may_be_read_as_net(lot):
    found = lot(["503"] * 30, "--column net=A --json", "Weight", has_tare=False).json()
    assert (found["mean"], found["warnings"]) == ("503", [])


def test_one_refusal_asks_for_the_weights_and_for_the_tare(lot):
    message = lot(["503"] * 30, "", "NutsWt", has_tare=False).refusal()
    assert "also need --tare" in message
    assert message.endswith("--column gross=NutsWt\n")


def test_a_gap_in_the_tares_can_be_filled_by_a_mean_tare(lot):
    rows = ["525,NA"] + ["525,22"] * 29
    assert 'give --tare and --keep "column B"' in lot(rows, "", "Gross,Tare").refusal()
    assert lot(rows, "--tare 22 --keep Tare --json", "Gross,Tare").json()["mean"] == "503"


def test_a_tare_in_the_title_that_the_command_contradicts_is_warned_of(lot):
    (warning,) = lot(["525"] * 30, "--tare 22 --json", "Tare: 30 g\nGross").json()["warnings"]
    assert "row 1 'Tare: 30 g' is not read" in warning
    assert lot(["525"] * 30, "--tare 22 --json", "Tare: 0.022 kg\nGross").json()["warnings"] == []


def test_a_numbered_pack_with_a_gap_in_its_notes_is_a_pack(lot):
    rows = [f"{n},{'Ann' * (n != 9)},503" for n in range(1, 31)]
    found = lot(rows, "--json", "No,Operator,Net").json()
    assert (found["weighed"], found["warnings"]) == (30, [])


def test_a_column_of_net_weights_checks_the_tare(lot):
    assert lot(["525,503"] * 30, "--tare 22 --json", "Gross,Net").json()["warnings"] == []
    assert (
        "net weight is not gross minus tare" in lot(["525,503"] * 30, "--tare 18", "Gross,Net").out
    )


def test_the_verdicts_line_says_grams_or_millilitres(lot):
    first, warning = lot(SHORT, "--tare 22").out.splitlines()[:2]
    assert first == "ACCEPT. Both tests pass. The packs are judged in grams, against 500 g."
    assert "If the label is in ml, give --nominal 500ml and --density" in warning
    assert "WARNING" not in lot(SHORT, "--tare 22 --nominal 0,5kg").out


@pytest.mark.parametrize(
    "options",
    [
        "--nominal 500ml --density 1.043 --tare 22",
        "--nominal 50cl --density 1,043 --tare 22g",
        "--nominal 0,5l --density 1043kg/m3 --tare 0,022kg",
    ],
)
def test_short_packs_are_rejected_by_volume(lot, options):
    weights = [float(line.split(",")[1]) for line in SHORT.read_text().splitlines()[1:]]
    volume = (statistics.mean(weights) - 22) * 0.99985 / (1.043 - 0.0012)
    found = lot(SHORT, f"{options} --json").json()
    assert (found["verdict"], found["nominal"], found["warnings"]) == ("reject", "500", [])
    assert float(found["mean"]) == pytest.approx(volume)
    assert "in millilitres, against 500 ml" in lot(SHORT, options).out.splitlines()[0]


def test_a_weight_on_the_label_takes_no_density(lot):
    assert "is a weight" in lot(SHORT, "--nominal 500g --density 1.043 --tare 22").refusal()


def test_a_thousands_comma_in_the_nominal_quantity(lot):
    assert lot(["1003"] * 30, "--nominal 1,000 --json").json()["nominal"] == "1000"


@pytest.mark.parametrize(("tare", "said"), [("0", "No tare is taken off"), ("0.022", "0.022kg")])
def test_a_tare_that_cannot_be_right_is_warned_of_beside_the_verdict(lot, tare, said):
    warning = lot(SHORT, f"--density 1.043 --tare {tare}").out.splitlines()[1]
    assert warning.startswith("WARNING: ")
    assert said in warning


@pytest.mark.parametrize("title", ["Cola 50 cl", "Dichte: 1,043", "Nennfüllmenge;500 ml"])
def test_a_title_that_speaks_of_volume_is_warned_of(lot, title):
    (warning,) = lot(["1;503"] * 30, "--json", f"{title}\nNo;Net").json()["warnings"]
    assert "row 1" in warning
    assert "If the packs are sold by volume" in warning


def test_a_verdict_that_hangs_on_one_pack_says_so(lot):
    lines = lot(LAB_SHEETS / "lot-typo.csv", "--tare 22 --density 1.043").out.splitlines()
    assert lines[0].startswith("ACCEPT")
    assert lines[1].startswith("WARNING: The verdict depends on the pack in row 9.")
    assert "the verdict would be REJECT" in lines[1]


def test_a_small_slip_that_passes_the_mean_is_found_too(lot):
    # The mean is 498.0 with s = 1.0, under the limit of 499.5. With 527 it is 499.0, and s is 5.4.
    rows = ["497", "499"] * 15
    assert lot(rows).out.startswith("REJECT")
    assert "depends on the pack in row 2." in lot(["527", *rows[1:]]).out
    assert "hangs" not in lot(["527", *GOOD[1:]]).out


def test_the_scatter_of_a_mean_tare_counts_in_full_for_one_pack(lot):
    share = 2 * 0.4 * 0.99985 / (1.043 - 0.0012)
    said = lot(SHORT, "--density 1.043 --tare 22 --tare-s 0.4")
    assert f"gives one pack a U of {share:.2f} ml (k = 2)" in said.out
    assert "over a quarter of T" in lot(SHORT, "--density 1.043 --tare 22 --tare-s 4").out
    assert "only with one mean tare" in lot(GOOD, "--tare-s 0.4").refusal()
