from collections.abc import Iterator

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.core.display import plain
from apps.core.fields import AmountField, DailyHoursField
from apps.core.models import Fault, unique
from apps.register.models import SystemRecord


class Interval(SystemRecord):
    """Hours already summed by interval, for an office that keeps no log of stops."""

    route = "intervals"
    searched = ("series",)

    series = models.CharField(
        _("series"),
        max_length=100,
        blank=True,
        help_text=_("A name for intervals that belong together, such as a year."),
    )
    number = models.PositiveIntegerField(_("number"))
    start = models.DateField(_("start"), null=True, blank=True)
    days = AmountField(_("days"))
    hours_per_day = DailyHoursField(_("hours a day"))
    repair_h = AmountField(_("repair, h"), default=0)
    maintenance_h = AmountField(_("maintenance, h"), default=0)
    outage_h = AmountField(_("outages, h"), default=0)
    failures = models.PositiveIntegerField(_("failures"), null=True, blank=True)

    class Meta:
        constraints = [
            unique(
                "system",
                "series",
                "number",
                name="interval_key",
                message=_("The series already has this number."),
            )
        ]
        ordering = ["series", "number"]
        verbose_name = _("interval")
        verbose_name_plural = _("intervals")

    def __str__(self) -> str:
        return f"{self.series} № {self.number}".strip()

    def faults(self) -> Iterator[Fault]:
        if self.days == 0:
            yield "days", _("An interval must have some days.")
        stopped_h, scheduled_h = (
            self.repair_h + self.maintenance_h + self.outage_h,
            self.days * self.hours_per_day,
        )
        if round(stopped_h - scheduled_h, 9) > 0:
            text = _("The stops add up to %(stopped)s h, but only %(scheduled)s h were scheduled.")
            yield "repair_h", text % {"stopped": plain(stopped_h), "scheduled": plain(scheduled_h)}
