import pytest

from tests.apps.exchange.workbooks import WORKBOOKS, Formatted, column, read, refusal, rows, web_page, xlsx

PLOTS = "Код;Площадь, га;Элементы\nP1;10,5;1\nP2;20;2\n"
ELEMENTS = "Код;Наименование;Тип\n1;Левый;канал\n2;Правый;канал\n"


def skipped(table, content):
    reading = read(table, content)
    assert reading.problems == []
    return [(row.row, row.reason) for row in reading.skipped]


@pytest.mark.parametrize("separator", ",;\t|")
def test_any_separator(separator):
    text = separator.join(["code", "name\n1", '"a,b;c|d"'])
    assert rows("elements", text) == [{"code": "1", "name": "a,b;c|d"}]


def test_commas_in_headers_and_numbers_do_not_outvote_semicolons():
    assert rows("elements", "Код;Длина, м;Глубина, м\n1;1,5;2,5") == [
        {"code": "1", "length_m": 1.5, "depth_m": 2.5}
    ]


def test_a_header_with_an_unquoted_comma_does_not_shift_the_columns():
    assert rows("elements", "Код,Длина, м,Глубина, м\n1,7,8") == [{"code": "1", "length_m": 7, "depth_m": 8}]


def test_a_sep_line_is_obeyed_and_not_counted_as_a_row():
    assert refusal("elements", "sep=:\ncode:length_m\n1:x").startswith("Row 2, column B")


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_any_line_ends(end):
    assert column("elements", end.join(["code,name", '1,"a\nb"', "2,c"]), "name") == ["a\nb", "c"]


def test_quotes_typed_by_hand_are_text():
    assert column("elements", 'code;name\n1;"Северная" скважина\n2;"a;b" \n', "name") == [
        '"Северная" скважина',
        "a;b",
    ]


def test_an_open_quote_does_not_swallow_rows():
    assert "row 2" in refusal("elements", 'code;name\n1;"a\n2;b\n3;"c"\n')


def test_a_row_with_too_many_cells_is_refused():
    assert "Row 2: It has more cells" in refusal("elements", "code,length_m\n1,12,5\n")


@pytest.mark.parametrize(
    "header", ["КОД;НАДЕЖНОСТЬ;длина (м)", " Code ;Reliability;Length m", 'Koд*;"Надёж-\nность";Длина']
)
def test_a_header_in_any_case_and_spelling(header):
    assert rows("elements", f"{header}\n1;0,5;7") == [{"code": "1", "reliability": 0.5, "length_m": 7}]


@pytest.mark.parametrize("header", ["Код;Длина, вёрст", "Код;Длина\n;ft", "Код;Стоимость ремонта, у. е."])
def test_a_column_in_an_unknown_unit_is_reported_and_not_read(header):
    reading = read("elements", f"{header}\n1;7")
    assert list(reading.rows()) == [{"code": "1"}]
    assert reading.notices()[0].startswith("Column B")


def test_a_row_of_units_belongs_to_the_header():
    assert rows("elements", "Код;Длина;Надёжность\n;м;%\n1;7;1") == [
        {"code": "1", "reliability": 0.01, "length_m": 7}
    ]


def test_a_title_above_the_header():
    assert skipped("plots", f"Элементы\n\nпо состоянию на;01.01.2025\n{PLOTS}") == [
        (1, "above the header"),
        (3, "above the header"),
    ]


@pytest.mark.parametrize("numbers", ["1;2;3", "А;1;2"])
def test_a_row_of_column_numbers(numbers):
    assert skipped("plots", PLOTS.replace("\n", f"\n{numbers}\n", 1)) == [(2, "column numbers")]


@pytest.mark.parametrize("numbers", ["1;2;3", "2;3;4", "1;2;2а", "гр.1;гр.2;гр.3"])
def test_column_numbers_that_could_be_values_but_for_the_names_below(numbers):
    assert skipped("elements", f"Код;Наименование;Длина\n{numbers}\n2;Левый;5") == [(2, "column numbers")]


