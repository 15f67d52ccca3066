import io
import struct
from datetime import datetime

import openpyxl
import pytest
from PIL import Image

from tests.apps.exchange.workbooks import (
    ERROR,
    FILES,
    WORKBOOKS,
    Formula,
    archive,
    column,
    edited,
    ods_of,
    refusal,
    rows,
    xls,
    xlsx,
)

GRID = [["Код", "Длина, м"], ["К-1", 12.5]]
ROWS = [{"code": "К-1", "length_m": 12.5}]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize("build", WORKBOOKS)
def test_a_workbook_is_told_by_its_content(build):
    assert rows("elements", build(GRID)) == ROWS


@pytest.mark.parametrize("build", WORKBOOKS)
def test_the_table_may_be_on_any_sheet(build):
    assert rows("elements", build({"Титул": [["Журнал"]], "Пусто": [], "Данные": GRID})) == ROWS


def test_two_sheets_with_the_table_need_a_choice():
    book = xlsx({"2024": GRID, "2025": [GRID[0], ["К-2", 3]]})
    assert "“2024”, “2025”. Choose one. [--sheet" in refusal("elements", book)
    assert column("elements", book, "code", sheet="2025") == ["К-2"]
    assert column("elements", book, "code", sheet="1") == ["К-1"]
    assert "no sheet “2026”" in refusal("elements", book, sheet="2026")


def test_sheets_of_other_tables_and_hidden_copies_are_no_rivals():
    plots = [["Код", "Площадь, га", "Элементы"], ["P1", 5, "К-1"]]
    book = xlsx(
        {"a": plots, "b": GRID, "Центры обслуживания": [["Код", "Широта"], ["Ц", 40]], "c": GRID},
        hidden=["c"],
    )
    assert rows("elements", book) == ROWS
    assert column("plots", book, "code") == ["P1"]
    assert column("centres", book, "code") == ["Ц"]


def test_a_formula_is_read_by_its_saved_value():
    assert rows("elements", xlsx([GRID[0], [Formula("К-1"), Formula(12.5)]])) == ROWS


@pytest.mark.parametrize("build", WORKBOOKS)
def test_an_error_cell_is_not_taken_for_an_empty_one(build):
    assert "Row 2, column B (Длина, м): The cell holds an error" in refusal(
        "elements", build([GRID[0], ["1", ERROR]])
    )


def test_a_formula_without_a_saved_value_is_not_taken_for_an_empty_cell():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (GRID[0], ["1", "=2*3"]):
        book.active.append(row)
    book.save(file)
    assert "value was not saved" in refusal("elements", file.getvalue())


@pytest.mark.parametrize("build", [xlsx, xls])
def test_the_1904_date_system(build):
    start = datetime.fromisoformat("2025-04-03 08:15")
    book = build([["element", "kind", "start", "end"], ["1", "repair", start, 44288.5]], date_1904=True)
    [stop] = rows("stops", book)
    assert (stop["start"], stop["end"].isoformat()) == (start, "2025-04-03T12:00:00")


def picture(kind):
    file = io.BytesIO()
    Image.new("RGB", (8, 8)).save(file, kind)
    return file.getvalue()


def renamed_stream(name):
    """An Office container whose only stream has another name, as a protected XLSX or a Word file has."""
    book = xls(GRID)
    at = book.index("Workbook".encode("utf-16-le"))
    entry = name.encode("utf-16-le").ljust(64, b"\0") + struct.pack("<H", 2 * len(name) + 2)
    return book[:at] + entry + book[at + 66 :]


def protected_xls():
    """The record after the first becomes FILEPASS, which is how Excel 97 marks a password."""
    book = xls(GRID)
    at = book.index(b"\x09\x08\x10\x00") + 20
    return book[:at] + b"\x2f\x00" + book[at + 2 :]


REFUSED = {
    "empty": [b"", b"\xef\xbb\xbf", b" \r\n;;\r\n", xlsx([])],
    "PDF": [b"%PDF-1.7\n"],
    "photo": [picture(kind) for kind in ("JPEG", "PNG", "TIFF", "BMP", "WEBP")],
    "password": [
        renamed_stream("EncryptedPackage"),
        protected_xls(),
        archive({"content.xml": "?", "META-INF/manifest.xml": "<encryption-data/>"}),
    ],
    "cut off": [
        *(build(GRID)[:-300] for build in WORKBOOKS),
        (FILES / "as-saved/pumps-excel-97.xls").read_bytes()[:2000],
        'code,name\n1,"Канал, ПК'.encode(),
        "code,name\n1,Канал".encode()[:-1],
        "code,name\n1,Канал".encode("utf-16")[:-1],
        b"code,name,length_m\n1,a,5\n2,b",
        b"<html><table><tr><td>code<tr><td>1",
    ],
    "text document": [renamed_stream("WordDocument"), archive({"word/document.xml": ""})],
    "archive": [archive({"elements.csv": "code"}), b"Rar!\x1a\x07"],
    "web page": [b"<html><p>No table</p></html>", b"<?xml version='1.0'?><rows/>", b"MIME-Version: 1.0"],
    "not a table": [bytes(range(256)) * 4],
}


@pytest.mark.parametrize(
    ("cause", "content"),
    [
        pytest.param(cause, file, id=f"{cause} {n}")
        for cause in REFUSED
        for n, file in enumerate(REFUSED[cause])
    ],
)
def test_a_refusal_says_what_the_file_is(cause, content):
    assert cause in refusal("elements", content)


def test_refuses_more_than_50_mb():
    assert "50 MB" in refusal("elements", bytes(50 * 2**20 + 1))


def test_refuses_more_than_500_000_rows():
    assert "500,000 rows" in refusal("elements", "code\n" + "1\n" * 500_001)


@pytest.mark.parametrize(
    "content", [",".join(["code"] * 201), *(build([["code"] * 201]) for build in WORKBOOKS)], ids=type
)
def test_refuses_more_than_200_columns(content):
    assert "200 columns" in refusal("elements", content)


def test_refuses_a_workbook_that_unpacks_to_gigabytes_by_its_directory_alone():
    book = bytearray(xlsx(GRID))
    struct.pack_into("<I", book, book.index(b"PK\1\2") + 24, 3 * 2**30)
    assert "500 MB" in refusal("elements", bytes(book))


def test_one_far_cell_does_not_make_the_reader_reserve_gigabytes():
    far = edited(xlsx(GRID), SHEET, b'r="B2"', b'r="GR499999"')
    assert "million cells" in refusal("elements", far)


def test_repeated_rows_are_counted_before_they_are_made():
    cell = "<t:table-cell><x:p>1</x:p></t:table-cell>"
    row = f'<t:table-row t:number-rows-repeated="999999999">{cell}</t:table-row>'
    assert "500,000 rows" in refusal("elements", ods_of(f"<t:table>{row}</t:table>"))


def test_a_false_count_of_strings_is_damage():
    book = edited(xlsx(GRID), "xl/sharedStrings.xml", b'uniqueCount="3"', b'uniqueCount="99999999999999"')
    assert "damaged" in refusal("elements", book)
