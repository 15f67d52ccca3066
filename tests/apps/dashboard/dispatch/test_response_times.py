import math
from datetime import datetime, time, timedelta

import pytest
from django.utils import timezone

from apps.analyses.runs import run_now
from apps.dashboard.dispatch.response_times import StageTimes
from apps.operations.models import Stop
from apps.operations.stop_times import hours_by_stage
from tests.apps.operations.jobs.field import crew, element


def repair(well, weeks_ago=2, **hours):
    """Its moments are hours after the midnight that begins a Monday."""
    today = timezone.localdate()
    monday = timezone.make_aware(datetime.combine(today - timedelta(today.weekday() + 7 * weeks_ago), time()))
    moments = {name: monday + timedelta(hours=value) for name, value in hours.items()}
    Stop.objects.create(element=well, kind="repair", end=moments["repaired"], **moments)


def test_a_night_in_the_middle_of_a_job_is_waiting(system):
    well = element(system, "W1")
    repair(well, start=1, detected=9, arrived=14, repaired=24 + 9)
    repair(well, weeks_ago=60, start=1, detected=2, arrived=9, repaired=10)
    assert hours_by_stage(system) == {"pumps": {"detect": [8], "wait": [5 + 16], "repair": [2 + 1]}}


def test_a_stop_dated_by_its_discovery_began_halfway_since_the_last_visit(system):
    repair(
        element(system, "F1", "power line"),
        last_seen_working=0,
        start=20,
        detected=20,
        arrived=21,
        repaired=23,
    )
    assert hours_by_stage(system) == {"power lines": {"detect": [10], "wait": [1], "repair": [2]}}


@pytest.mark.parametrize(
    ("hours", "assumed_h", "verdict"),
    [
        ([8, 9, 10, 11, 12], 8.4, "longer"),
        ([8, 9, 10, 11, 12], 8.6, "as assumed"),
        ([8, 9, 10, 11, 12], 12, "shorter"),
        ([10] * 5, 9.5, "as assumed"),
        ([50] * 4, 9, "too few"),
        ([10] * 5, None, None),
    ],
)
def test_only_a_clear_difference_is_called_one(hours, assumed_h, verdict):
    assert StageTimes("wait", hours, assumed_h).verdict == verdict


def test_the_bounds_follow_students_law():
    student_4_degrees = 2.132  # from the printed table, for 0.95
    margin_h = StageTimes("wait", [8, 9, 10, 11, 12], None).margin_h
    assert margin_h == pytest.approx(student_4_degrees * math.sqrt(2.5 / 5), abs=1e-3)


def test_the_page_sets_the_log_beside_the_study(system, pages, api):
    assert "No repair of the last year" in pages.get("/response-times/").text
    well = element(system, "W1", latitude=40, longitude=68)
    crew(system, "C1", latitude=40)
    for weeks_ago in range(2, 7):
        repair(well, weeks_ago, start=0, detected=40, arrived=40, repaired=43)
    assert "There is no crew study" in pages.get("/response-times/").text
    study = {
        "inspection_period_h": 24,
        "repair": {"mean_h": 3, "cv": 0},
        "failures": 4000,
        "nomograms": False,
    }
    run_now("crews", study, system=system)
    [pumps] = api.get("/api/v1/response-times/?system=main").json()
    detect, _wait, work = pumps["stages"]
    assert (detect["mean_h"], detect["assumed_h"]) == (40, pytest.approx(24 / 2, rel=0.1))
    assert (work["assumed_h"], work["verdict"]) == (pytest.approx(3), "as assumed")
    assert "unnoticed for 40.0 h" in pages.get("/response-times/?system=main").text
    assert api.get("/api/v1/response-times/?system=other").status_code == 400
