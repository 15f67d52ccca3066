"""The worker of a one-office installation: threads inside the server, which take jobs from the database."""

import logging
import threading

from django.conf import settings
from django.db import close_old_connections, connections

from apps.core.jobs.sweep import Sweeper
from apps.core.jobs.turns import take_turn

logger = logging.getLogger(__name__)

_news = {False: threading.Event(), True: threading.Event()}


def wake(long: bool) -> None:
    _news[long].set()


class BuiltInWorker:
    """A thread for each lane, and one that sweeps."""

    def __init__(self) -> None:
        self._stopping = threading.Event()
        self._threads = [threading.Thread(target=self._work, args=[long], daemon=True) for long in _news]
        self._threads.append(threading.Thread(target=self._sweep, daemon=True))

    def start(self) -> None:
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        """Wait for the jobs in hand, and take no more."""
        self._stopping.set()
        for long in _news:
            wake(long)
        for thread in self._threads:
            thread.join()

    def _work(self, long: bool) -> None:
        while not self._stopping.is_set():
            if not _try_turn(long):
                # Nobody wakes it for a job that a sweep or another process has queued.
                _news[long].wait(settings.JOB_HEARTBEAT_S)
                _news[long].clear()
        connections.close_all()

    def _sweep(self) -> None:
        sweeper = Sweeper()
        while not self._stopping.wait(settings.JOB_HEARTBEAT_S):
            sweeper.sweep()
        connections.close_all()


def _try_turn(long: bool) -> bool:
    try:
        close_old_connections()
        return take_turn(long)
    except Exception:  # the thread must outlive a database that is away for a while
        logger.exception("The built-in worker could not finish its turn")
        return False
