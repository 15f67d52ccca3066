from collections.abc import Iterator

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.core.fields import NumberField
from apps.core.models import Fault, unique
from apps.register.models.elements import Element, ElementRecord, ElementType


class DriftShape(models.IntegerChoices):
    LINE = 1, _("Straight line")
    PARABOLA = 2, _("Curve of degree 2")
    CUBIC = 3, _("Curve of degree 3")
    QUARTIC = 4, _("Curve of degree 4")


class WatchedParameter(ElementRecord):
    """Something measured at each inspection that must not pass a limit, such as a crest's settlement."""

    route = "parameters"
    searched = ("name",)

    name = models.CharField(_("name"), max_length=200)
    unit = models.CharField(_("unit"), max_length=20, blank=True)
    initial = NumberField(_("value when new"), default=0)
    limit = NumberField(_("limit"), help_text=_("The value at which the element counts as failed."))
    degree = models.SmallIntegerField(
        _("shape of the drift"),
        choices=DriftShape,
        default=DriftShape.LINE,
        help_text=_("A curve can speed up or level off, but needs more readings than a line."),
    )

    class Meta:
        constraints = [
            unique(
                "element", "name", name="parameter_name", message=_("The element already has this parameter.")
            ),
            models.CheckConstraint(condition=models.Q(degree__range=(1, 4)), name="parameter_degree"),
        ]
        ordering = ["name"]
        verbose_name = _("watched parameter")
        verbose_name_plural = _("watched parameters")

    def __str__(self) -> str:
        return f"{self.element.code} · {self.label}"

    @property
    def label(self) -> str:
        return f"{self.name}, {self.unit}" if self.unit else self.name

    @classmethod
    def suits(cls, owner: Element) -> bool:
        return owner.type == ElementType.EROSION_STRUCTURE

    def faults(self) -> Iterator[Fault]:
        if self.limit == self.initial:
            yield "limit", _("The limit must differ from the value when new.")
