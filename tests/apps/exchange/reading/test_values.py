from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest

from apps.exchange.reading import read_table
from apps.exchange.tables import PLOTS, STOPS
from tests.apps.exchange.workbooks import WORKBOOKS, Formatted, column, read, refusal, rows, xls, xlsx


def table_of(name, cells):
    return f"code\t{name}\n" + "".join(f"K{at}\t{cell}\n" for at, cell in enumerate(cells))


def values(name, *cells, **options):
    return column("elements", table_of(name, cells), name, **options)


def test_a_decimal_comma():
    assert values("length_m", "154,8", "1,980") == [154.8, 1.98]


def test_spaces_between_thousands():
    assert values("repair_cost", "12 500,5", "1\u00a0000") == [Decimal("12500.5"), 1000]


def test_commas_between_thousands():
    assert values("length_m", "4,152.5", "1,980") == [4152.5, 1980]


@pytest.mark.parametrize(("other", "length"), [("0.5", 1980), ("0,5", 1.98), ("40,475", 1.98)])
def test_another_column_settles_a_doubtful_comma(other, length):
    assert column("elements", f"code;length_m;latitude\n1;1,980;{other}", "length_m") == [length]


def test_a_doubtful_comma_is_refused_until_the_option_settles_it():
    assert "1980 or 1.98. [--decimal" in refusal("elements", table_of("length_m", ["1,980", "12"]))
    assert values("length_m", "1,980", decimal="comma") == [1.98]
    assert values("length_m", "1,980", decimal="point") == [1980]


def test_a_doubtful_point_among_decimal_commas_is_refused():
    assert "[--decimal" in refusal("elements", table_of("length_m", ["1.980", "12,5"]))


def test_a_doubtful_point_between_semicolons_needs_the_rest_of_the_file():
    assert "[--decimal" in refusal("elements", "code;length_m\n1;1.032\n2;960")
    assert column("elements", "code;length_m\n1;1.032\n2;9.6", "length_m") == [1.032, 9.6]


def test_degrees_minutes_and_seconds():
    assert values("latitude", "40°28'30\"", "40о28'30", "40,475") == [40.475] * 3


@pytest.mark.parametrize("name", ["length_m", "commissioned", "parent", "type", "name"])
def test_a_dash_for_nothing(name):
    assert values(name, "-", " — ", "–", " -   ₽ ") == [None] * 4


def test_no_data_is_an_empty_cell_among_numbers_only_and_is_reported():
    assert values("length_m", "н/д", "нет данных", "N/A") == [None] * 3
    assert read("elements", table_of("length_m", ["н/д"])).notices() == [
        "In “length_m”, “н/д” is read as an empty cell."
    ]
    assert "not a date" in refusal("stops", "element;kind;start;end\n1;repair;03.04.2025;н/д")
    assert values("name", "н/д") == ["н/д"]


def test_a_unit_may_follow_a_number():
    assert values("length_m", "12,5 м", "7m", "1,2 км") == [12.5, 7, 1200]
    assert values("repair_cost", "12 руб. 05 коп.", "1,5 тыс. руб.") == [Decimal("12.05"), 1500]


@pytest.mark.parametrize("cell", ["12 га", "1 км 200", "км 12", "12 сут"])
def test_a_number_with_other_words_is_refused(cell):
    assert f"“{cell}” is not a number" in refusal("elements", table_of("length_m", [cell]))


@pytest.mark.parametrize("cell", ["8:30", "8 ч 30 мин", Formatted(8.5 / 24, "h:mm")])
@pytest.mark.parametrize("build", [xlsx, xls])
def test_hours_with_their_minutes(build, cell):
    grid = [["number", "days", "hours_per_day"], [1, 10, cell]]
    assert column("intervals", build(grid), "hours_per_day") == [8.5]


def test_a_share_under_a_header_of_percents_is_not_made_a_hundred_times_smaller():
    assert "Type it with its sign" in refusal("elements", "Код;Надёжность, %\n1;0,85")
    assert column("elements", "Код;Надёжность, %\n1;0,85%\n2;85", "reliability") == [0.0085, 0.85]


@pytest.mark.parametrize("build", WORKBOOKS)
@pytest.mark.parametrize("cell", ["15%", Formatted(0.15, "0%")])
def test_a_percentage_typed_or_formatted(build, cell):
    grid = [["element", "date", "reliability", "yield_loss_percent"], ["1", "03.04.2025", cell, cell]]
    [inspection] = rows("inspections", build([*grid]))
    assert (inspection["reliability"], inspection["yield_loss_percent"]) == (0.15, 15)


@pytest.mark.parametrize("build", [xlsx, xls])
def test_hours_may_be_formatted_as_a_duration(build):
    grid = [["serial", "pump_type", "failed", "running_h"], ["1", "a", "no", Formatted(2.5, "[h]:mm")]]
    assert column("pumps", build(grid), "running_h") == [60]


def test_a_percent_sign_that_is_only_decoration_scales_nothing():
    grid = [["element", "date", "yield_loss_percent"], ["1", "03.04.2025", Formatted(15, '0"%"')]]
    assert column("inspections", xlsx(grid), "yield_loss_percent") == [15]


