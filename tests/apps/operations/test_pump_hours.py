from datetime import date, datetime, timedelta

import pytest
from django.utils import timezone

from apps.operations.models import Stop
from apps.operations.pump_hours import running_hours_of
from apps.register.models import Element, Installation, Pump, PumpType, Schedule

APRIL = {"installed": date(2024, 4, 1), "removed": date(2024, 4, 11)}


@pytest.fixture
def well(system):
    line = Element.objects.create(system=system, code="L", type="power line")
    transformer = Element.objects.create(system=system, code="T", type="transformer", powered_by=line)
    return Element.objects.create(system=system, code="W", type="well", powered_by=transformer)


def hours(well, **fields):
    kind = PumpType.objects.create(district=well.district, name="A")
    pump = Pump.objects.create(district=well.district, serial="1", pump_type=kind)
    spell = Installation.objects.create(system=well.system, pump=pump, well=well, **fields)
    return running_hours_of([spell])[spell.pk]


def stop(element, day, hour, length_h, kind="repair"):
    start = datetime(2024, 4, day, hour, tzinfo=element.district.zone)
    Stop.objects.create(element=element, kind=kind, start=start, end=start + timedelta(hours=length_h))


def test_stops_of_the_well_and_of_its_power_supply_are_taken_off_once(well):
    stop(well, 2, 0, 10)
    stop(well.powered_by.powered_by, 2, 8, 5)
    stop(Element.objects.create(system=well.system, code="other"), 5, 0, 10)
    assert hours(well, **APRIL) == 240 - 13


def test_only_scheduled_hours_count(well):
    Schedule.objects.create(
        system=well.system, first_day=date(2020, 4, 6), last_day=date(2020, 9, 1), hours_per_day=8
    )
    stop(well, 7, 6, 10, "outage")
    assert hours(well, **APRIL) == 5 * 8 - 2


def test_a_final_reading_is_taken_as_it_is(well):
    assert hours(well, **APRIL, running_h=100, failed=True) == 100


def test_a_pump_removed_after_its_reading_has_run_on(well):
    assert hours(well, **APRIL, running_h=100, running_h_at=date(2024, 4, 8)) == 100 + 48


def test_a_reading_of_today_gains_nothing(well):
    assert hours(well, running_h=1980) == 1980


def test_a_pump_in_service_runs_on_until_now(well):
    now = timezone.localtime()
    expected = 100 + 48 + now.hour + now.minute / 60
    assert hours(well, running_h=100, running_h_at=now.date() - timedelta(3)) == pytest.approx(
        expected, abs=0.1
    )
