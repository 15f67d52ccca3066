import io

import pytest

from apps.exchange.importing import check
from apps.exchange.writing.rejected import write_rejected
from tests.apps.exchange.workbooks import Formatted, column, read, refusal, rows, xlsx


@pytest.mark.parametrize(
    ("header", "name", "value"),
    [
        ("Код;Длина, км", "length_m", 1500),
        ("Код;Длина\n;км", "length_m", 1500),
        ("code;depth_cm", "depth_m", 0.015),
        ("Код;Минерализация (мг/л)", "salinity_g_l", 0.0015),
        ("Код;Стоимость ремонта, тыс. руб.", "repair_cost", 1500),
        ("Код;Стоимость ремонта, т.р.", "repair_cost", 1500),
        ("Код;Стоимость ремонта, млн сум", "repair_cost", 1_500_000),
        ("(в тыс. руб.)\nКод;Стоимость ремонта", "repair_cost", 1500),
    ],
)
def test_a_column_in_another_unit_is_converted_and_says_so(header, name, value):
    assert column("elements", f"{header}\n1;1,5", name) == [value]
    assert "is multiplied by" in read("elements", f"{header}\n1;1,5").notices()[-1]


@pytest.mark.parametrize(
    "header", ["Смета на 500 тыс. руб.\nКод;Стоимость ремонта", "(тыс. руб.)\nКод;Стоимость ремонта, руб."]
)
def test_a_title_that_only_mentions_thousands_or_is_overruled_converts_nothing(header):
    assert column("elements", f"{header}\n1;1,5", "repair_cost") == [1.5]


def test_a_row_of_units_may_hold_powers():
    assert column("plots", "Код;Площадь;Элементы\n-;км2;-\n1;1,5;2", "area_ha") == [150]


def test_the_unit_of_a_merged_cell_holds_for_each_column_under_it():
    grid = [["Код", "Размеры, см", None], [None, "Длина", "Глубина"], ["1", 200, 50]]
    assert rows("elements", xlsx(grid, merges=[(0, 1, 0, 2)])) == [
        {"code": "1", "length_m": 2, "depth_m": 0.5}
    ]


@pytest.mark.parametrize(("header", "value"), [("Трасса, км", 2000), ("Трасса (см. схему)", 2)])
def test_a_column_matched_by_hand_keeps_its_unit(header, value):
    assert column("elements", f"Код;{header}\n1;2", "length_m", columns={header: "length_m"}) == [value]


def test_the_unit_in_a_cell_or_its_format_counts_instead_of_the_headers():
    grid = [["Код", "Длина, км"], ["1", "300 м"], ["2", Formatted(1.25, '0.00" км"')], ["3", "50 см"]]
    assert column("elements", xlsx(grid), "length_m") == [300, 1250, 0.5]


def test_days_are_not_taken_for_hours():
    text = "Номер;Суток;Часов в сутки;Простои, сут;\n;;;Ремонт;Обслуживание\n1;40;8;2;1"
    assert refusal("intervals", text).count("cannot be converted") == 2


def test_rejected_rows_keep_a_unit_that_stood_above_their_header(system):
    text = "Код;Размеры, км;\n;Длина;Глубина\n1;2;-3"
    file = io.BytesIO()
    write_rejected(check(system, "elements", text.encode()), file)
    assert rows("elements", file.getvalue()) == [{"code": "1", "length_m": 2000, "depth_m": -3000}]
