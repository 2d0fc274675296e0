import datetime
import zipfile

import openpyxl
import pytest

from pykno.errors import Refusal
from pykno_host.sheets import limits
from pykno_host.sheets.cells import Figure
from pykno_host.sheets.headings import Field
from pykno_host.sheets.reading import open_sheet
from pykno_host.sheets.writing import write_sheet
from pykno_host.text_files import read_text

FIELDS = [Field("gross", "g", required=True), Field("tare", "g"), Field("humidity", "%")]


def read(path, **options):
    """Return each row's number, with its values or its refusal."""
    found = {}
    with open_sheet(path, FIELDS, **options) as sheet:
        for row in sheet.rows():
            try:
                found[row.number] = sheet.values(row)
            except Refusal as refusal:
                found[row.number] = str(refusal)
    return found


def grosses(path, **options):
    return [v if isinstance(v, str) else v["gross"] for v in read(path, **options).values()]


@pytest.fixture
def text(saver):
    return saver("lot.csv")


@pytest.fixture
def book(tmp_path):
    def save(formats=None, edits=(), **sheets):
        workbook = openpyxl.Workbook()
        workbook.remove(workbook.active)
        for name, rows in sheets.items():
            sheet = workbook.create_sheet(name)
            for row in rows:
                sheet.append(row)
            for place, number_format in (formats or {}).items():
                sheet[place].number_format = number_format
        path = tmp_path / "lot.xlsx"
        workbook.save(path)
        with zipfile.ZipFile(path) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        for old, new in edits:
            assert any(old in part for part in parts.values())
            parts = {name: part.replace(old, new) for name, part in parts.items()}
        with zipfile.ZipFile(path, "w") as archive:
            for name, part in parts.items():
                archive.writestr(name, part)
        return path

    return save


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_is_recognised_with_or_without_a_mark(text, encoding, mark):
    content = 'name = "Öl, масло, 油"\r\n'
    assert read_text(text((mark + content).encode(encoding)), 1000) == (content, None)


def test_a_code_page_is_never_assumed_silently(text):
    content, note = read_text(text("Öl".encode("cp1252")), 1000)
    assert content == "Öl"
    assert "Windows-1252" in note
    assert read_text(text("масло".encode("cp1251")), 1000, "cp1251") == ("масло", None)


@pytest.mark.parametrize(
    ("content", "encoding", "message"),
    [
        (b"x" * 101, None, "the limit is 100 bytes"),
        (b"abc", "klingon", "klingon: this is not an encoding"),
        (b"abc", "hex", "hex: this is not an encoding"),
        (b"a\r\nb\xff", "utf-8", "line 2: a character here is not valid utf-8"),
        ("Öl\nÄther\n".encode() + b"\xff", None, "line 3: a character here is not valid UTF-8"),
        (b"ab\0c", None, "not a text file"),
    ],
)
def test_unreadable_text_is_refused(text, content, encoding, message):
    with pytest.raises(Refusal, match=message):
        read_text(text(content), 100, encoding)


@pytest.mark.parametrize(
    ("cell", "grams"),
    [
        ("1.234,5", "1234.5"),
        ("1,234.5", "1234.5"),
        ("1 234,5", "1234.5"),
        ("1\u202f234", "1234"),
        ("1'234.5", "1234.5"),
        ("1.234.567", "1234567"),
        ("0,234", "0.234"),
        ("1234,567", "1234.567"),
        ("\u22120,5", "-0.5"),
        ("'+,5", "0.5"),
        ("1,5E-3", "1.5E-3"),
        ("\uff11\uff12\uff0e\uff15", "12.5"),
        ("0,85994 kg", "859.94"),
        ("20mg", "0.02"),
        ("2 lb", "907.18474"),
    ],
)
def test_a_number_that_can_mean_only_one_thing(text, cell, grams):
    assert grosses(text(f"id;gross\na;{cell}\n")) == [grams]


@pytest.mark.parametrize(
    "cell", ["1.23.4", "12,34.5", "1 2", "1,234,5", "10²", "5-", "<5", "1_0", "nan", "inf", "5 ml"]
)
def test_what_is_no_weight_is_not_made_one(text, cell):
    (answer,) = grosses(text(f"id;gross\na;{cell}\n"))
    assert answer.startswith("gross: ")


def test_three_digits_after_a_mark_are_settled_by_the_sheet_or_the_user(text):
    assert grosses(text("id;gross\na;1,234\nb;2,5\n")) == ["1.234", "2.5"]
    assert grosses(text("id,gross\na,1.234\n")) == ["1.234"]
    for content in (
        "id;gross\na;1,234\n",
        "id;gross\na;1.234\n",
        "id;gross\na;1.234\nb;2,5\n",
        'id,gross\na,"1,234"\nb,2.5\n',
    ):
        assert "may be 1.234 or 1234; give --decimal" in grosses(text(content))[0]
    assert grosses(text("id;gross\na;1,234\nb;1.234\n"), decimal=",") == ["1.234", "1234"]


@pytest.mark.parametrize(
    "content",
    [
        "gross\n500,25\n",
        "Gross, g\n500,25\n",
        ",gross\n0,500.25\n",
        "sep=:\nid:GROSS\na:500.25\n",
        "Lot 7; line 2, morning\n\nid\tGross [kg]\r\n\t\r\na\t0,50025\r\n",
        "id,gross_kg\ra,0.50025",
        "id|Gross in mg\na|500250\n",
        "id;gross;tare\n;kg;-\na;0,50025;\n",
        'id,gross\n"5" pipe,500.25\n',
        "id,gross\na,500.25,\nid,gross\n",
    ],
)
def test_layouts(text, content):
    assert grosses(text(content)) == ["500.25"]


