from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, Self
from uuid import uuid4

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.display import plain
from apps.core.fields import AmountField, NumberField, PercentField, ShareField
from apps.core.models import Fault, unique
from apps.core.moments import not_in_future
from apps.core.text import text_start
from apps.operations.last_inspected import refresh_last_inspected
from apps.register.models import Element, ElementRecord, SystemRecord, WatchedParameter
from apps.register.models.positions import Positioned
from melior.conditions import condition
from melior.errors import InputError


class State(models.TextChoices):
    WORKING = "working", _("Working")
    STOPPED = "stopped", _("Stopped")


class Inspection(ElementRecord, Positioned):
    """What was seen at an element at one moment. Its condition may be given in any one of three ways."""

    route = "inspections"
    searched = ("note",)
    text_is_indexed = True

    uuid = models.UUIDField(
        "UUID",
        default=uuid4,
        help_text=_("Made where the entry is written, so that one sent twice is saved once."),
    )
    date = models.DateTimeField(_("date"), default=timezone.now)
    state = models.CharField(_("state"), max_length=10, choices=State, blank=True)
    reliability = ShareField(
        _("reliability"),
        null=True,
        blank=True,
        help_text=_("Judged directly, from 0 (useless) to 1 (sound)."),
    )
    yield_loss_percent = PercentField(_("yield lost, %"), null=True, blank=True)
    satisfactory_cases = models.PositiveIntegerField(_("satisfactory cases"), null=True, blank=True)
    all_cases = models.PositiveIntegerField(_("all cases"), null=True, blank=True)
    condition = ShareField(_("condition"), null=True, editable=False)
    silt_m = AmountField(_("silt, m"), null=True, blank=True)
    note = models.TextField(_("note"), blank=True, max_length=5000)

    class Meta:
        constraints = [
            unique(
                "element",
                "date",
                name="inspection_key",
                message=_("The element already has an inspection at this moment."),
            ),
            unique(
                "district", "uuid", name="inspection_uuid", message=_("This inspection is already saved.")
            ),
            models.CheckConstraint(condition=Q(condition__range=(0, 1)), name="inspection_condition"),
        ]
        indexes = [
            models.Index(fields=["district", "date"]),
            models.Index(fields=["system", "date"]),
            models.Index(fields=["district", "state", "date"]),
            models.Index(fields=["district", "condition", "date"]),
            models.Index(fields=["district", "silt_m", "date"]),
            models.Index("district", text_start("note"), "date", name="inspections_by_note"),
        ]
        ordering = ["-date"]
        verbose_name = _("inspection")
        verbose_name_plural = _("inspections")

    def __str__(self) -> str:
        return f"{self.element.code} · {plain(self.date)}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        moved_from = (
            list(Element.objects.filter(inspections=self.pk).values_list("pk", flat=True)) if self.pk else []
        )
        super().save(*args, **kwargs)
        refresh_last_inspected(moved_from, self.district)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        deleted = super().delete(*args, **kwargs)
        refresh_last_inspected([self.element_id], self.district)
        return deleted

    @classmethod
    def after_saving(cls, records: Sequence[Self]) -> None:
        refresh_last_inspected((record.element_id for record in records), records[0].district)

    def derive(self) -> None:
        super().derive()
        with suppress(InputError):  # `faults` reports it
            self.condition = self._condition()

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        yield from not_in_future(self, "date")
        try:
            self._condition()
        except InputError as refusal:
            yield from ((problem.field, plain(problem.message)) for problem in refusal.problems)

    def _condition(self) -> float | None:
        return condition(
            reliability=self.reliability,
            yield_loss_percent=self.yield_loss_percent,
            satisfactory_cases=self.satisfactory_cases,
            all_cases=self.all_cases,
        )


class Measurement(SystemRecord):
    """The value of a watched parameter at one inspection."""

    route = "measurements"
    owner = "inspection"

    inspection = models.ForeignKey(
        Inspection, models.CASCADE, related_name="measurements", verbose_name=_("inspection")
    )
    parameter = models.ForeignKey(
        WatchedParameter, models.PROTECT, related_name="measurements", verbose_name=_("watched parameter")
    )
    value = NumberField(_("value"))

    class Meta:
        constraints = [
            unique(
                "inspection",
                "parameter",
                name="measurement_key",
                message=_("The inspection already has a value of this parameter."),
            )
        ]
        ordering = ["-id"]
        verbose_name = _("measurement")
        verbose_name_plural = _("measurements")

    def __str__(self) -> str:
        return f"{self.parameter}: {plain(self.value)}"

    def conflicts(self) -> Iterator[Fault]:
        yield from super().conflicts()
        if self.parameter.element_id != self.inspection.element_id:
            yield "parameter", _("This parameter is watched on another element.")