@pytest.mark.parametrize(
    "cell", ["2025-04-03", "03.04.2025", "03.04.25", "2025/04/03", "3 апреля 2025", "3 Apr 2025", "45750"]
)
def test_a_date_written_as(cell):
    assert values("commissioned", cell) == [date(2025, 4, 3)]


def test_a_serial_with_a_time():
    assert str(*column("stops", "element;kind;start\n1;repair;45750,34375", "start")) == "2025-04-03 08:15:00"


@pytest.mark.parametrize("cell", [1998, Formatted(1998, "dd.mm.yyyy")])
def test_a_year_alone_is_not_taken_for_a_serial(cell):
    assert "“1998” is not a date" in refusal("elements", xlsx([["code", "commissioned"], ["1", cell]]))


def test_the_whole_file_settles_the_order_of_slashes():
    stops = "element,kind,start,end\n1,repair,03/04/2025,{}\n"
    assert column("stops", stops.format("13/04/2025"), "start")[0].month == 4
    assert column("stops", stops.format("04/13/2025"), "start")[0].month == 3


@pytest.mark.parametrize("others", [[], ["13/04/2025", "04/13/2025"]])
def test_unsettled_slashes_are_refused_until_the_option_settles_them(others):
    assert "[--dates day-first" in refusal("elements", table_of("commissioned", ["03/04/2025", *others]))
    assert values("commissioned", "03/04/2025", dates="month-first") == [date(2025, 3, 4)]


def test_local_times_become_instants_of_the_districts_zone():
    content = b"element,kind,start,end\n1,repair,2025-04-03 08:15,2025-04-03T09:00Z"
    [stop] = read_table(STOPS, content, zone=ZoneInfo("Asia/Tashkent")).rows()
    assert [stop[name].isoformat()[11:] for name in ("start", "end")] == ["03:15:00+00:00", "09:00:00+00:00"]


def test_codes_stay_as_typed():
    codes = ["007", "1E3", "NA", "12.0", "null", "TRUE"]
    assert column("elements", "\n".join(["code", *codes, '="008"']), "code") == [*codes, "008"]


@pytest.mark.parametrize("build", WORKBOOKS)
def test_a_workbooks_number_is_a_code_as_it_is_shown(build):
    grid = [["code"], [12], [1.1], [Formatted(7, "000")], [123456789012]]
    assert column("elements", build(grid), "code") == ["12", "1.1", "007", "123456789012"]


@pytest.mark.parametrize("cell", [datetime.fromisoformat("2025-02-01"), 12345678901234567])
def test_a_code_that_the_spreadsheet_spoiled_is_refused(cell):
    assert "Format it as text" in refusal("elements", xlsx([["code"], [cell]]))


@pytest.mark.parametrize(
    ("cell", "cause"), [("1,23457E+11", "rounded"), ("01.фев", "a date"), ("#ССЫЛКА!", "an error")]
)
def test_a_code_spoiled_before_the_csv_was_saved_is_refused(cell, cause):
    assert cause in refusal("elements", f"code;name\n{cell};a")


@pytest.mark.parametrize(
    ("cell", "known", "codes"),
    [
        ("9; 2;16;", [], ("9", "2", "16")),
        ("9, 2", [], ("9", "2")),
        ("9 2 9", [], ("9", "2")),
        ("Канал 1; Канал 2", [], ("Канал 1", "Канал 2")),
        ("Канал 1", ["Канал 1", "1"], ("Канал 1",)),
        ("1,2", ["1,2", "1", "2"], ("1,2",)),
        ("Канал 1 Канал 2", ["Канал 1", "Канал 2"], ("Канал 1", "Канал 2")),
        ("a;b; 1, 2", ["a;b", "1", "2"], ("a;b", "1", "2")),
    ],
)
def test_a_list_of_codes(cell, known, codes):
    content = f"code|area_ha|elements\nP|1|{cell}".encode()
    assert read_table(PLOTS, content, known_codes=known).values["elements"] == [codes]


def test_words_in_either_language():
    assert values("type", "Магистральный канал", "MAIN_CANAL", "скв.") == ["main canal", "main canal", "well"]


def test_an_unknown_word_is_offered_for_matching():
    assert read("elements", table_of("type", ["арык", "арык"])).unknown_words == ["арык"]
    assert values("type", "Арык", words={"арык": "canal"}) == ["canal"]


def test_yes_and_no():
    cells = ["yes", "Да", "TRUE", 1, True, "no", "НЕТ", "false", 0, False]
    grid = [["serial", "pump_type", "failed"], *([f"S{at}", "ЭЦВ", cell] for at, cell in enumerate(cells))]
    assert column("pumps", xlsx(grid), "failed") == [True] * 5 + [False] * 5


def test_all_faults_are_listed_by_the_spreadsheets_rows_and_columns():
    grid = [["Журнал"], [], [None, "Код", "Длина", "Тип"], [None, "1", "x", "well"], [], [None, "1", 5, "?"]]
    places = {problem.place for problem in read("elements", xlsx(grid)).problems}
    assert places == {"Row 4, column C (Длина)", "Row 6, column D (Тип)", "Row 6, column B (Код)"}


def test_in_a_key_an_empty_cell_equals_an_empty_cell():
    assert "already in row 2" in refusal("pumps", "serial,pump_type,installed,failed\n1,a,,no\n1,a,,yes")
