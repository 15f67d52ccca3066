from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django.utils import timezone

from apps.exchange.importing import import_table, preview
from apps.exchange.problems import TableError
from apps.exchange.saving import Counts
from apps.operations.models import Inspection, Interval, Stop
from apps.register.models import Assignment, Element, Installation, Plot, Pump, PumpType, System
from tests.apps.exchange.workbooks import FILES


def load(system, table, text, **options):
    return import_table(system, table, text.encode(), **options).counts()


def refusal(system, table, text):
    with pytest.raises(TableError) as refused:
        load(system, table, text)
    return str(refused.value)


def links(name):
    return dict(Element.objects.values_list("code", f"{name}__code"))


@pytest.fixture
def wells(system):
    load(system, "elements", "code,type\n1,well\n2,well\n3,well")
    return system


@pytest.mark.parametrize(("name", "tables"), [("turya", ["plots"]), ("sample", ["pumps", "stops"])])
def test_importing_the_same_file_twice_changes_nothing(system, name, tables):
    for table in ["elements", *tables]:
        content = (FILES / f"clean/{name}-{table}.csv").read_bytes()
        rows = len(content.splitlines()) - 1
        assert import_table(system, table, content).counts() == Counts(added=rows)
        assert import_table(system, table, content).counts() == Counts(unchanged=rows)
    assert not Element.history.filter(history_type="~").exists()


def test_a_missing_column_is_left_alone_and_an_empty_cell_is_cleared(system):
    load(system, "elements", "code,name,length_m\n1,Left,5\n2,Right,6")
    assert load(system, "elements", "code,length_m\n1,\n2,6\n3,7") == Counts(1, 1, 1)
    assert list(Element.objects.values_list("name", "length_m")) == [("Left", None), ("Right", 6), ("", 7)]


def test_an_imported_record_equals_one_saved_by_the_model(wells):
    load(wells, "stops", "element,kind,start,cause,cost\n1,repair,03.04.2025 08:15,Обрыв ФАЗЫ,12.5")
    imported = Stop.objects.values().get()
    stop = Stop.objects.get(start=datetime(2025, 4, 3, 3, 15, tzinfo=UTC), cost=Decimal("12.50"))
    stop.full_clean()
    stop.save()
    assert Stop.objects.values().get() == imported
    assert imported["search_text"] == "обрыв фазы"


def test_history_tells_who_added_and_who_changed(system, engineer):
    load(system, "elements", "code,name,parent\n1,Old,2\n2,,", user=engineer.user)
    load(system, "elements", "code,name\n1,New")
    first, second = Element.objects.get(code="1").history.order_by("history_id")
    assert (first.history_type, first.history_user, first.name, first.parent.code) == (
        "+",
        engineer.user,
        "Old",
        "2",
    )
    assert (second.history_type, second.history_user, second.name) == ("~", None, "New")


def test_one_bad_row_saves_nothing_and_all_faults_are_named(wells):
    text = refusal(
        wells,
        "stops",
        "element,kind,start,end,cost\n1,repair,2025-01-01,,\nК-9,repair,2025-01-01,,\n"
        "2,repair,2025-01-02,2025-01-01,\n3,repair,2025-01-01,,-5\n1,outage,2190-01-01,,",
    )
    expected = [
        "A (element): Unknown code “К-9”",
        "D (end): This cannot be earlier",
        "E (cost): “-5",
        "future",
    ]
    assert [part in line for part, line in zip(expected, text.splitlines(), strict=True)] == [True] * 4
    assert not Stop.objects.exists()


def test_codes_of_another_system_are_unknown(wells, district):
    other = System.objects.create(district=district, code="other")
    assert "Unknown code “1”" in refusal(other, "plots", "code,area_ha,elements\nP,1,1")


def test_a_code_that_differs_in_case_or_marks_is_pointed_out(system):
    load(system, "elements", "code\nК-7")
    assert "There is “К-7”" in refusal(system, "plots", "code,area_ha,elements\nP,1,k7")


