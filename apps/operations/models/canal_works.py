from collections.abc import Iterator

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.display import plain
from apps.core.fields import MoneyField
from apps.core.models import Fault, Record, unique
from apps.core.moments import not_in_future
from apps.register.models import REACH_TYPES, Element, ElementRecord


class CanalWorkKind(models.TextChoices):
    CAPITAL = "capital", _("Capital repair")
    CURRENT = "current", _("Current repair")
    PREVENTIVE = "preventive", _("Preventive repair")
    BRUSH = "brush", _("Brush cutting")


class CanalWork(ElementRecord):
    """Work that has been done on a reach."""

    route = "canal-works"
    searched = ("note",)

    work = models.CharField(_("work"), max_length=12, choices=CanalWorkKind)
    date = models.DateField(_("date"))
    cost = MoneyField(_("cost"), null=True, blank=True)
    note = models.TextField(_("note"), blank=True, max_length=2000)

    class Meta:
        constraints = [
            unique(
                "element", "work", "date", name="canal_work_key", message=_("This work is already recorded.")
            )
        ]
        ordering = ["-date"]
        verbose_name = _("canal work")
        verbose_name_plural = _("canal works")

    def __str__(self) -> str:
        return f"{self.element.code} · {self.get_work_display()} · {plain(self.date)}"

    @classmethod
    def suits(cls, owner: Element) -> bool:
        return owner.type in REACH_TYPES

    def faults(self) -> Iterator[Fault]:
        yield from not_in_future(self, "date")


class CanalPrices(Record):
    """The district's price list. It is in force until a later one begins."""

    route = "canal-prices"
    searched = ("note",)

    valid_from = models.DateField(_("in force from"), default=timezone.localdate)
    capital = MoneyField(_("capital repair, per km"))
    current = MoneyField(_("current repair, per km"))
    preventive = MoneyField(_("preventive repair, per km"), help_text=_("For one pass of the machine."))
    brush = MoneyField(_("brush cutting, per km"))
    note = models.TextField(_("note"), blank=True, max_length=2000)

    class Meta:
        constraints = [
            unique(
                "district",
                "valid_from",
                name="canal_prices_key",
                message=_("Another price list begins on this day."),
            )
        ]
        ordering = ["-valid_from"]
        verbose_name = _("price list for canals")
        verbose_name_plural = _("prices for canals")

    def __str__(self) -> str:
        return _("Prices from %(date)s") % {"date": plain(self.valid_from)}
