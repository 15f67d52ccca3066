from datetime import timedelta

import pytest
from django.utils import timezone

from apps.analyses.runs import run_now
from apps.operations.jobs.closing import Closing, close
from apps.operations.models import WorkOrder
from tests.apps.operations.jobs.field import element, install
from tests.fixtures.districts import pages_of


@pytest.fixture
def spells(system):
    """Pumps that are 500 h past their period, 252 h short of it, and young."""
    install(element(system, "young"), "C", running_h=100)
    law = {"pump_type": "ЭЦВ 10", "shape": 1.6, "scale_h": 4570, "planned_cost": 200, "failure_cost": 900}
    period_h = run_now("overhaul", law, system=system).summary["period_h"]
    ages = {"near": period_h - 252, "overdue": period_h + 500}
    return {code: install(element(system, code), code, running_h=hours) for code, hours in ages.items()}


def test_the_ticked_pumps_become_work_orders_once(spells, pages):
    assert [due.well.code for due in pages.get("/pumps-due/").context["page"].rows] == ["overdue", "near"]
    for _twice in range(2):
        pages.post("/pumps-due/work-orders/", {"installation": [spells["near"].pk, "junk"]})
    order = WorkOrder.objects.get()
    assert (order.element.code, order.kind, order.planned_cost) == ("near", "overhaul", 200)
    assert order.due == timezone.localdate() + timedelta(days=10)
    assert f"№ {order.pk}" in pages.get("/pumps-due/").text


def test_an_overhauled_pump_leaves_the_list(spells, api):
    assert api.post("/api/v1/pumps-due/work-orders/", {}, format="json").json()["new"] == 2
    close(WorkOrder.objects.get(element__code="overdue"), Closing(repaired=timezone.now()))
    [left] = api.get("/api/v1/pumps-due/").json()
    assert (left["well"], left["hours_left"]) == ("near", pytest.approx(252))


def test_nothing_is_ordered_for_an_outsider_or_without_a_tick(spells, pages, outsider):
    pages_of(outsider).post("/pumps-due/work-orders/", {"installation": [spells["near"].pk]})
    assert "was ticked" in pages.post("/pumps-due/work-orders/", follow=True).text
    assert not WorkOrder.objects.exists()
