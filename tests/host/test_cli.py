import json
import os
import subprocess
import sys

import pytest

from pykno_host.cli import main

G14 = ["pycnometer", "empty=733.95", "full=859.94", "c_full=-0.02", "volume=99.75"]


def test_calc_with_exact_inputs_lists_them(pykno):
    text = pykno("calc", *G14)
    assert text.startswith("density = 1.263867714 g/cm³ at 20 °C\n")
    assert "exact" in text
    assert "empty, full, volume" in text


def test_calc_json(pykno):
    document = pykno("calc", *G14[:2], "--json", *G14[2:], "u_volume=0.01", "dof_volume=10")

    density = document["results"]["density"]
    slope = 0.99985 * 125.97 / 99.75**2
    assert (document["method"], document["warnings"]) == ("pycnometer", [])
    assert (density["value"], density["unit"], density["dof"]) == ("1.263867714286", "g/cm3", "10")
    assert density["text"] == "1.26387 ± 0.00029 g/cm³"
    assert float(density["U"]) == pytest.approx(2.2837 * slope * 0.01, rel=1e-4)
    (term,) = density["budget"]
    assert (term["input"], term["u"]) == ("volume", "0.01")
    assert float(term["sensitivity"]) == pytest.approx(-slope, rel=1e-12)
    assert term["contribution"] == density["u"]


def test_calc_shows_the_budget_largest_first_and_warnings(pykno):
    text = pykno("calc", *G14, "u_full=0.001", "u_volume=0.01", "t=23")
    assert 0 < text.index("\n  volume ") < text.index("\n  full ")
    assert "Warning: The density holds at 23 °C" in text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["calc", "pyknometer"], "pyknometer: not a method. Did you mean pycnometer?"),
        (["methods", "../os"], "../os: not a method."),
        (["calc", "pycnometer"], "empty, full, volume: missing"),
        (["calc", *G14, "volum=1"], "volum: not an input of pycnometer. Did you mean volume?"),
        (["calc", *G14, "volume=1"], "volume: this input is given twice"),
        (["calc", *G14, "t", "=", "20"], "t: write each input as NAME=VALUE"),
        (["calc", *G14, "t=20,5,1", "--json"], "t: '20,5,1' is not a number"),
        (["calc", *G14, "t=\x1b[2J\n1"], r"t: '\x1b[2J\n1' is not a number"),
        (["calc", *G14, "c_empty=200"], "full: 859.92 g is not more than empty, 933.95 g"),
    ],
)
def test_bad_input_exits_with_2_and_one_line(refused, arguments, message):
    assert refused(*arguments).startswith("pykno: " + message)


@pytest.mark.parametrize("arguments", [["calc", *G14, "--jsn"], ["demo", "now"]])
def test_bad_usage_exits_with_2(arguments):
    with pytest.raises(SystemExit, match="2"):
        main(arguments)


def test_an_input_without_effect_is_warned_of(pykno):
    assert pykno("calc", *G14, "gravity=9.8", "--json")["warnings"] == [
        "gravity has no effect on this result."
    ]


def test_a_weight_per_litre_is_labelled_in_air(pykno):
    text = pykno("calc", "defined-volume", "empty=0", "full=997.1", "volume=1000")
    assert "density = 0.9971 g/cm³ in air at 20 °C" in text
    assert "true_density = 0.998150435 g/cm³ at 20 °C" in text


def test_every_method_is_described(pykno):
    listed = [method["id"] for method in pykno("methods", "--json")]
    assert len(set(listed)) == 30
    for method_id in listed:
        assert "Steps on the station:\n 1. " in pykno("methods", method_id)


def test_methods(pykno):
    assert "buoyancy" in pykno("methods")
    assert "pycnometer" in [method["id"] for method in pykno("methods", "--json")]
    assert "(weighs in_liquid)" in pykno("methods", "buoyancy")
    inputs = pykno("methods", "pycnometer", "--json")["inputs"]
    assert [item["name"] for item in inputs if item["required"]] == ["empty", "full", "volume"]


@pytest.mark.parametrize(("columns", "drawn_with"), [(60, "| Measure"), (80, "⣀"), (140, "█")])
def test_demo(pykno, monkeypatch, columns, drawn_with):
    monkeypatch.setenv("COLUMNS", str(columns))
    text = pykno("demo")
    assert drawn_with in text
    assert 'balance answers "S S     859.9' in text
    ending = text[text.index("Computed again") :]
    assert all(word in ending for word in ("± 0.000", "sensitivity", "Record 2", "u_volume"))


def test_demo_json(pykno):
    document = pykno("demo", "--json")
    density = document["results"]["density"]
    assert abs(float(density["value"]) - float(document["true_density"])) < float(density["U"])
    assert document["record"]["results"][0]["value"] == density["value"]
    assert document["screens"][0]["screen"][1] == "Measure"


def test_a_terminal_without_unicode_loses_no_meaning():
    command = [sys.executable, "-m", "pykno_host", "calc", *G14, "u_volume=0.01"]
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    assert b"1.26387 +/- 0.00025 g/cm3" in subprocess.check_output(command, env=environment)
    document = json.loads(subprocess.check_output([*command, "--json"], env=environment))
    assert "±" in document["results"]["density"]["text"]
