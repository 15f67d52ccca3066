"""The input of `availability-log`: a period cut into intervals, the stops, and what they are stops of."""

import calendar
from datetime import date, timedelta
from functools import cached_property
from typing import Annotated, Literal, NotRequired, Self
from zoneinfo import ZoneInfo

from pydantic import Field, StringConstraints, model_validator, with_config
from typing_extensions import TypedDict

from melior.arrays import Integers
from melior.availability.intervals import MOST_INTERVALS
from melior.availability.moments import EPOCH, Day, Moment, ZoneName, all_milliseconds, midnight, milliseconds
from melior.availability.schedule import ScheduleSeason
from melior.errors import InputError, Problem, refuse, refuse_repeats
from melior.messages import say
from melior.schema import Code, Confidence, Input, WithDefaults, whole

MOST_STOPS = 2_000_000
MOST_ELEMENTS = 500_000
MOST_GROUPS = 50
MOST_SEASONS = 5_000
MOST_SEASON_DAYS = 500_000
MOST_YEARS = 200

StopKind = Literal["repair", "maintenance", "outage"]
Codes = Annotated[list[Code], Field(min_length=1, max_length=MOST_ELEMENTS)]


# A dictionary and not an `Input`, which would take four times the memory for a long log.
@with_config(Input.model_config)
class LoggedStop(TypedDict):
    kind: StopKind
    start: Moment
    """Without an offset, local time."""
    end: NotRequired[Moment | None]
    """A stop with no end lasts to the end of the period."""
    element: NotRequired[Code | None]
    cause: NotRequired[Annotated[str, StringConstraints(max_length=10_000)] | None]


class ElementGroup(Input):
    """Elements whose indicators are also wanted apart, such as all of one type."""

    name: Code
    elements: Codes


class ServiceSpan(Input):
    """For a member of the fleet that was built or retired within the period."""

    element: Code
    start: Moment | None = None
    end: Moment | None = None


class AvailabilityLogInput(WithDefaults):
    start: Day
    """The first interval begins at local midnight of this day."""
    timezone: ZoneName
    interval_days: Annotated[int, *whole(1, 36_600)] | None = None
    interval_months: Annotated[int, *whole(1, 1200)] | None = None
    """In place of `interval_days`: calendar months."""
    interval_count: Annotated[int, *whole(1, MOST_INTERVALS)]
    stops: Annotated[list[LoggedStop], Field(max_length=MOST_STOPS)]
    fleet: Codes | None = None
    """Independent elements, those that never stopped too. Without it, any stop stops the whole."""
    in_service: Annotated[list[ServiceSpan], Field(max_length=MOST_ELEMENTS)] | None = None
    """Outside these spans, an element of the fleet has no scheduled hours."""
    schedule: Annotated[list[ScheduleSeason], Field(max_length=MOST_SEASONS)] | None = None
    """Only scheduled hours count. With no schedule, all do."""
    groups: Annotated[list[ElementGroup], Field(max_length=MOST_GROUPS)] | None = None
    until: Moment | None = None
    """Where the log ends, if within the period. Later hours count neither as work nor as stops."""
    confidence: Confidence = 0.9
    """Of the bounds on the time between failures."""

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @cached_property
    def edges(self) -> list[date]:
        """The first day of each interval, and the day after the last."""
        steps = range(self.interval_count + 1)
        if self.interval_months:
            return [_months_after(self.start, step * self.interval_months) for step in steps]
        return [self.start + timedelta(step * (self.interval_days or 0)) for step in steps]

    @property
    def last_day(self) -> date:
        until_ms = milliseconds(self.until, self.zone)
        if until_ms >= self.edges_ms[-1]:
            return self.edges[-1] - timedelta(days=1)
        return (
            (EPOCH + timedelta(milliseconds=max(until_ms, int(self.edges_ms[0]))))
            .astimezone(self.zone)
            .date()
        )

    @cached_property
    def edges_ms(self) -> Integers:
        return all_milliseconds(map(midnight, self.edges), self.zone)

    @cached_property
    def stops_ms(self) -> tuple[Integers, Integers]:
        """The starts and the ends."""
        starts = all_milliseconds((stop["start"] for stop in self.stops), self.zone)
        return starts, all_milliseconds((stop.get("end") for stop in self.stops), self.zone)

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._check_period()
        self._check_stops()
        self._check_fleet()
        self._check_service_spans()
        self._check_groups()
        return self

    def _check_period(self) -> None:
        if (self.interval_days is None) == (self.interval_months is None):
            refuse("interval_days", "Give the length of an interval either in days or in months.")
        if not 1800 <= self.start.year <= 3000:
            refuse("start", "The year {year} looks like a slip.", year=str(self.start.year))
        years = self.interval_count * ((self.interval_days or 0) / 366 + (self.interval_months or 0) / 12)
        if years > MOST_YEARS:
            refuse("interval_count", "The period is too long: the limit is {limit} years.", limit=MOST_YEARS)
        period = int(self.edges_ms[0]), int(self.edges_ms[-1])
        if sum(len(season.day_numbers(*period)) for season in self.schedule or []) > MOST_SEASON_DAYS:
            refuse("schedule", "The seasons add up to more than {limit} days.", limit=MOST_SEASON_DAYS)

    def _check_stops(self) -> None:
        starts, ends = self.stops_ms
        if backward := (ends < starts).nonzero()[0][:100].tolist():
            raise InputError(_ends_too_early(index, self.stops[index]) for index in backward)

    def _check_fleet(self) -> None:
        if self.fleet is None:
            return
        refuse_repeats("fleet[{}]", self.fleet)
        members = set(self.fleet)
        for index, stop in enumerate(self.stops):
            if (code := stop.get("element")) is None:
                refuse(f"stops[{index}].element", "In a fleet, each stop must name its element.")
            if code not in members:
                refuse(f"stops[{index}].element", "“{code}” is not in the fleet.", code=code)

    def _check_service_spans(self) -> None:
        spans, members = self.in_service or [], set(self.fleet or [])
        refuse_repeats("in_service[{}].element", (span.element for span in spans))
        for index, span in enumerate(spans):
            if span.element not in members:
                refuse(f"in_service[{index}].element", "“{code}” is not in the fleet.", code=span.element)
            start, end = all_milliseconds([span.start, span.end], self.zone)
            if span.start and end < start:
                refuse(
                    f"in_service[{index}].end", "“{code}” is retired before it is built.", code=span.element
                )

    def _check_groups(self) -> None:
        groups, members = self.groups or [], set(self.fleet or [])
        refuse_repeats("groups[{}].name", (group.name for group in groups))
        for index, group in enumerate(groups):
            refuse_repeats(f"groups[{index}].elements[{{}}]", group.elements)
            for place, code in enumerate(group.elements):
                if members and code not in members:
                    refuse(f"groups[{index}].elements[{place}]", "“{code}” is not in the fleet.", code=code)


def _ends_too_early(index: int, stop: LoggedStop) -> Problem:
    message = say("The stop ends before its start, {start}.", start=stop["start"].isoformat(" ", "minutes"))
    return Problem(f"stops[{index}].end", message, stop.get("element") or "")


def _months_after(day: date, months: int) -> date:
    """The same day of a later month, or that month's last."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))
