"""Telling the workers that jobs wait."""

import threading
from functools import partial

from django.conf import settings
from django.db import transaction

from apps.core.jobs import built_in
from apps.core.jobs.models import Job


def enqueue(*jobs: Job) -> None:
    """Announce saved jobs of one lane, once their rows have been committed."""
    transaction.on_commit(partial(_announce, jobs[0].is_long, len(jobs)))


def _announce(long: bool, count: int) -> None:
    if not settings.REDIS_URL:
        built_in.wake(long)
        return
    from apps.core.jobs.broker import call_workers  # Celery is loaded only where it is used

    # No request waits for Redis. If the call is lost, a worker's sweep makes it again.
    threading.Thread(target=call_workers, args=[long, count], daemon=True).start()
