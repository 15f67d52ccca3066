import multiprocessing
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError

from apps.core import commands


class Command(commands.Command):
    help = "Carry out runs and imports with Celery, on the Redis that REDIS_URL names."
    # The checks load every analysis, once, and the forked processes then share that memory.
    requires_system_checks = "__all__"

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--long", type=int, default=2, metavar="N", help="studies and imports at once")
        parser.add_argument("--quick", type=int, default=1, metavar="N", help="quick analyses at once")
        parser.add_argument("--alive-file", type=Path, metavar="FILE", help="touched while all is well")

    def handle(self, *, long: int, quick: int, alive_file: Path | None, **options: Any) -> None:
        if not settings.REDIS_URL:
            commands.fail("Set REDIS_URL. Without it, `meliorweb serve` has a worker of its own.")
        if "fork" not in multiprocessing.get_all_start_methods():
            commands.fail("Celery does not run on Windows. Unset REDIS_URL and use `meliorweb serve`.")
        if min(long, quick) < 0 or not long + quick:
            commands.fail("--long and --quick cannot be negative, and one of them must be at least 1.")
        from apps.core.jobs.lanes import work_in_lanes

        if not work_in_lanes({True: long, False: quick}, alive_file):
            raise CommandError("A Celery worker has ended unasked. The lines above say why.")
