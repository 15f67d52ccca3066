"""Closing a job, and what that writes into the log, the register and the elements' conditions."""

from dataclasses import dataclass, fields, replace
from datetime import datetime, timedelta
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.core.display import plain
from apps.core.moments import CLOCK_SLACK, not_in_future
from apps.operations.jobs.assigning import refuse_unless_open
from apps.operations.jobs.checking import save_checked
from apps.operations.jobs.faults import report_stopped
from apps.operations.jobs.pump_changes import PumpChange, change_pump, pumps_in
from apps.operations.models import (
    CanalWork,
    CanalWorkKind,
    Inspection,
    State,
    Stop,
    StopKind,
    WorkKind,
    WorkOrder,
    WorkStatus,
)
from apps.register.models import Crew, Installation

MOST_TESTING_MINUTES = 30 * 24 * 60
PUMP_FIELDS = [field.name for field in fields(PumpChange)]

_MINUTE = timedelta(minutes=1)
_STOP_FIELDS = ("arrived", "repaired", "part", "cause", "cost")


@dataclass(frozen=True, kw_only=True)
class Closing(PumpChange):
    """What the crew reports. Only `repaired` is needed."""

    repaired: datetime
    arrived: datetime | None = None
    testing_minutes: float | None = None
    part: str = ""
    cause: str = ""
    cost: Decimal | None = None
    crew: Crew | None = None
    note: str = ""

    @property
    def tested(self) -> datetime:
        return self.repaired + (self.testing_minutes or 0) * _MINUTE

    @property
    def given(self) -> set[str]:
        return {field.name for field in fields(self) if getattr(self, field.name) != field.default}


def closing_fields(order: WorkOrder) -> set[str]:
    """Those fields of a `Closing` that a job of this kind, at this element, has a use for."""
    names = {"repaired", "cost", "crew", "note"}
    if order.stop_id:
        names |= {"arrived", "testing_minutes", "part", "cause"}
    if order.kind == WorkKind.OVERHAUL:
        names |= {"arrived", "testing_minutes", *PUMP_FIELDS} - {"old_pump_sound"}
    elif order.kind in (WorkKind.FAULT, WorkKind.REPAIR) and Installation.suits(order.element):
        names |= {*PUMP_FIELDS}
    return names


@transaction.atomic
def close(order: WorkOrder, closing: Closing) -> WorkOrder | None:
    """All or nothing. Call it in the district's lock. Faults are named after the fields of `Closing`.

    Returns the next job, if the element was reported stopped again after this repair.
    """
    refuse_unless_open(order)
    if strays := closing.given - closing_fields(order):
        raise ValidationError(dict.fromkeys(sorted(strays), _("This does not apply to a job of this kind.")))
    _refuse_future(closing)
    if order.stop:
        closing = _fit_to_seconds(closing, order.stop)
        _refuse_work_before_fault(closing, order.stop)
    _finish(order, closing)
    if order.stop:
        _end_stop(order.stop, closing)
    if order.kind == WorkKind.OVERHAUL or closing.given & {*PUMP_FIELDS}:
        _change_pump(order, closing)
    _log_maintenance(order, closing)
    if order.kind == WorkKind.REPAIR:
        _assess_as_sound(order, closing.repaired)
    elif order.kind in CanalWorkKind.values:
        _log_canal_work(order, closing)
    return _job_for_later_report(order, closing) if order.stop else None


def _refuse_future(closing: Closing) -> None:
    moments = Stop(arrived=closing.arrived, repaired=closing.repaired)
    if faults := dict(not_in_future(moments, "arrived", "repaired")):
        raise ValidationError({name: str(text) for name, text in faults.items()})
    if closing.arrived and closing.repaired + _MINUTE <= closing.arrived:
        raise ValidationError({"repaired": _("The work cannot end before the crew arrived.")})
    if closing.tested > timezone.now() + CLOCK_SLACK:
        text = _("Testing follows the end of the work, so this much would end in the future.")
        raise ValidationError({"testing_minutes": text})


