"""Restoring a backup: all of it, or nothing.

The tables are built as the backup's own migrations left them, filled, and then migrated like those of any
older installation. That is one transaction, and no photo is touched until it has been committed.
"""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management.sql import emit_post_migrate_signal
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState

from apps.accounts.models import District, User
from apps.core.backups.archive import MEDIA, BackupError, Manifest, media_names, opened, table_entry
from apps.core.backups.rows import kept_models, read_rows, stored_models
from apps.core.backups.saving import applied_state, back_up, keep_path


class Restored(NamedTuple):
    manifest: Manifest
    replaced: Path | None
    """A backup of what was there before."""


def restore(path: Path, *, replace: bool = False) -> Restored:
    """Raises `BackupError`. An installation that is in use is overwritten only with `replace`."""
    with (
        opened(path) as (archive, manifest),
        tempfile.TemporaryDirectory(dir=settings.DATA_DIR, prefix="restoring-") as staging,
    ):
        _check_migrations(manifest)
        replaced = keep_path("restore", "zip") if _is_in_use() else None
        if replaced and not replace:
            raise BackupError(
                "This installation already has data. To overwrite it, stop the server and add --replace. "
                "What it holds now is then backed up first."
            )
        _unpack_media(archive, Path(staging))
        if replaced:
            back_up(replaced)
        _restore_tables(archive, manifest)
        _move_media(Path(staging), clear=replaced is not None)
    return Restored(manifest, replaced)


def _check_migrations(manifest: Manifest) -> None:
    graph = MigrationLoader(None).graph
    if unknown := set(manifest.migrations) - graph.nodes.keys():
        raise BackupError(
            f"This backup was made by meliorweb {manifest.version}, with a migration that this release "
            f"lacks ({'.'.join(min(unknown))}). Upgrade meliorweb."
        )
    if {step for last in manifest.migrations for step in graph.forwards_plan(last)} - {*manifest.migrations}:
        raise ValueError("its list of migrations has a gap")


def _is_in_use() -> bool:
    tables = connection.introspection.table_names()
    return any(model._meta.db_table in tables and model.objects.exists() for model in (District, User))


def _unpack_media(archive: ZipFile, staging: Path) -> None:
    names = media_names(archive)
    # An entry never unpacks to more than the size that it states.
    size = sum(archive.getinfo(MEDIA + name).file_size for name in names)
    if size > shutil.disk_usage(staging).free:
        raise BackupError(f"The photos need {size // 2**20} MB, more than is free in {settings.DATA_DIR}.")
    for name in names:
        (staging / name).parent.mkdir(parents=True, exist_ok=True)
        with archive.open(MEDIA + name) as entry, (staging / name).open("xb") as file:
            shutil.copyfileobj(entry, file)


def _move_media(staging: Path, *, clear: bool) -> None:
    """Only files that have been backed up are cleared away."""
    media = Path(settings.MEDIA_ROOT)
    for old in list(filter(Path.is_file, media.rglob("*"))) if clear else []:
        old.unlink()
    for new in list(filter(Path.is_file, staging.rglob("*"))):
        target = media / new.relative_to(staging)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(new, target)


def _restore_tables(archive: ZipFile, manifest: Manifest) -> None:
    # SQLite changes tables within a transaction only if its foreign keys were switched off beforehand.
    with connection.constraint_checks_disabled(), transaction.atomic():
        _drop_tables()
        models = kept_models(_migrate_to(manifest.migrations).apps)
        if odd := models.keys() ^ manifest.tables.keys():
            raise ValueError(f"its tables do not match its migrations, at {min(odd)}")
        connection.check_constraints()  # defers again those that PostgreSQL's migrations made immediate
        for label, model in models.items():
            with _blaming(label), archive.open(table_entry(label)) as entry:
                read_rows(model, manifest.tables[label], entry)
        with _blaming("a link between records"):
            connection.check_constraints()
        _migrate_onwards()
        if connection.vendor == "postgresql":
            connection.cursor().execute("ANALYZE")


@contextmanager
def _blaming(place: str) -> Iterator[None]:
    try:
        yield
    except (ArithmeticError, DataError, IntegrityError, ValidationError) as error:
        raise ValueError(f"{place}: {error}") from error


def _drop_tables() -> None:
    """Only ours: the database may hold others."""
    _, state = applied_state()
    cascade = "CASCADE" if connection.vendor == "postgresql" else ""
    tables = [model._meta.db_table for model in stored_models(state.apps)]
    with connection.cursor() as cursor:
        for table in [*tables, MigrationRecorder.Migration._meta.db_table]:
            cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(table)} {cascade}")


def _migrate_to(migrations: list[tuple[str, str]]) -> ProjectState:
    executor = MigrationExecutor(connection)
    # Given as targets, those that others depend on would be taken for an order to go back.
    whole_plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
    plan = [step for step in whole_plan if (step[0].app_label, step[0].name) in migrations]
    return executor.migrate(migrations, plan)


def _migrate_onwards() -> None:
    def settle(event: str, *details: Any) -> None:
        """PostgreSQL alters no table whose checks are pending, and there is no commit between migrations."""
        if event == "apply_success":
            connection.check_constraints()

    executor = MigrationExecutor(connection, settle)
    executor.migrate(executor.loader.graph.leaf_nodes())
    emit_post_migrate_signal(verbosity=0, interactive=False, db=connection.alias)
