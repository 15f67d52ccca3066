"""The Celery app, used when `REDIS_URL` is set. `meliorweb worker` starts its workers."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "meliorweb.settings")

app = Celery("meliorweb", broker=os.environ.get("REDIS_URL"), include=["apps.core.jobs.broker"])
app.conf.update(
    task_ignore_result=True,
    # Together, these keep a busy process from reserving a message that an idle one could take.
    task_acks_late=True,
    worker_prefetch_multiplier=1,
    # A job in hand needs only the database, and a worker waits for Redis however long it is away.
    worker_cancel_long_running_tasks_on_connection_loss=False,
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    # Celery would reconnect to the database for each task, which is slow beside a study's small parts.
    CELERY_DB_REUSE_MAX=1000,
    worker_hijack_root_logger=False,
)
