"""The sign that a job's worker is alive, whether or not the job reports progress."""

import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.conf import settings
from django.db import connection
from django.utils import timezone

from apps.core.jobs.models import DATABASE_AWAY, Job

MISSED_BEATS = 5
"""After so many in a row, the worker counts as lost."""


@contextmanager
def heartbeat(job: Job) -> Iterator[None]:
    ended = threading.Event()
    thread = threading.Thread(target=_beat, args=[job, ended], daemon=True)
    # Within the caller's transaction no sweep sees the job running, and neither would the thread.
    if not connection.in_atomic_block:
        thread.start()
    try:
        yield
    finally:
        ended.set()


def _beat(job: Job, ended: threading.Event) -> None:
    with closing(connection):
        while not ended.wait(settings.JOB_HEARTBEAT_S):
            try:
                job.held().update(heartbeat=timezone.now())
            except DATABASE_AWAY:
                connection.close()
