from collections.abc import Iterator
from datetime import datetime

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from apps.core.display import plain
from apps.core.fields import MoneyField
from apps.core.models import Fault, unique
from apps.core.moments import in_order, not_in_future
from apps.core.text import text_start
from apps.register.models import ElementRecord


class StopKind(models.TextChoices):
    REPAIR = "repair", _("Repair")
    MAINTENANCE = "maintenance", _("Maintenance")
    OUTAGE = "outage", _("Outage")


class Stop(ElementRecord):
    """A time when an element did not work: one line of the failure log."""

    route = "stops"
    searched = ("part", "cause")
    text_is_indexed = True

    kind = models.CharField(
        _("kind"),
        max_length=12,
        choices=StopKind,
        help_text=_(
            "Maintenance includes testing after a repair. An outage comes from outside, such as a power cut."
        ),
    )
    start = models.DateTimeField(_("start"))
    end = models.DateTimeField(
        _("end"), null=True, blank=True, help_text=_("Empty while the element is still down.")
    )
    part = models.CharField(
        _("part"),
        max_length=200,
        blank=True,
        help_text=_("What failed, such as the pump or the control station."),
    )
    last_seen_working = models.DateTimeField(_("last seen working"), null=True, blank=True)
    detected = models.DateTimeField(_("detected"), null=True, blank=True)
    arrived = models.DateTimeField(_("crew arrived"), null=True, blank=True)
    repaired = models.DateTimeField(_("repaired"), null=True, blank=True)
    cause = models.CharField(_("cause"), max_length=1000, blank=True)
    cost = MoneyField(_("cost"), null=True, blank=True)
    # Null when there is none, which keeps the stops of a journal out of its index.
    external_id = models.CharField(  # noqa: DJ001
        _("external id"),
        max_length=200,
        null=True,
        blank=True,
        help_text=_("The sender's own id for the stop, so that one posted twice is saved once."),
    )

    class Meta:
        constraints = [
            unique(
                "element", "kind", "start", name="stop_key", message=_("This stop is already in the log.")
            ),
            models.CheckConstraint(condition=Q(end__gte=F("start")), name="stop_in_order"),
            unique(
                "district",
                "external_id",
                name="stop_external_id",
                condition=Q(external_id__isnull=False),
                message=_("Another stop already has this id."),
            ),
        ]
        indexes = [
            models.Index(fields=["district", "start"]),
            models.Index(fields=["system", "start"]),
            models.Index(fields=["district", "kind", "start"]),
            models.Index(fields=["district", "end", "start"]),
            models.Index(fields=["district", "part", "start"]),
            models.Index("district", text_start("cause"), "start", name="stops_by_cause"),
            models.Index(fields=["district", "start"], condition=Q(end=None), name="open_stops"),
        ]
        ordering = ["-start"]
        verbose_name = _("stop")
        verbose_name_plural = _("stops")

    def __str__(self) -> str:
        return f"{self.element.code} · {self.get_kind_display()} · {plain(self.start)}"

    def derive(self) -> None:
        super().derive()
        self.external_id = self.external_id or None

    def end_at(self, moment: datetime) -> None:
        """Or at its own latest moment, which a clock that runs ahead may have put a little later."""
        self.end = max(filter(None, [moment, self.start, self.detected, self.arrived, self.repaired]))

    def faults(self) -> Iterator[Fault]:
        yield from not_in_future(self, "start", "end", "last_seen_working", "detected", "arrived", "repaired")
        yield from in_order(self, "start", "detected", "arrived", "repaired", "end")
        yield from in_order(self, "last_seen_working", "detected" if self.detected else "end")


# The key and the indexes above already begin with these, and each further index slows a large import.
for _link in Stop._meta.concrete_fields:
    if _link.name in ("district", "system", "element"):
        _link.db_index = False  # type: ignore[attr-defined]
