"""The messages in Redis. Each says only "take a turn", so one that is lost or repeated does no harm."""

import logging

from django.conf import settings
from django.db import close_old_connections
from kombu.exceptions import OperationalError
from redis import RedisError

from apps.core.jobs import turns
from apps.core.jobs.models import Status, job_models
from meliorweb.celery import app

logger = logging.getLogger(__name__)

QUEUES = {False: "quick", True: "long"}

# With Celery's defaults, a silent broker would hang the caller.
_HASTY = {"max_retries": 0, "socket_connect_timeout": 2, "socket_timeout": 2}


@app.task(name="meliorweb.take_turn")
def take_turn(long: bool) -> None:
    close_old_connections()
    turns.take_turn(long)


def call_workers(long: bool, count: int, *, top_up: bool = False) -> None:
    """Send a message for each of `count` jobs. With `top_up`, only as many as the queue lacks."""
    try:
        with app.connection_for_write(settings.REDIS_URL, transport_options=_HASTY) as connection:
            if top_up:
                count -= connection.default_channel.queue_declare(QUEUES[long]).message_count
            for _ in range(count):
                take_turn.apply_async([long], queue=QUEUES[long], connection=connection, retry=False)
    except (OperationalError, RedisError) as error:
        logger.warning("Jobs stay queued, since Redis did not answer: %s", error)


def call_for_waiting_jobs() -> None:
    """Make up for messages that were never sent, or that Redis has lost."""
    for long in QUEUES:
        waiting = (model.objects.filter(status=Status.QUEUED, is_long=long) for model in job_models())
        if count := sum(jobs.count() for jobs in waiting):
            call_workers(long, count, top_up=True)
