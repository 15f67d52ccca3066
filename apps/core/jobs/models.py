import time
from typing import Any, ClassVar

from django.apps import apps
from django.db import InterfaceError, OperationalError, connection, models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from pydantic import TypeAdapter

from apps.accounts.models import User
from apps.core import display
from apps.core.models import DistrictOwned
from melior.errors import Problem

PROBLEMS = TypeAdapter(list[Problem])
DATABASE_AWAY = (InterfaceError, OperationalError)
"""What a query raises while PostgreSQL restarts, or when SQLite stays locked for too long."""
_REPORT_EVERY_S = 0.5


class Status(models.TextChoices):
    QUEUED = "queued", _("Queued")
    RUNNING = "running", _("Running")
    DONE = "done", _("Done")
    FAILED = "failed", _("Failed")
    CANCELLED = "cancelled", _("Cancelled")


UNFINISHED = (Status.QUEUED, Status.RUNNING)


class JobStoppedError(Exception):
    """The job was cancelled, or given to another worker, while this one was at it."""


class Job(DistrictOwned):
    """Work that is too long for a request. A subclass says how it is done, in `perform`."""

    can_wait: ClassVar[bool] = False
    """Whether a worker takes it only when no other job waits."""

    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", verbose_name=_("started by"))
    status = models.CharField(
        _("status"), max_length=10, choices=Status, default=Status.QUEUED, db_index=True
    )
    is_long = models.BooleanField(default=False)
    progress = models.FloatField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    problems = models.JSONField(default=list)
    created = models.DateTimeField(_("created"), default=timezone.now)
    started = models.DateTimeField(null=True)
    heartbeat = models.DateTimeField(null=True)
    finished = models.DateTimeField(null=True)

    _reported_at = 0.0

    class Meta:
        abstract = True

    def perform(self) -> dict[str, Any]:
        """Do the work, and return the fields to store with the status `done`. May raise `InputError`."""
        raise NotImplementedError

    def clear_up(self) -> None:
        """Remove what an attempt that was cut short has left behind."""

    @property
    def is_finished(self) -> bool:
        return self.status not in UNFINISHED

    def held(self) -> models.QuerySet:
        """This row, for as long as it is still this attempt's to write."""
        return type(self).objects.filter(pk=self.pk, status=Status.RUNNING, attempts=self.attempts)

    def report(self, done: float) -> None:
        """Store the progress, from 0 to 1. Raises `JobStoppedError` if the job is no longer wanted."""
        if time.monotonic() - self._reported_at < _REPORT_EVERY_S:
            return
        try:
            if not self.held().update(progress=min(done, 1), heartbeat=timezone.now()):
                raise JobStoppedError
        except DATABASE_AWAY:
            if connection.in_atomic_block:
                raise
            connection.close()  # the work goes on, and the next query connects afresh
        self._reported_at = time.monotonic()

    def cancel(self) -> None:
        """Stop the job, unless it has ended. Its worker finds out at its next report."""
        unfinished = type(self).objects.filter(pk=self.pk, status__in=UNFINISHED)
        unfinished.update(status=Status.CANCELLED, finished=timezone.now())
        self.clear_up()
        self.refresh_from_db(fields=["status", "finished"])

    @property
    def errors(self) -> list[str]:
        """Why it failed, in the reader's language."""
        return [display.problem(problem) for problem in PROBLEMS.validate_python(self.problems)]


def job_models() -> list[type[Job]]:
    return [model for model in apps.get_models() if issubclass(model, Job)]
