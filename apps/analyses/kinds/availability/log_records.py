"""From a system's stops, elements and schedule to the input of `availability-log`."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time, timedelta
from typing import Any, Literal

from django.db.models import Count, Q
from django.utils import timezone

from apps.analyses.analysis import Gathered, Selection
from apps.operations.models import StopKind
from apps.operations.power import consumers_by_source
from apps.register.models import Element, ElementType, System, SystemType
from apps.register.seasons import seasons_between
from melior.availability import AvailabilityLogInput
from melior.availability.log_input import MOST_STOPS
from melior.errors import refuse
from melior.messages import Message, say
from melior.parsing import parse
from melior.schema import Code

Treatment = Literal["network", "fleet"]

_USUAL_MONTHS = 36
_PERIOD = ("start", "timezone", "interval_days", "interval_months", "interval_count")


class LogSelection(Selection):
    treat_as: Treatment | None = None
    element_type: ElementType | None = None
    element: Code | None = None


def usual_treatment(system: System) -> Treatment:
    counts = system.elements.aggregate(all=Count("pk"), wells=Count("pk", filter=Q(type=ElementType.WELL)))
    return (
        "fleet"
        if system.type == SystemType.WELL_DRAINAGE or 2 * counts["wells"] > counts["all"]
        else "network"
    )


def usual_start(system: System) -> date:
    """The first of the month in which the log begins, or of a later one if the log is long."""
    last = _last_day(system)
    first = system.stops.order_by("start").values_list("start", flat=True).first()
    month = max(_month_number(timezone.localdate(first)), _month_number(last) + 1 - _USUAL_MONTHS)
    return date(month // 12, month % 12 + 1, 1)


def _last_day(system: System) -> date:
    """Today, unless the log was given up over a year ago: the time since would look faultless."""
    latest = system.stops.order_by("-start").values_list("end", flat=True).first()
    given_up = latest and timezone.now() - latest > timedelta(days=366)
    return timezone.localdate(latest if given_up else None)


def _month_number(day: date) -> int:
    return day.year * 12 + day.month - 1


def gather(system: System, selection: LogSelection, given: Mapping[str, Any]) -> Gathered:
    period = _period(system, given)
    start, end = (datetime.combine(day, time(), period.zone) for day in (period.start, period.edges[-1]))
    seasons = seasons_between(system.schedules.all(), start.date(), end.date())
    frame = period.model_dump(include=set(_PERIOD)) | {"schedule": seasons}
    if "stops" in given:
        return Gathered(frame)
    elements = _chosen_elements(system, selection, given.get("fleet"), start.date())
    consumers = consumers_by_source(elements, [system.pk])
    now = timezone.now()
    frame |= {"stops": _stops(system, elements, consumers, start, end), "until": now if now < end else None}
    if "fleet" not in given and (selection.treat_as or usual_treatment(system)) == "fleet":
        frame["fleet"] = [element.code for element in elements.values()]
    if frame.get("fleet") or given.get("fleet"):
        frame["in_service"] = list(_service_spans(elements, start.date()))
    return Gathered(
        frame | {"groups": _groups(elements)},
        list(_notes(has_schedule=bool(seasons), has_consumers=bool(consumers))),
        element=next(iter(elements.values())) if selection.element else None,
    )


def _period(system: System, given: Mapping[str, Any]) -> AvailabilityLogInput:
    """The period alone, checked. By default it is in calendar months, and goes on to the end of the log."""
    asked = {name: given[name] for name in _PERIOD if given.get(name) is not None}
    usual = {"timezone": system.district.timezone, "interval_count": 1, "stops": []}
    if "interval_days" not in asked:
        usual["interval_months"] = 1
    period = parse(AvailabilityLogInput, usual | asked)
    if "interval_count" in asked:
        return period
    last = _last_day(system)
    if period.interval_days:
        passed = (last - period.start).days // period.interval_days
    else:
        months = _month_number(last) - _month_number(period.start) - (last.day < period.start.day)
        passed = months // (period.interval_months or 1)
    return parse(AvailabilityLogInput, usual | asked | {"interval_count": max(passed + 1, 1)})


def _chosen_elements(system: System, selection: LogSelection, fleet: Any, start: date) -> dict[int, Element]:
    found = system.elements.only("system", "code", "type", "commissioned", "retired")
    if selection.element:
        if element := found.filter(code=selection.element).first():
            return {element.pk: element}
        refuse("element", "This system has no element “{code}”.", code=selection.element)
    if isinstance(fleet, list) and fleet:
        by_code = {element.code: element for element in found}
        for index, code in enumerate(map(str, fleet)):
            if code not in by_code:
                refuse(f"fleet[{index}]", "This system has no element “{code}”.", code=code)
        return {by_code[code].pk: by_code[code] for code in map(str, fleet)}
    if selection.element_type:
        found = found.filter(type=selection.element_type)
    if elements := {element.pk: element for element in found.exclude(retired__lte=start)}:
        return elements
    if selection.element_type:
        refuse("element_type", "This system has no elements of this type in service.")
    refuse("", "This system has no elements in service. Import its elements and stops first.")


def _stops(
    system: System,
    elements: dict[int, Element],
    consumers: dict[int, list[int]],
    start: datetime,
    end: datetime,
) -> list[dict[str, Any]]:
    """The elements' own stops, and those of their power supply as outages."""
    log = system.stops.filter(Q(end=None) | Q(end__gte=start), start__lt=end).order_by("start", "pk")
    stops: list[dict[str, Any]] = []
    for pk, kind, began, ended, cause in log.values_list(
        "element", "kind", "start", "end", "cause"
    ).iterator():
        # One stop counts once among the causes, however many elements it cuts off.
        hit = [(pk, kind)] if pk in elements else []
        hit += [(consumer, StopKind.OUTAGE.value) for consumer in consumers.get(pk, ())]
        stops.extend(
            {"element": elements[at].code, "kind": as_kind, "start": began, "end": ended}
            | ({"cause": cause} if cause and not place else {})
            for place, (at, as_kind) in enumerate(hit)
        )
        if len(stops) > MOST_STOPS:
            refuse(
                "start", "This period holds more than {limit} stops. Choose a shorter one.", limit=MOST_STOPS
            )
    return stops


def _service_spans(elements: dict[int, Element], start: date) -> Iterator[dict[str, Any]]:
    for element in elements.values():
        built = element.commissioned if element.commissioned and element.commissioned > start else None
        if built or element.retired:
            days = {"start": built, "end": element.retired}
            yield {"element": element.code, **{name: day.isoformat() for name, day in days.items() if day}}


def _groups(elements: dict[int, Element]) -> list[dict[str, Any]]:
    codes = defaultdict(list)
    for element in elements.values():
        codes[element.type].append(element.code)
    groups = [{"name": name, "elements": codes[name]} for name in ElementType.values if name in codes]
    return groups if len(groups) > 1 else []


def _notes(*, has_schedule: bool, has_consumers: bool) -> Iterator[Message]:
    if not has_schedule:
        yield say("The system has no schedule, so it is taken to work round the clock all year.")
    if has_consumers:
        yield say("A stop of a feeder or a transformer counts as an outage for all that it powers.")
