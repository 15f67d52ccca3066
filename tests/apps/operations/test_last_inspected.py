from datetime import UTC, date, datetime

import pytest
from django.utils import timezone

from apps.core.bulk import create_all
from apps.exchange.importing import import_table
from apps.operations.models import Inspection
from apps.register.models import Element, ElementType
from apps.register.models.elements import USUAL_INSPECTION_DAYS

MAY_1, MAY_9 = datetime(2025, 5, 1, 8, tzinfo=UTC), datetime(2025, 5, 9, 8, tzinfo=UTC)


@pytest.fixture
def well(system):
    return Element.objects.create(system=system, code="W1", type="well")


def days(element):
    element.refresh_from_db()
    return element.last_inspected, element.inspection_due


def test_every_type_has_a_usual_period():
    assert set(USUAL_INSPECTION_DAYS) == set(ElementType)


def test_a_new_element_is_due_at_once_and_a_retired_one_never(well):
    assert days(well) == (None, timezone.localdate())
    well.retired = date(2025, 1, 1)
    well.save()
    assert days(well) == (None, None)


def test_the_period_runs_from_the_districts_day_of_the_latest_inspection(well):
    Inspection.objects.create(element=well, date=MAY_9.replace(hour=20))  # 01:00 on the 10th in Tashkent
    Inspection.objects.create(element=well, date=MAY_1)
    assert days(well) == (date(2025, 5, 10), date(2025, 5, 13))
    assert well.history.count() == 1
    well.inspect_every_days = 10
    well.save()
    assert days(well) == (date(2025, 5, 10), date(2025, 5, 20))


def test_an_inspection_that_is_moved_or_deleted_stops_counting(well, system):
    gate = Element.objects.create(system=system, code="G1", type="gate")
    _first, second = create_all([Inspection(element=well, date=moment) for moment in (MAY_1, MAY_9)])
    assert days(well)[0] == date(2025, 5, 9)
    second.element = gate
    second.save()
    assert (days(well)[0], days(gate)[0]) == (date(2025, 5, 1), date(2025, 5, 9))
    second.delete()
    assert days(gate) == (None, timezone.localdate())


def test_imports_keep_the_days_right(well, system):
    import_table(system, "inspections", b"element,date\nW1,2025-05-09\nW1,2025-05-01\n")
    assert days(well) == (date(2025, 5, 9), date(2025, 5, 12))
    import_table(system, "elements", b"code,type\nW1,gate\n")
    assert days(well) == (date(2025, 5, 9), date(2025, 6, 8))
