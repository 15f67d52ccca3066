"""Work orders to inspect: opened for what is overdue, and finished by the inspection itself."""

from collections.abc import Iterable
from typing import Any

from django.db.models import Q
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.utils import timezone

from apps.accounts.models import User
from apps.operations.jobs.planned import open_planned
from apps.operations.models import Inspection, WorkKind, WorkOrder, WorkStatus
from apps.register.models import Element


def order_inspections(elements: Iterable[Element], user: User) -> int:
    """Returns how many orders are new. Call it in the district's lock."""
    wanted = [WorkOrder(element=e, kind=WorkKind.INSPECTION, due=e.inspection_due) for e in elements]
    return open_planned(wanted, user=user).new


@receiver(post_save, sender=Inspection)
def finish_orders(instance: Inspection, raw: bool, **kwargs: Any) -> None:
    if raw:
        return
    # An entry that waited on a phone may be older than the order, and still be the inspection that was due.
    answered = Q(opened__lte=instance.date) | Q(due__lte=timezone.localdate(instance.date))
    for order in instance.element.workorders.filter(WorkOrder.OPEN, answered, kind=WorkKind.INSPECTION):
        order.status, order.finished = WorkStatus.DONE, max(instance.date, order.opened)
        order.save()
