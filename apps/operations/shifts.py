"""When a crew is at work. Shifts are in the current time zone."""

from datetime import datetime, timedelta

from django.utils import timezone

from apps.register.models import Crew


def shift_hours_between(crew: Crew, start: datetime, end: datetime) -> float:
    return _shift_clock_h(crew, end) - _shift_clock_h(crew, start)


def shift_began(crew: Crew, moment: datetime) -> datetime | None:
    """The start of the shift that the crew is on at that moment, if it is on one."""
    day, into_day_h = _shift_day(crew, moment)
    on_shift = day % 7 < crew.days_per_week and into_day_h < crew.shift_hours
    return moment - timedelta(hours=into_day_h) if on_shift else None


def _shift_clock_h(crew: Crew, moment: datetime) -> float:
    """The crew's shift hours from the first day of the calendar to a moment."""
    days, into_day_h = _shift_day(crew, moment)
    weeks, day = divmod(days, 7)
    today_h = min(into_day_h, crew.shift_hours) if day < crew.days_per_week else 0
    return (weeks * crew.days_per_week + min(day, crew.days_per_week)) * crew.shift_hours + today_h


def _shift_day(crew: Crew, moment: datetime) -> tuple[int, float]:
    """Whole days since a Monday, and the hours into the last, where each day starts when a shift would."""
    starts_at = crew.shift_starts_at
    shifted = timezone.localtime(moment) - timedelta(hours=starts_at.hour, minutes=starts_at.minute)
    return shifted.toordinal() - 1, shifted.hour + shifted.minute / 60