@pytest.mark.parametrize("typed", ["K-7", "К–7"], ids=["Latin letter", "dash"])
def test_a_code_that_looks_the_same_as_a_known_one_is_that_one(system, typed):
    load(system, "elements", "code\nК-7")
    assert load(system, "elements", f"code,length_m\n{typed},5") == Counts(changed=1)
    draft = import_table(system, "plots", f"code,area_ha,elements\nP,1,{typed}".encode())
    assert Plot.objects.get().elements.get().code == "К-7"
    assert draft.reading.notices()[0].endswith("read as the same codes: “К-7”.")


def test_two_new_codes_that_look_the_same_are_a_repeat(system):
    assert "already in row 2" in refusal(system, "elements", "code\nК-7\nK-7")


def test_a_pump_is_not_doubled_by_a_look_alike_letter(wells):
    load(wells, "pumps", PUMPS + "А1,ЭЦВ,,,,5,yes")
    assert load(wells, "pumps", PUMPS + "A1,ЭЦB,,,,5,yes") == Counts(unchanged=1)


def test_a_file_that_ends_a_stop_withdraws_its_waiting_job(wells):
    stop = Stop.objects.create(
        element=wells.elements.get(code="1"), kind="repair", start=datetime(2025, 4, 3, tzinfo=UTC)
    )
    load(wells, "stops", "element,kind,start,end\n1,repair,03.04.2025 05:00,04.04.2025")
    assert stop.work_orders.get().status == "cancelled"


def test_a_parent_may_come_later_in_the_file(wells):
    load(wells, "elements", "code,parent,powered_by\n1,A,\nA,B,2\nB,,")
    assert links("parent") == {"1": "A", "A": "B", "B": None, "2": None, "3": None}
    assert links("powered_by")["A"] == "2"


def test_a_cycle_is_refused_also_through_stored_records(system):
    assert "A → A" in refusal(system, "elements", "code,powered_by\nA,A")
    load(system, "elements", "code,parent\nA,B\nB,")
    assert "cycle" in refusal(system, "elements", "code,parent\nB,C\nC,A")
    assert load(system, "elements", "code,parent\nA,\nB,A") == Counts(changed=2)


def test_good_rows_that_rest_on_a_bad_one_are_left_out_with_it(system):
    text = "code,parent,length_m\nA,,x\nB,A,\nC,B,\nD,,\nE,F,\nF,E,\nG,E,"
    assert load(system, "elements", text, take_good_rows=True) == Counts(added=1, rejected=6)
    assert links("parent") == {"D": None}


def test_taking_good_rows_never_closes_a_cycle_with_a_link_that_stays(system):
    load(system, "elements", "code,parent\nA,B\nB,")
    load(system, "elements", "code,parent,length_m\nA,,x\nB,A,\nC,,", take_good_rows=True)
    assert links("parent") == {"A": "B", "B": None, "C": None}


def test_a_doubt_about_the_whole_file_stops_even_the_good_rows(system):
    with pytest.raises(TableError, match="--dates"):
        load(system, "elements", "code,commissioned\n1,03/04/2020\n2,2020-01-01", take_good_rows=True)


def test_a_plots_elements_are_replaced_and_kept_in_its_history(wells):
    load(wells, "plots", "code,area_ha,elements\nP,1,1; 2")
    assert load(wells, "plots", "code,area_ha,elements\nP,1,2 3") == Counts(changed=1)
    plot = Plot.objects.get()
    assert sorted(plot.elements.values_list("code", flat=True)) == ["2", "3"]
    versions = plot.history.order_by("history_id")
    assert [sorted(link.element.code for link in it.elements.all()) for it in versions] == [
        ["1", "2"],
        ["2", "3"],
    ]


PUMPS = "serial,pump_type,well,installed,removed,running_h,failed\n"


