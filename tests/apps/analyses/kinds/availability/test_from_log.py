from datetime import date, datetime, timedelta

import pytest
from django.utils import timezone

from apps.analyses.runs import run_now
from apps.operations.models import Stop
from apps.register.models import Element, Schedule, System
from melior.errors import InputError
from tests.fixtures.districts import work_off

TEN_DAYS = {"start": "2024-04-01", "interval_days": 10, "interval_count": 1}


def stop(element, day, hours, kind="repair", **more):
    start = datetime(2024, 4, day, tzinfo=element.district.zone)
    return Stop.objects.create(
        element=element, kind=kind, start=start, end=start + timedelta(hours=hours), **more
    )


@pytest.fixture
def wells(system):
    """Two wells that are down together for 6 h, and whose feeder is down for 5 h."""
    feeder = Element.objects.create(system=system, code="F", type="power line")
    wells = [
        Element.objects.create(system=system, code=c, type="well", powered_by=feeder) for c in ("007", "2")
    ]
    stop(wells[0], 2, 10, cause="<b>Sand</b>")
    stop(wells[1], 2, 6)
    stop(feeder, 5, 5, cause="Wire")
    return wells


def hours(system, **given):
    result = run_now("availability-log", TEN_DAYS | given, system=system).result
    return result["scheduled_h"], result["repair_h"], result["outage_h"], result["failures"]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({}, (720, 21, 10, 3)),
        ({"treat_as": "network"}, (240, 15, 0, 3)),
        ({"element_type": "well"}, (480, 16, 10, 2)),
        ({"element": "007"}, (240, 10, 5, 1)),
        ({"fleet": [2]}, (240, 6, 5, 1)),
    ],
)
def test_wells_are_a_fleet_and_their_feeders_stops_are_outages(system, wells, given, expected):
    assert hours(system, **given) == expected


def test_canals_are_one_network(system):
    for code in "ab":
        stop(Element.objects.create(system=system, code=code, type="canal"), 2, 10)
    assert hours(system) == (240, 10, 0, 2)


def test_the_schedule_and_the_years_in_service_limit_the_hours(system, wells):
    Schedule.objects.create(
        system=system, first_day=date(2020, 4, 1), last_day=date(2020, 9, 1), hours_per_day=8
    )
    Element.objects.create(system=system, code="new", type="well", commissioned=date(2024, 4, 9))
    Element.objects.create(system=system, code="old", type="well", retired=date(2024, 4, 4))
    assert hours(system, element_type="well") == ((10 + 10 + 2 + 3) * 8, 8 + 6, 10, 2)


def test_a_power_cut_is_one_stop_among_the_causes(system, wells):
    result = run_now("availability-log", TEN_DAYS | {"element_type": "well"}, system=system).result
    assert [(cause["cause"], cause["stops"]) for cause in result["causes"]] == [
        ("<b>Sand</b>", 1),
        ("Wire", 1),
    ]


def test_an_open_stop_goes_no_further_than_now(system):
    canal = Element.objects.create(system=system, code="a")
    Stop.objects.create(element=canal, kind="repair", start=timezone.now() - timedelta(hours=30))
    result = run_now("availability-log", {}, system=system).result
    assert result["repair_h"] == pytest.approx(30, abs=0.1)
    assert result["last_day"] == timezone.localdate().isoformat()


def test_a_log_that_was_given_up_is_not_carried_on_to_today(system, wells):
    result = run_now("availability-log", {}, system=system).result
    assert (result["intervals"][0]["start"], result["last_day"]) == ("2024-04-01", "2024-04-30")


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"element": "7"}, "element: This system has no element “7”"),
        ({"fleet": ["007", "x"]}, r"fleet\[1\]: This system has no element “x”"),
        ({"element_type": "gate"}, "element_type: This system has no elements of this type"),
        ({"start": "April"}, "start: Must be a date"),
        ({"interval_days": 0}, "interval_days: Must be at least 1"),
    ],
)
def test_refusals(system, wells, given, words):
    with pytest.raises(InputError, match=words):
        hours(system, **given)


def test_the_page_says_what_was_counted_and_compares_groups_and_systems(pages, system, wells, outsider):
    for district, name in ((system.district, "Neighbour"), (outsider.district, "Stranger")):
        other = System.objects.create(district=district, code="other", name=name)
        run_now("availability", {"intervals": [{"days": 1, "hours_per_day": 1}], "failures": 0}, system=other)
    run = pages.post("/analyses/availability-log/?system=main", {"start": "01.04.2024"}).url
    work_off()
    page = pages.get(run).text
    for words in ("as a fleet", "Power line", "&lt;b&gt;Sand", "Neighbour", wells[0].get_absolute_url()):
        assert words in page
    assert "Stranger" not in page


def test_a_new_stop_puts_the_result_out_of_date(system, wells):
    run = run_now("availability-log", TEN_DAYS, system=system)
    assert not run.is_outdated
    stop(wells[0], 8, 1)
    assert run.is_outdated


def test_the_form_offers_the_last_first_day_in_the_readers_format(pages, wells):
    url = "/analyses/availability-log/?system=main"
    pages.post(url, {"start": "2024-04-03"})
    work_off()
    assert 'value="03.04.2024"' in pages.get(url, headers={"Accept-Language": "ru"}).text
