"""Products from the keypad, the config file and a spreadsheet."""

import shutil

import pytest

from pykno.errors import Fault, Refusal
from pykno.storage import products
from pykno.storage.product_changes import put_product
from pykno.storage.settings import Settings
from pykno_host.config.reading import read_config
from pykno_host.sim import shift
from tests.support.paths import ROOT

SHEET = """Our products;;;;;;
Product;Method;Tool;Unit;Min;Max;Pack tare (kg)
Öl B;Pycnometer;Cup 100;g/cm³;0,91;0,92;0,0215
=Sirup "1";defined-volume;;Brix;64,5;66;
"""


def test_one_is_made_changed_and_deleted_on_the_keypad_and_each_is_a_record(floor, flash):
    bench = floor.bench
    bench.choose("Settings", "Plant floor", "Products", "New product")
    bench.type_text("D")
    bench.choose("Tool", "Cup 100", "Lower limit")
    bench.type_number("1.2")
    bench.choose("Upper limit")
    bench.type_number("1.1")
    bench.choose("Save")
    assert "not above the lower limit" in bench.screen()
    bench.press("ok")
    bench.choose("Upper limit", "None", "Save")
    assert products.find(str(flash), "D") == {"name": "D", "tool": "Cup 100", "low": "1.2"}
    assert products.names(str(flash), 0, 9)[0] == ["Cola 330", "D", "Primer grey"]
    bench.choose("D", "Delete", "Delete")
    changes = [record["changes"]["product D"] for record in floor.records("settings")]
    assert [(old, new and new["low"]) for old, new in changes] == [(None, "1.2"), ("stored", None)]


def test_the_keypad_names_the_unit_of_a_limit_and_of_the_nominal_quantity(floor):
    bench = floor.bench
    bench.choose("Settings", "Plant floor", "Products", "New product")
    bench.type_text("D")
    bench.choose("Unit", "kg/m3", "Lower limit")
    assert "Lowest value that passes, in kg/m³." in bench.screen()
    bench.press("back")
    bench.choose("Sold by", "g", "Nominal")
    assert bench.screen().rows[5].endswith("g")
    bench.type_number("500")
    assert "Nominal         500 g" in bench.screen().rows


def test_a_product_with_its_cup_and_limits_takes_under_100_presses(floor, flash):
    bench = floor.bench
    bench.choose("Settings", "Plant floor", "Products", "New product")
    floor.presses = 0
    bench.type_text("Primer red")
    bench.choose("Tool", "Cup 100", "Lower limit")
    assert "00.0000 g/cm³" in bench.screen()
    bench.type_number("1.25")
    bench.choose("Upper limit")
    bench.type_number("1.28")
    bench.press("back")
    bench.choose("Save it")
    assert floor.presses < 100
    expected = {"name": "Primer red", "tool": "Cup 100", "low": "1.25", "high": "1.28"}
    assert products.find(str(flash), "Primer red") == expected

    bench.choose("Primer red", "Lower limit", "None")
    bench.press("back", "ok", "back")  # Go on, and leave again.
    bench.choose("Throw it away")
    assert products.find(str(flash), "Primer red") == expected


def test_two_hundred_go_by_sheet_come_back_as_toml_and_the_next_is_refused(floor, laptop, flash):
    rows = [f"Paint {n:03d},Cup 100,1.2,1.{300 + n}" for n in range(199)]
    sheet = laptop.folder / "products.csv"
    sheet.write_text("\n".join(["name,tool,low,high", *rows]))
    assert "at most 200" in laptop.run("config", "push", sheet, status=2)
    sheet.write_text("\n".join(["name,tool,low,high", *rows[1:]]))
    laptop.run("config", "push", sheet)
    laptop.run("config", "pull", "all.toml")
    assert "200 products" in laptop.run("config", "check", "all.toml")
    assert "Nothing differs" in laptop.run("config", "diff", "all.toml")
    with pytest.raises(Fault, match="Too many"):
        put_product(Settings(str(flash)), "One more", {"name": "One more"})

    floor.bench.choose("Spot check", "From Paint 135", "Paint 140")
    floor.place(shift.cup())
    floor.place(shift.cup(1.3))
    assert floor.records()[0]["verdict"]["high"] == "1.44"


