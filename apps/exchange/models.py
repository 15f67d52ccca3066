from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.core.jobs.models import Job, Status
from apps.core.models import DistrictOwned
from apps.exchange.tables import TABLES
from apps.register.models import System

TABLE_CHOICES = [(table.name, table.title) for table in TABLES.values()]


class Import(Job):
    """One file for one table. It is carried out once to be checked, and again to be saved when confirmed."""

    system = models.ForeignKey(System, models.CASCADE, related_name="imports", verbose_name=_("system"))
    table = models.CharField(_("table"), max_length=20, choices=TABLE_CHOICES)
    file_name = models.CharField(_("file"), max_length=255)
    language = models.CharField(max_length=8, default="en")
    """That of the user, in which a worker writes the findings."""
    options = models.JSONField(default=dict)
    confirmed = models.BooleanField(default=False)
    take_good_rows = models.BooleanField(default=False)
    added = models.PositiveIntegerField(_("added"), default=0)
    changed = models.PositiveIntegerField(_("changed"), default=0)
    unchanged = models.PositiveIntegerField(_("left alone"), default=0)
    rejected = models.PositiveIntegerField(_("rejected"), default=0)
    findings = models.JSONField(default=dict)

    class Meta:
        ordering = ["-id"]
        verbose_name = _("import")
        verbose_name_plural = _("imports")

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("imports-detail", args=[self.pk])

    @property
    def is_saved(self) -> bool:
        return self.confirmed and self.status == Status.DONE

    @property
    def is_open(self) -> bool:
        """Whether it waits for the user to correct or confirm it."""
        return self.status in (Status.DONE, Status.FAILED) and not self.is_saved

    @property
    def state(self) -> str:
        if self.is_saved:
            return str(_("Imported"))
        states = {Status.DONE: _("Waits for confirmation"), Status.FAILED: _("Refused")}
        return str(states.get(Status(self.status), self.get_status_display()))

    def perform(self) -> dict[str, Any]:
        from apps.exchange.imports import perform  # which imports this model

        return perform(self)


class ImportFile(models.Model):
    """In the database, where every worker can reach it, but not in the row that progress rewrites."""

    class Role(models.TextChoices):
        UPLOAD = "upload"
        REJECTED = "rejected"

    of = models.ForeignKey(Import, models.CASCADE, related_name="files")
    role = models.CharField(max_length=10, choices=Role)
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["of", "role"], name="one_file_a_role")]

    def __str__(self) -> str:
        return f"{self.of} ({self.role})"


class Matching(DistrictOwned):
    """The headers and words that a district has matched by hand, as in `Options`, for its next file."""

    table = models.CharField(max_length=20)
    columns = models.JSONField(default=dict)
    words = models.JSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["district", "table"], name="one_matching_a_table")]

    def __str__(self) -> str:
        return self.table