def _fit_to_seconds(closing: Closing, stop: Stop) -> Closing:
    """People type minutes, and phones send seconds: 10:15 is no earlier than a report made at 10:15:40."""

    def no_earlier(moment: datetime, floor: datetime) -> datetime:
        return floor if moment < floor < moment + _MINUTE else moment

    known = stop.detected or stop.start
    arrived = closing.arrived and no_earlier(closing.arrived, known)
    return replace(closing, arrived=arrived, repaired=no_earlier(closing.repaired, arrived or known))


def _refuse_work_before_fault(closing: Closing, stop: Stop) -> None:
    known = stop.detected or stop.start
    moments = {"arrived": closing.arrived, "repaired": closing.repaired}
    if early := [name for name, moment in moments.items() if moment and moment < known]:
        text = _("The fault was found later than this: %(moment)s.") % {"moment": plain(known)}
        raise ValidationError(dict.fromkeys(early, text))


def _finish(order: WorkOrder, closing: Closing) -> None:
    order.status, order.finished = WorkStatus.DONE, closing.repaired
    order.crew = closing.crew or order.crew
    if closing.cost is not None:
        order.cost = closing.cost
    order.add_note(closing.note)
    order.save()


def _end_stop(stop: Stop, closing: Closing) -> None:
    for name in closing.given.intersection(_STOP_FIELDS):
        setattr(stop, name, getattr(closing, name))
    # An end that telemetry has already sent stands, unless it would count the testing as repair.
    if stop.end is None or closing.testing_minutes:
        stop.end = closing.repaired
    elif stop.end < closing.repaired:
        raise ValidationError({"repaired": _("The log has the element working again before this time.")})
    save_checked(stop, "repaired", same=_STOP_FIELDS)


def _change_pump(order: WorkOrder, closing: Closing) -> None:
    well, day = order.element, timezone.localdate(closing.repaired)
    change_pump(well, day, closing, is_overhaul=order.kind == WorkKind.OVERHAUL)
    if pumps_in(well).count() == 1:  # the pump that was due is gone
        for overhaul in well.workorders.filter(WorkOrder.OPEN, kind=WorkKind.OVERHAUL):
            overhaul.status = WorkStatus.CANCELLED
            overhaul.save()


def _log_maintenance(order: WorkOrder, closing: Closing) -> None:
    """Testing is no part of a repair. An overhaul is maintenance from the crew's arrival on."""
    stop = Stop(element=order.element, kind=StopKind.MAINTENANCE, start=closing.repaired, end=closing.tested)
    stop.cause = _("Testing after work order № %(number)s") % {"number": order.pk}
    if order.kind == WorkKind.OVERHAUL and closing.arrived:
        stop.start = stop.arrived = min(closing.arrived, closing.repaired)
        stop.repaired, stop.cost, stop.cause = closing.repaired, order.cost, order.get_kind_display()
    if closing.tested > stop.start:
        save_checked(stop, "arrived" if stop.arrived else "testing_minutes")


def _assess_as_sound(order: WorkOrder, repaired: datetime) -> None:
    """It must follow any inspection of the same minute, since only the latest assessment counts."""
    same_minute = order.element.inspections.filter(date__gte=repaired, date__lt=repaired + _MINUTE)
    latest = same_minute.aggregate(at=Max("date"))["at"]
    date = latest + timedelta(seconds=1) if latest else repaired
    note = _("Repaired under work order № %(number)s") % {"number": order.pk}
    save_checked(Inspection(element=order.element, date=date, reliability=1, note=note), "repaired")


def _log_canal_work(order: WorkOrder, closing: Closing) -> None:
    """If someone has already entered that work for that day, it is not entered twice."""
    key = {"element": order.element, "work": order.kind, "date": timezone.localdate(closing.repaired)}
    note = _("Work order № %(number)s") % {"number": order.pk}
    work = CanalWork.objects.filter(**key).first() or CanalWork(**key, note=note)
    if order.cost is not None:
        work.cost = order.cost
    save_checked(work, "repaired")


def _job_for_later_report(order: WorkOrder, closing: Closing) -> WorkOrder | None:
    """A report made while the job stood unclosed joined its stop, but may now prove to be a new fault."""
    later = order.element.inspections.filter(state=State.STOPPED, date__gt=closing.tested + _MINUTE)
    reports = [report_stopped(order.element, seen.date, note=seen.note) for seen in later.order_by("date")]
    return next((report.order for report in reports if report.order), None)
