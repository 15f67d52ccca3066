"""What the commands share: a ready database, the district and system meant, and exit status 2."""

import sqlite3
import sys
from argparse import ArgumentParser
from typing import Any, NoReturn

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from apps.accounts.models import District
from apps.core.backups.saving import copy_sqlite
from apps.core.text_index import index_texts
from meliorweb.cli import BAD_INPUT


def fail(message: str) -> NoReturn:
    raise CommandError(message, returncode=BAD_INPUT)


def migrate() -> None:
    """Make the database, or bring it up to date. An SQLite file is copied first."""
    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        index_texts()  # in case the power failed between the last migration and this step
        return
    if connection.vendor == "sqlite" and executor.loader.applied_migrations:
        try:
            print(f"Upgrading the database. The old one is kept as {copy_sqlite()}", file=sys.stderr)
        except (OSError, sqlite3.Error) as error:
            fail(f"The database needs an upgrade, but no copy of it could be made first: {error}.")
    call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


class Command(BaseCommand):
    requires_system_checks: Any = []  # they load every page's code, which takes longer than most commands

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except ValidationError as error:
            named = error.message_dict.items() if hasattr(error, "error_dict") else [("", error.messages)]
            fail("\n".join(f"{name}: {text}".removeprefix(": ") for name, texts in named for text in texts))


def add_district_option(parser: ArgumentParser) -> None:
    parser.add_argument("--district", metavar="CODE", help="needed only where there are several")


def choose_district(code: str | None, among: Any = None) -> District:
    """The district with this code, or the only one there is."""
    districts = list(District.objects.all() if among is None else among)
    chosen = [district for district in districts if code in (None, district.code)]
    if len(chosen) == 1:
        return chosen[0]
    if not districts:
        fail("There is no district yet. Begin with `meliorweb serve` or `meliorweb import ... --create`.")
    problem = f"There is no district “{code}”." if code else "Name the district with --district."
    fail(f"{problem} The districts are: {', '.join(district.code for district in districts)}.")
