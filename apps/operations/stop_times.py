"""Where the hours of real stops went: until they were found, until a crew was at work, and in the work."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from enum import StrEnum

from django.utils import timezone

from apps.operations.models import Stop, StopKind
from apps.operations.shifts import shift_hours_between
from apps.operations.trades import trade_for
from apps.register.models import Crew, System

DAYS_LOOKED_AT = 365
LATEST_STOPS = 5000


class Stage(StrEnum):
    DETECT = "detect"
    WAIT = "wait"
    REPAIR = "repair"


def hours_by_stage(system: System) -> dict[str, dict[Stage, list[float]]]:
    """For each trade and stage, the hours of each of the last year's finished repairs that records them."""
    since = timezone.now() - timedelta(days=DAYS_LOOKED_AT)
    stops = Stop.objects.filter(system=system, kind=StopKind.REPAIR, start__gte=since).exclude(end=None)
    moments = ("start", "last_seen_working", "detected", "arrived", "repaired")
    crews = {crew.trade: crew for crew in Crew.objects.filter(system=system, retired=None).reverse()}
    hours: dict[str, dict[Stage, list[float]]] = defaultdict(lambda: defaultdict(list))
    for element_type, part, *times in stops.values_list("element__type", "part", *moments)[:LATEST_STOPS]:
        trade = trade_for(element_type, part)
        for stage, stage_h in _stages(crews.get(trade) or Crew(), *times):
            hours[trade][stage].append(stage_h)
    return dict(hours)


def _stages(
    crew: Crew,
    start: datetime,
    last_seen_working: datetime | None,
    detected: datetime | None,
    arrived: datetime | None,
    repaired: datetime | None,
) -> Iterator[tuple[Stage, float]]:
    if detected and start < detected:
        yield Stage.DETECT, _hours(start, detected)
    elif detected and last_seen_working:
        # The stop is dated by its discovery. It began, on average, halfway since the visit before.
        yield Stage.DETECT, _hours(last_seen_working, detected) / 2
    if arrived and repaired:
        # A job done wholly outside the shifts was a call-out, and all of it was work.
        hands_on_h = shift_hours_between(crew, arrived, repaired) or _hours(arrived, repaired)
        yield Stage.WAIT, _hours(detected or start, repaired) - hands_on_h
        yield Stage.REPAIR, hands_on_h


def _hours(start: datetime, end: datetime) -> float:
    return (end - start).total_seconds() / 3600