def test_rows_have_the_numbers_that_a_spreadsheet_shows(text):
    assert list(read(text('Title\n\nid,gross\n"two\nlines",1\n,\nc,2\n'))) == [4, 6]


def test_a_bare_decimal_comma_between_commas_is_a_bad_row(text):
    found = grosses(text("gross,note\n500.1,\n500,2,\n500,3,wet\n500.4,\n500.5,\n"))
    assert [answer[:7] for answer in found] == ["500.1", "3 cells", "3 cells", "500.4", "500.5"]


def test_a_total_is_no_sample(text):
    assert grosses(text("id,gross\na,1\nb,2\nTotal:,3\n")) == ["1", "2"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no header"),
        ("gross\n", "no rows"),
        ("id,tare\na,1\n", "gross: missing; the columns are id, tare"),
        ("gross,Gross (kg)\n1,2\n", "column A 'gross' and column B"),
        ("gross (stone)\n1\n", "the unit 'stone' is not g"),
        ("gross %\n1\n", "the unit '%' is not g"),
        ("gross (g),id\nkg,\n1,a\n", "the row below the heading says kg"),
        ("gross (kg),tare\n1,0.1\n", "'tare': its numbers may be in g, or in kg"),
        ("gross\n1 kg\n1.1 kg\n1.2\n", "its numbers may be in g, or in kg"),
        ("gross,Unit\n1,kg\n", "its 'kg' would be ignored"),
        ("gross,trae\n5,1\n", "close to the input tare"),
        ("gross,tare\n5,1\ntare,gross\n1,5\n", "row 3: a second header"),
        ('id,gross\n"a,1\nb,2\n', "row 2: a quotation mark"),
        ("gross,id\n1," + "x" * 10_001, "row 2: a cell is too long"),
        ("gross,id\n1,a\n" + "1," * 60_000, "row 3: too long"),
        ("gross,id\n" + "1," * 300, "row 2: too many columns"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "a damaged workbook"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "with a password"),
        ("<html><table><tr><td>gross</td></tr></table></html>", "a web page or XML"),
        (b"PK\x03\x04 cut short", "a damaged workbook"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_sheet_that_could_be_misread_is_refused(text, content, message):
    with pytest.raises(Refusal, match=message):
        read(text(content))


def test_the_limit_on_rows(text, book, monkeypatch):
    monkeypatch.setattr(limits, "ROWS", 100)
    assert len(read(text("gross\n" + "1\n" * 100))) == 100
    for path in (text("gross\n" + "1\n" * 101), book(Lot=[["gross"]] + [[1]] * 200)):
        with pytest.raises(Refusal, match="too many rows"):
            read(path)


def test_a_workbooks_numbers_are_what_was_typed_and_shown(book):
    rows = [["gross", "humidity"], [859.94, 0.45], [1.234, 45], [1.234], [500], ["12,5"]]
    assert list(read(book({"B2": "0%", "A4": '0.000" kg"'}, Lot=rows)).values()) == [
        {"gross": "859.94", "humidity": "45"},
        {"gross": "1.234", "humidity": "45"},
        {"gross": "1234"},
        {"gross": "500"},
        {"gross": "12.5"},
    ]


def test_a_date_or_a_truth_is_no_weight(book):
    assert grosses(book(Lot=[["gross"], [datetime.date(2027, 5, 12)], [True]])) == [
        "gross: 2027-05-12 is a date, not a number",
        "gross: 'TRUE' is not a number",
    ]


def test_a_formula_counts_only_with_its_saved_value(book):
    rows = [["gross", "tare"], ["=2+3"], [9, "=1+1"], [9, "=4-3"], [9, '=""']]
    edits = [
        (b"<f>2+3</f><v />", b"<f>2+3</f><v>5</v>"),
        (b"<f>4-3</f><v />", b"<f>4-3</f><v>0</v>"),  # As XlsxWriter leaves it.
        (b'<c r="B5">', b'<c r="B5" t="str">'),
    ]
    found = read(book(edits=edits, Lot=rows))
    assert (found[2], found[5]) == ({"gross": "5"}, {"gross": "9"})
    assert "tare: the formula =1+1 has no saved value" in found[3]
    assert "tare: the formula =4-3 has no saved value" in found[4]

    computed = read(book(edits=[*edits, (b' fullCalcOnLoad="1"', b"")], Lot=rows))
    assert computed[4] == {"gross": "9", "tare": "0"}


def test_a_workbook_that_understates_its_size_loses_no_row(book):
    path = book(edits=[(b'ref="A1:A3"', b'ref="A1:A2"')], Lot=[["gross"], [1], [2]])
    assert grosses(path) == ["1", "2"]


def test_several_sheets(book):
    assert grosses(book(Notes=[["Read me"]], Lot=[["gross"], [1]])) == ["1"]
    path = book(Monday=[["gross"], [1]], Tuesday=[["gross"], [2]])
    assert grosses(path, sheet_name="tuesday") == ["2"]
    with pytest.raises(Refusal, match="--sheet: Monday, Tuesday"):
        read(path)
    with pytest.raises(Refusal, match=r"Friday: not a sheet .* Monday, Tuesday"):
        read(path, sheet_name="Friday")


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path, name):
    def rows():
        yield [Figure("1")]
        raise KeyboardInterrupt

    path = tmp_path / name
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_sheet(path, ["a"], rows())
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")
