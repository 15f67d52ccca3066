"""The worker of a server: a Celery worker for each lane, under a process that sweeps and watches them."""

import multiprocessing
import os
import signal
import socket
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.db import connections

from apps.core.jobs.broker import QUEUES, call_for_waiting_jobs
from apps.core.jobs.heartbeat import MISSED_BEATS
from apps.core.jobs.models import DATABASE_AWAY
from apps.core.jobs.sweep import Sweeper
from meliorweb.celery import app


def work_in_lanes(processes: Mapping[bool, int], alive_file: Path | None) -> bool:
    """Work until told to stop, with so many processes in each lane. Returns false if a lane broke down."""
    connections.close_all()  # forked processes cannot share one
    forking = multiprocessing.get_context("fork")
    lanes = [forking.Process(target=_work, args=lane) for lane in processes.items() if lane[1]]
    for lane in lanes:
        lane.start()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sweeper = Sweeper()
    try:
        while all(lane.is_alive() for lane in lanes):
            time.sleep(settings.JOB_HEARTBEAT_S)
            if sweeper.sweep():
                with suppress(*DATABASE_AWAY):
                    call_for_waiting_jobs()
                if alive_file:
                    alive_file.touch()
    except KeyboardInterrupt:
        return True
    finally:
        for lane in lanes:
            lane.terminate()  # Celery then finishes the jobs in hand
        for lane in lanes:
            lane.join()
    return False


def _work(long: bool, processes: int) -> None:
    queue = QUEUES[long]
    # A job that is past its limit stops at its next report. One that never reports is killed a little later.
    limit_s = settings.JOB_TIME_LIMIT_S + MISSED_BEATS * settings.JOB_HEARTBEAT_S
    app.worker_main(
        [
            "--quiet",
            "worker",
            f"--queues={queue}",
            f"--hostname={queue}-{os.getpid()}@{socket.gethostname()}",
            f"--concurrency={processes}",
            f"--time-limit={limit_s}",
            "--loglevel=INFO",
            *("--without-gossip", "--without-heartbeat", "--without-mingle"),
        ]
    )
