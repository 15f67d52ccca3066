"""The parts of a plan that come from the other methods."""

from datetime import date, timedelta

import pytest
from django.utils import timezone

from apps.analyses.runs import run_now
from apps.operations.jobs.closing import Closing, close
from apps.operations.models import CanalWork, Inspection, Measurement, WorkOrder
from apps.plans.sources import advised_lines
from apps.register.models import Element, Installation, Pump, PumpType, Schedule, WatchedParameter
from tests.apps.analyses.kinds.wells.fields import add_centre, add_wells, study
from tests.apps.plans.plans import choose_repairs


@pytest.fixture
def today(district):
    return timezone.localdate()


def advised(system, year, *fields):
    return [tuple(getattr(line, name) for name in fields) for line in advised_lines(system.district, year)]


def test_a_retired_system_or_element_is_left_out(system, elements, today):
    choose_repairs(system)
    elements["A"].retired = today
    elements["A"].save()
    assert advised(system, today.year, "element") == [(elements["B"],)]
    system.retired = today
    system.save()
    assert advised(system, today.year) == []


def test_a_canal_work_is_in_its_own_year_and_stays_until_it_is_done(system, today):
    year = today.year
    reach = Element.objects.create(system=system, code="K", type="canal", length_m=2000, depth_m=2)
    CanalWork.objects.create(element=reach, work="capital", date=date(year, 1, 1))
    CanalWork.objects.create(element=reach, work="brush", date=date(year - 3, 1, 1))
    terms = {"horizon_years": 8, "brush_every_years": 3, "slope_life_years": 50, "costs": {"brush": 15}}
    run = run_now("canal-plan", {**terms, "silting": {"rate_m_per_year": 0.001}}, system=system)

    assert advised(system, year, "work", "cost", "run") == [("brush", 2 * 15, run)]
    assert advised(system, year + 1, "reason") == [(f"Due since {year} by the plan of care. Length 2 km.",)]
    CanalWork.objects.create(element=reach, work="brush", date=today)
    assert [len(advised(system, year + ahead)) for ahead in range(5)] == [0, 0, 0, 1, 0]


def test_overhauls_come_due_by_the_scheduled_hours(system, today):
    year = today.year + 1
    Schedule.objects.create(
        system=system, first_day=date(year, 6, 1), last_day=date(year, 6, 30), yearly=False
    )
    pump_type = PumpType.objects.create(district=system.district, name="ECV")
    life = {"pump_type": "ECV", "shape": 3, "scale_h": 1000, "planned_cost": 200, "failure_cost": 1000}
    spells = [
        Installation.objects.create(
            system=system,
            well=well,
            pump=Pump.objects.create(district=system.district, serial=well.code, pump_type=pump_type),
            running_h=0,
        )
        for well in add_wells(system, 2)
    ]
    period_h = run_now("overhaul", life, system=system).result["period_h"]
    for spell, left_h in zip(spells, [100, -50], strict=True):
        spell.running_h = period_h - left_h
        spell.save()

    # June has 720 hours. After either first overhaul, that leaves room for one more period of about 500.
    assert advised(system, year, "subject", "due", "cost") == [
        ("W1", date(year, 1, 1), 200),
        ("W0", date(year, 6, 5), 200),
        ("", None, 2 * 200),
    ]
    assert advised(system, today.year, "subject", "due") == [("W1", today)]
    assert advised(system, today.year - 1) == []


def test_a_structure_is_planned_a_year_ahead_of_its_limit_until_it_is_repaired(system, today):
    built = date(today.year - 10, 7, 1)
    dam = Element.objects.create(system=system, code="dam", type="erosion structure", commissioned=built)
    settlement = WatchedParameter.objects.create(element=dam, name="Settlement", limit=13, degree=1)
    seen = timezone.now() - timedelta(days=400)
    # One unit a year, so the limit comes in the summer three years from now.
    reading = (timezone.localdate(seen) - built).days / 365.25
    inspection = Inspection.objects.create(element=dam, date=seen)
    Measurement.objects.create(inspection=inspection, parameter=settlement, value=reading)
    run = run_now("drift", {"element": "dam"}, system=system)

    year = today.year + 2
    assert advised(system, year - 1) == []
    assert advised(system, year, "work", "due", "cost", "run") == [("repair", date(year, 12, 31), None, run)]
    close(WorkOrder.objects.create(element=dam, kind="repair"), Closing(repaired=timezone.now()))
    assert advised(system, year) == []


def test_a_study_of_crews_takes_the_place_of_the_registered_ones_of_its_trade(system, today):
    add_wells(system)
    add_centre(system, crews=3, annual_cost=100)
    add_centre(system, "lines", trade="power lines")
    assert set(advised(system, today.year, "trade", "cost")) == {("pumps", 300), ("power lines", None)}
    whole = study("crews", system, crews=[2], current_crews=2, crew_annual_cost=70, nomograms=False)
    study("crews", system, centre="base", crews=[1], current_crews=1, nomograms=False)
    assert advised(system, today.year, "trade", "cost", "run") == [
        ("pumps", 140, whole),
        ("power lines", None, None),
    ]


def test_inspectors_cost_their_visits_and_not_the_idle_wells(system, today):
    add_wells(system)
    run = study("inspection-rounds", system)
    # At the best period of rounds, the visits and the idle wells cost the same.
    ((part, cost),) = advised(system, today.year, "part", "cost")
    assert (part, float(cost)) == ("inspectors", pytest.approx(run.result["annual_cost"] / 2, abs=0.01))
