"""From "this element is stopped" to a line of the log and a job on the board.

A report may arrive days late from a phone that had no signal, so it is placed by its own moment.
"""

from datetime import datetime
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import Exists, Max, Min, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import District, User
from apps.core.moments import not_in_future
from apps.operations.jobs.planned import open_all
from apps.operations.models import State, Stop, StopKind, WorkOrder
from apps.register.models import Element


class Report(NamedTuple):
    stop: Stop
    order: WorkOrder | None
    """The stop's open job. There is none if the stop is over, or is no fault."""
    is_new: bool
    """Whether the report added the stop to the log."""


def report_stopped(element: Element, at: datetime, *, part: str = "", note: str = "") -> Report:
    """Open a stop and a job, or join the stop that explains what was seen. Call it in the district's lock.

    A repeated report adds nothing. Raises `ValidationError` for a moment in the future.
    """
    worked_again = _next_seen_working(element, at)
    stop = _stop_at(element, at, part) or _later_report(element, at, worked_again)
    is_new = stop is None
    if stop is None:
        stop = Stop(element=element, kind=StopKind.REPAIR, start=at, end=worked_again)
    if stop.kind == StopKind.REPAIR and stop.element_id == element.pk:
        _add_sighting(stop, at, part)
    order = job_for(stop)
    if order and (note not in order.note or at < order.opened):
        order.opened = min(order.opened, at)
        order.add_note(note)
        order.save()
    return Report(stop, order, is_new)


def log_fault(element: Element, at: datetime | None = None, *, part: str = "", note: str = "") -> Report:
    """A report by word of mouth, whose author is there to be asked. Faults are named after the arguments."""
    at = at or timezone.now()
    for _name, text in not_in_future(Stop(start=at), "start"):
        raise ValidationError({"at": str(text)})
    report = report_stopped(element, at, part=part, note=note)
    if report.stop.kind != StopKind.REPAIR:
        text = _("The log already explains this: %(stop)s. If something is broken as well, name the part.")
        raise ValidationError({"part": text % {"stop": report.stop}})
    return report


def job_for(stop: Stop) -> WorkOrder | None:
    """The open job of a stop. An open repair stop that has none gets one."""
    if order := stop.work_orders.filter(WorkOrder.OPEN).first():
        return order
    if stop.end or stop.kind != StopKind.REPAIR:
        return None
    order = _new_job(stop)
    order.save()
    return order


def stops_without_job(district: District) -> QuerySet[Stop]:
    """Open repair stops that never had a job. An import opens none: an old journal may just lack ends."""
    stops = Stop.objects.of(district).filter(end=None, kind=StopKind.REPAIR)
    return stops.exclude(Exists(WorkOrder.objects.filter(stop=OuterRef("pk"))))


def open_missing_jobs(district: District, *, user: User | None = None) -> int:
    """Give each of those stops its job, and count them."""
    jobs = [_new_job(stop) for stop in stops_without_job(district).select_related("element__system")]
    open_all(jobs, user=user)
    return len(jobs)


def _new_job(stop: Stop) -> WorkOrder:
    return WorkOrder(element=stop.element, stop=stop, opened=stop.detected or stop.start)


def _stop_at(element: Element, at: datetime, part: str) -> Stop | None:
    """The stop that was running at that moment. A power cut explains it, unless a broken part was seen."""
    running = Stop.objects.filter(Q(end=None) | Q(end__gt=at) | Q(start=at), start__lte=at)
    repair = running.filter(element=element, kind=StopKind.REPAIR).first()
    if repair or part:
        return repair
    supplied: Element | None = element
    while supplied:
        if stop := running.filter(element=supplied).first():
            return stop
        supplied = supplied.powered_by
    return None


def _later_report(element: Element, at: datetime, worked_again: datetime | None) -> Stop | None:
    """The same fault, if someone else reported it later and was heard first."""
    later = element.stops.filter(kind=StopKind.REPAIR, start__gt=at).order_by("start")
    return (later.filter(start__lt=worked_again) if worked_again else later).first()


def _next_seen_working(element: Element, at: datetime) -> datetime | None:
    seen = element.inspections.filter(state=State.WORKING, date__gt=at).aggregate(at=Min("date"))
    noted = element.stops.filter(last_seen_working__gt=at).aggregate(at=Min("last_seen_working"))
    return min(filter(None, [seen["at"], noted["at"]]), default=None)


def _last_seen_working(element: Element, at: datetime) -> datetime | None:
    seen = element.inspections.filter(state=State.WORKING, date__lt=at).aggregate(at=Max("date"))
    mended = element.stops.filter(kind=StopKind.REPAIR, end__lte=at).aggregate(at=Max("end"))
    return max(filter(None, [seen["at"], mended["at"]]), default=None)


def _add_sighting(stop: Stop, at: datetime, part: str) -> None:
    """Only the first sighting dates a stop. One without a time of detection was known from its start."""
    is_first = stop.pk is None or at < (stop.detected or stop.start)
    if not is_first and (stop.part or not part):
        return
    if is_first:
        stop.start, stop.detected = min(stop.start, at), at
        if stop.last_seen_working is None or stop.last_seen_working > at:
            stop.last_seen_working = _last_seen_working(stop.element, stop.start)
    stop.part = stop.part or part
    stop.full_clean()
    stop.save()
