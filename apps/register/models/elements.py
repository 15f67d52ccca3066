from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.fields import AmountField, MoneyField, ShareField
from apps.core.models import CODE_TAKEN, Coded, Fault, unique
from apps.core.moments import in_order, not_in_future
from apps.register.cycles import cycle_message
from apps.register.models.positions import Positioned
from apps.register.models.systems import SystemRecord
from melior.structure_types import CATALOGUE


class ElementType(models.TextChoices):
    MAIN_CANAL = "main canal", _("Main canal")
    CANAL = "canal", _("Canal")
    FLUME = "flume", _("Flume")
    PIPELINE = "pipeline", _("Pipeline")
    DRAIN = "drain", _("Drain")
    CULVERT = "culvert", _("Culvert")
    GATE = "gate", _("Gate")
    PUMP_STATION = "pump station", _("Pump station")
    WELL = "well", _("Well")
    CONTROL_STATION = "control station", _("Control station")
    TRANSFORMER = "transformer", _("Transformer")
    POWER_LINE = "power line", _("Power line")
    EROSION_STRUCTURE = "erosion structure", _("Erosion structure")
    OTHER = "other", _("Other")


REACH_TYPES = (ElementType.MAIN_CANAL, ElementType.CANAL, ElementType.DRAIN)
"""The types of element that silt up."""

USUAL_INSPECTION_DAYS: dict[str, int] = {
    ElementType.PUMP_STATION: 1,
    ElementType.WELL: 3,
    ElementType.CONTROL_STATION: 30,
    ElementType.GATE: 30,
    ElementType.MAIN_CANAL: 30,
    ElementType.TRANSFORMER: 30,
    ElementType.FLUME: 90,
    ElementType.PIPELINE: 90,
    ElementType.POWER_LINE: 90,
    ElementType.CANAL: 180,
    ElementType.CULVERT: 180,
    ElementType.DRAIN: 180,
    ElementType.EROSION_STRUCTURE: 180,
    ElementType.OTHER: 365,
}
"""Starting values, not a standard: what can stop unseen is visited often, earthworks in spring and autumn."""


def structure_kinds() -> list[tuple[str, Any]]:
    return [(key, _(entry.name.template)) for key, entry in CATALOGUE.items()]


class Element(SystemRecord, Coded, Positioned):
    """Any part of a system, from a reach of canal to a well's control station."""

    route = "elements"
    text_is_indexed = True

    type = models.CharField(_("type"), max_length=20, choices=ElementType, default=ElementType.OTHER)
    structure = models.CharField(
        _("kind of structure"),
        max_length=20,
        choices=structure_kinds,
        blank=True,
        default="",
        help_text=_("For an erosion-control structure. It sets the service life and the design flood."),
    )
    parent = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="children",
        verbose_name=_("parent element"),
        help_text=_("The next element on the water's way, toward the head works or the outfall."),
    )
    powered_by = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="consumers",
        verbose_name=_("powered by"),
        help_text=_("Its feeder or transformer, whose stops count as outages here."),
    )
    reliability = ShareField(
        _("baseline reliability"),
        null=True,
        blank=True,
        help_text=_(
            "The share of the harvest that it lets through, from 0 to 1. An inspection overrides it."
        ),
    )
    repair_cost = MoneyField(_("repair cost"), null=True, blank=True)
    length_m = AmountField(_("length, m"), null=True, blank=True)
    depth_m = AmountField(_("depth, m"), null=True, blank=True)
    commissioned = models.DateField(_("commissioned on"), null=True, blank=True)
    salinity_g_l = AmountField(_("salinity, g/l"), null=True, blank=True)
    sand_g_l = AmountField(_("sand, g/l"), null=True, blank=True)
    inspect_every_days = models.PositiveIntegerField(
        _("days between inspections"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(3660)],
        help_text=_("If empty, the usual period for its type is taken."),
    )
    retired = models.DateField(
        _("retired on"),
        null=True,
        blank=True,
        help_text=_("A retired element keeps its history, and is left out of plans."),
    )
    last_inspected = models.DateField(_("last inspected"), null=True, editable=False)
    inspection_due = models.DateField(_("next inspection"), null=True, editable=False)

    class Meta:
        constraints = [
            unique("system", "code", name="element_code", message=CODE_TAKEN),
            models.CheckConstraint(condition=models.Q(reliability__range=(0, 1)), name="element_reliability"),
        ]
        indexes = [
            models.Index(fields=["district", "code_order"]),
            models.Index(fields=["system", "code_order"]),
            models.Index(fields=["district", "inspection_due", "code_order"]),
            models.Index(fields=["district", "type"]),
            models.Index(fields=["district", "parent", "code_order"]),
        ]
        ordering = ["code_order"]
        verbose_name = _("element")
        verbose_name_plural = _("elements")

    def derive(self) -> None:
        super().derive()
        self.inspection_due = self.next_inspection()

    def next_inspection(self) -> date | None:
        """An element that was never inspected is due from the day on which it was entered."""
        if self.retired:
            return None
        if self.last_inspected is None:
            return self.inspection_due or timezone.localdate()
        return self.last_inspected + timedelta(self.inspect_every_days or USUAL_INSPECTION_DAYS[self.type])

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        yield from not_in_future(self, "commissioned", "retired")
        yield from in_order(self, "commissioned", "retired")
        if self.structure and self.type != ElementType.EROSION_STRUCTURE:
            yield "structure", _("Leave this empty, or set the type to “Erosion structure”.")

    def conflicts(self) -> Iterator[Fault]:
        yield from super().conflicts()
        for link in ("parent", "powered_by"):
            way: dict[int, str] = {}
            element: Element | None = self
            while element is not None and element.pk not in way:
                way[element.pk] = element.code
                element = getattr(element, link)
            if element is not None:
                yield link, cycle_message(list(way.values()))


class ElementRecord(SystemRecord):
    """Something noted about one element."""

    owner = "element"

    element = models.ForeignKey(Element, models.PROTECT, related_name="%(class)ss", verbose_name=_("element"))

    class Meta:
        abstract = True


class Plot(SystemRecord, Coded):
    route = "plots"
    searched = ("code", "name", "crop")

    area_ha = AmountField(_("area, ha"))
    elements = models.ManyToManyField(
        Element,
        related_name="plots",
        blank=True,
        verbose_name=_("elements"),
        help_text=_("The elements that serve it."),
    )
    crop = models.CharField(_("crop"), max_length=200, blank=True)
    value_per_ha = MoneyField(
        _("crop value per ha"),
        null=True,
        blank=True,
        help_text=_("A year's harvest. Give it for all plots of a system, or for none."),
    )

    _history_m2m_fields = [elements]

    class Meta:
        constraints = [
            unique("system", "code", name="plot_code", message=CODE_TAKEN),
            models.CheckConstraint(condition=models.Q(area_ha__gt=0), name="plot_area"),
        ]
        indexes = [models.Index(fields=["district", "code_order"])]
        ordering = ["code_order"]
        verbose_name = _("plot")
        verbose_name_plural = _("plots")

    def faults(self) -> Iterator[Fault]:
        if self.area_ha == 0:
            yield "area_ha", _("The area must be more than 0.")