def test_a_row_of_pumps_brings_its_pump_and_type(wells):
    load(
        wells,
        "pumps",
        PUMPS + "S,ЭЦВ 10,1,2023-01-01,2024-01-01,,yes\nS,эцв 10,2,2024-01-01,,,no\nT,ЭЦВ 10,,,,5,yes",
    )
    assert [model.objects.count() for model in (PumpType, Pump, Installation)] == [1, 2, 3]
    assert load(wells, "pumps", PUMPS + "T,ЭЦВ 12,,,,5,yes") == Counts(changed=1)
    assert Pump.objects.get(serial="T").pump_type.name == "ЭЦВ 12"


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("S,a,1,,,,no", "running hours or the date"),
        ("S,a,1,2023-01-01,,,no\nS,a,2,2024-01-01,,,no", "already in a well"),
        ("S,a,,,,5,yes\nS,b,,2024-01-01,,5,yes", "An earlier row gives"),
    ],
)
def test_refuses_impossible_pumps(wells, rows, cause):
    assert cause in refusal(wells, "pumps", PUMPS + rows)
    assert not PumpType.objects.exists()


def test_another_systems_pump_is_not_retyped(wells, district):
    load(wells, "pumps", PUMPS + "S,a,,,,5,yes")
    other = System.objects.create(district=district, code="other")
    assert "“main” has a pump “S”" in refusal(other, "pumps", PUMPS + "S,b,,,,5,yes")


def test_hours_without_a_date_were_read_on_the_day_they_were_first_imported(wells):
    header = "serial,pump_type,well,running_h,failed,running_h_at\n"
    load(wells, "pumps", header + "S,a,1,100,no,2024-05-01")
    assert load(wells, "pumps", header + "S,a,1,100,no,") == Counts(unchanged=1)
    assert Installation.objects.get().running_h_at == date(2024, 5, 1)
    load(wells, "pumps", header + "S,a,1,200,no,")
    assert Installation.objects.get().running_h_at == timezone.localdate()


def test_the_other_tables(wells):
    load(wells, "intervals", "Номер;Суток;Часов в сутки;Ремонт, ч\n1;40;5;\n2;40;8;6")
    assert list(Interval.objects.values_list("series", "repair_h")) == [("", 0), ("", 6)]
    load(wells, "inspections", "Элемент;Дата;Потери урожая, %\n1;03.04.2025;15\n2;03.04.2025 9:00;")
    assert Inspection.objects.get(element__code="1").condition == 0.85
    load(wells, "centres", "code\nЦ1\nЦ2")
    for centre in ("Ц1", "Ц2"):
        load(wells, "assignments", f"Элемент;Служба;Центр обслуживания\n1;Насосы;{centre}")
    assert list(Assignment.objects.values_list("trade", "centre__code")) == [("pumps", "Ц2")]


def test_a_record_entered_while_the_file_is_checked_is_updated_and_not_doubled(system):
    def meanwhile(done):
        Element.objects.create(system=system, code="1", name="By hand")

    assert load(system, "elements", "code,length_m\n1,5", progress=meanwhile) == Counts(changed=1)
    assert list(Element.objects.values_list("name", "length_m")) == [("By hand", 5)]


@pytest.mark.parametrize(
    ("table", "text", "cause"),
    [
        ("elements", "code,reliability\n1,44", "needs its sign"),
        ("elements", "code,parent\n1,2\n2,1", "cycle"),
        ("elements", "code\n" + "x" * 101, "at most 100"),
        ("stops", "element,kind,start,end\n1,repair,2025-01-02,2025-01-01", "earlier"),
        ("intervals", "number,days,hours_per_day,repair_h\n1,1,5,6", "only 5"),
    ],
)
def test_preview_applies_the_rules_without_a_database(table, text, cause):
    with pytest.raises(TableError, match=cause):
        preview(table, text.encode())


def test_preview_trusts_what_only_the_database_could_tell():
    assert list(preview("elements", b"code,parent,latitude\n1,9,40").rows()) == [
        {"code": "1", "parent": "9", "latitude": 40}
    ]