def test_a_sheet_replaces_only_products_and_names_a_missing_tool(floor, laptop, flash):
    floor.start_spot_check()
    floor.bench.press("back")
    (laptop.folder / "p.csv").write_text(SHEET.replace("Cup 100", "Cup 50"), "utf-8")
    assert "Öl B needs 'Cup 50'" in laptop.run("config", "push", "p.csv", "--remove")
    assert products.names(str(flash), 0, 9)[0] == ['=Sirup "1"', "Öl B"]
    assert Settings(str(flash)).tool_names() == ["Cup 100"]
    floor.bench.choose("Primer")
    assert "has been deleted" in floor.bench.screen()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_sheet_is_read_as_people_save_it(tmp_path, encoding):
    (tmp_path / "p.csv").write_text(SHEET, encoding)
    assert read_config(tmp_path / "p.csv").products == [
        {"name": "Öl B", "tool": "Cup 100", "low": "0.91", "high": "0.92", "tare": "21.5"},
        {"name": '=Sirup "1"', "method": "defined-volume", "unit": "brix"}
        | {"low": "64.5", "high": "66"},
    ]


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("p.csv", "name,low,high\nA,1.3,1.2", "row 2, high"),
        ("p.csv", "name,low\nA,1.1\nA,1.2", "row 3: an earlier row"),
        ("p.csv", "name,low\nA,1.1\nChecked in May", "row 3: this row has only a name"),
        ("p.csv", "name,low\n,1.1", "row 2: no name"),
        ("p.csv", "name,low\nA,1250", "row 2, low: 1250 g/cm³ is outside"),
        ("p.csv", "name,low (kg/m3)\nA,1.25", "1.25 kg/m³ is outside"),
        ("p.toml", '[[products]]\nname = "A"\nmethod = "air"', r"products\[1\] \(A\).method"),
        ("p.toml", '[[products]]\nname = "A"\nunit = "api"', "defined at 15.56"),
        ("p.toml", '[[products]]\nname = "A"\nhihg = 1', "hihg: this is not a known key"),
        (
            "p.toml",
            '[[products]]\nname = "A"\n[[products]]\nname = "A"',
            "two have this name",
        ),
    ],
)
def test_a_bad_product_is_refused_by_its_place(tmp_path, name, text, said):
    (tmp_path / name).write_text(text)
    with pytest.raises(Refusal, match=said):
        read_config(tmp_path / name)


def test_the_plant_floors_files_of_format_1_still_open(floor, flash):
    """They hold a lot of two with one weighed, an empty cup, and the products."""
    shutil.copytree(ROOT / "tests/storage/plant_1", flash, dirs_exist_ok=True)
    floor.change()
    floor.bench.choose("Primer")
    assert "PASS" in floor.place(shift.cup(1.265))
    floor.bench.press("back")
    floor.bench.choose("Carry on the lot")
    floor.bench.press("ok")
    floor.place(513)
    floor.operator.follow("Sample complete", "")
    assert floor.records("lot")[0]["gross"][0] == "511.00"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (b"\n", b"\r\n", "is damaged, or from newer firmware"),
        (b'"format": 1', b'"format": 2', "is damaged, or from newer firmware"),
        (b'{"name":"Primer grey"', b'{ "name": "Primer grey"', "1 of the products"),
        (b'{"name":"Primer grey"', b'{"name": "Primer grey"', "1 of the products"),
        (b'"Primer grey",', b'"Primer grey', "1 of the products"),
    ],
)
def test_products_that_cannot_be_read_are_announced_at_power_on(floor, flash, old, new, said):
    path = flash / "products.jsonl"
    path.write_bytes(path.read_bytes().replace(old, new))
    floor.change()
    assert "Products not read" in floor.bench.screen()
    assert said in floor.bench.screen()


@pytest.mark.parametrize("content", ["", "[]", '{"format": 1, "recent": [1], "kept": {}}'])
def test_damaged_notes_only_mean_being_asked_again(floor, flash, content):
    (flash / "floor.json").write_text(content)
    floor.change()
    floor.start_spot_check()
    assert "PASS" in floor.place(shift.cup(1.265))
