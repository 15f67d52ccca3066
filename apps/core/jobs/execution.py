"""Carrying out one job. The built-in worker and Celery both come here."""

import logging
import time
from typing import Any

from django.conf import settings
from django.db import connection
from django.db.models import F
from django.utils import timezone

from apps.accounts.access import local_time
from apps.core.jobs.heartbeat import MISSED_BEATS, heartbeat
from apps.core.jobs.models import DATABASE_AWAY, PROBLEMS, Job, JobStoppedError, Status
from melior.errors import InputError, Problem
from melior.messages import Message, say

logger = logging.getLogger(__name__)


def carry_out(model: type[Job], pk: int) -> bool:
    """Claim the job and do it. Returns false if another worker has claimed it."""
    now = timezone.now()
    queued = model.objects.filter(pk=pk, status=Status.QUEUED)
    if not queued.update(status=Status.RUNNING, attempts=F("attempts") + 1, started=now, heartbeat=now):
        return False
    if job := model.objects.select_related("district").filter(pk=pk).first():
        _attempt(job)
    return True


def carry_out_here(job: Job) -> None:
    """Save a new job as already claimed, so that no worker takes it, and do it."""
    job.status, job.attempts = Status.RUNNING, 1
    job.started = job.heartbeat = timezone.now()
    job.save()
    try:
        _attempt(job)
    except KeyboardInterrupt:  # otherwise a sweep would hand it to a worker
        job.cancel()
        raise


def failure(message: Message) -> dict[str, Any]:
    """The fields of a job that has failed through no fault of its input."""
    return _refusal(Problem("", message))


def _refusal(*problems: Problem) -> dict[str, Any]:
    return {"status": Status.FAILED, "problems": PROBLEMS.dump_python(list(problems), mode="json")}


def _attempt(job: Job) -> None:
    with heartbeat(job):
        try:
            _store(job, _outcome(job))
        except JobStoppedError:
            pass
        except DATABASE_AWAY:  # no fault of the job: it stays running, and a sweep queues it again
            raise
        except Exception:
            logger.exception("%s %s crashed", job._meta.label, job.pk)
            crash = say("The program met a fault of its own. The server's log has the details.")
            _store(job, failure(crash))


def _outcome(job: Job) -> dict[str, Any]:
    try:
        with local_time(job.district):
            return {**job.perform(), "status": Status.DONE, "progress": 1}
    except InputError as error:
        return _refusal(*error.problems)


def _store(job: Job, outcome: dict[str, Any]) -> None:
    """An outcome may have taken an hour, so it waits a little for a database that is away."""
    for tries_left in reversed(range(MISSED_BEATS)):
        try:
            job.held().update(**outcome, finished=timezone.now())
            return
        except DATABASE_AWAY:
            if connection.in_atomic_block or not tries_left:
                raise
            connection.close()
            time.sleep(settings.JOB_HEARTBEAT_S)
