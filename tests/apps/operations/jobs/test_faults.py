from itertools import permutations

import pytest
from django.core.exceptions import ValidationError

from apps.core.bulk import create_all
from apps.operations.jobs.closing import Closing, close
from apps.operations.jobs.faults import open_missing_jobs, report_stopped
from apps.operations.jobs.planned import open_planned
from apps.operations.models import Stop, WorkOrder
from tests.apps.operations.jobs.field import ago, crew, element, fault, planned, seen, typed
from tests.fixtures.districts import api_of, pages_of


def log():
    return list(Stop.objects.order_by("start").values_list("kind", "start", "end"))


def statuses():
    return list(WorkOrder.objects.order_by("pk").values_list("status", flat=True))


def test_a_stopped_well_opens_a_stop_and_a_job(well):
    seen(well, "working", 30)
    seen(well, "stopped", 6, note="No water")
    stop, order = Stop.objects.get(), WorkOrder.objects.get()
    assert (stop.last_seen_working, stop.start, stop.detected, stop.end) == (ago(30), ago(6), ago(6), None)
    assert (order.stop, order.status, order.trade, order.note) == (stop, "waiting", "pumps", "No water")


@pytest.mark.parametrize("hours", list(permutations([9, 6, 3])))
def test_reports_of_one_fault_make_one_stop_in_whatever_order_they_arrive(well, hours):
    for hours_ago in (*hours, *hours):
        report_stopped(well, ago(hours_ago), note=f"At {hours_ago}")
    order = WorkOrder.objects.get()
    assert log() == [("repair", ago(9), None)]
    assert (order.opened, sorted(order.note.splitlines())) == (ago(9), ["At 3", "At 6", "At 9"])


@pytest.mark.parametrize(("late", "start"), [(8, 10), (12, 12)])
def test_a_report_that_arrives_after_the_repair_opens_nothing(well, late, start):
    close(fault(well, 10), Closing(repaired=ago(5)))
    assert report_stopped(well, ago(late)).order is None
    assert (log(), statuses()) == ([("repair", ago(start), ago(5))], ["done"])


def test_a_report_from_after_the_repair_is_a_new_fault(well):
    close(fault(well, 10), Closing(repaired=ago(5)))
    assert report_stopped(well, ago(2)).stop.last_seen_working == ago(5)
    assert statuses() == ["done", "waiting"]


def test_a_late_report_of_a_well_since_seen_working_is_logged_without_a_job(well):
    seen(well, "working", 20)
    fault(well, 5)
    assert report_stopped(well, ago(30)).order is None
    assert (log(), statuses()) == ([("repair", ago(30), ago(20)), ("repair", ago(5), None)], ["waiting"])


def test_a_power_cut_explains_a_stopped_well_unless_a_broken_part_is_named(well, feeder):
    cut = Stop.objects.create(element=feeder, kind="outage", start=ago(8))
    assert report_stopped(well, ago(6)) == (cut, None, False)
    assert report_stopped(well, ago(5), part="Станция управления").order.trade == "control stations"


def test_a_well_behind_a_broken_feeder_joins_the_feeders_job(well, feeder):
    order = fault(feeder, 8)
    assert (fault(well, 6), order.trade) == (order, "power lines")


def test_naming_the_part_later_changes_the_trade(well):
    fault(well, 8)
    assert fault(well, 6, part="Control station").trade == "control stations"


def test_a_report_from_the_future_is_refused(well):
    with pytest.raises(ValidationError, match="in the future"):
        report_stopped(well, ago(-2))
    assert log() == []


def test_editing_an_inspection_reports_only_a_change_of_state(well):
    inspection = seen(well, "working", 6)
    inspection.state = "stopped"
    inspection.save()
    Stop.objects.get().delete()
    inspection.note = "A slip"
    inspection.save()
    assert (log(), statuses()) == ([], ["cancelled"])


def test_an_open_repair_entered_on_a_page_reaches_the_board(well, inspector):
    pages = pages_of(inspector)
    pages.post("/stops/new/", {"element": "W1", "kind": "repair", "start": typed(ago(3))})
    assert [card.order.element for card in pages.get("/board/").context["board"].waiting.cards] == [well]


@pytest.mark.parametrize(
    ("fields", "jobs"), [({}, ["waiting"]), ({"end": ago(1)}, []), ({"kind": "maintenance"}, [])]
)
def test_only_an_open_repair_from_the_api_opens_a_job(well, inspector, fields, jobs):
    stop = {"system": "main", "element": "W1", "kind": "repair", "start": ago(3), **fields}
    assert api_of(inspector).post("/api/v1/stops/", stop, format="json").status_code == 201
    assert statuses() == jobs


@pytest.mark.parametrize(("is_sent", "status"), [(False, "cancelled"), (True, "assigned")])
def test_ending_a_stop_withdraws_its_job_unless_a_crew_was_sent(system, well, api, is_sent, status):
    order = fault(well)
    order.crew = crew(system, "C1") if is_sent else None
    order.save()
    api.patch(f"/api/v1/stops/{order.stop_id}/", {"end": ago(1)}, format="json")
    assert statuses() == [status]


def test_imported_stops_get_their_jobs_on_request_and_once(district, well):
    create_all([Stop(element=well, kind="repair", start=ago(3))])
    assert [open_missing_jobs(district), open_missing_jobs(district)] == [1, 0]
    assert WorkOrder.objects.get().wells == 1


def test_planned_jobs_are_not_opened_twice(system, well):
    standing, canal = planned(well, "overhaul"), element(system, "K1", "canal", area_ha=40)
    planned(canal, "brush", status="done")
    wanted = [(canal, "brush"), (well, "overhaul"), (canal, "brush"), (well, "repair")]
    orders, new = open_planned([WorkOrder(element=place, kind=kind) for place, kind in wanted])
    assert (new, WorkOrder.objects.count()) == (2, 4)
    assert [(order.element, order.kind) for order in orders] == wanted
    assert (orders[0].pk, orders[1]) == (orders[2].pk, standing)
    assert (orders[0].area_ha, orders[0].trade) == (40, "canals")
