"""Finding the jobs that will never end by themselves: their worker is lost, or their time is up."""

import logging
from collections import Counter
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db import Error, close_old_connections, transaction
from django.utils import timezone

from apps.core.jobs.execution import failure
from apps.core.jobs.heartbeat import MISSED_BEATS
from apps.core.jobs.models import Job, Status, job_models
from melior.messages import say

logger = logging.getLogger(__name__)

MOST_ATTEMPTS = 3

_Beat = tuple[type[Job], int, datetime | None]


class Sweeper:
    """Looks at the running jobs once a heartbeat. Any number of sweepers may run at once.

    It counts the looks that find the same heartbeat, and not the time since that beat. So a worker is not
    given up because its clock is slow, or because the database was away or locked for everyone.
    """

    def __init__(self) -> None:
        self._looks: Counter[_Beat] = Counter()

    def sweep(self) -> bool:
        """Returns false if the database could not be reached."""
        before, self._looks = self._looks, Counter()
        try:
            close_old_connections()
            for model in job_models():
                self._look_at(model, before)
        except Error as error:
            logger.warning("No sweep, since the database did not answer: %s", error)
            return False
        return True

    def _look_at(self, model: type[Job], before: Counter[_Beat]) -> None:
        running = model.objects.filter(status=Status.RUNNING).only("attempts", "started", "heartbeat")
        if not running.exists():
            return
        # A long import holds a lock that stops heartbeats: on SQLite this waits, on PostgreSQL it skips.
        with transaction.atomic():
            for job in running.select_for_update(skip_locked=True, no_key=True):
                beat = model, job.pk, job.heartbeat
                self._looks[beat] = before[beat] + 1
                if verdict := _verdict(job, is_lost=before[beat] >= MISSED_BEATS):
                    logger.warning("%s %s was cut short: %s", model._meta.label, job.pk, verdict["status"])
                    job.held().update(**verdict)
                    job.clear_up()


def _verdict(job: Job, *, is_lost: bool) -> dict[str, Any] | None:
    now, limit_s = timezone.now(), settings.JOB_TIME_LIMIT_S
    if job.started and now - job.started > timedelta(seconds=limit_s):
        reason = say(
            "The work was stopped at the time limit of {minutes} min. "
            "Try a smaller case, or ask the server's administrator for a higher limit.",
            minutes=round(limit_s / 60, 1),
        )
    elif not is_lost:
        return None
    elif job.attempts < MOST_ATTEMPTS:
        return {"status": Status.QUEUED, "progress": 0}
    else:
        reason = say(
            "The work broke off each time it was tried (attempts: {attempts}). "
            "It may need more memory than the computer has. The server's log has the details.",
            attempts=job.attempts,
        )
    return {**failure(reason), "finished": now}
