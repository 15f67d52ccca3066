import math
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.fields import AmountField, MoneyField
from apps.core.models import Fault, Record, unique
from apps.core.moments import not_in_future
from apps.operations.models.canal_works import CanalWork, CanalWorkKind
from apps.operations.models.stops import Stop
from apps.operations.stakes import stakes_of
from apps.operations.trades import trade_for
from apps.register.models import Crew, ElementRecord, Installation, Trade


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


NOTE_LENGTH = 5000
_OPEN = Q(status__in=["waiting", "assigned"])

_HECTARES_A_WELL = 100
_DAYS_A_DOUBLING = 7
_AFTER_ALL_FAULTS = 10**7


class WorkOrder(ElementRecord):
    """A job, from a reported fault or a plan, through dispatch, to done."""

    route = "work-orders"
    searched = ("note",)
    text_is_indexed = True

    OPEN = _OPEN
    """Waiting or assigned."""

    kind = models.CharField(_("kind"), max_length=12, choices=WorkKind, default=WorkKind.FAULT)
    trade = models.CharField(_("trade"), max_length=20, choices=Trade, blank=True)
    status = models.CharField(
        _("status"), max_length=10, choices=WorkStatus, default=WorkStatus.WAITING, editable=False
    )
    stop = models.ForeignKey(
        Stop, models.SET_NULL, null=True, blank=True, related_name="work_orders", verbose_name=_("stop")
    )
    crew = models.ForeignKey(
        Crew, models.PROTECT, null=True, blank=True, related_name="work_orders", verbose_name=_("crew")
    )
    opened = models.DateTimeField(_("opened"), default=timezone.now)
    due = models.DateField(_("due by"), null=True, blank=True)
    assigned = models.DateTimeField(_("assigned at"), null=True, editable=False)
    finished = models.DateTimeField(_("finished"), null=True, editable=False)
    planned_cost = MoneyField(_("planned cost"), null=True, blank=True)
    cost = MoneyField(_("cost"), null=True, blank=True)
    note = models.TextField(_("note"), blank=True, max_length=NOTE_LENGTH)
    # Kept on the order, so that the board ranks its jobs without walking the network.
    area_ha = AmountField(_("land behind it, ha"), default=0, editable=False)
    wells = models.PositiveIntegerField(_("wells behind it"), default=0, editable=False)
    rank = models.FloatField(default=0, editable=False)

    class Meta:
        constraints = [
            unique(
                "stop",
                name="one_open_order_a_stop",
                condition=_OPEN,
                message=_("This stop already has an open work order."),
            ),
        ]
        indexes = [
            models.Index(fields=["district", "opened"]),
            models.Index(fields=["system", "opened"]),
            models.Index(fields=["district", "kind", "opened"]),
            models.Index(fields=["district", "status", "opened"]),
            models.Index(fields=["district", "crew", "opened"]),
            models.Index(fields=["district", "cost", "opened"]),
            models.Index(fields=["district", "status", "finished"]),
            models.Index(fields=["district", "status", "rank"]),
        ]
        ordering = ["-opened"]
        verbose_name = _("work order")
        verbose_name_plural = _("work orders")

    def __str__(self) -> str:
        return f"№ {self.pk} · {self.get_kind_display()} · {self.element.code}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.is_open:
            self.area_ha, self.wells = stakes_of([self.element])[self.element_id]
        super().save(*args, **kwargs)

    @property
    def is_open(self) -> bool:
        return self.status in (WorkStatus.WAITING, WorkStatus.ASSIGNED)

    @property
    def open_stop(self) -> Stop | None:
        return self.stop if self.stop and self.stop.end is None else None

    def add_note(self, text: str) -> None:
        """Append a line that is not there yet, as far as there is room."""
        if text not in self.note:
            self.note = f"{self.note}\n{text}".strip()[:NOTE_LENGTH]

    @classmethod
    def keeps_to_system(cls, other: type[Record]) -> bool:
        # A crew may help out in any system of its district.
        return other is not Crew and super().keeps_to_system(other)

    def derive(self) -> None:
        super().derive()
        if not self.trade and self.kind != WorkKind.INSPECTION:
            self.trade = trade_for(self.element.type, self.stop.part if self.stop else "")
        if self.is_open:
            self.status = WorkStatus.ASSIGNED if self.crew_id else WorkStatus.WAITING
            self.assigned = (self.assigned or timezone.now()) if self.crew_id else None
        else:
            self.finished = self.finished or timezone.now()
        self.rank = self._rank()

    def _rank(self) -> float:
        """The job's place in the queue, the lowest first: twice the stake is worth a week more of waiting.

        All jobs age alike, so their order never changes by itself, and an index can hold it.
        """
        head_start = _DAYS_A_DOUBLING * math.log2(max(self.area_ha, self.wells * _HECTARES_A_WELL, 1))
        opened_day = 1 + (self.opened - datetime.min.replace(tzinfo=UTC)).total_seconds() / 86_400
        if self.kind == WorkKind.FAULT:
            return opened_day - head_start
        return _AFTER_ALL_FAULTS + (self.due.toordinal() if self.due else opened_day) - head_start

    def faults(self) -> Iterator[Fault]:
        yield from not_in_future(self, "opened")
        if self.stop_id and self.kind != WorkKind.FAULT:
            yield "stop", _("Only a job for a fault has a stop.")
        if self.kind in CanalWorkKind.values and not CanalWork.suits(self.element):
            yield "kind", _("This work is done only on canals and drains.")
        if self.kind == WorkKind.OVERHAUL and not Installation.suits(self.element):
            yield "kind", _("Only wells and pump stations have pumps.")

    def conflicts(self) -> Iterator[Fault]:
        yield from super().conflicts()
        if self.stop and self.stop.element_id != self.element_id:
            yield "stop", _("This stop is of another element.")
        if self.is_open and self.crew and self.crew.retired:
            yield "crew", _("This crew is retired.")
