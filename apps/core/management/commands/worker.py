from argparse import ArgumentParser
from typing import Any

from django.conf import settings

from apps.core import commands
from meliorweb.celery import app


class Command(commands.Command):
    help = "Carry out runs and imports from the Redis queue named by REDIS_URL."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--concurrency", type=int, default=2, metavar="N", help="jobs at once")

    def handle(self, *, concurrency: int, **options: Any) -> None:
        if not settings.REDIS_URL:
            commands.fail("Set REDIS_URL. Without it, `meliorweb serve` has a worker of its own.")
        app.worker_main(["worker", f"--concurrency={concurrency}", "--loglevel=INFO"])