@pytest.mark.parametrize("total", ["Итого;по каналам;0,6;11", "По системе;;0,6;", "Средневзвешенная;;0,6;"])
def test_a_total_that_could_pass_for_an_element(total):
    text = f"Код;Наименование;Надёжность;Длина\n1;Левый;0,5;5\n2;Правый;0,7;6\n{total}"
    assert skipped("elements", text) == [(4, "a total")]


def test_a_name_that_runs_on_into_the_next_row_is_refused_and_not_cut_short():
    assert refusal("elements", f"{ELEMENTS};берег реки;\n3;Дальний;канал").startswith("Row 4, column A")


def test_a_record_that_only_looks_like_column_numbers_is_kept():
    assert column("plots", "code,area_ha,elements\n1,2,3\n2,5,3\n", "code") == ["1", "2"]


@pytest.mark.parametrize("build", [*WORKBOOKS, web_page])
def test_merged_header_cells(build):
    grid = [
        ["Заводской номер", "Тип насоса", "Дата", None, "Отказ"],
        [None, None, "установки", "снятия", None],
        ["1", "ЭЦВ", "01.02.2024", "03.04.2025", "да"],
    ]
    [pump] = rows("pumps", build(grid, merges=[(0, 0, 1, 0), (0, 1, 1, 1), (0, 2, 0, 3), (0, 4, 1, 4)]))
    assert (str(pump["installed"]), str(pump["removed"]), pump["failed"]) == (
        "2024-02-01",
        "2025-04-03",
        True,
    )


def test_names_of_groups_above_the_header():
    assert column("plots", f"Участок;Данные;\n{PLOTS}", "area_ha") == [10.5, 20]


@pytest.mark.parametrize("build", WORKBOOKS)
def test_a_cell_merged_down_belongs_to_each_row_unless_it_is_an_amount(build):
    grid = [["code", "type", "repair_cost"], ["1", "well", 100], ["2"]]
    book = build(grid, merges=[(1, 1, 2, 1), (1, 2, 2, 2)])
    assert rows("elements", book)[1] == {"code": "2", "type": "well", "repair_cost": None}


def test_empty_and_merely_formatted_rows_and_columns():
    blank = Formatted("", "0.00")
    grid = [[], [None, "code", None, "name"], [blank] * 300, [None, "1", " ", "a"], [" "], [blank]]
    reading = read("elements", xlsx(grid))
    assert (list(reading.rows()), reading.numbers, reading.notices()) == (
        [{"code": "1", "name": "a"}],
        [4],
        [],
    )


@pytest.mark.parametrize("total", ["Итого;30,5;", "ВСЕГО по системе:;30,5;х", "Total;30,5;-", ";30,5;"])
def test_a_total_below(total):
    assert skipped("plots", PLOTS + total) == [(4, "a total")]


@pytest.mark.parametrize(
    "footer",
    [
        "Примечание: без учёта дрен",
        "* по данным осмотра",
        "Данные уточнены в мае",
        "\nСтраница 1",
        "Главный инженер;Иванов И. И.;",
        "\nВедущий специалист;;Петров",
        "Итого;2 шт.;",
        "Инженер;Иванов И.И.;",
        "Мастер;______ /П. П. Петров/;",
        "(должность);(подпись);",
    ],
)
def test_a_footnote_below(footer):
    assert column("elements", ELEMENTS + footer, "code") == ["1", "2"]
    assert len(skipped("elements", ELEMENTS + footer)) == 1


def test_a_name_and_a_date_under_a_signature():
    assert column("elements", ELEMENTS + "Составил:\nПетров\n12.01.2025", "code") == ["1", "2"]


def test_a_footnote_below_a_table_of_text_alone():
    assert column("centres", "Код;Наименование\n1;База\n\nСоставил;Петров\nВедущий специалист", "code") == [
        "1"
    ]


def test_subtotals_sections_and_repeated_headers_inside_the_table():
    grid = [["Код", "Длина"], ["Северный участок"], ["1", 5], ["Итого", 5], ["Код", "Длина"], ["2", 6]]
    book = xlsx(grid, merges=[(1, 0, 1, 1)])
    assert skipped("elements", book) == [(2, "a note"), (4, "a total"), (5, "the header again")]


