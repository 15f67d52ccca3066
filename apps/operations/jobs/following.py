"""The board follows the log, whether a fault is entered on a page, in the admin or through the API."""

from typing import Any

from django.db.models.signals import post_save, pre_delete
from django.dispatch import receiver

from apps.core.models import Record
from apps.operations.jobs.faults import job_for, report_stopped
from apps.operations.models import Inspection, State, Stop, StopKind, WorkOrder, WorkStatus


@receiver(post_save, sender=Inspection)
def follow_inspection(instance: Inspection, raw: bool, **kwargs: Any) -> None:
    if raw or instance.state != State.STOPPED:
        return
    # An edit of an old entry reports a fault only if it is the state that was changed.
    if _was("state", instance) != State.STOPPED:
        report_stopped(instance.element, instance.date, note=instance.note)


@receiver(post_save, sender=Stop)
def follow_stop(instance: Stop, raw: bool, **kwargs: Any) -> None:
    if raw:  # a backup brings its own work orders
        return
    order = job_for(instance)
    if order is None:
        return
    # A crew that was sent still has its work and cost to report, so only a waiting job is withdrawn.
    if instance.kind != StopKind.REPAIR or (instance.end and order.status == WorkStatus.WAITING):
        order.status = WorkStatus.CANCELLED
        order.save()
    elif order.element_id != instance.element_id or _was("part", instance) not in (None, instance.part):
        order.element, order.trade = instance.element, ""  # the trade is then derived afresh
        order.save()


@receiver(pre_delete, sender=Stop)
def release_jobs(instance: Stop, **kwargs: Any) -> None:
    for order in WorkOrder.objects.filter(stop=instance):
        order.stop = None
        if order.is_open:
            order.status = WorkStatus.CANCELLED
        order.save()


def _was(field: str, record: Record) -> Any:
    """A field's value before the save that has just been made, or `None` for a new record."""
    return next(iter(record.history.order_by("-history_id").values_list(field, flat=True)[1:2]), None)
