from datetime import UTC, datetime

import pytest

from apps.operations.conditions import with_condition
from apps.operations.models import Inspection, Interval, Stop
from apps.operations.trades import trade_for
from apps.register.models import Element


def at(hour):
    return datetime(2025, 4, 3, hour, tzinfo=UTC)


@pytest.mark.parametrize(
    ("hours", "faulty"),
    [
        ({"last_seen_working": 1, "detected": 3, "arrived": 4, "repaired": 5, "end": 6}, []),
        ({"detected": 1}, ["detected"]),
        ({"arrived": 5, "repaired": 4}, ["repaired"]),
        ({"arrived": 5, "end": 4}, ["end"]),
        ({"last_seen_working": 4, "detected": 3}, ["detected"]),
    ],
)
def test_the_moments_of_a_stop_come_in_order(hours, faulty):
    stop = Stop(kind="repair", start=at(2), **{name: at(hour) for name, hour in hours.items()})
    assert [name for name, _ in stop.faults()] == faulty


def test_an_interval_has_no_more_stopped_hours_than_scheduled_ones():
    assert not list(Interval(days=3, hours_per_day=0.1, repair_h=0.1, outage_h=0.2).faults())
    assert dict(Interval(days=10, hours_per_day=1, repair_h=12).faults()) == {
        "repair_h": "The stops add up to 12 h, but only 10 h were scheduled."
    }


def test_ways_of_giving_a_condition_must_agree():
    assert list(dict(Inspection(reliability=0.9, yield_loss_percent=30).faults())) == ["reliability"]


@pytest.mark.parametrize(
    "way", [{"reliability": 0.75}, {"yield_loss_percent": 25}, {"satisfactory_cases": 3, "all_cases": 4}]
)
def test_the_latest_assessment_overrides_the_baseline(system, way):
    assessed = Element.objects.create(system=system, code="A", reliability=0.2)
    Element.objects.create(system=system, code="B", reliability=0.3)
    Element.objects.create(system=system, code="C")
    Inspection.objects.create(element=assessed, date=at(2), **way)
    Inspection.objects.create(element=assessed, date=at(1), reliability=0.1)
    Inspection.objects.create(element=assessed, date=at(3), note="Not assessed")
    assert [element.condition for element in with_condition(system.elements.all())] == [0.75, 0.3, None]


@pytest.mark.parametrize(
    ("element_type", "part", "trade"),
    [
        ("well", "", "pumps"),
        ("well", "Станция управления насосом", "control stations"),
        ("well", "ЛЭП 10 кВ", "power lines"),
        ("culvert", "", "canals"),
    ],
)
def test_the_part_that_failed_decides_the_trade(element_type, part, trade):
    assert trade_for(element_type, part) == trade
