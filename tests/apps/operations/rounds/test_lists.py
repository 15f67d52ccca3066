"""The round, the overdue inspections and the labels."""

from datetime import date, timedelta
from html import unescape

import pytest
import segno
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from apps.operations.models import Inspection, Stop, WorkOrder
from apps.operations.rounds.due import overdue
from apps.register.models import Assignment, Element, ServiceCentre, System, WatchedParameter
from tests.fixtures.districts import pages_of


def inspected(system, code, days_ago, **fields):
    element = Element.objects.create(system=system, code=code, **{"type": "well", **fields})
    Inspection.objects.create(element=element, date=timezone.now() - timedelta(days_ago))
    return element


@pytest.fixture
def elements(system, district):
    old = System.objects.create(district=district, code="old", retired=date(2020, 1, 1))
    made = [
        inspected(system, "fresh", 2),
        inspected(system, "today", 3),
        inspected(system, "late-2", 5),
        inspected(system, "late-10", 40, type="gate"),
        inspected(system, "late-4", 5, inspect_every_days=1),
        inspected(system, "retired", 99, retired=date(2020, 1, 1)),
        inspected(old, "of-a-retired-system", 99),
        Element.objects.create(system=system, code="new"),
    ]
    return {element.code: element for element in made}


def round_of(pages, **query):
    return [
        (visit.element.code, visit.days_late) for visit, _url in pages.get("/round/", query).context["rows"]
    ]


def test_a_round_lists_what_is_due_the_most_overdue_first(elements, pages):
    assert round_of(pages) == [("late-10", 10), ("late-4", 4), ("late-2", 2), ("new", 0), ("today", 0)]


def test_a_round_is_narrowed_by_type_or_zone_and_a_search_finds_what_is_not_due(elements, pages, system):
    centre = ServiceCentre.objects.create(system=system, code="base", latitude=40, longitude=68)
    for trade in ("pumps", "power lines"):
        Assignment.objects.create(element=elements["late-2"], trade=trade, centre=centre)
    assert round_of(pages, type="gate") == [("late-10", 10)]
    assert round_of(pages, centre=centre.pk) == [("late-2", 2)]
    assert round_of(pages, q="FRESH") == [("fresh", -1)]


def test_a_label_holds_the_address_of_its_elements_form(system, inspector, outsider):
    inspected(system, "К-1/2 & 3", 0)
    address = "/round/?district=north&system=main&element=%D0%9A-1%2F2+%26+3"
    sheet = pages_of(inspector).get("/labels/")
    expected = segno.make_qr(f"http://testserver{address}", error="m")
    assert expected.svg_data_uri(omitsize=True, light="#fff") in unescape(sheet.text)
    opened = pages_of(inspector).get(address)
    assert [element["code"] for element in opened.context["data"]["elements"]] == ["К-1/2 & 3"]

    twin = System.objects.create(district=outsider.district, code="main")
    Element.objects.create(system=twin, code="К-1/2 & 3")
    assert pages_of(outsider).get(address).status_code == 404


@pytest.mark.parametrize(
    ("host", "warns"), [("localhost:8000", True), ("[::1]", True), ("testserver", False)]
)
def test_labels_that_no_phone_could_follow_say_so(elements, pages, host, warns):
    assert ("which a phone cannot reach" in pages.get("/labels/", headers={"host": host}).text) is warns


def test_overdue_inspections_become_work_orders_once(elements, pages):
    assert "Overdue: 3" in pages.get("/").text
    for _ in range(2):
        pages.post("/overdue-inspections/", {"element": [e.pk for e in elements.values()] + ["x"]})
    orders = WorkOrder.objects.order_by("due")
    today = timezone.localdate()
    assert [(o.element.code, o.kind, (today - o.due).days) for o in orders] == [
        (f"late-{days}", "inspection", days) for days in (10, 4, 2)
    ]
    assert "Open work orders for" not in pages.get("/overdue-inspections/").text


def test_the_api_tells_which_elements_are_overdue(elements, api):
    def found(overdue):
        return api.get("/api/v1/elements/", {"overdue": overdue}).json()["results"]

    late = {
        e["code"]: (timezone.localdate() - date.fromisoformat(e["inspection_due"])).days
        for e in found("true")
    }
    assert late == {"late-2": 2, "late-4": 4, "late-10": 10}
    assert {e["code"] for e in found("false")} == elements.keys() - late.keys()


def test_only_the_districts_own_engineer_opens_orders(elements, inspector, outsider):
    ticked = {"element": elements["late-2"].pk}
    assert pages_of(inspector).post("/overdue-inspections/", ticked).status_code == 403
    pages_of(outsider).post("/overdue-inspections/", ticked)
    assert not WorkOrder.objects.exists()


@pytest.mark.parametrize(("days_ago", "status"), [(0, "done"), (1, "done"), (4, "waiting")])
def test_an_inspection_since_the_due_day_finishes_the_order(elements, pages, days_ago, status):
    pages.post("/overdue-inspections/", {"element": elements["late-2"].pk})
    Inspection.objects.create(element=elements["late-2"], date=timezone.now() - timedelta(days_ago))
    assert WorkOrder.objects.get().status == status


@pytest.mark.parametrize("url", ["/round/", "/overdue-inspections/", "/labels/", "/"])
def test_queries_do_not_grow_with_rows(system, pages, url):
    def queries_after_adding(codes):
        for code in codes:
            element = inspected(system, code, 9)
            WatchedParameter.objects.create(element=element, name="level", limit=1)
            WorkOrder.objects.create(element=element, kind="inspection")
            Stop.objects.create(element=element, kind="outage", start=timezone.now())
        with CaptureQueriesContext(connection) as queries:
            assert pages.get(url).status_code == 200
        return len(queries)

    assert queries_after_adding("A") == queries_after_adding("BCDE")


def test_the_overdue_are_found_by_index(district):
    if connection.vendor == "postgresql":  # it would rather read a table this small whole
        connection.cursor().execute("SET LOCAL enable_seqscan = off; SET LOCAL enable_sort = off")
    [index] = [index for index in Element._meta.indexes if "inspection_due" in index.fields]
    assert index.name in overdue(district)[:5].explain()
