import numpy
import pytest

from tests.support.sheets import LAB_SHEETS, save, water

BRINE = "density,salt\n0.9982,0\n1.0707,10\n1.1478,20\n"


def test_text_and_json(pykno):
    assert pykno("convert", "0.948045", "--to", "abv") == "40.00 % vol at 20 °C\n"
    assert pykno("convert", "1.26387", "--to", "KG/M3", "--U", "0.0003") == "1263.87 ± 0.30 kg/m³\n"
    document = pykno("convert", "0.999016", "--to", "api", "--json")
    assert (document["value"], document["t"], document["unit"]) == ("10", "15.56", "°API")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("1.04 --to bricks", "Did you mean brix?"),
        ("1040 --to brix", "density: 1040 g/cm³ is outside"),
        ("0.95 --to brix", "covers only 0.998 to 1.446"),
        ("1,0,4 --to brix", "not a number"),
        ("1.04 --to plato --t 25", "needs the density at 20 °C"),
        ("1.04 --to table", "each needs the other"),
        ("1.04 --to table --table nowhere.csv", "No such file"),
    ],
)
def test_refusals(refused, arguments, message):
    assert message in refused("convert", *arguments.split())


@pytest.mark.parametrize(
    "content",
    [
        BRINE.encode(),
        BRINE.encode("utf-8-sig"),
        BRINE.replace(",", "\t").encode("utf-16"),
        b"0.9982,0\r\n1.0707,10\r\n1.1478,20",
        "Salzlösung bei 20 °C;\n\nDichte (g/cm³);%\n1,1478;20\n;\n1,0707;10\n0,9982;0\n".encode(
            "cp1252"
        ),
        b'salt,density\n0,"0,9982"\n10,"1,0707"\n20,"1,1478"\n',
    ],
)
def test_a_users_table_however_it_is_saved(pykno, tmp_path, content):
    file = tmp_path / "brine.csv"
    file.write_bytes(content)
    document = pykno("convert", "1.03445", "--to", "table", "--table", str(file), "--json")
    assert document["value"] == "5"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (BRINE.replace("1.0707", "1.07o7"), "row 3: density: the unit 'o7' is not g/cm³"),
        (BRINE.replace("0.9982", "O.9982"), "row 2: density: 'O.9982' is not a number"),
        (
            BRINE.replace(",10", ""),
            "row 3: concentration: this cell is empty",
        ),
        ("998.2,0\n1070.7,10\n", "998.2 is not a density in g/cm³"),
        ("1.05,7\n1.1,14\n", "covers only 1.05 to 1.1"),
        ("", "no header"),
        ("1.05,7\n", "at least two points"),
        ("PK\0\0", "not a text file"),
    ],
)
def test_a_bad_table_is_refused_with_the_place(refused, tmp_path, content, message):
    file = tmp_path / "brine.csv"
    file.write_text(content)
    assert message in refused("convert", "1.03", "--to", "table", "--table", str(file))


def from_table(pykno, path, *words):
    return pykno("convert", "1.05", "--to", "table", "--table", str(path), "--json", *words)


def test_a_table_with_the_concentration_first(pykno):
    document = from_table(pykno, LAB_SHEETS / "table-backwards.csv")
    assert document["text"] == f"{numpy.interp(1.05, [1.0413, 1.0559], [6, 8]):.3f}" == "7.192"
    assert "'Specific gravity' is taken against water at 4 °C" in document["warnings"][0]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".xls", ".ods"])
@pytest.mark.parametrize(
    "rows",
    [
        [["Density (kg/m3)", "Conc"], [998.2, 0], [1034.0, 5], [1070.7, 10]],
        [["Density (kg/m3)", "Conc"], [998.2, "0%"], [1034.0, "5%"], [1070.7, "10%"]],
        [["NaCl", "Tiheys"], [0, 0.9982], [5, 1.034], [10, 1.0707]],
        [["Suola", "Ominaispaino"], [0, 0.9982], [5, 1.034], [10, 1.0707]],
        [["Brine"], [0, 0.9982], [5, 1.034], [10, 1.0707]],
        [["No", "Salt (g/l)", "kg/m³"], [1, 0, 998.2], [2, 5, 1034.0], [3, 10, 1070.7]],
    ],
)
def test_a_table_is_read_like_any_sheet(pykno, tmp_path, suffix, rows):
    document = from_table(pykno, save(tmp_path / f"brine{suffix}", rows))
    assert float(document["value"]) == pytest.approx(numpy.interp(1050, [1034, 1070.7], [5, 10]))
    assert "as density" in document["notes"][0]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("Density;ppm\n1.04;1,200\n1.06;2,400\n", "1800"),
        ("Density;ppm\n1.040;1,200\n1.060;2,400\n", "1800"),
        ("Density (kg/m3);%\n1,040;5\n1,060;8\n", "6.5"),
    ],
)
def test_a_comma_that_may_be_for_thousands_is_asked_about(pykno, refused, saver, text, value):
    path = saver("t.csv")(text)
    assert "--decimal" in refused("convert", "1.05", "--to", "table", "--table", str(path))
    assert from_table(pykno, path, "--decimal", "point")["value"] == value


def test_the_densities_show_a_tables_decimal_mark(pykno, saver):
    table = saver("t.csv")("Density;%\n-;-\n1,040;5,250\n1,060;8,250\n")
    assert from_table(pykno, table)["value"] == "6.75"


def test_the_sample_table_in_kilograms(pykno):
    assert from_table(pykno, LAB_SHEETS / "table-kg-m3.csv")["text"] == "7.180"


@pytest.mark.parametrize("start", ["SG 20/20,%\n1.0018,0.5\n", "SG,%\n1.0000,0\n"])
def test_a_gravity_against_water_of_the_same_temperature(pykno, saver, start):
    document = from_table(pykno, saver("t.csv")(start + "1.0360,5\n1.0726,10\n"))
    expected = numpy.interp(1.05 / water(20), [1.036, 1.0726], [5, 10])
    assert float(document["value"]) == pytest.approx(expected, abs=1e-3)


def test_a_tables_own_temperature(pykno, refused, saver):
    path = saver("t.csv")(BRINE.replace("density", "Density at 25 °C"))
    assert from_table(pykno, path)["t"] == "25"
    words = ["convert", "1.05", "--to", "table", "--table", str(path), "--table-t", "68F"]
    assert "it has 20 and 25 °C" in refused(*words)
    assert from_table(pykno, saver("t.csv")("Temperature: 15\n" + BRINE))["t"] == "15"
    (warning,) = from_table(pykno, saver("t.csv")("Brine at 15 °C\n" + BRINE))["warnings"]
    assert "row 1 'Brine at 15 °C' is not read" in warning


def test_a_table_of_more_columns_needs_the_column_option(pykno, refused, saver):
    path = saver("t.csv")("Density,NaCl,KCl\n1,0,0\n1.1,14,15\n")
    assert "concentration: missing" in refused(
        "convert", "1", "--to", "table", "--table", str(path)
    )
    assert from_table(pykno, path, "--column", "concentration=KCl")["value"] == "7.5"
