from datetime import datetime, time, timedelta
from random import Random

import pytest
from django.utils import timezone

from apps.operations.shifts import shift_began, shift_hours_between
from apps.register.models import Crew

HOUR = timedelta(hours=1)


@pytest.mark.parametrize(("starts", "hours", "days"), [(8, 8, 6), (22, 10, 5), (0, 24, 7)])
def test_shifts_agree_with_a_calendar_written_out_by_the_hour(starts, hours, days):
    crew = Crew(shift_starts_at=time(starts), shift_hours=hours, days_per_week=days)
    monday, random = datetime(2024, 1, 1, tzinfo=timezone.get_current_timezone()), Random(1)
    starts_h = [24 * day + starts for day in range(-1, 22) if day % 7 < days]
    began = {start + hour: monday + start * HOUR for start in starts_h for hour in range(hours)}
    for _ in range(100):
        first, last = sorted(random.sample(range(24 * 21), 2))
        worked_h = sum(hour in began for hour in range(first, last))
        assert shift_hours_between(crew, monday + first * HOUR, monday + last * HOUR) == worked_h
        assert shift_began(crew, monday + first * HOUR) == began.get(first)