@pytest.mark.parametrize(
    "total", ["И Т О Г О;30,5;", "в т.ч. хлопок;20;", "По участку;30,5;", ";30,5;", ";30,5;хлопок Итог"]
)
def test_a_subtotal_between_records(total):
    assert skipped("plots", f"{PLOTS}{total}\nP3;1;1\nP4;2;1\n;3;\n;33,5;") == [
        (row, "a total") for row in (4, 7, 8)
    ]


def test_a_row_without_a_code_that_adds_nothing_up_is_refused():
    assert refusal("plots", f"{PLOTS};31;\nP3;1;1").startswith("Row 4, column A")


@pytest.mark.parametrize("title", ["Северный участок;;", ";Северный участок;", "II. Каналы;;", "Скважины;;"])
def test_the_title_of_a_section_is_no_record(title):
    assert skipped("elements", f"{ELEMENTS}{title}\n3;Дальний;канал") == [(4, "a note")]


def test_months_between_the_rows_of_a_journal():
    text = "Элемент;Вид;Начало\nАпрель;;\n1;ремонт;03.04.2025\nМай 2025 г.;;\n1;ремонт;03.05.2025"
    assert skipped("stops", text) == [(2, "a note"), (4, "a note")]


@pytest.mark.parametrize("others", ["1;a;Головной\n2;b;1", "Левый;a;1\nПравый;b;1"])
def test_a_lone_word_is_a_record_if_others_refer_to_it_or_are_named_alike(others):
    assert skipped("elements", f"code;name;parent\nГоловной;;\n{others}") == []


def test_column_numbers_repeated_on_each_printed_page():
    text = "Код;Наименование;Длина\n1;2;3\nК-1;a;5\nПродолжение таблицы 1;;\n1;2;3\nК-2;b;6"
    assert column("elements", text, "code") == ["К-1", "К-2"]


def test_a_second_table_is_not_read_by_the_columns_of_the_first():
    text = "Код;Длина;Глубина\n1;500;2\n\nКод;Глубина;Длина\n2;2;700"
    assert refusal("elements", text).startswith("Row 4 begins another table")


@pytest.mark.parametrize("mark", ["-//-", '-"-', "— « —", "»", "〃", "То же"])
def test_a_ditto_mark_stands_for_the_cell_above(mark):
    grid = [["Код", "Наименование", "Тип"], ["1", "Левый", "канал"], ["2", mark, mark], ["3", "Свой", mark]]
    assert [(row["name"], row["type"]) for row in rows("elements", xlsx(grid))[1:]] == [
        ("Левый", "canal"),
        ("Свой", "canal"),
    ]


@pytest.mark.parametrize("row", ["3", "\nК-3", "Итого;Дальний;канал", "Total-1;;", "3;Всего понемногу;"])
def test_a_sparse_or_oddly_named_last_record_is_kept(row):
    assert len(rows("elements", f"{ELEMENTS}{row}\n")) == 3


def test_codes_of_several_words_are_not_notes():
    assert len(rows("elements", "code,type\nСкв. № 1,well\nСкв. № 2,\n")) == 2


def test_a_faulty_last_record_is_refused_and_not_skipped():
    assert refusal("plots", PLOTS + ";7;3").startswith("Row 4, column A (Код): The cell is empty")


def test_unknown_and_unnamed_columns_are_reported_and_can_be_matched():
    text = "Шифр;Мастер;\n1;Петров;7\n"
    assert "“code” (“Код”) is missing" in refusal("elements", text)
    assert read("elements", text, columns={"шифр": "code"}).notices() == [
        "Column B (Мастер) is not known, and is left out.",
        "Column C ([C]) is not known, and is left out.",
    ]
    assert rows("elements", text, columns={"Шифр": "code", "[C]": "depth_m"}) == [{"code": "1", "depth_m": 7}]


def test_two_columns_of_one_name_need_a_choice():
    assert "Several columns mean “code”" in refusal("elements", "code;Код\n1;2")
    assert column("elements", "code;code\n1;2", "code", columns={"code": ""}) == ["2"]
