"""Telling a worker that a job waits."""

import logging
from functools import partial

from django.conf import settings
from django.db import transaction

from apps.core.jobs import built_in
from apps.core.jobs.models import Job

logger = logging.getLogger(__name__)


def enqueue(job: Job) -> None:
    """Announce a saved job, once its row has been committed."""
    transaction.on_commit(partial(_publish, job) if settings.REDIS_URL else built_in.wake)


def _publish(job: Job) -> None:
    from kombu.exceptions import OperationalError

    from apps.core.jobs.tasks import carry_out_job  # Celery is loaded only where it is used

    # With Celery's defaults, a silent broker would hang the request.
    hasty = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 1}
    try:
        with carry_out_job.app.connection_for_write(
            settings.REDIS_URL, transport_options=hasty
        ) as connection:
            carry_out_job.apply_async((job._meta.label, job.pk), connection=connection, retry=False)
    except OperationalError as error:
        logger.warning("%s %s stays queued, since Redis did not answer: %s", job._meta.label, job.pk, error)
