"""The Celery app, used when `REDIS_URL` is set."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "meliorweb.settings")

app = Celery("meliorweb", broker=os.environ.get("REDIS_URL"), include=["apps.core.jobs.tasks"])
app.conf.update(
    task_ignore_result=True, worker_prefetch_multiplier=1, broker_connection_retry_on_startup=True
)
