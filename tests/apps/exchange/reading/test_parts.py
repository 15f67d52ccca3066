from datetime import datetime
from decimal import Decimal

import pytest

from tests.apps.exchange.workbooks import WORKBOOKS, Formatted, column, read, refusal, rows, xls, xlsx

DAY, START = datetime.fromisoformat("2025-04-03"), datetime.fromisoformat("2025-04-03 08:15")


def span(content, **options):
    [stop] = rows("stops", content, **options)
    return str(stop["start"]), str(stop["end"])


@pytest.mark.parametrize(
    "header",
    [
        "Дата начала;Время начала;Дата окончания;Время окончания",
        "Начало;Время;Окончание;Время",
        "Начало;;Окончание;",
        "Дата;Начало;Дата;Окончание",
        "Дата начала;Начало;Дата окончания;Окончание",
        "start date;start time;end date;end time",
    ],
)
def test_a_date_and_its_time_in_two_columns(header):
    text = f"Элемент;Вид;{header}\n1;ремонт;03.04.2025;8:15;04.04.2025;24:00"
    assert span(text) == ("2025-04-03 08:15:00", "2025-04-05 00:00:00")


def test_each_time_takes_the_date_after_it_when_the_first_does():
    text = "Элемент;Вид;Начало;Дата;Окончание;Дата\n1;ремонт;8:15;03.04.2025;9:00;04.04.2025"
    assert span(text) == ("2025-04-03 08:15:00", "2025-04-04 09:00:00")


@pytest.mark.parametrize("build", WORKBOOKS)
def test_date_and_time_under_one_merged_header(build):
    grid = [
        ["Элемент", "Вид", "Начало", None, "Окончание", None],
        [None, None, "дата", "время", "дата", "время"],
        ["1", "ремонт", DAY, "8-15", None, None],
    ]
    assert span(build(grid, merges=[(0, 2, 0, 3), (0, 4, 0, 5)])) == ("2025-04-03 08:15:00", "None")


@pytest.mark.parametrize("build", [xlsx, xls])
@pytest.mark.parametrize("day", [DAY, START, 45750])
def test_a_time_as_a_spreadsheet_keeps_it(build, day):
    grid = [["Элемент", "Дата", "Время"], ["1", day, Formatted(8.25 / 24, "h:mm")]]
    assert column("inspections", build(grid), "date") == [START]


def test_both_cells_may_hold_the_whole_moment():
    assert column("inspections", xlsx([["Элемент", "Дата", "Время"], ["1", START, START]]), "date") == [START]


@pytest.mark.parametrize(("day", "clock"), [(DAY, 8.25), (START, "9:00"), (None, "8:15"), (DAY, "утро")])
def test_a_time_that_is_unclear_or_disagrees_is_refused(day, clock):
    assert "is not a date" in refusal("inspections", xlsx([["Элемент", "Дата", "Время"], ["1", day, clock]]))


def test_one_date_for_the_start_and_the_end():
    text = "Дата;Элемент;Вид;Начало;Окончание\n03.04.2025;1;ремонт;8:15;{}"
    assert span(text.format("16:00")) == ("2025-04-03 08:15:00", "2025-04-03 16:00:00")
    assert span(text.format("")) == ("2025-04-03 08:15:00", "None")


def test_a_length_of_time_beside_a_date_is_not_its_time():
    text = "Элемент;Вид;Начало;Окончание;Время простоя\n1;ремонт;03.04.2025;04.04.2025;12:30"
    assert span(text) == ("2025-04-03 00:00:00", "2025-04-04 00:00:00")


def test_matching_a_date_by_hand_brings_its_time_unless_that_is_left_out():
    text = "Элемент;Вид;Дата остановки;Время остановки\n1;ремонт;03.04.2025;8:15"
    matches = {"Дата остановки": "start"}
    assert column("stops", text, "start", columns=matches) == [START]
    assert read("stops", text, columns=matches).notices() == [
        "Column D (Время остановки) is read as a part of “start”."
    ]
    assert column("stops", text, "start", columns=matches | {"Время остановки": ""}) == [DAY]


def test_degrees_minutes_and_seconds_in_three_columns():
    text = "Код;Широта;;;Долгота;\n;град.;мин.;сек.;град.;мин.\n1;40;28;30;68;46,5"
    assert rows("elements", text) == [{"code": "1", "latitude": 40.475, "longitude": 68.775}]


def test_roubles_and_kopecks_in_two_columns():
    text = "Код;Стоимость ремонта;\n;руб.;коп.\n1;1 200;5"
    assert column("elements", text, "repair_cost") == [Decimal("1200.05")]


def test_hours_and_minutes_in_two_columns():
    text = "Номер;Суток;Часов в сутки;Ремонт;\n;;;ч;мин\n1;10;8;2;30\n2;10;8;;45"
    assert column("intervals", text, "repair_h") == [2.5, 0.75]
