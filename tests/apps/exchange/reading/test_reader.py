import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.exchange.tables import TABLES
from tests.apps.exchange.workbooks import FILES, edited, excel_xml, ods, read, refusal, rows, web_page, xlsx

CASES = json.loads((FILES / "as-saved/cases.json").read_text(encoding="utf-8"))
SAMPLES = [(case["table"], (FILES / "as-saved" / case["file"]).read_bytes()) for case in CASES]
GRID = [["Код", "Длина, м", "Дата ввода"], ["К-1", 12.5, "03.04.2025"]]
SAMPLES += [("elements", build(GRID)) for build in (ods, excel_xml, web_page)]
SAMPLES.append(
    ("stops", "Элемент;Вид;Начало;;Стоимость, тыс. руб.\n;;дата;время;\n1;ТО;3.4.25;8:15;1,5".encode())
)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_a_file_as_an_office_saves_it_gives_the_rows_of_the_clean_one(case):
    content = (FILES / "as-saved" / case["file"]).read_bytes()
    if "refused" in case:
        assert case["refused"] in refusal(case["table"], content).lower()
    else:
        assert rows(case["table"], content) == rows(
            case["table"], (FILES / "clean" / case["same_as"]).read_bytes()
        )


def assert_read_or_refused(table, content):
    reading = read(table, content)
    assert all(str(problem) for problem in reading.problems)
    if not reading.problems:
        required = [column.name for column in TABLES[table].columns if column.required]
        assert all(None not in reading.values[name] for name in required)
        json.dumps(list(reading.rows()), default=str, allow_nan=False)


@settings(max_examples=400)
@given(st.sampled_from(range(len(SAMPLES))), st.randoms(use_true_random=True), st.integers(1, 6))
def test_a_damaged_file_is_read_or_refused_with_a_message(sample, random, wounds):
    table, content = SAMPLES[sample]
    for _ in range(wounds):
        at, size = random.randrange(len(content) + 1), random.randint(1, 4)
        content = (
            content[:at] + random.randbytes(size) + content[at + random.choice([size, size, size, 0, 9999]) :]
        )
    assert_read_or_refused(table, content)


@given(
    st.sampled_from([b'r="B2"', b"12.5", b't="s"', b"<v>0", b'r="2"']),
    st.text('0123456789-.eEABZ"<>= rtv', max_size=12),
)
def test_a_sheet_damaged_inside_a_sound_archive_is_read_or_refused(old, new):
    assert_read_or_refused("elements", edited(xlsx(GRID), "xl/worksheets/sheet1.xml", old, new.encode()))


@settings(max_examples=200)
@given(
    st.sampled_from(list(TABLES)),
    st.lists(
        st.lists(st.text(max_size=8) | st.text("0123456789.,/-:%e ", max_size=10), max_size=14), max_size=4
    ),
)
def test_any_cells_under_a_good_header_are_read_or_refused(table, grid):
    header = [column.name for column in TABLES[table].columns]
    assert_read_or_refused(table, "\n".join(map(";".join, [header, *grid])))
