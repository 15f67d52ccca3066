"""The worker of a one-office installation: threads inside the server, which take jobs from the database."""

import logging
import threading

from django.db import close_old_connections, connections

from apps.core.jobs.execution import carry_out, job_models
from apps.core.jobs.models import Status

logger = logging.getLogger(__name__)

_LOOK_EVERY_S = 2
_news = threading.Condition()


def wake() -> None:
    with _news:
        _news.notify_all()


class BuiltInWorker:
    """One thread for long jobs and one for quick ones, so that a study never holds up a quick answer."""

    def __init__(self) -> None:
        self._stopping = threading.Event()
        self._threads = [
            threading.Thread(target=self._work, args=[long], daemon=True) for long in (False, True)
        ]

    def start(self) -> None:
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        """Wait for the jobs in hand, and take no more."""
        self._stopping.set()
        wake()
        for thread in self._threads:
            thread.join()

    def _work(self, long: bool) -> None:
        while not self._stopping.is_set():
            if not self._take_one(long):
                with _news:
                    _news.wait(_LOOK_EVERY_S)
        connections.close_all()

    def _take_one(self, long: bool) -> bool:
        try:
            close_old_connections()
            for model in job_models():
                waiting = model.objects.filter(status=Status.QUEUED, is_long=long).order_by("pk")
                if pk := waiting.values_list("pk", flat=True).first():
                    carry_out(model, pk)
                    return True
        except Exception:  # the thread must outlive a database that is away for a while
            logger.exception("The built-in worker could not take a job")
        return False
