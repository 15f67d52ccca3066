from collections.abc import Iterator
from datetime import date

from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.display import plain
from apps.core.fields import AmountField
from apps.core.models import Fault, Record, unique
from apps.core.moments import in_order, not_in_future
from apps.register.models.elements import Element, ElementType
from apps.register.models.systems import SystemRecord


class PumpType(Record):
    route = "pump-types"
    key = "name"
    searched = ("name", "note")

    name = models.CharField(_("name"), max_length=200)
    note = models.TextField(_("note"), blank=True, max_length=2000)

    class Meta:
        constraints = [
            unique("district", "name", name="pump_type_name", message=_("This type is already listed."))
        ]
        ordering = ["name"]
        verbose_name = _("pump type")
        verbose_name_plural = _("pump types")

    def __str__(self) -> str:
        return self.name


class Pump(Record):
    """One machine. It belongs to the district, since it may serve one system and then another."""

    route = "pumps"
    key = "serial"
    searched = ("serial",)

    serial = models.CharField(_("serial number"), max_length=100)
    pump_type = models.ForeignKey(PumpType, models.PROTECT, related_name="pumps", verbose_name=_("pump type"))

    class Meta:
        constraints = [
            unique("district", "serial", name="pump_serial", message=_("This pump is already listed."))
        ]
        ordering = ["serial"]
        verbose_name = _("pump")
        verbose_name_plural = _("pumps")

    def __str__(self) -> str:
        return self.serial


_NOT_ENDED = Q(failed=False, removed=None)
_SPELL_TAKEN = _("This installation of the pump is already recorded.")


class Installation(SystemRecord):
    """One spell of a pump, ended by a failure or a planned removal."""

    route = "installations"

    IN_SERVICE = _NOT_ENDED & ~Q(well=None, installed=None)
    """Still running. A row of an old journal with neither a well nor dates is not."""

    pump = models.ForeignKey(Pump, models.PROTECT, related_name="installations", verbose_name=_("pump"))
    well = models.ForeignKey(
        Element, models.PROTECT, null=True, blank=True, related_name="installations", verbose_name=_("well")
    )
    installed = models.DateField(_("installed on"), null=True, blank=True)
    removed = models.DateField(_("removed on"), null=True, blank=True)
    running_h = AmountField(
        _("running hours"),
        null=True,
        blank=True,
        help_text=_(
            "If empty, they are the system's scheduled hours between the dates, less the well's stops."
        ),
    )
    running_h_at = models.DateField(
        _("hours read on"),
        null=True,
        blank=True,
        help_text=_("A pump in service goes on adding hours after this day. Today, if empty."),
    )
    failed = models.BooleanField(
        _("failed"),
        default=False,
        help_text=_("Leave unticked for a pump that still runs or was removed while sound."),
    )

    class Meta:
        constraints = [
            unique("system", "pump", "installed", name="spell_dated", message=_SPELL_TAKEN),
            unique("system", "pump", name="spell_undated", message=_SPELL_TAKEN, condition=Q(installed=None)),
            models.CheckConstraint(condition=Q(removed__gte=F("installed")), name="spell_in_order"),
            models.CheckConstraint(condition=~Q(running_h=None, installed=None), name="spell_has_age"),
        ]
        indexes = [
            models.Index(fields=["system", "installed"], condition=_NOT_ENDED, name="running_by_date"),
            models.Index(fields=["system", "running_h"], condition=_NOT_ENDED, name="running_by_reading"),
        ]
        ordering = ["-id"]
        verbose_name = _("pump installation")
        verbose_name_plural = _("pump installations")

    def __str__(self) -> str:
        return f"{self.pump} · {self.well.code}" if self.well else str(self.pump)

    @classmethod
    def suits(cls, owner: Record) -> bool:
        return not isinstance(owner, Element) or owner.type in (ElementType.WELL, ElementType.PUMP_STATION)

    @property
    def in_service(self) -> bool:
        return not self.failed and self.removed is None and bool(self.well_id or self.installed)

    def derive(self) -> None:
        super().derive()
        if self.in_service and self.running_h is not None and self.running_h_at is None:
            self.running_h_at = timezone.localdate()

    def faults(self) -> Iterator[Fault]:
        yield from not_in_future(self, "installed", "removed", "running_h_at")
        yield from in_order(self, "installed", "removed")
        yield from in_order(self, "installed", "running_h_at")
        if self.running_h is None and self.installed is None:
            yield "running_h", _("Give the running hours or the date of installation.")
        elif self.running_h is None and self.failed and self.removed is None:
            yield "removed", _("For a failed pump, give the running hours or the date of removal.")

    def conflicts(self) -> Iterator[Fault]:
        yield from super().conflicts()
        others = Installation.objects.filter(pump=self.pump_id).exclude(pk=self.pk).select_related("well")
        for other in others:
            yield from self.overlap_with(other)

    def overlap_with(self, other: "Installation") -> Iterator[Fault]:
        """A pump cannot be in two wells at once. It may leave one and enter another on the same day."""
        mine, theirs = self._days(), other._days()
        if mine and theirs and mine[0] < theirs[1] and theirs[0] < mine[1]:
            text = _("The pump was already in a well at that time: %(well)s, installed on %(day)s.")
            yield (
                "installed",
                text % {"well": plain(other.well and other.well.code), "day": plain(other.installed)},
            )

    def _days(self) -> tuple[date, date] | None:
        last = date.max if self.in_service else self.removed
        return (self.installed, last) if self.installed and last else None
