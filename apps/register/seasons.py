"""A system's schedule as the dated seasons that `melior.availability` takes."""

import calendar
from collections.abc import Iterable, Iterator
from datetime import date, timedelta

from apps.register.models import Schedule
from melior.availability.schedule import ScheduleSeason


def seasons_between(schedules: Iterable[Schedule], first: date, last: date) -> list[ScheduleSeason]:
    """The seasons of the years around two days. There are none only where there is no schedule."""
    return [
        ScheduleSeason.model_validate(
            {
                "from": start,
                "to": end,
                "starts_at": schedule.starts_at,
                "hours_per_day": schedule.hours_per_day,
            }
        )
        for schedule in schedules
        for start, end in _occurrences(schedule, first, last)
    ]


def _occurrences(schedule: Schedule, first: date, last: date) -> Iterator[tuple[date, date]]:
    if not schedule.yearly:
        yield schedule.first_day, schedule.last_day
        return
    # A season that crosses New Year began the year before.
    for year in range(first.year - 1, max(first, last).year + 1):
        years = year - schedule.first_day.year
        start = _years_later(schedule.first_day, years)
        yield start, max(start, _last_day(schedule.last_day, years))


def _years_later(day: date, years: int) -> date:
    """29 February becomes 1 March in a year that lacks it."""
    return date(day.year + years, day.month, 1) + timedelta(day.day - 1)


def _last_day(day: date, years: int) -> date:
    """A season that runs to the end of February does so in every year."""
    if day.day == calendar.monthrange(day.year, day.month)[1]:
        return date(day.year + years, day.month, calendar.monthrange(day.year + years, day.month)[1])
    return _years_later(day, years)
