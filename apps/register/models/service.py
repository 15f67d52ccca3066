from collections.abc import Iterator
from datetime import time

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.core.fields import DailyHoursField, MoneyField
from apps.core.models import CODE_TAKEN, Coded, Fault, Record, unique
from apps.register.models.elements import Element, ElementRecord, ElementType
from apps.register.models.positions import Positioned
from apps.register.models.systems import SystemRecord


class Trade(models.TextChoices):
    PUMPS = "pumps", _("Pumps")
    CONTROL_STATIONS = "control stations", _("Control stations")
    POWER_LINES = "power lines", _("Power lines")
    CANALS = "canals", _("Canals")


class ServiceCentre(SystemRecord, Coded, Positioned):
    route = "centres"

    retired = models.DateField(_("retired on"), null=True, blank=True)

    class Meta:
        constraints = [unique("system", "code", name="centre_code", message=CODE_TAKEN)]
        ordering = ["code_order"]
        verbose_name = _("service centre")
        verbose_name_plural = _("service centres")


class Crew(SystemRecord, Coded):
    route = "crews"
    owner = "centre"

    centre = models.ForeignKey(
        ServiceCentre, models.PROTECT, related_name="crews", verbose_name=_("service centre")
    )
    trade = models.CharField(_("trade"), max_length=20, choices=Trade)
    shift_starts_at = models.TimeField(_("shift starts at"), default=time(8))
    shift_hours = DailyHoursField(_("hours a shift"), default=8)
    days_per_week = models.PositiveSmallIntegerField(
        _("days a week"),
        default=6,
        validators=[MinValueValidator(1), MaxValueValidator(7)],
        help_text=_("Counted from Monday."),
    )
    annual_cost = MoneyField(_("cost a year"), null=True, blank=True)
    retired = models.DateField(_("retired on"), null=True, blank=True)

    class Meta:
        constraints = [unique("system", "code", name="crew_code", message=CODE_TAKEN)]
        indexes = [models.Index(fields=["district", "code_order"])]
        ordering = ["code_order"]
        verbose_name = _("crew")
        verbose_name_plural = _("crews")

    def faults(self) -> Iterator[Fault]:
        if self.shift_hours == 0:
            yield "shift_hours", _("A shift must have some hours.")


class Assignment(ElementRecord):
    """The centre that serves an element for one trade. The trades' zones differ."""

    route = "assignments"

    trade = models.CharField(_("trade"), max_length=20, choices=Trade)
    centre = models.ForeignKey(
        ServiceCentre, models.PROTECT, related_name="assignments", verbose_name=_("service centre")
    )

    class Meta:
        constraints = [
            unique(
                "element",
                "trade",
                name="one_centre_a_trade",
                message=_("The element already has a centre for this trade."),
            )
        ]
        ordering = ["id"]
        verbose_name = _("assignment")
        verbose_name_plural = _("assignments")

    def __str__(self) -> str:
        return f"{self.element.code} · {self.get_trade_display()}"

    @classmethod
    def suits(cls, owner: Record) -> bool:
        return not isinstance(owner, Element) or owner.type == ElementType.WELL
