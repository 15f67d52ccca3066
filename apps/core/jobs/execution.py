"""Carrying out one job. The built-in worker and Celery both come here."""

import logging
from typing import Any

from django.apps import apps
from django.db.models import F
from django.utils import timezone

from apps.accounts.access import local_time
from apps.core.jobs.models import PROBLEMS, Job, JobStoppedError, Status
from melior.errors import InputError, Problem
from melior.messages import say

logger = logging.getLogger(__name__)

_CRASH = Problem("", say("The program met a fault of its own. The server's log has the details."))


def job_models() -> list[type[Job]]:
    return [model for model in apps.get_models() if issubclass(model, Job)]


def carry_out(model: type[Job], pk: int) -> None:
    """Claim the job and do it. If another worker has claimed it, do nothing."""
    now = timezone.now()
    queued = model.objects.filter(pk=pk, status=Status.QUEUED)
    if not queued.update(status=Status.RUNNING, attempts=F("attempts") + 1, started=now, heartbeat=now):
        return
    _perform(model.objects.select_related("district").get(pk=pk))


def carry_out_here(job: Job) -> None:
    """Save a new job as already claimed, so that no worker takes it, and do it."""
    job.status, job.attempts = Status.RUNNING, 1
    job.started = job.heartbeat = timezone.now()
    job.save()
    _perform(job)


def _perform(job: Job) -> None:
    try:
        with local_time(job.district):
            outcome = {**job.perform(), "status": Status.DONE, "progress": 1}
    except JobStoppedError:
        return
    except InputError as error:
        outcome = failure(*error.problems)
    except Exception:
        logger.exception("%s %s crashed", job._meta.label, job.pk)
        outcome = failure(_CRASH)
    job.held().update(**outcome, finished=timezone.now())


def failure(*problems: Problem) -> dict[str, Any]:
    return {"status": Status.FAILED, "problems": PROBLEMS.dump_python(list(problems), mode="json")}
