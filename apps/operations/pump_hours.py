"""How many hours each pump has run: as read from its meter, or as the schedule and the log imply."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from django.db.models import Q
from django.utils import timezone

from apps.operations.models import Stop
from apps.operations.power import MOST_LISTED_IDS, consumers_by_source
from apps.register.models import Installation, Schedule
from apps.register.seasons import seasons_between
from melior.availability.running import running_hours


class _Span(NamedTuple):
    well: int | None
    start: datetime
    end: datetime


def running_hours_of(installations: Iterable[Installation]) -> dict[int, float]:
    """By each installation's id, up to now, in a fixed number of queries. Days are those of the current zone.

    To the last reading, if there is one, come the system's scheduled hours since, less the stops of the well
    and of its power supply.
    """
    now, hours = timezone.now(), {}
    spans: dict[int, dict[int, _Span]] = defaultdict(dict)
    for spell in installations:
        hours[spell.pk] = spell.running_h or 0.0
        if span := _unread_span(spell, now):
            spans[spell.system_id][spell.pk] = span
    if not spans:
        return hours
    stops = _stops_by_well([span for of_system in spans.values() for span in of_system.values()], spans)
    schedules = list(Schedule.objects.filter(system__in=list(spans)))
    for system_id, of_system in spans.items():
        own_schedules = [schedule for schedule in schedules if schedule.system_id == system_id]
        added = _hours_run(list(of_system.values()), stops, own_schedules)
        for pk, added_h in zip(of_system, added, strict=True):
            hours[pk] += added_h
    return hours


def _unread_span(spell: Installation, now: datetime) -> _Span | None:
    """The time that no reading covers. A reading holds to the end of its day."""
    first = spell.installed
    if spell.running_h is not None:
        first = spell.running_h_at and spell.running_h_at + timedelta(days=1)
    removed = _midnight(spell.removed) if spell.removed else None
    end = now if spell.in_service else removed
    if first is None or end is None or end <= _midnight(first):
        return None
    return _Span(spell.well_id, _midnight(first), end)


def _midnight(day: date) -> datetime:
    return timezone.make_aware(datetime.combine(day, time()))


def _stops_by_well(
    spans: list[_Span], system_ids: Iterable[int]
) -> dict[int, list[tuple[datetime, datetime | None]]]:
    wells = {span.well for span in spans if span.well}
    consumers = consumers_by_source(wells, system_ids)
    elements = wells | consumers.keys()
    chosen = Q(element__in=elements) if len(elements) <= MOST_LISTED_IDS else Q(system__in=list(system_ids))
    log = Stop.objects.filter(chosen, Q(end=None) | Q(end__gt=min(span.start for span in spans))).order_by()
    stops = defaultdict(list)
    for element, start, end in log.values_list("element", "start", "end"):
        for well in (element, *consumers.get(element, ())):
            stops[well].append((start, end))
    return stops


def _hours_run(
    spans: list[_Span], stops: dict[int, list[tuple[datetime, datetime | None]]], schedules: list[Schedule]
) -> Iterator[float]:
    wells = {span.well for span in spans if span.well}
    seasons = seasons_between(schedules, min(span.start for span in spans).date(), timezone.localdate())
    own_stops = ((well, start, end) for well in wells for start, end in stops.get(well, ()))
    yield from running_hours(spans, own_stops, seasons, timezone.get_current_timezone()).tolist()
