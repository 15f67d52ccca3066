"""`availability`: how available was the network, from hours already summed by interval?"""

from typing import Annotated, Self

from pydantic import Field, model_validator

from melior.availability.indicators import (
    AvailabilityResult,
    IntervalAvailability,
    indicators,
    warnings,
    work_share,
)
from melior.availability.moments import Day
from melior.availability.schedule import HoursPerDay
from melior.errors import refuse
from melior.schema import Amount, Confidence, Count, Positive, WithDefaults

MOST_INTERVALS = 20_000

_ROUNDING = 1e-12


class IntervalHours(WithDefaults):
    days: Positive
    hours_per_day: HoursPerDay
    """Scheduled hours of work; 0 out of season."""
    repair_h: Amount = 0
    maintenance_h: Amount = 0
    """With testing and making ready after a repair."""
    outage_h: Amount = 0
    """Stops with a cause from outside, such as no power."""
    number: Count | None = None
    """For the result's labels; by default its place in the list, from 1."""
    start: Day | None = None

    @property
    def scheduled_h(self) -> float:
        return self.days * self.hours_per_day

    @property
    def stopped_h(self) -> float:
        return self.repair_h + self.maintenance_h + self.outage_h

    @property
    def work_h(self) -> float:
        # What rounding leaves of a wholly stopped interval would turn its gap into an availability of 1.
        left_h = self.scheduled_h - self.stopped_h
        return left_h if left_h > _ROUNDING * self.scheduled_h else 0

    @model_validator(mode="after")
    def _check_hours(self) -> Self:
        if self.stopped_h > self.scheduled_h * (1 + _ROUNDING):
            refuse(
                max(("repair_h", "maintenance_h", "outage_h"), key=lambda field: getattr(self, field)),
                "The stops add up to {stopped} h, but only {scheduled} h were scheduled.",
                stopped=self.stopped_h,
                scheduled=self.scheduled_h,
            )
        return self


class AvailabilityInput(WithDefaults):
    intervals: Annotated[list[IntervalHours], Field(min_length=1, max_length=MOST_INTERVALS)]
    failures: Count
    """In all the intervals together."""
    confidence: Confidence = 0.9
    """Of the bounds on the time between failures."""


def availability(case: AvailabilityInput) -> AvailabilityResult:
    """Work out the availability of each interval, and the indicators of the whole period."""
    intervals = [_interval(hours, place) for place, hours in enumerate(case.intervals, start=1)]
    totals = indicators(intervals, case.failures, case.confidence)
    return AvailabilityResult(**dict(totals), intervals=intervals, warnings=warnings(totals))


def _interval(hours: IntervalHours, place: int) -> IntervalAvailability:
    return IntervalAvailability(
        number=place if hours.number is None else hours.number,
        start=hours.start,
        scheduled_h=hours.scheduled_h,
        work_h=hours.work_h,
        repair_h=hours.repair_h,
        maintenance_h=hours.maintenance_h,
        outage_h=hours.outage_h,
        failures=None,
        availability=work_share(hours.work_h, hours.repair_h),
    )
