import math
from datetime import time, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from apps.operations.jobs.assigning import assign
from apps.operations.jobs.board import board_of
from apps.operations.jobs.closing import Closing, close
from apps.operations.jobs.crews import Roster
from apps.operations.models import Stop
from tests.apps.operations.jobs.field import ago, crew, element, fault, planned

KM_A_DEGREE = 6371.0088 * math.pi / 180
WEEK_H = 168


def waiting(district, pages=None, **narrowed):
    return [card.order.element.code for card in board_of(district, narrowed, pages or {}).waiting.cards]


def test_jobs_are_ranked_by_what_is_behind_them_and_by_age(district, system, feeder, well):
    element(system, "W2", powered_by=feeder)
    planned(element(system, "planned", "canal", area_ha=9000), "repair", opened=ago(9000))
    fault(element(system, "small", "gate", area_ha=10), 50)
    fault(well, 20)
    fault(element(system, "older well"), 30)
    fault(feeder, 1)
    fault(element(system, "large", "gate", area_ha=900), 1)
    assert waiting(district) == ["large", "F1", "older well", "W1", "small", "planned"]


@pytest.mark.parametrize(("hours_more", "first"), [(WEEK_H - 1, "large"), (WEEK_H + 1, "small")])
def test_twice_the_land_is_worth_a_week_of_waiting(district, system, hours_more, first):
    fault(element(system, "large", "gate", area_ha=80), 1)
    fault(element(system, "small", "gate", area_ha=40), 1 + hours_more)
    assert waiting(district)[0] == first


def test_planned_work_goes_by_its_day(district, system):
    for days in (30, -2, 5):
        planned(element(system, f"in {days}"), "repair", due=timezone.localdate() + timedelta(days))
    assert waiting(district) == ["in -2", "in 5", "in 30"]


def test_the_board_narrows_and_pages(district, system, feeder):
    fault(feeder)
    for number in range(22):
        fault(element(system, f"W{number}"), 100 - number)
    assert waiting(district, trade="power lines") == ["F1"]
    assert waiting(district, {"waiting": "2"}) == ["W20", "W21", "F1"]
    assert waiting(district, {"waiting": "9"})[0] == "W0"


def test_the_nearest_free_crew_of_the_trade_is_suggested(district, system, well):
    later = timezone.localtime() + timedelta(hours=3)
    crew(system, "electricians", "power lines", 40)
    crew(system, "retired", latitude=40, retired=timezone.localdate())
    crew(system, "asleep", latitude=40, shift_starts_at=time(later.hour), shift_hours=8)
    crew(system, "nowhere")
    crew(system, "far", latitude=40.3)
    near = crew(system, "near", latitude=39.8)
    assign(fault(element(system, "W2")), crew(system, "busy", latitude=40))
    order, roster = fault(well), Roster(district)
    best = roster.suggestion(order)
    assert (best.crew, best.distance_km) == (near, pytest.approx(0.2 * KM_A_DEGREE))
    codes = [candidate.crew.code for candidate in roster.candidates(order)]
    assert codes == ["near", "far", "nowhere", "asleep", "busy", "electricians"]


def test_no_crew_is_suggested_while_all_are_busy(district, system, well):
    assign(fault(element(system, "W2")), crew(system, "C1"))
    assert Roster(district).suggestion(fault(well)) is None


@pytest.mark.parametrize(("finished_h_ago", "degrees"), [(1, 0.1), (8, 1)])
def test_a_crew_stays_at_its_last_job_until_its_shift_ends(district, system, well, finished_h_ago, degrees):
    team = crew(system, "C1", latitude=41, shift_starts_at=timezone.localtime(ago(4)).time(), shift_hours=12)
    last_job = fault(element(system, "W2", latitude=40.1, longitude=68), 20)
    close(last_job, Closing(repaired=ago(finished_h_ago), crew=team))
    assert Roster(district).suggestion(fault(well)).distance_km == pytest.approx(degrees * KM_A_DEGREE)


@pytest.mark.parametrize("url", ["/board/", "/", "/api/v1/work-orders/board/"])
def test_the_queries_do_not_grow_with_the_jobs(system, pages, api, url):
    def queries_with(numbers):
        for n in numbers:
            place, team = {"latitude": 40, "longitude": 68}, crew(system, f"C{n}", latitude=41)
            crew(system, f"free {n}", latitude=42)
            fault(element(system, f"waiting {n}", **place))
            assign(fault(element(system, f"assigned {n}", **place)), team)
            close(fault(element(system, f"done {n}", **place)), Closing(repaired=ago(1), crew=team))
            Stop.objects.create(element=element(system, f"F{n}", "power line"), kind="outage", start=ago(1))
        client = api if "api" in url else pages
        client.get(url)
        with CaptureQueriesContext(connection) as queries:
            assert client.get(url).status_code == 200
        return len(queries)

    assert queries_with([0]) == queries_with(range(1, 5))
