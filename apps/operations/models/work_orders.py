from collections.abc import Iterator

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.fields import MoneyField
from apps.core.models import Fault, Record
from apps.core.moments import not_in_future
from apps.operations.models.stops import Stop
from apps.register.models import Crew, ElementRecord, Trade


class WorkKind(models.TextChoices):
    FAULT = "fault", _("Fault")
    REPAIR = "repair", _("Planned repair")
    OVERHAUL = "overhaul", _("Pump overhaul")
    INSPECTION = "inspection", _("Inspection")
    CAPITAL = "capital", _("Capital repair")
    CURRENT = "current", _("Current repair")
    PREVENTIVE = "preventive", _("Preventive repair")
    BRUSH = "brush", _("Brush cutting")


class WorkStatus(models.TextChoices):
    WAITING = "waiting", _("Waiting")
    ASSIGNED = "assigned", _("Assigned")
    DONE = "done", _("Done")
    CANCELLED = "cancelled", _("Cancelled")


class WorkOrder(ElementRecord):
    """A job, from a reported fault or a plan, through dispatch, to done."""

    route = "work-orders"
    searched = ("note",)

    kind = models.CharField(_("kind"), max_length=12, choices=WorkKind, default=WorkKind.FAULT)
    trade = models.CharField(_("trade"), max_length=20, choices=Trade, blank=True)
    status = models.CharField(
        _("status"), max_length=10, choices=WorkStatus, default=WorkStatus.WAITING, editable=False
    )
    stop = models.ForeignKey(
        Stop, models.PROTECT, null=True, blank=True, related_name="work_orders", verbose_name=_("stop")
    )
    crew = models.ForeignKey(
        Crew, models.PROTECT, null=True, blank=True, related_name="work_orders", verbose_name=_("crew")
    )
    opened = models.DateTimeField(_("opened"), default=timezone.now)
    due = models.DateField(_("due by"), null=True, blank=True)
    finished = models.DateTimeField(_("finished"), null=True, editable=False)
    planned_cost = MoneyField(_("planned cost"), null=True, blank=True)
    cost = MoneyField(_("cost"), null=True, blank=True)
    note = models.TextField(_("note"), blank=True, max_length=5000)

    class Meta:
        indexes = [
            models.Index(fields=["district", "opened"]),
            models.Index(fields=["district", "status", "finished"]),
        ]
        ordering = ["-opened"]
        verbose_name = _("work order")
        verbose_name_plural = _("work orders")

    def __str__(self) -> str:
        return f"№ {self.pk} · {self.get_kind_display()} · {self.element.code}"

    @classmethod
    def keeps_to_system(cls, other: type[Record]) -> bool:
        # A crew may help out in any system of its district.
        return other is not Crew and super().keeps_to_system(other)

    def faults(self) -> Iterator[Fault]:
        yield from not_in_future(self, "opened")
