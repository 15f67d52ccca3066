from typing import TYPE_CHECKING, Any, Self

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.analyses.models.parts import SharingRunner
from apps.core.jobs.models import Job, Status
from apps.core.models import DistrictQuerySet
from apps.register.models import Element, System
from melior.kinds import KINDS

if TYPE_CHECKING:
    from apps.analyses.analysis import Analysis


class RunQuerySet(DistrictQuerySet):
    def light(self) -> Self:
        """Without the fields that may run to megabytes. They load when first read."""
        return self.defer("input", "result", "facts")

    def done(self, *kinds: str) -> Self:
        """The finished runs of these kinds, newest first."""
        return self.filter(kind__in=kinds, status=Status.DONE).light()

    def latest_of_each(self, *fields: str) -> Self:
        """Only the newest run for each value of the fields, such as `system`."""
        newest = self.order_by().values(*fields).annotate(last=models.Max("pk")).values("last")
        return self.filter(pk__in=newest)


class Run(Job):
    """One analysis of one input. It never changes once done."""

    kind = models.CharField(_("kind"), max_length=40)
    system = models.ForeignKey(
        System, models.PROTECT, null=True, related_name="runs", verbose_name=_("system")
    )
    element = models.ForeignKey(
        Element, models.PROTECT, null=True, related_name="runs", verbose_name=_("element")
    )
    version = models.CharField(_("program version"), max_length=20)
    parameters = models.JSONField(default=dict)
    """What the user gave beside the records, so that the run can be repeated on newer ones."""
    origins = models.JSONField(default=dict)
    """Each single value taken from the records or from a default, with a message that says which."""
    notes = models.JSONField(default=list)
    records_mark = models.JSONField(default=dict)
    """The last change to each kind of record that the input was read from."""
    summary = models.JSONField(default=dict)
    """The few figures that the overview needs, so that it never loads a whole result."""
    facts = models.JSONField(default=dict)
    """What the page needs of the records as they were, beyond the input: names, places, dates."""
    result = models.JSONField(null=True)
    input = models.JSONField()

    objects = RunQuerySet.as_manager()  # type: ignore[misc]

    class Meta:
        indexes = [models.Index(fields=["district", "kind", "status", "system"])]
        ordering = ["-id"]
        verbose_name = _("run")
        verbose_name_plural = _("runs")

    def __str__(self) -> str:
        return f"{self.analysis.title} № {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("runs-detail", args=[self.pk])

    @property
    def analysis(self) -> "Analysis[Any, Any]":
        from apps.analyses.catalogue import analysis_of  # the analyses import this model

        return analysis_of(self.kind)

    @property
    def is_outdated(self) -> bool:
        """Whether the records behind the input have changed since."""
        return self.system is not None and self.records_mark != self.analysis.mark(
            self.system, self.parameters
        )

    def perform(self) -> dict[str, Any]:
        result = KINDS[self.kind].compute(self.input, SharingRunner(self))
        return {"result": result.model_dump(mode="json"), "summary": self.analysis.summary(self, result)}

    def clear_up(self) -> None:
        self.parts.all().delete()
