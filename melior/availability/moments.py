"""Dates and times as they are given, and as whole milliseconds since 1970, in which sums are exact."""

from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from typing import Annotated, Any
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Strict

from melior.arrays import Integers
from melior.errors import refuse
from melior.schema import Code

HOUR_MS = 3_600_000
NEVER = 2**62
"""The end of what has not ended."""

_MILLISECOND = timedelta(milliseconds=1)
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_LOCAL_EPOCH = EPOCH.replace(tzinfo=None)


def _read_iso(kind: type[date] | type[time]) -> BeforeValidator:
    """With `Strict`, takes ISO 8601 text only. Pydantic alone would read 2025 as seconds since 1970."""

    def read(value: Any) -> Any:
        try:
            return kind.fromisoformat(value)
        except (TypeError, ValueError):
            return value

    return BeforeValidator(read)


def _check_local(value: time) -> time:
    if value.tzinfo is not None:
        refuse("", "Give the local time of day, without an offset.")
    return value


def _check_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (LookupError, OSError, TypeError, ValueError):
        refuse("", "“{name}” is not a time zone. Give a name such as Asia/Tashkent.", name=name)
    return name


Day = Annotated[date, Strict(), _read_iso(date)]
Moment = Annotated[datetime, Strict(), _read_iso(datetime)]
TimeOfDay = Annotated[time, Strict(), _read_iso(time), AfterValidator(_check_local)]
ZoneName = Annotated[Code, AfterValidator(_check_zone)]


def milliseconds(moment: datetime | None, zone: tzinfo) -> int:
    """A moment without an offset is local; a local time that occurs twice is the first of the two."""
    if moment is None:
        return NEVER
    if moment.tzinfo is not None:
        return (moment - EPOCH) // _MILLISECOND
    return (moment - _LOCAL_EPOCH - (zone.utcoffset(moment) or timedelta())) // _MILLISECOND


def all_milliseconds(moments: Iterable[datetime | None], zone: tzinfo) -> Integers:
    return np.fromiter((milliseconds(moment, zone) for moment in moments), np.int64)


def midnight(day: date) -> datetime:
    return datetime.combine(day, time())


def day_number(moment_ms: int) -> int:
    """The ordinal of a moment's day in UTC, which is within one of its local day."""
    return EPOCH.toordinal() + moment_ms // (24 * HOUR_MS)
