"""Sending a crew to a job, and calling a job off. Call these in the district's lock."""

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.operations.models import WorkOrder, WorkStatus
from apps.register.models import Crew


class StopOutcome(models.TextChoices):
    """What becomes of the open stop of a job that is cancelled."""

    END = "end", _("It works again: end the stop now")
    REMOVE = "remove", _("It was a false alarm: remove the stop from the log")
    KEEP = "keep", _("It stays down: keep the stop open")


def refuse_unless_open(order: WorkOrder) -> None:
    if order.status == WorkStatus.DONE:
        raise ValidationError(_("Work order № %(number)s is already closed.") % {"number": order.pk})
    if order.status == WorkStatus.CANCELLED:
        raise ValidationError(_("Work order № %(number)s has been cancelled.") % {"number": order.pk})


def assign(order: WorkOrder, crew: Crew | None) -> None:
    """With no crew, the job goes back to waiting."""
    refuse_unless_open(order)
    if order.crew != crew:
        order.crew, order.assigned = crew, None
        order.full_clean()
        order.save()


@transaction.atomic
def cancel(order: WorkOrder, *, reason: str = "", stop: str | None = None) -> None:
    """A job whose element is still down needs a `StopOutcome`, or the log would count it as down for ever."""
    refuse_unless_open(order)
    open_stop = order.open_stop
    if open_stop and not stop:
        raise ValidationError({"stop": _("The element is logged as down. Say what becomes of its stop.")})
    order.status = WorkStatus.CANCELLED
    order.add_note(reason)
    order.save()
    if open_stop and stop == StopOutcome.REMOVE:
        open_stop.delete()
        order.stop = None
    elif open_stop and stop == StopOutcome.END:
        open_stop.end_at(timezone.now())
        open_stop.save()
