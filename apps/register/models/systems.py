from collections.abc import Collection, Iterator
from datetime import time
from typing import ClassVar

from django.db import models
from django.utils.formats import date_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.fields import DailyHoursField
from apps.core.models import CODE_TAKEN, Coded, Fault, Record, unique
from apps.core.moments import in_order


class SystemType(models.TextChoices):
    IRRIGATION = "irrigation", _("Irrigation")
    DRAINAGE = "drainage", _("Drainage")
    WELL_DRAINAGE = "well drainage", _("Well drainage")
    FOREST_DRAINAGE = "forest drainage", _("Forest drainage")
    EROSION_CONTROL = "erosion control", _("Erosion control")


class System(Coded):
    route = "systems"

    type = models.CharField(_("type"), max_length=20, choices=SystemType, default=SystemType.IRRIGATION)
    plots_depend_on_ancestors = models.BooleanField(
        _("plots depend on the whole way of the water"),
        null=True,
        blank=True,
        choices=[(None, _("As usual for this type")), (True, _("Yes")), (False, _("No"))],
        help_text=_(
            "Whether a plot also depends on the parents of its elements. Usually yes for irrigation, "
            "and no for drainage, where a silted reach harms only the land near it."
        ),
    )
    source = models.TextField(
        _("source of the data"),
        blank=True,
        max_length=2000,
        help_text=_("Shown with every result of this system."),
    )
    retired = models.DateField(_("retired on"), null=True, blank=True)

    class Meta:
        constraints = [unique("district", "code", name="system_code", message=CODE_TAKEN)]
        ordering = ["code_order"]
        verbose_name = _("system")
        verbose_name_plural = _("systems")

    def __str__(self) -> str:
        return self.name or self.code

    def derive(self) -> None:
        super().derive()
        if self.plots_depend_on_ancestors is None:
            self.plots_depend_on_ancestors = self.type == SystemType.IRRIGATION

    @property
    def credit(self) -> str:
        """The source, in the reader's language where it is one of the demo's."""
        return gettext(self.source) if self.source else ""


class SystemRecord(Record):
    """A record that belongs to one system, and so to that system's district."""

    scope = "system"
    owner: ClassVar[str] = "system"
    """The field whose record gives this one its system. Lists are fast because each row has its own copy."""

    system = models.ForeignKey(System, models.PROTECT, related_name="%(class)ss", verbose_name=_("system"))

    class Meta:
        abstract = True

    def derive(self) -> None:
        super().derive()
        if self.system_id is None and self.owner != "system":
            self.system = getattr(self, self.owner).system
        if self.district_id is None:
            self.district_id = self.system.district_id

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        # A system that comes from the owner is not there yet: `clean` derives it.
        super().clean_fields(exclude if self.owner == "system" else {*(exclude or ()), "system"})


class Schedule(SystemRecord):
    """A season in which a system should work. A system without any should work all the time."""

    route = "schedules"

    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))
    yearly = models.BooleanField(
        _("every year"), default=True, help_text=_("The same days hold in earlier and later years.")
    )
    starts_at = models.TimeField(_("work starts at"), default=time(0))
    hours_per_day = DailyHoursField(_("hours a day"), default=24)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(last_day__gte=models.F("first_day")), name="season_in_order"
            )
        ]
        ordering = ["first_day"]
        verbose_name = _("schedule")
        verbose_name_plural = _("schedules")

    def __str__(self) -> str:
        return f"{date_format(self.first_day)} – {date_format(self.last_day)}"

    def faults(self) -> Iterator[Fault]:
        yield from in_order(self, "first_day", "last_day")
        if self.yearly and (self.last_day - self.first_day).days > 365:
            yield "last_day", _("A season that returns every year cannot be longer than a year.")
