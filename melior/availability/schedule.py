"""When a system should work, as a clock that runs only in those hours."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, time, tzinfo
from typing import Annotated, Self

import numpy as np
from pydantic import Field, Strict, model_validator

from melior.arrays import Integers
from melior.availability.cover import Cover
from melior.availability.moments import HOUR_MS, Day, TimeOfDay, day_number, milliseconds
from melior.errors import refuse
from melior.schema import WithDefaults

HoursPerDay = Annotated[float, Strict(), Field(ge=0, le=24)]


class ScheduleSeason(WithDefaults):
    """Days on which the system works the same hours. Where seasons overlap, an hour counts once."""

    first: Day = Field(alias="from")
    last: Day = Field(alias="to")
    """Included."""
    starts_at: TimeOfDay = time()
    """Local time."""
    hours_per_day: HoursPerDay
    """Elapsed hours, which may run past midnight. 24 means round the clock, also when the clocks change."""

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.last < self.first:
            refuse("to", "The season ends on {end}, before it starts.", end=self.last.isoformat())
        return self

    def day_numbers(self, start_ms: int, end_ms: int) -> range:
        """The ordinals of the season's days whose hours may fall between two moments."""
        first = max(self.first.toordinal(), day_number(start_ms) - 2)
        last = min(self.last.toordinal(), day_number(end_ms) + 1, date.max.toordinal() - 1)
        return range(first, last + 1)

    def shifts(self, start_ms: int, end_ms: int, zone: tzinfo) -> Iterator[tuple[int, int]]:
        def begins(number: int) -> int:
            return milliseconds(datetime.combine(date.fromordinal(number), self.starts_at), zone)

        days = self.day_numbers(start_ms, end_ms)
        if self.hours_per_day < 24:
            yield from ((start, start + round(self.hours_per_day * HOUR_MS)) for start in map(begins, days))
        elif days:
            yield begins(days.start), begins(days.stop)


class WorkClock:
    """Reads the scheduled milliseconds since `start_ms`, and stops at `end_ms`. With no seasons, all count.

    On this clock a stop's length is its scheduled hours, so the schedule needs no further thought.
    """

    def __init__(self, seasons: Sequence[ScheduleSeason], zone: tzinfo, start_ms: int, end_ms: int) -> None:
        shifts = [shift for season in seasons for shift in season.shifts(start_ms, end_ms, zone)]
        spans = np.array(shifts if seasons else [(start_ms, end_ms)], dtype=np.int64).reshape(-1, 2)
        self._shifts = Cover(*spans.clip(start_ms, end_ms).T)
        self.length = int(self._shifts.lengths.sum())

    def read(self, moments_ms: Integers) -> Integers:
        return self._shifts.length_before(moments_ms)

    def on_lanes(self, moments_ms: Integers, lanes: Integers) -> Integers:
        """Readings laid end to end, a stretch for each independent element, so that one sort serves all."""
        return self.read(moments_ms) + lanes * (self.length + 1)
